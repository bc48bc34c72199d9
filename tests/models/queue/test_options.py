"""Disciplines, classes and lost customers: by hand, and as properties of every run."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import simlab as sl
from simlab.engine._trace import trace

# Leemis and Park's ten jobs.
ARRIVALS = [15, 47, 71, 111, 123, 152, 166, 226, 310, 320]
SERVICES = [43, 36, 34, 30, 38, 40, 31, 29, 36, 30]


def customers(arrivals, services, **options):
    return sl.Queue.from_trace(arrivals, services, **options).run().customers


@pytest.mark.parametrize(
    ("discipline", "delays"),
    [
        ("fifo", [0, 11, 23, 17, 35, 44, 70, 41, 0, 26]),
        ("lifo", [0, 11, 23, 155, 5, 14, 40, 11, 0, 26]),
        ("sjf", [0, 11, 23, 17, 35, 104, 30, 1, 0, 26]),
        (lambda customer: -customer.arrival, [0, 11, 23, 155, 5, 14, 40, 11, 0, 26]),
    ],
)
def test_the_ten_jobs_under_each_discipline(discipline, delays):
    assert customers(ARRIVALS, SERVICES, discipline=discipline).delay.tolist() == delays


def test_random_order_is_a_fresh_lottery_each_time():
    # One of customers 2 and 3 loses the draw at time 10, and then meets 4 in the draw at 20.
    # A fresh draw gives 4 an even chance. Ranks fixed on arrival would give it two in three.
    queue = sl.Queue.from_trace([0, 1, 2, 15], [10] * 4, discipline="random")
    wins = 0
    for seed in range(600):
        model = queue.simulation(seed=seed)
        model.run(until=21)
        wins += model.in_service[0].number == 4
    assert wins / 600 == pytest.approx(0.5, abs=0.07)


def test_customers_are_the_same_in_every_design():
    designs = [
        {"discipline": "random"},
        {"discipline": "sjf", "preemptive": True},
        {"capacity": 2, "patience": sl.Exponential(1), "balking": lambda waiting: 0.3},
        {"discipline": "priority", "priority": sl.Discrete([1, 2], [0.5, 0.5]), "servers": 2},
    ]
    plain = sl.Queue().run(until=200, seed=4).customers[["arrival", "service"]]
    for design in designs:
        assert sl.Queue(**design).run(until=200, seed=4).customers[plain.columns].equals(plain)


def test_an_interrupted_service_resumes_ahead_of_its_class():
    options = {"discipline": "priority", "priority": [2, 2, 1]}
    polite = customers([0, 1, 2], [5, 1, 2], **options)
    assert polite.departure.tolist() == [5, 8, 7]
    rude = customers([0, 1, 2], [5, 1, 2], preemptive=True, **options)
    assert rude.departure.tolist() == [7, 8, 4]
    assert rude.delay.tolist() == [2, 6, 0]


def test_shortest_job_interrupts_by_the_time_that_remains():
    table = customers([0, 1, 8], [5, 2, 1], discipline="sjf", preemptive=True)
    assert table.departure.tolist() == [7, 3, 9]
    assert customers([0, 4], [5, 2], discipline="sjf", preemptive=True).delay.tolist() == [0, 1]


def test_three_ways_to_lose_a_customer():
    day = [0, 1, 2, 3], [4, 4, 4, 4]
    assert customers(*day, capacity=2).outcome.tolist() == ["served"] * 2 + ["blocked"] * 2
    balking = customers(*day, balking=lambda waiting: waiting >= 2)
    assert balking.outcome.tolist() == ["served"] * 3 + ["balked"]
    reneging = customers(*day, patience=[0, 2, 2, 4])
    assert reneging.outcome.tolist() == ["served", "reneged", "served", "reneged"]
    assert reneging.departure.tolist() == [4, 3, 8, 7]
    assert reneging.delay.isna().tolist() == [False, True, False, True]


def test_an_empty_trace_and_services_of_no_length():
    empty = sl.Queue.from_trace([], [], servers=2, capacity=3).run()
    assert empty.summary.arrived == len(empty.customers) == 0
    assert np.isnan(empty.summary.mean_delay)
    instant = sl.Queue.from_trace([1, 1, 1], [0, 0, 0], capacity=1).run()
    assert instant.summary[["served", "max_delay", "utilization"]].tolist() == [3, 0, 0]
    assert instant.path.in_system.tolist() == [0, 1, 0, 1, 0, 1, 0, 0]


@st.composite
def queues(draw):
    n = draw(st.integers(0, 25))
    times = st.lists(st.integers(0, 12).map(lambda x: x / 10), min_size=n, max_size=n)
    servers = draw(st.integers(1, 3))
    discipline = draw(st.sampled_from(["fifo", "lifo", "random", "sjf", "priority"]))
    return sl.Queue.from_trace(
        np.cumsum(draw(times)) / 3,
        draw(times),
        servers=servers,
        discipline=discipline,
        capacity=draw(st.none() | st.integers(servers, servers + 3)),
        priority=draw(times) if discipline == "priority" else None,
        preemptive=discipline not in ("fifo", "random") and draw(st.booleans()),
        balking=draw(st.sampled_from([None, lambda waiting: waiting / (waiting + 1)])),
        patience=draw(st.none() | times | st.just(sl.Exponential(0.5))),
    )


@settings(max_examples=250)
@given(queues(), st.sampled_from([{}, {"until": 1.5}, {"close_at": 1.5}]))
def test_nobody_is_lost_track_of_or_counted_twice(queue, rule):
    run = queue.run(seed=1, **rule)
    summary, table = run.summary, run.customers
    due = np.array(queue.interarrival.values) <= (1.5 + 1e-9 if rule else np.inf)
    assert summary.arrived == len(table) == due.sum()
    assert summary.arrived == summary.served + summary.lost + summary.present
    assert summary.present == table.outcome.isin(["waiting", "in service"]).sum()
    assert summary.present == 0 or "until" in rule
    served = table[table.outcome == "served"]
    assert np.allclose(served.arrival + served.delay + served.service, served.departure)
    assert (served.delay >= 0).all()

    # The path is worked out from the table. It must be what the live model went through.
    model = queue.simulation(seed=1, **rule)
    live = {step.time: (len(model.line), len(model.in_service)) for step in trace(model)}
    for time, (waiting, busy) in live.items():
        row = run.path[run.path.time <= time].iloc[-1]
        assert (row.in_queue, row.in_system) == (waiting, waiting + busy)
    assert run.path.in_system.max() <= (queue.capacity or np.inf)
    if summary.end_time and not summary.present:
        busy_time = summary.utilization * queue.servers * summary.end_time
        assert busy_time == pytest.approx(served.service.sum())


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"discipline": "FCFS"}, "one of 'fifo'"),
        ({"discipline": "priority"}, "needs classes"),
        ({"discipline": lambda customer: None}, "must return a rank"),
        ({"preemptive": True}, "another discipline"),
        ({"servers": 3, "capacity": 2}, "counts those in service"),
        ({"balking": 3}, "function of the number waiting"),
        ({"balking": lambda waiting: 2}, "probability from 0 to 1"),
        ({"patience": 5}, "patience must be a distribution"),
        ({"patience": sl.Uniform(-1, 1)}, "negative"),
        ({"priority": [1, 2]}, "priority must be a distribution"),
        ({"priority": sl.Discrete(["a", "b"], [0.5, 0.5])}, "must be a number"),
        ({"service": {1: sl.Constant(1)}}, "needs priority"),
        ({"service": {1: sl.Constant(1)}, "priority": sl.Constant(2)}, "class 2"),
        ({"interarrival": sl.Constant(0)}, "clock would never move"),
    ],
)
def test_bad_options_are_refused_by_name(options, words):
    with pytest.raises((ValueError, TypeError), match=words):
        sl.Queue(**options).run(until=100, seed=1)


def test_recorded_options_must_fit_the_trace():
    with pytest.raises(ValueError, match="2 arrivals but 1 values of patience"):
        sl.Queue.from_trace([0, 1], [1, 1], patience=[1])
    with pytest.raises(ValueError, match="priority of customer 2"):
        sl.Queue.from_trace([0, 1], [1, 1], priority=[1, np.nan])
