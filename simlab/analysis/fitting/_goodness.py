"""The Kolmogorov–Smirnov test of a fitted family, by a parametric bootstrap.

A fitted curve lies closer to its data than the true curve does, so the usual table flatters it.
The bootstrap does to simulated samples from the family all that was done to the real one: it rounds
them, fits them and measures their distances. The p-value is the fraction that are as far off.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from simlab.analysis._progress import with_progress
from simlab.analysis.fitting._families import Family, Parameters
from simlab.randomness.streams import Seed, first_uniforms

LEVEL = 0.05
_RESAMPLES = 999
_BLOCK = 20_000  # values drawn at a time
_ENOUGH = 2_000  # from this size on, a sample's distance times √n has a settled distribution


def distance(
    family: Family, parameters: Parameters, ordered: np.ndarray, step: float, staircase: Any = None
) -> np.ndarray:
    """The greatest distance between each sample's empirical cdf and the fitted cdf.

    A value that was rounded to `step` stands for all that lie within half a step of it.
    """
    n, cdf = ordered.shape[-1], family.scipy.cdf
    step = 1 if family.allows == "whole" else step
    above = cdf(ordered + step / 2, *parameters)
    below = cdf(ordered - step / 2, *parameters) if step else above
    before, after = staircase or (np.arange(n) / n, np.arange(1, n + 1) / n)
    return np.maximum(after - above, below - before).max(axis=-1)


class Bootstrap:
    def __init__(self, family: Family, ordered: np.ndarray, step: float) -> None:
        self.family, self.ordered = family, ordered
        self.step = 0 if family.allows == "whole" else step  # counts need no rounding
        if family.allows == "positive" and not step:  # a stray 0 among values that are not rounded
            ordered = self.ordered = np.maximum(ordered, ordered[ordered > 0][0] / 2)
        self.parameters = family.parameters(self._above_zero(ordered))
        self.distance = float(distance(family, self.parameters, ordered, self.step))
        # A log with no zeros has any time that would round to 0 written as the least that doesn't.
        self.least = -math.inf
        if self.step and family.allows != "any" and ordered[0] > 0:
            self.least = ordered[0] - step * max(math.ceil(ordered[0] / step - 1.001), 0)

    def p_value(self, seed: Seed) -> float:
        as_far = sum(with_progress(self._as_far(len(self.ordered), seed), _RESAMPLES))
        return (1 + as_far) / (1 + _RESAMPLES)

    def rejects(self) -> bool:
        """Whether p_value(seed=0) is at most LEVEL, with no more work than that question needs."""
        n = len(self.ordered)
        if not self.step and 2 * math.exp(-2 * n * self.distance**2) < LEVEL / 10:
            return True  # even the flattering table says so
        as_far = 0
        for outcome in self._as_far(min(n, _ENOUGH), seed=0):
            as_far += outcome
            if 1 + as_far > LEVEL * (1 + _RESAMPLES):
                return False
        return True

    def _as_far(self, size: int, seed: Seed) -> Iterator[bool]:
        """For each simulated sample, whether it is as far from its fit as the real one."""
        generator = np.random.default_rng(int(first_uniforms(1, seed, "bootstrap")[0] * 2**53))
        truth = self._before_rounding()
        bar = self.distance * math.sqrt(len(self.ordered) / size) - 1e-12
        rows = max(_BLOCK // size, 1)
        for done in range(0, _RESAMPLES, rows):
            shape = min(rows, _RESAMPLES - done), size
            with np.errstate(all="ignore"):
                drawn = self.family.scipy.rvs(*truth, size=shape, random_state=generator)
                samples = np.sort(self._rounded(drawn))
                fits = self.family.estimate(self._above_zero(samples))
                distances = distance(self.family, fits, samples, self.step)
            yield from (~(distances < bar)).tolist()  # one that has no fit counts as far

    def _above_zero(self, values: np.ndarray) -> np.ndarray:
        """For a quick fit, 0 stands for the middle of the values that round to it."""
        if self.family.allows != "positive" or self.ordered[0] > 0:
            return values
        return np.maximum(values, self.step / 4)

    def _rounded(self, values: np.ndarray) -> np.ndarray:
        if not self.step:
            return values
        origin = self.ordered[0]
        return np.maximum(origin + self.step * np.round((values - origin) / self.step), self.least)

    def _before_rounding(self) -> Parameters:
        """The parameters from which to sample. Rounding shifts a fit, and must not do so twice.

        Spread the equal values over their step as the fit would have them, fit again, and repeat.
        """
        parameters, law = self.parameters, self.family.scipy
        if not self.step:
            return parameters
        values = self._rounded(self.ordered)
        first, after = (np.searchsorted(values, values, side) for side in ("left", "right"))
        shares = (np.arange(len(values)) - first + 0.5) / (after - first)
        low, high = values - self.step / 2, values + self.step / 2
        low[low < self.least] = 0
        with np.errstate(all="ignore"):
            for _ in range(30):
                below, above = law.cdf(low, *parameters), law.cdf(high, *parameters)
                spread = np.clip(law.ppf(below + shares * (above - below), *parameters), low, high)
                better = self.family.parameters(spread)
                if not np.isfinite(better).all() or np.allclose(better, parameters, 1e-4, 0):
                    break
                parameters = better
        return parameters
