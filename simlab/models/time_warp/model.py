"""A small model of time warp: one run, split between two processors that never wait.

Two bike stations, North and South, have a processor each. A rider who finds a bike rides it to
the other station, which learns of it by a message; a rider who finds none walks. There are two
kinds of time here. The stations' clocks are in simulated minutes. The engine's clock is the time
on the wall, in milliseconds, that the processors take.
"""

import math
from dataclasses import dataclass
from typing import Any

import pandas as pd

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.engine.simulation import Simulation
from simlab.models._long_runs import run_with_progress
from simlab.models._result import Result
from simlab.models._time_sources import accept
from simlab.models.time_warp._processor import BIKE, RIDER, Processor, StationEvent, Work
from simlab.randomness._accepting import as_times
from simlab.randomness.distributions import Constant, Distribution, Uniform
from simlab.randomness.streams import Seed

_OTHER = {"North": "South", "South": "North"}


@dataclass(frozen=True, repr=False, eq=False)
class _TimeWarpResult(Result):
    riders: pd.DataFrame
    steps: pd.DataFrame
    work: pd.DataFrame


@dataclass(frozen=True)
class TimeWarp:
    """A teaching model with made-up numbers. It shows the method, and speeds up nothing.

    `bikes` and `riders` are for each station; `gap` and `ride` are in simulated minutes.
    North takes 1 ms to run an event and South takes `south_cost`; a message takes
    `message_delay` ms. Without `roll_back`, a message that comes too late is simply run late.
    """

    bikes: int = 1
    riders: int = 6
    gap: Distribution = Uniform(3, 13)
    ride: Distribution = Uniform(2, 8)
    message_delay: Distribution = Constant(1.5)
    south_cost: float = 2
    roll_back: bool = True

    def __post_init__(self) -> None:
        _checks.whole("bikes", self.bikes, least=0)
        _checks.whole("riders", self.riders)
        _checks.positive("south_cost", self.south_cost)
        accept(self, as_times, "gap", "ride", "message_delay")

    def simulation(self, *, seed: Seed = None) -> "_TwoProcessors":
        """The Simulation that run() would run, for the stepper or the event graph."""
        return _TwoProcessors(self, seed)

    def run(self, *, seed: Seed = None) -> _TimeWarpResult:
        """Run on two processors until nothing is left to do, and on one for comparison."""
        check_size(2 * self.riders, "riders", 3000, "Take fewer")
        run_with_progress(two := self.simulation(seed=seed), events=8 * self.riders)
        one = _OneProcessor(self.bikes, two._riders)
        one.run()
        return _report(two, one)


class _OneProcessor(Simulation):
    """The ordinary, sequential simulation: both stations on one event list."""

    def __init__(self, bikes: int, riders: dict[str, list[StationEvent]]) -> None:
        super().__init__()
        self.bikes = dict.fromkeys(riders, bikes)
        self.outcomes: dict[int, str] = {}
        for station, events in riders.items():
            for event in events:
                self.schedule(event.time, self.rider, station, event, priority=RIDER)

    def rider(self, station: str, event: StationEvent) -> None:
        self.outcomes[event.rider] = "rides" if self.bikes[station] else "walks"
        if self.bikes[station]:
            self.bikes[station] -= 1
            self.schedule(event.ride, self.bike, _OTHER[station], priority=BIKE)

    def bike(self, station: str) -> None:
        self.bikes[station] += 1


