"""Checks on arguments. Each raises an error that names the argument and what it must be."""

import math
from numbers import Integral, Real
from typing import Any


def finite(name: str, value: Any) -> None:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not math.isfinite(value):
        raise ValueError(f"{name} must be a finite number, not {value}")


def positive(name: str, value: Any) -> None:
    finite(name, value)
    if value <= 0:
        raise ValueError(f"{name} must be greater than 0, not {value}")


def not_negative(name: str, value: Any) -> None:
    finite(name, value)
    if value < 0:
        raise ValueError(f"{name} must be 0 or more, not {value}")


def whole(name: str, value: Any, least: int = 1) -> None:
    finite(name, value)
    if not isinstance(value, Integral) or int(value) < least:
        cure = f". Write {int(value):_}" if value >= least and value % 1 == 0 else ""
        raise ValueError(f"{name} must be a whole number, {least} or more, not {value}{cure}")
