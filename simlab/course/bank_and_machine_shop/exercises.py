"""Exercises for lesson 9, the bank and the machine shop."""

import math
from functools import partial
from itertools import pairwise
from operator import ge, gt, le, lt
from typing import Any

import simlab as sl
from simlab.checking import Wrong, changes, exercise, expect_levels, expect_number, trying


@exercise(
    "both_busy",
    hint="Give state 0 a weight of 1. From state 2 on, each weight is 0.75 times the one before.",
    solution=0.643,
    why="States 0 and 1 weigh 1 and 1.5. The rest weigh 1.125 / 0.25 = 4.5, out of 7 in all.",
)
def both_busy(answer: Any) -> None:
    slips: dict[float, str] = {
        0.75: "That is the load: the probability that one given clerk is busy.",
        0.75**2: "The clerks are not independent. When a queue forms, both are busy together.",
        1.125 / 7: "That is state 2 alone. Both are busy in states 3, 4 and so on, too.",
        1.125 / 3.625: "Your chain stops at state 2, as if nobody could wait. Add the queue.",
        6 / 7: "That is the probability that at least one clerk is busy.",
        2.5 / 7: "That is the proportion who are served at once.",
        100 * 4.5 / 7: "Give a proportion between 0 and 1, not a percentage.",
    }
    otherwise = "Divide the weights of the states from 2 upwards by the total of all the weights."
    expect_number(answer, 4.5 / 7, slips, otherwise, within=0.01)


@exercise(
    "help_desk",
    hint="Try sl.mmc with more and more servers, and look at share_delayed. Times are in minutes.",
    solution=14,
    why="10 agents' worth of work arrives. With 13, 29% of callers wait; with 14, 17%.",
)
def help_desk(answer: Any) -> None:
    slips: dict[float, str] = {
        10: "That makes the load exactly 1, so the queue would have no steady state.",
        11: "That is the fewest who can keep up, but two callers in three would wait.",
        12: "Nearly half would wait. Look at share_delayed, not at the utilization or the delay.",
        13: "Close, but 29% of callers would wait. At most 20% may, so try one more agent.",
        15: "That meets the target, but so does one fewer.",
    }
    expect_number(
        answer,
        14,
        slips,
        "The mean interarrival time is 0.5 minutes, and the mean service is 5.",
        within=0,
    )


@exercise(
    "fifth_technician",
    hint="How many more machines are up, on average? Each of them earns for 2,000 hours a year.",
    solution=10_000,
    why="A quarter of a machine earns 0.25 × 2,000 × 20 dollars: a fifth of the actual salary.",
)
def fifth_technician(answer: Any) -> None:
    slips: dict[float, str] = {
        20_000: "That is for the two years of a run. A salary is for one.",
        5: "That is the gain in one hour. A year has 250 days of 8 hours.",
        9200: "The machines run for 250 days, though a technician works for only 230.",
        -42_000: "That is the change in profit at today's salary. What salary would make it 0?",
        42_000: "That is what a fifth costs, less what it brings in. What does it bring in?",
    }
    otherwise = "Multiply the fall in the number down by what a machine earns in a year."
    expect_number(answer, 10_000, slips, otherwise, within=0.05)


class Workshop(sl.Simulation):
    def __init__(
        self, machines: int, technicians: int, uptime: Any, repair: Any, seed: int = 1
    ) -> None:
        super().__init__(seed)
        self.uptime = self.sampler("uptime", uptime)
        self.repair = self.sampler("repair", repair)
        self.technicians = technicians
        self.down = sl.TimeAverage(self)
        for _ in range(machines):
            self.schedule(self.uptime(), self.failure)

    def failure(self) -> None:
        self.down.set(self.down.level + 1)
        if self.down.level <= self.technicians:
            self.schedule(self.repair(), self.repaired)

    def repaired(self) -> None:
        self.down.set(self.down.level - 1)
        self.schedule(self.uptime(), self.failure)
        if self.down.level >= self.technicians:
            self.schedule(self.repair(), self.repaired)


