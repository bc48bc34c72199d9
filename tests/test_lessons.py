"""The form that every notebook keeps. nbval checks what they compute."""

import re

import nbformat
import pytest

from simlab.checking._problems import SETTERS, pose
from simlab.exercises import PROBLEMS
from tests.refresh import chosen

STOP = "## A place to stop"  # it ends a sitting
LAB = re.compile(r"^labs\.(?!diagram)\w+\(", re.MULTILINE)
TIME = re.compile(
    r"\*\*Time:\*\* (one|two|three) sittings?,? of about ([\d, and]+) minutes\. "
    r"Allow about \d+ minutes more for the exercises, and .+ hours for the problems\."
)
# These problems still work, but no lesson sets them.
REPLACED = {
    "crisis_line",
    "greenhouse_aphids",
    "passport_office",
    "pottery_kiln",
    "warehouse_pickers",
}
NOTEBOOKS = chosen([])
LESSONS = [path for path in NOTEBOOKS[1:] if path.name[0].isdigit()]


def sources(path, kind):
    cells = nbformat.read(path, as_version=4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == kind)


def words(prose):
    """Words of text: formulas, tags and the addresses of links do not count."""
    plain = re.sub(r"\]\(.*?\)|\$\$.*?\$\$|</?\w+>", "", prose, flags=re.DOTALL)
    return len(re.findall(r"[^\W\d_][\w'’-]*", plain))


def sittings(path):
    """The words of each sitting, and the least time that it takes, in minutes."""
    found = [[0, 0]]
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.source.startswith("## Exercises"):
            break
        if cell.cell_type == "markdown":
            found[-1][0] += words(cell.source)
            found[-1][1] += words(cell.source) / 100
        else:
            lines = [line for line in cell.source.splitlines() if line.strip()]
            found[-1][1] += len(lines) / 4 + 10 * len(LAB.findall(cell.source))
        if cell.source.startswith(STOP):
            found.append([0, 0])
    return [(count, round(minutes)) for count, minutes in found]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_stored_run_and_clean(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    text = path.read_text("utf-8")
    assert path.stat().st_size < 600_000
    assert "widgets" not in notebook.metadata
    assert "vnd.jupyter.widget" not in text
    for cell in notebook.cells:
        if cell.cell_type == "code":
            assert cell.execution_count and "execution" not in cell.metadata
            for output in cell.outputs:
                assert output.output_type != "error" and output.get("name") != "stderr"
                data = output.get("data", {})
                has_picture = "image/png" in data or "<img " in data.get("text/html", "")
                assert has_picture or not data.get("text/plain", "").startswith("Lab:")
                assert "This setting raised" not in data.get("text/plain", "")


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_states_an_honest_time_for_each_sitting(path):
    head, found = nbformat.read(path, as_version=4).cells[0].source, sittings(path)
    measured = f"(words, least minutes) of each sitting: {found}"
    assert "**You will be able to**" in head and "**You need**" in head
    time = TIME.search(head)
    assert time, measured
    stated = [int(minutes) for minutes in re.findall(r"\d+", time[2])]
    assert ["one", "two", "three"].index(time[1]) + 1 == len(stated) == len(found), measured
    assert sources(path, "markdown").count(STOP) == len(found) - 1
    assert sum(count for count, _ in found) >= 1500, measured
    for minutes, (count, least) in zip(stated, found, strict=True):
        assert count <= 2500 and 30 <= least <= minutes <= 90, measured


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_has_its_parts(path):
    prose, code = sources(path, "markdown"), sources(path, "code")
    assert "labs.diagram(" in code
    assert len(LAB.findall(code)) >= 2
    assert min(prose.count(part) for part in ["**Predict.**", "**Try this.**", "<details>"]) >= 2
    assert len(set(re.findall(r'check\(\s*"(\w+)"', code)) - set(PROBLEMS)) >= 3
    for heading in ["Where it breaks", "The answer", "Summary", "Exercises", "Further reading"]:
        assert f"## {heading}" in prose


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_ends_with_its_problems(path):
    prose, code = sources(path, "markdown"), sources(path, "code")
    shown = re.findall(r'^problem\("(\w+)", student\)', code, re.MULTILINE)
    folder = f"simlab.course.{path.stem[3:]}."
    assert len(shown) >= 4
    own = {name for name in PROBLEMS if SETTERS[name].__module__.startswith(folder)}
    assert set(shown) == own - REPLACED
    assert "<details>" in prose.partition("## Problems")[2].partition("## Further reading")[0]
    for name in shown:
        [form] = re.findall(rf'answer = ({{[^}}]*}})\ncheck\("{name}", answer, student\)', code)
        assert eval(form) == dict.fromkeys(pose(name, None).asks, ...)


def test_the_short_paths_skip_no_lesson_that_they_need():
    def numbers(text):
        return [int(number) for number in re.findall(r"\]\((\d\d)_", text)]

    paths = sources(NOTEBOOKS[0], "markdown").partition("**Short of time?**")[2].partition("##")[0]
    order = numbers(paths)
    assert order[-1] == 25
    for place, number in enumerate(order):
        head = sources(NOTEBOOKS[number], "markdown").partition("**You need**")[2]
        needs = re.split(r"\.\s", head)[0]  # later sentences name what is only borrowed
        assert set(numbers(needs)) <= set(order[:place]), number
