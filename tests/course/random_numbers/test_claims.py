"""What lesson 2 says holds on other seeds."""

import numpy as np
import pytest

import simlab as sl
from simlab.course.random_numbers.labs import from_u_to_x, small_generator
from tests.support import is_median, readout


def test_the_lab_opens_on_a_typical_seed():
    def mean(**seed):
        return readout(from_u_to_x, 0.5, "uniform", 200, **seed)["Mean of the variates (min)"][0]

    assert is_median(mean)


@pytest.mark.parametrize(
    "multiplier, modulus, period",
    [(2, 101, 100), (10, 101, 4), (11, 101, 100), (13, 101, 50), (14, 101, 10), (33, 1009, 1008)],
)
def test_the_periods_are_the_multipliers_orders_on_any_seed(multiplier, modulus, period):
    assert period == min(k for k in range(1, modulus) if pow(multiplier, k, modulus) == 1)
    for seed in 1, 37, 100:
        assert readout(small_generator, multiplier, modulus, seed)["Period"] == period


def test_the_largest_of_5000_gaps_usually_passes_30():
    largest = np.array([sl.Exponential(4).sample(5000, seed).max() for seed in range(101, 301)])
    assert np.mean(largest > 30) == pytest.approx(1 - (1 - np.exp(-30 / 4)) ** 5000, abs=0.05)


def test_names_share_a_lehmer_seed_but_not_a_whole_number():
    def gaps(seed, calls_first):
        model = sl.Simulation(seed)
        gap, call = (model.sampler(name, sl.Exponential(4)) for name in ("arrivals", "service"))
        for _ in range(calls_first):
            call()
        return [gap() for _ in range(5)]

    assert gaps(1, 0) == gaps(1, 1)
    assert gaps(sl.Lehmer.park_miller(), 0)[1:] == gaps(sl.Lehmer.park_miller(), 1)[:-1]
