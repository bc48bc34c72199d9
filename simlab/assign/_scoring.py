"""From a student's answer to a mark and a diagnosis."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from simlab.assign._execution import Outcome
from simlab.assign._key import Asks, answer_name, unpack
from simlab.checking._message import UNTOUCHED
from simlab.checking._problems import diagnoses, verdict


class Part(NamedTuple):
    name: str
    answer: str  # as the student gave it
    diagnosis: str  # empty if it is right


class Mark(NamedTuple):
    points: Fraction | None  # out of 1; None if the teacher has yet to choose a hand-in
    diagnosis: str
    parts: Sequence[Part] = ()
    remarks: Sequence[str] = ()  # what the diagnosis says beyond the parts


def score(problem: str, asks: Asks, outcome: Outcome, partial: bool) -> Mark:
    posed, errors = unpack(asks), outcome["errors"][problem][:2]
    if (packed := outcome["answers"].get(problem)) is None:
        remarks = [f"No answer: {answer_name(problem)} was never set.", *errors]
        return Mark(Fraction(0), " ".join(remarks), (), remarks)
    if "parts" in packed:
        answer = given = {name: _value(value) for name, value in packed["parts"].items()}
    else:
        answer = _value(packed["whole"])
        given = dict.fromkeys(asks, answer) if len(asks) == 1 else {}
    result, faults = verdict(posed, answer), diagnoses(posed, given)
    parts = [Part(name, _shown(given.get(name)), fault) for name, fault in faults.items()]
    if result.passed:
        return Mark(Fraction(1), "Correct.", parts)
    text = "Not attempted." if result is UNTOUCHED else " ".join(result.text.splitlines())
    right = sum(not fault for fault in faults.values()) if partial else 0
    misnamed = [text] if result is not UNTOUCHED and given.keys() != asks.keys() else []
    return Mark(Fraction(right, len(asks)), " ".join([text, *errors]), parts, [*misnamed, *errors])


def rounded(points: Fraction | None) -> float | None:
    """As a table shows it. Totals are added up before they are rounded."""
    if points is None:
        return None
    return int(points) if points.denominator == 1 else round(float(points), 2)


def _value(packed: Any) -> Any:
    """For a value that was neither a number nor a word, a stub with its type's name."""
    if not isinstance(packed, dict):
        return packed
    return type(packed["type"], (), {"__repr__": lambda _: packed["text"]})()


def _shown(value: Any) -> str:
    if value is None:
        return ""
    return f"{value:.7g}" if isinstance(value, float) else repr(value)
