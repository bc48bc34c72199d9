"""What lesson 19 says in words, against formulas and on other seeds."""

import math
import random
from functools import cache

import nbformat
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import simlab as sl
from simlab.course.arrivals.counter import (
    LOGGED,
    RATE,
    SERVICE,
    hourly_delays,
    mean_queue,
    sample_days,
    starts_of_service,
)
from simlab.course.arrivals.rush import DAYS, by_last_rate, by_thinning, rush_rate
from tests.course.arrivals.lunch_log import PATH, lunch_log, true_rate
from tests.refresh import chosen
from tests.support import lesson_code, printed

ADVISED = (2, 3, 7, 4, 2)
MINUTES = np.arange(300) + 0.5


@cache
def page():
    """What the lesson's cells define, without the runs with which they end."""
    names = lesson_code("19", "class Counter(")
    for cell in nbformat.read(chosen(["19"])[0], as_version=4).cells:
        if cell.source.startswith(("jump =", "def by_thinning", "def per_customer")):
            exec(cell.source.rpartition("\n\n\n")[0], names)
    return names


@cache
def delays(roster, rate=RATE):
    """Each customer's hour and delay, with a row for each of 2,000 days."""
    arrivals, services = sample_days(2000, 1919, rate)
    return arrivals // 60, starts_of_service(roster, arrivals, services) - arrivals


def means(roster, rate=RATE, days=slice(None)):
    hours, waits = (each[days] for each in delays(roster, rate))
    return np.array([waits[hours == hour].mean() for hour in range(5)])


def scaled(factor):
    return sl.Schedule({start: factor * RATE(start) for start in RATE.starts}, period=300)


