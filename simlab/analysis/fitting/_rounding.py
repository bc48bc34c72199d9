"""How a sample was rounded, as far as its repeated values show."""

import math
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Rounding:
    distinct: int  # how many different values there are
    step: float = 0  # all values are a whole number of these apart; 0 if there is no such step
    heaped: bool = False  # whether values repeat too often for rounding to `step` to explain


def rounding_of(ordered: np.ndarray) -> Rounding:
    # Values that are equal on paper, such as differences of clock times, may not be quite equal.
    apart = np.diff(ordered) > 1e-6 * np.minimum(abs(ordered[1:]), ordered.std())
    firsts = np.flatnonzero(np.append(True, apart))
    if len(firsts) in (1, len(ordered)):
        return Rounding(len(firsts))
    gaps, counts = np.diff(ordered[firsts]), np.diff(firsts, append=len(ordered))
    step = _step(gaps)
    # Under a smooth density, two values are about as likely to be a step apart as to be equal.
    equal = counts @ (counts - 1)
    neighbours = (counts[:-1] * counts[1:])[gaps < 1.5 * step].sum()
    uneven = equal > 2 * neighbours + 4 * math.sqrt(2 * equal)
    matters = counts.max() > max(2, math.sqrt(len(ordered)) / 4)  # beside the test's own noise
    return Rounding(len(firsts), step, bool(uneven and matters))


def _step(gaps: np.ndarray) -> float:
    """The greatest number that all the differences are multiples of, or 0."""
    least = gaps.min()
    for parts in range(1, 101):
        steps = np.round(gaps * (parts / least))
        if steps.max() > 1e9:
            break
        step = gaps.sum() / steps.sum()
        if abs(gaps / step - steps).max() < 1e-3:
            return float(step)
    return 0
