"""What lesson 5 says in words, on a hundred seeds."""

import math
from statistics import mean, median, stdev

import pytest

import simlab as sl
from simlab import labs
from simlab.course.event_graphs.cafe_with_events import EventCheckout
from simlab.engine._trace import trace
from tests.support import lesson_code, printed

SEEDS = range(1, 101)


@pytest.fixture(scope="module")
def lesson():
    return lesson_code("05", "class Checkout", "class ImpatientCheckout", "class WatchedCheckout")


def explore(seed, events=100, patience=2, begin_event=True):
    till = EventCheckout(begin_event, patience, None, seed)
    return sl.event_graph(till, events), till.lost


def test_the_explorer_opens_on_the_median_number_lost():
    lost = {seed: explore(seed)[1] for seed in SEEDS}
    assert lost[labs.graph_explorer().controls["seed"].value] == median(lost.values())


def test_give_up_is_drawn_though_nobody_gives_up():
    graphs, lost = zip(*(explore(seed, 300, patience=10) for seed in SEEDS))
    assert all("give_up" in graph.events for graph in graphs)
    assert lost[0] == 0 and lost.count(0) == 92


def test_after_merging_only_a_departure_cancels():
    for seed in SEEDS:
        assert explore(seed, begin_event=False)[0].cancelling == {("departure", "give_up")}


def test_the_first_cancelling_completes_the_graph():
    needed = []
    for seed in SEEDS:
        steps = enumerate(trace(EventCheckout(True, 2, None, seed)))
        needed.append(events := next(number for number, step in steps if step.cancelled))
        graph, _ = explore(seed, events)
        assert len(graph.arcs) + len(graph.cancelling) == 6
    assert (needed[0], min(needed), median(needed), max(needed)) == (5, 5, 8, 31)


def test_a_short_run_seldom_calls_the_manager(lesson):
    def events_until_called(seed):
        till = lesson["WatchedCheckout"](seed)
        return next(
            (n for n in range(1, 20_001) if till.step() and len(till.queue) == 15), math.inf
        )

    needed = {seed: events_until_called(seed) for seed in SEEDS}
    assert sum(n <= 1000 for n in needed.values()) == 11
    assert sum(n > 20_000 for n in needed.values()) == 3
    assert needed[3] in sorted(needed.values())[49:51]


@pytest.mark.parametrize("patience, said", [(1.5, 71), (2, 55), (2.5, 42)])
def test_the_days_losses_are_those_of_the_formula(lesson, patience, said):
    load, tail = 0.7, math.exp(-(1 / 0.7 - 1) * patience)
    theory = 480 * (1 - load) * load * tail / (1 - load**2 * tail)  # M/M/1 with a fixed patience
    days = [lesson["ImpatientCheckout"](patience, seed=seed) for seed in SEEDS]
    for day in days:
        day.run()
    lost = [day.lost for day in days]
    assert round(mean(lost)) == said and abs(mean(lost) - theory) < 2 * stdev(lost) / 10


def test_with_exponential_patience_one_in_five_is_lost():
    weights = [1.0]
    for waiting in range(40):  # the balance equations, with arrivals at rate 1
        weights.append(weights[-1] / (1 / 0.7 + waiting / 2))
    served = (1 - 1 / sum(weights)) / 0.7
    assert 1 - served == printed("0.20")
