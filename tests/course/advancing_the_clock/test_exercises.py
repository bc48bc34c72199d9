import pytest
from scipy import stats

from simlab.exercises import check


def inside(time, arrivals, departures):
    return sum(a <= time for a in arrivals) - sum(d <= time for d in departures)


def by_membership(arrivals, departures):
    count = most = 0
    for time in sorted(arrivals + departures):
        count += -1 if time in departures else 1
        most = max(most, count)
    return most


def arrival_first(arrivals, departures):
    return max(sum(a <= t <= d for a, d in zip(arrivals, departures)) for t in arrivals)


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("chance_in_a_step", 6 * 2 / 60, "mean number"),
        ("chance_in_a_step", stats.poisson(0.2).pmf(0), "no arrival"),
        ("chance_in_a_step", stats.poisson(0.2).pmf(1), "exactly one"),
        ("chance_in_a_step", stats.poisson(6 * 2).sf(0), "one unit"),
        ("exact_step", 6, "leaves at 45"),
        ("exact_step", 1, "a longer one"),
        ("most_inside", lambda a, d: max(inside(t, a, d) for t in range(20)), "whole minutes"),
        ("most_inside", by_membership, "read as a departure"),
        ("most_inside", arrival_first, "departure goes first"),
        ("most_inside", lambda a, d: len(a) - len(d), "left at the end"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("chance_in_a_step", 0.18),
        ("chance_in_a_step", stats.poisson(0.2).sf(0)),
        ("exact_step", 3.0),
        ("most_inside", lambda a, d: max(inside(t, a, d) for t in a)),
    ],
)
def test_right_answers_in_other_styles_pass(name, answer):
    assert check(name, answer).passed
