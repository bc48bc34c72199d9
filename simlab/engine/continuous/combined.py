"""Combined simulation: variables that change continuously, beside ordinary events."""

import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from heapq import heappop
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.engine import diagnostics
from simlab.engine.continuous._flow import Curve, Flow
from simlab.engine.continuous._thresholds import (
    ON,
    SPENT,
    Threshold,
    chatter,
    checked_level,
    first_crossing,
    move,
    sample_times,
)
from simlab.engine.continuous.solvers import Vector
from simlab.engine.event import Entry, Event
from simlab.engine.simulation import _FOREVER, Simulation
from simlab.randomness.streams import Seed

_TIE = 1e-12  # times that differ by less than this fraction are the same time
_NO_PROGRESS, _MOST_WITHOUT_PROGRESS = 1e-7, 500  # a fraction of the clock; state events
_LOOK_AHEAD_STEPS, _LOOK_AHEAD_TIME = 2000, 1e30  # how far to search when no end is in sight


class CombinedSimulation(Simulation):
    """A model whose state also changes between events.

    A continuous variable is an ordinary attribute that `rates` names. A handler may change its
    value, or anything that its rate depends on. `when` makes a crossing set off a handler.
    """

    def __init__(self, seed: Seed = None, max_step: float | None = None) -> None:
        super().__init__(seed)
        if max_step is not None:
            _checks.positive("max_step", max_step)
        self._flow = Flow(self, max_step or math.inf)
        self._thresholds: list[Threshold] = []
        self._crossings = 0
        self._last_crossing, self._without_progress = -math.inf, 0

    def rates(self) -> Mapping[str, float]:
        """Return each continuous variable's name and its rate of change, and change nothing."""
        raise TypeError(
            f"{type(self).__name__} needs a method rates(self) that returns the name and the rate "
            'of each continuous variable, such as {"level": -2.0}'
        )

    def when(
        self,
        quantity: str | Callable[[], float],
        handler: Callable[..., object],
        *args: Any,
        rises_to: float | None = None,
        falls_to: float | None = None,
        once: bool = False,
        priority: int = 0,
    ) -> Threshold:
        """Call `handler(*args)` whenever a quantity reaches a level, from below or from above.

        `quantity` is the name of an attribute, or a function of no arguments. One that is
        already past the level has to come back first. `cancel` takes what this returns.
        """
        diagnostics.check_initialised(self)
        level = checked_level(self, quantity, handler, rises_to, falls_to)
        direction = -1 if rises_to is None else 1
        threshold = Threshold(quantity, level, direction, handler, args, priority, once)
        threshold.side, _ = move(threshold.side, threshold.excess(self._measure(threshold)))
        self._thresholds.append(threshold)
        return threshold

    def cancel(self, event: Entry | Threshold) -> None:
        """Call off a scheduled event, or stop watching a threshold."""
        if not isinstance(event, Threshold):
            return super().cancel(event)
        if event in self._thresholds:
            self._thresholds.remove(event)
        if event.event is not None:
            super().cancel(event.event)

    def history(self) -> pd.DataFrame:
        """The continuous variables so far, against `time`. A jump is two rows at one time."""
        last = np.array([self.now], dtype=float), self._flow.state()[:, np.newaxis]
        times, states = map(np.hstack, zip(*self._flow.pieces, last))
        table = pd.DataFrame({"time": times, **dict(zip(self._flow.names, states))})
        return table[(table != table.shift()).any(axis=1)].reset_index(drop=True)

    def step(self, until: float = _FOREVER) -> Entry | None:
        """Let the variables move until the next event of either kind, then run and return it."""
        diagnostics.check_initialised(self)
        self._notice_jumps()
        while self._event_list and self._first().number in self._cancelled:
            self._cancelled.remove(Event(*heappop(self._event_list)).number)
        end = min(until, self._first().time) if self._event_list else until
        if end >= _FOREVER:
            self._look_ahead()
        elif end > self.now:
            self._advance(end)
        return super().step(until)

    def _first(self) -> Event:
        return Event(*self._event_list[0])

    def _handlers_to_come(self) -> Iterator[tuple[Callable[..., object], tuple]]:
        yield from super()._handlers_to_come()
        yield from ((threshold.handler, threshold.args) for threshold in self._thresholds)

    # Moving between events

    def _advance(self, end: float, most_steps: int | None = None) -> bool:
        """Move on to `end`, or to a crossing if one comes first. Return whether one did."""
        flow, tie = self._flow, _TIE * end
        time, state = self.now, flow.state()
        try:
            if self._notice_departures(state):
                return True
            steps = flow.steps(end + tie, self._thresholds, hurry=not most_steps)
            for start, stop, curve in islice(steps, most_steps):
                times = sample_times(start, stop)
                states = curve(times)
                reached, crossed = self._search(curve, times, states)
                reached = reached if crossed else min(stop, end)
                time = end if reached >= end - tie else reached
                flow.stride = max(10 * (reached - start), flow.stride / 2)
                if reached < stop:
                    states = curve(sample_times(start, reached))
                    times = sample_times(start, time)
                flow.put(time, states[:, -1])
                for threshold in crossed:
                    self._land_on(threshold)
                state = states[:, -1] = flow.state()
                flow.keep(times, states)
                self._zero_delays = 0
                for threshold in crossed:
                    self._set_off(threshold)
                if self._notice_jumps() or crossed:
                    return True
                if time == end:
                    break
            return False
        finally:
            flow.put(time, state)  # the solver leaves its trial values behind

    def _look_ahead(self) -> None:
        """With nothing scheduled and no horizon, move to the next crossing if one can be found."""
        flow, sides = self._flow, [threshold.side for threshold in self._thresholds]
        time, state, kept, stride = self.now, flow.state(), len(flow.pieces), flow.stride
        if not self._thresholds or self._advance(time + _LOOK_AHEAD_TIME, _LOOK_AHEAD_STEPS):
            return
        reached, late = self.now, np.hstack([states for _, states in flow.pieces[kept:][-100:]])
        flow.put(time, state)
        flow.stride = stride
        del flow.pieces[kept:]
        for threshold, side in zip(self._thresholds, sides):
            threshold.side = side
        settled = np.allclose(late, late[:, -1:], rtol=1e-6, atol=1e-9)
        if not settled and reached < _LOOK_AHEAD_TIME:
            warnings.warn(
                f"nothing is scheduled and no threshold is crossed by time {reached:.4g}, so the "
                "search for an event ends there. To go further, use run(until=...).",
                stacklevel=3,
            )

    def _search(self, curve: Curve, times: Vector, states: Vector) -> tuple[float, list[Threshold]]:
        """The time of the first crossing in a step, and every threshold that is crossed then."""
        found = {}
        for threshold in self._thresholds:
            values_at = partial(self._values, threshold, curve)
            time = first_crossing(threshold, values_at, times, values_at(times, states))
            if time is not None:
                found[threshold] = time
        first = min(found.values(), default=math.inf)
        return first, [threshold for threshold in found if found[threshold] <= first * (1 + _TIE)]

    def _values(
        self, threshold: Threshold, curve: Curve, times: Vector, states: Vector | None = None
    ) -> Vector:
        states = curve(times) if states is None else states
        if threshold.quantity in self._flow.names:
            return states[self._flow.names.index(str(threshold.quantity))]
        values = []
        for time, state in zip(times, states.T):
            self._flow.put(time, state)
            values.append(self._measure(threshold))
        return np.array(values)

    # Setting off state events

    def _measure(self, threshold: Threshold) -> float:
        quantity = threshold.quantity
        value = getattr(self, quantity) if isinstance(quantity, str) else quantity()
        if type(value) is not float or not math.isfinite(value):
            _checks.finite(f'the quantity in "{threshold.condition}"', value)
        return float(value)

    def _land_on(self, threshold: Threshold) -> None:
        """Root finding leaves a rounding error. Remove it, or else allow for it."""
        if threshold.quantity in self._flow.names:
            setattr(self, str(threshold.quantity), float(threshold.level))
        threshold.rounding = threshold.direction * (self._measure(threshold) - threshold.level)

    def _notice_jumps(self) -> bool:
        """Set off the thresholds that have been reached since they were last looked at."""
        before = self._crossings
        for threshold in list(self._thresholds):
            excess = threshold.excess(self._measure(threshold))
            threshold.side, crossed = move(threshold.side, excess)
            if crossed:
                self._set_off(threshold)
        return self._crossings > before

    def _notice_departures(self, state: Vector) -> bool:
        """A quantity that stands right on its threshold crosses it by moving on."""
        flow, now, before = self._flow, self.now, self._crossings
        for threshold in [t for t in self._thresholds if t.side in (ON, SPENT)]:
            if threshold.quantity in flow.names:
                change = flow.rates()[flow.names.index(str(threshold.quantity))]
            else:
                value, moment = self._measure(threshold), 1e-7 * (now or 1)
                flow.put(now + moment, state + moment * flow.rates())
                change = self._measure(threshold) - value
                flow.put(now, state)
            if threshold.direction * change < 0:
                threshold.side = ON  # it has turned back, so its next crossing is a new one
            elif change and threshold.side == ON:
                self._set_off(threshold)
        return self._crossings > before

    def _set_off(self, threshold: Threshold) -> None:
        """Put a state event on the event list, for now."""
        if self.now - self._last_crossing > _NO_PROGRESS * self.now:
            self._without_progress = 0
        elif not (self._event_list and self._first().is_state_event):
            self._without_progress += 1  # crossings that come together count as one
        self._last_crossing = self.now
        if self._without_progress > _MOST_WITHOUT_PROGRESS:
            raise chatter(threshold, self.now)
        self._crossings += 1
        threshold.event = self._add_event(  # ahead of the scheduled events of the same priority
            self.now, threshold.priority, threshold.handler, threshold.args, head_start=2**62
        )
        threshold.side = SPENT
        if threshold.once:
            self._thresholds.remove(threshold)
