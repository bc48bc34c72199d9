import numpy as np
import pytest
from scipy import stats

from simlab.exercises import check


def by_scipy(limit, draws, stretched):
    weights = stats.expon.pdf(draws) / stats.expon.pdf(draws, scale=stretched)
    return sum(weights[draws > limit]) / len(draws)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("runs_for_a_quarter", 2213),
        ("runs_for_a_quarter", (1.96 * 24) ** 2),
        ("corrected_delay", 6.4 - 24 * (0.85 - 0.9)),
        ("chance_beyond", by_scipy),
    ],
)
def test_right_answers(name, answer):
    assert check(name, answer)


@pytest.mark.parametrize(
    ("name", "answer", "cause"),
    [
        ("runs_for_a_quarter", 47, "Square it"),
        ("runs_for_a_quarter", 24**2, "standard error"),
        ("corrected_delay", 6.4 - 24 * 0.05, "upwards"),
        ("corrected_delay", 6.45, "slope"),
        ("chance_beyond", lambda c, x, m: np.mean(x > c), "Weight each"),
        ("chance_beyond", lambda c, x, m: np.mean((x > c) * np.exp(x / m - x)), "its factor"),
        (
            "chance_beyond",
            lambda c, x, m: np.mean((m * np.exp(x / m - x))[x > c]),
            "all the variates",
        ),
    ],
)
def test_slips(name, answer, cause):
    verdict = check(name, answer)
    assert not verdict and cause in verdict.text
