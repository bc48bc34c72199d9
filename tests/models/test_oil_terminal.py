import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import simlab as sl

pytestmark = pytest.mark.filterwarnings("error")

STATE_EVENTS = {
    "tanker_leaves": [17.4, 34.8, 58.6, 105.4],
    "tank_full": [40.0],
    "unloading_resumes": [46.4],
    "refinery_stops": [83.6, 114.4],
    "refinery_restarts": [91.6],
}


def times(run, event):
    return list(run.events.time[run.events.event == event])


def test_the_known_example():
    run = sl.OilTerminal(arrivals=[2, 5, 9, 88]).run(until=120)
    for event, known in STATE_EVENTS.items():
        assert times(run, event) == pytest.approx(known, abs=1e-6)
    assert set(run.events.event[run.events.state_event]) == set(STATE_EVENTS)
    assert list(run.summary[:4]) == pytest.approx([570_000, 665_000, 5000, 13.6], abs=1e-6)
    in_port = (sum(STATE_EVENTS["tanker_leaves"]) - (2 + 5 + 9 + 88)) / 4
    assert list(run.summary[4:]) == pytest.approx([2, 4, 4, 0, in_port])


def amounts(low, high):
    """Round numbers, which make events coincide, and any others."""
    return st.integers(low, high) | st.floats(low, high)


@st.composite
def terminals(draw):
    capacity, opens = 10_000 * draw(amounts(5, 40)), draw(amounts(0, 12))
    return sl.OilTerminal(
        arrivals=sorted(draw(st.lists(amounts(0, 120), max_size=10))),
        tank_capacity=capacity,
        tanker_capacity=10_000 * draw(amounts(1, 30)),
        unload_rate=2500 * draw(amounts(1, 12)),
        refinery_rate=2500 * draw(amounts(1, 6)),
        initial_level=min(capacity, 5000 * draw(amounts(0, 50))),
        stop_level=draw(st.sampled_from([0, 5000])),
        leave_share=draw(st.sampled_from([0, 0.05])),
        opens=opens,
        closes=draw(st.just(24) | amounts(13, 24)),
    )


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(terminals())
def test_oil_is_conserved_within_bounds_and_within_hours(terminal):
    run = terminal.run(until=120)
    path, summary = run.path, run.summary
    assert np.allclose(terminal.initial_level + path.unloaded - path.refined, path.level, 0, 1e-4)
    from_ships = summary.served * (1 - terminal.leave_share) * terminal.tanker_capacity
    from_ships += terminal.tanker_capacity - path.cargo.iloc[-1] if summary.present else 0
    assert summary.unloaded == pytest.approx(from_ships, abs=1e-4)
    hours_on = 120 - summary.refinery_off_time
    assert summary.refined == pytest.approx(terminal.refinery_rate * hours_on, abs=1e-4)
    assert summary.arrived == len(terminal.arrivals)

    assert path.level.min() >= min(terminal.stop_level, terminal.initial_level)
    assert path.level.max() <= terminal.tank_capacity

    days, hour = np.divmod(path.time, 24)
    open_hours = days * (terminal.closes - terminal.opens) + hour.clip(
        terminal.opens, terminal.closes
    )
    assert (np.diff(path.unloaded) <= terminal.unload_rate * np.diff(open_hours) + 1e-4).all()


def test_a_tanker_that_empties_as_the_tank_fills_and_the_dock_closes():
    terminal = sl.OilTerminal([0], 175_000, 225_000, leave_share=0)  # 18 hours, from 62,500
    events = terminal.run(until=25).events.query("time == 24")
    assert list(events.event) == ["tank_full", "tanker_leaves", "dock_closes"]


def test_the_refinery_starts_off_if_the_tank_starts_low():
    run = sl.OilTerminal([0], initial_level=0).run(until=12)
    assert times(run, "refinery_restarts") == [pytest.approx(6 + 50_000 / 12_500)]
    assert run.summary.refinery_off_time == pytest.approx(10)


def test_the_tank_does_not_change_the_arrivals():
    gaps = sl.Exponential(mean=24).sample(100, seed=1, stream="arrivals")
    for capacity in 100_000, 900_000:
        run = sl.OilTerminal(tank_capacity=capacity).run(seed=1)
        assert times(run, "tanker_arrives") == pytest.approx([t for t in gaps.cumsum() if t <= 720])


def test_the_event_graph():
    graph = sl.event_graph(sl.OilTerminal([2, 5, 9, 88]).simulation(until=120))
    assert graph.state_events == set(STATE_EVENTS)
    assert graph.initial == {"tanker_arrives", "dock_opens", "end"}
    assert not graph.missing_initial


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"arrivals": [5, 2]}, "out of order at tanker 2"),
        ({"arrivals": [-1]}, "arrival of tanker 1"),
        ({"arrivals": sl.Exponential(24)}, "give interarrival"),
        ({"interarrival": 24}, "must be a distribution"),
        ({"interarrival": sl.Constant(0)}, "interarrival is always 0"),
        ({"tank_capacity": 80_000}, "initial_level .* above tank_capacity"),
        ({"restart_level": 300_000}, "restart_level .* above tank_capacity"),
        ({"stop_level": 50_000}, "must be below restart_level"),
        ({"resume_share": 0.01}, "below resume_share"),
        ({"resume_share": 1}, "less than 1"),
        ({"unload_rate": 0}, "unload_rate"),
        ({"opens": 20, "closes": 4}, "before closes"),
    ],
)
def test_bad_input_names_its_cause(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sl.OilTerminal(**options)


def test_a_run_with_no_events_has_an_empty_table_that_can_be_filtered():
    events = sl.OilTerminal([]).run(until=1).events
    assert list(events[events.state_event].time) == []
