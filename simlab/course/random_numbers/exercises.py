"""Exercises for lesson 2, random numbers."""

import math
from numbers import Real
from typing import Any

import numpy as np

from simlab.checking import (
    Wrong,
    call,
    exercise,
    expect_behaviour,
    expect_callable,
    expect_number,
    no_result,
)


@exercise(
    "small_period",
    hint="Multiply by 4 and take the result mod 13, until you are back at 1.",
    solution=6,
    why="From 1 it goes 4, 3, 12, 9, 10 and back to 1. The other six values form a second cycle.",
)
def small_period(answer: Any) -> None:
    slips: dict[float, str] = {
        12: "That would be a full period. A prime modulus allows one, but does not promise it.",
        13: "That is the modulus. The period is always less, because 0 cannot be in the cycle.",
        7: "That counts the seed twice, at the start and when it comes back.",
        5: "That leaves out one value: the seed is part of the cycle too.",
    }
    expect_number(answer, 6, slips, "Count the steps from z = 1 until z is 1 again.", within=0)


@exercise(
    "one_gap",
    hint="Four calls an hour is a rate. What is the mean interarrival time, in minutes?",
    solution=-15 * math.log(1 - 0.8),
    why="The mean interarrival time is 15 minutes, and −15 × ln(0.2) = 24.1. Of all interarrival "
    "times, 80% are shorter.",
)
def one_gap(answer: Any) -> None:
    means = -math.log(1 - 0.8)
    slips = {
        4 * means: "That uses the rate, 4 an hour, as the mean. The mean interarrival time is 15 "
        "minutes.",
        means / 4: "That is the interarrival time in hours. Give it in minutes.",
        -15
        * math.log(
            0.8
        ): "That uses ln(u), so only 20% of interarrival times are shorter. Use ln(1 − u).",
        -15 * math.log10(0.2): "That uses the logarithm to base 10. Use the natural one, math.log.",
        -15 * means: "A minus sign is missing: the logarithm of a number below 1 is negative.",
        15 * 0.8: "That only scales u, which would give a uniform interarrival time.",
    }
    expect_number(answer, 15 * means, slips, "Use x = −mean × ln(1 − u).", within=0.006)


def distance(u: float) -> float:
    return 5 * math.sqrt(u)


_GRID = (np.arange(1000) + 0.5) / 1000


def _draws(inverse: Any) -> Any:
    """The distances for evenly spread u, in order: so 1 − u in place of u is as good."""
    draws = [call(inverse, u) for u in _GRID.tolist()]
    for u, x in zip(_GRID, draws):
        if x is None:
            raise Wrong(f"Given {u:g}, your function {no_result(inverse)}")
        if not isinstance(x, Real) or math.isnan(x):
            raise Wrong(f"Given {u:g}, your function returns {x!r}. It should be one real number.")
    if [call(inverse, u) for u in _GRID[::50].tolist()] != draws[::50]:
        raise Wrong("The same u must give the same x. Use the u that is passed in, not a new one.")
    ordered, right = np.sort(draws), 5 * np.sqrt(_GRID)
    return right if np.allclose(ordered, right, atol=0.005) else ordered  # to the nearest 10 m


def _shares(got: Any, _: Any) -> str:
    x = max(np.arange(0, 5.5, 0.5), key=lambda x: abs(np.mean(got <= x) - x**2 / 25))
    return (
        f"{np.mean(got <= x):.1%} of your distances are within {x:g} km, and F({x:g}) is "
        f"{x**2 / 25:.1%}. Solve u = F(x) for x, and do not round the result."
    )


@exercise(
    "distance",
    hint="Write u = x²/25, and solve for x.",
    solution=distance,
    why="Solving u = x²/25 gives x = 5√u. Far calls are more common: most of the area is far out.",
)
def judge_distance(answer: Any) -> None:
    expect_callable(answer)
    slips = {
        lambda u: u**2 / 25: "That is the CDF itself. You need its inverse.",
        lambda u: (
            5 * u
        ): "That is uniform from 0 to 5, but most of the town is far from its centre.",
        lambda u: 5 * u**2: "The inverse of squaring is the square root.",
        math.sqrt: "That is for a town of radius 1. This one reaches to 5.",
        lambda u: 25 * math.sqrt(u): "The 25 belongs under the square root too.",
    }
    expect_behaviour(answer, distance, [()], slips, _draws, lambda: "With u spread evenly", _shares)
