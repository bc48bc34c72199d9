"""What lesson 21 says in words, against a formula, against SimPy, and on other seeds."""

import math
import re
from functools import cache

import numpy as np
import pytest

import simlab as sl
from simlab import labs
from simlab.course.interruptions.labs import (
    FillingStation,
    RepairShop,
    finish,
    long_run_of_shop,
    long_run_of_station,
)
from tests.refresh import chosen
from tests.support import lesson_code
from tests.test_lessons import sources

SEEDS = range(1, 101)
NONE, SHORT, LONG = (0, 0), (90, 10), (1080, 120)


@cache
def page():
    cells = "class CallCentre", "def finish", "class RepairShop", "class FillingStation"
    return lesson_code("21", *cells)


def shop(lift, patience=60, seeds=SEEDS[:20]):
    """The percentages lost, and the mean delays."""
    return np.array([long_run_of_shop(*lift, patience, seed) for seed in seeds]).T


def station(pumps=2, call_at=500, drive=60, seeds=SEEDS[:10]):
    return np.array([long_run_of_station(pumps, call_at, drive, seed)[0] for seed in seeds])


def is_a_median(seed, figures):
    return figures[seed - 1] in np.sort(figures)[49:51]


def test_the_pages_models_are_the_labs():
    assert 100 * page()["shop"].lost.mean == long_run_of_shop(*LONG, 60, 1)[0]
    assert page()["shop"].delay.mean == long_run_of_shop(*LONG, 60, 1)[1]
    assert 100 * page()["station"].lost.mean == long_run_of_station(2, 500, 60, 13)[0]


def test_the_simpy_code_on_the_page_loses_the_same_cars(capsys):
    [code] = re.findall(r"```python\n(.*?)```", sources(chosen(["21"])[0], "markdown"), re.DOTALL)
    ours = page()["RepairShop"](seed=1)
    ours.lost = sl.Tally()
    fates = []
    ours.lost.add = fates.append
    ours.run(until=60_000)
    theirs = {"RepairShop": page()["RepairShop"]}
    exec(code, theirs)
    assert theirs["lost"] == fates and 0 < sum(fates) < len(fates)
    assert capsys.readouterr().out.endswith(f"{sum(fates)} of {len(fates)} cars lost\n")


def test_a_perfect_lift_loses_the_share_that_the_formula_gives():
    load, decay = 20 / 30, math.exp(-(1 / 20 - 1 / 30) * 60)  # M/M/1 with a fixed patience
    exact = 100 * (1 - load) * load * decay / (1 - load**2 * decay)
    assert exact in sl.confidence_interval(shop(NONE)[0], level=0.99)


def test_the_default_seeds_are_medians_of_the_share_lost():
    for make, lost in [
        (labs.repair_shop, shop(LONG, seeds=SEEDS)[0]),
        (labs.filling_station, station(seeds=SEEDS)),
    ]:
        lab = make()
        assert is_a_median(lab.controls["seed"].value, lost)
        lab.close()


def test_the_first_breakdown_is_where_the_page_says_and_outlasts_patience():
    opening = RepairShop(seed=1)
    assert round(opening.uptime()) == 775 and opening.repair() > 2 * 60


def test_short_stops_lose_fewer_cars_but_show_the_longer_delay():
    (short_lost, short_delay), (long_lost, long_delay) = shop(SHORT), shop(LONG)
    assert np.mean(short_lost < long_lost) >= 0.9
    assert sl.paired_difference(short_delay, long_delay).low > 0
    assert round(short_lost.mean()) == 14 and round(shop(LONG, seeds=SEEDS)[0].mean()) == 18
    anyway = shop(NONE)[0]
    assert 0.4 < (short_lost - anyway).mean() / (long_lost - anyway).mean() < 0.6


def test_a_breakdown_costs_about_three_cars():
    extra_share = (shop(LONG, seeds=SEEDS)[0].mean() - shop(NONE)[0].mean()) / 100
    assert extra_share * (1080 + 120) / 30 == pytest.approx(3, abs=0.3)


def test_patient_drivers_are_lost_to_breakdowns_alone():
    few = SEEDS[:5]
    assert shop(NONE, 240, few)[0].mean() < 0.15 * shop(LONG, 240, few)[0].mean()


def test_with_two_lifts_a_breakdown_stops_one_car_only():
    model, done = sl.ProcessSimulation(), {}
    lifts = sl.Resource(model, capacity=2, preemptive=True)

    def user(comes_at, work, priority):
        yield model.hold(comes_at)
        yield lifts.seize(priority)
        yield from finish(model, lifts, work, priority)
        lifts.release()
        done[comes_at] = model.now

    for comes_at, work, priority in [(0, 30, 0), (1, 30, 1), (2, 30, 2), (10, 15, -1)]:
        model.start(user, comes_at, work, priority)
    model.run()
    assert done == {10: 10 + 15, 0: 30, 1: 1 + 30 + 15, 2: 30 + 30}


def test_an_earlier_call_saves_more_drivers_than_more_pumps():
    more_pumps, earlier = station(pumps=4), station(call_at=1000)
    assert all(earlier < more_pumps)
    assert round(station(seeds=SEEDS).mean()) == 9
    assert (round(more_pumps.mean()), round(earlier.mean())) == (7, 2)


def test_the_losses_after_a_warm_up():
    def lost(seed, **settings):
        model = FillingStation(seed=seed, **settings)
        model.run(until=1200)
        model.reset_counters()
        model.run(until=6000)
        return 100 * model.lost.mean

    fixes = {}, {"pumps": 4}, {"call_at": 1000}
    found = [np.mean([lost(seed, **fix) for seed in SEEDS[:5]]) for fix in fixes]
    assert found == pytest.approx([10, 8, 2], abs=1)


def test_the_calling_level_must_cover_the_drive():
    few = SEEDS[:5]
    assert station(call_at=1500, seeds=few).mean() < 0.5
    assert station(call_at=1500, drive=120, seeds=few).mean() > 10
    assert station(call_at=2800, drive=120, seeds=few).mean() < 0.5


def test_drivers_give_up_while_the_pumps_wait_for_fuel():
    model, dry = FillingStation(seed=13), []
    model.lost.add = lambda lost: lost and dry.append(model.tank.level < 60)
    model.run(until=2400)
    assert np.mean(dry) > 0.75


def test_callers_are_lost_fastest_before_the_extra_agents_come():
    def lost(seed):
        centre, so_far = page()["CallCentre"](seed), [0]
        for until in (120, 180, 480):
            centre.run(until=until)
            so_far.append(centre.report().gave_up["agents"])
        return np.diff(so_far)

    before, gap, after = np.array([lost(seed) for seed in SEEDS]).T
    assert np.mean(gap / 60 > (before + after) / 420) >= 0.95
    shown = page()["centre"].report().gave_up["agents"]
    assert shown in np.sort(before + gap + after)[49:51]
