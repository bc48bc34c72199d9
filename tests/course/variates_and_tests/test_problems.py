"""The problems that have no program, solved from their text by another route."""

import numpy as np
import pytest
from scipy import optimize, stats

from simlab.exercises import check
from tests.course.reading import read, row
from tests.course.solving import students

pytestmark = pytest.mark.parametrize("student", students(3))


def test_lottery_terminal_by_counting(student):
    balls, top, times = read("lottery_terminal", student, "1 to #", "0 to #", "exactly # times")
    counts = np.bincount(np.arange(top + 1) % balls)
    favoured = counts[counts > counts.min()]
    answer = {
        "favoured": len(favoured),
        "chance": favoured.sum() / counts.sum(),
        "chi_square": stats.chisquare(times * counts).statistic,
        "draws": counts.sum() / (balls * counts.min()),
    }
    assert check("lottery_terminal", answer, student).passed


def test_hailstones_by_search(student):
    k, b, hers, size = read("hailstones", student, "k = #", "b = #", "uses m = #", "at x = #")
    sizes = np.linspace(0.01, 60 * b, 5000)
    density = stats.gamma.pdf(sizes, k, scale=b)

    def darts(mean):
        return np.max(density / stats.expon.pdf(sizes, scale=mean))

    best = optimize.minimize_scalar(darts, bounds=(1.2 * b, 10 * b)).x
    cover = darts(best) * stats.expon.pdf(size, scale=best)
    answer = {
        "her_darts": darts(hers),
        "best_mean": best,
        "best_darts": darts(best),
        "keep": stats.gamma.pdf(size, k, scale=b) / cover,
    }
    assert check("hailstones", answer, student).passed


def test_slot_machine_by_scipy(student):
    one_in, width = read("slot_machine", student, "probability 1/#", "| 1 to #")
    seen = row("slot_machine", student, "Count")
    expected = sum(seen) * np.diff(
        stats.geom.cdf([*range(0, 6 * width, width), np.inf], 1 / one_in)
    )
    test = stats.chisquare(seen, expected)
    answer = {
        "longest": expected[-1],
        "chi_square": test.statistic,
        "p_value": test.pvalue,
        "verdict": "fails" if test.pvalue < 0.05 else "passes",
    }
    assert check("slot_machine", answer, student).passed
