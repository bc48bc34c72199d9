"""The single-server queue, against the books and against theory."""

import math
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given, strategies as st

import simlab as sl
from simlab.course.event_scheduling.single_server import Desk
from tests.support import Shop, lesson_code, printed

LAW = [0.4, 1.2, 0.5, 1.7, 0.2, 1.6, 0.2, 1.4, 1.9], [2.0, 0.7, 0.2, 1.1, 3.7, 0.6]
BANKS = [0, 4, 8, 10, 17, 18, 19, 20, 27, 29], [5, 5, 1, 3, 2, 1, 4, 7, 3, 1]
LEEMIS = [15, 47, 71, 111, 123, 152, 166, 226, 310, 320], [43, 36, 34, 30, 38, 40, 31, 29, 36, 30]


def test_laws_hand_example():
    queue = sl.Queue.from_trace(accumulate(LAW[0]), LAW[1] + [9, 9, 9])
    run = queue.run(delays=6)
    assert run.summary.end_time == printed("8.6")
    assert run.summary.mean_delay == printed("0.95")
    assert run.summary.mean_in_queue == printed("1.15")
    assert run.summary.utilization == printed("0.90")
    spent = np.bincount(run.path.in_queue[:-1], weights=np.diff(run.path.time))
    assert spent == pytest.approx([3.2, 2.3, 1.7, 1.4])
    assert list(run.customers.outcome) == ["served"] * 5 + ["in service", "waiting", "waiting"]


def test_laws_hand_example_in_the_stepper():
    desk = Desk(*LAW, delays=6)
    for _ in range(13):
        assert not desk._stopped
        desk.step()
    assert desk._stopped
    counters = desk.now, desk.delay.total, desk.in_queue.area, desk.busy.area
    assert counters == pytest.approx((8.6, 5.7, 9.9, 7.7))


def test_bankss_table():
    desk, rows = Desk(np.diff(BANKS[0], prepend=0), BANKS[1]), []
    for _ in range(5):
        desk.step()
        area = desk.busy.area + desk.in_queue.area
        rows.append((desk.now, len(desk.queue), desk.busy.level, desk.busy.area, area))
    assert rows == [
        (0, 0, 1, 0, 0), (4, 1, 1, 4, 4), (5, 0, 1, 5, 6), (8, 1, 1, 8, 9), (10, 0, 1, 10, 13)
    ]  # fmt: skip


def test_bankss_delays_with_the_departure_first_at_a_tie():
    run = sl.Queue.from_trace(*BANKS).run()
    assert list(run.customers.delay) == [0, 1, 2, 1, 0, 1, 1, 4, 4, 5]
    assert run.summary.end_time == 35
    assert list(run.path.query("time == 10").in_queue) == [0, 1]


def test_leemis_and_parks_ten_jobs():
    run = sl.Queue.from_trace(*LEEMIS).run()
    assert list(run.customers.delay) == [0, 11, 23, 17, 35, 44, 70, 41, 0, 26]
    book = {
        "mean_delay": "26.7",
        "mean_time_in_system": "61.4",
        "end_time": "376",
        "mean_in_system": "1.633",
        "mean_in_queue": "0.710",
        "utilization": "0.923",
    }
    assert dict(run.summary[list(book)]) == {name: printed(text) for name, text in book.items()}
    assert (run.summary.max_delay, run.summary.share_delayed) == (70, 0.8)


@pytest.mark.parametrize(
    ("delays", "until", "book"),
    [
        (1000, None, "0.430 0.418 0.460 1027.915 1000"),
        (None, 480, "0.399 0.394 0.464 480.000 475"),
    ],
)
def test_the_published_runs_with_the_lessons_shop(delays, until, book):
    shop = lesson_code("07", "class Shop")["Shop"](delays, sl.Lehmer.law_kelton(stream=1))
    shop.run(until)
    figures = [shop.delay.mean, shop.in_queue.mean, shop.busy.mean, shop.now, shop.delay.count]
    assert figures == [printed(text) for text in book.split()]


def test_shop_and_queue_agree_on_one_seed():
    shop = Shop(0.8, seed=5)
    shop.run(until=2000)
    summary = sl.Queue(service=sl.Exponential(0.8)).run(until=2000, seed=5).summary
    assert summary.mean_delay == pytest.approx(shop.delay.mean)
    assert summary.mean_in_queue == pytest.approx(shop.in_queue.mean)


