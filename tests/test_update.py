"""simlab --update, on a folder that the first release made and on a small made-up course."""

import errno
import os
import shutil
from itertools import count
from pathlib import Path

import pytest

from simlab import cli
from tests.refresh import LESSONS
from tests.released import unpack

OLD = {"1.ipynb": b"one\n", "2.ipynb": b"two\n", "3.ipynb": b"three\n", "data/a.csv": b"a\n"}
NEW = OLD | {"1.ipynb": b"ONE\n", "2.ipynb": b"TWO\n", "data/a.csv": b"A\n", "4.ipynb": b"four\n"}
MINE = {"2.ipynb": b"my two\r\n", "3.ipynb": b"my three", "data/a.csv": b"\xff", "notes": b"mine"}
UPDATED = NEW | {
    "2_mine.ipynb": MINE["2.ipynb"],
    "3.ipynb": MINE["3.ipynb"],
    "data/a_mine.csv": MINE["data/a.csv"],
    "notes": MINE["notes"],
}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def read(folder):
    files = (path for path in folder.rglob("[!.]*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "course"


@pytest.fixture
def simlab(folder, tmp_path, monkeypatch, capsys):
    """Install a course, run the command, and return what it printed."""

    def run(course, *options):
        if course is not None:
            shutil.rmtree(tmp_path / "installed", ignore_errors=True)
            write(tmp_path / "installed", course)
        cli.main([*options, str(folder), "--copy-only"])
        return capsys.readouterr().out.replace(str(folder), "FOLDER")

    monkeypatch.setattr(cli, "originals", lambda: tmp_path / "installed")
    return run


@pytest.fixture(scope="module")
def first_release(tmp_path_factory):
    return read(unpack("d5c00de", tmp_path_factory.mktemp("release"), "lessons") / "lessons")


def test_newer_files_wait_until_asked_for_and_edits_are_kept(simlab, folder):
    assert "--update" not in simlab(OLD)
    write(folder, MINE)
    assert "--update" not in simlab(OLD)
    for _ in range(2):
        assert "Newer lessons are waiting (files: 3)" in simlab(NEW)
        assert read(folder) == NEW | OLD | MINE
    assert simlab(NEW, "--update").splitlines() == [
        "Kept your 2.ipynb as 2_mine.ipynb",
        "Kept your data/a.csv as data/a_mine.csv",
        "The course is in FOLDER (files added: 0, updated: 3).",
    ]
    assert read(folder) == UPDATED
    write(folder, again := {"2.ipynb": b"my work on the new two"})
    assert "--update" not in simlab(NEW)
    assert "updated: 0" in simlab(NEW, "--update")
    assert read(folder) == UPDATED | again


def test_a_later_update_leaves_the_copy_from_an_earlier_one(simlab, folder):
    for edition in (b"1", b"2", b"3"):
        simlab({"1.ipynb": edition}, "--update")
        write(folder, {"1.ipynb": b"my " + edition})
    assert read(folder) == {"1_mine.ipynb": b"my 1", "1_mine2.ipynb": b"my 2", "1.ipynb": b"my 3"}


def test_a_learners_file_with_the_name_of_a_new_lesson_is_kept(simlab, folder):
    simlab(OLD)
    write(folder, {"4.ipynb": b"mine"})
    simlab(NEW)
    simlab(NEW, "--update")
    assert read(folder) == NEW | {"4_mine.ipynb": b"mine"}


def test_a_folder_in_a_lessons_place_is_kept(simlab, folder):
    write(folder, {"1.ipynb/inside": b"mine"})
    simlab(OLD, "--update")
    assert read(folder) == OLD | {"1_mine.ipynb/inside": b"mine"}


@pytest.mark.parametrize("damage", [b"", b"[]", b"\xff{", b'{"2.ipynb": []}'])
def test_a_damaged_record_loses_nothing(simlab, folder, damage):
    simlab(OLD)
    write(folder, MINE | {".simlab.json": damage})
    simlab(NEW, "--update")
    assert NEW.items() <= read(folder).items()
    assert set(MINE.values()) <= set(read(folder).values())


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_every_untouched_file_of_the_first_release_is_replaced(
    simlab, folder, first_release, line_end
):
    write(folder, {name: text.replace(b"\n", line_end) for name, text in first_release.items()})
    newer = {name: content + b" " for name, content in first_release.items()}
    assert "waiting (files: 22)" in simlab(newer)
    simlab(newer, "--update")
    assert read(folder) == newer


def test_an_edit_to_the_first_release_moves_only_if_its_lesson_changed(
    simlab, folder, first_release
):
    mine = {"06_processes.ipynb": b"my six", "14_monte_carlo.ipynb": b"my fourteen"}
    write(folder, first_release | mine)
    assert "--update" not in simlab(first_release)
    (folder / ".simlab.json").unlink()
    newer = {"06_processes.ipynb": b"corrected"}
    assert "as 06_processes_mine.ipynb" in simlab(first_release | newer, "--update")
    assert read(folder) == first_release | mine | newer | {"06_processes_mine.ipynb": b"my six"}


def test_the_first_release_becomes_this_one(folder, first_release):
    write(folder, first_release)
    cli.main([str(folder), "--update", "--copy-only"])
    ours = {name: content for name, content in read(LESSONS).items() if "checkpoint" not in name}
    ours.pop("clinic_advice.html", None)  # lesson 25 saves it, and it is no part of the course
    assert read(folder) == first_release | ours


def fail_at(patch, number, fault, for_good):
    """Make a file operation fail, and perhaps all after it. Return the list of those tried."""
    tried = []

    def failing(operation):
        def attempt(*args, **kwargs):
            tried.append(operation)
            if len(tried) == number or (for_good and len(tried) > number):
                if operation.__name__ == "fsync":  # the file was only partly written
                    os.ftruncate(args[0], 1)
                raise fault
            return operation(*args, **kwargs)

        return attempt

    for name in ("open", "mkdir", "rename", "replace", "unlink"):
        patch.setattr(Path, name, failing(getattr(Path, name)))
    patch.setattr(os, "fsync", failing(os.fsync))
    return tried


@pytest.mark.parametrize("for_good", [False, True])
@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "Disk full")])
def test_it_may_be_stopped_at_any_file_operation(simlab, folder, capsys, fault, for_good):
    for number in count(1):
        shutil.rmtree(folder, ignore_errors=True)
        simlab(OLD)
        write(folder, MINE)
        write(cli.originals(), NEW)
        with pytest.MonkeyPatch.context() as patch:
            tried = fail_at(patch, number, fault, for_good)
            try:
                said = simlab(None, "--update")
            except SystemExit as stop:
                said, complaint = capsys.readouterr()
                code, words = (1, "Disk full") if fault.args else (130, "stopped. Nothing is lost")
                assert stop.code == code and words in complaint
        whole = {*OLD.values(), *NEW.values(), *MINE.values()}
        assert set(MINE.values()) <= set(read(folder).values()) <= whole, number
        said += simlab(None, "--update")
        after = read(folder)
        # A file that could not be read is taken for the learner's, and so kept.
        spare = {name: after.pop(name) for name in after.keys() - UPDATED.keys()}
        assert after == UPDATED, number
        assert spare in ({}, {"1_mine.ipynb": OLD["1.ipynb"]}), number
        assert "2_mine.ipynb" in said and "data/a_mine.csv" in said
        if len(tried) < number:
            break
    assert {"open", "mkdir", "fsync", "rename", "replace"} <= {f.__name__ for f in tried}
