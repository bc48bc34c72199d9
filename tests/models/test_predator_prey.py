import math

import numpy as np
import pytest

import simlab as sl
from tests.support import printed

pytestmark = pytest.mark.filterwarnings("error")

SEASONS = {"prey_growth": sl.Uniform(0, 0.002), "season": sl.Exponential(mean=100)}


@pytest.mark.parametrize("method", ["rk4", "adaptive"])
def test_the_known_figures(method):
    run = sl.PredatorPrey().run(method=method)
    assert list(run.summary[:5]) == [
        printed(x) for x in ["8155.335", "12103.837", "249.344", "879.741", "2022.487"]
    ]
    assert list(run.path.iloc[1000]) == [1000, printed("8446.262"), printed("346.653")]
    assert abs(run.summary.drift) < 1e-12 and math.isnan(run.summary.failed_at)


@pytest.mark.parametrize(("method", "step", "order"), [("euler", 1, 1), ("rk4", 10, 4)])
def test_order_of_accuracy(method, step, order):
    def end(method, step):
        return sl.PredatorPrey().run(1000, method, step).path.iloc[-1]

    coarse, fine = (math.dist(end(method, h), end("adaptive", 1000)) for h in (step, step / 2))
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.05)


def test_nothing_moves_at_the_equilibrium():
    assert sl.PredatorPrey().equilibrium == pytest.approx((10_000, 500))
    summary = sl.PredatorPrey(prey=10_000, predators=500).run(step=20).summary
    assert list(summary[:4]) == pytest.approx([10_000, 10_000, 500, 500])
    assert math.isnan(summary.period)


def test_small_cycles_have_the_period_of_the_linear_theory():
    model = sl.PredatorPrey(prey=10_001, predators=500)
    assert model.run(9000, step=7).summary.period == pytest.approx(2 * math.pi / 1e-5**0.5, 1e-6)
    assert math.isnan(model.run(1500, step=7).summary.period)


def test_euler_spirals_out():
    assert sl.PredatorPrey().run(method="euler", step=20).summary.drift > 1e-4


@pytest.mark.parametrize(
    ("model", "step"),
    [(sl.PredatorPrey(), 400), (sl.PredatorPrey(**SEASONS, prey=1e5), 400),
     (sl.PredatorPrey(prey_growth=1e305), 1)],
)  # fmt: skip
def test_a_negative_or_infinite_population_ends_the_path(model, step):
    run = model.run(40_000, "euler", step, seed=1)
    possible = ((run.path > 0) & np.isfinite(run.path))[["prey", "predators"]].all(axis=1)
    assert possible.tolist() == [True] * (len(possible) - 1) + [False]
    assert run.summary.failed_at == run.path.time.iloc[-1]
    assert run.summary.min_prey > 0 and run.summary.min_predators > 0


@pytest.mark.parametrize("step", [0.25, 1, 5])
def test_noise_does_not_depend_on_the_step(step):
    """With next to no births or deaths, a logarithm gains a variance of noise² a unit of time."""
    model = sl.PredatorPrey(1e-20, 1e-20, 1e-20, 1e-20, prey=1, predators=1, noise=0.1)
    path = model.run(5000, "euler", step, seed=1).path.iloc[:: round(5 / step), 1:]
    changes = np.diff(np.log(path), axis=0)  # 1,000 for each species
    assert changes.var() == pytest.approx(0.1**2 * 5, rel=0.1)  # three standard errors
    assert np.exp(changes).mean() == pytest.approx(1, abs=0.015)
    assert abs(np.corrcoef(changes.T)[0, 1]) < 0.1


def test_parameters_change_at_their_own_times_whatever_the_step():
    model = sl.PredatorPrey(predation=1e-30, conversion=1e-30, **SEASONS)  # prey just grow
    fine, coarse = model.run(method="adaptive", seed=3), model.run(step=37, seed=3)
    assert fine.seasons.equals(coarse.seasons)
    lengths = np.diff([*fine.seasons.start, 4000])
    assert list(lengths[:-1]) == pytest.approx(
        SEASONS["season"].sample(len(lengths) - 1, 3, "season")
    )
    assert fine.seasons.prey_growth.is_unique
    for run in fine, coarse:
        growth = math.exp(lengths @ run.seasons.prey_growth)
        assert run.path.prey.iloc[-1] == pytest.approx(12_000 * growth, rel=1e-6)


def test_noise_that_wipes_out_a_population_ends_the_path_without_a_warning():
    run = sl.PredatorPrey(noise=5).run(seed=1)
    assert run.summary.failed_at == run.path.time.iloc[-1] and run.path.iloc[-1].min() == 0


def test_a_seed_repeats_a_run():
    model = sl.PredatorPrey(noise=0.005, **SEASONS)
    one, again, other = (model.run(step=20, seed=seed).path for seed in (1, 1, 2))
    assert one.equals(again) and not one.equals(other)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: sl.PredatorPrey(prey=0), "prey must be greater"),
        (lambda: sl.PredatorPrey(predation=-1), "predation must be greater"),
        (lambda: sl.PredatorPrey(noise=-1), "noise"),
        (lambda: sl.PredatorPrey(prey_growth=sl.Uniform(0, 1)), "how long each value lasts"),
        (lambda: sl.PredatorPrey(season=100), "season must be a distribution"),
        (lambda: sl.PredatorPrey(season=sl.Constant(0)), "greater than 0"),
        (lambda: sl.PredatorPrey(season=sl.Constant(1e-6)).run(), "Lengthen the seasons"),
        (lambda: sl.PredatorPrey(noise=0.1).run(method="adaptive"), "fixed steps"),
        (lambda: sl.PredatorPrey().run(method="RK"), "method must be"),
    ],
)
def test_bad_input_names_its_cause(slip, message):
    with pytest.raises((TypeError, ValueError), match=message):
        slip()
