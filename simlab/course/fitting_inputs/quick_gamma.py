"""Gamma times for a lab that needs 300,000 at each move of a slider.

The exact quantile has no formula, and is slow to search for. But its logarithm is nearly a
straight line against the normal's quantile z, so a table of it is right to about seven digits.
"""

import numpy as np
import scipy

import simlab as sl

_STEPS = 8000


def gamma_at(gamma: sl.Gamma, z: np.ndarray) -> np.ndarray:
    """The gamma's quantiles, at the probabilities at which the standard normal's are z."""
    grid, step = np.linspace(z.min(), z.max() + 0.01, _STEPS + 1, retstep=True)
    table = np.log(gamma.quantile(scipy.special.ndtr(grid)))
    place = (z - grid[0]) / step
    below = place.astype(int)
    return np.exp(table[below] + (place - below) * np.diff(table)[below])
