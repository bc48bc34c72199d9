"""What the appendix on probability says holds on other seeds, and agrees with exact values."""

import re

import numpy as np
import pytest
from scipy import stats

from simlab.course.probability_and_notation.labs import SOURCES, many_means
from tests.refresh import LESSONS
from tests.support import is_median, readout
from tests.test_lessons import sources

UNIFORM, EXPONENTIAL, RAFFLE = SOURCES


def tails(source, n, seeds=range(101, 111)):
    """The percentages below and above the limits, with a row for each seed."""
    found = [readout(many_means, source, n, seed) for seed in seeds]
    return np.array([[f["Below −1.96 (%)"][0], f["Above 1.96 (%)"][0]] for f in found])


def test_the_lab_opens_on_a_typical_seed():
    def within(**seed):
        return readout(many_means, EXPONENTIAL, 1, **seed)["Within ±1.96 (%)"][0]

    assert is_median(within)


def test_four_uniform_times_are_enough():
    assert tails(UNIFORM, 4).mean(axis=0) == pytest.approx([2.5, 2.5], abs=0.4)


def test_thirty_exponential_times_miss_more_often_above():
    total, found = stats.gamma(30), tails(EXPONENTIAL, 30)
    exact = 100 * total.cdf(30 - 1.96 * 30**0.5), 100 * total.sf(30 + 1.96 * 30**0.5)
    assert found.mean(axis=0) == pytest.approx(exact, abs=0.4)
    assert all(found[:, 0] < found[:, 1])


def test_the_raffles_tails_are_uneven_even_at_a_thousand():
    wins, found = stats.binom(1000, 0.01), tails(RAFFLE, 1000, range(101, 106))
    assert found.mean(axis=0) == pytest.approx([100 * wins.cdf(3), 100 * wins.sf(16)], abs=0.5)
    assert all(found[:, 0] < found[:, 1])


def test_each_term_of_the_glossary_is_in_the_lessons_that_it_names():
    page = sources(LESSONS / "probability_and_notation.ipynb", "markdown")
    rows = re.findall(r"^\| (.+?) \| .+ \| (\[.+) \|$", page, re.MULTILINE)
    assert len(rows) > 60

    def has(name, term):
        text = sources(LESSONS / name, "markdown").lower().replace("*", "")
        return all(word[:4] in text for word in term.lower().split())

    links = [(name, term) for term, cell in rows for name in re.findall(r"\w+\.ipynb", cell)]
    assert [link for link in links if not has(*link)] == []
