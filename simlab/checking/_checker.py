"""What a learner calls, for exercises and problems alike."""

from typing import Any

from simlab import _checks
from simlab._attempts import Attempts
from simlab.checking import _exercises, _problems
from simlab.checking._draw import student_id
from simlab.checking._exercises import EXERCISES, Exercise
from simlab.checking._message import Message, Page
from simlab.checking._overview import overview
from simlab.checking._problems import SETTERS, Problem, pose

_ATTEMPTS = Attempts()


def check(name: str, answer: Any, student: str | None = None) -> Message:
    """Judge an answer. An error in the answer is reported, not raised, and a loop is stopped."""
    task = _find(name, student)
    if isinstance(task, Problem):
        verdict = _problems.verdict(task, answer)
    else:
        verdict = _exercises.verdict(task, answer)
    if verdict.heading != "Not attempted":
        _ATTEMPTS.add(name, verdict.passed)
    return verdict


def hint(name: str, student: str | None = None) -> Message:
    """A nudge that does not give the answer away."""
    return Message("Hint", _find(name, student).hint)


def solution(name: str, student: str | None = None) -> Message | Page:
    """A right answer, which is also its `.answer`, and why it is right."""
    task = _find(name, student)
    if isinstance(task, Problem):
        return _problems.worked_solution(name, student_id(student))
    return Message("Solution", task.why, _exercises.as_code(task.solution), task.solution)


def progress() -> Message:
    """Each lesson, with the exercises and problems that are passed, and the next thing to do."""
    return overview(_ATTEMPTS)


def _find(name: str, student: Any) -> Exercise | Problem:
    _checks.named("exercise or problem", name, {**EXERCISES, **SETTERS})
    student = student_id(student)
    return EXERCISES[name] if name in EXERCISES else pose(name, student)
