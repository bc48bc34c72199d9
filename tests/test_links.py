"""Every relative link in the lessons and the docs leads somewhere."""

import re
from urllib.parse import unquote

import pytest

import simlab as sl
from simlab import exercises
from tests.refresh import LESSONS, chosen
from tests.test_lessons import sources

ROOT = LESSONS.parent
NOTEBOOKS = chosen([])
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")), *NOTEBOOKS]


def prose(path):
    text = sources(path, "markdown") if path.suffix == ".ipynb" else path.read_text("utf-8")
    return re.sub(r"```.*?```", "", text, flags=re.DOTALL)


def links(path):
    found = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(path)))
    return [link for link in found if not link.startswith("https://")]


def anchors(path):
    """Jupyter keeps a heading's capitals and punctuation in its anchor, and Markdown does not."""
    headings = re.findall(r"^#+ (.*)", prose(path), re.MULTILINE)
    if path.suffix == ".ipynb":
        return [re.sub(r"[`*]", "", heading).replace(" ", "-") for heading in headings]
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_links_resolve(page):
    for link in links(page):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or unquote(anchor) in anchors(target), link
        if page in NOTEBOOKS:  # a learner's copy holds the lessons alone
            assert target.resolve().is_relative_to(LESSONS.resolve()), link


def test_each_lesson_links_to_its_neighbours_and_is_listed():
    for before, after in zip(NOTEBOOKS, NOTEBOOKS[1:]):
        assert after.name in links(before) and before.name in links(after)
        assert after.name in links(NOTEBOOKS[0])
        assert f"lessons/{after.name}" in links(ROOT / "README.md")


def test_the_reference_covers_every_public_name():
    pages = [page for page in PAGES if page.parent.name == "reference" and page.stem != "README"]
    code = " ".join(re.findall(r"`[^`\n]+`", " ".join(map(prose, pages))))
    assert [
        name for name in sl.__all__ + exercises.__all__ if not re.search(rf"\b{name}\b", code)
    ] == []
