"""Lesson 27's own code, against theory and against Mesa; and its prose, against its labs."""

import re

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import ttest_ind

import simlab as sl
from simlab.course.agents import labs
from tests.refresh import chosen
from tests.support import is_median, lesson_code
from tests.test_lessons import sources

R0 = 1.67 / 0.443
FINAL_SIZE = brentq(lambda z: 1 - z - np.exp(-R0 * z), 0.5, 1)
PEAK = 1 - (1 + np.log(R0)) / R0


@pytest.fixture(scope="module")
def lesson():
    return lesson_code("27", "import random", "class ", "SUSCEPTIBLE", "EMPTY", "def ")


def is_near(values, expected):
    estimate = sl.confidence_interval(values, level=0.999)
    return abs(estimate.mean - expected) < estimate.half_width


def test_gillespies_outbreaks_die_out_and_end_as_theory_says(lesson):
    minor, totals = [], []
    for seed in range(1500):
        run = lesson["Outbreak"](seed=seed)
        while run.susceptible > 740 and run.step():
            pass
        minor.append(float(run.infectious == 0))
        if run.infectious and seed < 80:
            run.run()
            totals.append(1 - run.susceptible / 763)
    assert is_near(minor, 1 / R0) and is_near(totals, FINAL_SIZE)


def test_freely_mixing_agents_die_out_as_often(lesson):
    towns = [lesson["Town"](60, 1, seed) for seed in range(1500)]
    for town in towns:
        while 0 < len(town.cases) < 12:
            town.advance()
    assert is_near([float(not town.cases) for town in towns], 1 / R0)


def test_more_agents_come_closer_to_the_equations_if_they_mix_freely(lesson):
    small, large, local = (
        lesson["major_outbreaks"](*case) for case in [(1, 10, 200), (1, 100, 8), (0, 28, 30)]
    )
    assert small[0].mean - PEAK > 0.02 > 0.01 > abs(large[0].mean - PEAK)
    assert large[1].mean == pytest.approx(FINAL_SIZE, abs=0.004)
    assert local[0].mean < PEAK / 3


@pytest.mark.parametrize("far", [0, 0.5])
def test_the_mesa_model_on_the_page_agrees_with_the_lessons_own(lesson, far):
    [code] = re.findall(r"```python\n(.*?)```", sources(*chosen(["27"]), "markdown"), re.DOTALL)
    exec(code, page := {"__name__": "learner"})
    theirs, ours = [], []
    for seed in range(100):
        town = page["MesaTown"](11, far, seed)
        town.run_model()
        ill = town.datacollector.get_model_vars_dataframe().infectious.to_numpy()
        theirs.append([town.agents.get("state").count("recovered"), ill.max(), ill.argmax()])
    for seed in range(500):
        frames = lesson["Town"](11, far, seed).run()
        ill = (frames == 1).sum(axis=(1, 2))
        ours.append([(frames[-1] == 2).sum(), ill.max(), ill.argmax()])
    theirs, ours = np.array(theirs), np.array(ours)
    major = [runs[:, 0] > 30 for runs in (theirs, ours)]
    assert ttest_ind(1.0 * major[0], 1.0 * major[1]).pvalue > 0.001
    assert min(ttest_ind(theirs[major[0]], ours[major[1]]).pvalue) > 0.001


def test_the_labs_have_the_lessons_models(lesson):
    for ring in (False, True):
        for seed in range(5):
            case = 20, 0.2, seed, 60, ring
            ours = labs.VaccinatedTown(*case).run()
            assert np.array_equal(ours, lesson["VaccinatedTown"](*case).run())
    grid = np.random.default_rng(1).integers(3, size=(20, 20))
    steps = labs.next_forest, lesson["next_forest"]
    assert np.array_equal(*(f(grid, 0.3, 0.9, 0.2, 0.5, np.random.default_rng(2)) for f in steps))


def test_a_mixed_forest_settles_at_the_mean_field_equilibrium():
    hares, lynxes, _ = labs.forest(1, 0.3, 0.6, seed=1)[1].values()
    assert hares == (pytest.approx(2400, rel=0.03), 2400)
    assert lynxes == (pytest.approx(300, rel=0.06), 300)


# The rest hold the prose to the output, on other seeds.


def test_the_epidemic_lab_opens_on_a_typical_run_and_a_few_far_contacts_double_its_peak():
    def results(far, **seed):
        return labs.epidemic(far, 0, False, **seed)[1]

    assert is_median(lambda **seed: results(0, **seed)["Cases in all"])
    peaks = [results(0.02, seed=seed)["Most infectious at once"] for seed in range(1, 9)]
    assert np.median([peak for peak in peaks if peak > 20]) > 2 * 200


def test_a_ring_wins_only_if_contacts_are_local():
    def cases(far, ring):
        towns = (labs.VaccinatedTown(28, far, seed, 200, ring) for seed in range(1000, 1120))
        return np.mean([(town.run()[-1] == 2).sum() for town in towns])

    assert cases(0.05, True) < 0.7 * cases(0.05, False)
    assert cases(1, True) > 0.9 * cases(1, False)


@pytest.mark.parametrize("seed", [1, 2])
def test_local_lynxes_are_fewer(seed):
    hares, lynxes, _ = labs.forest(0, 0.3, 0.15, seed)[1].values()
    assert hares[0] > 1.1 * hares[1] and lynxes[0] < 0.85 * lynxes[1]
    assert labs.forest(0, 0.3, 0.6, seed)[1]["note"] == "The lynxes have died out."


@pytest.mark.parametrize(("wanted", "alike"), [(0.2, 0.57), (0.35, 0.76), (0.5, 0.87), (0.9, 0.5)])
def test_how_segregated_the_city_becomes(lesson, wanted, alike):
    found = lesson["schelling"](wanted, seed=2)[1]["Alike at the end"]
    assert found == pytest.approx(alike, abs=0.03)


@pytest.mark.parametrize("seed", [2, 3, 4])
def test_the_order_of_updating_changes_the_rumour(lesson, seed):
    orders = "synchronous", "random order", "row by row"
    together, shuffled, swept = (lesson["rumour"](order, seed) for order in orders)
    assert together.sum() < shuffled.sum() and abs(np.argwhere(together) - 30).max() <= 8
    assert swept[31:].sum() > 2 * swept[:30].sum()
