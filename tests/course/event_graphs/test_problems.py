"""The figures of the problems that have no program, against models that run on the engine."""

import random
from collections import Counter

import pytest

import simlab as sl
from simlab.exercises import solution
from tests.course.reading import read
from tests.course.solving import students


class Lift(sl.Simulation):
    def __init__(self, arrivals, wait, away):
        super().__init__()
        self.wait, self.away, self.cabin_in, self.timer = wait, away, True, None
        self.queue, self.delays, self.happened = [], [], 0
        for time in arrivals:
            self.schedule(time, self.arrive)

    def arrive(self):
        self.happened += 1
        self.queue.append(self.now)
        if self.cabin_in and len(self.queue) != 2:
            self.call()

    def call(self):
        if len(self.queue) >= 3:
            self.schedule(0, self.leave)
        elif self.queue:
            self.timer = self.schedule(self.wait, self.bell)

    def bell(self):
        self.happened, self.timer = self.happened + 1, None
        self.schedule(0, self.leave)

    def leave(self):
        self.happened += 1
        self.delays += [self.now - came for came in self.queue[:3]]
        self.queue, self.cabin_in, self.last = self.queue[3:], False, self.now
        self.schedule(self.away, self.back)
        if self.timer is not None:
            self.cancel(self.timer)
            self.timer = None

    def back(self):
        self.happened, self.cabin_in = self.happened + 1, True
        self.call()


@pytest.mark.parametrize("student", students(10))
def test_the_ski_lift_agrees_with_its_graph(student):
    arrivals = read("ski_lift", student, "at minutes " + ", ".join("#" * 8))
    lift = Lift(arrivals, *read("ski_lift", student, "`bell` in #", "`back` in #"))
    lift.run()
    found = {"last_leave": lift.last, "delay": sum(lift.delays) / 8, "events": lift.happened}
    assert solution("ski_lift", student).answer == pytest.approx(found)


class Lights(sl.Simulation):
    def __init__(self, hourly, minutes, cancels):
        super().__init__(1)
        self.interarrival = self.sampler("moves", sl.Exponential(1 / hourly))
        self.hours, self.cancels, self.timer, self.offs = minutes / 60, cancels, None, 0
        self.on = sl.TimeAverage(self)
        self.schedule(self.interarrival(), self.move)
        self.run(until=40_000 / hourly)

    def move(self):
        self.schedule(self.interarrival(), self.move)
        if self.cancels and self.on.level:
            self.cancel(self.timer)
        self.on.level, self.timer = 1, self.schedule(self.hours, self.off)

    def off(self):
        self.on.level, self.offs = 0, self.offs + 1


def test_the_lights_agree_with_a_run():
    given = read("laundrette_lights", None, "λ = #", "T = #")
    right, faulty = Lights(*given, cancels=True), Lights(*given, cancels=False)
    answer = solution("laundrette_lights").answer
    assert answer["lit"] == pytest.approx(right.on.mean, abs=0.012)
    assert answer["faulty"] == pytest.approx(faulty.on.mean, abs=0.012)
    assert answer["offs"] == pytest.approx(right.offs / right.now, rel=0.08)


def test_the_counts_of_the_code_review_agree_with_walks_along_its_graph():
    fail, again, late = read("code_review", None, "fail (#%)", "objects (#%)", "For #%")
    chance, seen, changes = random.Random(1), Counter(), 40_000
    for _ in range(changes):
        seen.update(["submit", "accept"])
        while True:
            seen.update(["build", "built"])
            if 100 * chance.random() >= fail:
                seen.update(["ask", "verdict"] + ["remind"] * (100 * chance.random() < late))
                if 100 * chance.random() >= again:
                    break
            seen["fix"] += 1
    merged = seen.total() - seen["build"] - seen["ask"] - seen["accept"]
    answer = solution("code_review").answer
    for key, count in {"builds": seen["build"], "events": seen.total(), "merged": merged}.items():
        assert answer[key] == pytest.approx(count / changes, rel=0.02)
