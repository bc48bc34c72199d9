"""The figures of the problems that have no program, against runs, and the kiln's diagnosis."""

import random
from statistics import mean

import pytest

import simlab as sl
from simlab.exercises import check, solution
from tests.course.reading import read, row
from tests.course.solving import solve, students


@pytest.mark.parametrize("student", students(10))
def test_the_lifeboat_agrees_with_the_engine(student):
    calls = [row("lifeboat_station", student, name) for name in ["Comes at", "Work", "Priority"]]
    [limit] = read("lifeboat_station", student, "patience of #")
    model, done = sl.ProcessSimulation(), {}
    boat = sl.Resource(model, preemptive=True)

    def call(name, comes, work, priority):
        yield model.hold(comes)
        while (yield boat.seize(priority, patience=limit if name == "D" else None)):
            try:
                yield model.hold(work)
                boat.release()
                done[name] = model.now
                return
            except sl.Interrupted as interrupt:
                work = interrupt.remaining

    for given in zip("ABCDE", *calls):
        model.start(call, *given)
    model.run()
    delay = model.report().mean_delay.item()
    found = {"a_done": done["A"], "b_done": done["B"], "mean_delay": delay}
    assert solution("lifeboat_station", student).answer == pytest.approx(found)


def test_the_telescope_agrees_with_many_nights():
    phrases = "needs # minutes", "begins with #", "m = #", "d = #"
    light, setup, clear, cloud = read("cloudy_telescope", None, *phrases)
    answer, chance = solution("cloudy_telescope").answer, random.Random(1)

    def night(pieces, resumes=False):
        piece, clock = light / pieces + setup, 0
        left = pieces * piece
        while (spell := chance.expovariate(1 / clear)) < left:
            left -= spell if resumes else piece * (spell // piece)
            clock += spell + chance.expovariate(1 / cloud)
        return clock + left

    plans = {"resume": (1, True), "restart": (1,), "soonest": (answer["pieces"],)}
    for key, plan in plans.items():
        assert answer[key] == pytest.approx(mean(night(*plan) for _ in range(20_000)), rel=0.03)


@pytest.mark.models
def test_a_cut_that_does_not_preempt_is_named():
    found = solve("potters_shelf", "007", fault=("preemptive=True", "preemptive=False"))
    assert "paused: No cut ever interrupts" in check("potters_shelf", found, "007").text
