import os
import shutil
import signal
import subprocess
import sys
import time
import tomllib
from pathlib import Path

import pytest

from simlab import _launch, cli
from simlab._attempts import Attempts
from tests.refresh import LESSONS


def files(folder):
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    shown = {path for path in found if not any(part.startswith(".") for part in path.parts)}
    return shown - {Path("clinic_advice.html")}  # running lesson 25 saves it, in lessons/ too


def test_it_copies_the_course_then_adds_only_what_is_missing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cli.main(["--copy-only"])
    course = tmp_path / "simlab-course"
    assert files(course) == files(LESSONS) and not list(course.glob("*.html"))
    (course / "00_start_here.ipynb").write_text("mine")
    (course / "04_event_scheduling.ipynb").unlink()
    cli.main(["--copy-only"])
    assert files(course) == files(LESSONS)
    assert (course / "00_start_here.ipynb").read_text() == "mine"


@pytest.mark.parametrize(
    ("typed", "folder", "passed_on"),
    [
        ("mine --port 8890", "mine", "--port 8890"),
        ("--port 8890", "simlab-course", "--port 8890"),
        ("--update mine --port 8890", "mine", "--port 8890"),
        ("--no-browser mine", "mine", "--no-browser"),
        ("--port=8890 mine --ServerApp.base_url /x", "mine", "--port=8890 --ServerApp.base_url /x"),
    ],
)
def test_unknown_options_go_to_jupyterlab(typed, folder, passed_on, tmp_path, monkeypatch):
    calls = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cli, "_open_jupyterlab", lambda *arguments: calls.append(arguments))
    cli.main(typed.split())
    assert calls == [(tmp_path.resolve() / folder, passed_on.split())]


def test_a_file_in_the_way_is_named_and_kept(tmp_path, capsys):
    (tmp_path / "taken").write_text("mine")
    with pytest.raises(SystemExit, match="1"):
        cli.main([str(tmp_path / "taken"), "--copy-only"])
    assert "cannot copy the lessons to" in capsys.readouterr().err
    assert (tmp_path / "taken").read_text() == "mine"


@pytest.mark.parametrize("inside", [".", "data"])
@pytest.mark.parametrize("by_the_command", [True, False])
def test_run_in_a_course_it_opens_that_one(inside, by_the_command, tmp_path, monkeypatch):
    opened = []
    shutil.copytree(LESSONS, course := tmp_path.resolve() / "mine")
    if by_the_command:  # then it is a course however few lessons are left
        cli.main([str(course), "--copy-only"])
        for path in course.glob("[01]*.ipynb"):
            path.unlink()
    monkeypatch.chdir(course / inside)
    monkeypatch.setattr(cli, "_open_jupyterlab", lambda folder, _: opened.append(folder))
    cli.main([])
    assert opened == [course] and files(course) == files(LESSONS)


def test_a_stray_lesson_does_not_make_a_folder_a_course(tmp_path, monkeypatch):
    shutil.copy(LESSONS / "00_start_here.ipynb", tmp_path)
    monkeypatch.chdir(tmp_path)
    cli.main(["--copy-only"])
    assert sorted(os.listdir()) == ["00_start_here.ipynb", "simlab-course"]


def test_its_version_is_all_that_it_gives(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    cli.main(["--version"])
    project = tomllib.loads((LESSONS.parent / "pyproject.toml").read_text())["project"]
    assert capsys.readouterr().out == f"simlab {project['version']}\n" and not os.listdir()


def test_ctrl_c_during_the_import_prints_nothing(tmp_path):
    (tmp_path / "slow.py").write_text("import signal; signal.raise_signal(signal.SIGINT)")
    start = f"import runpy; runpy.run_path({_launch.__file__!r})['simlab']('slow')"
    done = subprocess.run([sys.executable, "-c", start], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (-signal.SIGINT, b"")


def test_it_reopens_where_the_learner_left_off(tmp_path, monkeypatch):
    launched = []
    monkeypatch.setattr(os, "environ", dict(os.environ, SIMLAB_PROGRESS="on"))
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", launched.append)
    monkeypatch.chdir(tmp_path)

    def opens(*options):
        cli.main([str(tmp_path), *options])
        [address] = [option for option in launched[-1] if "default_url" in option]
        return address.partition("/lab/tree/")[2]

    def save(name, seconds_ago):
        (tmp_path / name).write_text("mine")
        os.utime(tmp_path / name, (time.time() - seconds_ago,) * 2)

    assert opens() == "00_start_here.ipynb"
    save("03_advancing_the_clock.ipynb", 60)
    save("02_random_numbers.ipynb", 120)
    assert opens() == "03_advancing_the_clock.ipynb"
    save("my study #2.ipynb", 30)
    assert opens() == "my%20study%20%232.ipynb"
    Attempts().add("time_average", passed=True)
    (tmp_path / "09_bank_and_machine_shop.ipynb").unlink()  # so the command writes a newer file
    assert opens("--update") == "04_event_scheduling.ipynb"
    assert Attempts().passed() == {"time_average": True}
