"""Animations in a real browser: as saved pages, in JupyterLab and under Voilà."""

import sys
from functools import partial
from types import SimpleNamespace

import nbformat
import numpy as np
import pytest
from playwright.sync_api import expect

from simlab import labs
from simlab._colours import SERVING
from tests.browser.driver import PATIENCE, changing, execute, nudge, reload, serving
from tests.widgets.animation.shapes import SHAPES, Clinic, Kitchen, Line, Trucks
from tests.widgets.animation.truth import own_counts

SHOWN = """root => Object.fromEntries([...root.querySelectorAll('.station')].map(station => [
    station.querySelector('title').textContent,
    Object.fromEntries([...station.querySelectorAll('[data-count]')].map(
        count => [count.dataset.count, Number(count.textContent.replace(',', ''))]))]))"""
# A canvas has no parts to find, so note where each token is painted after it was last wiped.
NOTE_TOKENS = """{
    const pen = CanvasRenderingContext2D.prototype, { fill, resetTransform } = pen;
    pen.resetTransform = function () { this.canvas.tokens = []; resetTransform.call(this); };
    pen.fill = function (...shape) {
        const at = this.getTransform(), [x, y] = [at.e / devicePixelRatio, at.f / devicePixelRatio];
        this.canvas.tokens?.push({ x, y, colour: this.fillStyle });
        fill.call(this, ...shape);
    };
}"""
TOKENS = """root => {
    const canvas = root.querySelector('canvas'), { x, y } = canvas.getBoundingClientRect();
    return canvas.tokens.map(token => ({ ...token, x: x + token.x, y: y + token.y }));
}"""
ON_SHOW = f"""root => ({TOKENS})(root).length + [...root.querySelectorAll('.more')]
    .reduce((sum, more) => sum + Number(more.textContent), 0)"""
INK = """part => {
    const canvas = part.closest('.simlab-animation').querySelector('canvas');
    const [box, all] = [part, canvas].map(node => node.getBoundingClientRect());
    const area = [box.x - all.x, box.y - all.y + 1, box.width, box.height - 2];
    return canvas.getContext('2d').getImageData(...area).data.some(value => value > 0);
}"""
FRAMES = "async n => { while (n--) await new Promise(requestAnimationFrame); }"


@pytest.fixture
def opened(jupyter, tmp_path):
    """Open some animations on one page, and fail if a script does, or if anything is fetched."""
    pages, errors = [], []

    def open_page(*animations, extra="", **options):
        animations[0].save(file := tmp_path / f"{len(pages)}.html")
        with file.open("a", encoding="utf-8") as page:
            page.write("".join(a._repr_html_() for a in animations[1:]) + extra)
        pages.append(page := jupyter.browser.new_page(**options))
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda sent: sent.url == file.as_uri() or errors.append(sent.url))
        page.add_init_script(NOTE_TOKENS)
        page.goto(file.as_uri())
        return page.locator(".simlab-animation").all()

    yield open_page
    for page in pages:
        page.close()
    assert errors == []


def clock(root):
    return float(root.get_attribute("data-clock"))


def play(root):
    """Press Play, and wait for the clock to move."""
    before = root.get_attribute("data-clock")
    root.get_by_role("button", name="Play").click()
    expect(root).not_to_have_attribute("data-clock", before, timeout=PATIENCE)


def is_centred(token, seat):
    centre = seat["x"] + seat["width"] / 2, seat["y"] + seat["height"] / 2
    return (token["x"], token["y"]) == pytest.approx(centre, abs=1)


def assert_counts(root, model):
    model.run(until=clock(root))
    shown = root.evaluate(SHOWN)
    for name, own in own_counts(model).items():
        assert shown[name] | own == pytest.approx(shown[name], rel=1e-3), (name, model.now)
    if isinstance(model, Clinic):
        losses = shown["nurse"]["gave up"], shown["nurse"]["pre-empted"]
        assert losses == (model.gave_up, model.displaced)


