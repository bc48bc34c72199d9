"""Exercises for lesson 11, inventory policies."""

from collections.abc import Sequence
from functools import lru_cache
from numbers import Real
from random import Random
from typing import Any

import numpy as np

import simlab as sl
from simlab.checking import (
    Case,
    Wrong,
    exercise,
    expect_function,
    expect_number,
    seeded,
    sorted_times,
)


@exercise(
    "position_order",
    hint="The position is the level plus everything on order. A backlog is a negative level.",
    solution=45,
    why="The position is −5 + 30 + 10 = 35, which is below 40, and 80 − 35 = 45.",
)
def position_order(answer: Any) -> None:
    slips: dict[float, str] = {
        85: "That is the order by level. It buys again the 40 items that are on their way.",
        0: "The 5 items owed count against the position, and take it below s.",
        35: "That is the position itself. The order takes it up to S.",
        40: "That leaves out the 5 items owed to customers.",
        55: "Both outstanding orders count towards the position.",
        75: "Both outstanding orders count towards the position.",
    }
    expect_number(answer, 45, slips, "Work out the position, and order S minus that.", within=0)


@exercise(
    "demand_to_cover",
    hint="Suppose that a review just fails to order. When can the next delivery come?",
    solution=60,
    why="The next review is 2 weeks away, and its order takes 3 more: 12 × (2 + 3) = 60 sacks.",
)
def demand_to_cover(answer: Any) -> None:
    slips: dict[float, str] = {
        36: "That covers the lead time alone. After a review with no order, none is placed for 2 "
        "weeks.",
        24: "That lasts until the next review, but the order placed then has still to arrive.",
        48: "That allows one week between reviews, but this shop waits two.",
        5: "That is the number of weeks to cover. How many sacks are sold in that time?",
        72: "The lead time follows the review period, so add the two times; do not multiply them.",
    }
    expect_number(answer, 60, slips, "Find the weeks to cover, then their demand.", within=0)


def mean_backlog(times: list[float], levels: list[int]) -> float:
    stretches = zip(times, times[1:], levels)
    area = sum((end - start) * max(-level, 0) for start, end, level in stretches)
    return area / (times[-1] - times[0])


def _record(chance: Random, size: int) -> Case:
    times = sorted_times(chance, size, start=chance.randrange(3))
    return times, chance.choices(range(-5, 6), k=len(times))


@exercise(
    "mean_backlog",
    hint="Turn each level into a backlog first, with max(-level, 0). Then average over time.",
    solution=mean_backlog,
    why="Split the level into I⁺ and I⁻ before averaging: afterwards they have cancelled out.",
)
def judge_mean_backlog(answer: Any) -> None:
    cases = [
        ([0, 1, 1.5, 3, 4], [6, -2, -5, 10, 10]),
        ([0, 0.5, 2], [3, 1, 1]),
        ([2, 3, 7], [-4, -1, 8]),
        *seeded(_record),
    ]

    def mean_level(times: list[float], levels: list[int]) -> float:
        return float(np.average(levels[:-1], weights=np.diff(times)))

    over_events = "This averages over events, not over time: weight each backlog by its duration."
    cancels = "Stock at one time does not cancel a backlog at another. Cut off each level at 0."
    slips = {
        lambda t, n: np.maximum(np.negative(n), 0).mean(): over_events,
        lambda t, n: np.maximum(np.negative(n[:-1]), 0).mean(): over_events,
        lambda t, n: max(-mean_level(t, n), 0): cancels,
        lambda t, n: -mean_level(t, n): cancels,
        lambda t, n: -mean_backlog(t, n): "A backlog is a positive number of items.",
        lambda t, n: mean_backlog(t, [-x for x in n]): "That is I⁺, the stock that is held.",
        lambda t, n: mean_backlog(t, n[1:]): "Each level holds after its time, not before it.",
        lambda t, n: mean_backlog(t, n) * (t[-1] - t[0]): (
            "That is the area. Divide it by the length of the record."
        ),
        lambda t, n: mean_backlog(t, n) * (t[-1] - t[0]) / t[-1]: (
            "The record need not start at time 0: its length is times[-1] − times[0]."
        ),
    }
    expect_function(answer, mean_backlog, cases, slips)


_GOOD_POLICY = (70, 110)


@lru_cache
def _costs(s: float, S: float) -> Any:
    store = sl.Inventory(s, S, lag=sl.Uniform(2, 3), review="position")
    return sl.replicate(store.run, 40, seed=11).mean()


def _advice(s: float, S: float) -> str:
    """Blame s or S alone only if moving it, and nothing else, does save most of the excess."""
    good_s, good_S = _GOOD_POLICY
    moves = {
        (good_s, S): "s is too low: reorder sooner." if s < good_s else "s is too high.",
        (s, good_S): "S is too low: order more at a time." if good_S > S else "S is too high.",
    }
    costs = {policy: _costs(*policy).total_cost for policy in moves if policy[0] <= policy[1]}
    yours, good = _costs(s, S).total_cost, _costs(*_GOOD_POLICY).total_cost
    if costs and min(costs.values()) - good < (yours - good) / 3:
        return f"Most of the difference is because {moves[min(costs, key=costs.__getitem__)]}"
    return f"Try a {_towards(good_s, s)} s together with a {_towards(good_S, S)} S."


def _towards(good: float, yours: float) -> str:
    return "higher" if good > yours else "lower"


@exercise(
    "slow_supplier",
    hint="About 25 items go each month. How many go in a review period and a lead time? Try values "
    "of s from there downwards, with S some way above, and average ten runs or more of each.",
    solution=_GOOD_POLICY,
    why="A review period and a lead time take 3.5 months, or about 88 items. The best s is "
    "somewhat lower, since a little backlog is cheaper than the stock that would prevent it. Many "
    "policies near (70, 110) cost much the same, so there is little to gain from a finer search.",
)
def slow_supplier(answer: Any) -> None:
    pair = isinstance(answer, Sequence | np.ndarray) and len(answer) == 2
    if not (pair and all(isinstance(number, Real) for number in answer)):
        raise Wrong(f"The answer should be a pair of numbers (s, S), not {answer!r}.")
    s, S = answer
    if s > S:
        raise Wrong("The reorder point s comes first, and must not be above S.")
    yours, good = _costs(s, S), _costs(*_GOOD_POLICY)
    if yours.total_cost > 1.03 * good.total_cost:
        raise Wrong(
            f"Over 40 replications that costs {yours.total_cost:.1f} dollars a month "
            f"({yours.ordering_cost:.1f} for ordering, {yours.holding_cost:.1f} for holding and "
            f"{yours.shortage_cost:.1f} for shortage), and {good.total_cost:.1f} is possible. "
            + _advice(s, S)
        )
