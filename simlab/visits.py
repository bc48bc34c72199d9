"""The log of a simulated run: a row for each visit to a resource, and one for each visitor."""

import math
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from simlab import _checks
from simlab._paused import kind_of
from simlab._text import figure
from simlab.engine.processes import Listener, Process, ProcessSimulation
from simlab.engine.processes.reports import names

WAITING, SERVING, SERVED, LEFT, NO_VISIT = range(5)  # the states of a visit


def record(model: ProcessSimulation, until: float | None = None, warm_up: float = 0) -> "_Record":
    """Run a process model, and return its logs: `.visits` and `.entities`.

    `.visits` has a row for each seize, and `.entities` has one for each process that seized
    anything. At time `warm_up` the model's counters are reset, and rows that began before it are
    left out. Those who are still in the model at the end keep their rows, with missing values.
    """
    if not isinstance(model, ProcessSimulation):
        got = f"the class {model.__name__}" if isinstance(model, type) else type(model).__name__
        raise TypeError(f"record takes a ProcessSimulation, such as Clinic(seed=1), not {got}")
    _checks.not_negative("warm_up", warm_up)
    if warm_up and until is not None and until <= warm_up:
        raise ValueError(
            f"until={until} leaves nothing after warm_up={warm_up}. Both are times on the clock"
        )
    recorder = _Recorder(model)
    with recorder.listening_to(model):
        if warm_up:
            model.run(warm_up)
            if model.now < warm_up:
                raise ValueError(f"the model stopped at {figure(model.now)}, during its warm-up")
            model.reset_counters()
        model.run(until)
    return recorder.tables(warm_up)


@dataclass(frozen=True, repr=False, eq=False)
class _Record:
    visits: pd.DataFrame
    entities: pd.DataFrame

    def __repr__(self) -> str:
        return (
            f"<Record: {len(self.visits):,} .visits and {len(self.entities):,} .entities, of "
            f"which {self.entities.time_in_system.isna().sum():,} are still in the model>"
        )


class _Visitor:
    """What must be remembered of a process that has seized something, until it ends."""

    def __init__(self, row: int) -> None:
        self.row = row
        self.counted_to = -math.inf  # so that time in two queues at once is counted once
        self.preempted: dict[Any, int] = {}  # for a resource, the visit that it may resume


