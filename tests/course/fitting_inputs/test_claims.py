"""What lesson 20 concludes, tried on many samples and seeds."""

import inspect
from contextlib import chdir

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from scipy import stats
from scipy.interpolate import RegularGridInterpolator

import simlab as sl
from simlab.course.fitting_inputs.labs import CUSTOMERS, three_queues, three_services
from tests.course.fitting_inputs.pharmacy_log import TRUTH, service_times
from tests.refresh import LESSONS, chosen
from tests.support import lesson_code

SAMPLES = [service_times(seed) for seed in range(1, 101)]


@pytest.fixture(scope="module")
def lesson():
    with chdir(LESSONS):
        names = lesson_code("20", "times =", "fit =", "def chi_square_p", "interarrivals =")
    plt.close(names["figure"])
    return names


@pytest.fixture
def mean_delay(lesson):
    return lesson["mean_delay"]


@pytest.fixture(scope="module")
def fits():
    return [sl.fit(sample, ["lognormal", "gamma", "exponential"]) for sample in SAMPLES]


def test_the_sample_and_its_dozen_are_typical(fits, mean_delay):
    answers = [mean_delay(fit["lognormal"]) for fit in fits]
    assert 1 + np.argsort(answers)[49] == 65
    dozens = service_times()[:192].reshape(16, 12)
    middle_two = np.argsort([mean_delay(sl.fit(d, "lognormal").best) for d in dozens])[7:9]
    assert 48 in 12 * middle_two


def test_the_lognormal_wins_and_the_likeliest_gamma_is_narrower(fits):
    assert sum(list(fit)[0] == "lognormal" for fit in fits) >= 90
    assert sum(fit["gamma"].variance < x.var(ddof=1) for fit, x in zip(fits, SAMPLES)) >= 90


def test_chi_square_has_about_its_level_and_is_the_weaker(fits, lesson):
    p = lesson["chi_square_p"]
    assert sum(p(x, fit["lognormal"], 2) < 0.05 for fit, x in zip(fits, SAMPLES)) <= 12
    assert all(p(x, fit["exponential"], 1) < 0.05 for fit, x in zip(fits, SAMPLES))
    by_cells = sum(p(x, fit["gamma"], 2) < 0.05 for fit, x in zip(fits[:30], SAMPLES))
    by_distance = sum("passes" not in str(sl.fit(x, "gamma")) for x in SAMPLES[:30])
    assert by_cells < by_distance


def test_only_the_exponential_moves_the_answer_far(fits, mean_delay):
    shifts = [
        [mean_delay(d) - mean_delay(fit["lognormal"]) for d in (fit["gamma"], sl.Empirical(x))]
        for fit, x in zip(fits[:12], SAMPLES)
    ]
    assert np.all(np.median(np.abs(shifts), axis=0) < 1)
    assert all(mean_delay(f["exponential"]) > mean_delay(f["lognormal"]) + 2 for f in fits[:12])


def test_the_bootstraps_coverage_and_width(mean_delay):
    """The model is tabulated against the mean and spread of the logarithms, to save time."""
    axes = np.linspace(0.2, 2.2, 17), np.linspace(0.01, 1.4, 9)
    laws = [[stats.lognorm(sigma, scale=np.exp(mu)) for sigma in axes[1]] for mu in axes[0]]
    table = [[mean_delay(sl.Lognormal(law.mean(), law.std())) for law in row] for row in laws]
    model = RegularGridInterpolator(axes, np.log(table), bounds_error=False, fill_value=None)
    truth, generator = mean_delay(TRUTH), np.random.default_rng(1)

    def intervals(n, studies):
        for logs in np.log(TRUTH.sample(n * studies, seed=n)).reshape(studies, n):
            again = generator.choice(logs, (200, n))
            answers = np.exp(model((again.mean(axis=1), again.std(axis=1))))
            yield np.quantile(answers, [0.025, 0.975])

    dozen, whole, fourfold = (
        np.array([*intervals(*a)]) for a in [(12, 1000), (200, 200), (800, 50)]
    )
    covers = [np.mean((ends[:, 0] < truth) & (truth < ends[:, 1])) for ends in (dozen, whole)]
    assert 0.85 < covers[0] < 0.91 and covers[1] > 0.9
    assert np.median(np.diff(fourfold)) / np.median(np.diff(whole)) == pytest.approx(0.5, abs=0.08)


