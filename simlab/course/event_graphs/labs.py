"""Labs for lesson 5, event graphs."""

import ipywidgets as w
from matplotlib.axes import Axes

import simlab as sl
from simlab.course.event_graphs.cafe_with_events import EventCheckout
from simlab.widgets import Lab, choice, slider


def graph_of_a_run(
    ax: Axes, events: int, patience: float, begin_event: bool, end_event: bool, seed: int
) -> dict:
    checkout = EventCheckout(begin_event, patience or None, 480 if end_event else None, seed)
    graph = sl.event_graph(checkout, events)
    graph.draw(ax)
    return {
        "Clock (min)": checkout.now,
        "Arcs seen": len(graph.arcs) + len(graph.cancelling),
        "Services begun": checkout.delay.count,
        "Customers lost": checkout.lost,
        "Can be merged away": ", ".join(sorted(graph.mergeable)) or "nothing",
        "Must be started": ", ".join(min(group) for group in graph.needs_initial),
    }


def graph_explorer() -> Lab:
    patience = {"unlimited": 0, "1 min": 1, "2 min": 2, "5 min": 5, "10 min": 10}
    return Lab(
        graph_of_a_run,
        title="Graph explorer: the arcs that one run of the checkout takes",
        height=3.3,
        events=slider("Events to run", 1, 300, value=100),
        patience=choice("Patience", patience, 2),
        seed=slider("Seed", 1, 100, value=1),  # of the hundred, the median number lost
        begin_event=w.Checkbox(True, description="Begin is an event of its own", indent=False),
        end_event=w.Checkbox(False, description="An end event at 480 min", indent=False),
    )
