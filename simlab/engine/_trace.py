"""Watching a model from outside, an event at a time.

The event list is compared before and after each step, so the engine needs no hooks and a run
that nobody watches pays nothing.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from simlab.engine import _slips
from simlab.engine.event import Event
from simlab.engine.simulation import Simulation


@dataclass(frozen=True)
class Step:
    """What one event did to the event list. Each list is in the order of running."""

    time: float
    event: Event | None  # None before the first event
    scheduled: list[Event]
    cancelled: list[Event]
    pending: list[Event]


def trace(model: Simulation) -> Iterator[Step]:
    """Yield the model as it stands, then a Step after each event, until it stops or runs dry."""
    if not isinstance(model, Simulation):
        raise TypeError(_not_a_simulation(model))
    _slips.check_initialised(model)
    pending = _pending(model)
    yield Step(model.now, None, pending, [], pending)
    model._stopped = False
    while not model._stopped:
        before = model._scheduled
        with _slips.explaining_recursion():
            event = model.step()
        if event is None:
            return
        scheduled = sorted(entry for entry in model._event_list if entry[2] > before)
        cancelled = [e for e in pending + scheduled if e.cancelled and e is not event]
        pending = _pending(model)
        yield Step(model.now, event, scheduled, cancelled, pending)


def _pending(model: Simulation) -> list[Event]:
    return sorted(event for event in model._event_list if not event.cancelled)


def _not_a_simulation(model: object) -> str:
    if isinstance(model, type):
        return f"pass a model, not its class: {model.__name__}(), with brackets"
    if hasattr(model, "simulation"):
        return f"a {type(model).__name__} holds only parameters: pass its .simulation(...)"
    return f"expected a model that inherits from Simulation, not {type(model).__name__}"
