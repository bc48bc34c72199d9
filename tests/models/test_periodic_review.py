import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, strategies as st

import simlab as sl
from tests.refresh import chosen
from tests.support import printed
from tests.test_lessons import sources

TWELVE = [30, 15, 25, 15, 45, 30, 25, 15, 20, 35, 20, 30]
demand_lists = st.lists(st.integers(0, 60), min_size=1, max_size=15)
policies = st.lists(st.integers(0, 70), min_size=2, max_size=2).map(sorted)


def test_leemis_and_parks_example():
    run = sl.PeriodicReview(TWELVE, 20, 60).run()
    assert run.summary.mean_order == printed("25.42")
    assert run.summary.mean_holding == printed("31.74")
    assert run.summary.mean_shortage == printed("0.70")
    assert run.periods.order.iloc[-1] == 50


def test_costs_by_hand():
    # From 10 down to −10 in one period: two triangles of 2.5, and an order for 20.
    summary = sl.PeriodicReview([20], 5, 10).run().summary
    assert summary.policy_cost == 1000 + 25 * 2.5 + 700 * 2.5
    assert summary.total_cost == summary.policy_cost + 8000 * 20


def test_review_after_each_sale_by_hand():
    # Sales at 1/8, 3/8, 5/8 and 7/8 leave 2, 1, 0 (refilled to 3 at once) and 2.
    run = sl.PeriodicReview([4], 1, 3, review="sale").run()
    assert run.summary.mean_holding == pytest.approx(3 / 8 + (2 + 1 + 3) / 4 + 2 / 8)
    assert (run.summary.setup_frequency, run.summary.mean_order) == (2, 4)


@given(demand_lists, policies, st.sampled_from(["period", "sale"]))
def test_no_item_is_lost_or_counted_twice(demands, policy, review):
    run = sl.PeriodicReview(demands, *policy, review).run()
    periods, changes = run.periods, np.diff(run.path.level)
    assert periods.order.sum() == sum(demands) == changes[changes > 0].sum()
    assert list(periods.start - periods.demand + periods.order) == [*periods.start[1:], policy[1]]
    assert periods.setups.sum() == (changes > 0).sum()
    area = np.trapezoid(run.path.level, run.path.time)
    assert (periods.holding - periods.shortage).sum() == pytest.approx(area, abs=1e-8)


@pytest.fixture(scope="module")
def lessons_loops():
    """Lesson 10's two loops over twelve weeks, without the demands and the policy."""
    code = sources(chosen(["10"])[0], "code")
    return [
        re.search(loop, code, re.DOTALL)[0]
        for loop in (r"level = S\n.*?weeks = .*?\n", r"held, short = 0.*?\n\n")
    ]


@given(demands=st.lists(st.integers(0, 60), min_size=12, max_size=12), policy=policies)
def test_it_agrees_with_the_lessons_own_program(lessons_loops, demands, policy):
    page = {"pd": pd, "twelve": demands, "s": policy[0], "S": policy[1]}
    exec("".join(lessons_loops), page)
    periods = sl.PeriodicReview(demands, *policy).run().periods
    assert list(periods.order) == list(page["weeks"].order)
    areas = periods.holding.sum(), periods.shortage.sum()
    assert areas == pytest.approx((page["held"], page["short"]))


@pytest.mark.parametrize("review", ["period", "sale"])
def test_zero_demand_orders_nothing(review):
    summary = sl.PeriodicReview([0, 0], 60, 60, review).run().summary
    assert (summary.setup_frequency, summary.mean_holding, summary.mean_shortage) == (0, 60, 0)


def test_s_equal_to_S_replaces_each_periods_demand():
    assert list(sl.PeriodicReview([3, 0, 9], 5, 5).run().periods.order) == [3, 0, 9]


def test_a_level_equal_to_s_on_paper_is_not_below_it():
    assert list(sl.PeriodicReview([0.9, 0], 0.1, 1).run().periods.setups) == [0, 1]


def test_numbers_do_not_overflow():
    small = sl.PeriodicReview(np.uint8([200, 200]), np.uint8(20), np.uint8(60))
    assert list(small.run().periods.end) == [-140, -140]
    assert sl.PeriodicReview([1e200]).run().summary.mean_shortage == pytest.approx(0.5e200)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (([],), ValueError, "empty"),
        (([3, -1],), ValueError, "period 2"),
        (([3, np.nan],), ValueError, "period 2"),
        (([3, "4"],), TypeError, "period 2"),
        (("mine.csv",), TypeError, "read_demands"),
        ((b"3,4",), TypeError, "read_demands"),
        (([3], 61, 60), ValueError, "must not be above"),
        (([3], 20, 60, "daily"), ValueError, "'period' or 'sale'"),
        (([2.5], 20, 60, "sale"), ValueError, "whole items"),
    ],
)
def test_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        sl.PeriodicReview(*arguments)
