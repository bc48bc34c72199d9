"""The problems' figures by another route, from the numbers in their text."""

from itertools import product

import numpy as np
import pytest
from scipy import optimize, stats

from simlab.exercises import check
from tests.course.reading import numbers

pytestmark = pytest.mark.parametrize("student", [None, "007"])


def test_the_film_shoot_agrees_with_scipys_line(student):
    x, y, [chance] = (
        numbers("film_shoot", student, pattern)
        for pattern in [r"\| X.*", r"\| Y.*", r"probability \S+"]
    )
    line = stats.linregress(x, y)
    corrected = line.intercept + line.slope * chance
    answer = {"slope": line.slope, "corrected": corrected, "kept": 1 - line.rvalue**2}
    assert check("film_shoot", answer, student).passed


def test_the_satellite_agrees_with_listing_every_pattern_of_failures(student):
    n, k, p, q = (numbers("satellite_batteries", student, rf"\b{x} = \S+")[0] for x in "nkpq")
    failed = np.array(list(product([False, True], repeat=int(n))))
    true = np.where(failed, p, 1 - p).prod(axis=1)

    def study(tilt):
        tilted = np.where(failed, tilt, 1 - tilt).prod(axis=1)
        scores = true / tilted * (failed.sum(axis=1) == k)
        mean = tilted @ scores
        return scores.max(), 1.96**2 * (tilted @ (scores - mean) ** 2) / (0.1 * mean) ** 2

    best = optimize.minimize_scalar(lambda tilt: study(tilt)[1], bounds=(0.05, 0.95))
    answer = dict(zip(["weight", "runs"], study(q)), best=best.x, fewest=best.fun)
    assert check("satellite_batteries", answer, student).passed


def test_the_grid_agrees_with_the_covariances_of_its_three_means(student):
    slow, quick, pairs, s, r, extra = (
        numbers("grid_models", student, pattern)[0]
        for pattern in [r"\d+ minutes", r"\d+ seconds", r"same \d+", r"\d+ MWh", r"was 0\.\d+"]
        + [r"\d+ more"]
    )
    covariances = np.diag([s**2 / pairs, 1 / pairs, 1 / extra])  # Y, X, and X on fresh seeds
    covariances[0, 1] = covariances[1, 0] = r * s / pairs
    weights = np.array([1, -r * s, r * s])
    honest = 1.96 * (weights @ covariances @ weights) ** 0.5
    plain = 1.96 * s / (pairs + (pairs + extra) * quick / 60 / slow) ** 0.5
    answer = {"honest": honest, "plain": plain, "better": "control" if honest < plain else "plain"}
    assert check("grid_models", answer, student).passed
