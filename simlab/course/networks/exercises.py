"""Exercises for lesson 22, networks."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import simlab as sl
from simlab.checking import ModelFactory, exercise, expect_function, expect_model, expect_number


@exercise(
    "welding_rate",
    hint="Write one equation for cutting and one for welding. Testing has welding's rate.",
    solution=8,
    why="Cutting gets 6 + 0.1 λ, and welding gets that and 0.15 λ more. So λ = 6 + 0.25 λ = 8.",
)
def welding_rate(answer: Any) -> None:
    slips = {
        6: "That counts new frames only. Those that are sent back are welded again.",
        7.5: "That sends a frame back once at most. It can fail its second test too.",
        6.8: "That is the rate at cutting. Some frames go straight back to welding.",
        6 / 0.85: "Frames that go back to cutting are welded again too.",
        6 / 0.9: "That leaves out the frames that go straight back to welding.",
        6 / 0.9 / 0.85: "One test decides both returns, so add the probabilities: 25% go back.",
        24: "Divide by the fraction that leaves, not by the fraction that goes back.",
    }
    expect_number(answer, 8, slips, "The rate into a station is the sum of all that flows to it.")


@exercise(
    "waiting_vans",
    hint="The docks set the throughput. Then Little's law gives the time of a whole round.",
    solution=37.5,
    why="The docks load 8 vans an hour, so a round takes 15/8 hours, or 112.5 minutes. Of those, "
    "75 are loading, checking and driving.",
)
def waiting_vans(answer: Any) -> None:
    slips = {
        112.5: "That is the whole round. Take away the time in which the van is not waiting.",
        150: "That has one dock. Two docks load twice as many vans an hour.",
        15: "That lets the clerk set the rate, at 10 vans an hour. The docks are slower.",
        0: "With no waiting the vans would make 12 rounds an hour, more than the docks can load.",
        58.5: "That still includes being loaded and checked, which is not waiting.",
        0.625: "That is in hours. Give minutes.",
        8: "That is the throughput, in vans an hour. Now use Little's law.",
    }
    expect_number(answer, 37.5, slips, "Vans = throughput × the time of a round.", within=0.02)


def most_jobs(routes: dict, chances: dict, machines: dict) -> float:
    work = dict.fromkeys(machines, 0.0)  # hours at each station, for the average job
    for kind, route in routes.items():
        for station, mean in route:
            work[station] += chances[kind] * mean
    return 1 / max(work[station] / machines[station] for station in machines)


def _at_each(routes: dict, chances: dict, machines: dict) -> list[float]:
    """The jobs an hour that each station could take, if it stood alone."""
    return [
        count / sum(chances[k] * mean for k in routes for at, mean in routes[k] if at == station)
        for station, count in machines.items()
    ]


@exercise(
    "most_jobs",
    hint="Find the hours that the average job needs at each station. A station with c machines "
    "supplies c hours in each hour. The shop can go no faster than its slowest station.",
    solution=most_jobs,
    why="At this rate the bottleneck's load is exactly 1. For Law's shop it is 4.04 jobs an hour.",
)
def judge_most_jobs(answer: Any) -> None:
    cases = [
        ({1: [(1, 0.5), (2, 0.25)]}, {1: 1.0}, {1: 1, 2: 1}),
        ({1: [(1, 1.0), (2, 0.5)], 2: [(2, 2.0)]}, {1: 0.8, 2: 0.2}, {1: 4, 2: 2}),
        ({1: [(1, 0.5), (2, 0.6), (1, 0.3)], 2: [(2, 1.0)]}, {1: 0.75, 2: 0.25}, {1: 1, 2: 3}),
        ({1: [(3, 0.2), (1, 0.9)], 2: [(2, 0.4), (3, 0.7)]}, {1: 0.4, 2: 0.6}, {1: 2, 2: 1, 3: 3}),
    ]
    slips = {
        lambda r, c, m: max(_at_each(r, c, m)): (
            "That is the rate of the station with the most to spare. The slowest sets the limit."
        ),
        lambda r, c, m: (
            1 / most_jobs(r, c, m)
        ): "That is hours for each job. Take 1 divided by that.",
        lambda r, c, m: most_jobs(r, c, dict.fromkeys(m, 1)): (
            "That gives each station one machine. With c machines it can do c times as much."
        ),
        lambda r, c, m: most_jobs(r, dict.fromkeys(c, 1), m): (
            "That counts one job of every type. Weight each type's hours by its probability."
        ),
        lambda r, c, m: most_jobs({k: dict(r[k]).items() for k in r}, c, m): (
            "A route may visit a station twice. Add up the hours of both visits."
        ),
    }
    expect_function(answer, most_jobs, cases, slips)


class PaintShop(sl.ProcessSimulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=12))
        self.spraying = self.sampler("spraying", sl.Uniform(2, 8))
        self.flawed = self.sampler("flaws", sl.Discrete([True, False], [0.2, 0.8]))
        self.time_in_system = sl.Tally()
        self.booth = sl.Resource(self)
        self.ovens = sl.Resource(self, 2)
        self.start(self.door)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.panel)

    def panel(self) -> Iterator:
        arrived = self.now
        while True:
            yield self.booth.seize()
            yield self.hold(self.spraying())
            yield self.ovens.seize()  # until an oven is free, the panel blocks the booth
            self.booth.release()
            yield self.hold(15)
            self.ovens.release()
            if not self.flawed():
                break
        self.time_in_system.add(self.now - arrived)


_PAINT_SLIPS = {
    "not blocked": "The booth is released before an oven is free, as if there were a buffer. "
    "Seize the oven first.",
    "booth kept": "The booth is kept during baking. Release it as soon as the panel has an oven.",
    "oven early": "The oven is seized before spraying. Ask for it only when the spraying is done.",
    "one oven": "Only one oven is in use. Give that resource a capacity of 2.",
    "no rework": "No panel is sprayed again. Put the route in a loop.",
    "once more": "A panel is sprayed twice at most. Its second coat can be flawed too.",
    "good go back": "The good panels are sprayed again, and the flawed ones leave.",
    "clock restarts": "The time is counted from the last coat only. Note the arrival just once.",
    "each coat": "A time is recorded after every coat. Record it only when the panel leaves.",
}


class _FaultyPaintShop(PaintShop):
    def __init__(self, fault: str, seed: int) -> None:
        super().__init__(seed)
        self.fault = fault
        self.ovens.capacity = 1 if fault == "one oven" else 2

    def coat(self) -> Iterator:
        fault = self.fault
        yield self.booth.seize()
        if fault == "oven early":
            yield self.ovens.seize()
        yield self.hold(self.spraying())
        if fault == "not blocked":
            self.booth.release()
        if fault != "oven early":
            yield self.ovens.seize()
        if fault not in ("not blocked", "booth kept"):
            self.booth.release()
        yield self.hold(15)
        if fault == "booth kept":
            self.booth.release()
        self.ovens.release()

    def panel(self) -> Iterator:
        arrived, fault, coats = self.now, self.fault, 0
        while True:
            yield from self.coat()
            coats += 1
            if (fault, coats) in [("no rework", 1), ("once more", 2)]:
                break
            if self.flawed() == (fault == "good go back"):
                break
            if fault == "each coat":
                self.time_in_system.add(self.now - arrived)
            if fault == "clock restarts":
                arrived = self.now
        self.time_in_system.add(self.now - arrived)


@exercise(
    "paint_shop",
    hint="Put the route in a loop, as in Rework. Seize the next place before you release the last, "
    "as in FlowLine.",
    solution=PaintShop,
    why="It cannot deadlock: a flawed panel gives up its oven before it waits for the booth.",
)
def paint_shop(answer: Any) -> None:
    slips: dict[ModelFactory, str] = {
        partial(_FaultyPaintShop, fault): cause for fault, cause in _PAINT_SLIPS.items()
    }
    expect_model(answer, PaintShop, "time_in_system", until=2000, slips=slips)
