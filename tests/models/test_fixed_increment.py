"""The ticking clock in the library, and both clocks as lesson 3 writes them out."""

import math

import numpy as np
import pytest
from hypothesis import given, strategies as st

import simlab as sl
from tests.support import lesson_code

ARRIVAL_NUMBERS = [0.096, 0.569, 0.764, 0.492, 0.950, 0.610, 0.145, 0.484, 0.350, 0.430]
DEPARTURE_NUMBERS = [0.665, 0.842, 0.224, 0.552, 0.590, 0.041]


@pytest.fixture(scope="module")
def lesson():
    return lesson_code("03", "import math", "def fixed_increment", "def exponential")


def test_the_lesson_uses_the_books_numbers(lesson):
    assert lesson["arrival_numbers"] == ARRIVAL_NUMBERS
    assert lesson["departure_numbers"] == DEPARTURE_NUMBERS


def test_hillier_and_liebermans_fixed_increment_table(lesson):
    arrivals, departures = iter(ARRIVAL_NUMBERS), iter(DEPARTURE_NUMBERS)
    rows = list(lesson["fixed_increment"](6, 60, arrivals, departures))
    assert [row[-1] for row in rows] == [1, 1, 1, 0, 0, 0, 1, 1, 1, 0]
    assert [*arrivals, *departures] == []


def test_hillier_and_liebermans_next_event_table(lesson):
    rows = list(lesson["next_event"](48, iter(ARRIVAL_NUMBERS), iter(DEPARTURE_NUMBERS)))
    times = [2.019, 15.142, 18.852, 40.994, 47.730]
    assert [row[0] for row in rows] == pytest.approx(times, abs=0.001)
    assert [row[1] for row in rows] == ["arrival", "departure"] * 2 + ["arrival"]


def test_the_lessons_next_event_clock_matches_the_engine_with_a_line(lesson):
    streams = [iter(sl.Uniform(0, 1).sample(500, 1, name)) for name in ("arrivals", "service")]
    rows = list(lesson["next_event"](3000, *streams))
    path = sl.Queue(sl.Exponential(20), sl.Exponential(12)).run(until=3000, seed=1).path[1:-1]
    assert path.in_system.max() > 2
    assert [row[0] for row in rows] == pytest.approx(list(path.time))
    assert [row[2] for row in rows] == list(path.in_system)


def test_a_case_by_hand():
    # Both early arrivals are seen at 5. Services of 6 and 1 last 10 and 5. The third is unfinished.
    run = sl.fixed_increment([1, 4, 19, 26], [6, 1, 30, 1], step=5, until=27)
    assert list(run.customers.arrival) == [5, 5, 20]
    assert list(run.customers.departure) == pytest.approx([15, 20, math.nan], nan_ok=True)
    assert list(run.path.in_system) == [0, 2, 2, 1, 1, 1]
    expected = {"mean_in_system": 32 / 27, "ticks": 5, "empty_ticks": 2, "tied_ticks": 2}
    assert run.summary.to_dict() == pytest.approx(expected)


@given(
    st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=1, max_size=12),
    st.integers(1, 6),
)
def test_ticking_is_the_next_event_queue_on_times_rounded_up(customers, step):
    gaps, services = np.array(customers).T
    arrivals = np.cumsum(gaps)
    rounded = [step * -(-times // step) for times in (arrivals, services)]
    peer = sl.Queue.from_trace(*rounded).run(until=300)
    run = sl.fixed_increment(arrivals, services, step, until=300)
    assert list(run.customers.departure) == list(peer.customers.departure)
    assert run.summary.mean_in_system == pytest.approx(peer.summary.mean_in_system)


def test_decimal_times_on_ticks_are_not_put_off():
    run = sl.fixed_increment([0.1 + 0.2], [0.4], step=0.1, until=0.7)
    assert list(run.customers.iloc[0]) == pytest.approx([0.3, 0.7])


def test_no_customers():
    assert list(sl.fixed_increment([], [], step=1, until=5).summary) == [0, 5, 5, 0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"step": 0}, "step must be greater than 0"),
        ({"step": 1e-9}, "lengthen its step"),
        ({"until": math.inf}, "until must be a finite"),
        ({"arrivals": [2, 1]}, "out of order at customer 2"),
        ({"arrivals": [1]}, "1 arrivals but 2 services"),
        ({"arrivals": sl.Exponential(1)}, "arrivals must be a list of times"),
        ({"services": [1, -1]}, "item 2 of services must be 0 or more"),
        ({"services": [math.nan, 1]}, "item 1 of services must be a finite"),
    ],
)
def test_bad_input_is_refused_by_name(change, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sl.fixed_increment(
            **{"arrivals": [1, 2], "services": [1, 1], "step": 1, "until": 9} | change
        )
