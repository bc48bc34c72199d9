"""The models on lesson 22's page, against the books and formulas, and on other seeds."""

import numpy as np
import pytest

import simlab as sl
from simlab.course.networks import job_shop
from tests.refresh import chosen
from tests.support import lesson_code, printed
from tests.test_lessons import sources


@pytest.fixture(scope="module")
def page():
    return lesson_code("22", "ROUTES", "LOADING", "YEAR", "LAYOUTS", "class ", "def ")


def law(*names):
    return {name: sl.Lehmer.law_kelton(stream) for stream, name in enumerate(names, 1)}


def test_the_lab_has_the_pages_shop(page):
    assert (page["ROUTES"], page["MIX"]) == (job_shop.ROUTES, job_shop.MIX)


def test_the_job_shop_gives_laws_figures(page):
    shop = page["JobShop"](page["MACHINES"], law("arrivals", "type", "tasks"))
    shop.run(until=2920)
    figures = ["2.361", "14.089", "0.174", "6.490", "0.950"]
    assert list(shop.report().mean_delay) == list(map(printed, figures))


def test_the_bank_gives_laws_figures(page):
    streams = law("arrivals", "service")
    for tellers, delays in enumerate([(63.2229, 156.363), (2.48149, 21.8873)], 4):
        bank = page["Bank"]([1] * tellers, True, streams)
        bank.run()
        assert (bank.delay.mean, bank.delay.max) == pytest.approx(delays, rel=2e-5)


def test_rework_agrees_with_jackson(page):
    lines = sl.replicate(page["queue_lengths"], 12, seed=2)
    exact = [0.6**2 / (1 - 0.6), 2 * 0.75**3 / (1 - 0.75**2)]  # M/M/1 and M/M/2
    assert all(abs(lines.mean() - exact) < 3.5 * lines.sem()) and all(lines.sem() < 0.15)


def test_the_heap_gives_the_times_that_processes_do(page):
    class Planned(page["JobShop"]):
        def door(self):
            for arrival, tasks in jobs:
                yield self.hold(arrival - self.now)
                self.start(self.job, tasks)

        def job(self, tasks):
            arrived = self.now
            for number, hours in tasks:
                yield self.station[number].seize()
                yield self.hold(hours)
                self.station[number].release()
            self.in_shop.add(self.now - arrived)

    jobs = page["make_jobs"](0.1, 1)
    shop = Planned(page["MACHINES"])
    shop.run(until=50)
    shop.reset_counters()
    shop.run(until=jobs[-1][0])
    assert page["hours_in_shop"](jobs, page["MACHINES"], 50) == pytest.approx(shop.in_shop.mean)


def test_the_quoted_long_run_agrees_with_the_approximation():
    def saving(station, orders):
        tasks = [
            (orders * job_shop.MIX[kind], mean)
            for kind, route in job_shop.ROUTES.items()
            for number, mean in route
            if number == station
        ]
        rates, means = np.transpose(tasks)
        mean, square = np.average([means, 1.5 * means**2], axis=1, weights=rates)
        today = {2: 2, 4: 3}[station]
        before, after = (sl.mmc(1 / rates.sum(), mean, c).mean_delay for c in (today, today + 1))
        return (before - after) * square / mean**2 / 2 * rates.sum() / orders

    assert "| 19.5 ± 2.1 |" in sources(chosen(["22"])[0], "markdown")
    assert saving(2, 4) == pytest.approx(19.5, abs=2.1)
    assert saving(2, 4 * 0.99) == pytest.approx(saving(2, 4) / 2, rel=0.05)
    assert round(saving(2, 4 * 0.98)) == 6 and saving(4, 4 * 0.98) < 4


def test_station_2_wins_on_other_years(page):
    years = sl.replicate(page["four_designs"], 24, seed=2)
    for rival in (1, 4):
        assert sl.paired_difference(years[rival], years[2]).low > 0
    assert years[2].mean() > years["today"].mean() / 2 > 8


@pytest.mark.parametrize("seed", range(2, 7))
def test_the_quarry_stays_near_its_ceilings_except_where_they_meet(page, seed):
    shares = {}
    for trucks in (2, 6, 8, 12):
        quarry = page["Quarry"](trucks, seed)
        quarry.run(until=600)
        quarry.reset_counters()
        quarry.run(until=600 + 60 * 500)
        ceiling = min(trucks * 60 / (65 / 7 + 80 / 6 + 64), 4.5)
        shares[trucks] = quarry.report().started["scale"] / 500 / ceiling
    assert 0.85 < shares.pop(6) < 0.94
    assert list(shares.values()) == pytest.approx([1, 1, 1], abs=0.04)


def test_jockeying_has_the_mean_of_one_line_but_not_its_fairness(page):
    days = sl.experiment(page["day"], {"layout": list(page["LAYOUTS"])}, 20, seed=2).runs
    one, fixed, jockeying = (days.loc[layout] for layout in page["LAYOUTS"])
    assert np.allclose(jockeying.mean_delay, one.mean_delay)
    assert sl.paired_difference(fixed.mean_delay, one.mean_delay).low > 0
    assert all(jockeying.longest_delay > one.longest_delay)


def test_the_cramped_shop_always_locks_up(page):
    for seed in range(1, 31):
        shop = page["CrampedShop"](page["MACHINES"], seed)
        shop.run(until=100)
        waiting = shop.who_waits()
        holders = waiting[waiting.holds != ""]
        assert len(holders) == sum(page["MACHINES"].values())
