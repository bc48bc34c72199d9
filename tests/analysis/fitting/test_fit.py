import re

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import stats

import simlab as sl
from simlab.analysis.fitting._picture import histogram
from tests.analysis.fitting.peers import PEERS, said, scipys_fit
from tests.support import printed

pytestmark = pytest.mark.filterwarnings("error")

# Millions of turns to failure (Lieblein and Zelen, 1956), and deaths a year (Bortkiewicz, 1898).
BEARINGS = [
    *[17.88, 28.92, 33.00, 41.52, 42.12, 45.60, 48.48, 51.84, 51.96, 54.12, 55.56, 67.80],
    *[68.64, 68.64, 68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.40],
]
KICKS = np.repeat(range(5), [109, 65, 22, 3, 1])
TIMES = sl.Gamma(6, 3).sample(300, seed=1)


def test_the_bearings():
    fit = sl.fit(BEARINGS)
    assert (
        list(fit)
        == list(fit.table.index)
        == ["gamma", "lognormal", "weibull", "normal", "exponential"]
    )
    assert list(fit.table.columns) == ["log_likelihood", "aic", "ks"]
    assert list(fit.table.log_likelihood[:3]) == [
        printed(x) for x in ("-113.029", "-113.129", "-113.691")
    ]
    assert (fit["weibull"].shape, fit["weibull"].scale) == (printed("2.102"), printed("81.88"))
    assert fit.table.ks["weibull"] == printed("0.1511")
    assert (fit.best.mean / fit.best.sd) ** 2 == printed("4.0254")
    assert fit.best.variance / fit.best.mean == printed("17.942")
    assert "cannot tell gamma, lognormal and Weibull apart" in said(BEARINGS)
    assert "sorted" in said(BEARINGS)
    assert not re.search("correlated|rounded|Nothing", said(BEARINGS))


def test_the_horse_kicks():
    fit, peer = sl.fit(KICKS, ["poisson"]), stats.poisson(0.61)
    assert fit.best == sl.Poisson(0.61)
    assert fit.table.aic["poisson"] == pytest.approx(2 - 2 * peer.logpmf(KICKS).sum())
    gaps = np.cumsum([109, 65, 22, 3, 1]) / 200 - peer.cdf(range(5))
    assert fit.table.ks["poisson"] == pytest.approx(abs(gaps).max())
    assert fit.p_value("poisson", seed=1) > 0.5
    assert "rounded" not in said(KICKS, "poisson")


@pytest.mark.parametrize("family", PEERS)
@pytest.mark.parametrize(
    "values",
    [TIMES, [1, 2], sl.Gamma(1, 3).sample(99, 1), [*TIMES, 1e6], 1000 + TIMES],
    ids=["plain", "two", "skewed", "outlier", "narrow"],
)
def test_each_fit_is_scipys_or_better(family, values):
    fit, peer = sl.fit(values, family), scipys_fit(family, values)
    row = fit.table.loc[family]
    assert -1e-7 < row.log_likelihood - peer.logpdf(values).sum() < 1e-3
    assert row.aic == pytest.approx((2 if family == "exponential" else 4) - 2 * row.log_likelihood)
    assert row.ks == pytest.approx(stats.kstest(values, peer.cdf).statistic, abs=1e-4)
    assert fit.best.quantile([0.1, 0.9]) == pytest.approx(peer.ppf([0.1, 0.9]), rel=1e-2)


@pytest.mark.parametrize("unit", [1e-12, 1e12])
def test_the_unit_does_not_matter(unit):
    assert list(sl.fit(TIMES * unit).table.ks) == pytest.approx(list(sl.fit(TIMES).table.ks))


def test_a_fitted_distribution_prints_as_the_line_that_makes_it():
    fit = sl.fit(pd.Series(BEARINGS))
    for family in fit:
        assert eval(f"sl.{fit[family]!r}") == fit[family]
    assert "sl.Weibull(shape=2.102, scale=81.88)" in repr(fit)
    assert sl.fit([1e9 + 0.25, 1e9 + 0.75]).best == sl.Normal(1e9 + 0.5, 0.25)


