"""Judging an answer that is a number."""

import math
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from simlab.analysis.intervals import Estimate
from simlab.checking._wrong import Wrong

ROUNDING = 0.005  # a mistake is known by this fraction at least, however exact the answer must be


def expect_number(
    answer: Any, right: float, slips: Mapping[float, str], otherwise: str, within: float = 0.005
) -> None:
    """Accept a number `within` that fraction of the right one. `slips` maps wrong ones to causes.

    A number that is as near to a mistake as to the right one is rejected, whatever `within` is.
    `otherwise` is shown for any other wrong number, so it should give a method and no cause.
    """
    number = plain_number(answer)
    if isinstance(number, bool) or not isinstance(number, Real):
        raise Wrong(f"The answer should be a number, not {answer!r}.")
    x = float(number)
    wrong = [mistake for mistake in slips if not _near(mistake, right, 0)]
    nearest = min([*wrong, right], key=lambda known: abs(known - x))
    if nearest == right and _near(x, right, within):
        return
    rounded = [float(f"{nearest:.{digits}g}") for digits in (2, 3)]
    if nearest != right and (_near(x, nearest, max(within, ROUNDING)) or x in rounded):
        raise Wrong(slips[nearest])
    raise Wrong(otherwise)


def plain_number(value: Any) -> Any:
    """A number in whatever form it comes. An estimate is as good an answer as its mean."""
    if isinstance(value, Estimate):
        return value.mean
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return value.item()
    return float(value) if isinstance(value, Decimal) else value


def _near(a: float, b: float, within: float) -> bool:
    return abs(a - b) <= max(within, 1e-9) * abs(b) < math.inf or math.isclose(a, b, abs_tol=1e-9)
