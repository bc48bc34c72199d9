"""A student's visits to the site, with every other address blocked."""

import json
import re
import shutil
import subprocess
import sys
import zipfile

import nbformat
import pytest
from playwright.sync_api import expect

from docs._book.live.lessons import write_lessons
from simlab._attempts import RECORD
from simlab._contents import lessons
from simlab.exercises import solution
from tests.assign.teacher import csv_rows
from tests.browser.driver import PATIENCE, changing, nudge
from tests.browser.test_animation import play
from tests.browser.test_upload import GOOD, upload
from tests.live.driver import (
    cell_with,
    from_the_menu,
    lesson_address,
    retype,
    visitor,
    wait_until_ready,
)
from tests.refresh import LESSONS

pytestmark = pytest.mark.live

START = "00_start_here.ipynb"
ANSWER = 'from simlab.exercises import check, hint\ncheck("first_try", {})'
PROGRESS = "from simlab.exercises import progress\nprogress()"
NEW_WORDS = "A sentence that only the newer site has."
IN_THE_BACKGROUND = "Object.defineProperty(document, 'visibilityState', {value: 'hidden'})"
SAVED = "() => !jupyterapp.shell.currentWidget.context.model.dirty"


def shows(part, text):
    expect(part).to_contain_text(text, timeout=PATIENCE)


def bar(page):
    return page.locator("#simlab-bar")


def run(page, source):
    """Run code in place of lesson 0's last code cell, and give that cell's output."""
    retype(cell := cell_with(page, "progress"), f"# progress\n{source}")
    return cell.locator(".jp-OutputArea")


def update_the_site(server, folder):
    """Publish the course again, with a sentence added to lessons 0 and 1."""
    shutil.copytree(LESSONS, folder)
    for path in folder.glob("0[01]_*.ipynb"):
        notebook = nbformat.read(path, 4)
        notebook.cells[0].source += f"\n\n{NEW_WORDS}"
        nbformat.write(notebook, path)
    write_lessons(folder, server.layers[0] / "live/files")


def bring_in(page, file):
    with page.expect_file_chooser() as chooser:
        from_the_menu(page, "Bring In")
    chooser.value.set_files(file)


def test_from_the_front_page_to_a_newer_site(page, server, tmp_path):
    page.goto("index.html")
    page.get_by_role("link", name="Start lesson 0").click()
    wait_until_ready(page)
    with changing(lab := page.locator(".simlab-lab").first):
        nudge(lab)

    answer = cell_with(page, "first_try")
    retype(answer, ANSWER.format(75))
    shows(answer, "Not yet")
    retype(answer, ANSWER.format("45 / 60"))
    shows(answer, "Correct")

    own = run(page, "labs.your_own_queue()").locator(".simlab-lab")
    upload(own, "ten jobs.csv", GOOD.encode("utf-16"))
    shows(own, "Mean delay 26.7")  # as Leemis and Park have it

    queue = (
        "sl.Queue(sl.Exponential(mean=1), sl.Exponential(mean=0.9)).simulation(until=60, seed=1)"
    )
    play(run(page, f"labs.animate({queue}, until=60)").locator(".simlab-animation"))

    saved = run(page, 'labs.bank().save("bank.html", tellers=[4, 5])')
    link = saved.get_by_role("link", name="download it")
    expect(link).to_have_attribute("href", re.compile("^blob:"), timeout=PATIENCE)
    with page.expect_download() as download:
        link.click()
    assert download.value.path().read_text("utf-8").count('aria-label="Tellers"') == 1

    cell_with(page, "# progress").locator(".cm-content").evaluate("code => code.scrollIntoView()")
    page.wait_for_function(SAVED)
    page.reload()
    expect(page.get_by_text("# progress")).to_be_in_viewport(timeout=PATIENCE)  # where they were
    page.keyboard.press("Escape")
    shows(answer := cell_with(page, "45 / 60"), "Correct")
    shows(answer.locator(".jp-InputPrompt"), "[ ]")  # this Python has not run it
    expect(page.locator(".jp-OutputArea", has_text="displaying widget")).to_have_count(0)
    expect(bar(page)).not_to_contain_text("newer version")

    update_the_site(server, tmp_path / "lessons")
    page.reload()
    shows(cell_with(page, "45 / 60"), "Correct")
    bar(page).get_by_role("button", name="Take it, and keep mine").click()
    shows(page.locator(".jp-Notebook"), NEW_WORDS)
    shows(cell_with(page, "first_try"), "Not attempted")
    wait_until_ready(page)
    shows(cell_with(page, "progress"), "You have passed 1 of")  # three Pythons ago
    expect(bar(page)).not_to_contain_text("newer version")
    bar(page).get_by_role("link", name="Open 00_start_here_mine.ipynb").click()
    page.wait_for_url(re.compile("_mine"))
    shows(cell_with(page, "45 / 60"), "Correct")


