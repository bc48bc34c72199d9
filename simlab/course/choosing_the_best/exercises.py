"""Exercises for lesson 24, choosing the best."""

import math
from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np

from simlab.checking import exercise, expect_function, expect_number


@exercise(
    "level_of_each_interval",
    hint="Count the intervals, and share the 10% risk of any miss equally among them.",
    solution=100 - 10 / 7,
    why="Seven intervals share a risk of 10%, so each may miss 10/7 = 1.43% of the time.",
)
def level_of_each_interval(answer: Any) -> None:
    slips = {
        90: "That is the level for all of them at once. Each one must be surer than that.",
        98.75: "There are eight rosters, but only seven comparisons with today's.",
        99.643: "That allows for all 28 pairs. Only the seven comparisons with today's are made.",
        99.286: "That divides a risk of 5%. Here the whole 10% may be used.",
        98.506: "That multiplies the probabilities, as if the intervals were independent. They "
        "all use today's runs, so they are not. Add the risks instead.",
        10 / 7: "That is the risk that one interval misses. Its level is 100% minus that.",
        1.43: "That is the risk that one interval misses. Its level is 100% minus that.",
        0.9857: "That is a fraction. Give it as a percentage.",
        90 / 7: "Divide the risk of a miss, not the confidence.",
    }
    expect_number(answer, 98.5714, slips, "Share the risk of a miss among the intervals.", 0.0004)


@exercise(
    "round_of_dropping",
    hint="After r replications A is 4.5 r behind. Find where that passes h²S²/(2δ) − δr/2.",
    solution=219,
    why="The allowance is 1200 − r. A's 4.5 r first exceeds it at r = 219, long before the "
    "triangle closes at 1,200.",
)
def round_of_dropping(answer: Any) -> None:
    early = "The lines cross at 218.2, so after 218 replications A is still inside. Round up."
    unsquared = "The allowance uses the variance, S², and 20 is the standard deviation."
    slips = {
        218: early,
        218.18: early,
        218.2: early,
        267: "That keeps the allowance at 1,200. It shrinks by δ/2 with each replication.",
        185: "The allowance shrinks by δ/2 with each replication, not by δ.",
        1200: "That is where the triangle closes. A leaves it long before.",
        11: unsquared,
        20: unsquared,
    }
    expect_number(answer, 219, slips, "Solve 4.5 r > h²S²/(2δ) − δr/2 for r.", within=0.00002)


def effect(signs: list[tuple[int, ...]], results: list[float], factors: list[int]) -> float:
    total = 0.0
    for row, result in zip(signs, results):
        total += math.prod(row[factor] for factor in factors) * result
    return total / (len(results) / 2)


@exercise(
    "factorial_effect",
    hint="In each row, multiply the signs of the chosen factors. Then take the mean result where "
    "that product is +1, minus the mean where it is −1.",
    solution=effect,
    why="Half of the rows have each sign, so every effect uses every run.",
)
def factorial_effect(answer: Any) -> None:
    square, cube = (list(product([-1, 1], repeat=k)) for k in (2, 3))
    results = [12, 15, 9, 20, 14, 11, 30, 25]
    cases = [
        (square, [10, 14, 13, 25], [0]),
        (square, [10, 14, 13, 25], [0, 1]),
        (cube, results, [1]),
        (cube[::-1], results, [0, 2]),
        (cube, results, [0, 1, 2]),
    ]
    slips = {
        lambda s, y, f: effect(s, y, f) / 2: (
            "That divides by all the rows. Each of the two means is over half of them."
        ),
        lambda s, y, f: effect(s, y, f) * len(y) / 2: "Those are sums. An effect compares means.",
        lambda s, y, f: effect(s, y, f) * len(y) / 4: (
            "Dividing by 2 suits four rows only. Divide by half the number of rows."
        ),
        lambda s, y, f: -effect(s, y, f): "An effect is the mean at +1 minus the mean at −1.",
        lambda s, y, f: effect(s, y, f[:1]): "For an interaction, multiply all the factors' signs.",
        lambda s, y, f: sum(effect(s, y, [one]) for one in f): (
            "An interaction is not the sum of main effects. Multiply the signs in each row."
        ),
    }
    expect_function(answer, effect, cases, slips)


def may_be_best(costs: list[list[float]], t: float) -> list[bool]:
    verdicts = []
    for mine in costs:
        beaten = False
        for theirs in costs:
            behind = np.array(mine) - np.array(theirs)
            if behind.mean() > t * behind.std(ddof=1) / np.sqrt(len(behind)):
                beaten = True
        verdicts.append(not beaten)
    return verdicts


def _screen(spread: Callable[..., float], leader_only: bool = False) -> Callable[..., list[bool]]:
    """may_be_best, with some other measure of the spread of two designs' difference."""

    def screen(costs: list[list[float]], t: float) -> list[bool]:
        table = np.array(costs)
        rivals = [min(table, key=np.mean)] if leader_only else table
        return [
            all(np.mean(a - b) <= t * spread(a, b) / len(a) ** 0.5 for b in rivals) for a in table
        ]

    return screen


@exercise(
    "may_be_best",
    hint="Use two loops over the designs. For each pair, subtract seed by seed, and ask whether "
    "the mean difference exceeds t × s / √n.",
    solution=may_be_best,
    why="A design is out if any other clearly beats it. That need not be the leader: a close "
    "relative, whose costs move in step with its own, is often the one that does.",
)
def judge_may_be_best(answer: Any) -> None:
    cases = [
        ([[10, 20, 30, 40], [12, 21, 33, 42], [14, 15, 36, 37]], 3.2),
        ([[20, 5, 30, 9], [15, 18, 16, 19], [16, 20, 17, 21]], 3.2),
        ([[10, 12, 9, 10], [11, 15, 10, 13], [31, 29, 32, 28]], 3.7),
        ([[7, 9, 8], [4, 5, 3]], 2.9),
    ]
    slips = {
        _screen(lambda a, b: np.hypot(a.std(ddof=1), b.std(ddof=1))): (
            "That treats the designs as unrelated. They share seeds, so subtract in pairs first."
        ),
        _screen(lambda a, b: (a - b).std(ddof=1), leader_only=True): (
            "That tests each design against the leader only. Any other design may beat it."
        ),
        _screen(lambda a, b: (a - b).std()): "s divides by n − 1: in numpy, pass ddof=1.",
        _screen(lambda a, b: (a - b).std(ddof=1) * len(a) ** 0.5): "Divide t × s by √n.",
        lambda costs, t: may_be_best((-np.array(costs)).tolist(), t): (
            "These are costs, so a design is beaten when its own are the higher."
        ),
        lambda costs, t: np.logical_not(may_be_best(costs, t)): "True is for a design that stays.",
        lambda costs, t: np.flatnonzero(may_be_best(costs, t)): (
            "Those are the right designs. Return True or False for each, not their places."
        ),
        lambda costs, t: [False] * len(costs): (
            "Nothing stays. Is each design beating itself, because 0 ≥ 0? Use >."
        ),
    }
    expect_function(answer, may_be_best, cases, slips)
