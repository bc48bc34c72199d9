"""What a problem asks for: numbers and choices, each with its likely mistakes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from numbers import Real
from typing import Any

import numpy as np

from simlab import _checks
from simlab.checking._numbers import ROUNDING, plain_number

_NEAR = 2  # tolerances, within which a sound model may have had too short a run


@dataclass(frozen=True)
class Number:
    """A number, to `within` a fraction of the right one, or else to `give_or_take` an amount.

    `slips` maps wrong numbers to their causes. `otherwise` is shown for any other wrong number.
    """

    what: str
    right: float
    slips: Mapping[float, str] = field(default_factory=dict)
    otherwise: str = "That is not the right number."
    _: KW_ONLY
    within: float = 0.005
    give_or_take: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "right", _plain(self.right))
        _checks.finite("right", self.right)
        _check_slips(self.slips)
        _checks.not_negative("within", self.within)
        if self.within >= 1:
            raise ValueError(f"within is a fraction, such as 0.05 for 5%, not {self.within}")
        if self.give_or_take is not None:
            _checks.not_negative("give_or_take", self.give_or_take)

    def _precision(self) -> str:
        if self.give_or_take is None:
            return f"within {100 * self.within:g}%" if self.within else "exactly"
        return f"within {self.give_or_take:g}" if self.give_or_take else "exactly"

    def _tolerance(self, target: float) -> float:
        stated = self.within * abs(target) if self.give_or_take is None else self.give_or_take
        return stated + 1e-9 * max(1, abs(target))

    def _diagnosis(self, answer: Any) -> str:
        """What is wrong with the answer, or "" if it is right."""
        if isinstance(x := _plain(answer), bool) or not isinstance(x, Real):
            return f"This should be one number, not {_brief(answer)}."
        x = _as_float(x)
        if math.isnan(x):
            return "That is not a finite number. Look for a mean of nothing, or a division by 0."
        miss, tolerance = abs(x - self.right), self._tolerance(self.right)
        if miss <= tolerance:
            return ""
        mistake = min(self.slips, key=lambda wrong: abs(wrong - x), default=math.inf)
        reach = max(self._tolerance(mistake), ROUNDING * abs(mistake))
        if abs(mistake - x) < miss and abs(mistake - x) <= reach:
            return self.slips[mistake]
        if 0 < self.right < 1 and abs(x / 100 - self.right) <= tolerance:
            return "That is 100 times too large. If it is a percentage, give it as a fraction."
        rounded = [float(f"{self.right:.{digits}g}") for digits in range(1, 7)]
        if x in rounded and miss < abs(self.right) / 10 and self._precision() != "exactly":
            return f"It must be right {self._precision()}. If you rounded it, give more digits."
        return self.otherwise

    def _may_be_noise(self, answer: Any) -> bool:
        """Whether this part allows for sampling error, and a wrong answer has no likelier cause."""
        return (
            (self.within > ROUNDING or bool(self.give_or_take))
            and self._diagnosis(answer) == self.otherwise
            and abs(_plain(answer) - self.right) <= _NEAR * self._tolerance(self.right)
        )


@dataclass(frozen=True)
class Choice:
    """A word or a whole number that names a decision. Those in `also` are as good.

    `slips` maps wrong choices to their causes. `otherwise` is shown for any other.
    """

    what: str
    right: str | int
    slips: Mapping[Any, str] = field(default_factory=dict)
    otherwise: str = "That is not the right choice."
    _: KW_ONLY
    also: Sequence[str | int] = ()

    def __post_init__(self) -> None:
        right = _plain(self.right)
        object.__setattr__(self, "right", _word(right) if isinstance(right, bool) else right)
        _check_slips(self.slips)
        if not isinstance(self.right, str | int):
            raise TypeError(f"right must be a word or a whole number, not {self.right!r}")

    def _precision(self) -> str:
        return "a word, in quotes" if isinstance(self.right, str) else "a whole number"

    def _diagnosis(self, answer: Any) -> str:
        if (chosen := _word(answer)) in map(_word, [self.right, *self.also]):
            return ""
        if chosen is None or (isinstance(self.right, int) and not chosen.lstrip("-").isdigit()):
            return f"This should be {self._precision()}, not {_brief(answer)}."
        causes = {_word(mistake): why for mistake, why in self.slips.items()}
        return causes.get(chosen, self.otherwise)


def _check_slips(slips: Any) -> None:
    if not isinstance(slips, Mapping):
        raise TypeError(f"slips must be a dictionary of wrong answers and causes, not {slips!r}")


def _plain(value: Any) -> Any:
    value = plain_number(value)
    return value.item() if isinstance(value, np.generic) else value


def _as_float(number: Any) -> float:
    return float(number) if abs(number) < 1e300 else math.nan


def _word(value: Any) -> str | None:
    """One spelling for "Yes", "yes " and True, and one for 3, 3.0 and "3"."""
    value = _plain(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Real):
        return f"{_as_float(value) + 0.0:.15g}"
    return " ".join(value.casefold().split()) if isinstance(value, str) else None


def _brief(value: Any) -> str:
    if isinstance(value, str | bool) and len(repr(value)) < 40 or isinstance(value, float):
        return repr(value)
    return f"a value of type {type(value).__name__}"
