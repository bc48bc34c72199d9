import numpy as np
import pytest
from scipy import stats

from simlab.exercises import check

DAYS = [6, 9, 4, 14, 7]
OLD, NEW = np.array([118, 127, 122, 131, 117]), np.array([116, 124, 121, 127, 115])


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("five_days", 1.96 * stats.sem(DAYS), "large samples"),
        ("five_days", 2.776 * np.std(DAYS) / 5**0.5, "n − 1"),
        ("five_days", 4.69, "round only at the end"),
        ("five_days", stats.t(5).ppf(0.975) * stats.sem(DAYS), "5 degrees"),
        ("five_days", stats.t(4).ppf(0.95) * stats.sem(DAYS), "each tail"),
        ("paired_costs", 2.4 - 2.776 * np.std(OLD - NEW) / 5**0.5, "n − 1"),
        ("five_days", stats.sem(DAYS), "standard error"),
        ("five_days", 2.776 * np.std(DAYS, ddof=1), "single days"),
        ("five_days", 2.776 * np.std(DAYS, ddof=1) / 5, "not by n"),
        ("five_days", 2 * 2.776 * stats.sem(DAYS), "whole width"),
        ("paired_costs", stats.ttest_ind(OLD, NEW).confidence_interval().low, "in pairs"),
        ("paired_costs", 2.4 - 2.776 * np.hypot(stats.sem(OLD), stats.sem(NEW)), "in pairs"),
        ("paired_costs", 2.4 - 2.776 * (stats.sem(OLD) + stats.sem(NEW)), "in pairs"),
        ("paired_costs", stats.ttest_rel(NEW, OLD).confidence_interval().low, "wrong order"),
        ("paired_costs", 2.776 * stats.sem(OLD - NEW), "half-width"),
        ("paired_costs", 2.4 - 1.96 * stats.sem(OLD - NEW), "large samples"),
        ("spread_of_a_difference", 25 - 2 * 0.9 * 12, "square root"),
        ("spread_of_a_difference", 25**0.5, "separate runs"),
        ("spread_of_a_difference", 4 - 3, "do not subtract"),
        ("spread_of_a_difference", (25 + 2 * 0.9 * 12) ** 0.5, "for the sum"),
        ("spread_of_a_difference", (25 - 0.9 * 12) ** 0.5, "twice"),
        ("spread_of_a_difference", (25 - 2 * 0.9) ** 0.5, "is the correlation"),
        ("batch_averages", lambda x, w, b: np.reshape(x[w:], (-1, b)).mean(0), "in turn"),
        ("batch_averages", lambda x, w, b: np.reshape(x[w:], (-1, b)).mean(1), "size of one"),
        ("batch_averages", lambda x, w, b: [p.mean() for p in np.array_split(x, b)], "warm-up"),
        ("batch_averages", lambda x, w, b: np.reshape(x[w:], (b, -1)).sum(1), "sums"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("spread_of_a_difference", 1.84),
        ("five_days", round(2.776 * stats.sem(DAYS), 2)),
        ("five_days", round(2.78 * 3.81 / 5**0.5, 2)),
        ("paired_costs", round(stats.ttest_rel(OLD, NEW).confidence_interval().low, 2)),
        ("batch_averages", lambda x, w, b: np.reshape(x[w:], (b, -1)).mean(axis=1)),
    ],
)
def test_right_answers_in_another_style_pass(name, answer):
    assert check(name, answer).passed
