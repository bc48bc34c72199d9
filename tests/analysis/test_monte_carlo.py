import math
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import simlab as sl

SINE = np.sin, [(0, math.pi)]


@pytest.mark.parametrize(
    ("g", "bounds", "antithetic", "truth"),
    [
        (*SINE, False, 2),
        (np.exp, [(1, 3)], True, math.e**3 - math.e),
        (lambda x, y, z: x * x + y * y + z * z <= 1, [(-1, 1)] * 3, False, 4 * math.pi / 3),
    ],
)
def test_intervals_cover_the_truth_95_times_in_100(g, bounds, antithetic, truth):
    found = [sl.integrate(g, bounds, 200, seed, antithetic=antithetic) for seed in range(2000)]
    assert 0.93 <= np.mean([e.low <= truth <= e.high for e in found]) <= 0.97


def test_the_error_falls_as_one_over_root_n():
    sizes = np.array([10, 100, 1000, 10_000])
    errors = [[sl.integrate(*SINE, n, seed).mean - 2 for seed in range(400)] for n in sizes]
    typical = np.sqrt(np.mean(np.square(errors), axis=1))
    assert np.polyfit(np.log(sizes), np.log(typical), 1)[0] == pytest.approx(-0.5, abs=0.03)
    assert typical == pytest.approx(np.sqrt((math.pi**2 / 2 - 4) / sizes), rel=0.12)


def test_each_dimension_has_its_own_bounds():
    estimate = sl.integrate(lambda x, y: x * y**2, [(1, 2), (-3, 0)], 100_000, seed=1)
    assert estimate.mean == pytest.approx(1.5 * 9, abs=4 * estimate.standard_error)


def test_blocks_merge_to_the_interval_of_the_whole_sample_even_far_from_zero():
    x = sl.Uniform(0, 2).sample(300_001, seed=5)
    low, high = stats.ttest_1samp(2 * x**2, 0).confidence_interval(0.9)
    estimate = sl.integrate(lambda x: 1e8 + x**2, [(0, 2)], len(x), seed=5, level=0.9)
    assert (estimate.low - 2e8, estimate.high - 2e8) == pytest.approx((low, high), abs=1e-6)
    assert estimate.count == len(x)


def test_memory_does_not_grow_with_n():
    tracemalloc.start()
    sl.integrate(lambda *x: sum(x), [(0, 1)] * 5, 2_000_000, seed=1)  # 80 MB of numbers
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10e6


def test_a_textbook_generator_can_be_the_seed():
    estimate = sl.integrate(lambda x: x, [(0, 1)], 3, seed=sl.Lehmer.law_kelton(1))
    assert estimate.mean == pytest.approx((0.40052789 + 0.61358541 + 0.43359703) / 3, abs=1e-8)


def test_antithetic_pairs_have_the_variance_that_theory_gives():
    e = math.e
    variance = ((e * e - 1) / 2 + e) / 2 - (e - 1) ** 2
    estimate = sl.integrate(np.exp, [(0, 1)], 50_000, seed=1, antithetic=True)
    assert estimate.sd**2 == pytest.approx(variance, rel=0.03)
    plane = sl.integrate(lambda x, y: 3 * x - y, [(1, 3), (0, 1)], 5, seed=1, antithetic=True)
    assert (plane.mean, plane.sd) == pytest.approx((11, 0))


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"n": 1}, ValueError, "n must be a whole number, 2 or more"),
        ({"n": 1e3}, ValueError, "whole number"),
        ({"level": 95}, ValueError, "between 0 and 1"),
        ({"level": 0}, ValueError, "between 0 and 1"),
        ({"g": 2.0}, TypeError, "g must be a function"),
        ({"g": lambda x: x.sum()}, ValueError, r"shape \(10,\).*a single number"),
        ({"g": lambda x: x[:, None]}, ValueError, r"returned shape \(10, 1\)"),
        ({"g": lambda x: None}, TypeError, "returned nothing"),
        ({"g": lambda x: x * 1j}, TypeError, "real numbers"),
        ({"g": lambda x: x * np.nan}, ValueError, r"g\(.*\) is nan"),
        ({"g": lambda x: x + np.inf}, ValueError, "is inf"),
        ({"g": math.sin}, TypeError, "np.vectorize"),
        ({"g": lambda x: 1 if x > 0 else 0}, ValueError, "np.where"),
        ({"g": lambda x, y: x}, TypeError, "with 1 array"),
        ({"bounds": [(0, 1)] * 2}, ValueError, "sin has 1 variable"),
        ({"bounds": (0, 1)}, ValueError, r"such as \[\(0, 1\)\]"),
        ({"bounds": []}, ValueError, "for each dimension"),
        ({"bounds": [(1, 0)]}, ValueError, "low < high"),
        ({"bounds": [(0, math.inf)]}, ValueError, "high bound of dimension 1"),
        ({"bounds": [(0, 1e200)] * 2}, ValueError, "volume"),
    ],
)
def test_bad_input_is_named(change, error, message):
    with pytest.raises(error, match=message):
        sl.integrate(**{"g": np.sin, "bounds": [(0, 1)], "n": 10, "seed": 1} | change)


@pytest.mark.parametrize("level", [0.8, 0.95, 0.99])
@pytest.mark.parametrize("wanted", [100, 3, 0.5, 0.01])
def test_sample_size_is_the_least_that_reaches_the_precision(level, wanted):
    def half_width(n):
        return stats.t.ppf((1 + level) / 2, n - 1) * 2 / math.sqrt(n)

    n = sl.sample_size(sl.Estimate(mean=7, sd=2, count=10, level=level), wanted)
    assert half_width(n) <= wanted
    assert n == 2 or half_width(n - 1) > wanted


def test_a_run_of_that_size_has_about_that_precision():
    n = sl.sample_size(sl.integrate(*SINE, 2000, seed=1), half_width=0.01)
    assert sl.integrate(*SINE, n, seed=2).half_width == pytest.approx(0.01, rel=0.05)


def test_sample_size_refuses_what_it_cannot_answer():
    pilot = sl.confidence_interval([1, 2])
    with pytest.raises(ValueError, match="all equal"):
        sl.sample_size(replace(pilot, sd=0), 0.1)
    with pytest.raises(ValueError, match="half_width"):
        sl.sample_size(pilot, 0)
    with pytest.raises(TypeError, match="pilot must be an estimate"):
        sl.sample_size([1, 2], 0.1)
