import io
import math
import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image
from scipy.sparse.csgraph import connected_components

import simlab as sl
from simlab.course.event_graphs.cafe_with_events import EventCheckout
from simlab.graphs._layout import Router, place
from tests.support import Shop, lesson_code

PORT = sl.EventGraph(
    timed=[
        ("tanker_arrives", "tanker_arrives"),
        ("dock_opens", "dock_closes"),
        ("dock_closes", "dock_opens"),
        ("start_unloading", "inspection_of_the_hoses"),
    ],
    zero_delay=[
        ("tanker_arrives", "start_unloading"),
        ("dock_opens", "start_unloading"),
        ("tanker_nearly_empty", "start_unloading"),
        ("tank_has_room_again", "start_unloading"),
        ("tank_full", "stop_unloading"),
        ("dock_closes", "stop_unloading"),
    ],
    cancelling=[("stop_unloading", "inspection_of_the_hoses")],
    initial=["tanker_arrives", "end_of_simulation"],
    state_events=[
        "tank_full",
        "tank_has_room_again",
        "tanker_nearly_empty",
        "refinery_shuts_down",
        "refinery_restarts",
    ],
)


def test_the_queue_has_laws_graph():
    graph = sl.event_graph(Shop(seed=1))
    assert graph.arcs == {("arrival",) * 2, ("arrival", "departure"), ("departure",) * 2}
    assert graph.initial == {"arrival"}
    assert graph.needs_initial == [{"arrival"}]
    assert not graph.mergeable and not graph.missing_initial


def test_the_kinds_of_arc_are_told_apart():
    assert repr(sl.event_graph(EventCheckout(True, 2, 480, seed=1))).splitlines() == [
        "Event graph",
        "  initial: arrival, end",
        "  timed: arrival → arrival, arrival → give_up, begin → departure",
        "  zero delay: arrival → begin, departure → begin",
        "  cancelling: begin → give_up",
        "  can be merged away: begin",
        "  must be started: arrival, end",
    ]


def test_only_so_many_events_are_run():
    shop = Shop(seed=1)
    assert ("departure", "departure") not in sl.event_graph(shop, events=1).arcs
    assert shop.delay.count == 1


def test_an_arc_that_is_sometimes_timed_is_timed():
    trace = sl.Queue.from_trace([1, 1, 1, 4], [1, 1, 1, 1])
    graph = sl.event_graph(trace.simulation())
    assert ("arrival", "arrival") in graph.timed - graph.zero_delay


def test_a_state_event_needs_no_initial_event_and_is_never_merged():
    assert PORT.needs_initial == [
        {"dock_closes", "dock_opens"},
        {"end_of_simulation"},
        {"tanker_arrives"},
    ]
    assert PORT.missing_initial == [{"dock_closes", "dock_opens"}]
    assert not sl.EventGraph(zero_delay=[("a", "b")], state_events=["b"]).mergeable


@pytest.mark.parametrize(
    "reason", [{"initial": ["b"]}, {"timed": [("c", "b")]}, {"cancelling": [("c", "b")]}]
)
def test_an_event_that_must_be_on_the_list_is_not_merged(reason):
    assert sl.EventGraph(zero_delay=[("a", "b")]).mergeable == {"b"}
    assert not sl.EventGraph(zero_delay=[("a", "b")], **reason).mergeable


def test_a_cancelling_arc_starts_nothing():
    assert sl.EventGraph(cancelling=[("a", "b")], initial=["a"]).missing_initial == [{"b"}]


