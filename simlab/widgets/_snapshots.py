"""What the stepper keeps of each event, so that going back needs no undoing."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cache, singledispatch
from itertools import chain, islice
from types import CodeType

import numpy as np
from matplotlib.axes import Axes

from simlab._paused import paused_frames
from simlab._source import source_of
from simlab.engine._attributes import walk
from simlab.engine._trace import Step, trace
from simlab.engine.continuous._thresholds import Threshold
from simlab.engine.continuous.combined import CombinedSimulation
from simlab.engine.continuous.solvers import Vector
from simlab.engine.event import Event, name_of
from simlab.engine.processes import Listener, Process, ProcessSimulation
from simlab.engine.processes.process import IDLE, MET, Hold, Wait, interrupt
from simlab.engine.processes.queues import LAST, Request, Waitable
from simlab.engine.processes.shifts import Shifts
from simlab.engine.simulation import Simulation
from simlab.widgets._readings import Reading, readings, show

_MOST_EVENTS = 10  # shown of the event list, and of the processes
Drawing = Callable[[Axes], None]


@singledispatch
def picture(model: object) -> Drawing | None:
    """Note how the system looks now, and return a function that will draw that later.

    A lesson registers a version of this for its own class of model.
    """
    return None


@dataclass(frozen=True)
class Frame:
    """The model just after one event."""

    time: float
    event: str
    event_list: list[tuple[str, str, str]]  # time, event, and "new", "cancelled" or ""
    state: dict[str, Reading]
    code: list[tuple[str, int | None]]  # each function under way, and the line at which it waits
    processes: list[tuple[str, str]] | None  # of a process model: each, and what it waits for
    picture: Drawing | None
    by_crossing: bool  # whether the event was a state event
    watched: list[tuple[str, str, str]] | None  # of a combined model: condition, event, and mark
    curves: dict[str, Vector]  # rows of times and values, from the event before to this one


def record(model: Simulation) -> Iterator[Frame]:
    steps = trace(model)
    first = next(steps)  # this refuses anything but a model that is ready to run
    source = cache(source_of)
    combined = _Combined(model) if isinstance(model, CombinedSimulation) else None
    processes = _Processes(model) if isinstance(model, ProcessSimulation) else None
    with processes.listening_to(processes.model) if processes else nullcontext():
        for step in chain([first], steps):
            if processes:
                processes.find_paths()
            yield Frame(
                time=float(step.time),
                event=_label(step.event) if step.event else "",
                event_list=_event_list(step),
                state=readings(model, processes.paths if processes else []),
                code=[(source(code), line) for code, line in _code(model, step.event)],
                processes=processes.waiting(step) if processes else None,
                picture=picture(model),
                by_crossing=bool(step.event and step.event.is_state_event),
                watched=combined.watched(step) if combined else None,
                curves=combined.curves(step) if combined else {},
            )


def _code(model: Simulation, event: Event | None) -> list[tuple[CodeType | None, int | None]]:
    """What the event ran. For a process, that is its function and each helper that it is inside."""
    if process := _process_of(event):
        paused = [(f.f_code, f.f_lineno - f.f_code.co_firstlineno) for f in paused_frames(process)]
        return [*paused] or [(process.generator.gi_code, None)]
    handler = event.handler if event else type(model).__init__
    function = inspect.unwrap(getattr(handler, "func", handler))
    return [(getattr(function, "__code__", None), None)]


def _process_of(event: Event | None) -> Process | None:
    handler = event and (event.args[0] if event.handler is interrupt else event.handler)
    return handler if isinstance(handler, Process) else None


class _Processes(Listener):
    """Notes what the processes of a model are waiting for."""

    def __init__(self, model: ProcessSimulation) -> None:
        self.model = model
        self.waits = {process: process._wait for process in model._processes}
        self.paths: list[str] = []
        self.known: set[int] = set()  # the numbers of the resources and the like in `paths`

    def process_started(self, process: Process) -> None:
        self.waits[process] = None

    def process_ended(self, process: Process) -> None:
        del self.waits[process]

    def wait_began(self, wait: Wait) -> None:
        if wait._whole is None:
            self.waits[wait.process] = wait

    def find_paths(self) -> None:
        numbers = {waitable._number for waitable in self.model._waitables}
        if not numbers <= self.known:
            self.known = numbers
            self.paths = [path for path, thing in walk(self.model) if isinstance(thing, Waitable)]

    def waiting(self, step: Step) -> list[tuple[str, str]]:
        """The oldest few, and the one that has just run."""
        living, latest = self.waits, _process_of(step.event)
        shown = list(islice(living, _MOST_EVENTS))
        if latest and latest in living and latest not in shown:
            shown.append(latest)
        rows = [(repr(process), _in_words(living[process])) for process in shown]
        return rows + [("…", f"{len(living) - len(shown)} more")] * (len(living) > len(shown))


def _in_words(wait: Wait | None) -> str:
    if wait is None:
        return "its start"
    if wait._state is IDLE:
        return "its interrupt"
    if wait._state is MET:
        return f"its turn to go on from {wait}"
    if isinstance(wait, Hold):
        return f"the end of a hold, at {show(wait.end)}"
    if isinstance(wait, Request) and wait.patience is not None:
        return f"{wait}, until {show(wait.since + wait.patience)} at most"
    return repr(wait)


class _Combined:
    """Notes what has changed on the continuous side of a model since the frame before."""

    def __init__(self, model: CombinedSimulation) -> None:
        self.model = model
        self.thresholds: list[Threshold] = []
        self.pieces = 0

    def watched(self, step: Step) -> list[tuple[str, str, str]]:
        before, self.thresholds = self.thresholds, list(self.model._thresholds)
        marks = {t: "new" if step.event and t not in before else "" for t in self.thresholds}
        marks |= {t: "cancelled" for t in before if t not in marks and not (t.once and t.event)}
        rows = [(t.condition, _call(t), mark) for t, mark in marks.items()]
        more = [("…", f"{len(rows) - _MOST_EVENTS} more", "")]
        return rows[:_MOST_EVENTS] + more if len(rows) > _MOST_EVENTS else rows

    def curves(self, step: Step) -> dict[str, Vector]:
        flow = self.model._flow
        pieces, self.pieces = flow.pieces[self.pieces :], len(flow.pieces)
        if not (pieces and step.event):
            return {}
        times, states = map(np.hstack, zip(*pieces))
        return {name: np.array([times, values]) for name, values in zip(flow.names, states)}


def _label(event: Event) -> str:
    if isinstance(event.handler, Process):
        return f"{event.handler} gives up" if event.priority == LAST else repr(event.handler)
    owner = getattr(event.handler, "__self__", None)
    if isinstance(owner, Shifts):
        return f"change of shift at {owner._resource.name}"
    if isinstance(owner, Hold):
        return f"end of {owner.process}'s hold"
    if isinstance(owner, Wait):
        return f"{owner.process} waits again"
    if isinstance(owner, Waitable) and event.name == "_update":
        return f"{owner.name} looks at its queue again"
    return f"{_call(event)} (state event)" if event.is_state_event else _call(event)


def _call(event: Event | Threshold) -> str:
    args = f"({', '.join(show(arg, 1) for arg in event.args)})" if event.args else ""
    return f"{name_of(event.handler)}{args}"


def _event_list(step: Step) -> list[tuple[str, str, str]]:
    marks = {event.number: "new" for event in step.scheduled if step.event}
    marks |= {event.number: "cancelled" for event in step.cancelled}
    events = sorted(step.pending + step.cancelled)
    shown = events[:_MOST_EVENTS]
    shown += [event for event in events[_MOST_EVENTS:] if event.number in marks][:_MOST_EVENTS]
    rows = [(show(event.time), _label(event), marks.get(event.number, "")) for event in shown]
    if len(events) > len(shown):
        rows.append(("…", f"{len(events) - len(shown)} more", ""))
    return rows
