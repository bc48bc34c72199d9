"""What lesson 24 says in words, against the exact costs and on other seeds."""

from functools import cache

import numpy as np
import pytest

import simlab as sl
from simlab.analysis.selection import openings
from simlab.course.choosing_the_best.experiments import effects, run_selection
from simlab.course.choosing_the_best.scanner import (
    DESIGNS,
    SCAN,
    daily_costs,
    sample_scans,
    true_cost,
)
from tests.refresh import chosen
from tests.support import lesson_code, printed

BEST = (22, 10)
TRUTH = np.array([true_cost(*design) for design in DESIGNS])


@cache
def scans():
    return sample_scans(4000, seed=24)


@cache
def months(slot, lead):
    return daily_costs(slot, lead, scans())


def studies(design, replications):
    return months(*design).reshape(-1, replications)


def true_effects(slots):
    return effects(np.array([[true_cost(slot, lead) for lead in (0, 15)] for slot in slots]))


def test_the_exact_costs_agree_with_simulation_and_are_the_tables():
    for design, truth in zip(DESIGNS, TRUTH):
        assert truth in sl.confidence_interval(months(*design), level=0.9999)
    text = chosen(["24"])[0].read_text("utf-8").replace("**", "")
    for slot, row in zip((20, 22, 24), TRUTH.reshape(3, 4)):
        assert f"| slot {slot} | {' | '.join(f'{cost:.1f}' for cost in row)} |" in text
    assert DESIGNS[TRUTH.argmin()] == BEST and np.sort(TRUTH)[1] - TRUTH.min() == printed("3.2")


def test_the_pages_model_is_the_labs():
    jobs = lesson_code("24", "scan_time =")["jobs"]
    same = SCAN.sample(400, seed=5)[::-1].reshape(20, 1, 20).T  # the page takes them from the end
    assert list(jobs) == DESIGNS
    assert [job(5) for job in jobs.values()] == pytest.approx(
        [daily_costs(*design, same)[0] for design in DESIGNS]
    )


def test_the_winners_curse():
    chance = np.random.default_rng(1)
    means = np.array([chance.choice(months(*d), (20, 100, 3)).mean(axis=-1) for d in DESIGNS])
    assert ((means.argmin(axis=0) == DESIGNS.index(BEST)).mean(axis=1) < 0.5).all()
    assert means.min(axis=0).mean(axis=1) == pytest.approx(250, abs=4)


def test_pairing_cuts_the_interval_to_about_a_third():
    a, b = studies((22, 20), 50), studies(BEST, 50)
    assert (a - b).std(1) / np.hypot(a.std(1), b.std(1)) == pytest.approx(1 / 3, abs=0.15)


def test_the_constant():
    first = np.zeros((20, 12))
    first[:, 0] = np.arange(20) / np.arange(20).std(ddof=1)
    assert openings(first, 0.5, 0.95)[0, 1] == printed("12.2")


def test_the_race_keeps_its_promise_with_far_fewer_runs():
    races = [run_selection(3, 0.95, True, seed) for seed in range(101, 121)]
    assert sum(race.winner == BEST for race in races) >= 18
    for race in races:
        assert race.runs.count().sum() < 1100 and race.fixed_runs > 10_000
        assert (race.runs.count() == 20).sum() > 6
    screened = np.array([race.screened_runs for race in races])
    assert 2.5 < np.median(screened / [race.runs.count().sum() for race in races]) < 4
    assert np.median(screened / [race.fixed_runs for race in races]) < 0.1


def test_the_half_fraction_gives_the_interaction_to_a_factor_with_no_effect():
    text = chosen(["24"])[0].read_text("utf-8")
    costs = [true_cost(slot, lead) for lead in (0, 15) for slot in (20, 22)]
    assert all(f"1 | {cost:.1f} |" in text for cost in costs)
    assert np.dot([1, -1, -1, 1], costs) / 2 == printed("-19.3")


def test_the_races_things_to_try():
    def runs(*setting):
        return np.array([run_selection(*setting, seed).runs.count().sum() for seed in range(7, 13)])

    usual = runs(3, 0.95, True)
    assert 0.5 < runs(6, 0.95, True).sum() / usual.sum() < 1
    assert 2.5 < runs(3, 0.95, False).sum() / usual.sum() < 4
    winners = [run_selection(20, 0.95, True, seed).winner for seed in range(11, 31)]
    assert len(set(winners)) > 1 and max(true_cost(*each) for each in winners) < 267


def test_each_change_alone_costs_and_both_together_save():
    def rise(design):
        return (studies(design, 200) - studies((20, 0), 200)).mean(axis=1)

    assert (rise((22, 0)) > 10).all() and (rise((20, 15)) > 10).all() and (rise((22, 15)) < 0).all()


def test_the_effects():
    assert true_effects([20, 22]).round().tolist() == [-3, -2, -19]
    assert true_effects([20, 21])[0] == printed("-12")
    assert [true_effects(s)[1] for s in ([18, 20], [23, 25])] == pytest.approx([40, -40], abs=1)
    corners = np.array([[studies((slot, lead), 10) for lead in (0, 15)] for slot in (20, 22)])
    slot, _, interaction = ([sl.confidence_interval(x) for x in e[:50]] for e in effects(corners))
    assert min(each.high - each.low for each in slot) > 3 * 3.2
    assert max(each.high for each in interaction) < -10


def test_the_surface_finds_a_better_design_on_any_seed():
    def terms(designs):
        x, y = np.transpose(designs)
        return np.transpose([x**0, x, y, x * x, y * y, x * y])

    grid = [(slot, lead) for slot in range(20, 25) for lead in range(31)]
    observed = np.array([studies(design, 100).mean(axis=1) for design in DESIGNS])
    b = np.linalg.lstsq(terms(DESIGNS), observed)[0]
    assert abs(terms(DESIGNS) @ b - observed).max(axis=0) == pytest.approx(7.4, abs=1)
    for slot, lead in {grid[place] for place in (terms(grid) @ b).argmin(axis=0)}:
        assert slot == 21 and 4 <= lead <= 8 and true_cost(slot, lead) < TRUTH.min() - 4
    assert min(grid, key=lambda design: true_cost(*design)) == (21, 8)
    assert true_cost(21, 8) == printed("252.8")
    assert true_cost(20, 0) - true_cost(21, 6) == printed("11")


@pytest.mark.parametrize("choose", [sl.compare, sl.select_best])
def test_twenty_months_with_no_breakdown_fool_both_methods(choose):
    result = choose({"keep": lambda seed: 10, "cancel": lambda seed: 0}, 20)
    assert result.contenders == ["cancel"] and len(result.runs) == 20
