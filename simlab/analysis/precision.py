"""Replicating until an interval is as narrow as wanted, without stopping on a lucky streak."""

import math
import warnings
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab._text import figure
from simlab.analysis._rounds import Rounds, check_cap, one_number
from simlab.analysis.intervals import (
    ROUNDING,
    Estimate,
    check_level,
    confidence_interval,
    unit_for,
)
from simlab.analysis.replication import seeded

_FIRST_LOOK = 50  # replications; each later look comes after a tenth more
_ALL_ALIKE = 1000  # replications that must agree before a job is taken to have no spread
_FOR_SKEWNESS = 50  # replications for each unit of skewness²: twice what Cochran's rule asks


def replicate_until(
    job: Callable[..., Any],
    half_width: float,
    seed: int | None = None,
    n_jobs: int = 1,
    *,
    level: float = 0.95,
    max_replications: int = 100_000,
) -> "_Precise":
    """Estimate the mean of `job(seed)`, adding replications until the interval is narrow enough.

    A sample that has missed the rare large values looks precise too soon. So this goes on until
    there are also enough replications for their skewness: about 50 sightings of a rare event.
    If `max_replications` comes first there is a warning, and the result's `reached` is False.
    """
    runner = seeded(job, one_number)
    _checks.positive("half_width", half_width)
    check_level(level)
    check_cap(max_replications, least=_FIRST_LOOK)
    with closing(Rounds([runner], max_replications, seed, n_jobs)) as rounds:
        values = rounds.take(_FIRST_LOOK, [0])[:, 0]
        while True:
            count, needed = len(values), _needed(values, half_width, level)
            if needed <= count or count == max_replications:
                break
            more = min(math.ceil(count / 10), max_replications - count)
            to_come = max(int(min(needed, max_replications)) - count - more, 0)
            values = np.append(values, rounds.take(more, [0], to_come))

    runs = rounds.table(pd.Index(["value"]))["value"]
    plain = confidence_interval(values, level)
    result = _Precise(plain.mean, plain.sd, count, level, runs, needed <= count, half_width)
    if not result.reached or _no_spread(result):
        warnings.warn(repr(result), RuntimeWarning, stacklevel=2)
    return result


def _needed(values: np.ndarray, wanted: float, level: float) -> float:
    """How many replications these call for. If that is no more than there are, they will do."""
    estimate = confidence_interval(values, level)
    if _no_spread(estimate):
        return max(_ALL_ALIKE, _unseen(1, level) / wanted if estimate.mean in (0, 1) else 0)
    unit = unit_for(values)
    deviations = values / unit - estimate.mean / unit
    skewness = np.mean(deviations**3) / np.mean(deviations**2) ** 1.5
    ratio = estimate.half_width / wanted
    return max(len(values) * ratio * ratio, _FOR_SKEWNESS * float(skewness) ** 2)


def _no_spread(estimate: Estimate) -> bool:
    return estimate.sd <= ROUNDING * abs(estimate.mean)


def _unseen(count: int, level: float) -> float:
    """A bound on the probability of an event that `count` runs never showed: 3 / count at 95%."""
    return -math.log(1 - level) / count


@dataclass(frozen=True, repr=False)
class _Precise(Estimate):
    runs: pd.Series = field(default_factory=pd.Series, compare=False)
    reached: bool = False
    _wanted: float = 0

    @property
    def half_width(self) -> float:
        if _no_spread(self) and self.mean in (0, 1):  # a proportion, whose other outcome never came
            return _unseen(self.count, self.level)
        return super().half_width

    def __repr__(self) -> str:
        """The conclusion, in words for a report."""
        found = f"{self} ({100 * self.level:g}% interval, from {self.count:,} replications)"
        if _no_spread(self):
            odds = math.floor(1 / _unseen(self.count, self.level))
            text = (
                f"All {self.count:,} replications gave {figure(self.mean)}. Either the job always "
                f"does, or with {100 * self.level:g}% confidence other results come less than once "
                f"in {odds:,} runs. These runs cannot say how large such results would be."
            )
        elif self.reached:
            text = f"The mean is {found}."
        elif self.half_width > self._wanted:
            text = f"So far the mean is {found}, and ± {figure(self._wanted)} was asked for."
        else:
            text = (
                f"So far the mean is {found}, but that rests on a few unusual runs, so the "
                "interval cannot yet be trusted."
            )
        if self.reached:
            return text
        return (
            f"The precision was not reached before the cap on runs. {text} The runs are kept in "
            ".runs, and max_replications sets the cap."
        )