def test_a_large_sample_rejects_a_harmless_flaw(lesson, mean_delay):
    p = lesson["chi_square_p"]
    for seed in range(5):
        real = 0.3 + sl.Lognormal(mean=3.7, sd=2.5).sample(200_000, seed)
        fitted = sl.fit(real, "lognormal").best
        assert p(real, fitted, 2) < 0.0005
        assert p(real[:20_000], sl.fit(real[:20_000], "lognormal").best, 2) < 0.05
        assert mean_delay(fitted) == pytest.approx(mean_delay(sl.Empirical(real)), rel=0.06)
    small = real[:10_000].reshape(50, 200)
    assert sum(p(x, sl.fit(x, "lognormal").best, 2) > 0.05 for x in small) >= 38


def delays(services, load, seed):
    return sl.lindley(
        sl.Exponential(4 / load).sample(CUSTOMERS, seed, "arrivals").cumsum(), services
    )


def test_the_tails_seed_is_typical():
    means = [
        delays(sl.Lognormal(4, 1).sample(CUSTOMERS, seed, "service"), 0.5, seed).mean()
        for seed in range(1, 101)
    ]
    assert 1 + np.argsort(means)[49] == inspect.signature(three_queues).parameters["seed"].default


@pytest.mark.parametrize("seed", range(1, 6))
def test_tails_change_long_delays_most_at_a_light_load(seed):
    runs = [delays(three_services(4.0, seed), load, seed) for load in (0.2, 0.5, 0.7)]
    assert runs[1].mean(axis=1) == pytest.approx([4] * 3, rel=0.06)  # Pollaczek and Khinchine
    light, middle, heavy = (np.quantile(r[2], 0.999) / np.quantile(r[0], 0.999) for r in runs)
    assert light > middle > heavy and 1.25 < middle < 1.65


def test_anderson_darling_is_scipys_and_has_more_power_than_kolmogorov_smirnov():
    cells = nbformat.read(chosen(["20"])[0], as_version=4).cells
    [source] = [cell.source for cell in cells if cell.source.startswith("def fitted_to")]
    exec(source.rpartition("\n\n\n")[0], names := {"np": np})
    fitted_to, anderson_darling = names["fitted_to"], names["anderson_darling"]
    peer = stats.goodness_of_fit(stats.gamma, SAMPLES[0], known_params={"loc": 0}, n_mc_samples=2)
    ours = anderson_darling(SAMPLES[0], fitted_to(SAMPLES[0], stats.gamma))
    assert ours == pytest.approx(peer.statistic)

    def distances(law, seeds):
        for seed in seeds:
            fitted = fitted_to(values := law.sample(200, seed), stats.gamma)
            yield stats.kstest(values, fitted.cdf).statistic, anderson_darling(values, fitted)

    limits = np.quantile([*distances(sl.Gamma(4, 2.3), range(400))], 0.95, axis=0)
    rejected = np.array([*distances(sl.Lognormal(4, 2.6), range(400, 700))]) > limits
    assert rejected.mean(axis=0) == pytest.approx([0.5, 0.7], abs=0.1)


def test_only_the_censored_fit_recovers_the_delay(mean_delay):
    assert (service_times() >= 6).sum() == 32
    ratios = []
    for times in SAMPLES[:15]:
        recorded, cut = np.minimum(times, 6), times >= 6
        ways = [(recorded, None), (recorded[~cut], None), (recorded, cut), (times, None)]
        delays = [mean_delay(sl.fit(v, "lognormal", censored=c).best) for v, c in ways]
        ratios.append(np.divide(delays[:3], delays[3]))
    assert (np.array(ratios)[:, :2] < 0.8).all()
    assert np.median(ratios, axis=0)[2] == pytest.approx(1, abs=0.08)


def test_fixed_hours_add_about_half_a_minute():
    arrivals = sl.Exponential(5).sample(640_000, 3, "arrivals").reshape(4000, 160).cumsum(axis=1)
    services = sl.Lognormal(4, 2.6).sample(640_000, 3, "service").reshape(4000, 160)
    delays = sl.lindley(arrivals, services)
    assert 0.3 < delays[arrivals < 500].mean() - delays[:, :100].mean() < 0.7
