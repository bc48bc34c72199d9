import math
import random

import pytest
from scipy import optimize, stats

from simlab.exercises import check

COUNTS = [28, 15, 22, 14, 21]


def stage(stream, mean=5):
    return stream.expovariate(1 / mean)


def ticket(hard, share=0.6, simple=lambda s: s.uniform(1, 3)):
    return lambda s: simple(s) if s.random() < share else hard(s)


def two_stages(stream):
    return stage(stream) + stage(stream)


def one_u_for_both(stream):
    u = stream.random()
    return 1 + 2 * u if u < 0.6 else two_stages(stream)


def one_u_rescaled(stream):
    u = stream.random()
    return 1 + 2 * u / 0.6 if u < 0.6 else two_stages(stream)


def f(x):
    return (1 - math.cos(math.pi * x / 2)) / 8


def darts(width=8, height=0.25, keep=lambda x, y: y <= f(x), give=lambda x, y: x):
    def variate(stream):
        while True:
            y, x = stream.uniform(0, height), stream.uniform(0, width)
            if keep(x, y):
                return give(x, y)

    return variate


def one_dart(stream):
    x = 8 * stream.random()
    if 0.25 * stream.random() < f(x):
        return x


def same_x(stream):
    x = 8 * stream.random()
    while 0.25 * stream.random() > f(x):
        pass
    return x


def inverted(stream):
    u = stream.random()
    return optimize.brentq(lambda x: x / 8 - math.sin(math.pi * x / 2) / (4 * math.pi) - u, 0, 8)


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("five_cells", sum((n - 20) ** 2 for n in COUNTS), "sum of the squares"),
        ("five_cells", sum((n - 20) ** 2 / n for n in COUNTS), "observed counts"),
        ("five_cells", sum(abs(n - 20) / 20 for n in COUNTS), "without squaring"),
        ("cost_of_darts", 5 * 0.6, "number of candidates"),
        ("cost_of_darts", 2 * 0.6, "width"),
        ("cost_of_darts", 1 / 3, "fraction"),
        ("least_multiplier", 2, "power 20"),
        ("least_multiplier", 3, "power 8"),
        ("least_multiplier", 7, "smaller"),
        ("ticket_time", ticket(two_stages, share=0.4), "are swapped"),
        ("ticket_time", ticket(lambda s: 2 * stage(s)), "two variates added"),
        ("ticket_time", ticket(lambda s: two_stages(s) / 2), "Each stage"),
        ("ticket_time", ticket(stage), "yours has one"),
        ("ticket_time", ticket(two_stages, simple=lambda s: 1 + 3 * s.random()), "width of 2"),
        ("ticket_time", lambda s: 0.6 * s.uniform(1, 3) + 0.4 * two_stages(s), "blends"),
        ("ticket_time", one_u_for_both, "always below 0.6"),
        ("ticket_time", lambda s: ticket(two_stages)(random), "same stream"),
        ("ticket_time", ticket(lambda s: s.expovariate(5) + s.expovariate(5)), "the rate"),
        ("ticket_time", lambda s: [1.0], "one number"),
        ("call_time", darts(width=1), "between 0 and 1"),
        ("call_time", darts(width=4), "only the morning"),
        *(("call_time", darts(height=low), "too low") for low in (1 / 8, 0.18, 0.2, 0.22)),
        ("call_time", darts(keep=lambda x, y: y > f(x)), "above the curve"),
        ("call_time", darts(give=lambda x, y: y), "candidate's height"),
        ("call_time", darts(keep=lambda x, y: True), "none seems to be rejected"),
        ("call_time", one_dart, "try another"),
        ("call_time", same_x, "whole new candidate"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


def test_an_unknown_slip_gets_the_evidence_and_no_guess():
    verdict = check("ticket_time", lambda s: 7.0)
    assert verdict.text.startswith("Of 10,000 of your variates, 100% are 7 or less, and 76% should")


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("five_cells", stats.chisquare(COUNTS).statistic),
        ("cost_of_darts", 2 * 5 * stats.powerlaw(3, scale=5).pdf(5)),
        (
            "least_multiplier",
            min(a for a in range(41) if len({a**k % 41 for k in range(40)}) == 40),
        ),
        ("ticket_time", ticket(two_stages)),
        ("ticket_time", ticket(lambda s: s.gammavariate(2, 5))),
        ("ticket_time", one_u_rescaled),
        ("call_time", darts()),
        ("call_time", darts(height=1)),
        ("call_time", inverted),
    ],
)
def test_right_answers_in_other_styles_pass(name, answer):
    assert check(name, answer).passed
