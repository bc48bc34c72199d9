import numpy as np
import pytest

from simlab.exercises import check

TOTAL = 54 * 7 + 6 * 12


def counts(arrivals, hours):
    return np.histogram(arrivals, 60 * np.arange(hours + 1))[0]


def rates(arrivals, watches, hours, extra=0):
    covered = [hour for first, last in watches for hour in range(first, last + extra)]
    return counts(arrivals, hours) / np.bincount(covered)[:hours]


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("patience_from_a_log", TOTAL / 6),
        ("days_to_watch", 20 * (180 / 60) ** 2),
        ("rates_from_part_days", rates),
        ("rates_from_part_days", lambda a, w, h: rates(a, w, h).tolist()),
    ],
)
def test_right_answers_pass(name, answer):
    assert check(name, answer).passed


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("patience_from_a_log", 12, "only those who walked out"),
        ("patience_from_a_log", TOTAL / 60, "the mean delay"),
        ("patience_from_a_log", 54 * 7 / 6, "leaves out"),
        ("patience_from_a_log", 0.013, "the rate"),
        ("patience_from_a_log", 8.33, "not by the number who were served"),
        ("patience_from_a_log", 60 * 12 / 6, "waited 7"),
        ("days_to_watch", 20 * 3, "only √3"),
        ("days_to_watch", 20 * 9 - 20, "more days are needed"),
        ("days_to_watch", 35, "square the ratio"),
        ("days_to_watch", 9, "how many times"),
        ("rates_from_part_days", lambda a, w, h: counts(a, h) / len(w), "all the days"),
        ("rates_from_part_days", lambda a, w, h: counts(a, h), "are counts"),
        ("rates_from_part_days", lambda a, w, h: rates(a, w, h, extra=1), "does not cover"),
        ("rates_from_part_days", lambda a, w, h: rates(a, w, h) / 60, "a minute"),
        ("rates_from_part_days", lambda a, w, h: rates(np.array(a) - 0.01, w, h), "minute 60"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed and diagnosis in verdict.text