class _Recorder(Listener):
    """Keeps each column as an array of plain numbers, which is far smaller than a list of rows."""

    def __init__(self, model: ProcessSimulation) -> None:
        self.model = model
        # If the model has run already, nobody knows when its present processes started.
        self.first_start = -math.inf if model.now else 0
        self.starts: dict[Process, float] = {}
        self.visitors: dict[Process, _Visitor] = {}
        # For each seize: its row, and the delay that the row had from before a pre-emption.
        self.seizes: dict[Any, tuple[int, float]] = {}
        # A withdrawn one may yet begin again, or give up. It is forgotten when the model drops it.
        self.withdrawn: WeakKeyDictionary[Any, tuple[int, float]] = WeakKeyDictionary()
        self.granted: dict[int, float] = {}  # when each visit that has a server got it
        self.unmet: set[Any] = set()  # each `&` that still waits for a part
        # The columns of the visits
        self.entity, self.state = array("i"), array("b")
        self.resource: list[Any] = []
        self.arrival, self.delay, self.service = array("d"), array("d"), array("d")
        # The columns of the entities
        self.name: list[str] = []
        self.kind: list[Any] = []
        self.number, self.priority = array("q"), array("d")
        self.start, self.end, self.total_delay = array("d"), array("d"), array("d")

    # What the model tells

    def process_started(self, process: Process) -> None:
        self.starts[process] = self.model.now

    def process_ended(self, process: Process) -> None:
        self.starts.pop(process, None)
        if visitor := self.visitors.pop(process, None):
            self.end[visitor.row] = self.model.now

    def wait_began(self, wait: Any) -> None:
        visitor = self.visitors.get(wait.process)
        if visitor and self.kind[visitor.row] is None:
            self.kind[visitor.row] = kind_of(wait.process)
        if wait.verb == "seize":
            row, _ = self.seizes[wait] = self.withdrawn.get(wait) or self.add_visit(wait)
            self.state[row] = WAITING
        elif wait.verb == "all_of":
            self.unmet.add(wait)

    def wait_met(self, wait: Any) -> None:
        if wait.verb == "seize":
            self.leave_queue(wait, SERVING)
        elif wait.verb == "all_of":
            self.unmet.discard(wait)
        elif wait.verb == "any_of":
            for row in self.rows_in(wait):
                if self.state[row] == LEFT:  # a loser. If one has given up, that is told next.
                    self.strike_out(row)

    def wait_withdrawn(self, wait: Any) -> None:
        if wait.verb == "seize":
            self.leave_queue(wait, LEFT)
            if wait in self.seizes:
                self.withdrawn[wait] = self.seizes.pop(wait)
        elif wait.verb == "all_of":
            self.unmet.discard(wait)
        elif wait.verb == "any_of":  # one customer has left, however many queues it stood in
            for position, row in enumerate(self.rows_in(wait)):
                self.state[row] = LEFT
                if position > 0:
                    self.strike_out(row)

    def gave_up(self, request: Any) -> None:
        if request.verb == "seize":  # it has no row if another wait won before it could begin
            row, _ = self.withdrawn.get(request) or self.add_visit(request)
            self.state[row] = LEFT

    def server_released(self, request: Any, preempted: bool) -> None:
        if seize := self.seizes.pop(request, None):
            row, _ = seize
            earlier = 0 if math.isnan(self.service[row]) else self.service[row]
            self.service[row] = earlier + (self.model.now - self.granted.pop(row))
            self.state[row] = SERVED
            if preempted and request.process in self.visitors:
                self.visitors[request.process].preempted[request.target] = row

    # Noting it

    def add_visit(self, seize: Any) -> tuple[int, float]:
        visitor = self.visitors.get(seize.process) or self.add_entity(seize.process)
        self.priority[visitor.row] = self.priority[visitor.row] or seize.rank[0]
        row = visitor.preempted.pop(seize.target, None)
        if row is None:
            row = len(self.state)
            self.entity.append(visitor.row)
            self.state.append(WAITING)
            self.resource.append(seize.target)
            self.arrival.append(seize.since)
            self.delay.append(0)
            self.service.append(math.nan)
        return row, self.delay[row]

    def add_entity(self, process: Process) -> _Visitor:
        self.visitors[process] = visitor = _Visitor(len(self.name))
        self.name.append(process.__name__)
        self.number.append(process.number)
        self.kind.append(kind_of(process))
        self.priority.append(0)
        self.start.append(self.starts.get(process, self.first_start))
        self.end.append(math.nan)
        self.total_delay.append(0)
        return visitor

    def leave_queue(self, seize: Any, state: int) -> None:
        if noted := self.seizes.get(seize):  # unless it began before the recording did
            (row, earlier), now, visitor = noted, self.model.now, self.visitors[seize.process]
            self.state[row] = state
            self.delay[row] = earlier + (now - seize.since)
            self.total_delay[visitor.row] += now - max(seize.since, visitor.counted_to)
            visitor.counted_to = now
            if state == SERVING:
                self.granted[row] = now

    def strike_out(self, row: int) -> None:
        """A seize that lost is no visit. One that would have resumed a visit leaves it as it is."""
        self.state[row] = NO_VISIT if math.isnan(self.service[row]) else SERVED

    def rows_in(self, wait: Any) -> Iterator[int]:
        """The rows of the seizes in a combination, from left to right."""
        for part in getattr(wait, "parts", ()):
            if noted := self.seizes.get(part) or self.withdrawn.get(part):
                yield noted[0]
            yield from self.rows_in(part)

    # After the run

    def tables(self, warm_up: float) -> _Record:
        for wait in self.unmet:  # it may have some of its servers, but it has not begun
            for row in self.rows_in(wait):
                if self.state[row] == SERVING:
                    self.state[row] = WAITING
        state, entity = np.asarray(self.state), np.asarray(self.entity)
        delay, service = np.asarray(self.delay), np.asarray(self.service)
        delay[state == WAITING] = np.nan
        service[(state == WAITING) | (state == SERVING)] = np.nan
        process = np.fromiter(map("{}({})".format, self.name, self.number), object, len(self.name))
        kind, known = self.kinds(), names(self.model)
        visits = {
            "process": process[entity],
            "resource": np.array([known[resource] for resource in self.resource], object),
            "kind": kind[entity],
            "arrival": np.asarray(self.arrival),
            "delay": delay,
            "service": service,
            "served": pd.arrays.BooleanArray(state != LEFT, mask=state == WAITING),
        }
        start, end = np.asarray(self.start), np.asarray(self.end)
        gave_up = np.zeros(len(process), bool)
        gave_up[entity[state == LEFT]] = True
        entities = {
            "process": process,
            "kind": kind,
            "arrival": start,
            "delay": np.where(np.isnan(end), np.nan, self.total_delay),
            "served": pd.arrays.BooleanArray(~gave_up, mask=np.isnan(end) & ~gave_up),
            "time_in_system": end - start,
        }
        return _Record(_table(visits, warm_up, state != NO_VISIT), _table(entities, warm_up))

    def kinds(self) -> np.ndarray:
        """The variable `kind`; or else the priority, if that differs; or the function's name."""
        priorities: dict[str, set[float]] = {name: set() for name in set(self.name)}
        for name, priority in zip(self.name, self.priority):
            priorities[name].add(priority)
        labels = {
            (name, priority): f"priority {figure(priority)}" if len(used) > 1 else name
            for name, used in priorities.items()
            for priority in used
        }
        rows = zip(self.kind, self.name, self.priority)
        kinds = (labels[name, priority] if kind is None else kind for kind, name, priority in rows)
        return np.fromiter(kinds, object, len(self.kind))


def _table(columns: dict[str, Any], warm_up: float, wanted: Any = True) -> pd.DataFrame:
    """The wanted rows that began after the warm-up, in order of arrival."""
    arrival = columns["arrival"]
    rows = np.flatnonzero(wanted & (arrival >= warm_up))
    rows = rows[np.argsort(arrival[rows], kind="stable")]
    # Each column is let go as soon as it has been copied, to save memory.
    return pd.DataFrame({name: columns.pop(name)[rows] for name in list(columns)}, copy=False)
