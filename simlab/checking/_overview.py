"""What progress() shows: each lesson's exercises and problems, and the next thing to do."""

import os
from dataclasses import dataclass
from html import escape
from pathlib import Path
from urllib.parse import quote

from simlab._attempts import Attempts, home
from simlab._contents import Lesson, lessons
from simlab.checking._message import Message
from simlab.checking._problems import SETTERS

_KINDS = "exercise", "problem"
_MARKS = {True: ("✓", "#009E73"), False: ("✗", "#D55E00"), None: ("○", "#888888")}
_KEY = "✓ passed, ✗ not yet, ○ not attempted"
_UNSAVED = (
    "Some of this will be forgotten when the kernel stops. It is saved only in a folder that "
    "holds the course's notebooks, and that can be written to."
)


@dataclass(frozen=True, repr=False)
class Overview(Message):
    html: str = ""

    def _body(self) -> str:
        return self.html


def overview(attempts: Attempts) -> Overview:
    passed = attempts.passed()
    in_course = [name for lesson in lessons() for name in lesson.tasks]
    totals = [f"{_score(_of_kind(kind, in_course), passed)} {kind}s" for kind in _KINDS]
    text = [f"You have passed {' and '.join(totals)}."]
    html = text.copy()
    if found := _next(passed, attempts.latest()):
        lesson, name = found
        begun = bool(passed.keys() & lesson.tasks)
        words = f"the {_kind(name)} {name}, in “{lesson.title}”" if begun else lesson.title
        text.append(f"Next: {words}.")
        html.append(f"<b>Next:</b> {_link(words, lesson, lesson.tasks[name] if begun else '')}.")
    text += [_line(lesson, passed) for lesson in lessons()]
    others = [name for name in passed if passed[name] and name not in in_course]
    notes = [
        _listed("Not yet", [name for name in passed if not passed[name]]),
        _listed("Also passed", others),
        _UNSAVED if attempts.unsaved else "",
    ]
    text += filter(None, notes)
    html += map(escape, filter(None, notes))
    return Overview("Progress", "\n".join(text), html="<br>".join(html) + _table(passed))


def _next(passed: dict[str, bool], latest: str) -> tuple[Lesson, str] | None:
    """The first that is not passed, from the lesson last worked on: earlier ones may be skipped."""
    course = lessons()
    start = next((i for i, lesson in enumerate(course) if latest in lesson.tasks), 0)
    tasks = [(lesson, name) for lesson in course[start:] + course[:start] for name in lesson.tasks]
    return next(((lesson, name) for lesson, name in tasks if not passed.get(name)), None)


def _kind(name: str) -> str:
    return "problem" if name in SETTERS else "exercise"


def _of_kind(kind: str, names: list[str] | dict[str, str]) -> list[str]:
    return [name for name in names if _kind(name) == kind]


def _score(names: list[str], passed: dict[str, bool]) -> str:
    return f"{sum(passed.get(name, False) for name in names)} of {len(names)}"


def _listed(label: str, names: list[str]) -> str:
    return f"{label}: {', '.join(names)}." if names else ""


def _line(lesson: Lesson, passed: dict[str, bool]) -> str:
    groups = {kind: _of_kind(kind, lesson.tasks) for kind in _KINDS}
    scores = [f"{kind}s {_score(names, passed)}" for kind, names in groups.items() if names]
    done = _listed("Passed", [name for name in lesson.tasks if passed.get(name)])
    return f"  {lesson.title}: {', '.join(scores)}. {done}".rstrip()


def _table(passed: dict[str, bool]) -> str:
    """Folded until there is something to see in it."""
    rows = [_row("th", ["Lesson", "Exercises", "Problems"])]
    for lesson in lessons():
        marks = [_marks(_of_kind(kind, lesson.tasks), passed) for kind in _KINDS]
        rows.append(_row("td", [_link(lesson.title, lesson), *marks]))
    return (
        f"<details{' open' if passed else ''}><summary>Each lesson ({_KEY})</summary>"
        f'<table style="margin-left: 0">{"".join(rows)}</table></details>'
    )


def _row(tag: str, cells: list[str]) -> str:
    style = "text-align: left; padding: 2px 8px; max-width: none"
    return "<tr>" + "".join(f'<{tag} style="{style}">{cell}</{tag}>' for cell in cells) + "</tr>"


def _marks(names: list[str], passed: dict[str, bool]) -> str:
    marks = []
    for name in names:
        mark, colour = _MARKS[passed.get(name)]
        marks.append(f'<b title="{name}" style="color: {colour}">{mark}</b>')
    fives = ["".join(marks[i : i + 5]) for i in range(0, len(marks), 5)]  # so that they can wrap
    return " ".join([_score(names, passed), *fives]) if names else ""


def _link(words: str, lesson: Lesson, heading: str = "") -> str:
    """From the working folder, which is the notebook's. Jupyter's anchors have hyphens."""
    folder = home()
    path = Path(os.path.relpath(folder / lesson.file)).as_posix() if folder else lesson.file
    anchor = f"#{quote(heading.replace(' ', '-'))}" if heading else ""
    return f'<a href="{path}{anchor}">{escape(words)}</a>'
