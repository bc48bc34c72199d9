"""What lesson 11 says holds on other seeds."""

from collections import Counter
from functools import cache

import numpy as np
import pytest

import simlab as sl
from simlab.course.inventory_policies.labs import cost_and_backlog, map_of_costs, policy_run
from simlab.course.inventory_policies.quick_store import quick_costs
from tests.support import is_median, lesson_code, readout

NINE = [(s, S) for s in (20, 40, 60) for S in (40, 60, 80, 100) if s < S]
SQUARES = [(s, S) for s in range(10, 70, 10) for S in (40, 60, 80, 100) if s < S]
BEST_TWO = {(20, 60), (30, 60)}
SLOW = sl.Uniform(2, 4)


@cache
def the_map(same=False, **seed):
    return readout(map_of_costs, 5, 1, same, 0.75, "level", panels=1, **seed)


def priced(policy, seeds, price=5):
    cost, backlog = np.array([cost_and_backlog(*policy, 0.75, "level", x) for x in seeds]).T
    return cost + price * backlog


def apart(policy, price=5):
    """The policy's runs in the map's seeds 1 to 100, where each square has its own demands."""
    return priced(policy, 10_000 * np.arange(1, 101) + 100 * SQUARES.index(policy), price)


def test_the_labs_open_on_typical_seeds():
    def total(**seed):
        shown = readout(policy_run, 20, 40, 0.75, "level", 24, panels=1, **seed)
        return shown["Total (dollars a month)"]

    assert is_median(total)
    assert is_median(lambda **seed: the_map(**seed)["Its cost (dollars a month)"])


def test_one_table_often_misleads_but_the_means_do_not():
    totals = np.array([apart(policy) for policy in NINE])
    best = NINE.index((20, 60))
    assert np.mean(totals.argmin(axis=0) == best) == pytest.approx(0.6, abs=0.12)
    assert totals.mean(axis=1).argmin() == best
    assert totals[best].mean() == pytest.approx(119, abs=1)
    assert np.ptp(totals[best].reshape(10, 10), axis=1).mean() == pytest.approx(10, abs=3)
    assert totals[-1].mean() == pytest.approx(totals[-2].mean(), abs=1)


def test_replications_or_common_demands_steady_the_maps_winner():
    assert len({the_map(seed=seed)["Cheapest (s, S)"] for seed in range(1, 101)}) == 9
    means_of_ten = np.array([apart(policy).reshape(10, 10).mean(axis=1) for policy in SQUARES])
    assert sum(SQUARES[i] in BEST_TWO for i in means_of_ten.argmin(axis=0)) >= 9
    winners = Counter(the_map(True, seed=seed)["Cheapest (s, S)"] for seed in range(1, 21))
    assert sum(winners[str(policy)] for policy in BEST_TWO) >= 18


def test_the_best_policy_adapts_to_the_price_of_shortage():
    def cheapest(price):
        return min((apart(policy, price).mean(), policy[0]) for policy in SQUARES)

    (usual, _), (costly, s) = cheapest(5), cheapest(20)
    assert (cheapest(1)[1], s) == (10, 40)
    assert costly / usual == pytest.approx(1.1, abs=0.03)
    assert apart((20, 60), 20).mean() / usual == pytest.approx(4 / 3, abs=0.05)


def test_pairing_separates_policies_whose_own_intervals_overlap():
    usual, rival = (priced(policy, range(800)) for policy in sorted(BEST_TWO))
    extra = sl.paired_difference(rival, usual)
    assert -0.5 < extra.low < extra.high < 0
    assert sl.confidence_interval(rival).high > sl.confidence_interval(usual).low
    usual_backlog, rival_backlog = (np.mean(apart(p, 1) - apart(p, 0)) for p in sorted(BEST_TWO))
    assert rival_backlog / usual_backlog == pytest.approx(0.5, abs=0.06)


@pytest.mark.parametrize(("s", "lowest"), [(20, 20 - 43.75), (44, 44 - 43.75)])
def test_s_must_cover_the_review_period_and_the_lag(s, lowest):
    steady = {"interdemand": sl.Constant(0.01), "demand_size": sl.Constant(0.25)}
    store = sl.Inventory(s, 80, lag=sl.Constant(0.75), initial_level=s, **steady)
    assert store.run(2, seed=1).path.level.min() == pytest.approx(lowest, abs=0.25)


def test_a_deep_backlog_usually_follows_a_review_that_ordered_nothing():
    skipped = []
    for seed in range(30):
        run = sl.Inventory(20, 40).run(seed=seed)
        months = set(run.path.time[run.path.level < -20].astype(int))
        skipped += [month - 1 not in set(run.orders.placed) for month in months]
    assert np.mean(skipped) > 0.5


def test_the_year_with_a_slow_supplier_is_typical():
    def bought(seed=64):
        return sl.Inventory(20, 60, lag=SLOW).run(12, seed=seed).orders.amount.head(4).sum()

    assert is_median(bought)


def test_a_slow_supplier_needs_the_position_and_a_higher_s():
    decade = lesson_code("11", "slow = ", "def slow_decade")["slow_decade"]
    seeds = range(100, 140)
    means = {s: np.mean([decade(s, seed) for seed in seeds], axis=0) for s in (20, 75, 90, 105)}
    by_level = np.mean(
        [sl.Inventory(20, 60, lag=SLOW).run(seed=x).summary.total_cost for x in seeds]
    )
    assert means[20][0] > by_level > means[90][0]
    assert min(means, key=lambda s: means[s][0]) == 90
    assert min(means, key=lambda s: abs(means[s][1] - 1 / 6)) == 90


def test_no_policy_by_level_comes_near_the_best_by_position():
    def mean_cost(store):
        return np.mean([quick_costs(store, seed) for seed in range(20)], 0) @ [1, 5]

    by_level = [sl.Inventory(s, s + q, lag=SLOW) for s in range(10, 91, 20) for q in (1, 10, 40)]
    assert min(map(mean_cost, by_level)) == pytest.approx(200, abs=10)
