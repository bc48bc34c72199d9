"""Tankers, a dock, a storage tank and a refinery. The rules are Pritsker's; the rates are ours."""

import math
from array import array
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.analysis.tallies import Tally, TimeAverage
from simlab.engine.continuous.combined import CombinedSimulation
from simlab.engine.event import Entry, Event
from simlab.engine.simulation import _FOREVER
from simlab.models._long_runs import expected_arrivals, run_with_progress
from simlab.models._result import Result
from simlab.models._time_sources import Trace, accept
from simlab.randomness._accepting import as_gaps
from simlab.randomness.distributions import Distribution, Exponential
from simlab.randomness.poisson_process import PoissonProcess
from simlab.randomness.streams import Seed


@dataclass(frozen=True, repr=False, eq=False)
class _TerminalResult(Result):
    path: pd.DataFrame
    events: pd.DataFrame


@dataclass(frozen=True)
class OilTerminal:
    """Tankers queue to unload into a tank that feeds a refinery. In barrels, and hours from 00:00.

    `arrivals` lists the tankers' arrival times; without it, `interarrival` spaces them.
    """

    arrivals: Iterable[float] | None = None
    tank_capacity: float = 200_000
    tanker_capacity: float = 150_000
    unload_rate: float = 12_500
    refinery_rate: float = 6_250
    initial_level: float = 100_000
    interarrival: Distribution | PoissonProcess = Exponential(mean=24)
    stop_level: float = 5_000  # the refinery stops when the tank falls to this
    restart_level: float = 50_000  # and starts again at this
    resume_share: float = 0.8  # once full, the tank takes no oil until it is down to this fraction
    leave_share: float = 0.05  # a tanker leaves with this fraction of its load
    opens: float = 6  # the dock's hours, each day
    closes: float = 24

    def __post_init__(self) -> None:
        for name in "tank_capacity", "tanker_capacity", "unload_rate", "refinery_rate":
            _checks.positive(name, getattr(self, name))
        for name in "initial_level", "stop_level", "restart_level", "opens", "closes":
            _checks.not_negative(name, getattr(self, name))
        for name in "resume_share", "leave_share":
            _checks.not_negative(name, share := getattr(self, name))
            if share >= 1:
                raise ValueError(f"{name} must be less than 1, not {share}")
        for name in "initial_level", "restart_level":
            if (level := getattr(self, name)) > self.tank_capacity:
                raise ValueError(f"{name} ({level}) is above tank_capacity ({self.tank_capacity})")
        if self.stop_level >= min(self.restart_level, self.resume_share * self.tank_capacity):
            raise ValueError(
                f"stop_level ({self.stop_level}) must be below restart_level "
                f"({self.restart_level}) and below resume_share of the tank "
                f"({self.resume_share * self.tank_capacity:g})"
            )
        if not self.opens < self.closes <= 24:
            raise ValueError(f"opens ({self.opens}) must be before closes ({self.closes}), by 24")
        self._check_arrivals()

    def _check_arrivals(self) -> None:
        accept(self, as_gaps, "interarrival")
        if self.arrivals is None:
            return
        if not isinstance(self.arrivals, Iterable):
            raise TypeError(
                f"arrivals must be a list of times, not {self.arrivals!r}. "
                "For random arrivals, give interarrival."
            )
        object.__setattr__(self, "arrivals", times := tuple(self.arrivals))
        for number, time in enumerate(times, start=1):
            _checks.not_negative(f"the arrival of tanker {number}", time)
            if number > 1 and time < times[number - 2]:
                raise ValueError(f"arrivals are out of order at tanker {number} ({time})")

    def simulation(self, until: float = 720, seed: Seed = None) -> "_TerminalSimulation":
        """The Simulation that run() would run, for the stepper or the event graph."""
        _checks.positive("until", until)
        return _TerminalSimulation(self, until, seed)

    def run(self, until: float = 720, seed: Seed = None) -> _TerminalResult:
        """Run for `until` hours. Levels move in straight lines between the rows of the path."""
        model = self.simulation(until, seed)
        source = self.interarrival if self.arrivals is None else Trace(tuple(self.arrivals))
        dock_events = until / 12 if self.closes - self.opens < 24 else 0
        events = dock_events + 4 * expected_arrivals(source, until)
        check_size(events, "events", 400)
        model._flow.keeps_history = False  # the path has the same in a twentieth of the rows
        run_with_progress(model, events)
        return _report(model)


