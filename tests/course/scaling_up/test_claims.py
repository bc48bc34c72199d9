"""What lesson 17 says holds on other seeds."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import simlab as sl
from simlab.course.scaling_up.labs import bike_hire, share_out, up_to_step
from tests.support import is_median, lesson_code, readout

SEEDS = range(101, 141)


def speed_up(workers=64, serial=10, replications=100, sd=0.25, **seed):
    return float(readout(share_out, workers, serial, replications, sd, **seed)["Speed-up"][0])


def bike_runs(delay, roll_back):
    return pd.DataFrame([bike_hire(delay, 2, roll_back, seed).summary for seed in SEEDS])


def test_the_labs_open_on_typical_seeds():
    assert is_median(speed_up)
    assert is_median(lambda **seed: readout(up_to_step, 999, 1.5, 2, True, **seed)["Events undone"])


@pytest.mark.parametrize(
    ("settings", "low", "high"),
    [
        ({"workers": 4}, 3.0, 3.2),
        ({"workers": 16}, 6.2, 6.8),
        ({"workers": 32}, 7.6, 8.4),
        ({}, 110 / 13, 110 / 12),
        ({"replications": 1000}, 37, 39),
        ({"serial": 0}, 35, 45),
        ({"serial": 0, "sd": 2}, 6, 14),
    ],
)
def test_the_speed_ups(settings, low, high):
    assert np.mean([low <= speed_up(**settings, seed=seed) <= high for seed in SEEDS[:20]]) >= 0.75


def test_slow_messages_waste_work_but_do_not_change_the_rides():
    quick, slow = bike_runs(0, True), bike_runs(10, True)
    assert quick.rides.equals(quick.sequential_rides) and slow.rides.equals(quick.rides)
    assert all(slow.events_undone > quick.events_undone)
    assert (slow.events_undone / slow.events_run).between(0.5, 0.65).mean() > 0.6


def test_carrying_on_is_wrong_and_depends_on_the_network():
    quick, slow = bike_runs(0, False), bike_runs(10, False)
    assert np.mean(quick.rides < quick.sequential_rides) > 0.9
    assert [quick.rides.median(), slow.rides.median()] == approx([6, 3], abs=1)


@pytest.mark.parametrize(("ms", "low", "high"), [(0.5, 1.4, 1.65), (3, 0.6, 0.9)])
def test_two_equal_processors_beat_one_only_if_messages_are_quick(ms, low, high):
    model = sl.TimeWarp(message_delay=sl.Exponential(mean=ms), south_cost=1)
    runs = sl.replicate(model.run, 40, seed=2)
    assert low < np.mean((runs.events_run - runs.events_undone) / runs.wall_time) < high


def test_the_steps_that_the_lab_points_to():
    def note(step):
        return readout(up_to_step, step, 1.5, 2, True)["note"]

    assert next(step for step in range(29) if "rolls back" in note(step)) == 6
    assert next(step for step in range(29) if "Anti-messages" in note(step)) == 20
    assert note(24).startswith("North gets an anti-message")


def test_the_station_on_the_page_ends_as_if_nothing_had_come_late(capsys):
    page = lesson_code("17", "class Station")
    assert capsys.readouterr().out.count("anti-message: no bike at 25") == 1
    in_order = page["Station"](bikes=0)
    for event in (11, "bike"), (12, "rider"), (15, "bike"), (20, "rider"):
        in_order.run(*event)
    assert vars(page["north"]) == vars(in_order)