@pytest.mark.parametrize(
    ("values", "note"),
    [
        (np.where(sl.Uniform(0, 1).sample(300, 2) < 0.5, TIMES, TIMES + 40), "Nothing fits:"),
        (0.3 + sl.Gamma(2, 1.4).sample(8000, 1), "Nothing fits exactly"),
        (TIMES.round(1), "rounded, to steps of 0.1:"),
        ((TIMES.round() + 1e5) / 60 - 1e5 / 60, "rounded, to steps of 0.01667:"),
        (TIMES[1:] + TIMES[:-1], "correlated"),
        ([0, 0, *TIMES], "2 of the 302 values are 0. .* less than the least of the others"),
        ([-1, *TIMES], "Left out exponential, .*negative, and 1 of the 301 is"),
        ([1, 2], "2 values are too few"),
        (TIMES[:8], "only 8 values"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_it_says_what_is_wrong(values, note):
    assert re.search(note, said(values))


def test_it_says_that_a_normal_is_no_time():
    assert "cannot model a time" in said(TIMES, ["normal", "exponential"])


def test_it_seldom_complains_of_sound_data():
    texts = [said(sl.Weibull(2, 5).sample(100, seed), "weibull") for seed in range(40)]
    assert not any("rounded" in text for text in texts)
    assert sum("correlated" in text for text in texts) <= 1
    assert sum("Nothing fits" in text for text in texts) <= 7


@pytest.mark.parametrize(
    "arguments",
    [
        (BEARINGS,),
        (KICKS, "poisson"),
        ([1, 2],),
        ([0] * 50 + [1], [*PEERS, "poisson"]),
        ([1e-90, 1, 1e90],),
    ],
    ids=["bearings", "kicks", "two", "zeros", "extreme"],
)
def test_it_shows_itself(arguments):
    fit = sl.fit(*arguments)
    png, about = fit._repr_png_()
    assert png.startswith(b"\x89PNG")
    assert "histogram" in about["alt"]
    assert all(f"<th>{family}</th>" in fit._repr_html_() for family in fit)


@pytest.mark.parametrize(
    ("heading", "units", "label"),
    [
        ("service (s)", None, "service (s)"),
        ("service (s)", "s", "service (min)"),
        ("$^$ paid", None, "$^$ paid"),
    ],
)
def test_the_histogram_is_labelled_with_the_columns_heading(heading, units, label):
    fit = sl.fit(sl.read_values(pd.DataFrame({heading: BEARINGS}), units=units))
    ax = Figure().subplots()
    histogram(ax, fit._sample, fit._parameters)
    ax.figure.draw_without_rendering()  # this fails if the heading is taken for a formula
    assert ax.get_xlabel() == label


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: sl.fit([3, 3, 3]), r"sl.Constant\(3\)"),
        (lambda: sl.fit([0.3, 0.1 + 0.2]), "no spread"),
        (lambda: sl.fit([3]), "at least 2"),
        (lambda: sl.fit([1, np.nan, 3]), "1 of the 3 numbers in values are NaN"),
        (lambda: sl.fit([1, None, 3]), "NaN"),
        (lambda: sl.fit([1, "", 3]), "only numbers"),
        (lambda: sl.fit([1e200, 2e200]), "change their unit"),
        (lambda: sl.fit([1, 2], "Weibull"), "Did you mean 'weibull'"),
        (lambda: sl.fit([1, 2], []), "families is empty"),
        (lambda: sl.fit([1, 2], sl.Gamma), "list of names"),
        (lambda: sl.fit([1, 2.5], "poisson"), "whole numbers, and 1 of the 2 is not"),
        (lambda: sl.fit([-1, 1, 2])["gamma"], "Left out gamma: no value may be negative"),
        (lambda: sl.fit([-1, 1, 2]).p_value("gamma"), "Left out gamma"),
        (lambda: sl.fit([1, 2], "gamma")["normal"], "no fit named 'normal', only 'gamma'"),
        (lambda: sl.fit([1, 2]).p_value("gamma"), "too few"),
    ],
)
def test_bad_input_is_refused_with_its_cause(slip, message):
    with pytest.raises((TypeError, ValueError, KeyError), match=message):
        slip()
