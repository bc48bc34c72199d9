"""What the appendix on probability says holds on other seeds, and agrees with exact values."""

import re
from functools import cache
from urllib.parse import unquote

import numpy as np
import pytest
from scipy import stats

from simlab.course.probability_and_notation.labs import SOURCES, many_means
from tests.refresh import LESSONS
from tests.support import is_median, readout
from tests.test_lessons import LESSONS as NUMBERED, sources
from tests.test_links import anchors, prose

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


def glossary():
    """Its rows: a term, a meaning and links."""
    page = sources(LESSONS / "probability_and_notation.ipynb", "markdown")
    return re.findall(r"^\| (.+?) \| (.+) \| (\[.+) \|$", page, re.MULTILINE)


def holds(text, term):
    """Endings may differ, so only the start of each word is looked for."""
    return all(word[:4] in text.lower() for word in re.findall(r"\w+", term.lower()))


@cache
def sections(lesson):
    parts = re.split(r"^#+ (.*)", prose(LESSONS / lesson), flags=re.MULTILINE)
    texts = [f"{heading} {text}" for heading, text in zip(parts[1::2], parts[2::2])]
    return dict(zip(anchors(LESSONS / lesson), texts)) | {"": texts[0]}


def test_each_term_of_the_glossary_is_in_the_section_that_it_links_to():
    links = [
        (term, lesson or "probability_and_notation.ipynb", unquote(anchor))
        for term, _, cell in glossary()
        for lesson, anchor in re.findall(r"\]\(([\w.]*)#?(.*?)\)", cell)
    ]
    assert len(links) > 300
    assert [link for link in links if not holds(sections(link[1]).get(link[2], ""), link[0])] == []


def test_each_lessons_new_terms_are_in_the_glossary():
    entries, missing = [f"{term} {meaning}" for term, meaning, _ in glossary()], []
    for lesson in NUMBERED:
        [listed] = re.findall(r"\*\*New terms:\*\* (.*)", sources(lesson, "markdown"))
        terms = re.split(r"[,;]| and ", re.sub(r"\(.*?\)", "", listed))
        missing += [term for term in terms if not any(holds(entry, term) for entry in entries)]
    assert missing == []
