import math

import numpy as np
import pytest
from scipy import stats

from simlab.exercises import check


def by_scipy(side):
    return lambda values, mean: stats.kstest(values, stats.expon(0, mean).cdf, alternative=side)[0]


def tops_only(values, mean):
    gaps = [(i + 1) / len(values) - 1 + math.exp(-x / mean) for i, x in enumerate(sorted(values))]
    return max(abs(gap) for gap in gaps)


def unsorted(values, mean):
    curve, feet = stats.expon.cdf(values, 0, mean), np.arange(len(values)) / len(values)
    return max(*(curve - feet), *(feet + 1 / len(values) - curve))


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("shape_by_moments", (12 / 4) ** 2),
        ("last_quantile", stats.expon.ppf(0.9, scale=10)),
        ("last_quantile", 23),
        ("ks_distance", by_scipy("two-sided")),
        (
            "unfinished_repairs",
            stats.expon.fit(stats.CensoredData([2, 5, 9], right=[10, 10]), floc=0)[1],
        ),
    ],
)
def test_right_answers(name, answer):
    assert check(name, answer)


@pytest.mark.parametrize(
    ("name", "answer", "cause"),
    [
        ("shape_by_moments", 12 / 4, "Square it"),
        ("shape_by_moments", 16 / 12, "the scale"),
        ("shape_by_moments", 144 / 4, "variance is its square"),
        ("last_quantile", 0.9, "the probability"),
        ("last_quantile", stats.expon.ppf(0.8, scale=10), "4/5"),
        ("last_quantile", stats.expon.isf(0.9, scale=10), "above it"),
        ("ks_distance", tops_only, "foot of each jump"),
        ("ks_distance", by_scipy("greater"), "above the staircase"),
        ("ks_distance", unsorted, "Sort"),
        ("unfinished_repairs", np.mean([2, 5, 9]), "leaves out"),
        ("unfinished_repairs", np.mean([2, 5, 9, 10, 10]), "had ended"),
    ],
)
def test_slips(name, answer, cause):
    verdict = check(name, answer)
    assert not verdict and cause in verdict.text
