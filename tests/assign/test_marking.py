"""All of `mark` but running a notebook. tests/test_commands.py has the real Otter."""

import errno
import os
import shutil
from contextlib import chdir
from pathlib import Path
from unittest import mock

import nbformat
import pytest

from simlab.assign import _marking, _plugin
from simlab.assign._autograder import read_key
from simlab.assign._hand_ins import Unmarkable
from simlab.exercises import solution
from tests.assign.teacher import csv_rows, hand_in, rows, run, text_of

CLASS = """ID,Name,Email
007,Ann <i>Lee,Ann@example.org
0070,Bo Wu,bo@example.org
=1+1,Cy,
"""
WRONG = "Parts right: 0 of 4."
ANN, BO = "week/students/week-007.ipynb", "week/students/week-0070.ipynb"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    with chdir(tmp_path_factory.mktemp("made")):
        Path("class.csv").write_text(CLASS)
        run("simlab-assign make week class.csv canal_lock")
        return Path("week").resolve()


@pytest.fixture(autouse=True)
def otter(made, tmp_path, monkeypatch):
    """A notebook's last cell says how it does."""

    def outcome(notebook, autograder, problems, limits):
        last, student = notebook.cells[-1].source, "0070" if "0070" in str(notebook) else "007"
        if last in ("broken", "interrupted"):
            raise Unmarkable("Otter gave no marks.") if last == "broken" else KeyboardInterrupt
        parts = solution("canal_lock", student).answer
        wrong = {"right": 0, "half": 2}.get(last, 4)
        parts |= dict.fromkeys(list(parts)[:wrong], last)
        stops = ["Code cell 9 was stopped."] if last == "endless" else []
        errors = {"canal_lock": stops}
        return {"answers": {"canal_lock": {"parts": parts}}, "errors": errors, "stops": stops}

    monkeypatch.setattr(_marking, "run_otter", stub := mock.Mock(side_effect=outcome))
    monkeypatch.chdir(tmp_path)
    shutil.copytree(made, "week")
    Path("in").mkdir()
    return stub


def marked(options=""):
    run(f"simlab-assign mark week in --jobs 2 {options}")
    table = max(Path("week").glob("marks*.xlsx"), key=lambda path: (len(path.name), path.name))
    marks = {row[0]: row[2:4] for row in rows(table, "Marks")}
    return marks, {file: note for _, file, note, *_ in rows(table, "Notes")}


def test_each_student_has_a_row_and_all_text_stays_text(capsys):
    hand_in(ANN, "in/Ann Lee_42_file/work (1).ipynb.json", "right")
    hand_in(ANN, "in/.ipynb_checkpoints/work.ipynb", "wrong")
    hand_in(BO, "in/=2+2\x1b.ipynb", "<script>")
    marks, _ = marked()
    assert marks["007"] == (1, "Correct.") and marks["=1+1"] == (0, "No hand-in.")
    assert rows("week/marks.xlsx", "Marks")[1][4:] == (
        "=2+2\ufffd.ipynb",
        "Bo Wu",
        "bo@example.org",
    )
    printed = capsys.readouterr().out
    assert "=1+1: No hand-in." in printed and "=1+1 follows an apostrophe" in printed
    assert csv_rows("week/gradebook.csv")[3] == ["'=1+1", "Cy", "", "0"]
    assert "For Ann <i>Lee (007)" in text_of("week/feedback/week-007.html")
    assert "'<script>'" in text_of("week/feedback/week-0070.html")


def test_a_page_names_no_classmate_and_gives_no_right_answer():
    hand_in(ANN, "in/Bo Wu week-007.ipynb", "wrong", line="student = '0070'")
    hand_in(BO, "in/Ann's.ipynb", "wrong")
    marked()
    anns, bos = text_of("week/feedback/week-007.html"), text_of("week/feedback/week-0070.html")
    assert "is not yours" in anns and "0070" not in anns and "Bo" not in anns
    assert "'wrong' Wrong. This should be one number" in bos and "Ann" not in bos
    assert f"{solution('canal_lock', '0070').answer['keeper_line']:.2f}"[:3] not in bos