def test_the_counts_on_show_are_the_models_own(opened):
    roots = opened(*(labs.animate(make(), until) for make, until in SHAPES.values()))
    for root, (make, until) in zip(roots, SHAPES.values(), strict=True):
        for time in (until, until // 3):  # forwards, and then back
            root.get_by_label("Clock").fill(str(time))
            assert clock(root) == time
            assert_counts(root, make())


@pytest.mark.parametrize("shape", ["clinic", "line_of_500"])
def test_after_playing_the_tokens_settle_where_the_model_has_them(opened, shape):
    make, until = SHAPES[shape]
    [root] = opened(labs.animate(make(), until), viewport={"width": 390, "height": 800})
    root.get_by_label("Clock").fill(str(until // 2))
    root.get_by_label("Speed").select_option("4")
    play(root)
    root.page.evaluate(FRAMES, 20)
    root.get_by_role("button", name="Pause").click()
    assert_counts(root, model := make())
    present = sum(own["waiting"] + own["busy"] for own in own_counts(model).values())
    root.page.wait_for_function(
        f"root => ({ON_SHOW})(root) == {present}", arg=root.element_handle()
    )
    assert root.page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.parametrize("shape", ["job_shop", "closed_loop"])
def test_a_server_has_its_token_and_that_tokens_colour_on_a_fine_screen_of_any_width(opened, shape):
    make, until = SHAPES[shape]
    [root] = opened(labs.animate(make(), until), device_scale_factor=2)
    root.get_by_label("Clock").fill(str(until // 2))
    for width in (1280, 800, 390):
        root.page.set_viewport_size({"width": width, "height": 900})
        root.page.evaluate(FRAMES, 4)
        tokens, seats = root.evaluate(TOKENS), root.locator(".seat.busy").all()
        assert seats
        for seat in seats[:4]:
            box = seat.bounding_box()
            [token] = [token for token in tokens if is_centred(token, box)]
            colour = seat.evaluate("seat => getComputedStyle(seat).getPropertyValue('--serving')")
            assert colour.lower() == (token["colour"] if shape == "job_shop" else SERVING.lower())


def test_threads_pass_behind_words(opened):
    [root] = opened(labs.animate(Kitchen(), 480))
    root.get_by_label("Clock").fill("250")
    assert root.evaluate(SHOWN)["flour"]["waiting"] == 2  # and each keeps a cook
    assert not any(text.evaluate(INK) for text in root.locator(".name").all())


def test_two_play_apart_and_one_off_screen_stops(opened):
    both = labs.animate(Trucks(), 4800), labs.animate(Trucks(), 4800)
    first, second = opened(*both, extra='<div style="height: 5000px"></div>')
    play(first)
    assert clock(second) == 0
    first.page.evaluate("scrollTo(0, 3000)")
    first.page.evaluate(FRAMES, 5)
    stopped = first.get_attribute("data-clock")
    first.page.evaluate(FRAMES, 10)
    assert first.get_attribute("data-clock") == stopped
    first.page.evaluate("scrollTo(0, 0)")
    expect(first).not_to_have_attribute("data-clock", stopped)


def test_the_keyboard_steps_from_move_to_move_with_no_gliding_if_motion_is_reduced(opened):
    [root] = opened(labs.animate(Line(1), 100), reduced_motion="reduce")
    for key in ["Tab", "Tab", "ArrowRight"]:
        root.page.keyboard.press(key)
    assert clock(root) == pytest.approx(Line(1).gap(), abs=0.001)
    [token] = root.evaluate(TOKENS)
    assert is_centred(token, root.locator(".seat").bounding_box())
    root.page.keyboard.press("ArrowLeft")
    assert clock(root) == 0
    root.page.keyboard.press("End")
    assert clock(root) == 100
    root.page.keyboard.press("Space")
    expect(root.get_by_role("button", name="Pause")).to_be_visible()


NAME = "</script><!--<i>$a$ & 'b'"
CELL = f"""import simlab as sl
from simlab import labs

class Desk(sl.ProcessSimulation):
    def __init__(self):
        super().__init__()
        self.desk = sl.Resource(self, name={NAME!r})
        for kind in [{NAME!r}, "plain"]:
            self.start(self.visitor, kind)

    def visitor(self, kind):
        yield self.desk.seize()
        yield self.hold(400)
        self.desk.release()

labs.animate(Desk(), 1000)"""


def desks(ax, stations=2, text=NAME, shut=False):
    if shut:
        return f"Shut: {text}"
    ax.plot([0, stations])
    ax.set_xlabel(text.replace("$", ""))
    return labs.animate(Line(stations), 200, title=text, clock="22:30"), {text: stations}


def test_a_saved_lab_works_by_keyboard_on_a_dark_phone_and_text_stays_text(opened):
    menu = labs.choice(NAME, ["plain", NAME])
    lab = labs.Lab(desks, title=NAME, stations=(1, 4), text=menu, shut=False)
    save = partial(lab.save, stations=[2, 3], text=menu.options, shut=[False, True])
    phone = {"viewport": {"width": 360, "height": 800}, "color_scheme": "dark"}
    [root] = opened(SimpleNamespace(save=save), **phone)
    page, readout = root.page, root.page.get_by_role("status")
    root.get_by_label("Clock").fill("100")
    expect(root.locator(".simlab-clock b")).to_have_text("day 2, 00:10")
    first = root.locator(".station").first.get_attribute("transform")

    page.get_by_role("slider", name="Stations").press("ArrowRight")
    for key in ["Tab", "ArrowDown"]:
        page.keyboard.press(key)
    expect(readout).to_have_text(f"{NAME} 3")
    expect(page.get_by_role("slider", name="Stations")).to_have_attribute("aria-valuetext", "3")
    for text in ["h1", ".simlab-caption", "option:checked >> nth=0"]:
        expect(page.locator(text)).to_have_text(NAME)
    assert clock(root) == 100 and root.locator(".name").count() == 3
    assert root.locator(".station").first.get_attribute("transform") == first
    assert_counts(root, Line(3))
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    picture = page.get_by_role("img", name="A picture of")
    assert picture.evaluate("i => i.decode().then(() => i.naturalWidth)") < 700  # drawn for a phone
    assert page.evaluate("getComputedStyle(document.forms[0]).color") == "rgb(255, 255, 255)"

    for key in ["Tab", "Space"]:
        page.keyboard.press(key)
    expect(readout).to_have_text(f"Shut: {NAME}")
    expect(page.locator(".simlab-view")).to_have_class("simlab-view simlab-stale")


def assert_it_plays_alone_and_in_a_lab(page):
    expect(page.get_by_role("button", name="Play")).to_have_count(2, timeout=PATIENCE)
    alone, in_lab = page.locator(".simlab-animation").all()
    play(alone)
    expect(alone.locator(".name")).to_have_text(NAME)
    expect(alone.locator(".simlab-head")).to_contain_text(NAME)
    alone.get_by_label("Clock").press("ArrowLeft")  # the notebook must not take this key
    expect(alone).to_have_attribute("data-clock", "0")
    in_lab.get_by_label("Clock").fill("130")
    with changing(lab := page.locator(".simlab-lab")):
        nudge(lab)
    expect(in_lab.locator("[data-count=level]")).to_have_text("5", timeout=PATIENCE)
    assert clock(in_lab) == 130
    play(in_lab)


def test_in_jupyterlab_and_in_a_notebook_that_was_saved_there(jupyter):
    saving = 'labs.animate(Desk(), 10).save("desk.html")'
    with jupyter.run(jupyter.write("desk.ipynb", CELL, "labs.bank()", saving)) as page:
        assert_it_plays_alone_and_in_a_lab(page)
        page.locator(".simlab-lab .noUi-handle").nth(2).press("End")  # Watch from minute
        clock = "() => document.querySelector('.simlab-lab .simlab-animation')?.dataset.clock"
        page.wait_for_function(f"() => ({clock})() >= 350")
        with page.expect_download() as download:
            page.get_by_role("link", name="download it").click()
        assert download.value.path().read_bytes() == (jupyter.folder / "desk.html").read_bytes()
        execute(page, "docmanager:save")
        reload(page)
        play(page.locator(".simlab-animation").first)


def test_under_voila(jupyter):
    notebook = jupyter.folder / jupyter.write("voila.ipynb", CELL, "labs.bank()")
    with serving([sys.executable, "-m", "voila", notebook, "--Voila.ip=127.0.0.1"]) as address:
        page = jupyter.browser.new_page(viewport={"width": 1280, "height": 1100})
        page.set_default_timeout(PATIENCE)
        page.goto(address)
        assert_it_plays_alone_and_in_a_lab(page)
        page.close()


def test_a_stored_lesson_is_untrusted_and_shows_its_stills(jupyter):
    name = "09_bank_and_machine_shop.ipynb"
    stored = nbformat.writes(nbformat.read(jupyter.folder / name, as_version=4))
    page = jupyter.browser.new_page()
    page.goto(f"{jupyter.address}/lab/workspaces/stills/tree/{name}?token={jupyter.token}")
    roots = page.locator(".simlab-animation")
    expect(roots).to_have_count(stored.count("data:image/svg+xml"), timeout=PATIENCE)
    assert roots.count() >= 2
    for root in roots.all():
        assert root.locator("img").evaluate("i => i.decode().then(() => i.naturalWidth)") > 600
        assert root.inner_text().strip() == ""  # no script or style has leaked out as text
    page.close()


CELLS = """(canvas, [rows, columns]) => Array.from({ length: rows * columns }, (_, n) => {
    const cell = canvas.width / columns;
    const [x, y] = [n % columns, Math.floor(n / columns)].map(place => (place + 0.5) * cell);
    return canvas.getContext('2d').getImageData(x, y, 1, 1).data[0];
})"""


def test_a_film_shows_each_cell_and_count_of_its_frames(opened):
    rng, shape = np.random.default_rng(1), (9, 7, 11)
    changes = rng.integers(1, 16, shape) * (rng.random(shape) < 0.2)
    changes[3:6] = 0  # which are packed as one run
    films = {states: changes.cumsum(axis=0) % states for states in (2, 3, 4, 5, 16)}
    reds = [{f"<i>{n}": (n / 255, 0, 0) for n in range(states)} for states in films]
    roots = opened(*map(labs.film, films.values(), reds))
    for root, (states, frames) in zip(roots, films.items(), strict=True):
        root.get_by_label("Clock").fill("7")
        root.get_by_label("Clock").press("ArrowLeft")
        assert root.locator("canvas").evaluate(CELLS, [7, 11]) == frames[6].ravel().tolist()
        counts = np.bincount(frames[6].ravel(), minlength=states)
        keys = root.locator(".simlab-key").all_text_contents()
        assert keys == [f"<i>{n}{count}" for n, count in enumerate(counts)]
    root.get_by_label("Play").click()
    expect(root).to_have_attribute("data-clock", "8", timeout=PATIENCE)
    assert root.locator("canvas").evaluate(CELLS, [7, 11]) == frames[8].ravel().tolist()
