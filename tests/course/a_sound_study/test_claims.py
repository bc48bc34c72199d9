"""What lesson 16 says holds on other seeds."""

import inspect
import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import simlab as sl
from simlab.course.a_sound_study.labs import one_input_at_a_time, two_designs
from tests.course.a_sound_study.depot_log import PATH
from tests.course.a_sound_study.many_depots import WEEK, late, lead
from tests.support import lesson_code, readout

HUNDRED, SEEDS = range(1, 101), range(101, 601)


@pytest.fixture(scope="module")
def page():
    return lesson_code("16", "DAY, WEEK", "designs =", "ranges = ")


def replications(count):
    """The seeds that sl.replicate uses for each of seeds 1 to 100."""
    return tuple(10**6 * seed + i for seed in HUNDRED for i in range(1, count + 1))


def opens_on_a_median(function, figures):
    seed = inspect.signature(function).parameters["seed"].default
    return figures[seed - 1] in np.sort(figures)[49:51]


def test_the_second_program_agrees_with_the_page_and_the_lab(page):
    inputs = {
        "saving": 0.2,
        "growth": 0.45,
        "interarrival": 39,
        "unloading": 41,
        "sd": 18,
        "changeover": 7,
    }
    assert lead((1, 2), **inputs) == approx([page["lead"](seed, 4, **inputs) for seed in (1, 2)])
    shown = readout(two_designs, 45, 20, 100, 5, 9, seed=1)["Conveyor's lead (dollars a week)"]
    mean = lead(replications(5)[:5], growth=0.45, saving=0.2, changeover=9).mean()
    assert shown.startswith(f"{mean:,.0f} ±")


def test_the_labs_and_the_table_of_ranges_use_typical_seeds(page):
    assert opens_on_a_median(one_input_at_a_time, late(HUNDRED, 8, saving=0.25))
    assert opens_on_a_median(two_designs, lead(replications(5)).reshape(100, 5).mean(axis=1))
    assert opens_on_a_median(page["lead"], lead(HUNDRED, 52))


def test_rounding_and_luck_explain_the_gap_from_the_log():
    logged = (pd.read_csv(PATH).delay > 60).sum() / 8
    rounded = late(SEEDS, 8, growth=0)
    fitted = late(SEEDS, 8, growth=0, interarrival=40.3, unloading=39.5, sd=19.4)
    assert rounded.mean() == approx(14, abs=0.5)
    assert np.mean(rounded - fitted) / (rounded.mean() - logged) == approx(1 / 3, abs=0.07)
    assert np.mean(fitted <= logged) == approx(1 / 6, abs=0.05)


def test_the_ranges_of_the_means_are_the_logs_intervals(page):
    log = pd.read_csv(PATH)
    for name, values in ("interarrival", log.arrival.diff().dropna()), ("unloading", log.unloading):
        interval = sl.confidence_interval(values)
        assert page["ranges"][name] == approx((interval.low, interval.high), abs=0.05)


def test_the_reported_intervals_hold_and_a_pilot_is_rough():
    leads = lead(SEEDS)
    assert leads.mean() == approx(1050, abs=100)
    assert 100 * np.mean(late(SEEDS) - late(SEEDS, saving=0.25)) - 1500 == approx(5100, abs=400)
    for study in map(sl.confidence_interval, leads.reshape(10, 50)):
        assert study.low > 0 and study.half_width < 200
    asked = [sl.sample_size(sl.confidence_interval(ten), 200) for ten in leads.reshape(50, 10)]
    assert np.median(asked) == approx(18, abs=3) and 30 < max(asked) <= 50


def test_equal_percentages_rank_traffic_and_unloading_first():
    def added(**inputs):
        return late(SEEDS, saving=0.25, **inputs).mean() - base

    base = late(SEEDS, saving=0.25).mean()
    assert base == approx(13, abs=0.5)
    assert [added(interarrival=40 / 1.1), added(unloading=44)] == approx([11, 11], abs=1)
    assert [added(interarrival=40 / 0.9), added(unloading=36)] == approx([-6, -6], abs=0.6)
    assert 1 < added(sd=22) < 2 and 1 < added(changeover=5.5) < 2


def test_only_the_saving_and_the_changeover_turn_the_decision_alone(page):
    ends = [(name, end) for name, both in page["ranges"].items() for end in both]
    turning = {name for name, end in ends if lead(SEEDS, **{name: end}).mean() < 0}
    assert turning == {"saving", "changeover"}
    assert lead(SEEDS, changeover=8).mean() > 0 > lead(SEEDS, changeover=9).mean()
    assert lead(SEEDS, growth=0.5).mean() == approx(0, abs=120)


def test_two_safe_errors_are_unsafe_together():
    cases = {"growth": 0.45}, {"saving": 0.2}, {"growth": 0.45, "saving": 0.2}
    assert [lead(SEEDS, **case).mean() for case in cases] == approx([350, 220, -800], abs=80)


def test_the_risk_when_all_inputs_vary(page):
    seeds, chance = range(1001, 2001), np.random.default_rng(16)
    ranges = page["ranges"] | {"changeover": (4.5, 5.5)}
    inputs = {name: chance.uniform(*ends, len(seeds)) for name, ends in ranges.items()}
    leads, saving = lead(seeds, 12, **inputs), inputs["saving"]
    assert leads.mean() == approx(600, abs=100)
    assert np.mean(leads < 0) == approx(1 / 5, abs=0.04)
    assert np.mean(leads[saving > 0.22] < 0) < 0.05
    assert leads[saving < 0.18].mean() < 0 < leads[(saving > 0.18) & (saving < 0.22)].mean()


def test_exponential_times_sell_the_third_bay():
    def fines(bays, in_bay, interarrival=40 / 1.35):
        spare = (
            bays / in_bay - 1 / interarrival
        )  # an M/M/c delay, if there is one, ends at this rate
        offered = in_bay / interarrival
        full = offered**bays / math.factorial(bays) / (1 - offered / bays)
        delayed = full / (full + sum(offered**n / math.factorial(n) for n in range(bays)))
        return 100 * WEEK / interarrival * delayed * math.exp(-60 * spare)

    assert 3500 + fines(3, 45) < 1500 + fines(2, 35) - 400 < fines(2, 45)


def test_the_other_shortcuts_mislead(page):
    assert np.mean(lead(SEEDS, 1) < 0) == approx(0.1, abs=0.04)
    model, steady = page["depot"](), late(SEEDS).mean()
    shifts = [page["late_per_week"](model, seed, 480 / WEEK, 0) for seed in range(1500)]
    assert 1 - np.mean(shifts) / steady == approx(0.4, abs=0.1)
    assert 0.22 < steady / (WEEK * 1.35 / 40) < 0.25
    assert all(model.run(close_at=26 * WEEK, seed=s).summary.mean_delay < 45 for s in SEEDS[:10])