@pytest.mark.parametrize(
    ("line", "metadata", "points", "note"),
    [
        ("student='007 '", False, 1, None),
        ("", True, 1, "The ID is missing. It is marked for '007'"),
        ("student = ''", True, 1, "The ID is missing."),
        ("student = 007", True, 1, "The ID is missing."),
        ("student = 7", True, 1, "The ID now reads '7'."),
        ("student = '0070'", True, 0, "made for '007', but its ID now reads '0070'"),
        ("student = 'nobody'", False, 0, "'nobody' is not on the class list"),
        ("", False, 0, "The ID is missing. The notebook needs"),
    ],
)
def test_an_edited_id(line, metadata, points, note):
    hand_in(ANN, "in/a.ipynb", "right", line=line, metadata=metadata)
    hand_in(BO, "in/b.ipynb", "wrong")
    marks, notes = marked()
    assert marks["007"][0] == points and marks["0070"][1].startswith(WRONG)
    assert note in notes["a.ipynb"] if note else "a.ipynb" not in notes


def test_a_repeated_id_gets_a_mark_only_where_the_hand_ins_agree():
    for name, issued, answer in zip("abcd", [ANN, ANN, BO, BO], ["right", "wrong", *["right"] * 2]):
        hand_in(issued, f"in/{name}.ipynb", answer)
    marks, notes = marked()
    diagnosis = f"The ID is repeated. a.ipynb earns 1: Correct. b.ipynb earns 0: {WRONG}"
    assert marks["007"][0] is None and marks["007"][1].startswith(diagnosis)
    assert marks["0070"][0] == 1 and csv_rows("week/gradebook.csv")[1][-1] == ""
    assert "Total: not settled yet" in text_of("week/feedback/week-007.html")
    assert "repeated" in notes["a.ipynb, b.ipynb"] and "repeated" in notes["c.ipynb, d.ipynb"]
    assert [row[:3] for row in rows("week/marks.xlsx", "Totals")] == [
        ("007", None, None),
        ("0070", 1, 1),
        ("=1+1", 0, 0),
    ]


@pytest.mark.parametrize(
    ("options", "times", "points", "note"),
    [
        ("--take latest", [1, 3, 2], 0, "The latest was taken: b.ipynb."),
        ("--take latest --partial", [1, 2, 3], 0.5, "The latest was taken: c.ipynb."),
        ("--take best", [1, 3, 2], 1, "The best was taken: a.ipynb."),
        ("--take latest", [3, 3, 2], None, "The files have the same time"),
    ],
)
def test_one_of_several_hand_ins_is_taken(options, times, points, note):
    for name, answer, time in zip("abc", ["right", "wrong", "half"], times):
        hand_in(ANN, f"in/{name}.ipynb", answer)
        os.utime(f"in/{name}.ipynb", (time, time))
    marks, notes = marked(options)
    assert marks["007"][0] == points and note in notes["a.ipynb, b.ipynb, c.ipynb"]


@pytest.mark.parametrize(
    "content", [b"", b"\xff\xfe\x00", b"%PDF", b"[]", b"{}", b'{"cells": [1]}', b"[" * 100_000]
)
def test_a_damaged_file_is_told_of_in_the_row_of_the_student_that_it_names(content):
    Path("in/wu_123_week-0070-1.ipynb").write_bytes(content)
    Path("in/week-007.pdf").write_bytes(content)
    hand_in(ANN, "in/a.ipynb", "right")
    marks, notes = marked()
    assert marks["007"] == (1, "Correct.") and marks["0070"] == (0, notes["week-007.pdf"])
    assert notes["week-007.pdf"].startswith(
        "The file is damaged" if content else "The file is empty"
    )


def test_a_failure_of_otters_and_a_hand_in_for_another_assignment_are_noted():
    hand_in(ANN, "in/a.ipynb", "broken")
    Path("in/b.ipynb").write_text(Path(BO).read_text("utf-8").replace("canal_lock", "x"), "utf-8")
    marks, notes = marked()
    assert marks["007"] == (0, notes["a.ipynb"]) and notes["a.ipynb"] == "Otter gave no marks."
    assert "another assignment" in notes["b.ipynb"]


def test_a_failure_of_otters_is_not_blamed_on_the_students_id(otter):
    otter.side_effect = Unmarkable("Otter gave no marks. There is no process with that PID.")
    hand_in(ANN, "in/a.ipynb", "right")
    marked()
    page = text_of("week/feedback/week-007.html")
    assert "Otter gave no marks." in page and "is not yours" not in page


def test_what_an_earlier_marking_wrote_is_kept():
    hand_in(ANN, "in/a.ipynb", "half")
    marked()
    for name in "marks.xlsx", "gradebook.csv", "feedback/week-007.html":
        Path("week", name).write_text("edited")
    assert marked("--partial")[0]["007"][0] == 0.5
    for name in "marks.xlsx", "earlier-1/gradebook.csv", "earlier-1/feedback/week-007.html":
        assert Path("week", name).read_text() == "edited"
    assert csv_rows("week/gradebook.csv")[1] == ["007", "Ann <i>Lee", "Ann@example.org", "0.5"]


