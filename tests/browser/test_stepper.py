"""What only a browser shows of a lab, tried on a stepper through a learner's own model."""

import inspect

import pytest
from playwright.sync_api import expect

from tests.browser.driver import changing, narrow
from tests.support import Shop

CELLS = "jupyterapp.shell.currentWidget.content.widgets.map(cell => cell.model.type)"
BROKEN_WORDS = r"""lab => [...lab.querySelectorAll('td')].flatMap(({firstChild: text}) =>
    [...(text?.data ?? '').matchAll(/\w+/g)].filter(({0: word, index}) => {
        const range = new Range();
        range.setStart(text, index);
        range.setEnd(text, index + word.length);
        return range.getClientRects().length > 1;
    }).map(String))"""


@pytest.fixture(scope="module")
def lab(jupyter):
    imports = "from collections import deque\nimport simlab as sl\nfrom simlab import labs"
    cells = imports, inspect.getsource(Shop), 'labs.diagram("birth_and_death")'
    with jupyter.run(jupyter.write("shop.ipynb", *cells, "labs.stepper(Shop(seed=1))")) as page:
        yield page.locator(".simlab-lab")


def test_it_steps_forward_and_back(lab):
    for label, text in [
        ("Forward", "Event 1: arrival"),
        ("Forward", "Event 2:"),
        ("Back", "def arrival(self)"),
        ("Back", "Before the first event"),
    ]:
        with changing(lab):
            lab.get_by_role("button", name=label).click()
        expect(lab).to_contain_text(text)


def test_it_plays_until_reset(lab):
    play = lab.get_by_role("button", name="Play")
    assert "Awesome" not in play.locator("i").evaluate("i => getComputedStyle(i).fontFamily")
    with changing(lab):
        play.click()
    expect(lab.get_by_role("button", name="Pause")).to_be_visible()
    lab.get_by_role("button", name="Reset").click()
    lab.get_by_text("Before the first event").wait_for()
    expect(play).to_be_visible()


def test_keys_act_on_the_menu_until_escape(lab):
    page, menu = lab.page, lab.get_by_role("combobox", name="History of")
    cells, first = page.evaluate(CELLS), menu.input_value()
    menu.focus()
    page.keyboard.press("ArrowDown")
    expect(menu).not_to_have_value(first)
    for key in "mxa":
        page.keyboard.press(key)
    expect(menu).to_be_focused()
    assert page.evaluate(CELLS) == cells
    page.keyboard.press("Escape")
    expect(page.locator(".jp-Cell", has=lab)).to_be_focused()
    page.keyboard.press("b")
    page.wait_for_function(f"{CELLS}.length == {len(cells) + 1}")


def test_every_control_has_a_name(lab):
    for role in "slider", "textbox":
        expect(lab.get_by_role(role, name="Events so far")).to_have_count(1)
    expect(lab.get_by_role("img", name="against Clock")).to_have_count(1)
    lines = [line.strip(" :") for line in lab.aria_snapshot().splitlines()]
    assert not {"- button", "- slider", "- textbox", "- combobox", "- img"} & set(lines)


def test_in_a_narrow_window_all_can_be_read(lab):
    with narrow(lab.page):
        # A label of 9 points is 18.75 pixels high in the file.
        legible = "p => p.clientWidth < 400 && 18.75 * p.clientWidth / p.naturalWidth >= 10"
        lab.page.wait_for_function(legible, arg=lab.locator("img").element_handle())
        assert lab.evaluate(BROKEN_WORDS) == []
        events, state, _ = (p.bounding_box() for p in lab.locator(".simlab-panes > div").all())
        assert events["x"] == state["x"]
        assert lab.page.locator(".jp-RenderedImage img").bounding_box()["width"] == 640
