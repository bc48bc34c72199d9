"""What lesson 12 says holds on other seeds."""

import math
from functools import cache

import numpy as np
import pandas as pd
import pytest

import simlab as sl
from simlab.course.predator_prey.diagrams import TYPICAL_WEATHER
from simlab.course.predator_prey.exercises import crowded
from simlab.course.predator_prey.grass import FIFTY_YEARS, grazed
from simlab.course.predator_prey.labs import with_randomness
from tests.support import is_median, lesson_code, readout

DRIFT, PERIOD = "Drift of V (millionths)", "Mean period (days)"
FEWEST, MOST = "Fewest predators", "Most predators"


@cache
def shown(noise, weather=0, step=20, **seed):
    return readout(with_randomness, noise, weather, step, panels=3, **seed)


def over_seeds(*settings):
    return pd.DataFrame([shown(*settings, seed=seed) for seed in range(1, 101)])


def last_swing(path):
    return np.ptp(path.predators[path.time > 40 * 365])


def test_the_noisy_lab_opens_on_a_typical_seed():
    assert is_median(lambda **seed: shown(0.002, **seed)[DRIFT])


def test_noise_leads_outwards_two_times_in_three():
    drift = over_seeds(0.002)[DRIFT]
    assert np.mean(drift > 0) == pytest.approx(2 / 3, abs=0.1)
    # Each logarithm falls by σ²/2 a day on average, and V holds them with weights −s and −r.
    assert 1e6 * 0.002**2 / 2 * (0.01 + 0.001) * 10_000 in sl.confidence_interval(drift)


def test_twice_the_noise_changes_the_swings_far_more_than_the_period():
    mild, strong = over_seeds(0.002), over_seeds(0.004)
    growth = (strong[MOST] - strong[FEWEST]) / (mild[MOST] - mild[FEWEST]) - 1
    slowing = abs(strong[PERIOD] / mild[PERIOD] - 1)
    assert growth.median() == pytest.approx(0.5, abs=0.15)
    assert slowing.median() < 0.05
    assert np.mean(abs(growth) > slowing) > 0.85


def test_weather_does_not_depend_on_the_step():
    for seed in range(1, 6):
        short, long = (shown(0, 0.5, step, seed=seed) for step in (10, 40))
        assert short[MOST] == pytest.approx(long[MOST], rel=0.01)


def test_wild_weather_often_leaves_less_than_one_lynx():
    fewest = over_seeds(0, 1, 40)[FEWEST]
    assert np.mean(fewest < 1) == pytest.approx(0.3, abs=0.07)
    assert round(shown(0, 1, seed=1)[FEWEST], 2) == 0.04


def test_limited_grass_ends_the_swings():
    start = {"prey": 12_000, "predators": 600}
    adaptive = sl.solve(crowded, start, FIFTY_YEARS, method="adaptive", step=25)
    assert np.allclose(grazed(20_000), adaptive, rtol=1e-5)
    assert round(last_swing(adaptive)) == 16
    assert last_swing(grazed(math.inf)) == pytest.approx(880 - 249, abs=2)


def test_weather_keeps_them_going():
    swings = {seed: last_swing(grazed(20_000, 0.5, seed)) for seed in range(1, 101)}
    assert is_median(lambda seed=TYPICAL_WEATHER: swings[seed])
    assert np.quantile([*swings.values()], [0.05, 0.5, 0.95]) == pytest.approx(
        [100, 190, 360], rel=0.03
    )
    assert min(swings.values()) > 3 * 16


def test_a_limited_appetite_gives_one_lasting_cycle_from_inside_and_outside():
    rates = lesson_code("12", "import numpy", "def limited_appetite")["limited_appetite"]

    def swing(prey, predators, rates=rates):
        path = sl.solve(rates, {"prey": prey, "predators": predators}, 600 * 365, step=50)
        return np.ptp(path.predators[path.time > 550 * 365])

    def less_grass(t, state):
        return rates(t, state) - [0.001 * state[0] ** 2 * (1 / 15_000 - 1 / 20_000), 0]

    assert [swing(7000, 250), swing(12_000, 1500)] == pytest.approx([990, 990], rel=0.02)
    assert swing(12_000, 600, less_grass) < 1