@settings(max_examples=60, deadline=None, database=None)
@given(st.sets(st.tuples(*[st.sampled_from("abcdefg")] * 2), min_size=1, max_size=12))
def test_components_agree_with_scipy(arcs):
    names = sorted({name for arc in arcs for name in arc})
    matrix = np.array([[(a, b) in arcs for b in names] for a in names])
    label = dict(zip(names, connected_components(matrix, connection="strong")[1]))
    entered = {label[b] for a, b in arcs if label[a] != label[b]}
    sources = [[n for n in names if label[n] == k] for k in set(label.values()) - entered]
    assert [sorted(group) for group in sl.EventGraph(timed=arcs).needs_initial] == sorted(sources)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"timed": ("ab", "cd")}, "timed must be a list of pairs"),
        ({"zero_delay": [("a", "b", "c")]}, "zero_delay must be a list of pairs"),
        ({"cancelling": 3}, "cancelling must be a list of pairs"),
        ({"initial": "arrival"}, "initial must be a list of names"),
        ({"conditions": {("a", "b"): "idle"}}, "no such arc"),
        ({"timed": [("a", "b")], "conditions": {("a", "b"): True}}, "must be text"),
        ({"conditions": ["idle"]}, "conditions must be a dict"),
    ],
)
def test_a_bad_declaration_is_refused(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sl.EventGraph(**arguments)


def test_a_model_that_has_run_is_refused():
    shop = Shop(seed=1)
    shop.run(until=10)
    with pytest.raises(ValueError, match="already run"):
        sl.event_graph(shop)
    with pytest.raises(TypeError, match="not its class"):
        sl.event_graph(Shop)


def test_twelve_long_names_neither_overlap_nor_leave_the_picture():
    figure = Figure(figsize=(8.4, 6.4))
    FigureCanvasAgg(figure)
    PORT.draw(ax := figure.add_axes((0, 0, 1, 1)))
    figure.canvas.draw()
    assert {text.get_text().replace("\n", "") for text in ax.texts} == PORT.events
    boxes = [text.get_window_extent().padded(6) for text in ax.texts]
    assert len(boxes) == 12
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert {"state event", "cancels", "never started"} < set(ax.get_legend_handles_labels()[1])


def test_no_arc_runs_through_a_node():
    arcs = PORT.arcs | PORT.cancelling
    nodes = place(PORT.events, arcs, PORT.initial, 8.4 + 6.3j)
    router = Router(nodes)
    for arc in sorted(arcs):
        path = router.arc(*arc)
        assert not any(node.covers(path, 0).any() for node in nodes.values()), arc


@pytest.mark.parametrize("names", [[], ["$x^$"], ["a" * 60, "<b>", ""]])
def test_odd_graphs_can_be_drawn(names):
    png, _ = sl.EventGraph(timed=[(a, b) for a in names for b in names])._repr_png_()
    assert np.asarray(Image.open(io.BytesIO(png)).convert("L")).min() < 100


def test_a_long_condition_stays_inside_the_picture():
    text = "if " + "the server is idle and " * 12
    graph = sl.EventGraph(timed=[("a", "b")], conditions={("a", "b"): text})
    figure = Figure(figsize=(8.4, 3))
    graph.draw(ax := figure.add_axes((0, 0, 1, 1)))
    [note] = [label for label in ax.texts if "server" in label.get_text()]
    assert note.get_text().split() == ["1:", *text.split()]
    assert note.get_window_extent().x1 < figure.bbox.x1


def test_matplotlib_is_loaded_only_for_drawing():
    code = "import simlab, sys; repr(simlab.EventGraph()); sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_lessons_impatient_customers_are_lost_as_theory_says():
    """Barrer's formula for M/M/1 with a fixed limit on the delay."""
    load, fade = 0.7, math.exp(-(1 / 0.7 - 1) * 2)
    theory = (1 - load) * load * fade / (1 - load**2 * fade)
    lesson = lesson_code("05", "class Checkout", "class ImpatientCheckout")
    tills = [
        lesson["ImpatientCheckout"](minutes=48_000, seed=2),
        EventCheckout(True, 2, 48_000, seed=2),
        EventCheckout(False, 2, 48_000, seed=2),
    ]
    for till in tills:
        till.run()
        assert till.lost / (till.lost + till.delay.count) == pytest.approx(theory, abs=0.008)
    assert len({(till.lost, till.delay.total) for till in tills}) == 1


def test_the_inventory_has_laws_graph():
    graph = sl.event_graph(sl.Inventory(20, 40).simulation(seed=1))
    assert len(graph.events) == 4 and len(graph.arcs) == 3
    assert len(graph.initial) == 3 and set().union(*graph.needs_initial) == graph.initial


def test_the_oil_terminals_crossings_are_seen_as_state_events():
    graph = sl.event_graph(sl.OilTerminal(arrivals=[2, 5, 9, 88]).simulation(until=120))
    assert len(graph.state_events) == 5
    assert not graph.state_events & (graph.initial | {target for _, target in graph.arcs})
    assert not graph.missing_initial