class _TwoProcessors(Simulation):
    def __init__(self, model: TimeWarp, seed: Seed) -> None:
        super().__init__(seed)
        self._riders: dict[str, list[StationEvent]] = {name: [] for name in _OTHER}
        for index, (name, events) in enumerate(self._riders.items()):
            gap = self.sampler(f"{name} gaps", model.gap)
            ride = self.sampler(f"{name} rides", model.ride)
            time = 0
            for number in range(1, model.riders + 1):
                time += gap()
                events.append(StationEvent(time, RIDER, index * model.riders + number, ride()))
        self.north = Processor("North", model.bikes, list(self._riders["North"]))
        self.south = Processor("South", model.bikes, list(self._riders["South"]))
        self.rollbacks = self.anti_messages = 0
        self._processors = {"North": self.north, "South": self.south}
        self._delay = self.sampler("messages", model.message_delay)
        self._cost = {"North": 1, "South": model.south_cost}
        self._roll_back = model.roll_back
        self._busy: set[str] = set()
        self._in_transit: list[StationEvent] = []
        self._steps: list[tuple[Any, ...]] = []
        self._work: dict[Work, list[Any]] = {}  # station, step when done, step when undone
        self._note("Both processors start at minute 0.")
        for name in _OTHER:
            self._wake(name)

    def work(self, name: str) -> None:
        self._busy.remove(name)
        if self._processors[name].pending:  # an anti-message may have taken the last event
            work = self._processors[name].run_next()
            self._work[work] = [name, len(self._steps), math.inf]
            if work.sent:
                self._send(_OTHER[name], work.sent, anti=False)
            self._note(f"{name} runs minute {work.event.time:.1f}: {_describe(work)}.")
            self._wake(name)

    def deliver(self, name: str, event: StationEvent, anti: bool) -> None:
        self._in_transit.remove(event)
        undone = self._processors[name].receive(event, anti, self._roll_back)
        recalled = [work.sent for work in undone if work.sent]
        for message in recalled:
            self._send(_OTHER[name], message, anti=True)
        for work in undone:
            self._work[work][-1] = len(self._steps)
        self.rollbacks += bool(undone)
        self.anti_messages += len(recalled)
        news = "an anti-message: no bike" if anti else "a message: a bike"
        text = f"{name} gets {news} at minute {event.time:.1f}."
        if undone:
            text += f" It rolls back. Events undone: {len(undone)}."
        if recalled:
            text += f" Anti-messages sent: {len(recalled)}."
        self._note(text)
        self._wake(name)

    def _send(self, name: str, event: StationEvent, anti: bool) -> None:
        self._in_transit.append(event)
        self.schedule(self._delay(), self.deliver, name, event, anti)

    def _wake(self, name: str) -> None:
        if self._processors[name].pending and name not in self._busy:
            self._busy.add(name)
            self.schedule(self._cost[name], self.work, name)

    def _note(self, text: str) -> None:
        unfinished = [*self.north.pending, *self.south.pending, *self._in_transit]
        gvt = min((event.time for event in unfinished), default=math.inf)
        self._steps.append((self.now, self.north.clock, self.south.clock, gvt, text))


def _outcome(work: Work) -> str:
    return "bike" if work.event.kind == BIKE else "rides" if work.sent else "walks"


def _describe(work: Work) -> str:
    if work.sent:
        return f"a rider takes a bike, due at the other station at {work.sent.time:.1f}"
    return "a bike comes in" if work.event.kind == BIKE else "a rider finds no bike, and walks"


def _report(two: _TwoProcessors, one: _OneProcessor) -> _TimeWarpResult:
    kept = [work for work in two.north.done + two.south.done if work.event.kind == RIDER]
    outcomes = {work.event.rider: _outcome(work) for work in kept}
    riders = pd.DataFrame(
        [
            (station, event.time, event.ride, outcomes[event.rider], one.outcomes[event.rider])
            for station, events in two._riders.items()
            for event in events
        ],
        columns=["station", "time", "ride", "outcome", "sequential"],
        index=pd.RangeIndex(1, len(outcomes) + 1, name="rider"),
    )
    steps = pd.DataFrame(two._steps, columns=["wall_time", "north", "south", "gvt", "what"])
    work = pd.DataFrame(
        [(name, w.event.time, _outcome(w), *when) for w, (name, *when) in two._work.items()],
        columns=["station", "time", "outcome", "done", "undone"],
    )
    summary = {
        "rides": list(outcomes.values()).count("rides"),
        "sequential_rides": list(one.outcomes.values()).count("rides"),
        "north_bikes": two.north.bikes,
        "south_bikes": two.south.bikes,
        "events_run": len(work),
        "events_undone": len(work) - len(two.north.done) - len(two.south.done),
        "rollbacks": two.rollbacks,
        "anti_messages": two.anti_messages,
        "wall_time": two._steps[-1][0],
    }
    return _TimeWarpResult(pd.Series(summary, dtype=float), riders, steps.rename_axis("step"), work)
