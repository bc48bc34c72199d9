"""The values to be fitted, and what about them would mislead a test."""

import math
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from simlab.analysis.fitting._rounding import Rounding, rounding_of
from simlab.analysis.output import autocorrelation


class Sample:
    """`values` have had `shift` taken off. The real value is larger where `censored` is true."""

    def __init__(
        self, values: np.ndarray, censored: np.ndarray, shift: float = 0, name: str = "Value"
    ) -> None:
        self.values, self.censored, self.shift, self.name = values - shift, censored, shift, name
        self.ordered = np.sort(self.values[~censored])  # those that are known
        self.exceeded = np.sort(self.values[censored])

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def tallies(self) -> list[Any]:
        """The different known values, and how many there are of each; then the censored ones."""
        return [np.unique(values, return_counts=True) for values in (self.ordered, self.exceeded)]

    @cached_property
    def pile(self) -> int:
        """How many equal the greatest value, if they are too many for rounding to explain."""
        *lower, top = self.tallies[0][1][-6:]
        usual = max(lower[-3:], default=math.inf)
        return int(top) if len(lower) >= 5 and top >= usual + 4 * math.sqrt(usual) else 0

    @cached_property
    def rounding(self) -> Rounding:
        return rounding_of(self.ordered[: len(self.ordered) - self.pile])

    @cached_property
    def zeros(self) -> int:
        return int(np.count_nonzero(self.ordered == 0))

    @cached_property
    def resolution(self) -> float:
        """What a value of 0 is less than: the rounding step, or else the least value above it."""
        return self.rounding.step or float(self.values[self.values > 0].min(initial=math.inf))

    @cached_property
    def staircase(self) -> tuple[np.ndarray, np.ndarray]:
        """The sample's distribution function, just before and just after each known value.

        This is Kaplan and Meier's estimate. With no censoring, it rises by 1 / n at each value.
        """
        still_going = len(self.exceeded) - np.searchsorted(self.exceeded, self.ordered)
        at_risk = np.arange(len(self.ordered), 0, -1) + still_going
        after = 1 - np.cumprod(1 - 1 / at_risk)
        return np.append(0, after[:-1]), after

    @cached_property
    def is_sorted(self) -> bool:
        steps = np.diff(self.values)
        return bool((steps >= 0).all() or (steps <= 0).all())

    @cached_property
    def correlation(self) -> float:
        """That of each value's rank with the next one's, or 0 if noise could explain it.

        Ranks, because a few very large values would swamp the correlation of the values.
        """
        found = autocorrelation(pd.Series(self.values).rank(), max_lag=1)[1]
        clear = abs(found) > max(3 / math.sqrt(len(self)), 0.05)
        return float(found) if clear and not self.is_sorted else 0

    def doubts(self, counts: bool) -> list[str]:
        """Why a p-value cannot be trusted. `counts` are meant to repeat."""
        doubts = []
        if self.correlation:
            doubts.append(
                f"The values are correlated: each with the next by {self.correlation:.2f}. Fits "
                "and p-values take them to be independent, and a model that samples them so "
                "will miss the pattern. Plot them in order, and look for a trend or a rush."
            )
        if self.pile:
            top = f"{self.ordered[-1] + self.shift:.15g}"
            doubts.append(
                f"{self.pile:,} of the {len(self):,} values pile up at the greatest, {top}. If the "
                "measurement was cut off there, their real values are larger, and these fits have "
                f"too short a tail. Fit again with censored=(values >= {top})."
            )
        if self.rounding.heaped and not counts:
            doubts.append(
                "The values are rounded too coarsely or too unevenly for the test to allow for: "
                f"there are only {self.rounding.distinct:,} different ones among {len(self):,}. "
                "A p-value may be too small, so judge by the Q–Q plots."
            )
        return doubts
