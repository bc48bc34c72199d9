import heapq
from itertools import permutations

import numpy as np
import pytest

import simlab as sl
from simlab.exercises import check


def on_a_heap(arrivals, services, servers, forget_the_delay=False):
    free = [0] * servers
    for arrival, service in zip(arrivals, services):
        delay = max(0, heapq.heappop(free) - arrival)
        heapq.heappush(free, arrival + service + (0 if forget_the_delay else delay))
        yield delay


def in_an_array_of_ints(arrivals, services, servers):
    free = np.array([0] * servers)
    for arrival, service in zip(arrivals, services):
        start = max(arrival, free.min())
        free[free.argmin()] = start + service
        yield start - arrival


def in_turn(arrivals, services, servers):
    free = [0] * servers
    for i, (arrival, service) in enumerate(zip(arrivals, services)):
        yield max(0, free[i % servers] - arrival)
        free[i % servers] = max(arrival, free[i % servers]) + service


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("fourth_delay", 5 + 2 + 6 - 12, "max with 0"),
        ("fourth_delay", 19 - 12, "time in the system"),
        ("four_at_the_door", sl.lindley([0] * 4, [9, 2, 6, 3]).mean(), "order of arrival"),
        ("four_at_the_door", sl.lindley([0] * 4, [9, 6, 3, 2]).mean(), "longest first"),
        ("four_at_the_door", 2 + 5 + 11, "total"),
        ("four_at_the_door", (2 + 5 + 11 + 20) / 4, "time in the system"),
        ("four_at_the_door", (2 + 5 + 11) / 3, "divide by 4"),
        ("four_at_the_door", (2 + 3 + 6) / 4, "all the services ahead"),
        ("express_lane", lambda c: c.service, "shortest job first"),
        ("express_lane", lambda c: 1 if c.service <= 3 else 0, "lowest rank goes first"),
        ("express_lane", lambda c: 0 if c.service < 3 else 1, "exactly 3"),
        ("express_lane", lambda c: 0 if c.service <= 3 else c.service, "Slow jobs"),
        ("express_lane", lambda c: c.service if c.service <= 3 else 99, "Quick jobs"),
        ("express_lane", lambda c: c.arrival, "quick jobs need a lower rank"),
        ("express_lane", lambda c: (c.service > 3, -c.arrival), "Give one rank"),
        ("express_lane", lambda c: 0 if c.service <= 3 else None, "must return a rank"),
        ("express_lane", lambda c: c.arrival + 10 * (c.service > 3), "1 of them before customer 2"),
        ("express_lane", lambda c: c.number + 1000 * (c.service > 3), "before customer 1200"),
        ("several_servers", in_an_array_of_ints, "lose their fractions"),
        ("several_servers", in_turn, "take turns"),
        ("several_servers", lambda a, s, n: on_a_heap(a, s, n, True), "from its start"),
        ("several_servers", lambda a, s, n: sl.lindley(a, np.array(s) / n), "one fast server"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("fourth_delay", sl.lindley([0, 3, 10, 12], [5, 2, 6, 3])[-1]),
        (
            "four_at_the_door",
            min(sl.lindley([0] * 4, order).mean() for order in permutations([9, 2, 6, 3])),
        ),
        ("express_lane", lambda c: c.service > 3),
        ("express_lane", lambda c: (c.service > 3, c.arrival)),
        ("several_servers", on_a_heap),
        (
            "several_servers",
            lambda a, s, n: sl.Queue.from_trace(a, s, servers=n).run().customers.delay,
        ),
    ],
)
def test_right_answers_in_other_styles_pass(name, answer):
    assert check(name, answer).passed
