import numpy as np
import pytest
from scipy import stats

import simlab as sl
from simlab.exercises import check


def by_the_library(minutes, days, width, closing):
    return list(sl.arrival_rates(minutes, width, period=closing, until=days * closing).values)


def counts(minutes, width, closing):
    return np.histogram(minutes, np.arange(0, closing + width, width))[0]


def right_closed(minutes, days, width, closing):
    edges = np.append(np.arange(0, closing, width), closing)
    return np.diff(np.searchsorted(sorted(minutes), edges, side="right")) / np.diff(edges) / days


def when_the_bath_is_empty():
    minutes = np.arange(0, 200, 0.001)
    line = np.cumsum(np.select([minutes < 30, minutes < 50], [2, 1.5], 0.5) - 5 / 4)
    return round(minutes[np.argmax(line < 0)], 1)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("no_soup", round(stats.poisson.pmf(0, 48 / 4 / 6), 3)),
        ("arrival_by_inversion", np.interp(4.8 + 2.7, [0, 6, 6, 11], [0, 60, 90, 100])),
        ("line_is_gone", when_the_bath_is_empty()),
        ("rates_from_log", by_the_library),
    ],
)
def test_right_answers_pass(name, answer):
    assert check(name, answer).passed


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("no_soup", 0.033, "no memory"),
        ("no_soup", 0.549, "no memory"),
        ("no_soup", 0.865, "at least one"),
        ("no_soup", 0.287, "one of the two"),
        ("no_soup", 0.100, "exactly eight"),
        ("no_soup", 13.5, "percentage"),
        ("arrival_by_inversion", 48 + 2.7 / 0.1, "rate at the last arrival"),
        ("arrival_by_inversion", 60 + 1.5 / 0.5, "Nobody comes"),
        ("arrival_by_inversion", 90 + 2.7 / 0.5, "used up"),
        ("arrival_by_inversion", 93 - 48, "the interarrival time"),
        ("line_is_gone", 50, "longest"),
        ("line_is_gone", 36.7, "starts to fall"),
        ("line_is_gone", 72, "keep coming"),
        ("line_is_gone", 80, "still grows"),
        ("rates_from_log", lambda m, d, w, c: counts(m, w, c), "counts"),
        ("rates_from_log", lambda m, d, w, c: counts(m, w, c) / d, "in a minute"),
        ("rates_from_log", lambda m, d, w, c: counts(m, w, c) / w, "number of days"),
        ("rates_from_log", lambda m, d, w, c: counts(m, w, c) / (d * w), "less than the width"),
        ("rates_from_log", lambda m, d, w, c: by_the_library(m, 1, w, c), "every one of the days"),
        ("rates_from_log", lambda m, d, w, c: by_the_library(m, d, w, c)[: c // w], "is missing"),
        ("rates_from_log", lambda *log: [r for r in by_the_library(*log) if r], "no arrivals"),
        ("rates_from_log", right_closed, "boundary"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed and diagnosis in verdict.text
