import numpy as np
import pytest

import simlab as sl
from simlab import labs
from simlab.course.variates_and_tests.bench import p_values, stretches
from simlab.course.variates_and_tests.candidates import candidates

SEEDS = range(1, 101)


@pytest.fixture
def darts():
    yield (lab := labs.rejection_darts())
    lab.close()


@pytest.fixture
def bench():
    yield (lab := labs.generator_bench())
    lab.close()


def first_at_the_median(figures):
    return SEEDS[figures.index(np.median(figures))]


def test_the_darts_open_on_a_typical_run(darts):
    kept = [candidates(2.5, seed)[2][:100].sum() for seed in SEEDS]
    assert darts.controls["seed"].value == first_at_the_median(kept)


def test_the_bench_opens_on_a_typical_run(bench):
    results = [p_values(stretches("NumPy", 6000, seed), 5).values() for seed in SEEDS]
    failed = [sum((p < 0.05).sum() for p in result) for result in results]
    assert bench.controls["seed"].value == first_at_the_median(failed)


def test_a_low_box_gets_a_warning_and_no_theory_for_its_share(darts):
    assert "(theory 0.4)" in repr(darts) and "lower than the peak" not in repr(darts)
    darts.controls["c"].value = 2.25
    assert repr(darts).count("theory") == 1 and "lower than the peak" in repr(darts)


def test_a_test_with_too_few_in_a_cell_is_not_run(bench):
    bench.controls["k"].value = 7  # 2,000 triples in 343 cells
    assert "not run" not in repr(bench)
    bench.controls["k"].value = 8  # and in 512
    assert "triples: not run" in repr(bench) and "fewer than five" in repr(bench)


@pytest.mark.parametrize(
    ("name", "multiplier", "modulus"),
    [
        ("Park and Miller", 48271, 2**31 - 1),
        ("multiplier 7", 7, 2**31 - 1),
        ("RANDU", 65539, 2**31),
    ],
)
def test_jumping_ahead_gives_the_numbers_of_single_steps(name, multiplier, modulus):
    first, *rest = stretches(name, 300, seed=1).ravel()
    generator = sl.Lehmer(multiplier, modulus, round(first * modulus))
    assert rest == [generator.random() for _ in rest]
