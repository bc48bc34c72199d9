"""Every command that the README and the teachers' page print, as a process, from a wheel.

The page's class of five goes from a gradebook's export to feedback, through the real Otter.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
import urllib.request
from contextlib import chdir
from pathlib import Path

import nbformat
import pytest

from simlab.exercises import solution
from tests.assign.teacher import csv_rows, rows, text_of
from tests.browser.driver import serving
from tests.installed import ENVIRONMENT, ROOT, build_wheel, install

PAGES = [(ROOT / name).read_text("utf-8") for name in ("README.md", "docs/teachers.md")]
# The fixture `desk` does the work of these, but for pytest, which is what is running.
SETS_UP = r"python3 -m venv |git (pull|clone)|\. \S+/activate|\S*pip install |\S*pytest$"
UNRULY = """
import os
import matplotlib.pyplot as plt
from simlab import labs
display(labs.queue())
plt.plot([1, 2]); plt.show()
for _ in range(100_000): print("x" * 1000)
open, globals, student = True, 0, "345"
sl.mm1 = None
os.chdir("..")
exit()
"""
DELAY = "lam / mu / (mu - lam)"


def blocks(language, page):
    return re.findall(rf"```{language}\n(.*?)```", page, flags=re.DOTALL)


LINES = [line for page in PAGES for block in blocks("sh", page) for line in block.splitlines()]
COMMANDS = [part.strip() for line in LINES for part in line.partition("#")[0].split("&&") if part]
SERVERS = [
    c for c in COMMANDS if re.match(r"\S*(voila|simlab) ", f"{c} ") and "--copy-only" not in c
]
OTHERS = [c for c in COMMANDS if c not in SERVERS and not re.match(SETS_UP, c)]


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """A folder with .venv, which is activated, and the files that the commands name."""
    folder = tmp_path_factory.mktemp("desk")
    wheel = build_wheel(tmp_path_factory.mktemp("wheel"), "--wheel")
    scripts, _ = install(wheel, folder / ".venv")
    voila = f"#!{scripts / 'python'}\nfrom voila.app import main\nmain()\n"  # borrowed too
    (scripts / "voila").write_text(voila)
    (scripts / "voila").chmod(0o755)
    shutil.copytree(ROOT / "lessons", folder / "lessons")
    marks = PAGES[1].partition("## Marks")[2]
    (folder / "mine.py").write_text(*blocks("python", marks))
    (folder / "class.csv").write_text(*blocks("text", marks))
    path = {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}
    with chdir(folder), pytest.MonkeyPatch.context() as patch:
        for name, value in (ENVIRONMENT | path).items():
            patch.setenv(name, value)
        yield folder


def run(command):
    done = subprocess.run(shlex.split(command), capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, ""), command
    return done.stdout


def hand_in(file, student, lock_working, lock, tyre_working, tyre):
    """`tyre` is a formula in the two rates, which are read from the problem's text."""
    notebook = nbformat.read(f"week7/students/week7-{student}.ipynb", as_version=4)
    means = re.search(r"every (\S+) .* takes (\S+)", notebook.cells[6].source).groups()
    notebook.cells[4].source = lock_working
    notebook.cells[5].source = f"canal_lock_answer = {lock}"
    notebook.cells[7].source = f"lam, mu = 1 / {means[0]}, 1 / {means[1]}\n{tyre_working}"
    notebook.cells[8].source = f"tyre_bay_answer = {{'delay': {tyre}}}"
    notebook.metadata.kernelspec.name = "a-kernel-on-the-students-laptop"
    nbformat.write(notebook, Path("hand-ins", file))


def collect():
    """The fifth student hands in nothing that can be read."""
    Path("hand-ins").mkdir()
    lock = {who: solution("canal_lock", who).answer for who in ("007", "345", "346")}
    hand_in("renamed.ipynb", "007", UNRULY, lock["007"], "input()", DELAY)
    hand_in("week7-007.ipynb", "012", "1 / 0", lock["007"], "", "1 / (mu - lam)")
    crash = "import os\nfrom math import fabs\nos._exit(1)\nfound = 1"
    hand_in("345.ipynb", "345", crash, "found", "", f"fabs({DELAY})")
    hand_in("346 first.ipynb", "346", "", lock["346"], "", "0")
    hand_in("346 again.ipynb", "346", "", lock["346"] | {"keeper_line": -1}, "", DELAY)
    os.utime("hand-ins/346 first.ipynb", (0, 0))
    Path("hand-ins/week7-400.ipynb").write_text('{"cells": [')


@pytest.fixture(scope="module")
def printed(desk):
    """What each command that ends by itself prints, when they are given in the pages' order."""
    said = {}
    for command in OTHERS:
        if " mark " in command and not Path("hand-ins").exists():
            collect()
            Path("mine.py").unlink()  # marking does not need it
        said[command] = run(command)
    return said


@pytest.fixture(scope="module")
def marks(printed):
    return {row[:2]: row[2:] for row in rows("week7/marks-2.xlsx", "Marks")}


