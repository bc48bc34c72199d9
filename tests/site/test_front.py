"""The front page, and the download that it offers."""

import re
import subprocess
import sys
import zipfile
from base64 import b64decode

import pytest
from playwright.sync_api import expect

from tests.site.building import LESSONS, TOP, page_of

pytestmark = pytest.mark.site


def addresses(links):
    return [link.get_attribute("href") for link in links.all()]


def test_it_starts_lesson_0_and_lists_the_others(page):
    page.goto("")
    live = [f"live/notebooks/index.html?path={lesson.name}" for lesson in LESSONS]
    assert addresses(page.get_by_role("link", name="Start lesson 0")) == live[:1]
    assert addresses(page.locator(".lessons .start")) == live[1:]
    assert addresses(page.locator(".lessons .read")) == [page_of(each) for each in LESSONS[1:]]
    questions = page.locator(".lessons .small").all_inner_texts()
    assert len(questions) == len(LESSONS) - 1 and all(text.endswith("?") for text in questions)
    for words in ["nothing is installed", "tens of megabytes", "browser holds your work"]:
        expect(page.get_by_text(words)).to_be_visible()
    repository = page.get_by_role("link", name="repository")
    assert addresses(repository) == ["https://github.com/OWNER/REPO"]


def test_its_other_links_resolve_and_a_lesson_leads_back(page, site):
    page.goto("")
    for link in addresses(page.locator(".front a")):
        if link.startswith("#"):
            expect(page.locator(link)).to_be_visible()
        elif not link.startswith(("live/", "https://")):
            assert (site / link.partition("#")[0]).is_file(), link
    page.locator(".lessons .read").first.click()
    page.get_by_role("link", name="simlab: a course").click()
    expect(page.get_by_role("link", name="Start lesson 0")).to_be_visible()


@pytest.mark.parametrize(("width", "theme"), [(320, "dark"), (1280, "light")])
def test_it_fits_the_window_and_its_animation_plays_unasked(page, width, theme):
    page.set_viewport_size({"width": width, "height": 700})
    page.emulate_media(color_scheme=theme)
    page.goto("")
    expect(page.get_by_role("link", name="Start lesson 0")).to_be_in_viewport()
    expect(page.get_by_role("button", name="Search")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    animation = page.locator(".simlab-animation")
    animation.scroll_into_view_if_needed()
    start = float(animation.get_attribute("data-clock"))
    page.wait_for_function(
        "([e, start]) => e.dataset.clock > start + 0.3", arg=[animation.element_handle(), start]
    )


def test_its_slider_changes_the_cafe_which_plays_on(page):
    page.goto("")
    delays = page.locator(".hero").get_by_role("status")
    before = delays.inner_text()
    page.get_by_role("slider", name="Baristas").press("End")
    expect(page.locator(".hero [data-count=level]")).to_have_text(["1", "5"])
    assert delays.inner_text() != before
    expect(page.get_by_role("button", name="Pause")).to_be_visible()


def test_its_animation_waits_for_a_visitor_who_wants_less_motion(page):
    page.emulate_media(reduced_motion="reduce")
    page.goto("")
    expect(page.get_by_role("button", name="Play")).to_be_visible()


@pytest.mark.parametrize("name", ["index.html", "lessons/06_processes.html"])
def test_with_no_scripts_an_animations_still_does_not_ask_for_a_cell(site, name):
    stills = re.findall(r'svg\+xml;base64,([^"]+)', (site / name).read_text("utf-8"))
    assert stills and not any(b"the cell" in b64decode(still) for still in stills)


def test_a_lesson_that_saves_a_page_has_no_link_to_it(site):
    [saved] = re.findall(
        '"simlab-download">(.*?)</p>', (site / "lessons/25_project.html").read_text("utf-8")
    )
    assert "Saved" in saved and "<a" not in saved


def test_the_download_builds_a_package_that_hands_out_the_course(page, tmp_path):
    """The README's command, less its slow parts: fetching the dependencies, and JupyterLab."""
    page.goto("")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the course").click()
    zipfile.ZipFile(download.value.path()).extractall(tmp_path)
    page.get_by_role("link", name="How to install it").click()
    expect(page.locator(".offer a")).to_have_attribute("href", download.value.suggested_filename)

    folder, installed = tmp_path / page.locator(".offer code").inner_text(), tmp_path / "installed"
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--no-compile"]
    subprocess.run([*pip, "--target", installed, "."], cwd=folder, check=True)
    # `python -m` looks in the working folder first, so this runs the copy that was just installed.
    simlab = [sys.executable, "-m", "simlab.cli", tmp_path / "course", "--copy-only"]
    subprocess.run(simlab, cwd=installed, check=True)
    for file in [*LESSONS, *TOP.glob("lessons/data/*")]:
        assert (tmp_path / "course" / file.relative_to(TOP / "lessons")).is_file()
    for file in TOP.glob("simlab/**/*.*"):
        name = file.relative_to(TOP).as_posix().replace("simlab/_launch.py", "_simlab_launch.py")
        if "__pycache__" not in file.parts:
            assert (installed / name).exists()
