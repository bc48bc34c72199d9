"""Where a model's times come from: a distribution, or a record."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from simlab import _checks
from simlab.randomness._accepting import listed_values
from simlab.randomness.distributions import Distribution


@dataclass(frozen=True, repr=False)
class Trace:
    """A recorded value for each customer, in place of a distribution."""

    values: tuple[Any, ...]

    def __repr__(self) -> str:
        return f"<{len(self.values)} recorded values>"


Source = Distribution | Trace


def as_trace(name: str, given: Any) -> Trace:
    """Check that there is a number, 0 or more, for each customer."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"give a list with the {name} of each customer, not {given!r}")
    values = given.tolist() if hasattr(given, "tolist") else list(given)
    for index, value in enumerate(values):
        if type(value) not in (float, int) or not 0 <= value < np.inf:
            number = float(value) if isinstance(value, Decimal) else value
            _checks.not_negative(f"the {name} of customer {index + 1}", number)
            values[index] = float(number)
    return Trace(tuple(values))


def accept(model: object, check: Callable[..., object], *names: str, **options: str) -> None:
    """Replace these fields of a frozen model by what `check` makes of them."""
    for name in names:
        object.__setattr__(model, name, check(name, getattr(model, name), **options))


def known_values(source: object) -> tuple[Any, ...]:
    """All that a source can give, if that can be listed."""
    return source.values if isinstance(source, Trace) else listed_values(source)
