"""What lesson 6 says in words, on a hundred seeds."""

from itertools import islice

import numpy as np
import pytest

from simlab import labs
from simlab.course.processes.cafe_with_processes import ProcessCheckout
from simlab.engine._trace import trace
from tests.support import lesson_code, printed

SEEDS = range(1, 101)


@pytest.fixture(scope="module")
def lesson():
    return lesson_code("06", "class ProcessCheckout", "class EventCheckout", "class Kitchen")


def ran(model, until):
    model.run(until)
    return model


def times(seed, servers=1, mean_service=0.7):
    return np.transpose(ran(ProcessCheckout(15, mean_service, servers, seed), None).times)


def mean_delay(seed, servers=1):
    arrived, started, _ = times(seed, servers)
    return np.mean(started - arrived)


def test_the_views_agree_on_every_seed_and_the_day_shown_is_in_the_middle(lesson):
    means = []
    for seed in SEEDS:
        delays = ran(lesson["ProcessCheckout"](seed=seed), 480).delays
        assert delays == ran(lesson["EventCheckout"](seed=seed), 480).delays
        means.append(np.mean(delays))
    assert np.mean(lesson["processes"].delays) in sorted(means)[49:51]
    assert (min(means), max(means)) == (printed("0.8"), printed("2.7"))


def test_the_events_that_the_stepper_is_said_to_show(lesson):
    till = lesson["ProcessCheckout"](seed=91)
    seen = [
        (repr(step.event.handler), repr(till.server.line), step.time)
        for step in islice(trace(till), 1, 13)
    ]
    assert [n for n, (who, *_) in enumerate(seen, 1) if who == "customer(1)"] == [3, 4, 5]
    assert seen[9][:2] == ("customer(3)", "[customer(3)]")
    assert seen[10:] == [(f"customer({n})", "[]", printed("1.98")) for n in (2, 3)]


def test_the_timeline_opens_on_the_median_delay_and_shows_what_is_said():
    seed = labs.customer_timeline().controls["seed"].value
    assert seed in sorted(SEEDS, key=mean_delay)[49:51]
    assert (mean_delay(seed), mean_delay(seed, 2)) == (printed("0.67"), printed("0.04"))
    arrived, started, _ = times(seed)
    assert max(sum((arrived <= t) & (t < started)) for t in np.linspace(6, 9, 31)) == 2
    *_, left = times(seed, 2, 1.4)
    assert left[1] < left[0] and left[4] < left[3]


def test_a_second_server_saves_much_more_than_half():
    ratios = np.array([mean_delay(seed, 2) / mean_delay(seed) for seed in SEEDS])
    assert ratios.max() < 0.5 and sum(ratios < 0.25) == 98


@pytest.mark.filterwarnings("ignore:deadlock")
def test_every_kitchen_deadlocks_unless_the_cooks_keep_one_order(lesson):
    dishes, stuck_at = {}, []
    for seed in SEEDS:
        kitchen = ran(lesson["Kitchen"](False, seed), 48_000)
        waits = kitchen.who_waits()
        assert list(waits.holds.sort_values()) == ["burner", "pan"]
        dishes[seed] = kitchen.dishes
        stuck_at.append(waits.since.max())
        assert ran(lesson["Kitchen"](True, seed), 2000).step()
    assert dishes[92] == np.median(list(dishes.values())) == 11
    assert (min(dishes.values()), max(dishes.values())) == (0, 75)
    assert sum(time > 480 for time in stuck_at) == 28
