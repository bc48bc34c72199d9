"""What lesson 18 says, tried with the code on its page against SciPy and on other seeds."""

import math
import random

import numpy as np
import pytest
from scipy import integrate, stats

import simlab as sl
from simlab.course.variates_and_tests.bench import p_values, stretches
from simlab.course.variates_and_tests.candidates import PEAK, candidates
from tests.support import lesson_code, printed

PRIME = 2**31 - 1


@pytest.fixture(scope="module")
def page():
    return lesson_code("18", "import math", "def ", "m = ")


def failures(generator, n=6000, k=5, seeds=range(1, 6)):
    """The share of stretches on which each test fails."""
    results = [p_values(stretches(generator, n, seed), k) for seed in seeds]
    return {test: np.mean([p[test] < 0.05 for p in results]) for test in results[0]}


def mixture(x):
    return 0.8 * stats.expon.cdf(x, scale=2) + 0.2 * stats.expon.cdf(x, scale=22)


@pytest.mark.parametrize(
    ("variate", "cdf"),
    [
        ("erlang(stream, 3, 2)", stats.gamma(3, scale=2).cdf),
        ("call(stream)", mixture),
        ("rejection(stream, visit_density, 2.5)", stats.beta(2, 5).cdf),
        ("rejection(stream, trained_density, 3)", stats.beta(2, 6).cdf),
        ("box_muller(stream)[0]", stats.norm.cdf),
        ("sum(box_muller(stream))", stats.norm(scale=math.sqrt(2)).cdf),
    ],
)
def test_each_method_has_its_distribution(page, variate, cdf):
    draws = eval(f"[{variate} for _ in range(10_000)]", page | {"stream": random.Random(2)})
    assert stats.kstest(draws, cdf).pvalue > 0.001


@pytest.mark.parametrize(
    ("name", "law", "high"),
    [
        ("reset_F", stats.gamma(3, scale=2), 200),
        ("visit_F", stats.beta(2, 5), 1),
        ("trained_F", stats.beta(2, 6), 1),
    ],
)
def test_bisection_agrees_with_scipy(page, name, law, high):
    us = [0.001, 0.3, 0.9, 0.9999]
    assert [page["invert"](page[name], u, 0, high) for u in us] == pytest.approx(law.ppf(us))


def test_the_figures_from_theory():
    visit = stats.beta(2, 5)
    assert [60 * visit.mean(), 60 * stats.beta(2, 6).mean()] == [printed("17.1"), printed("15")]
    assert list(visit.pdf([0.2, 0.5, 0.3])) == [printed("2.46"), printed("0.94"), printed("2.16")]
    assert visit.pdf(np.linspace(0, 1, 1001)).max() == pytest.approx(PEAK)
    square = integrate.quad(lambda x: 2 * x * (1 - mixture(x)), 0, np.inf)[0]
    assert math.sqrt(square - 36) == printed("12.8")
    below = stats.binom(5000, stats.norm.cdf(-2.5))
    assert [below.mean(), below.std()] == [printed("31"), printed("6")]


@pytest.mark.parametrize("seed", range(1, 21))
def test_a_high_box_is_slow_and_a_low_one_is_wrong(seed):
    x, _, kept = candidates(5.0, seed)
    assert kept.mean() == pytest.approx(0.2, abs=0.012)
    assert 60 * x[kept].mean() == pytest.approx(17.14, abs=0.6)
    x, _, kept = candidates(1.0, seed)
    assert 60 * x[kept].mean() == pytest.approx(19.2, abs=0.45)


@pytest.mark.parametrize("seed", range(2, 12))
def test_rejection_falls_out_of_step(page, seed):
    def visits(density):
        stream = random.Random(seed)
        return np.array([page["rejection"](stream, page[density], 3) for _ in range(1000)])

    assert (visits("trained_density") > visits("visit_density")).sum() > 200


@pytest.mark.parametrize(("modulus", "primes"), [(13, [2, 3]), (41, [2, 5]), (211, [2, 3, 5, 7])])
def test_the_full_period_rule_agrees_with_counting(modulus, primes):
    for a in range(1, modulus):
        generator = sl.Lehmer(a, modulus)
        full = len({generator.random() for _ in range(modulus)}) == modulus - 1
        assert full == all(pow(a, (modulus - 1) // q, modulus) != 1 for q in primes)


def test_the_prime_factors_are_all_there(page):
    assert 3 * math.prod(page["prime_factors"]) == PRIME - 1
    assert all(q % d for q in page["prime_factors"] for d in range(2, q))


def test_the_bench_and_the_page_agree_with_scipy(page):
    rows = stretches("NumPy", 3000, 1)
    us, bench = rows[3], {test: p[3] for test, p in p_values(rows, 5).items()}
    for together, test in enumerate(["singles", "pairs", "triples"], start=1):
        counts = np.histogramdd(us.reshape(-1, together), 5, [(0, 1)] * together)[0]
        assert bench[test] == pytest.approx(stats.chisquare(counts.ravel()).pvalue)
    on_page = [page[name](us.tolist()) for name in ["singles_test", "serial_test", "runs_test"]]
    assert on_page == pytest.approx([bench["singles"], bench["pairs"], bench["runs"]])


@pytest.mark.parametrize("generator", ["NumPy", "Park and Miller", "RANDU"])
def test_with_coarse_cells_these_fail_one_time_in_twenty(generator):
    shares = failures(generator, seeds=range(1, 41))  # 800 stretches: a standard error of 0.008
    assert list(shares.values()) == pytest.approx([0.05] * 4, abs=0.027)


@pytest.mark.parametrize(
    ("generator", "n", "k", "caught_by"),
    [
        ("Fibonacci", 6000, 5, {"triples", "runs"}),
        ("multiplier 7", 6000, 5, {"pairs", "triples", "runs"}),
        ("multiplier 7", 6000, 7, {"runs"}),
        ("RANDU", 30_000, 12, {"triples"}),
    ],
)
def test_which_tests_catch_a_bad_generator(generator, n, k, caught_by):
    for test, share in failures(generator, n, k).items():
        assert share == 1 if test in caught_by else share < 0.15


def test_the_third_fibonacci_number_is_never_between_the_other_two():
    u = stretches("Fibonacci", 3000, 1).ravel()
    assert ((u[2:] - u[1:-1]) * (u[2:] - u[:-2]) > 0).all()


def test_the_old_generator_can_give_no_normal_below_minus_two_and_a_half(page):
    # Such a normal needs a radius over 2.5, which only the top 5% of first numbers give.
    before = np.linspace(0.95 * PRIME, PRIME - 1, 5000).astype(int).tolist()
    seeds = [z * pow(7, -1, PRIME) % PRIME for z in before]
    assert min(page["box_muller"](sl.Lehmer(7, PRIME, seed))[0] for seed in seeds) > -2.4


def test_simlabs_generator_is_the_pcg64_on_the_page(capsys):
    lesson_code("18", "generator = np.random")
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert len(rows) == 3 and all(ours == theirs for _, ours, _, theirs in rows)
    key = np.random.SeedSequence(1, spawn_key=tuple(b"service"))
    expected = np.random.Generator(np.random.PCG64(key)).random(5)
    assert sl.Uniform(0, 1).sample(5, 1, "service") == pytest.approx(expected)


def test_a_good_generator_repeats_about_21_values():
    m = 2**31 - 1
    values = [np.round(m * np.random.default_rng(seed).random(300_000)) for seed in range(2, 12)]
    assert np.mean([300_000 - len(np.unique(each)) for each in values]) == pytest.approx(21, abs=5)
