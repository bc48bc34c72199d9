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
    pending = [event for event in listed(model) if event.number not in model._cancelled]
    yield Step(model.now, None, pending, [], pending)
    model._stopped = False
    while not model._stopped:
        before = model._scheduled
        with _slips.explaining_recursion():
            entry = model.step()
        if entry is None:
            return
        event, events, off = Event(*entry), listed(model), model._cancelled
        scheduled = [e for e in events if e.number > before]
        cancelled = [e for e in pending + scheduled if e.number in off and e.number != event.number]
        pending = [e for e in events if e.number not in off]
        yield Step(model.now, event, scheduled, cancelled, pending)


def listed(model: Simulation) -> list[Event]:
    """The event list in order of running, with cancelled events that it still holds."""
    return [Event(*entry) for entry in sorted(model._event_list)]


def _not_a_simulation(model: object) -> str:
    if isinstance(model, type):
        return f"pass a model, not its class: {model.__name__}(), with brackets"
    if hasattr(model, "simulation"):
        return f"a {type(model).__name__} holds only parameters: pass its .simulation(...)"
    return f"expected a model that inherits from Simulation, not {type(model).__name__}"