def test_only_what_has_changed_is_run_again(otter):
    def runs(options=""):
        otter.reset_mock()
        marked(options)
        return sorted(call.args[0].cells[-1].source for call in otter.call_args_list)

    hand_in(ANN, "in/a.ipynb", "right")
    hand_in(BO, "in/b.ipynb", "endless")
    assert runs() == ["endless", "right"]
    Path("in/a.ipynb").rename("in/renamed.ipynb")
    assert runs("--partial --take best") == []
    assert runs("--seconds 600") == ["endless"]
    hand_in(BO, "in/b.ipynb", "broken")
    assert runs() == runs() == ["broken"]
    assert runs("--seconds 5") == ["broken", "right"]
    for path in Path("week/runs").iterdir():
        path.write_text("{")
    assert runs("--seconds 5") == ["broken", "right"]


def test_an_interruption_keeps_what_was_marked(otter, capsys):
    hand_in(ANN, "in/a.ipynb", "right")
    hand_in(BO, "in/b.ipynb", "interrupted")
    with pytest.raises(SystemExit, match="130"):
        run("simlab-assign mark week in")
    assert "carries on" in capsys.readouterr().err and not Path("week/marks.xlsx").exists()
    hand_in(BO, "in/b.ipynb", "right")
    assert marked()[0]["007"] == (1, "Correct.") and otter.call_count == 3


@pytest.mark.parametrize(("writes", "runs"), [(0, 0), (5, 1)])
def test_a_full_disk_is_found_first_or_else_spoils_nothing(writes, runs, otter, capsys):
    hand_in(ANN, "in/a.ipynb", "right")
    before = set(Path("week").iterdir())
    full = [None] * writes + [OSError(errno.ENOSPC, "No space left on device")]
    with mock.patch.object(os, "fsync", side_effect=full), pytest.raises(SystemExit, match="1"):
        run("simlab-assign mark week in")
    assert "week: cannot write there: No space left" in capsys.readouterr().err
    assert otter.call_count == runs and set(Path("week").iterdir()) - {Path("week/runs")} == before
    assert marked()[0]["007"][0] == 1 and otter.call_count == 1


def test_a_file_that_cannot_be_replaced_leaves_the_earlier_ones_in_place():
    hand_in(ANN, "in/a.ipynb", "right")
    marked()
    before, replace = set(Path("week").rglob("*.*")), Path.replace

    def unless_open_in_a_spreadsheet(old, new):
        if old == Path("week/gradebook.csv"):
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(old, new)

    with mock.patch.object(Path, "replace", unless_open_in_a_spreadsheet):
        pytest.raises(SystemExit, marked)
    assert set(Path("week").rglob("*.*")) == before


def on_gradescope(notebook, users):
    """The plugin's heading, and the answers by which it would mark."""
    plugin = _plugin.OwnNumbers(notebook, {"users": users}, read_key(Path("week")))
    with mock.patch.object(_plugin, "execute") as execute:
        plugin.before_execution(nbformat.read(notebook, as_version=4))
    return plugin.heading, execute.called and execute.call_args.args[1]["canal_lock"]


@pytest.mark.parametrize(
    ("users", "heading"),
    [
        ([{"email": "ann@Example.org"}], "'007'. The notebook is that of '0070'."),
        ([{"email": "other@example.org", "sid": "007"}], "'007'. The notebook is that of '0070'."),
        ([{"email": "ann@example.org"}, {"email": "bo@example.org"}], "'0070'."),
    ],
)
def test_on_gradescope_the_sender_outranks_the_notebook(users, heading):
    said, asks = on_gradescope(BO, users)
    assert said == f"Marked with the numbers of {heading}"
    right = solution("canal_lock", heading.split("'")[1]).answer
    assert asks["keeper_line"]["right"] == right["keeper_line"]


def test_a_stranger_gets_no_marks_unless_the_list_has_no_address_to_go_by():
    stranger = [{"email": "x@example.org"}]
    said, asks = on_gradescope(BO, stranger)
    assert not asks and "(x@example.org) is not on the class list. For the teacher:" in said
    said, asks = on_gradescope(next(Path("week/students").glob("*+*")), stranger)
    assert asks and said.endswith("was not found on the class list.")
