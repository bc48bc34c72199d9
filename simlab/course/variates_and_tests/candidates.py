"""Acceptance and rejection for the length of a visit: many candidates at once."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

import simlab as sl

CANDIDATES = 20_000
PEAK = 2.4576  # of the density, at x = 0.2


def visit_density(x: Any) -> Any:
    return 30 * x * (1 - x) ** 4


@lru_cache(maxsize=4)  # showing one more candidate needs no new ones
def candidates(height: float, seed: int) -> tuple[NDArray[Any], NDArray[Any], NDArray[np.bool_]]:
    """Where each candidate lies in a box of this height, and whether it is kept."""
    u = sl.Uniform(0, 1).sample(2 * CANDIDATES, seed)
    x, y = u[0::2], height * u[1::2]
    return x, y, y < visit_density(x)