class _TerminalSimulation(CombinedSimulation):
    def __init__(self, terminal: OilTerminal, until: float, seed: Seed) -> None:
        super().__init__(seed)
        self._terminal = terminal
        self.level = float(terminal.initial_level)
        self.cargo = self.unloaded = self.refined = 0.0  # cargo is that of the tanker at the dock
        self.tankers: deque[float] = deque()  # their arrival times; the first is at the dock
        self.dock_open, self.paused = terminal.opens == 0, False
        self.refinery_off = TimeAverage(self)
        self.time_in_port = Tally()
        self._events: list[tuple[float, str, bool, float]] = []
        if terminal.arrivals is None:
            self._interarrival = self.sampler("arrivals", terminal.interarrival)
        else:
            arrivals = iter(terminal.arrivals)
            self._interarrival = lambda: max(next(arrivals, math.inf) - self.now, 0)
        self._expect_tanker()
        if not self.dock_open:
            self.schedule(terminal.opens, self.dock_opens)
        elif terminal.closes < 24:
            self.schedule(terminal.closes, self.dock_closes)
        self.schedule(until, self.end, priority=1)
        self.unloading_resumes()
        if self.level > terminal.stop_level:
            self.refinery_restarts()
        else:
            self.refinery_stops()
        self._path = array("d", self._row().values())  # the rows, end to end

    @property
    def unloading(self) -> bool:
        return bool(self.tankers) and self.dock_open and not self.paused

    def rates(self) -> dict[str, float]:
        inflow = self._terminal.unload_rate if self.unloading else 0
        outflow = 0 if self.refinery_off.level else self._terminal.refinery_rate
        return {"level": inflow - outflow, "cargo": -inflow, "unloaded": inflow, "refined": outflow}

    # Scheduled events

    def tanker_arrives(self) -> None:
        self._expect_tanker()
        self.tankers.append(self.now)
        if len(self.tankers) == 1:
            self._berth()

    def dock_opens(self) -> None:
        self.dock_open = True
        self.schedule(self._terminal.closes - self._terminal.opens, self.dock_closes)

    def dock_closes(self) -> None:
        self.dock_open = False
        self.schedule(24 - self._terminal.closes + self._terminal.opens, self.dock_opens)

    def end(self) -> None:
        self.stop()

    # State events

    def tanker_leaves(self) -> None:
        self.time_in_port.add(self.now - self.tankers.popleft())
        self.cargo = 0.0
        if self.tankers:
            self._berth()

    def tank_full(self) -> None:
        self.paused = True
        low_enough = self._terminal.resume_share * self._terminal.tank_capacity
        self.when("level", self.unloading_resumes, falls_to=low_enough, once=True)

    def unloading_resumes(self) -> None:
        self.paused = False
        self.when("level", self.tank_full, rises_to=self._terminal.tank_capacity, once=True)

    def refinery_stops(self) -> None:
        self.refinery_off.set(1)
        self.when("level", self.refinery_restarts, rises_to=self._terminal.restart_level, once=True)

    def refinery_restarts(self) -> None:
        self.refinery_off.set(0)
        self.when("level", self.refinery_stops, falls_to=self._terminal.stop_level, once=True)

    def _berth(self) -> None:
        self.cargo = float(self._terminal.tanker_capacity)
        nearly_empty = self._terminal.leave_share * self.cargo
        self.when("cargo", self.tanker_leaves, falls_to=nearly_empty, once=True)

    def _expect_tanker(self) -> None:
        if (gap := self._interarrival()) < math.inf:
            self.schedule(gap, self.tanker_arrives)

    # Keeping the record

    def step(self, until: float = _FOREVER) -> Entry | None:
        if entry := super().step(until):
            event = Event(*entry)
            self._events.append((self.now, event.name, event.is_state_event, self.level))
            self._path.extend(self._row().values())
        return entry

    def _row(self) -> dict[str, Any]:
        return {
            "time": float(self.now),
            "level": self.level,
            "cargo": self.cargo,
            "unloaded": self.unloaded,
            "refined": self.refined,
            "tankers": len(self.tankers),
            "dock_open": self.dock_open,
            "unloading": self.unloading,
            "refining": not self.refinery_off.level,
        }


def _report(model: _TerminalSimulation) -> _TerminalResult:
    log = pd.DataFrame(model._events, columns=["time", "event", "state_event", "level"])
    events = log.astype({"time": float})[:-1]  # the last is the end of the run
    summary = {
        "unloaded": model.unloaded,
        "refined": model.refined,
        "final_level": model.level,
        "refinery_off_time": model.refinery_off.area,
        "shutdowns": (events.event == "refinery_stops").sum(),
        "arrived": model.time_in_port.count + len(model.tankers),
        "served": model.time_in_port.count,
        "present": len(model.tankers),
        "mean_time_in_port": model.time_in_port.mean,
    }
    kinds = {name: type(value) for name, value in model._row().items()} | {"tankers": np.int64}
    path = pd.DataFrame(np.reshape(model._path, (-1, len(kinds))), columns=list(kinds))
    return _TerminalResult(pd.Series(summary, dtype=float), path.astype(kinds), events)
