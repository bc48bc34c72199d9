"""The course as a learner meets it: in JupyterLab, in a browser."""

import sys
import urllib.error
import urllib.request

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.driver import PATIENCE, changing, nudge, run_all, serving
from tests.browser.lesson import (
    assert_each_lab_answers,
    assert_outputs_are_those_stored,
    code_cells,
)
from tests.refresh import chosen


@pytest.mark.every_lesson
@pytest.mark.parametrize("lesson", chosen([]), ids=lambda path: path.stem)
def test_a_lesson_gives_its_outputs_and_each_lab_answers_its_first_control(jupyter, lesson):
    stored = code_cells(nbformat.read(lesson, 4))
    # The code alone: a cell that never ran has no output, and no formulas need typesetting.
    code = jupyter.write(f"code_of_{lesson.name}", *(cell.source for cell in stored))
    with jupyter.run(code) as page:
        assert_outputs_are_those_stored(page, lesson)
        assert_each_lab_answers(page, lesson)


def test_running_a_cell_again_frees_its_lab_and_no_other(jupyter):
    count = "gc.collect(); print('alive', len(w.widgets.widget._instances), sum(type(x).__name__ == 'CachedFigure' for x in gc.get_objects()))"  # noqa: E501
    imports = "import gc, ipywidgets as w\nfrom simlab import labs"
    cells = imports, "labs.queue()", "labs.law_by_hand()", count
    with jupyter.run(jupyter.write("again.ipynb", *cells)) as page:
        first = page.locator(".jp-OutputArea-output", has_text="alive").inner_text()
        run_all(page)
        assert page.locator(".jp-OutputArea-output", has_text="alive").inner_text() == first
        page.evaluate("""() => {
            window.jupyterapp.shell.currentWidget.content.activeCellIndex = 2;
            return window.jupyterapp.commands.execute('notebook:run-cell');
        }""")
        with changing(other := page.locator(".simlab-lab").first):
            nudge(other)


SLOW_LAB = """import os, time
from simlab import labs

def slow(ax, x=1):
    while x > 1 and not os.path.exists("go_on"):
        time.sleep(0.05)
    ax.plot([0, x])

labs.Lab(slow, x=(1, 5))"""


def test_a_slow_lab_shows_that_it_is_working(jupyter):
    with jupyter.run(jupyter.write("slow.ipynb", SLOW_LAB)) as page:
        with changing(lab := page.locator(".simlab-lab")):
            nudge(lab)
            page.wait_for_function(
                """busy => {
                    const sign = getComputedStyle(busy, '::after');
                    return sign.content.includes('Working') && sign.opacity == 1;
                }""",
                arg=lab.locator(".simlab-busy").element_handle(),
            )
            (jupyter.folder / "go_on").touch()
        expect(lab.locator(".simlab-busy")).to_have_count(0)


def test_the_server_wants_its_token(jupyter):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.urlopen(f"{jupyter.address}/api/contents")


def test_under_voila_a_link_leads_to_a_lesson_that_works(jupyter):
    command = [sys.executable, "-m", "voila", "--strip_sources=False", jupyter.folder]
    with serving([*command, "--Voila.ip=127.0.0.1"]) as address:
        page = jupyter.browser.new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(f"{address}/voila/render/00_start_here.ipynb")
        page.get_by_role("link", name="Lesson 7", exact=True).first.click()
        page.wait_for_url("**/07_*")
        with changing(lab := page.locator(".simlab-lab").first):
            nudge(lab)
        assert page.get_by_text("day = kiosk.run(until=480").is_visible()
        page.close()
