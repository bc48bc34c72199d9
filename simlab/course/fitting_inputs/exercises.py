"""Exercises for lesson 20, fitting inputs."""

import math
from typing import Any

import numpy as np

from simlab.checking import exercise, expect_function, expect_number


@exercise(
    "shape_by_moments",
    hint="Divide the square of the mean by the variance, and see what cancels.",
    solution=9,
    why="mean² / variance = (kθ)² / (kθ²) = k, and 12² / 4² = 9. The scale θ is 12 / 9.",
)
def shape_by_moments(answer: Any) -> None:
    slips = {
        3: "That is the mean over the standard deviation, which is √k. Square it.",
        4 / 3: "That is the scale θ. The shape is the mean divided by it.",
        36: "The 4 is a standard deviation. The variance is its square.",
        0.75: "That is mean / variance, which is 1/θ. Multiply by the mean once more.",
        1 / 9: "That is upside down: the less the spread, the greater the shape.",
    }
    expect_number(answer, 9, slips, "Solve kθ = 12 and kθ² = 4² for k.")


@exercise(
    "last_quantile",
    hint="The i-th of n sorted values goes with the probability (i − 0.5)/n. Then solve F(x) = "
    "that probability.",
    solution=23.03,
    why="The probability is 4.5/5 = 0.9, and 1 − exp(−x/10) = 0.9 gives x = −10 ln 0.1 = 23.03.",
)
def last_quantile(answer: Any) -> None:
    slips = {
        0.9: "That is the probability. Which time has that fraction of the distribution below it?",
        10 * math.log(5): "That is for the probability 4/5. Take the middle of the last fifth.",
        10
        * math.log(6): "Some books do use the probability i/(n + 1). Use the lesson's (i − 0.5)/n.",
        -10 * math.log(0.9): "That time has 0.9 of the distribution above it, not below it.",
        math.log(10): "That is for a mean of 1. Multiply by the mean.",
        10: "That is the mean, or a logarithm to base 10. Use the natural logarithm.",
    }
    expect_number(answer, 10 * math.log(10), slips, "Solve 1 − exp(−x/10) = (5 − 0.5)/5 for x.")


def ks_distance(values: list[float], mean: float) -> float:
    n, largest = len(values), 0.0
    for i, x in enumerate(sorted(values)):
        curve = 1 - math.exp(-x / mean)
        largest = max(largest, (i + 1) / n - curve, curve - i / n)
    return largest


def _gaps(values: list[float], mean: float, height: float) -> np.ndarray:
    """The staircase less the curve, at this fraction of each step's height."""
    return (np.arange(len(values)) + height) / len(values) - 1 + np.exp(-np.array(values) / mean)


@exercise(
    "ks_distance",
    hint="At the i-th sorted value, counting from 0, the staircase jumps from i/n to (i + 1)/n.",
    solution=ks_distance,
    why="Between jumps the staircase is flat, so the largest distance is at the top or foot of a "
    "jump.",
)
def judge_ks_distance(answer: Any) -> None:
    cases = [([1.0], 4), ([9.0], 4), ([3.0, 0.5, 1.0], 5), ([8.0, 20.0, 5.0, 6.0], 3)]
    slips = {
        lambda v, m: abs(_gaps(sorted(v), m, 1)).max(): "Measure to the foot of each jump too.",
        lambda v, m: _gaps(sorted(v), m, 1).max(): "The curve can be above the staircase too.",
        lambda v, m: abs(_gaps(sorted(v), m, 0)).max(): "Measure to the top of each jump too.",
        lambda v, m: abs(_gaps(sorted(v), m, 0.5)).max(): (
            "That is the middle of each jump, as in a Q–Q plot. Measure to its top and its foot."
        ),
        lambda v, m: max(_gaps(v, m, 1).max(), -_gaps(v, m, 0).min()): "Sort the values first.",
        lambda v, m: ks_distance(v, 1 / m): "The curve is 1 − exp(−x / mean): divide by the mean.",
    }
    expect_function(answer, ks_distance, cases, slips)


@exercise(
    "unfinished_repairs",
    hint="A finished repair adds −ln m − x/m to the log-likelihood. An unfinished one adds −10/m.",
    solution=12,
    why="The log-likelihood is −3 ln m − 36/m, which is greatest at m = 36/3: all the time that "
    "was watched, over the number that finished. Values that are cut short are called censored.",
)
def unfinished_repairs(answer: Any) -> None:
    slips = {
        16 / 3: "That leaves out the two unfinished repairs, which are the longest of all.",
        7.2: "That treats the unfinished repairs as if they had ended at 10 hours.",
        3.2: "The hours spent on the unfinished repairs count too, but they add no −ln m.",
        26 / 3: "There are two unfinished repairs, and each adds its own −10/m.",
        1 / 12: "That is the rate. The mean is 1 over it.",
    }
    expect_number(answer, 12, slips, "Add the five logarithms, and set the slope in m to 0.")
