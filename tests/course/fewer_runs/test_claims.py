"""What lesson 23 says holds on other seeds."""

import numpy as np
import pytest
from scipy import stats

import simlab as sl
from simlab.course.fewer_runs import network
from simlab.course.fewer_runs.labs import controlled_studies, tilted_studies
from tests.support import lesson_code, printed, readout

SEEDS = range(101, 111)


@pytest.fixture(scope="module")
def page():
    return lesson_code("23", "LONGEST", "def tilted_scores")


@pytest.fixture(scope="module")
def many():
    times = network.task_times(1_000_000, seed=7)
    return times, network.duration(times)


def test_the_page_and_the_labs_give_leemis_and_parks_figure(page):
    for names in page, vars(network):
        times = names["task_times"](10_000, sl.Lehmer.park_miller(123456789))
        assert names["duration"](times).mean() == printed("14.587294")


def test_the_exact_chance_agrees_with_the_corner_and_with_plain_runs(many):
    assert network.exact_probability(26) == pytest.approx(1 / (24 * 3 * 9 * 9 * 6))
    for deadline in 21, 22.5, 24:
        late = stats.binomtest(int((many[1] > deadline).sum()), 1_000_000)
        low, high = late.proportion_ci(0.999)
        assert low < network.exact_probability(deadline) < high


def test_importance_sampling_covers_the_exact_chance_to_a_tenth(page):
    found = [sl.confidence_interval(page["tilted_scores"](2000, 20, s)) for s in range(200)]
    assert 0.91 <= np.mean([1 / 34_992 in estimate for estimate in found]) <= 0.99
    assert np.median([e.half_width / e.mean for e in found]) < 0.1


def test_the_interval_for_the_quantile_covers(many):
    truth, studies = np.quantile(many[1], 0.9), np.sort(many[1].reshape(1000, 1000))
    assert truth == pytest.approx(19, abs=0.05)
    assert 0.93 <= np.mean((studies[:, 880] <= truth) & (truth <= studies[:, 919])) <= 0.98


def test_the_correlations(many):
    times, days = many
    mirror = network.duration({task: network.LONGEST[task] - times[task] for task in times})
    assert np.corrcoef(days, mirror)[0, 1] == pytest.approx(-0.8, abs=0.02)
    assert np.corrcoef(abs(days - 14.5), abs(mirror - 14.5))[0, 1] > 0.5
    assert np.mean(days == times["C"] + times["H"]) == pytest.approx(0.2, abs=0.01)


def test_the_control_lab():
    def figures(name, control, runs=50):
        return np.array([readout(controlled_studies, control, runs, s)[name] for s in SEEDS])

    assert figures("Correlation r", "C") == pytest.approx(0.18, abs=0.04)
    assert figures("Correlation r", "F") == pytest.approx(0.55, abs=0.04)
    assert figures("Each run now counts as", "ADFH")[:, 0].mean() == pytest.approx(5.2, abs=0.7)
    assert np.mean(figures("Each run now counts as", "A", 10)[:, 0] <= 1) >= 0.8


@pytest.mark.parametrize("seed", SEEDS[:5])
def test_the_rare_event_lab(seed):
    found = {k: readout(tilted_studies, k, 26, "ADFH", seed) for k in (5, 10, 20, 50, 100, 200)}
    assert found[20]["Typical error (%)"] == min(f["Typical error (%)"] for f in found.values())
    assert found[20]["Runs that are late (%)"] == pytest.approx(38, abs=1)  # 4 standard errors
    assert found[200]["Intervals that cover, of 40"] < 10
    all_nine = readout(tilted_studies, 20, 26, "ABCDEFGHI", seed)
    estimate, truth = all_nine["Median estimate (in a million)"]
    assert estimate < truth / 200


@pytest.mark.parametrize("seed", SEEDS[:5])
def test_batches_of_3000_pass_the_check_and_of_300_do_not(seed):
    gaps = sl.Exponential(mean=1.0).sample(901_000, seed, "arrivals")
    delays = sl.lindley(gaps.cumsum(), sl.Exponential(mean=0.9).sample(901_000, seed))[1000:]
    short, long = (delays.reshape(-1, size).mean(axis=1) for size in (300, 3000))
    assert sl.autocorrelation(long, 1)[1] < 0.2 < sl.autocorrelation(short, 1)[1]
