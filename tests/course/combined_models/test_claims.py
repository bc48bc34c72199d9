"""What lesson 13 says, and that it holds on other seeds."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import simlab as sl
from simlab import labs
from simlab.course.combined_models.labs import sizes_compared, ten_days
from simlab.course.combined_models.straight_lines import quick_run
from tests.support import is_median, readout
from tests.widgets.driving import set_all

TANKS = 50_000, 75_000, 100_000, 200_000, 400_000


@cache
def over_seeds(tank, days=20, count=200, **settings):
    seeds = range(101, 101 + count)
    return pd.DataFrame([quick_run(tank, 24 * days, seed, **settings) for seed in seeds])


def test_the_labs_open_on_typical_seeds():
    def hours_off(**seed):
        return round(readout(ten_days, 240, 200, 24, **seed)["Refinery off (hours)"], 6)

    def shutdowns(**seed):
        return readout(sizes_compared, 6, 24, 20, panels=3, **seed)["Shutdowns at 200,000"]

    assert is_median(hours_off) and is_median(shutdowns)


def test_twice_the_tank_stops_the_refinery_at_the_same_hour():
    lab = labs.oil_terminal()
    for tank in 200, 400:
        set_all(lab, {"tank": tank})
        assert f"Shutdowns: 1\nRefinery off (hours): {200 - 174.8:.1f}\n" in repr(lab)
        assert {"0\nwaiting", "dock\nopen", "refinery\noff"} < {
            text.get_text() for text in lab._figure.ax[0].texts
        }


@pytest.mark.parametrize("opens", [0, 6, 10])
def test_only_a_tank_too_small_for_the_night_has_extra_shutdowns(opens):
    for tank in TANKS:
        extra = over_seeds(tank, opens=opens).shutdowns - over_seeds(400_000, opens=opens).shutdowns
        if tank < (6250 * opens + 5000) / 0.8:
            assert extra.min() >= 0 and np.mean(extra > 0) > 0.98
        else:
            assert not extra.any()


def test_time_in_port_nearly_always_falls_as_the_tank_grows():
    stays = [over_seeds(tank, opens=6).mean_time_in_port for tank in TANKS]
    assert np.mean(np.diff(stays, axis=0) < 0, axis=1).min() > 0.85


def test_with_ships_to_spare_the_largest_tank_runs_low_early_and_hardly_ever_late():
    early, whole = (over_seeds(400_000, days, 1000, mean_gap=12).shutdowns for days in (5, 20))
    assert np.mean(whole > 0) == pytest.approx(2 / 3, abs=0.045)
    assert np.mean(whole > early) < 0.03


def test_the_nights_limit_is_sufficient_but_the_large_change_is_below_it():
    small, near, enough, present = (
        over_seeds(tank, 365, 30).shutdowns for tank in (50_500, 51_000, 53_126, 200_000)
    )
    assert small.mean() > 300 and present.mean() < near.mean() < 2 * present.mean()
    assert enough.tolist() == present.tolist()


def test_the_answer_holds_in_the_long_run_and_not_in_the_first_year():
    present, doubled = (
        over_seeds(tank, 14 * 365, 20, warm_up=4 * 8760) for tank in (200_000, 400_000)
    )
    assert present.shutdowns.tolist() == doubled.shutdowns.tolist()
    assert 0.05 * 8760 in sl.confidence_interval(present.refinery_off_time / 10, level=0.99)
    saved = present.mean_time_in_port - doubled.mean_time_in_port
    said = (present.shutdowns / 10, 16, 2), (saved, 26, 1), (present.mean_time_in_port, 230, 30)
    for values, mean, margin in said:
        found = sl.confidence_interval(values)
        assert abs(found.mean - mean) < np.hypot(margin, found.half_width)
    assert sl.confidence_interval(over_seeds(200_000, 365, 100).shutdowns).low > 16 + 2


def test_a_warm_up_leaves_out_just_what_happened_in_it():
    start, whole = (quick_run(200_000, until, seed=1) for until in (1000, 2400))
    rest = quick_run(200_000, 2400, seed=1, warm_up=1000)
    for name in "shutdowns", "refinery_off_time":
        assert 0 < rest[name] == pytest.approx(whole[name] - start[name])
