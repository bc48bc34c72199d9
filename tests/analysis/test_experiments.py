import itertools
import math

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from scipy import stats

import simlab as sl

FACTORS = {"doctors": [3, 2], "triage": [True, False]}


def job(seed, doctors, triage):
    shared, own = np.random.default_rng(seed), np.random.default_rng([seed, doctors, triage])
    return {"cost": 10 * doctors + triage + own.normal(), "shared": shared.normal()}


def test_every_combination_gets_the_seeds_and_runs_of_replicate():
    study = sl.experiment(job, FACTORS, 6, seed=2, level=0.9)
    assert study.runs.index.names == ["doctors", "triage", "seed"]
    assert list(study.means.index) == list(itertools.product(*FACTORS.values()))
    for levels in study.means.index:
        runs = sl.replicate(lambda seed, levels=levels: job(seed, *levels), 6, seed=2)
        assert_frame_equal(study.runs.loc[levels], runs)
        low, high = stats.ttest_1samp(runs.cost, 0).confidence_interval(0.9)
        assert study.means.cost[levels] == pytest.approx((low + high) / 2)
        assert study.half_widths.cost[levels] == pytest.approx((high - low) / 2)
    assert study.means.cost.unstack().loc[2, False] == study.means.cost[2, False]
    assert sl.experiment(job, FACTORS, 2).means.shared.nunique() == 1  # with no seed given, too


@pytest.mark.parametrize("best", ["min", "max"])
def test_compare_gives_what_sl_compare_does(best):
    jobs = {
        levels: lambda seed, levels=levels: job(seed, *levels)["cost"]
        for levels in itertools.product(*FACTORS.values())
    }
    ours = sl.experiment(job, FACTORS, 8, seed=1).compare("cost", best)
    theirs = sl.compare(jobs, 8, seed=1, best=best)
    assert_frame_equal(ours.runs, theirs.runs)
    assert repr(ours) == repr(theirs)


def test_the_cells_of_a_table_are_outputs():
    def table(seed, n=1):
        return pd.DataFrame({"busy": [0.5, n], "started": [seed, 4]}, ["desk", "bay"])

    runs = sl.replicate(table, 2, seed=0)
    assert list(runs) == ["desk.busy", "desk.started", "bay.busy", "bay.started"]
    assert runs["desk.started"].tolist() == [1, 2]
    assert sl.experiment(table, {"n": [5, 7]}, 2).means["bay.busy"].to_dict() == {5: 5, 7: 7}
    with pytest.raises(RuntimeError, match="same label"):
        sl.replicate(lambda seed: pd.concat([table(seed)] * 2), 2)


def test_a_failure_or_a_change_of_outputs_names_the_levels_and_the_seed():
    with pytest.raises(RuntimeError, match="of n=3, k='a' with seed 3 raised Zero") as caught:
        sl.experiment(lambda seed, n, k: 1 / (n - seed), {"n": [9, 3], "k": ["a"]}, 5, seed=0)
    assert caught.value.seed == 3
    with pytest.raises(RuntimeError, match=r"of n=2 with seed 2 .* lacks 'a' and adds 'b'"):
        sl.experiment(lambda seed, n: {"ab"[n * seed == 4]: 1}, {"n": [1, 2]}, 3, seed=0)
    with pytest.raises(RuntimeError, match="output 'a' must be a number, not a str"):
        sl.experiment(lambda seed, n: {"a": "x"}, {"n": [1]}, 2)


def test_nan_is_counted_and_said(caplog):
    def patchy(seed, n):
        return {"delay": seed if seed > n else math.nan, "count": n}

    study = sl.experiment(patchy, {"n": [1, 3, 4]}, 4, seed=0)
    assert study.means.delay.tolist() == pytest.approx([3, 4, math.nan], nan_ok=True)
    assert study.half_widths.delay.isna().tolist() == [False, True, True]
    for text in caplog.text, repr(study), study._repr_html_():
        assert "in 8 of the 12 runs" in text
    with pytest.raises(ValueError, match="needs every run"):
        study.compare("delay")
    with pytest.raises(ValueError, match=r"Choose from \['delay', 'count'\]"):
        study.compare("cost")


@pytest.mark.parametrize(
    ("factors", "message"),
    [
        ({}, "must be a dictionary"),
        ({"n": []}, "has no levels"),
        ({"n": 3}, "must be a list"),
        ({"n": "abc"}, "must be a list"),
        ({"n": [1, 1]}, "same level twice"),
        ({"n": [[1], [2]]}, "Give each level a name"),
        ({"seed": [1]}, "not 'seed'"),
        ({"n": range(10**12)}, "over the limit"),
        (dict.fromkeys("abcdefghij", range(10)), "over the limit"),
    ],
)
def test_a_bad_grid_is_refused_before_any_run(factors, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sl.experiment(lambda seed, **levels: pytest.fail("it ran"), factors, 2)


def test_any_levels_can_be_shown_and_text_stays_text():
    factors = {"a": ["<b>$x^$", (1, 2), None], "b": [sl.Exponential(1), "$y^$"]}
    study = sl.experiment(lambda seed, a, b: {"<i>$z^$": seed}, factors, 2, seed=0)
    assert "<b>" not in study._repr_html_() and "<i>" not in study._repr_html_()
    assert study._repr_png_()[0].startswith(b"\x89PNG")
    assert len(study.compare("<i>$z^$").contenders) == 6
