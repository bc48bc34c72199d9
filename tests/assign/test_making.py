import ast
import errno
import json
import os
import re
import runpy
import subprocess
import sys
import zipfile
from fractions import Fraction
from pathlib import Path
from unittest import mock

import nbformat
import numpy as np
import pytest

from simlab.assign._key import pack, plain, unpack
from simlab.checking._problems import pose, verdict
from simlab.exercises import PROBLEMS, Choice, Number, Problem, problem
from tests.assign.teacher import rows, run

ODD = ["007", "7", "../x", "a/b", "a_b", "a\\b", "CON", "=1+1", "李 Zoë", "ann", "Ann", "x" * 300]
ODD += ["it's\"<b>"]
MAKE = "simlab-assign make week class.csv secret --own mine.py"
OWN = """
from simlab.exercises import Number, Problem, define_problem

@define_problem
def secret(draw):
    n = draw.between(1, 9)  # PRIVATE remark
    part = Number("The number", 987654 + n / 10, {1: "PRIVATE slip"}, "PRIVATE method")
    return Problem(title="T", text=f"Take {n}.", asks={"x": part}, hint="PRIVATE", worked="PRIVATE")
"""
UNSEEDED = "from random import random" + OWN
NO_F = OWN.replace('f"Take', '"Take').replace("987654 + n / 10", "int(draw._student)")


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("class.csv").write_text("ID\n007\n012\n")
    Path("mine.py").write_text(OWN)


def refusal(command, capsys):
    before = sorted(Path().rglob("*"))
    with pytest.raises(SystemExit) as stop:
        run(command)
    assert stop.value.code == 1 and sorted(Path().rglob("*")) == before
    return capsys.readouterr().err


def test_each_id_gets_its_own_text_in_a_file_with_a_safe_name():
    Path("class.csv").write_text("\n".join(["ID", *ODD]), "utf-8")
    run("simlab-assign make week class.csv canal_lock")
    files = dict(rows("week/students.xlsx", "Students"))
    assert list(files) == ODD and files["007"] == "week-007.ipynb"
    assert len({name.lower() for name in files.values()}) == len(ODD)
    assert set(Path().rglob("*.ipynb")) == {Path("week/students", name) for name in files.values()}
    for student, name in files.items():
        assert re.fullmatch(r"week-[\w.+]{1,50}\.ipynb", name)
        notebook = nbformat.read(Path("week/students", name), as_version=4)
        nbformat.validate(notebook)
        assert ast.parse(notebook.cells[1].source).body[0].value.value == student
        assert problem("canal_lock", student).text in notebook.cells[3].source


def test_students_get_no_answer_and_the_autograder_no_code_of_the_teachers():
    run(MAKE)
    given = [path.read_text("utf-8") for path in Path("week/students").iterdir()]
    assert len(given) == 2 and all(re.search(r"Take \d", text) for text in given)
    assert not re.search("PRIVATE|98765|draw|mine", "".join(given))
    with zipfile.ZipFile("week/autograder.zip") as archive:
        assert not any(b"PRIVATE remark" in archive.read(name) for name in archive.namelist())
        assert b"987654" in archive.read("otter_config.json")


def test_students_may_share_a_question_and_its_answer():
    Path("mine.py").write_text(OWN.replace("between(1, 9)", "between(1, 1)"))
    run(MAKE)
    assert len(rows("week/students.xlsx", "Students")) == 2


def test_the_autograder_carries_simlab_and_never_installs_it_by_name():
    run(MAKE)
    with zipfile.ZipFile("week/autograder.zip") as archive:
        assert "files/simlab/assign/_plugin.py" in archive.namelist()
        installs = (archive.read("environment.yml") + archive.read("setup.sh")).decode()
    assert "simlab" not in installs and f"numpy=={np.__version__}" in installs


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("def (", r"mine.py cannot be run: SyntaxError.*line 1"),
        ("\nimport sys; sys.exit()", r"SystemExit.*mine.py, line 2"),
        (OWN.replace("secret", "canal_lock"), "already an exercise or a problem named canal_lock"),
        (OWN.replace("secret", "secrets"), "no problem named 'secret'. Did you mean 'secrets'"),
        (OWN.replace("secret", "other"), "Yours are: other. One"),
        (OWN.replace("@define_problem", ""), "needs @define_problem"),
        (OWN.replace('{1: "PRIVATE slip"}', "[1]"), "secret fails for the student '007'"),
        (NO_F, "'012'.*same text but a different answer"),
        (UNSEEDED.replace("n / 10", "random()"), "differently each time"),
        (UNSEEDED.replace("{n}", "{random()}"), "differently each time"),
        (
            OWN.replace("n / 10", "n / (draw._student != '012')"),
            r"secret fails for the student '012': ZeroDivisionError.*mine.py, line 7",
        ),
    ],
)
def test_a_fault_in_the_teachers_file_writes_nothing(source, cause, capsys):
    Path("mine.py").write_text(source)
    assert re.search(cause, refusal(MAKE, capsys))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("make . class.csv canal_lock", "already exists"),
        ("make mine.py class.csv canal_lock", "already exists"),
        ("make week clas.csv canal_lock", "clas.csv: No such file"),
        ("make week class.csv canal_lock canal_lock", "named twice"),
        ("make week class.csv mine.py", "--own"),
        ("make week class.csv secret", "--own"),
        ("make week class.csv canal_lock, grain_berth", "no commas"),
        ("make week class.csv canal_lok --own mine.py", "mean 'canal_lock'? Yours are: secret. "),
        ("make week class.csv canal_lock --install-from=-e", "no option of pip's"),
        ("make week class.csv canal_lock --megabytes -1", "--megabytes must be greater than 0"),
        ("make class.csv/week class.csv canal_lock", "cannot write there"),
        ("make week class.csv canal_lock --secret x", "--secret goes with --paper"),
        ("mark week .", "autograder.zip is missing or damaged"),
        ("mark week . --seconds 0", "--seconds must be greater than 0"),
    ],
)
def test_a_wrong_command_is_refused(arguments, cause, capsys):
    assert cause in refusal(f"simlab-assign {arguments}", capsys)


