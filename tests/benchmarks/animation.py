"""How smoothly an animation plays in Chromium with no kernel, and what it costs to make."""

import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

from simlab import labs
from tests.benchmarks.timing import best, ms, table
from tests.browser.driver import chromium
from tests.widgets.animation.shapes import SHAPES, Clinic

CASES = {
    name.replace("_", " "): SHAPES[name]
    for name in ["job_shop", "twelve_stations", "line_of_500", "machines"]
} | {"a clinic's week": (Clinic, 7 * 24 * 60)}
FILMS = {"film, 3 states, 2% redrawn": (3, 0.02), "film, 8 states, all redrawn": (8, 1)}

# The frames in which the clock has moved, and the seconds that they took.
FRAMES = """async root => {
    const first = await new Promise(requestAnimationFrame);
    let [frames, now, clock] = [0, first, root.dataset.clock];
    while (now - first < 2000) {
        now = await new Promise(requestAnimationFrame);
        frames += root.dataset.clock != clock;
        clock = root.dataset.clock;
    }
    return [frames, (now - first) / 1000];
}"""


def _cpu_seconds(browser):
    """The time that each of Chromium's processes has used so far."""
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    return Counter({process["id"]: process["cpuTime"] for process in processes})


def _row(browser, file, make, until):
    plain, recorded = best(
        lambda: make().run(until), lambda: labs.animate(make(), until).save(file), rounds=3
    )
    return *_played(browser, file, until), ms(recorded), f"{recorded / plain:.1f}×"


def _film_row(browser, file, states, changing):
    """100 by 100 for 300 steps. At each, the fraction `changing` of the cells take any state."""
    rng, shape = np.random.default_rng(1), (301, 100, 100)
    frames = (rng.integers(states, size=shape) * (rng.random(shape) < changing)).cumsum(0) % states
    colours = {f"state {n}": f"C{n}" for n in range(states)}
    [made] = best(lambda: labs.film(frames, colours).save(file), rounds=3)
    return *_played(browser, file, 200), ms(made), ""


def _played(browser, file, until):
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    page.goto(file.as_uri())
    page.get_by_label("Clock").fill(str(until // 2))
    page.get_by_label("Speed").select_option("2")
    page.get_by_label("Play").click()
    page.wait_for_timeout(1000)  # Chromium is still busy with opening the page
    before = _cpu_seconds(browser)
    frames, seconds = page.locator(".simlab-animation").evaluate(FRAMES)
    cpu = (_cpu_seconds(browser) - before).total()
    page.close()
    return f"{frames / seconds:.0f}", ms(cpu / frames), f"{file.stat().st_size / 1000:,.0f} kB"


def animation():
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        file = Path(scratch, "animation.html")
        table(
            [
                "Model",
                "Frames a second",
                "CPU a frame",
                "Page",
                "To record and save",
                "Against a plain run",
            ],
            [(name, *_row(browser, file, *case)) for name, case in CASES.items()]
            + [(name, *_film_row(browser, file, *case)) for name, case in FILMS.items()],
        )
