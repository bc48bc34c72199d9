"""What lesson 15 says holds on other seeds."""

import nbformat
import numpy as np
import pytest
from scipy import stats

import simlab as sl
from simlab.course.output_analysis import labs
from tests.refresh import chosen
from tests.support import is_median, lesson_code, readout

COVER = "Intervals that cover, of 100"


def day(seed):
    """The kiosk's mean delay in a day, by the quicker recursion."""
    arrivals = sl.Exponential(1).sample(650, seed, "arrivals").cumsum()
    return labs.kiosk_delays(0.9, 650, seed)[arrivals < 480].mean()


def climb(load):
    """Each customer's exact mean delay, by Spitzer's identity, over the steady state's."""
    k = np.arange(1, 1500)
    longer = stats.binom(2 * k, load / (1 + load))
    return np.cumsum([0, *(load * longer.sf(k - 1) - longer.sf(k))]) * (1 - load) / load**2


def extra(rival, seed, common, replications=10):
    costs = labs.total_costs(*rival, replications, seed if common else seed + 1)
    return sl.paired_difference(costs, labs.total_costs(20, 60, replications, seed))


def test_the_labs_open_on_typical_seeds():
    def welch(**seed):
        shown = readout(labs.welch_plot, 100, 10, 100, 0.5, panels=1, **seed)
        return shown["Mean delay of all customers (min)"][0].split()[0]

    def paired(**seed):
        shown = readout(labs.two_policies, 20, 80, 10, False, **seed)
        return float(shown["Rival's extra cost (dollars a month)"].split()[0])

    assert is_median(lambda **x: readout(labs.hundred_studies, 20, 95, 5, panels=1, **x)[COVER])
    assert is_median(lambda **x: readout(labs.hundred_runs, 0.9, 1000, 0, **x)[COVER])
    assert is_median(welch) and is_median(paired)


def test_the_runs_on_the_page_are_typical():
    page = lesson_code("15", "import numpy", "def kiosk_delays", "delays = ")
    assert page["days"].mean() == pytest.approx(sl.replicate(day, 20, seed=45).value.mean())
    assert is_median(lambda seed=45: sl.replicate(day, 20, seed=seed).value.mean())

    def error(seed=94):
        return abs(labs.kiosk_delays(0.9, 2000, seed)[1000:].mean() - 8.1)

    assert is_median(error) and abs(page["delays"][:1000].mean() - 8.1) == pytest.approx(error())


def test_one_day_in_five_is_out_by_a_factor_of_two():
    days = np.array([day(seed) for seed in range(2000)])
    assert days.mean() == pytest.approx(6.45, abs=0.39)
    assert np.mean(abs(np.log2(days / days.mean())) > 1) == pytest.approx(0.2, abs=0.04)
    assert np.mean((days > 2.5) & (days < 14.5)) == pytest.approx(0.9, abs=0.03)


@pytest.mark.parametrize(
    ("sd", "n", "coverage"), [(5, 20, 0.92), (5, 80, 0.94), (5, 320, 0.947), (20, 5, 0.685)]
)
def test_skew_costs_coverage_and_replications_restore_it(sd, n, coverage):
    studies = sl.Lognormal(mean=7, sd=sd).sample(20_000 * n, seed=2).reshape(-1, n)
    errors = (studies.mean(axis=1) - 7) / stats.sem(studies, axis=1) / stats.t(n - 1).ppf(0.975)
    assert np.mean(abs(errors) < 1) == pytest.approx(coverage, abs=0.008)
    assert np.mean(errors < -1) > 2 * np.mean(errors > 1)


def test_the_climb_lengthens_with_the_load():
    assert climb(0.5)[19] > 0.98
    assert climb(0.9)[100] < 0.8 and climb(0.9)[420] > 0.95
    assert climb(0.95)[-1] < 0.95
    assert 8.1 * climb(0.9).mean() == pytest.approx(7.5, abs=0.1)
    assert 8.1 * climb(0.9)[600:].mean() == pytest.approx(8.1, abs=0.06)  # the half-width is 0.2


@pytest.mark.parametrize(
    ("load", "customers", "batches", "seeds", "covered"),
    [(0.3, 1000, 0, 5, 70), (0.9, 1000, 10, 5, 66), (0.9, 100_000, 1000, 2, 66)],
)
def test_correlated_observations_lose_coverage(load, customers, batches, seeds, covered):
    shown = [readout(labs.hundred_runs, load, customers, batches, 101 + i) for i in range(seeds)]
    assert np.mean([each[COVER] for each in shown]) == pytest.approx(covered, abs=8)


def test_common_random_numbers_find_the_winner_far_more_often():
    found = [sum(extra((20, 80), x, common).low > 0 for x in range(1, 101)) for common in (0, 1)]
    assert found == [27, 97]  # the counts that the lesson quotes


def test_common_random_numbers_help_most_when_the_policies_are_alike():
    def half_width_of_80(rival, common):
        return 1.99 * extra(rival, 200, common, replications=200).sd / 80**0.5

    widths = [half_width_of_80(rival, x) for rival in ((25, 65), (60, 100)) for x in (True, False)]
    assert widths == pytest.approx([0.15, 1, 0.5, 1], rel=0.25)


def test_mser_cuts_an_average_of_runs_well_and_one_run_badly():
    cells = nbformat.read(chosen(["15"])[0], as_version=4).cells
    [source] = [cell.source for cell in cells if cell.source.startswith("def mser")]
    names = {"np": np}
    exec(source.rpartition("\n\n\n")[0], names)
    mser = names["mser"]
    assert mser(np.repeat([1.0, 3, 8, 9, 7, 8, 9, 7], 50)) == 100  # the table, worked by hand
    runs = np.array([labs.kiosk_delays(0.9, 3000, seed) for seed in range(10_000, 12_000)])
    assert 150 <= np.median([mser(study.mean(axis=0)) for study in np.split(runs, 5)]) <= 600
    assert np.mean([run[mser(run) :].mean() - run.mean() for run in runs[:200]]) < -0.2
    crowded = [sl.lindley(*crowd_of_a_hundred(seed)) for seed in range(50)]
    assert np.mean([run[mser(run) :].mean() for run in crowded]) == pytest.approx(8.1, abs=1.2)
    assert np.mean(crowded) > 15


def crowd_of_a_hundred(seed):
    arrivals = np.append(np.zeros(100), sl.Exponential(1).sample(4900, seed, "arrivals").cumsum())
    return arrivals, sl.Exponential(0.9).sample(5000, seed, "service")