def test_the_notebook_states_its_limits_and_its_rule(capsys):
    run(f"{MAKE} --seconds 90 --megabytes 700 --partial")
    opening = nbformat.read("week/students/week-007.ipynb", as_version=4).cells[0].source
    assert "90 seconds" in opening and "700 MB" in opening and "each part earns" in opening
    assert "no email address. If you mark on Gradescope" in capsys.readouterr().out


@pytest.mark.parametrize("is_installed", [True, False])
def test_the_install_cell_runs_pip_only_if_simlab_is_missing(is_installed, monkeypatch):
    run(f"{MAKE} --install-from git+https://example.org/course")
    cell = nbformat.read("week/students/week-007.ipynb", as_version=4).cells[1].source
    before = sorted(Path().rglob("*"))
    pip = mock.Mock(return_value=mock.Mock(returncode=1, stdout=b""))
    monkeypatch.setattr(subprocess, "run", pip)
    if is_installed:
        exec(cell, {})
        assert not pip.called and sorted(Path().rglob("*")) == before
    else:
        monkeypatch.setitem(sys.modules, "simlab", None)
        with pytest.raises(RuntimeError, match="pip could not"):
            exec(cell, {})
        assert "git+https://example.org/course" in pip.call_args.args[0]


def test_a_full_disk_leaves_no_folder(monkeypatch, capsys):
    fsync = mock.Mock(side_effect=[None, None, OSError(errno.ENOSPC, "No space left on device")])
    monkeypatch.setattr(os, "fsync", fsync)
    command = MAKE.replace("week", "term/week")
    assert "week: cannot write there: No space left" in refusal(command, capsys)


def test_in_a_container_otter_can_load_the_plugin(monkeypatch):
    run(MAKE)
    with zipfile.ZipFile("week/autograder.zip") as archive:
        archive.extractall("source")
    Path("submission_metadata.json").touch()  # as Otter's Dockerfile does
    monkeypatch.setattr(sys, "path", sys.path[:])
    runpy.run_path("source/run_otter.py")
    assert Path(sys.path[0], "simlab").samefile("source/files/simlab")
    assert json.loads(Path("submission_metadata.json").read_text()) == {}


def test_without_otter_it_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "otter", None)
    assert 'pip install ".[assign]"' in refusal(MAKE, capsys)


def through_the_key(posed):
    return unpack(json.loads(json.dumps(pack(posed), default=plain)))


def test_the_key_takes_numbers_of_any_type():
    asks = {
        "x": Number("x", Fraction(1, 4), {np.float32(2): "Twice."}, give_or_take=np.int64(0)),
        "n": Choice("n", np.int64(3), {np.int64(9): "Many."}, also=range(4, 6)),
    }
    posed = through_the_key(Problem(title="", text="", asks=asks))
    assert verdict(posed, {"x": 0.25, "n": 5}).passed
    assert "x: Twice." in verdict(posed, {"x": 2, "n": 9}).text
    assert "n: Many." in verdict(posed, {"x": 0.25, "n": 9}).text


@pytest.mark.parametrize("name", PROBLEMS[:])
def test_the_key_judges_as_check_does(name):
    posed = pose(name, "007")
    right = {key: part.right for key, part in posed.asks.items()}
    slips = [{**right, key: slip} for key, part in posed.asks.items() for slip in part.slips]
    kept = through_the_key(posed)
    assert verdict(kept, right).passed
    assert [verdict(kept, slip) for slip in slips] == [verdict(posed, slip) for slip in slips]