class _FaultyWorkshop(Workshop):
    """Each rule says whether to start a repair, from the number down and of technicians.

    With `counting`, a failure goes by the repairs under way, as a count of free technicians does.
    """

    def __init__(self, on_failure: Any, on_repair: Any, counting: bool, *settings: Any) -> None:
        super().__init__(*settings)
        self.on_failure, self.on_repair, self.counting = on_failure, on_repair, counting
        self.busy = 0

    def failure(self) -> None:
        self.down.set(self.down.level + 1)
        self.consider(self.on_failure, self.busy + 1 if self.counting else self.down.level)

    def repaired(self) -> None:
        self.busy -= 1
        self.down.set(self.down.level - 1)
        self.schedule(self.uptime(), self.failure)
        self.consider(self.on_repair, self.down.level)

    def consider(self, rule: Any, down: float) -> None:
        if rule(down, self.technicians):
            self.busy += 1
            self.schedule(self.repair(), self.repaired)


class _FailsOnce(Workshop):
    def repaired(self) -> None:
        self.down.set(self.down.level - 1)
        if self.down.level >= self.technicians:
            self.schedule(self.repair(), self.repaired)


def _workshop_slips() -> dict[Any, str]:
    def always(down: int, staff: int) -> bool:
        return True

    def never(down: int, staff: int) -> bool:
        return False

    waiting = "Start the next repair only for a waiting machine."
    rules = {
        (never, never): "No repair ever ends. A failure must schedule one if a technician is free.",
        (lt, ge): "A failure should start a repair if any technician is free, even the last.",
        (always, never): "A machine must wait when every technician is busy.",
        (always, ge): "A failure starts a repair even when every technician is busy.",
        (le, never): "A waiting machine is forgotten. A technician takes it on finishing.",
        (le, gt): "The last machine in the queue is forgotten. Count those down after the repair.",
        (le, always): f"Machines that are not down are repaired. {waiting}",
        (le, lambda down, staff: down > 0): f"A machine in repair is repaired again. {waiting}",
        (lambda down, staff: down == 1, lambda down, staff: down > 0): (
            "Only one technician works. Two can repair two machines at once."
        ),
    }
    slips: dict[Any, str] = {
        partial(_FaultyWorkshop, *rule, counting): cause
        for rule, cause in rules.items()
        for counting in (False, True)
    }
    return slips | {_FailsOnce: "A repaired machine must go back to work, and fail again."}


def _setting(machines: int, technicians: int, uptime: Any, repair: Any) -> str:
    return f"With {machines=}, {technicians=}, {uptime=} and {repair=}"


@exercise(
    "workshop",
    hint="A repaired machine must be able to fail again, and its technician may have work waiting.",
    solution=Workshop,
    why="One number is the whole state: with d machines down, min(d, technicians) are in repair.",
)
def workshop(answer: Any) -> None:
    sizes = [(1, 1), (1, 2), (2, 1), (2, 2), (3, 1), (3, 2), (4, 3), (7, 2)]
    times = [(sl.Constant(up), sl.Constant(repair)) for up, repair in [(3, 2), (1.25, 1.5)]]
    cases = [(*size, *pair) for size in sizes for pair in times]
    expect_levels(answer, Workshop, "down", 20, cases, _workshop_slips(), _setting)

    # Stream names are the learner's own, so random times are judged by their look alone.
    for machines, uptime in [(1, sl.Uniform(2, 4)), (3, sl.Constant(0.25))]:
        case = machines, 1, uptime, sl.Uniform(1, 2)
        with trying(partial(_setting, *case)):
            moments = [time for time, _ in changes(answer(*case), "down", 60)]
        spells = [round(b - a, 7) for a, b in pairwise(moments)]
        if max(map(spells.count, set(spells) - {0.25}), default=0) > 2:
            raise Wrong(
                f"{_setting(*case)}, the same length of time comes again and again. "
                "Draw a new time for each uptime and each repair."
            )
    long_run = 6, 2, sl.Exponential(4), sl.Exponential(2)
    with trying(partial(_setting, *long_run)):
        model = answer(*long_run)
        model.run(until=10_000)
    exact = sl.machine_repair(6, 2, 4, 2).mean_down
    if not math.isclose(model.down.mean, exact, rel_tol=0.06):
        raise Wrong(
            f"Constant times work. {_setting(*long_run)}, {model.down.mean:.2f} machines are down "
            f"on average, where the formula has {exact:.2f}."
        )
