"""Event graphs: which event schedules which, as typed in or as found from a run."""

from itertools import islice
from typing import TYPE_CHECKING

from simlab import _checks
from simlab._still import shown_as
from simlab.engine._trace import trace
from simlab.engine.event import Event
from simlab.engine.simulation import Simulation
from simlab.graphs._rules import Graph

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class EventGraph(Graph):
    """Events by name, and arcs as (source, target) pairs. It draws itself in a notebook.

    `initial` events are scheduled before the run. `state_events` are set off by a crossing, so
    nothing has to schedule them. `conditions` maps an arc to the words that say when it is taken.
    """

    def draw(self, ax: "Axes") -> None:
        """Draw on matplotlib axes about 8 inches wide. Each kind of arc has a legend label."""
        from simlab.graphs._drawing import draw

        draw(self, ax)

    def _repr_png_(self) -> tuple[bytes, dict[str, object]]:
        from simlab.graphs._drawing import png

        return png(self), shown_as(f"An event graph of {', '.join(sorted(self.events))}.")


def event_graph(model: Simulation, events: int = 1000) -> EventGraph:
    """Run a new model for at most so many events, and return the arcs that the run took.

    An arc counts as zero-delay only if its delay was zero every time.
    """
    _checks.whole("events", events)
    steps = trace(model)
    initial = {event.name for event in _by_the_clock(next(steps).pending)}
    if model._scheduled > len(model._event_list) + model._swept:
        raise ValueError(
            "this model has already run, so its initial events are gone. "
            "Make a new one for event_graph."
        )
    timed, zero_delay, cancelling, state_events = set(), set(), set(), set()
    for step in islice(steps, events):
        assert step.event is not None
        source = step.event.name
        if step.event.is_state_event:
            state_events.add(source)
        for event in _by_the_clock(step.scheduled):
            if event.time > step.time:
                timed.add((source, event.name))
            else:
                zero_delay.add((source, event.name))
        cancelling |= {(source, event.name) for event in _by_the_clock(step.cancelled)}
    return EventGraph(
        timed=timed,
        zero_delay=zero_delay - timed,
        cancelling=cancelling,
        initial=initial,
        state_events=state_events,
    )


def _by_the_clock(events: list[Event]) -> list[Event]:
    return [event for event in events if not event.is_state_event]
