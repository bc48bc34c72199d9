"""What lesson 14 says holds on other seeds."""

import numpy as np
import pytest

import simlab as sl
from simlab.course.monte_carlo.labs import grid_or_random, many_tests, one_integral
from tests.support import is_median, lesson_code, readout

SEEDS = range(101, 301)


def test_the_labs_open_on_typical_seeds():
    def rejected(**seed):
        return readout(many_tests, 20, "normal", True, 4000, **seed)["Rejected by it"]

    assert is_median(lambda **s: abs(readout(one_integral, 100, "sin", False, **s)["Actual error"]))
    assert is_median(lambda **s: readout(grid_or_random, 1, panels=1, **s)["Monte Carlo's error"])
    assert is_median(rejected)


@pytest.mark.parametrize(
    "function, points, covers", [("sin", 100, 0.95), ("spike", 100, 0.5), ("spike", 10_000, 0.95)]
)
def test_how_often_the_interval_covers(function, points, covers):
    found = [readout(one_integral, points, function, False, seed) for seed in SEEDS]
    share = np.mean([f["Interval covers the truth"] == "yes" for f in found])
    assert share == pytest.approx(covers, abs=3 * np.sqrt(covers * (1 - covers) / len(SEEDS)))


@pytest.mark.parametrize("seed", SEEDS[:5])
def test_pairs_help_on_exp_and_hurt_on_sin(seed):
    def gain(function):
        alone, paired = (readout(one_integral, 1000, function, a, seed) for a in (False, True))
        return alone["Half-width of the interval"] / paired["Half-width of the interval"]

    assert gain("exp") > 5
    assert gain("sin") == pytest.approx(2**-0.5, abs=0.05)


@pytest.mark.parametrize(
    "n, truth, power",
    [(20, sl.Exponential(1), 0.58), (20, sl.Uniform(0, 1), 0.1), (100, sl.Uniform(0, 1), 0.59)],
)
def test_the_power_of_the_test(n, truth, power):
    for seed in SEEDS[:3]:
        found = sl.NormalityTest(n, truth).run(4000, seed=seed).summary.power
        assert found == pytest.approx(power, abs=0.05)


def test_even_points_are_unbiased_and_gain_far_more_on_the_sine_than_on_the_washers():
    page = lesson_code("14", "def stack_error", "from scipy")

    def variances(g, dimensions, n, truth):
        methods = [page[name] for name in ("independent", "stratified", "sobol")]
        means = [[g(*method(n, dimensions, seed).T).mean() for seed in SEEDS] for method in methods]
        assert all(truth in sl.confidence_interval(row, level=0.999) for row in means)
        return np.var(means[1:], axis=1) / np.var(means[0])

    assert max(variances(page["sine_area"], 1, 256, 2)) < 1e-4
    # The sum of ten uniforms is below 3 with this probability, by Irwin and Hall's formula.
    tail = (3**10 - 10 * 2**10 + 45) / 3_628_800
    assert variances(page["fails"], 10, 4096, 2 * tail) == pytest.approx([1, 0.5], rel=0.35)
