"""The record of progress, and what progress() makes of it."""

import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from docs._book.live.lessons import outline
from simlab import _contents
from simlab._attempts import RECORD, Attempts
from simlab.checking import _checker
from simlab.checking._exercises import EXERCISES
from simlab.exercises import PROBLEMS, check, progress, solution
from tests.refresh import chosen

COURSE = _contents.lessons()


@pytest.fixture(autouse=True)
def restart(tmp_path, monkeypatch):
    """Work in a folder like Binder's. Calling this gives a new kernel."""
    for path in chosen([]):
        (tmp_path / path.name).touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SIMLAB_PROGRESS")

    def new_kernel():
        monkeypatch.setattr(_checker, "_ATTEMPTS", Attempts())

    new_kernel()
    return new_kernel


def record(*names):
    for name in names:
        Attempts().add(name, passed=True)


def next_link():
    return re.search(r'Next:</b> <a href="(.*?)">', progress()._repr_html_())[1]


def test_the_contents_are_those_of_the_notebooks_and_of_the_sites_outlines(tmp_path):
    assert [lesson.file for lesson in COURSE] == [path.name for path in chosen([])]
    assert COURSE[7].title == "7. The single-server queue"
    assert list(COURSE[7].tasks.values())[-4:] == [f"Problem 7.{n}" for n in (1, 2, 3, 4)]
    names = [name for lesson in COURSE for name in lesson.tasks]
    assert len(names) == len(set(names)) and set(names) <= {*EXERCISES, *PROBLEMS}
    for path, lesson in zip(chosen([]), COURSE):
        (tmp_path / path.name).write_bytes(outline(path))
        assert _contents._outline(tmp_path / path.name) == lesson


def test_the_next_day_has_the_passes_and_a_pass_is_never_taken_back(restart):
    check("first_try", 75)
    check("first_try", 0.75)
    check("time_average", lambda times, levels, end: 0)
    check("canal_lock", solution("canal_lock", "Ann").answer, "Ann")
    restart()
    check("first_try", 75)
    text = progress().text
    assert re.match(r"You have passed 1 of \d+ exercises and 1 of \d+ problems", text)
    assert "Start here: exercises 1 of 1. Passed: first_try." in text
    assert text.endswith("Not yet: time_average.")
    assert all(lesson.title in text for lesson in COURSE)


def test_next_follows_the_lesson_last_worked_on(restart):
    assert next_link() == "00_start_here.ipynb"
    check("first_try", 0.75)
    assert next_link() == "01_systems_and_models.ipynb"
    *most, last = COURSE[7].tasks
    record(*most)
    check("first_try", 0.75)  # as Run All does, on the way to progress()
    assert next_link() == "07_single_server_queue.ipynb#Problem-7.4"
    record(last)
    assert next_link() == "08_queues_from_data.ipynb"
    record(*(name for lesson in COURSE[8:] for name in lesson.tasks))
    assert next_link() == "01_systems_and_models.ipynb"
    record(*(name for lesson in COURSE for name in lesson.tasks))
    assert "Next" not in progress().text


def test_a_notebook_in_a_subfolder_shares_the_record():
    os.mkdir("mine")
    os.chdir("mine")
    check("first_try", 0.75)
    assert not os.listdir() and next_link() == "../01_systems_and_models.ipynb"


def test_notebooks_that_write_at_once_lose_nothing():
    names = [name for lesson in COURSE for name in lesson.tasks]
    with ThreadPoolExecutor(8) as notebooks:
        list(notebooks.map(record, names))
    assert Attempts().passed() == dict.fromkeys(names, True)


def test_the_first_format_is_read_and_what_is_damaged_in_it_is_ignored():
    (folder := Path(".simlab-progress-v1")).mkdir()
    for name in "first_try.passed", "machine.attempted", "<b>.passed", "junk", "latest":
        (folder / name).write_bytes(b"\xff\0")
    shown = progress()
    assert "Passed: first_try." in shown.text and "Not yet: machine." in shown.text
    assert "Also passed: &lt;b&gt;." in shown._repr_html_()


@pytest.mark.parametrize("fault", ["a file in the way", "read-only"])
def test_a_record_that_cannot_be_written_costs_no_verdict_and_catches_up(fault, restart):
    def refuse(*_, **__):
        raise PermissionError

    with pytest.MonkeyPatch.context() as patch:
        if fault == "read-only":
            patch.setattr(Path, "mkdir", refuse)  # modes do not bind root, who runs some tests
        else:
            Path(RECORD).write_text("junk")
        assert check("first_try", 0.75)
        assert "Passed: first_try" in progress().text and "forgotten" in progress().text
    Path(RECORD).unlink(missing_ok=True)
    check("first_try", 0.75)
    restart()
    assert "Passed: first_try" in progress().text and "forgotten" not in progress().text


def test_nothing_is_written_for_a_blank_or_outside_a_course(tmp_path):
    check("first_try", ...)
    progress()
    for path in chosen([])[3:]:
        os.remove(path.name)
    assert check("first_try", 0.75) and len(os.listdir()) == 3
    shutil.rmtree(tmp_path)  # even the working folder has gone
    assert check("first_try", 0.75) and "forgotten" in progress().text


def test_turned_off_it_is_neither_read_nor_written(monkeypatch):
    fresh = progress()
    record("machine")
    monkeypatch.setenv("SIMLAB_PROGRESS", "off")
    assert progress() == fresh
    check("first_try", 0.75)
    assert sorted(os.listdir(RECORD)) == ["latest", "machine.passed"]
