"""What lesson 7 says holds on other seeds."""

import inspect

import numpy as np
import pandas as pd
import pytest

import simlab as sl
from simlab.course.single_server_queue.labs import load_curve, one_run
from tests.support import is_median, lesson_code, readout

SEEDS = range(101, 301)


def mean_delay(gap, service, customers, seed):
    arrivals = gap.sample(customers, seed, "arrivals").cumsum()
    return sl.lindley(arrivals, service.sample(customers, seed, "service")).mean()


def at_load_95(customers, seed):
    return mean_delay(sl.Exponential(1 / 0.95), sl.Exponential(1), customers, seed)


def test_the_labs_open_on_typical_seeds():
    assert is_median(lambda **seed: readout(one_run, 0.5, 480, **seed)["Mean delay (min)"][0])
    opening = inspect.signature(load_curve).parameters["seed"].default
    shown = readout(load_curve, 1, 1000, panels=1)["Delay at load 0.95 (min)"][0]
    assert shown == pytest.approx(at_load_95(1000, opening))
    assert is_median(lambda seed=opening: at_load_95(1000, seed))


def test_days_with_gift_wrapping():
    def days(service, **rule):
        kiosk = sl.Queue(sl.Exponential(1), sl.Exponential(service))
        return pd.DataFrame([kiosk.run(seed=seed, **rule).summary for seed in SEEDS])

    wrapped = days(0.9, close_at=480)
    growth = wrapped.mean_delay / days(0.5, close_at=480).mean_delay
    assert growth.median() == pytest.approx(11, abs=1.5) and np.mean(growth > 5) > 0.97
    assert 5 < wrapped.mean_delay.median() < 6.5
    assert wrapped.mean_delay.between(2.5, 12).mean() == pytest.approx(0.9, abs=0.06)
    assert (wrapped.end_time - 480).median() == pytest.approx(5, abs=1.5)
    assert np.mean(wrapped.end_time >= 500) == pytest.approx(0.1, abs=0.04)


def test_short_runs_at_a_heavy_load_are_biased_low():
    short, long = (np.array([at_load_95(n, seed) for seed in SEEDS]) for n in (1000, 15_000))
    assert np.mean(short < 19) == pytest.approx(0.87, abs=0.06)
    assert short.mean() < 0.75 * 19 and long.mean() == pytest.approx(19, rel=0.1)


@pytest.mark.parametrize("seed", SEEDS[:5])
def test_only_with_random_arrivals_does_constant_service_halve_the_delay(seed):
    def share_left(gap):
        constant, varied = sl.Constant(0.8), sl.Exponential(0.8)
        return mean_delay(gap, constant, 50_000, seed) / mean_delay(gap, varied, 50_000, seed)

    assert share_left(sl.Exponential(1)) == pytest.approx(0.5, abs=0.07)
    assert share_left(sl.Gamma(1, 0.3)) < 0.1


def test_regular_arrivals_agree_with_the_gi_m_1_root():
    found = lesson_code("07", "mu, variance")
    theory = found["sigma"] / (found["mu"] * (1 - found["sigma"]))
    runs = [mean_delay(sl.Gamma(1, 0.3), sl.Exponential(0.8), 50_000, s) for s in SEEDS[:20]]
    assert np.mean(runs) == pytest.approx(theory, rel=0.03)
    assert abs(1.57 - theory) < 2 * np.std(runs)  # the run that the lesson shows
