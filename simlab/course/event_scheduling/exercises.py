"""Exercises for lesson 4, event scheduling."""

from functools import partial
from random import Random
from typing import Any

import simlab as sl
from simlab.checking import (
    Case,
    amounts,
    exercise,
    expect_function,
    expect_levels,
    expect_number,
    seeded,
    sorted_times,
)


@exercise(
    "three_customers",
    hint="Customer 1 leaves at 5. When does each of the others start, and when did they arrive?",
    solution=2.0,
    why="Services start at 1, 5 and 7, so the delays are 0, 3 and 3, and their mean is 2.",
)
def three_customers(answer: Any) -> None:
    slips = {
        3: "The first customer's delay of 0 counts too: divide by three, not two.",
        6: "That is the total delay. Divide it by the number of customers.",
        13 / 3: "That is the mean time in the system. A delay ends when service starts.",
        0.75: "That averages over time: it is the mean number in the queue.",
    }
    otherwise = "A service starts when its customer has come and the one before has left."
    expect_number(answer, 2, slips, otherwise, within=0)


def time_average(times: list[float], levels: list[float], end: float) -> float:
    ends = [*times[1:], end]
    return sum(level * (stop - start) for start, stop, level in zip(times, ends, levels)) / end


def _steps(chance: Random, size: int) -> Case:
    *times, end = sorted_times(chance, size)
    return times, amounts(chance, size, 0, 5), end


@exercise(
    "time_average",
    hint="Each level makes a rectangle that reaches to the next time. The last reaches to `end`.",
    solution=time_average,
    why="Add up the rectangles, the last one included, and divide by the time that they span.",
)
def judge_time_average(answer: Any) -> None:
    cases: list[Case] = [
        ([0, 1, 3], [0, 2, 1], 10),
        ([0, 0.5, 2, 6], [3, 0, 4, 2], 8),
        ([0], [5], 4),
    ]
    cases += [([0, 2, 5], [1, 3, 7], 5), *seeded(_steps)]
    last_stretch = "This leaves out the period from the last change to the end."
    slips = {
        lambda t, n, end: sum(n) / len(n): "This averages over events, not over time.",
        lambda t, n, end: time_average(t, n[:-1], end): last_stretch,
        lambda t, n, end: time_average(t, n, t[-1]): last_stretch,
        lambda t, n, end: time_average(t, n, end) * end: "That is the area. Divide it by the time.",
        lambda t, n, end: time_average(t, n[1:], end): (
            "This multiplies each period by the level that follows it. Use the old level."
        ),
    }
    expect_function(answer, time_average, cases, slips)


class Machine(sl.Simulation):
    def __init__(self, uptime: float, repair_time: float) -> None:
        super().__init__()
        self.uptime, self.repair_time = uptime, repair_time
        self.working = sl.TimeAverage(self, level=1)
        self.schedule(self.uptime, self.breakdown)

    def breakdown(self) -> None:
        self.working.set(0)
        self.schedule(self.repair_time, self.repaired)

    def repaired(self) -> None:
        self.working.set(1)
        self.schedule(self.uptime, self.breakdown)


class _FaultyMachine(Machine):
    def __init__(self, fault: str, uptime: float, repair_time: float) -> None:
        super().__init__(uptime, repair_time)
        self.fault = fault
        if fault == "swapped":
            self.uptime, self.repair_time = repair_time, uptime
        if fault == "fixed times":
            self.uptime, self.repair_time = 7, 2

    def breakdown(self) -> None:
        self.working.set(1 if self.fault == "never down" else 0)
        if self.fault != "never repaired":
            extra = self.now if self.fault in ("clock", "both clocks") else 0
            self.schedule(self.repair_time + extra, self.repaired)

    def repaired(self) -> None:
        self.working.set(1)
        if self.fault != "breaks once":
            extra = self.now if self.fault in ("clock later", "both clocks") else 0
            self.schedule(self.uptime + extra, self.breakdown)


@exercise(
    "machine",
    hint="Each handler does two things: it sets `working`, and it schedules the other handler.",
    solution=Machine,
    why="Each event changes the state and schedules the next. That is all there is to a model.",
)
def judge_machine(answer: Any) -> None:
    from_now = "schedule takes the time from now, so do not add self.now."
    causes = {
        "never down": "The machine is never shown as down. A breakdown must set `working` to 0.",
        "never repaired": "The machine stays down. A breakdown must schedule the end of its "
        "repair, and that must set `working` to 1.",
        "breaks once": "It breaks down only once. A repair must schedule the next breakdown.",
        "clock": from_now,
        "clock later": from_now,
        "both clocks": from_now,
        "swapped": "The two times have changed places: a breakdown is followed by a repair.",
        "fixed times": "Use self.uptime and self.repair_time, so that it works for any times.",
    }
    slips = {partial(_FaultyMachine, fault): cause for fault, cause in causes.items()}
    cases = [(7, 2), (3, 5), (4, 4), (2.5, 0.25), (0.75, 1.5)]
    setting = "With uptime {} and repair time {}".format
    expect_levels(answer, Machine, "working", 50, cases, slips, setting)