def test_the_log_is_its_recipes_and_the_labs_use_its_counts():
    log = pd.read_csv(PATH)
    pd.testing.assert_frame_equal(log, lunch_log())
    assert tuple(log.groupby(log.minute // 30).size()) == LOGGED
    expected = 20 * true_rate(MINUTES).reshape(10, 30).sum(axis=1)
    assert stats.chi2.sf(((LOGGED - expected) ** 2 / expected).sum(), 10) > 0.01
    offered = 3 * np.reshape(LOGGED, (5, 2)).sum(axis=1) / (20 * 60)
    assert offered.round(1).tolist() == [1.2, 2.6, 5.6, 2.5, 1.2]
    assert sum(LOGGED[2:4]) == pytest.approx(1050, abs=5)


def test_scattered_points_have_poisson_counts_and_only_a_coin_keeps_them():
    def ratio(times):
        counts = np.bincount((times // 10).astype(int))
        return counts.var() / counts.mean()

    for seed in range(20):
        points = np.sort(sl.Uniform(0, 100_000).sample(50_000, seed))
        heads = sl.Uniform(0, 1).sample(50_000, seed, "coin") < 0.5
        gaps = np.diff(points)
        assert [gaps.std(), np.mean(gaps[gaps > 3] - 3)] == pytest.approx([2, 2], abs=0.08)
        assert [ratio(points), ratio(points[heads])] == pytest.approx([1, 1], abs=0.06)
        assert ratio(points[::2]) < 0.6


def test_the_wrong_way_loses_three_quarters_and_thinning_none():
    # The first arrival after the jump takes an exponential time T, and then 2 (10 − T) follow.
    reached = 1 - math.exp(-10 / 20)
    exact = reached + 2 * (10 - 20 * reached)
    assert 1 - exact / 20 == pytest.approx(0.75, abs=0.02)
    for method, mean in [("by_last_rate", exact), ("by_thinning", 20)]:
        runs = [page()[method](random.Random(seed)) for seed in range(500, 1500)]
        counts = [sum(time >= 30 for time in run) for run in runs]
        assert mean in sl.confidence_interval(counts, level=0.999)


@pytest.mark.parametrize(("ceiling", "wasted"), [(1, 0.32), (2, 0.56), (4, 0.78)])
def test_thinning_achieves_the_rate_as_far_as_the_ceiling(ceiling, wasted):
    expected = DAYS * np.minimum(true_rate(MINUTES), ceiling).reshape(30, 10).sum(axis=1)
    for seed in range(5):
        candidates = by_thinning(0.4, ceiling, seed)
        counts = np.bincount((candidates.time[candidates.kept] // 10).astype(int))
        assert stats.chi2.sf(((counts - expected) ** 2 / expected).sum(), 30) > 1e-4
        assert 1 - candidates.kept.mean() == pytest.approx(wasted, abs=0.01)
    lost = 1 - expected.sum() / (DAYS * true_rate(MINUTES).sum())
    assert lost == (printed("0.2") if ceiling == 1 else pytest.approx(0))


def test_the_last_rate_fails_badly_only_after_a_very_quiet_morning():
    def shares(quiet):
        counts = [np.bincount(by_last_rate(quiet, seed).day, minlength=DAYS) for seed in range(5)]
        return np.array(counts) / rush_rate(MINUTES, quiet).sum()

    assert shares(0.4).mean(axis=1) == pytest.approx(1, abs=0.02)
    very_quiet = shares(0.02)
    assert very_quiet.mean(axis=1).max() < 0.95
    assert 0.005 < np.mean(very_quiet < 0.1) < 0.1


@pytest.mark.parametrize("roster", [ADVISED, (3, 3, 3, 3, 3), (9, 1, 8, 1, 4)])
def test_the_quick_model_gives_the_pages_delays(roster):
    for seed in range(3):
        day = page()["Counter"](RATE, roster, seed)
        day.run()
        arrivals = sl.PoissonProcess(RATE).sample(400, seed, "arrivals").cumsum()
        arrivals = np.where(arrivals < 300, arrivals, np.nan)[None]
        starts = starts_of_service(roster, arrivals, SERVICE.sample(400, seed, "service")[None])
        for hour, theirs in enumerate(day.delays.values()):
            assert sorted((starts - arrivals)[arrivals // 60 == hour]) == pytest.approx(
                sorted(theirs)
            )


def test_the_ratio_interval_covers_the_mean_over_customers_and_daily_means_fall_short():
    hours, waits = delays(ADVISED)
    days = [wait[hour == 1] for hour, wait in zip(hours, waits)]
    truth = means(ADVISED)[1]
    covered = [truth in page()["per_customer"](days[i : i + 50]) for i in range(0, 2000, 50)]
    assert np.mean(covered) >= 0.85
    assert np.mean([day.mean() for day in days]) < truth - 0.1
    arrivals = sample_days(2000, 1919, RATE)[0]
    lab, lesson = hourly_delays(arrivals, arrivals + waits)[1], page()["per_customer"](days)
    assert [lab.mean, lab.half_width] == pytest.approx([truth, lesson.half_width])


def test_the_quick_services_are_the_pages_gamma():
    services = sample_days(100, 1)[1].ravel()
    assert stats.kstest(services, stats.gamma(4, scale=0.75).cdf).pvalue > 0.001


def test_three_staff_and_the_lag():
    steady = means((3,) * 5, sl.Schedule({0: 0.88}))
    assert 3 < steady.max() < 4.5
    assert means((3,) * 5)[3] == pytest.approx(60, abs=2)
    assert 30 * sum(max(rate - 1, 0) for rate in RATE.values) == printed("61")
    arrivals, services = sample_days(2000, 1919, RATE)
    starts = starts_of_service([3], arrivals, services)
    for days in np.split(np.arange(2000), 5):
        line = mean_queue(arrivals[days], starts[days], np.arange(301))
        assert abs(line.argmax() - 210) <= 2 and line.max() == pytest.approx(61, abs=4)


def test_the_rule_fails_after_the_rush_and_help_at_noon_carries_on():
    rule, helped = (
        np.transpose([means(roster, days=days) for days in np.split(np.arange(2000), 5)])
        for roster in [(2, 3, 6, 3, 2), (2, 3, 7, 3, 2)]
    )
    assert (rule[1] < 3).all() and rule[3] == pytest.approx(9, abs=1)
    assert helped[3] / rule[3] == pytest.approx(0.55, abs=0.05)
    assert (helped[4] < 0.7 * rule[4]).all()


def test_eighteen_staff_hours_are_the_fewest():
    assert max(means(ADVISED)) == pytest.approx(2.7, abs=0.1) and means(ADVISED).argmax() == 1
    assert max(means((2, 4, 6, 4, 2))) < 3 < max(means((2, 3, 6, 4, 2))) < 3.5
    hours, waits = delays(ADVISED)
    assert (waits.mean(axis=1, where=hours == 1) > 3).mean() > 0.2  # single days break the promise
    # Fewer than these fail in their own hour, even with nine staff in all the others.
    least = (2, 3, 6, 3, 2)
    for hour, staff in enumerate(least):
        assert means((9,) * hour + (staff - 1,) + (9,) * (4 - hour))[hour] > 3
    for extra in np.eye(5, dtype=int):
        assert max(means(tuple(np.add(least, extra)))) > 3


def test_only_the_advised_roster_survives_finer_steps():
    log = pd.read_csv(PATH)
    finer = sl.arrival_rates(300 * (log.day - 1) + log.minute, 15, period=300, until=6000)
    assert max(means(ADVISED, finer)) < 3 < max(means((2, 4, 6, 4, 2), finer))


def test_a_rate_at_the_top_of_its_interval_uses_up_the_margin():
    assert 1.96 / math.sqrt(sum(LOGGED[2:4])) == printed("0.06")
    assert means(ADVISED, scaled(1.06))[1] == pytest.approx(3.2, abs=0.15)
    assert max(means((2, 4, 7, 4, 2), scaled(1.06))) < 2.5


def test_groups_break_the_promise_and_treble_the_ratio():
    arrivals = sample_days(1000, 1919, scaled(1 / 3))[0].repeat(3, axis=1)
    services = SERVICE.sample(arrivals.size, 1).reshape(arrivals.shape)
    waits = starts_of_service(ADVISED, arrivals, services) - arrivals
    assert waits.reshape(5, -1).mean(axis=1, where=arrivals.reshape(5, -1) // 60 == 1).min() > 3.3
    counts = (arrivals // 30 == 4).sum(axis=1)
    assert counts.var() / counts.mean() == pytest.approx(3, abs=0.4)


@cache
def park_log():
    """The lesson's function, without the plot that follows it."""
    cells = nbformat.read(chosen(["19"])[0], as_version=4).cells
    [source] = [cell.source for cell in cells if cell.source.startswith("factor =")]
    names = lesson_code("19") | {"rate": RATE}
    exec(source.rpartition("\n\n\n")[0], names)
    return names["park_log"]


def test_the_parks_log_is_typical_and_only_wide_intervals_show_its_factor():
    logs = {seed: park_log()(seed) for seed in range(1, 101)}
    totals = pd.DataFrame({seed: log.groupby("day").size() for seed, log in logs.items()})
    ratios = totals.var() / totals.mean()
    assert 11 in ratios.sort_values().index[49:51]
    assert ratios.mean() == pytest.approx(1 + 0.04 * 263, rel=0.1)
    assert stats.chi2.ppf(0.95, 19) / 19 == printed("1.6") and ratios.min() > 1.6
    assert (abs(totals - 263) > 32).to_numpy().mean() == pytest.approx(0.5, abs=0.08)
    errors = abs(np.sqrt(totals.var() - totals.mean()) / totals.mean() / 0.2 - 1)
    assert 0.05 < (errors > 0.25).mean() < 0.3
    for log in list(logs.values())[:3]:
        counts = pd.crosstab(log.day, log.minute // 2)
        assert (counts.var() / counts.mean()).mean() == pytest.approx(1.07, abs=0.1)


@pytest.mark.parametrize("seed", [1, 2])
def test_a_factor_breaks_the_promise_in_the_afternoon(seed):
    factors = sl.Gamma(1, 0.2).quantile((np.arange(20) + 0.5) / 20)
    days = [sample_days(25, 100 * seed + k, RATE * busy) for k, busy in enumerate(factors)]
    hours = np.concatenate([a.ravel() // 60 for a, _ in days])
    waits = np.concatenate([(starts_of_service(ADVISED, a, s) - a).ravel() for a, s in days])
    assert min(waits[hours == 3].mean(), waits[hours == 4].mean()) > 3.3
