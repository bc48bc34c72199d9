"""Censored values, zeros, counts and shifts: fitted rightly, and named when they spoil a fit."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import stats

import simlab as sl
from simlab.analysis.fitting._picture import quantiles, survival
from tests.analysis.fitting.peers import PEERS, said, scipys_fit
from tests.support import printed

pytestmark = pytest.mark.filterwarnings("error")

# Weeks of remission on 6-MP (Freireich and others, 1963).
ENDED, GOING = [6, 6, 6, 7, 10, 13, 16, 22, 23], [6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35]
WEEKS, STILL = ENDED + GOING, [False] * 9 + [True] * 12
LIVES = sl.Weibull(1.5, 10)


def test_the_remissions():
    fit = sl.fit(WEEKS, censored=STILL)
    assert (fit["weibull"].shape, fit["weibull"].scale) == (printed("1.3537"), printed("33.765"))
    assert fit.table.log_likelihood["weibull"] == printed("-41.659")
    assert fit["exponential"].mean == printed("39.889") == sum(WEEKS) / 9
    text = said(WEEKS, censored=STILL)
    assert "12 of them censored" in text and "beyond the greatest known value, 23." in text
    assert "passes" not in text and "fails" not in text


@pytest.mark.parametrize("family", PEERS)
@pytest.mark.parametrize("unit", [1, 1e-9, 1e9])
def test_each_censored_fit_is_scipys(family, unit):
    peer = scipys_fit(family, stats.CensoredData(ENDED, right=GOING))
    ours = sl.fit(np.multiply(WEEKS, unit), family, censored=STILL).best
    assert ours.quantile([0.2, 0.9]) / unit == pytest.approx(peer.ppf([0.2, 0.9]), rel=1e-3)


def test_the_plots_and_ks_use_kaplan_and_meiers_estimate():
    fit, (curves, dots) = sl.fit(WEEKS, "exponential", censored=STILL), Figure().subplots(2)
    peer = stats.ecdf(stats.CensoredData(ENDED, right=GOING)).sf.evaluate
    survival(curves, fit._sample, fit._parameters)
    x, y = curves.lines[0].get_data()
    assert list(dict(zip(x, y)).values()) == pytest.approx(peer(np.unique(x)))
    quantiles(dots, fit._sample, "exponential", fit._parameters["exponential"])
    last = fit.best.quantile(1 - (peer(22) + peer(23)) / 2)
    assert dots.lines[0].get_xydata()[-1] == pytest.approx([last, 23])
    at = np.add.outer(ENDED, [-1e-9, 0]).ravel()
    assert fit.table.ks.item() == pytest.approx(abs(peer(at) - np.exp(-at / fit.best.mean)).max())
    assert "Kaplan–Meier" in fit._repr_png_()[1]["alt"]


def test_values_that_were_cut_off_are_pointed_out_and_their_tail_is_recovered():
    samples = [np.minimum(LIVES.sample(300, seed), 18) for seed in range(10)]
    for values in samples[0], samples[1].round(1), samples[2].round():
        text = said(values, families="weibull")
        assert "censored=(values >= 18)" in text and "coarsely" not in text
    plain, mended = (
        np.mean([sl.fit(v, "weibull", censored=v >= cut).best.quantile(0.99) for v in samples])
        for cut in (np.inf, 18)
    )
    assert plain < 0.9 * LIVES.quantile(0.99) and mended == pytest.approx(
        LIVES.quantile(0.99), 0.03
    )


def test_a_zero_is_less_than_the_rounding_step():
    values = sl.Gamma(6, 3).sample(300, seed=1).round(1)
    values[7] = 0
    fit = sl.fit(values)
    peer = scipys_fit("gamma", stats.CensoredData(np.delete(values, 7), left=[0.1]))
    assert list(fit)[0] == "gamma" and len(list(fit)) == 5
    assert (fit.best.mean, fit.best.sd) == pytest.approx((peer.mean(), peer.std()), rel=1e-4)
    assert "less than the rounding step, 0.1." in said(values)
    assert fit["exponential"].mean == pytest.approx(values.mean())


def test_many_zeros_from_rounding_seldom_fail_the_test():
    samples = [sl.Gamma(1, 1.2).sample(200, seed).round(1) for seed in range(20)]
    assert all((values == 0).sum() > 5 for values in samples)
    assert sum("Nothing fits" in said(values, families="gamma") for values in samples) <= 3


@pytest.mark.parametrize("mean", [0.7, 3, 20])
def test_counts_are_sent_to_the_poisson(mean):
    counts = sl.Poisson(mean).sample(200, seed=1)
    assert 'families=["poisson"]' in said(counts) and "stray" not in said(counts)
    assert "families=" not in said(counts, families="poisson")


def test_a_minimum_is_pointed_out_and_can_be_given():
    values = LIVES.sample(300, seed=1)
    assert "shift=" in said(100 + values) and "stray" not in said(100 + values)
    fit, plain = sl.fit(100 + values, shift=100), sl.fit(values)
    pd.testing.assert_frame_equal(fit.table, plain.table)
    assert fit.best.sample(5, seed=1) == pytest.approx(100 + plain.best.sample(5, seed=1))
    assert (fit.best.mean - 100, fit.best.variance) == pytest.approx(
        (plain.best.mean, plain.best.variance)
    )
    assert eval(f"sl.{fit.best!r}") == fit.best and ") + 100" in repr(fit)
    assert fit._repr_png_()[0].startswith(b"\x89PNG")
    run = sl.Queue(sl.Exponential(200), fit.best).run(delays=20, seed=1)
    assert run.customers.service.min() > 100


def test_sound_data_get_no_such_advice():
    for seed in range(5):
        for law in sl.Gamma(15, 7), sl.Lognormal(15, 7), sl.Normal(100, 5):
            text = said(law.sample(200, seed).round(), families=["gamma", "lognormal", "normal"])
            assert not any(advice in text for advice in ["shift=", "censored=", "families="])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"censored": 18}, "True or False for each value"),
        ({"censored": [True, False]}, "3 values, but censored has 2"),
        ({"censored": [5, 6, 7]}, "only True and False"),
        ({"censored": pd.array([False, None, False])}, "1 of its entries"),
        ({"censored": pd.Series([True, False, False], [2, 1, 0])}, "the same rows"),
        ({"censored": [True, True, False]}, "at least 2 values that are not censored"),
        ({"shift": 6}, "but one is 5"),
        ({"shift": "5"}, "shift must be a number"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sl.fit(pd.Series([5, 6, 9]), **options)


def test_censored_values_have_no_p_value():
    with pytest.raises(ValueError, match="no p-value for censored"):
        sl.fit(WEEKS, censored=STILL).p_value("weibull")
