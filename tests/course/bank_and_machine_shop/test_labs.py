import numpy as np
import pytest
from matplotlib.figure import Figure

import simlab as sl
from simlab.course.bank_and_machine_shop.labs import bank_day, five_years, yearly_profit
from simlab.course.bank_and_machine_shop.quick_shop import hours_up
from simlab.widgets.animation._log import WAITING
from tests.support import lesson_code


@pytest.mark.parametrize("minute", [0, 60, 150, 360])
def test_the_hall_holds_the_people_of_the_lessons_own_bank(minute):
    day = lesson_code("09", "from collections", "class Bank")["Bank"](tellers=4, seed=1)
    day.run(until=minute)
    animation, _ = bank_day(tellers=4, merchants=20, merchants_first=True, minute=0, seed=1)
    recording = animation._recording
    present = recording.under_way(recording.cards[0], minute * 10**recording.digits)
    line = [recording.legend[recording.kinds[s.token]] for s in present if s.role == WAITING]
    assert line.count("merchant") == len(day.queues[1])
    assert line.count("other customer") == len(day.queues[2])
    assert len(present) - len(line) == 4 - day.free


@pytest.mark.parametrize("seed", [7, 8])
@pytest.mark.parametrize("minute", [130, 350])
def test_watching_from_a_later_minute_opens_the_same_day_there(minute, seed):
    (_, whole), (animation, late) = (bank_day(4, 20, True, start, seed) for start in (0, minute))
    assert whole == late
    assert f'data-clock="{minute}"' in animation._repr_html_()


@pytest.mark.parametrize("tellers, discipline", [(3, "priority"), (4, "fifo")])
def test_the_animated_day_is_the_librarys(tellers, discipline):
    run = sl.Queue(
        sl.Exponential(mean=1),
        {1: sl.Lognormal(mean=6, sd=3), 2: sl.Lognormal(mean=3, sd=2)},
        servers=tellers,
        discipline=discipline,
        priority=sl.Discrete([1, 2], [0.2, 0.8]),
    ).run(close_at=360, seed=7)
    _, readout = bank_day(tellers, 20, discipline == "priority", minute=0, seed=7)
    delays = [*run.customers.groupby("priority").delay.mean(), run.summary.mean_delay]
    assert list(readout.values())[:3] == pytest.approx(delays)


@pytest.mark.parametrize(
    "machines, technicians, vacation_days",
    [(150, 4, 20), (50, 1, 40), (250, 1, 0), (250, 2, 40), (250, 7, 40), (2, 3, 5), (9, 1, 250)],
)
def test_the_quick_shop_is_the_librarys(machines, technicians, vacation_days):
    shop = sl.MachineShop(machines, technicians, vacation_days=vacation_days, income=1)
    for seed in range(3):
        income = shop.run(years=1, seed=seed).summary.income
        assert hours_up(shop, seed) == pytest.approx(income, rel=1e-10)


def test_a_new_price_simulates_nothing():
    yearly_profit(Figure().subplots(1, 2), 20, 52, 50, 20, seed=1)
    simulated = five_years.cache_info().misses
    yearly_profit(Figure().subplots(1, 2), 60, 100, 50, 20, seed=1)
    assert five_years.cache_info().misses == simulated


@pytest.mark.parametrize(
    "income, seed, too_close",
    [(10, 46, True), (20, 46, False), (20, 77, True)],  # on seed 77, not from the runner-up
)
def test_the_lab_says_when_the_winner_is_in_doubt(income, seed, too_close):
    readout = yearly_profit(Figure().subplots(1, 2), income, 52, 150, 20, seed)
    assert ("may be zero" in readout["note"]) == too_close


def test_pricing_cached_runs_gives_the_models_own_profit():
    axes = Figure().subplots(1, 2)
    readout = yearly_profit(axes, income=30, salary=60, machines=50, vacation_days=10, seed=1)
    shop = sl.MachineShop(50, readout["Best number"], income=30, salary=60_000, vacation_days=10)
    profit = np.mean([shop.run(years=1, seed=seed).summary.profit for seed in range(5, 10)])
    assert readout["Its yearly profit (thousand dollars)"].startswith(f"{profit / 1000:,.0f} ±")