def test_a_lesson_that_was_only_read_is_the_newer_sites_at_once(page, server, tmp_path):
    page.goto(lesson_address(START))
    cell_with(page, "def dice")
    with page.context.expect_page() as aside:
        page.get_by_role("link", name="draws on the axes").click()
    expect(aside.value.get_by_role("heading", name=re.compile("^Plots"))).to_be_in_viewport(
        timeout=PATIENCE
    )
    aside.value.close()
    cell_with(page, "progress")
    page.add_init_script(IN_THE_BACKGROUND)
    page.locator(".jp-Notebook").get_by_role("link", name="1. Systems and models →").click()
    page.wait_for_url(re.compile("path=01_"))
    shows(bar(page), "Running the lesson")
    expect(page.locator(".simlab-lab").first).to_be_attached(timeout=PATIENCE)
    update_the_site(server, tmp_path / "lessons")
    page.reload()
    shows(page.locator(".jp-Notebook"), NEW_WORDS)
    from_the_menu(page, "Download All")
    shows(bar(page), "nothing to download")


def test_work_goes_to_another_browser_as_one_file(page, browser, server, tmp_path):
    page.goto(lesson_address(START))
    write = (
        "import os; os.mkdir('mine'); open('mine/día 1.bin', 'wb').write(bytes(range(256)))\n"
        "print(len(sl.read_values('data/synthetic_weekly_demand.csv')) > 0, 'written')"
    )
    wait_until_ready(page)
    shows(run(page, write), "True written")
    beside = page.context.new_page()  # a second tab, with a Python of its own
    beside.goto(lesson_address("01_systems_and_models.ipynb"))
    lesson = lessons()[1]
    first, *_ = lesson.tasks
    retype(answer := cell_with(page, "first_try"), ANSWER.format(0.75))
    shows(answer, "Correct")
    attempt = f"from simlab.exercises import check\ncheck({first!r}, 'no')\n{PROGRESS}"
    retype(answer := cell_with(beside, "import"), attempt)
    shows(answer, re.compile(rf"passed 1 of \d+ exercises.*Not yet: {first}"))
    link = answer.get_by_role("link", name=f"the exercise {first}")
    expect(link).to_have_attribute("href", re.compile("^(blob|http)"), timeout=PATIENCE)
    with page.context.expect_page() as onward:
        link.click()
    onward.value.wait_for_url(re.compile(rf"path={lesson.file}#\w"), wait_until="commit")
    onward.value.close()
    beside.wait_for_function(SAVED)
    beside.close()
    with page.expect_download() as download:
        bar(page).get_by_role("button", name="Download your work").click()
    download.value.save_as(file := tmp_path / "work.zip")
    with zipfile.ZipFile(file) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    record = [f"{RECORD}/{name}" for name in ("first_try.passed", f"{first}.attempted", "latest")]
    assert set(files) == {*record, START, lesson.file, "mine/día 1.bin"}
    assert files["mine/día 1.bin"] == bytes(range(256))
    nbformat.validate(json.loads(files[START]))
    with zipfile.ZipFile(again := tmp_path / "again.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    (cut := tmp_path / "cut.zip").write_bytes(file.read_bytes()[:-30])

    with visitor(browser, server) as other:
        other.goto(lesson_address(START))
        retype(cell_with(other, "progress"), "'typed in the other browser'")
        bring_in(other, cut)
        shows(bar(other), "not a whole ZIP file")
        bring_in(other, again)
        shows(bar(other), "Brought in 3 files, and your progress. What was here before is kept")
        shows(cell_with(other, "os.mkdir"), "True written")
        read = "print(list(open('mine/día 1.bin', 'rb').read())[-2:])"
        shows(output := run(other, f"{read}\n{PROGRESS}"), "[254, 255]")
        shows(output, re.compile(rf"passed 1 of .*Next: the exercise {first}"))
        other.goto(lesson_address("00_start_here_mine.ipynb"))
        cell_with(other, "typed in the other browser")


def test_an_endless_loop_is_stopped_by_the_checker_or_a_restart_and_never_run_unasked(page):
    page.goto(lesson_address(START))
    wait_until_ready(page)
    greedy = (
        "def longest_repair(seed):\n    rows = []\n    while True:\n"
        "        rows.append([0] * 100_000)\ncheck('longest_repair', longest_repair)"
    )
    shows(run(page, greedy), "never ends")
    run(page, "while True:\n    pass")
    shows(cell_with(page, "progress").locator(".jp-InputPrompt"), "*")
    page.locator('.jp-Toolbar [data-command="notebook:interrupt-kernel"]').click()
    bar(page).get_by_role("button", name="Restart Python").click()
    shows(bar(page), "You can start reading")
    wait_until_ready(page)
    with changing(lab := page.locator(".simlab-lab").first):
        nudge(lab)
    cell_with(page, "while True")


def test_a_link_leads_to_its_heading_and_the_kernel_has_what_lessons_do_not_use(page):
    page.goto(lesson_address(f"{START}#How-exercises-work"))
    shows(bar(page), "Python is on its way")
    with page.expect_navigation():  # a hard reload bypasses the worker that lends Python the files
        page.context.new_cdp_session(page).send("Page.reload", {"ignoreCache": True})
    heading = page.get_by_role("heading", name="How exercises work")
    expect(heading).to_be_in_viewport(timeout=PATIENCE)
    wait_until_ready(page)
    page.wait_for_timeout(3000)  # the labs above it settle
    expect(heading).to_be_in_viewport()
    workbook = (
        f"import pandas as pd, scipy.stats; open({START!r}).close()\n"
        "pd.DataFrame({'minutes': [2, 4, 9]}).to_excel('own.xlsx', index=False)\n"
        "big = sl.Queue(sl.Exponential(mean=1), scipy.stats.poisson(3e9)).service.quantile(0.5)\n"
        "print(sum(sl.read_values('own.xlsx')), big, sl.Empirical([2**30]).sample(1, 1) * 16807)"
    )
    shows(run(page, workbook), re.compile(rf"15(\.0)? 3000000000 \[{2**30 * 16807}\]"))


def test_a_failed_download_is_said(page, server):
    server.is_down = lambda path: "pandas" in path
    page.goto(lesson_address(START))
    shows(bar(page), re.compile("Python could not start: pandas.* 502"))
    server.is_down = lambda path: False
    server.refused.clear()
    bar(page).get_by_role("button", name="Try again").click()
    shows(bar(page), "Python is starting")


def test_an_assignment_is_brought_in_answered_downloaded_and_marked(page, tmp_path):
    def assign(*arguments):
        command = [sys.executable, "-m", "simlab.assign.cli", *arguments]
        subprocess.run(command, cwd=tmp_path, check=True)

    (tmp_path / "class.csv").write_text("ID\n007\n")
    assign("make", "week", "class.csv", "canal_lock", "--install-from", "nowhere")
    [issued] = tmp_path.glob("week/students/*.ipynb")
    page.goto(lesson_address(START))
    cell_with(page, "progress")
    bring_in(page, issued)
    bar(page).get_by_role("link", name=f"Open {issued.name}").click()
    page.wait_for_url(re.compile(issued.stem))
    blank = cell_with(page, "keep these names")
    name = blank.locator(".cm-content").inner_text().split()[0]
    bar(page).get_by_role("button", name="Run them").click()
    wait_until_ready(page)
    retype(blank, f"{name} = {solution('canal_lock', '007').answer}\nsl.__name__")
    shows(blank.locator(".jp-OutputArea"), "simlab")
    expect(page.locator(".jp-OutputArea-output")).to_have_count(1)  # nothing was installed
    page.wait_for_function(SAVED)
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="File", exact=True).click()
        page.locator(".lm-Menu").get_by_text("Download", exact=True).click()
    download.value.save_as(tmp_path / "hand-ins/mine.ipynb")
    assign("mark", "week", "hand-ins")
    [_, (student, *_, mark)] = csv_rows(tmp_path / "week/gradebook.csv")
    assert (student, float(mark)) == ("007", 1)
