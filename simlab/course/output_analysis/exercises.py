"""Exercises for lesson 15, output analysis."""

from random import Random
from typing import Any

import numpy as np

from simlab.checking import Case, amounts, exercise, expect_function, expect_number, seeded

_T = 2.776445105  # Student's t, for 95% and 4 degrees of freedom


@exercise(
    "five_days",
    hint="The half-width is t × s / √n, and the standard deviation s divides by n − 1.",
    solution=_T * np.std([6, 9, 4, 14, 7], ddof=1) / 5**0.5,
    why="The mean is 8 and s = 3.808, so the half-width is 2.776 × 3.808 / √5 = 4.73 minutes.",
)
def five_days(answer: Any) -> None:
    slips = {
        3.34: "That uses 1.96, which is for large samples. With five values, t is 2.776.",
        4.23: "The standard deviation of a sample divides by n − 1: in numpy, pass ddof=1.",
        4.378: "That uses t for 5 degrees of freedom. Five values have n − 1 = 4.",
        3.63: "That t leaves 5% in each tail. A 95% interval leaves 2.5%, so t is 2.776.",
        1.7: "That is the standard error. Multiply it by t.",
        10.57: "That is for single days. For their mean, divide by √n.",
        2.11: "Divide by √n, not by n.",
        9.46: "That is the whole width. The question asks for half of it.",
    }
    expect_number(
        answer, 4.728, slips, "Find s, then t × s / √n, and round only at the end.", within=0.003
    )


@exercise(
    "paired_costs",
    hint="Subtract seed by seed, and treat the five differences as your observations.",
    solution=2.4 - _T * np.std([2, 3, 1, 4, 2], ddof=1) / 5**0.5,
    why="The differences are 2, 3, 1, 4, 2, which give 2.4 ± 1.42. So the new policy is cheaper, "
    "although the two policies' own intervals overlap almost entirely.",
)
def paired_costs(answer: Any) -> None:
    apart = "That treats the two lists as unrelated. They share seeds, so subtract in pairs first."
    slips = {
        2.4: "That is the mean saving. The question asks for the low end of its interval.",
        3.816: "That is the high end of the interval.",
        1.416: "That is the half-width. Subtract it from the mean saving.",
        -3.816: "That subtracts in the wrong order. The saving is old − new.",
        -0.984: "That subtracts in the wrong order. The saving is old − new.",
        1.4: "That uses 1.96, which is for large samples. With five pairs, t is 2.776.",
        1.134: "The standard deviation of a sample divides by n − 1: in numpy, pass ddof=1.",
        -5.7: apart,  # two samples, with t for 8 degrees of freedom
        -7.35: apart,  # two samples, with t for 4
        -11.3: apart,  # one interval's low end less the other's high end
    }
    otherwise = "Make one interval from the five differences, old − new, and give its low end."
    expect_number(answer, 0.984, slips, otherwise, within=0.007)


@exercise(
    "spread_of_a_difference",
    hint="The covariance is the correlation times both standard deviations.",
    solution=(4**2 + 3**2 - 2 * 0.9 * 4 * 3) ** 0.5,
    why="The variance is 16 + 9 − 2 × 0.9 × 4 × 3 = 3.4, and its root is 1.84. Separate runs "
    "would give √25 = 5, and need 25 / 3.4, or about seven, times the replications.",
)
def spread_of_a_difference(answer: Any) -> None:
    slips = {
        3.4: "That is the variance. Take its square root.",
        5: "That is for separate runs. With common random numbers, take off twice the covariance.",
        1: "Standard deviations do not subtract, unless the correlation is 1. Use variances.",
        6.826: "That is for the sum. For a difference, the covariance is subtracted.",
        3.768: "The covariance is subtracted twice.",
        4.817: "0.9 is the correlation. The covariance is that times both standard deviations.",
    }
    otherwise = "Find Var(A) + Var(B) − 2 Cov(A, B), and then its square root."
    expect_number(answer, 1.844, slips, otherwise, within=0.004)


def batch_averages(values: list[float], warm_up: int, batches: int) -> list[float]:
    kept = values[warm_up:]
    size = len(kept) // batches
    return [sum(kept[i * size : (i + 1) * size]) / size for i in range(batches)]


def _run(chance: Random, size: int) -> Case:
    warm_up, batches = chance.randrange(4), chance.randint(1, 4)
    return amounts(chance, warm_up + batches * (1 + size // 3), 0, 9), warm_up, batches


@exercise(
    "batch_averages",
    hint="Slice off the warm-up, work out the size of a batch, and average each slice that long.",
    solution=batch_averages,
    why="Neighbours go in the same batch, so most of the correlation stays inside the batches.",
)
def judge_batch_averages(answer: Any) -> None:
    cases = [
        ([0, 1, 4, 6, 9, 7, 2, 3], 2, 3),
        ([5, 1, 3, 8, 2, 2, 9, 4, 7, 6], 0, 2),
        ([0, 0, 1, 2, 5, 8, 4, 4, 1, 9, 6, 7, 3, 2, 0], 3, 4),
        *seeded(_run),
    ]
    slips = {
        lambda x, w, b: [np.mean(x[w + i :: b]) for i in range(b)]: (
            "That gives the values to the batches in turn, so every batch samples the same ups and "
            "downs and the interval comes out far too narrow. Keep neighbours together."
        ),
        lambda x, w, b: batch_averages(x, 0, b): "The warm-up is still in.",
        lambda x, w, b: list(map(np.mean, np.array_split(x, b))): "The warm-up is still in.",
        lambda x, w, b: [np.mean(x[i : i + b]) for i in range(w, len(x), b)]: (
            "`batches` is the number of batches, not the size of one."
        ),
        lambda x, w, b: np.reshape(x[w:], (b, -1)).sum(axis=1): "Those are sums, not averages.",
        lambda x, w, b: np.mean(x[w:]): "Return the average of each batch, not the overall one.",
    }
    expect_function(answer, batch_averages, cases, slips)
