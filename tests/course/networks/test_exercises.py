import numpy as np
import pytest

import simlab as sl
from simlab.exercises import check


def rates(to_cutting=0.1, to_welding=0.15):
    moves = np.array([[0, 1, 0], [0, 0, 1], [to_cutting, to_welding, 0]])
    return np.linalg.solve(np.eye(3) - moves.T, [6, 0, 0])


def limits(routes, chances, machines):
    work = dict.fromkeys(machines, 0)
    for kind in routes:
        for station, mean in routes[kind]:
            work[station] += chances[kind] * mean
    return [machines[station] / work[station] for station in machines]


def last_visit_only(routes, chances, machines):
    once = {kind: list(dict(route).items()) for kind, route in routes.items()}
    return min(limits(once, chances, machines))


class Panels(sl.ProcessSimulation):
    """Right, but in another style: a flawed panel starts a new process."""

    def __init__(self, seed=None):
        super().__init__(seed)
        self.gap = self.sampler("arrivals", sl.Exponential(mean=12))
        self.spraying = self.sampler("spraying", sl.Uniform(2, 8))
        self.flawed = self.sampler("flaws", sl.Discrete([True, False], [0.2, 0.8]))
        self.time_in_system = sl.Tally()
        self.booth, self.ovens = sl.Resource(self), sl.Resource(self, 2)
        self.schedule(self.gap(), self.arrival)

    def arrival(self):
        self.schedule(self.gap(), self.arrival)
        self.start(self.panel, self.now)

    def panel(self, arrived):
        yield self.booth.seize()
        yield self.hold(self.spraying())
        yield from self.bake()
        self.inspect(arrived)

    def bake(self):
        yield self.ovens.seize()
        self.booth.release()
        yield self.hold(15)
        self.ovens.release()

    def inspect(self, arrived):
        if self.flawed():
            self.start(self.panel, arrived)
        else:
            self.time_in_system.add(self.now - arrived)


class WithBuffer(Panels):
    def bake(self):
        self.booth.release()
        yield self.ovens.seize()
        yield self.hold(15)
        self.ovens.release()


class BoothKept(Panels):
    def bake(self):
        yield self.ovens.seize()
        yield self.hold(15)
        self.ovens.release()
        self.booth.release()


class NeverFlawed(Panels):
    def inspect(self, arrived):
        self.time_in_system.add(self.now - arrived)


class Forgetful(Panels):
    def inspect(self, arrived):
        if self.flawed():
            self.start(self.panel, self.now)
        else:
            self.time_in_system.add(self.now - arrived)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("welding_rate", rates()[1]),
        ("waiting_vans", 15 / (2 / 15) - (15 + 6 + 54)),
        ("most_jobs", lambda *shop: min(limits(*shop))),
        ("paint_shop", Panels),
    ],
)
def test_right_answers_pass(name, answer):
    assert check(name, answer).passed


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("welding_rate", rates()[0], "rate at cutting"),
        ("welding_rate", round(rates(to_cutting=0)[1], 2), "welded again too"),
        ("welding_rate", round(rates(to_welding=0)[1], 2), "leaves out"),
        ("welding_rate", 6 * 1.25, "second test"),
        ("waiting_vans", 15 * 7.5, "whole round"),
        ("waiting_vans", 15 * 15 - 75, "one dock"),
        ("waiting_vans", 15 * 6 - 75, "clerk"),
        ("waiting_vans", 15 / 8 - 1.25, "in hours"),
        ("most_jobs", lambda *shop: max(limits(*shop)), "slowest"),
        ("most_jobs", lambda *shop: 1 / min(limits(*shop)), "1 divided by"),
        ("most_jobs", last_visit_only, "twice"),
        ("paint_shop", WithBuffer, "as if there were a buffer"),
        ("paint_shop", BoothKept, "kept during baking"),
        ("paint_shop", NeverFlawed, "No panel is sprayed"),
        ("paint_shop", Forgetful, "last coat only"),
    ],
)
def test_a_slip_is_named(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed and diagnosis in verdict.text
