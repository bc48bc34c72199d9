"""The lessons and docs use the field's terms. Only words with no innocent use can be tested."""

import re

import nbformat
import pytest

from tests.test_links import NOTEBOOKS, PAGES, ROOT, prose

INSTEAD = {
    r"(mean|exponential|arrival) gaps?|gaps? between (arrivals|customers)": "interarrival time",
    r"(arriv|com)(e|es|ing) at random": "arrive as a Poisson process",
    r"in line(?! \d| with)|waiting lines?(?!\")|line length": "queue",
    r"(the|a) share (of|that|who)": "proportion, or fraction",
    r"stor(y|ies)": "process function",
    r"darts?": "candidate",
    r"slips?|refusals?|cures?": "mistake, error, or fix",
    r"lorry|lorries|(a|the|each) tills?|dear(er|est)?": "truck, checkout, or expensive",
    r"modulo": "mod",
    r"earns? (its|their) keep|twice running|as \w+ again|turns? round": "plain words",
}


def text_of(page):
    """What a reader sees outside code: the prose, and what a notebook's cells show."""
    shown = [prose(page)]
    if page in NOTEBOOKS:
        for cell in nbformat.read(page, as_version=4).cells:
            shown += [out.get("data", {}).get("text/plain", "") for out in cell.get("outputs", [])]
    return " ".join(re.sub(r"`[^`\n]*`", "", "\n".join(shown)).split())


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_a_page_uses_the_standard_terms(page):
    text = text_of(page)
    found = {
        match[0]: f"say: {term}"
        for words, term in INSTEAD.items()
        for match in re.finditer(rf"\b({words})\b", text, re.IGNORECASE)
    }
    assert found == {}
