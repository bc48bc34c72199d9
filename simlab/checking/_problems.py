"""Problems: longer than exercises, and with each student's own numbers."""

import inspect
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import pandas as pd

from simlab import _checks
from simlab._source import standalone
from simlab._text import figure
from simlab.checking._draw import Draw, Unsuitable, student_id
from simlab.checking._exercises import EXERCISES
from simlab.checking._message import UNTOUCHED, Message, Page
from simlab.checking._parts import Choice, Number

_MAX_ATTEMPTS = 10_000
NOT_JUDGED = "Not judged. A choice is judged only when the problem's numbers are all right."


@dataclass(frozen=True, kw_only=True)
class Problem:
    """One student's problem. `text` and `worked` are Markdown, and `hint` is plain text.

    `asks` names what is to be handed in. `program` is a functools.partial of a function that
    finds it, with this student's numbers; the worked solution shows its source.
    """

    title: str
    text: str
    asks: Mapping[str, Number | Choice]
    hint: str = "This problem has no hint."
    worked: str = ""
    program: partial[Any] | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.asks, Mapping) or not self.asks:
            raise TypeError('asks must be a dictionary, such as {"delay": Number(...)}')
        for key, part in self.asks.items():
            if not (isinstance(key, str) and key.isidentifier()):
                raise ValueError(f"a name in asks must be letters, digits and _, not {key!r}")
            if not isinstance(part, Number | Choice):
                raise TypeError(f"asks[{key!r}] must be a Number or a Choice, not {part!r}")
        if not (self.program is None or isinstance(self.program, partial)):
            raise TypeError("program must be a functools.partial of a function and its numbers")


Setter = Callable[[Draw], Problem]

SETTERS: dict[str, Setter] = {}
PROBLEMS: list[str] = []


def define_problem(setter: Setter) -> Setter:
    """Register a function that takes a Draw and returns a Problem, under the function's name."""
    name = setter.__name__
    # Running a cell or a file again replaces its own problem, but never somebody else's.
    if name in EXERCISES or SETTERS.get(name, setter).__module__ != setter.__module__:
        raise ValueError(f"there is already an exercise or a problem named {name}. Rename yours")
    SETTERS[name] = setter
    PROBLEMS[:] = SETTERS
    pose.cache_clear()
    return setter


@lru_cache(maxsize=256)
def pose(name: str, student: str | None) -> Problem:
    """The problem with the first of this student's numbers that meet its requirements."""
    setter, draw = _checks.named("problem", name, SETTERS), Draw(name, student)
    for _ in range(_MAX_ATTEMPTS):
        try:
            posed = setter(draw)
        except Unsuitable:
            continue
        if not isinstance(posed, Problem):
            raise TypeError(f"{name} must return a Problem, not {posed!r}")
        return posed
    raise ValueError(f"{name}: none of {_MAX_ATTEMPTS:,} sets of numbers passed draw.require")


def problem(name: str, student: str | None = None) -> Page:
    """Show a problem. With `student`, any text such as an ID, its numbers are that student's."""
    _checks.named("problem", name, SETTERS)
    posed = pose(name, student := student_id(student))
    rows = [f"| `{key}` | {part.what} | {part._precision()} |" for key, part in posed.asks.items()]
    table = "\n".join(["| Hand in | Meaning | How precise |", "|:--|:--|:--|", *rows])
    return Page(posed.title, f"{dedent(posed.text)}\n\n{table}", student=student)


def worked_solution(name: str, student: str | None) -> Page:
    posed = pose(name, student)
    answer = {key: part.right for key, part in posed.asks.items()}
    results = ", ".join(f"`{key}` = {right_answer(part)}" for key, part in posed.asks.items())
    text = f"{dedent(posed.worked)}\n\nThe answer: {results}.".strip()
    code = _as_code(posed.program) if posed.program else ""
    return Page(f"Solution: {posed.title}", text, code, answer, student)


def verdict(posed: Problem, answer: Any) -> Message:
    """Judge each part of the answer, and say what is wrong with each."""
    if answer is ... or answer is None:
        return UNTOUCHED
    if isinstance(answer, pd.Series):
        answer = answer.to_dict()
    if not isinstance(answer, Mapping) and len(posed.asks) == 1:
        answer = dict.fromkeys(posed.asks, answer)
    if not isinstance(answer, Mapping) or not answer.keys() >= posed.asks.keys():
        return Message("Not yet", f"Give a dictionary with these names: {template(posed)}")
    blank = [key for key in posed.asks if answer[key] is ... or answer[key] is None]
    if len(blank) == len(posed.asks):
        return UNTOUCHED
    faults = diagnoses(posed, answer)
    if not any(faults.values()):
        return Message("Correct", "Every part is right.")
    lines = [f"{key}: {fault or 'Right.'}" for key, fault in faults.items()]
    score = f"Parts right: {sum(not fault for fault in faults.values())} of {len(faults)}."
    wrong = {k: answer[k] for k in faults if k not in blank and faults[k] not in ("", NOT_JUDGED)}
    if wrong and _may_be_noise(posed, wrong):
        lines.append("The error is small. If your run was shorter than asked, make it longer.")
    elif len(wrong) > 1:
        score += " One mistake can spoil several, so begin with the first."
    return Message("Not yet", "\n".join([score, *lines]))


def diagnoses(posed: Problem, answer: Mapping[str, Any]) -> dict[str, str]:
    """What is wrong with each part of the answer, or "" for one that is right.

    A choice waits for the numbers. Otherwise trying each option would reveal it.
    """
    given = {key: value for key, value in answer.items() if value is not ... and value is not None}
    found = {
        key: part._diagnosis(given[key]) if key in given else "Not attempted."
        for key, part in posed.asks.items()
    }
    choices = {key for key, part in posed.asks.items() if isinstance(part, Choice)}
    if any(fault for key, fault in found.items() if key not in choices):
        found |= dict.fromkeys(choices & given.keys(), NOT_JUDGED)
    return found


def is_simulated(posed: Problem) -> bool:
    return posed.program is not None and "seed" in inspect.signature(posed.program).parameters


def _may_be_noise(posed: Problem, wrong: Mapping[str, Any]) -> bool:
    """Whether too short a run could explain every wrong part. One large error rules that out."""
    return is_simulated(posed) and all(
        isinstance(part := posed.asks[key], Number) and part._may_be_noise(value)
        for key, value in wrong.items()
    )


def template(posed: Problem) -> str:
    """An answer with nothing filled in, as code."""
    return "{" + ", ".join(f'"{key}": ...' for key in posed.asks) + "}"


def right_answer(part: Number | Choice) -> str:
    """Four digits, or as many more as it takes to pass."""
    if isinstance(part, Choice):
        return str(part.right)
    forms = [figure(part.right).replace(",", ""), *(f"{part.right:.{n}g}" for n in range(5, 18))]
    return next(form for form in forms if not part._diagnosis(float(form)))


def _as_code(program: partial[Any]) -> str:
    given = [*map(repr, program.args), *(f"{k}={v!r}" for k, v in program.keywords.items())]
    between = ", ".join(given)
    if len(between) > 70:
        between = "".join(f"\n    {argument}," for argument in given) + "\n"
    return f"{standalone(program.func, annotated=False)}\n\n{program.func.__name__}({between})"


def dedent(text: str) -> str:
    """Take off the margin that the text has in its file. A table set into it has none."""
    second = re.search(r"\n( *)\S", text)  # the first line may follow the opening quotes
    margin = second[1] if second else ""
    return "\n".join(line.removeprefix(margin) for line in text.splitlines()).strip()
