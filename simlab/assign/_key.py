"""The answer key: all that marking needs, as JSON. It is fixed when the assignment is made."""

from collections.abc import Sequence
from dataclasses import fields
from numbers import Integral
from typing import Any, NotRequired, TypedDict

import numpy as np

from simlab.checking import Choice, Number, Problem

Asks = dict[str, dict[str, Any]]


SECONDS, MEGABYTES = 300, 2000  # the limits on a hand-in, unless others are given


class Student(TypedDict):
    file: str  # the name of the notebook or paper when it was handed out
    emails: list[str]
    answers: dict[str, Asks]  # by problem
    titles: NotRequired[dict[str, str]]  # by problem


class Gradebook(TypedDict):
    headings: list[str]  # of the class list's identifying columns
    rows: dict[str, list[str]]  # by student
    column: str  # the heading of the marks
    out_of: float
    has_points_row: bool


class Key(TypedDict):
    """An autograder of an earlier release may have only `problems` and `students`."""

    problems: list[str]
    students: dict[str, Student]
    title: str
    partial: bool
    seconds: float
    megabytes: float
    names: dict[str, str]  # by student
    gradebook: Gradebook


def addressee(student: str, key: Key) -> str:
    return f"{name} ({student})" if (name := key["names"].get(student)) else student


def contacts(table: Sequence[Sequence[Any]], key: Key) -> list[list[Any]]:
    """Add names and addresses, if the class list had any, to a table that begins with the IDs."""
    emails = {who: entry["emails"][0] for who, entry in key["students"].items() if entry["emails"]}
    columns = {head: known for head, known in [("name", key["names"]), ("email", emails)] if known}
    rows = [[*row, *(known.get(row[0]) for known in columns.values())] for row in table[1:]]
    return [[*table[0], *columns], *rows]


def answer_name(problem: str) -> str:
    """The variable in which a notebook leaves its answer."""
    return f"{problem}_answer"


def pack(posed: Problem) -> Asks:
    return {
        name: {
            "kind": "Number" if isinstance(part, Number) else "Choice",
            **{field.name: getattr(part, field.name) for field in fields(part)},
            "slips": list(part.slips.items()),
        }
        for name, part in posed.asks.items()
    }


def unpack(asks: Asks) -> Problem:
    parts = {}
    for name, packed in asks.items():
        given = {**packed, "slips": dict(packed["slips"])}
        parts[name] = {"Number": Number, "Choice": Choice}[given.pop("kind")](**given)
    return Problem(title="", text="", asks=parts)


def plain(value: Any) -> Any:
    """For json.dumps, which knows neither NumPy's values, nor fractions, nor ranges."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, range | set | frozenset):
        return list(value)
    return int(value) if isinstance(value, Integral) else float(value)
