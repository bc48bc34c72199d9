"""Coming back to a saved lesson, and stopping a lab: under the simlab command, and on Binder."""

import shutil
import sys
from importlib.metadata import version

import nbformat
import pytest
from nbformat.sign import NotebookNotary
from playwright.sync_api import expect

from tests.browser.driver import SIMLAB, changing, course, execute, narrow, nudge, reload
from tests.refresh import LESSONS

WIDGET = "application/vnd.jupyter.widget-view+json"
LESSON = "00_start_here.ipynb"
TRUSTED = """() => [...window.jupyterapp.shell.currentWidget.content.model.cells]
    .every(cell => cell.type != 'code' || cell.trusted)"""
ANIMATED_LAB = "from simlab import labs\nlabs.bank()"
RECORDING = {"SIMLAB_PROGRESS": "on"}
ATTEMPT = """from simlab.exercises import PROBLEMS, solution
from simlab._contents import lessons

for name in lessons()[1].tasks.keys() - PROBLEMS:
    check(name, solution(name).answer)"""
ENDLESS_LAB = """import time
from simlab import labs

def endless(ax, x=1):
    while x == 2:
        time.sleep(0.05)
    ax.plot([0, x])
    return f"Drawn for {x}"

labs.Lab(endless, x=(1, 5))"""


@pytest.fixture(params=["by_the_command", "as_on_binder"])
def command(request, tmp_path):
    if request.param == "by_the_command":
        return SIMLAB
    pins = (LESSONS.parent / "binder" / "requirements.txt").read_text().split()
    if not all(f"{name}=={version(name)}" in pins for name in ("jupyterlab", "ipykernel")):
        pytest.skip("needs an environment made by binder/requirements.txt and binder/postBuild")
    shutil.copytree(LESSONS, tmp_path / "course")
    return sys.executable, "-m", "jupyterlab", "--allow-root"


def labs_in(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [o for o in outputs if o.get("data", {}).get("text/plain", "").startswith("Lab: ")]


def expect_stills(page, labs):
    expect(page.locator(".simlab-animation")).to_be_visible(timeout=60_000)
    for lab in (lab for lab in labs if "text/html" not in lab.data):
        page.wait_for_function(
            "png => [...document.images].some(i => i.src.includes(png) && i.offsetHeight > 0)",
            arg=lab.data["image/png"].strip(),
            timeout=60_000,
        )
    expect(page.locator(f'[data-mime-type="{WIDGET}"]')).to_have_count(0)


def get_stuck_and_stop(page, key, drawn):
    lab = page.locator(".simlab-lab", has_text="Endless")
    lab.get_by_role("slider").press(key)
    lab.locator(".simlab-busy").wait_for()
    page.get_by_title("Interrupt the kernel").first.click(timeout=60_000)
    expect(lab.locator(".simlab-busy"), "Stop should end the lab").to_have_count(0, timeout=30_000)
    lab.get_by_role("slider").press(key)
    lab.get_by_text(drawn).wait_for()


def test_a_lab_can_be_stopped_survives_a_reload_and_is_a_picture_next_day(
    command, browser, tmp_path
):
    """One story, because each server and each page costs seconds."""
    lesson = nbformat.read(LESSONS / LESSON, 4)
    lesson.cells += map(nbformat.v4.new_code_cell, [ANIMATED_LAB, ENDLESS_LAB, ATTEMPT])
    with course(command, RECORDING, home=tmp_path, browser=browser) as today:
        nbformat.write(lesson, file := today.folder / LESSON)
        with today.run(LESSON) as page:
            get_stuck_and_stop(page, "ArrowRight", "Drawn for 3")
            execute(page, "docmanager:save")
            reload(page)
            get_stuck_and_stop(page, "ArrowLeft", "Drawn for 1")
            execute(page, "docmanager:save")
    saved = nbformat.read(file, 4)
    labs = labs_in(saved)
    assert [cell.source for cell in saved.cells] == [cell.source for cell in lesson.cells]
    assert len(labs) == len(labs_in(lesson)) + 2 > 2
    assert not any(WIDGET in lab.data for lab in labs)  # so any viewer shows the stills

    # Make one lab as a plain JupyterLab saves it. Unsigned, it would show its still with no help.
    labs[-1].data[WIDGET] = labs[-1].metadata.pop(WIDGET)
    NotebookNotary(data_dir=str(tmp_path / "data")).sign(saved)
    nbformat.write(saved, file)
    written = file.read_bytes()

    with course(command, RECORDING, tmp_path, browser) as tomorrow, tomorrow.open(LESSON) as page:
        assert page.evaluate(TRUSTED)
        expect_stills(page, labs)
        reload(page)  # there is a kernel this time, but it never made these labs
        expect_stills(page, labs)
        with narrow(page, height=700):  # the lesson's first instruction
            page.locator(".cm-content", has_text="labs.first_slider()").click()
            page.keyboard.press("Shift+Enter")
            (lab := page.locator(".simlab-lab")).locator("img[alt]").wait_for()
            expect(lab.get_by_role("slider").first).to_be_in_viewport()
        with changing(lab):
            nudge(lab)
        page.locator(".jp-CodeCell .cm-content", has_text="progress()").click()
        page.keyboard.press("Control+Enter")
        page.get_by_role("link", name="the problem").click()  # yesterday's exercises are passed
        heading = page.get_by_role("heading", name="Problem 1.1")
        expect(heading).to_be_attached(timeout=60_000)
        if command is SIMLAB:  # Binder's JupyterLab 4.4 opens the lesson, but does not scroll there
            expect(heading).to_be_in_viewport(timeout=60_000)
    assert file.read_bytes() == written