def test_the_extras_that_are_named_exist():
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"][
        "optional-dependencies"
    ]
    assert {"assign", "test"} <= set(re.findall(r'"\.\[(\w+)\]"', "".join(PAGES))) <= set(extras)
    assert set(extras["assign"]) <= set(extras["test"])


@pytest.mark.parametrize("command", SERVERS)
def test_a_server_answers(command, desk):
    private = {"JUPYTER_TOKEN": "t", "JUPYTER_RUNTIME_DIR": str(desk / "runtime")}
    loopback = "--Voila.ip=127.0.0.1" if "voila" in command else "--ip=127.0.0.1"
    with serving([*shlex.split(command), loopback], private) as address:
        route = "voila/render" if "voila" in command else "api/contents"
        page = urllib.request.urlopen(f"{address}/{route}/00_start_here.ipynb?token=t").read()
    assert b"Start here" in page


def test_each_command_writes_what_its_page_says(printed):
    files = ["for-colab/00_start_here.ipynb", "midterm/all-papers.html", "final/key.html"]
    assert all(Path(file).exists() for file in files)
    assert "OWNER/REPO" in Path("week8/students/week8-007.ipynb").read_text("utf-8")
    assert "needs a computer" not in "".join(printed.values())


def test_right_answers_earn_their_marks_whatever_else_the_notebook_does(marks):
    row = 1, "Correct.", "renamed.ipynb", "Student, First", "first@example.edu"
    assert marks["007", "canal_lock"] == marks["007", "tyre_bay"] == row


def test_a_classmates_answer_fails_even_under_the_classmates_file_name(marks):
    points, diagnosis, *_ = marks["012", "canal_lock"]
    assert points == 0 and diagnosis.startswith("Parts right: 0 of 4.")


def test_an_error_is_quoted_with_the_problem_that_it_belongs_to(marks):
    error = "Code cell 3 raised ZeroDivisionError: division by zero"
    assert [row for row in marks if error in marks[row][1]] == [("012", "canal_lock")]


def test_a_crash_costs_only_its_own_problem(marks, printed):
    note = "Code cell 3 (which begins `import os`) made Python itself crash or quit."
    assert marks["345", "canal_lock"][0] == 0 and note in marks["345", "canal_lock"][1]
    assert marks["345", "tyre_bay"][0] == 1
    assert f"345: 345.ipynb: {note}" in printed["simlab-assign mark week7 hand-ins"]


def test_the_gradebook_is_the_export_with_totals_out_of_its_ten_points(printed):
    export, before = csv_rows("class.csv"), csv_rows("week7/earlier-1/gradebook.csv")
    gradebook = csv_rows("week7/gradebook.csv")
    assert gradebook[0] == export[0]
    assert [row[:5] for row in gradebook[2:]] == [row[:5] for row in export[2:]]
    assert [row[5] for row in before[2:]] == ["10", "0", "5", "", "0"]
    assert [row[5] for row in gradebook[2:]] == ["10", "0", "5", "8.75", "0"]
    again = printed["simlab-assign mark week7 hand-ins --take latest"]
    assert "Hand-ins run: 0." in again and "The latest was taken: 346 again.ipynb." in again


def test_each_student_has_a_page_of_their_own(printed):
    expected = {
        "007": ["Student, First", "Total: 2 of 2"],
        "012": ["Student, Second", "That includes the fitting.", "ZeroDivisionError"],
        "345": ["Student, Third", "Total: 1 of 2", "crash"],
        "346": ["Student, Fourth", "Total: 1.75 of 2", "queue length -1 "],
        "400": ["Student, Fifth", "The file is damaged"],
    }
    for student, phrases in expected.items():
        page = text_of(f"week7/feedback/week7-{student}.html")
        assert all(phrase in page for phrase in phrases) and page.count("Student, ") == 1, page


def test_otter_alone_keeps_to_the_limits_and_the_part_marks_that_were_made(desk):
    """As in a container. The second problem's working never ends."""
    run("simlab-assign make short class.csv canal_lock ski_lift --partial --seconds 3")
    notebook = nbformat.read("short/students/short-007.ipynb", as_version=4)
    answer = solution("canal_lock", "007").answer | {"keeper_line": -1}
    notebook.cells[5].source = f"canal_lock_answer = {answer}"
    notebook.cells[7].source = "while True: pass"
    nbformat.write(notebook, "short/mine.ipynb")
    otter = [sys.executable, "-m", "otter", "run", "-a", "autograder.zip", "mine.ipynb"]
    subprocess.run(otter, cwd="short", check=True, capture_output=True)
    lock, lift = json.loads(Path("short/results.json").read_text())["tests"]
    assert (lock["score"], lift["score"]) == (0.75, 0) and "Parts right: 3 of 4." in lock["output"]
    assert "`while True: pass`) was stopped at the time limit of 3 seconds" in lift["output"]
