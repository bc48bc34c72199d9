"""Exercises for the appendix on probability."""

import math
from typing import Any

from simlab.checking import exercise, expect_function, expect_number


@exercise(
    "between_two_times",
    hint="F(4) counts every repair of up to 4 hours. Which of them must you take away?",
    solution=0.6,
    why="F(4) − F(1) = 16/25 − 1/25 = 0.6.",
)
def between_two_times(answer: Any) -> None:
    slips = {
        0.64: "That is F(4), which also counts the repairs of under an hour.",
        0.36: "F(4 − 1) is not F(4) − F(1). Work out F at each end, and then subtract.",
        0.68: "F(4) includes F(1) already. Subtract it.",
        60: "That is a percentage. Give it as a probability, between 0 and 1.",
    }
    expect_number(answer, 0.6, slips, "Subtract F at the lower end from F at the upper end.")


@exercise(
    "spread_of_a_day",
    hint="For independent values it is the variances that add.",
    solution=12,
    why="Each job's variance is 9, so the total's is 16 × 9 = 144, whose square root is 12.",
)
def spread_of_a_day(answer: Any) -> None:
    slips = {
        48: "Standard deviations do not add. Add the variances, and take the square root.",
        144: "That is the variance. Take its square root.",
        0.75: "That is the standard deviation of the mean of 16 jobs. We want their total.",
        160: "That is the mean of the total.",
        math.sqrt(48): "Square each job's standard deviation before you add them.",
    }
    expect_number(answer, 12, slips, "Add the 16 variances, and take the square root.")


def variance_of(values: list[float], chances: list[float]) -> float:
    mean = 0.0
    for value, chance in zip(values, chances):
        mean += value * chance
    variance = 0.0
    for value, chance in zip(values, chances):
        variance += (value - mean) ** 2 * chance
    return variance


@exercise(
    "variance_of",
    hint="Find the mean first. Then weight each squared distance from it by its probability.",
    solution=variance_of,
    why="The mean and the variance are both sums, with each term weighted by its probability.",
)
def judge_variance_of(answer: Any) -> None:
    cases = [
        ([5], [1.0]),
        ([0, 4], [0.5, 0.5]),
        ([0, 10], [0.9, 0.1]),
        ([1, 2, 3], [0.5, 0.3, 0.2]),
        ([-2.5, 0.5, 0.5, 7], [0.1, 0.2, 0.3, 0.4]),
    ]

    def about(centre: float, values: list[float], chances: list[float]) -> float:
        return sum((value - centre) ** 2 * chance for value, chance in zip(values, chances))

    slips = {
        lambda v, p: variance_of(v, p) ** 0.5: "That is the standard deviation. Leave it squared.",
        lambda v, p: about(0, v, p): "Subtract the mean from each value before you square it.",
        lambda v, p: about(sum(v) / len(v), v, p): "Weight the mean by the probabilities too.",
        lambda v, p: variance_of(v, [1 / len(v)] * len(v)): "The values are not equally likely.",
        lambda v, p: variance_of(v, p) / len(v): "The weights add up to 1, so do not divide.",
    }
    expect_function(answer, variance_of, cases, slips)
