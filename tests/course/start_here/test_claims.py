"""What lesson 0 says of the coffee cart holds on other seeds."""

import numpy as np
import pytest

from simlab.course.start_here.labs import coffee_cart
from tests.support import is_median, readout


def delay(seconds, **seed):
    return readout(coffee_cart, seconds, panels=1, **seed)["Mean delay (min)"]


def test_the_first_morning_is_typical_at_both_speeds():
    assert is_median(lambda **seed: delay(30, **seed))
    assert 40 <= sum(delay(55, seed=seed) < delay(55) for seed in range(1, 101)) <= 60
    assert delay(30) == pytest.approx(0.5, abs=0.05) and 4.5 < delay(55) < 5


def test_the_delay_nearly_always_grows_5_to_25_times():
    growth = np.array([delay(55, seed=seed) / delay(30, seed=seed) for seed in range(101, 201)])
    assert np.mean((growth > 5) & (growth < 25)) >= 0.9
