"""What a student types, and where it leads."""

import re

import pytest
from playwright.sync_api import expect

from tests.site.building import PHONE, TOP, cells

pytestmark = pytest.mark.site

FIRST_THREE = """async queries => {
    const {find} = await import("./_static/search.js");
    const address = async result => (await result.data()).meta.url;
    const firstThree = async query => Promise.all((await find(query)).slice(0, 3).map(address));
    const found = {};
    for (const query of queries) found[query] = await firstThree(query);
    return found;
}"""


def search(page, queries):
    page.goto("search.html")
    return page.evaluate(FIRST_THREE, list(queries))


@pytest.mark.parametrize(
    ("query", "lesson", "term"),
    [
        ("M/M/1", "07", "M/M/1"),
        ("(s, S)", "10", "(s, S)"),
        ("warmup", "15", "warm-up"),
        ("Little's law", "07", "Little's law"),
    ],
)
def test_the_first_result_opens_at_the_section_that_defines_the_term(page, query, lesson, term):
    page.set_viewport_size(PHONE)
    page.goto("")
    page.get_by_role("button", name="Search").click()
    page.keyboard.type(query)
    expect(page.locator(".found").get_by_role("status")).to_contain_text(
        f"“{query}”", timeout=60_000
    )
    expect(page.locator(".found li").first).to_be_in_viewport(ratio=1)
    page.locator(".found a").first.click()
    page.wait_for_url(f"**/lessons/{lesson}_*#*")
    expect(page.locator("section:target > :is(h2, h3)").first).to_be_in_viewport()
    expect(page.locator("section:target strong", has_text=term).first).to_be_visible()


def test_other_spellings_and_questions_lead_to_the_lesson(page):
    right = {
        "mm1 queue": "lessons/07",
        "M M 1": "lessons/07",
        "s,S policy": "lessons/10",
        "warm up": "lessons/15",
        "warm-up period": "lessons/15",  # that section has no "period"
        "littles law": "lessons/07",
        "What is Little’s law?": "lessons/07",
        "Runge-Kutta": "lessons/12",  # the course has a dash
        "Q-Q plot": "lessons/20",
        "preemption": "lessons/21",
        "M/M/c": "lessons/09",
        "CRN": "lessons/15",
        "reneging": "lessons/08",
        "install": "README",
        "nbgitpuller": "docs/teachers",
    }
    found = search(page, right)
    assert {q: found[q] for q in right if not "".join(found[q]).startswith(right[q])} == {}


def test_the_glossarys_terms_lead_to_the_lessons_that_it_names(page):
    """The ranking does not read the glossary's links, so they are a second opinion."""
    appendix = cells(TOP / "lessons/probability_and_notation.ipynb")
    glossary = "\n".join("".join(cell["source"]) for cell in appendix).split("## Glossary")[1]
    rows = re.findall(r"^\|([^|]+)\|.*\|(.*ipynb.*)\|$", glossary, re.MULTILINE)
    named = {term: re.findall(r"(\w+)\.ipynb", links) for term, links in rows}
    found = search(page, named)
    right = [[any(name in url for name in named[t]) for url in found[t]] for t in named]
    assert len(right) > 50
    assert sum(any(three[:1]) for three in right) > 0.75 * len(right)
    assert sum(any(three) for three in right) > 0.9 * len(right)


def test_what_the_course_lacks_finds_nothing(page):
    assert search(page, ["zebra", "???"]) == {"zebra": [], "???": []}


def test_enter_leads_to_a_page_of_results_with_more_to_come(page):
    page.goto("docs/reference/engine.html")
    page.get_by_role("button", name="Search").first.click()
    page.keyboard.type("<b>queue</b> queue")
    page.keyboard.press("Enter")
    page.wait_for_url("**/search.html?*")
    results = page.locator(".bd-search-container")
    expect(results.get_by_role("status")).to_contain_text("“<b>queue</b> queue”", timeout=60_000)
    expect(results.locator("li")).to_have_count(10)
    results.get_by_role("button", name="Show more").click()
    expect(results.locator("li")).to_have_count(20)
