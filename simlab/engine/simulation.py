"""The heart of the engine: a clock, an event list, and the loop that works through it."""

import sys
from collections.abc import Callable, Iterator
from heapq import heapify, heappop, heappush
from typing import Any

from simlab.analysis.tallies import Tally, TimeAverage
from simlab.engine import diagnostics
from simlab.engine._attributes import walk
from simlab.engine._copying import twin_of
from simlab.engine._ctrl_c import between_events
from simlab.engine.event import Entry, is_entry
from simlab.randomness.distributions import Distribution
from simlab.randomness.poisson_process import PoissonProcess
from simlab.randomness.sampling import sampler
from simlab.randomness.streams import Seed, Streams

_FOREVER = sys.float_info.max  # just short of infinity, so that an infinite delay means "never"
_MOST_ZERO_DELAYS = 500_000  # at one reading of the clock; more is taken for an endless loop


class Simulation:
    """The base of every model. A subclass adds state, and a method for each kind of event.

    Events run in order of time, then of priority (lower first), then of scheduling.
    """

    now: float = 0
    _event_list: list[Entry] = ()  # type: ignore[assignment]  # until __init__ has run
    _streams: Streams = diagnostics.NeedsInit()  # type: ignore[assignment]
    _not_state: tuple[str, ...] = ("_event_list", "_cancelled", "_streams")  # see walk()

    def __init__(self, seed: Seed = None) -> None:
        self.now = 0
        self._event_list = []  # a heap: the earliest event is always at the front
        self._scheduled = 0
        self._cancelled: set[int] = set()  # the numbers of events to skip
        self._swept = 0
        self._zero_delays = 0
        self._stopped = False
        self._streams = Streams(seed)

    def sampler(self, name: str, distribution: Distribution | PoissonProcess) -> Callable[[], Any]:
        """Return a function that samples from `distribution`, on the stream called `name`."""
        diagnostics.check_initialised(self)
        return sampler(self._streams, name, distribution)

    def schedule(
        self, delay: float, handler: Callable[..., object], *args: Any, priority: int = 0
    ) -> Entry:
        """Arrange for `handler(*args)` to be called `delay` from now."""
        try:
            if delay >= 0.0 and callable(handler):  # NaN fails every comparison
                return self._add_event(self.now + delay, priority, handler, args)
        except (TypeError, AttributeError):
            diagnostics.check_initialised(self)
        raise diagnostics.bad_event(delay, handler)

    def schedule_at(
        self, time: float, handler: Callable[..., object], *args: Any, priority: int = 0
    ) -> Entry:
        """Arrange for `handler(*args)` to be called when the clock reads `time`."""
        try:
            if time >= self.now and callable(handler):
                return self._add_event(time, priority, handler, args)
        except (TypeError, AttributeError):
            diagnostics.check_initialised(self)
        raise diagnostics.bad_time(time, handler, self.now)

    def _add_event(
        self, time: float, priority: int, handler: Any, args: tuple, head_start: int = 0
    ) -> Entry:
        """Ties go by the event's number, so one with a head start goes before its equals."""
        if time == self.now:
            self._zero_delays += 1
            if self._zero_delays > _MOST_ZERO_DELAYS:
                raise diagnostics.stuck_clock(handler, self.now)
        self._scheduled = number = self._scheduled + 1
        event = (time, priority, number - head_start, handler, args)
        heappush(self._event_list, event)
        return event

    def cancel(self, event: Entry) -> None:
        """Call off an event. One that has already run, or been cancelled, is left as it is."""
        if not is_entry(event):
            raise TypeError(f"cancel takes the event that schedule returned, not {event!r}")
        time, _, number, _, _ = event
        if time >= self.now:
            self._cancelled.add(number)  # searching the heap would be slow, so step() skips it
            if len(self._cancelled) > 100 + len(self._event_list) // 2:
                self._sweep()

    def _sweep(self) -> None:
        """Throw out the cancelled events, so that those far in the future do not pile up."""
        events = [event for event in self._event_list if event[2] not in self._cancelled]
        heapify(events)
        self._swept += len(self._event_list) - len(events)
        self._event_list[:] = events
        self._cancelled.clear()

    def step(self, until: float = _FOREVER) -> Entry | None:
        """Run the next event and return it, or return None if none is due by `until`."""
        event_list = self._event_list
        while event_list and event_list[0][0] <= until:
            event = heappop(event_list)
            time, priority, number, handler, args = event
            if number in self._cancelled:
                self._cancelled.remove(number)
                continue
            if time > self.now:
                self.now = time
                self._zero_delays = 0
            result = handler(*args)
            if result is not None:
                diagnostics.check_result(self, result)
            return event
        diagnostics.check_initialised(self)
        return None

    def run(self, until: float | None = None) -> None:
        """Run events up to and including time `until`, or until stop() or an empty list."""
        diagnostics.check_initialised(self)
        diagnostics.check_until(until, self.now)
        horizon = _FOREVER if until is None else min(until, _FOREVER)
        self._stopped = False
        with between_events(self.stop), diagnostics.explaining_recursion():
            while self.step(horizon):
                if self._stopped:
                    break
        if not self._stopped and self.now < horizon < _FOREVER:
            self.now = horizon
            self._zero_delays = 0

    def stop(self) -> None:
        """End the run after the current event. A later run() carries on from there."""
        self._stopped = True

    def reset_counters(self) -> None:
        """End a warm-up: reset every Tally and TimeAverage in the model."""
        for _, thing in walk(self):
            if isinstance(thing, Tally | TimeAverage):
                thing.reset()

    def _handlers_to_come(self) -> Iterator[tuple[Callable[..., object], tuple]]:
        """The handler and the arguments of everything that may yet happen."""
        for time, _, number, handler, args in self._event_list:
            if time <= _FOREVER and number not in self._cancelled:
                yield handler, args

    __deepcopy__ = twin_of  # copy.deepcopy(model) carries on from here, with the same numbers
