"""The base of every model that has processes, and of anything that listens to one."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any
from weakref import WeakSet

import pandas as pd

from simlab.engine.diagnostics import NeedsInit
from simlab.engine.processes import diagnostics, reports
from simlab.engine.processes.process import Hold, Join, Process, Wait
from simlab.engine.processes.queues import Request, Waitable
from simlab.engine.processes.resource import Resource
from simlab.engine.simulation import Simulation
from simlab.randomness.streams import Seed


class ProcessSimulation(Simulation):
    """A Simulation that can run processes, as well as ordinary handlers."""

    # This stand-in raises a clear error if a model forgets to call super().__init__.
    _checked: set[object] = NeedsInit()  # type: ignore[assignment]
    # The search for a model's counters and resources does not look inside these.
    _not_state: tuple[str, ...] = "_running", "_new_waits", "_processes", "_joins", "_resources"
    _not_state += "_waitables", "_listeners", "_checked"

    # The engine uses these names, in case a model calls something of its own `schedule`.
    _schedule = Simulation.schedule
    _schedule_at = Simulation.schedule_at

    def __init__(self, seed: Seed = None, *args: Any, **kwargs: Any) -> None:
        super().__init__(seed, *args, **kwargs)  # the rest is for a second base class, if any
        self._running: Process | None = None  # the process whose code is running now
        self._new_waits: list[Wait] = []  # those that it has made since its last pause
        self._started: dict[str, int] = {}  # how many processes there have been of each name
        # A dictionary whose values are None serves as a set that keeps its order.
        self._processes: dict[Process, None] = {}  # those that have not ended
        self._joins: dict[Process, list[Join]] = defaultdict(list)  # the waits for each one's end
        self._resources: list[Resource] = []
        # A weak set forgets what nobody else refers to, such as a past customer's signal.
        self._waitables: WeakSet[Waitable] = WeakSet()
        self._listeners: list[Listener] = []
        self._checked = set()  # the functions that diagnostics has read
        diagnostics.check_model(self)

    def start(self, story: Callable[..., Iterator[object]], *args: Any, **kwargs: Any) -> Process:
        """Create a process from the generator `story(*args)`. It begins with zero delay."""
        process = Process(self, story, diagnostics.make_generator(self, story, args, kwargs))
        self._processes[process] = None
        for listener in self._listeners:
            listener.process_started(process)
        process.resume_after(0)
        return process

    def hold(self, delay: float) -> Wait:
        """Yield this to let `delay` pass."""
        return Hold(self, delay)

    def run(self, until: float | None = None) -> None:
        """As in any Simulation. Then warn of a deadlock, or of a server that was not released."""
        super().run(until)
        diagnostics.check_after_run(self)

    def report(self) -> pd.DataFrame:
        """A row of statistics for each resource, from the start or from `reset_counters`."""
        return reports.resources(self)

    def who_waits(self) -> pd.DataFrame:
        """A row for each process in a queue: what it waits for, since when, and what it holds."""
        return reports.waiting(self)

    def reset_counters(self) -> None:
        """End a warm-up: reset the resources, and every Tally and TimeAverage in the model."""
        super().reset_counters()
        for resource in self._resources:
            resource._reset_counters()

    def _claim(self, wait: Wait) -> Process:
        """Note a new wait, which the running process must yield, and return that process."""
        process = self._running
        if process is None:
            raise diagnostics.outside_a_process(self, wait.verb)
        self._new_waits.append(wait)
        return process


class Listener:
    """Is told what happens in a model, and must change nothing. The animation is one.

    A subclass fills in the methods that it needs.
    """

    @contextmanager
    def listening_to(self, model: ProcessSimulation) -> Iterator[None]:
        model._listeners.append(self)
        try:
            yield
        finally:
            model._listeners.remove(self)

    def process_started(self, process: Process) -> None: ...

    def process_ended(self, process: Process) -> None: ...

    def wait_began(self, wait: Wait) -> None:
        """Told of a combination, and then of each part. After pre-emption one can begin again."""

    def wait_met(self, wait: Wait) -> None: ...

    def wait_withdrawn(self, wait: Wait) -> None:
        """If the wait had been met, what it was granted has gone back."""

    def gave_up(self, request: Request) -> None:
        """A withdrawn request counts as given up, not as interrupted or served elsewhere."""

    def server_released(self, request: Request, preempted: bool) -> None: ...

    def level_changed(self, target: Waitable) -> None:
        """A resource has been given a capacity, or what a stock or store holds may have changed."""
