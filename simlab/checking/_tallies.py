"""Judging a model by a Tally: run it beside the reference, on the same random numbers.

The verdict rests on one Tally that the task names: what is added to it, and when. Names, extra
events and style are the learner's own. Events are compared only to explain a wrong answer.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from simlab.analysis.tallies import Tally
from simlab.checking._models import check_fresh, check_names, events_of, expect_class, name_of
from simlab.checking._watchdog import trying
from simlab.checking._wrong import Wrong
from simlab.engine import diagnostics
from simlab.engine._trace import listed
from simlab.engine.event import Event
from simlab.engine.processes import ProcessSimulation
from simlab.engine.simulation import Simulation

ModelFactory = Callable[..., Simulation]  # called with seed=

_SEEDS = 1, 2, 3
_ENOUGH_TO_MATCH = 10  # so many equal values in a tally are no coincidence


@dataclass
class _Instant:
    """All that a model does at one reading of the clock. Zero-delay events fall inside one."""

    time: float
    events: list[Event] = field(default_factory=list)
    last_scheduled: int = 0  # the serial number of the latest event to have been scheduled
    count: int = 0  # of the values added to the tally
    total: float = 0


class _Run:
    def __init__(self, make: ModelFactory, seed: int, tally: str, until: float) -> None:
        with diagnostics.explaining_recursion():
            self.model = model = make(seed=seed)
        check_fresh(model)
        if not isinstance(watched := getattr(model, tally, None), Tally):
            raise Wrong(f"The checker reads self.{tally}, so that must be an sl.Tally().")
        self.tally = watched
        self.instants = [_Instant(0, last_scheduled=model._scheduled)]
        count, total = watched.count, watched.total
        for event in events_of(model, until):
            if not _close(event.time, self.instants[-1].time):
                self.instants.append(_Instant(event.time))
            instant = self.instants[-1]
            instant.events.append(event)
            instant.last_scheduled = model._scheduled
            instant.count += watched.count - count
            instant.total += watched.total - total
            count, total = watched.count, watched.total

    def at(self, time: float) -> _Instant:
        after = bisect_left(self.instants, time, key=lambda instant: instant.time)
        near = self.instants[max(after - 1, 0) : after + 1]
        return next((m for m in near if _close(m.time, time)), _Instant(time))

    def origin(self, event: Event) -> _Instant:
        """The instant at which an event was scheduled."""
        place = bisect_left(self.instants, event.number, key=lambda m: m.last_scheduled)
        return self.instants[place]

    def scheduled_by(self, instant: _Instant) -> list[Event]:
        """The events that an instant left on the list for later."""
        events = [event for m in self.instants for event in m.events] + listed(self.model)
        later = (event for event in sorted(events) if event.time > instant.time)
        return [event for event in later if self.origin(event) is instant]

    def records(self) -> list[float]:
        return [x for m in self.instants if m.count for x in (m.time, m.count, m.total)]

    def behaviour(self) -> list[float]:
        return [instant.time for instant in self.instants] + self.records()

    def is_like(self, other: "_Run") -> bool:
        """With few records to go on, the two must have their events at the same times as well."""
        if self.tally.count >= _ENOUGH_TO_MATCH:
            return _all_close(self.records(), other.records())
        return _all_close(self.behaviour(), other.behaviour())


def expect_model(
    answer: Any, right: ModelFactory, tally: str, until: float, slips: Mapping[ModelFactory, str]
) -> None:
    """Accept a model that adds to `tally` what the right one adds, at the same times.

    `slips` maps wrong models to causes. One is named only if the answer has the same results.
    """
    expect_class(answer)
    for seed in _SEEDS:
        with trying(partial("With seed={}".format, seed)):
            yours = _Run(answer, seed, tally, until)
        reference = _Run(right, seed, tally, until)
        if _all_close(yours.records(), reference.records()):
            continue
        _check_streams(yours.model, reference.model)
        check_names(yours.model)
        if getattr(yours.model, tally, None) is not yours.tally:
            raise Wrong(f"An = replaces the Tally. Record a value with self.{tally}.add(...).")
        if isinstance(yours.model, ProcessSimulation) and not yours.model._stopped:
            with trying(str):  # no event is left to run, but this warns of a server that is kept
                ProcessSimulation.run(yours.model, until)
        causes = (
            why
            for mistake, why in slips.items()
            if yours.is_like(_Run(mistake, seed, tally, until))
        )
        cause = next(causes, "")
        if cause and isinstance(yours.model, ProcessSimulation):
            raise Wrong(cause)  # a process's events have no names of their own, so they add nothing
        raise Wrong(
            f"{cause}\n\nWith seed={seed}, {_first_difference(yours, reference, tally)}".strip()
        )


def _check_streams(yours: Simulation, reference: Simulation) -> None:
    """Models cannot be compared unless they have the same random numbers."""
    if yours._streams._seed != reference._streams._seed:
        raise Wrong("Your model ignores its seed. Pass it on: super().__init__(seed).")
    given = reference._streams._generators
    if strangers := sorted(yours._streams._generators.keys() - given):
        raise Wrong(
            f"Your model uses a stream named {strangers[0]!r}. To get the same random "
            f"numbers as the reference, keep the names {', '.join(map(repr, sorted(given)))}."
        )


def _first_difference(yours: _Run, reference: _Run, tally: str) -> str:
    """Describe the first event that is missing, or that records something else."""
    for time in sorted(m.time for m in yours.instants + reference.instants):
        got, expected = yours.at(time), reference.at(time)
        head = f"your model first differs from the reference at time {time:.3f}."
        if time and expected.events and not got.events:
            return f"{head} {_missing(expected.events[0], yours, reference)}"
        if got.count and not expected.events:
            origin = yours.origin(got.events[0])
            return (
                f"{head} There yours runs {_names(got.events)} and adds {_added(got)} to {tally}, "
                f"and the reference has no event. Yours scheduled it at {origin.time:.3f}, in "
                f"{_names(origin.events) if origin.events else '__init__'}."
            )
        if not _all_close([got.count, got.total], [expected.count, expected.total]):
            return (
                f"{head} The reference runs {_names(expected.events)} and adds "
                f"{_added(expected)} to {tally}; yours runs {_names(got.events)} and adds "
                f"{_added(got)}."
            )
    return f"your model adds other values to {tally} than the reference does."


def _missing(event: Event, yours: _Run, reference: _Run) -> str:
    """An event that does not happen is the fault of the one that should have scheduled it."""
    text = f"There the reference runs {_names([event])}, and yours has no event."
    if yours.model._stopped and yours.model.now < event.time:
        return f"{text} It called stop() at {yours.model.now:.3f}."
    origin = reference.origin(event)
    instead = yours.at(origin.time)
    off = yours.model._cancelled
    scheduled = [
        f"{_names([e])} for {e.time:.3f}{' (later cancelled)' if e.number in off else ''}"
        for e in yours.scheduled_by(instead)[:4]
    ]
    outcome = f"scheduled {' and '.join(scheduled) or 'nothing for later'}"
    if not origin.time:
        return f"{text} It should be scheduled at the start, where your model {outcome}."
    return (
        f"{text} The reference scheduled it at {origin.time:.3f}, in {_names(origin.events)}. "
        f"At that time your model ran {_names(instead.events)}, and {outcome}."
    )


def _names(events: list[Event]) -> str:
    names = map(name_of, events)
    return " then ".join(list(dict.fromkeys(names))[:4]) or "no event"


def _added(instant: _Instant) -> str:
    if instant.count > 1:
        return f"{instant.count} values"
    return f"{instant.total:.3f}" if instant.count else "nothing"


def _close(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9)


def _all_close(a: list[float], b: list[float]) -> bool:
    return len(a) == len(b) and all(map(_close, a, b))
