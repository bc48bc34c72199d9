"""What lesson 3 says holds on other seeds."""

import numpy as np
import pandas as pd
import pytest

import simlab as sl
from simlab.course.advancing_the_clock.labs import one_timeline, step_sizes
from tests.support import is_median, printed, readout

TRUE, TICKED = "Mean in system, next event", "With fixed increments"


def over_seeds(function, *settings, count):
    return pd.DataFrame([readout(function, *settings, seed) for seed in range(101, 101 + count)])


def test_the_labs_open_on_typical_seeds():
    assert is_median(lambda **seed: readout(one_timeline, 20, **seed)[TRUE])
    assert is_median(lambda **seed: readout(step_sizes, 12, 100, **seed)["Error at h = 6 (%)"])


def test_long_steps_make_the_mean_too_high_and_false_ties():
    six, twenty = (over_seeds(one_timeline, step, count=60) for step in (6, 20))
    assert np.mean(six[TICKED] > six[TRUE]) > 0.95
    assert np.median(six[TICKED] / six[TRUE]) == pytest.approx(4 / 3, abs=0.1)
    assert 2 < np.median(twenty[TICKED] / twenty[TRUE]) < 3
    assert twenty["Ticks with false ties"].median() == pytest.approx(6, abs=1)


def test_the_error_follows_the_step_and_a_longer_run_does_not_cut_it():
    short, long = (
        over_seeds(step_sizes, 12, 100, count=40),
        over_seeds(step_sizes, 12, 500, count=5),
    )
    errors = short.filter(like="Error").median()
    assert errors.iloc[:3].tolist() == pytest.approx([2, 8, 70], rel=0.15)
    assert short["Error at h = 6 (%)"].between(45, 120).mean() >= 0.8
    assert all(long.filter(like="Error").median() > 0.9 * errors)
    assert long["Error at h = 15 (%)"].min() > 1000


def test_a_minute_is_a_long_step_beside_two_minute_services():
    assert over_seeds(step_sizes, 2, 100, count=10)["Error at h = 1 (%)"].min() > 20


def test_in_the_long_run_a_six_minute_step_is_82_per_cent_too_high():
    # At the ticks it is a queue in discrete time, with Poisson batches and geometric services.
    batch, ends = 6 / 20, 1 - np.exp(-6 / 12)
    theory = (2 * batch - batch**2) / (2 * (ends - batch))
    assert theory == printed("2.73") and theory / 1.5 == printed("1.82")
    run = sl.Queue(sl.Exponential(20), sl.Exponential(12)).run(until=1_200_000, seed=101)
    stepped = sl.fixed_increment(run.customers.arrival, run.customers.service, 6, 1_200_000)
    assert stepped.summary.mean_in_system == pytest.approx(theory, rel=0.08)