@pytest.mark.parametrize(
    ("service", "delay"),  # by hand: E[S²] / (2 (1 − ρ)), at one arrival a minute
    [
        (sl.Exponential(0.5), 0.5),
        (sl.Exponential(0.8), 3.2),
        (sl.Constant(0.8), 1.6),
        (sl.Uniform(0, 1), 1 / 3),
        (sl.Gamma(0.5, sd=1), 1.25),
    ],
)
def test_long_runs_agree_with_theory(service, delay):
    theory = sl.mg1(1, service)
    assert theory.mean_delay == pytest.approx(delay)
    queue = sl.Queue(sl.Exponential(1), service)
    runs = [queue.run(until=20_500, warm_up=500, seed=seed).summary for seed in range(16)]
    runs = np.array([run[theory.index] for run in runs])
    error = runs.std(axis=0, ddof=1) / 4
    assert (abs(runs.mean(axis=0) - theory) < 4 * error).all()
    assert (error < 0.04 * theory).all()


def test_an_overloaded_queue_has_no_steady_state():
    assert sl.mm1(1, 1).mean_delay == sl.mm1(1, 2).mean_in_system == math.inf
    assert sl.mm1(1, 2).utilization == 1


def test_the_three_stopping_rules():
    queue = sl.Queue.from_trace([1, 2, 3, 9], [4, 4, 4, 4])
    columns = ["arrived", "served", "present", "end_time"]
    assert list(queue.run(until=5).summary[columns]) == [3, 1, 2, 5]
    assert list(queue.run(until=30).summary[columns]) == [4, 4, 0, 30]
    assert list(queue.run(delays=3).summary[columns]) == [3, 2, 1, 9]
    assert list(queue.run(close_at=3).summary[columns]) == [3, 3, 0, 13]
    assert list(queue.run(close_at=20).summary[columns]) == [4, 4, 0, 20]


def test_a_warm_up_clears_sums_and_keeps_levels():
    # Services start at 1, 5 and 9. From 4 to 13 the line holds 2 for one minute, then 1 for four.
    queue = sl.Queue.from_trace([1, 2, 3], [4, 4, 4])
    summary = queue.run(warm_up=4).summary
    assert summary.mean_delay == (3 + 6) / 2
    assert summary.mean_in_queue == pytest.approx(6 / 9)
    assert summary.utilization == pytest.approx(1)
    assert queue.run(warm_up=4, delays=1).summary.end_time == 5


queues = st.builds(
    sl.Queue,
    st.sampled_from([sl.Exponential(1), sl.Constant(1), sl.Discrete([0, 2], [0.5, 0.5])]),
    st.builds(sl.Exponential, st.floats(0.01, 3)) | st.builds(sl.Constant, st.integers(0, 3)),
    st.integers(1, 3),
)
rules = st.dictionaries(
    st.sampled_from(["until", "delays", "close_at"]), st.integers(2, 80), min_size=1, max_size=1
)


@given(queues, rules, st.integers(0, 10**6))
def test_littles_law_and_that_nobody_goes_missing(queue, rule, seed):
    run = queue.run(**rule, seed=seed)
    summary, customers, end = run.summary, run.customers, run.summary.end_time
    assert summary.arrived == len(customers) == summary.served + summary.lost + summary.present
    assert summary.present == customers.departure.isna().sum() == run.path.in_system.iloc[-1]
    if end > 0:
        waited = customers.delay.fillna(end - customers.arrival).sum()
        stayed = (customers.departure.fillna(end) - customers.arrival).sum()
        assert summary.mean_in_queue * end == pytest.approx(waited, abs=1e-9)
        assert summary.mean_in_system * end == pytest.approx(stayed, abs=1e-9)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: sl.Queue().run(), "one stopping rule"),
        (lambda: sl.Queue().run(until=5, delays=5), "one stopping rule"),
        (lambda: sl.Queue().run(until=-1), "until"),
        (lambda: sl.Queue().run(delays=2.5), "delays"),
        (lambda: sl.Queue().run(until=5, warm_up=5), "warm_up"),
        (lambda: sl.Queue(servers=0), "servers"),
        (lambda: sl.Queue(1.0, 0.5), "interarrival must be a distribution"),
        (lambda: sl.Queue(service=sl.Uniform(-1, 1)), "service can give negative"),
        (lambda: sl.Queue.from_trace([1, 2], [1]), "2 arrivals but 1"),
        (lambda: sl.Queue.from_trace([2, 1], [1, 1]), "out of order at customer 2"),
        (lambda: sl.Queue.from_trace([1], [math.nan]), "service of customer 1"),
        (lambda: sl.Queue.from_trace([1], [1]).run(delays=2), "gives only 1"),
    ],
)
def test_bad_input_is_refused_by_name(attempt, message):
    with pytest.raises((ValueError, TypeError), match=message):
        attempt()
