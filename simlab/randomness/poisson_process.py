"""Poisson arrivals, at a rate that may change through the day."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from simlab import _checks
from simlab.randomness.distributions import Exponential
from simlab.randomness.schedule import Schedule
from simlab.randomness.streams import Seed, first_uniforms

Array = NDArray[np.float64]


@dataclass(frozen=True)
class PoissonProcess:
    """The interarrival times, one after another from time 0, with one u for each.

    `rate` is the mean number of arrivals in a unit of time: a number, or a Schedule. Once no more
    can come, the interarrival time is infinite.
    """

    rate: float | Schedule

    def __post_init__(self) -> None:
        if callable(self.rate) or hasattr(self.rate, "items"):
            if not isinstance(self.rate, Schedule):
                raise TypeError(
                    "a rate that changes must be a Schedule, as in "
                    f"PoissonProcess(Schedule({{0: 0.1, 120: 0.3}})), not {self.rate!r}"
                )
            _checks.finite("each rate in the Schedule", max(self.rate.values))
        else:
            _checks.not_negative("rate", self.rate)

    def sample(self, n: int, seed: Seed = None, stream: str = "") -> Array:
        """The first n interarrival times. Their running sum, `.cumsum()`, gives arrival times."""
        return self._begin()(first_uniforms(n, seed, stream))

    def _begin(self) -> Callable[[Array], Array]:
        """A function from the next few u to the next interarrival times, for a run from time 0."""
        if isinstance(self.rate, Schedule):
            return _Inversion(self.rate)
        mean_gap = 1 / float(self.rate) if self.rate else math.inf
        return Exponential(mean_gap).quantile if mean_gap < math.inf else _never


def _never(u: Array) -> Array:
    return np.full(len(u), math.inf)


class _Inversion:
    """The area under the rate is the number of arrivals expected so far. Measured in that area,
    the gaps are exponential with mean 1. So add up such gaps, and find when the area gets there.

    Each time is found from the whole area, so rounding errors do not pass from step to step.
    """

    def __init__(self, rate: Schedule) -> None:
        self.period = rate.period
        ends = [*rate.starts[1:], rate.period or math.inf]
        steps = np.array([rate.starts, ends, rate.values], dtype=float)
        self.starts, self.ends, self.rates = steps[:, steps[2] > 0]  # the rest add no area
        self.areas = np.append(0, np.cumsum(self.rates * (self.ends - self.starts)))
        self.area = self.time = 0.0  # at the latest arrival

    def __call__(self, u: Array) -> Array:
        if not self.areas[-1]:
            return _never(u)
        with np.errstate(all="ignore"):  # after the last arrival, the times are infinite
            areas = np.append(self.area, -np.log(1 - u)).cumsum()
            times = np.maximum.accumulate(np.append(self.time, self._times(areas[1:])))
            self.area, self.time = areas[-1], times[-1]
            return np.where(times[1:] < math.inf, np.diff(times), math.inf)

    def _times(self, areas: Array) -> Array:
        """When the area under the rate reaches each of these."""
        whole, period = self.areas[-1], self.period or 0
        turns, rest = np.divmod(areas, whole) if period else (np.zeros_like(areas), areas)
        step = np.searchsorted(self.areas[:-1], rest, side="right") - 1
        start, end = turns * period + self.starts[step], turns * period + self.ends[step]
        if period:
            end = np.minimum(end, (turns + 1) * period)
        time = start + (rest - self.areas[step]) / self.rates[step]
        # Rounding must not carry an arrival over the end of its step: the next may have rate 0.
        return np.where(rest < whole, np.minimum(time, np.nextafter(end, 0)), math.inf)
