"""Confidence intervals: an average, and how far from the truth it may be."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from simlab import _checks

ROUNDING = 1e-12  # a difference of less than this fraction of a number is taken for rounding


@dataclass(frozen=True, repr=False)
class Estimate:
    """The mean of `count` independent observations, with Student's t interval around it.

    `sd` is the sample standard deviation of the observations (dividing by count − 1), not of
    their mean. `x in estimate` says whether the interval covers x.
    """

    mean: float
    sd: float
    count: int
    level: float = 0.95

    def __post_init__(self) -> None:
        _checks.finite("mean", self.mean)
        _checks.not_negative("sd", self.sd)
        _checks.whole("count", self.count, least=2)
        check_level(self.level)

    @property
    def standard_error(self) -> float:
        return self.sd / math.sqrt(self.count)

    @property
    def half_width(self) -> float:
        t = scipy.special.stdtrit(self.count - 1, (1 + self.level) / 2)  # a quantile of Student's t
        return float(t) * self.standard_error

    @property
    def low(self) -> float:
        return self.mean - self.half_width

    @property
    def high(self) -> float:
        return self.mean + self.half_width

    def __contains__(self, value: float) -> bool:
        reach = max(self.half_width, ROUNDING * abs(self.mean))
        return bool(self.mean - reach <= value <= self.mean + reach)

    def __format__(self, spec: str) -> str:
        """'mean ± half-width'. With no spec, digits that the interval makes idle are left off."""
        spec = spec or self._digits()
        return f"{self.mean:{spec}} ± {self.half_width:{spec}}"

    def __repr__(self) -> str:
        spec = self._digits()
        ends = f"{self.low:{spec}} to {self.high:{spec}}"
        return f"{self} ({100 * self.level:g}% interval {ends}, n = {self.count:,})"

    def _digits(self) -> str:
        """A format that shows two significant digits of the half-width."""
        if not 1e-30 < (max(abs(self.mean), self.half_width) or 1) < 1e30:
            return "z.4g"  # too many zeros to count
        if self.half_width <= ROUNDING * abs(self.mean):  # no spread, or only rounding error
            return f"z,.{max(0, 3 - math.floor(math.log10(abs(self.mean) or 1)))}f"
        return f"z,.{max(0, 1 - math.floor(math.log10(self.half_width)))}f"


def confidence_interval(values: Iterable[float], level: float = 0.95) -> Estimate:
    """Estimate the mean of independent observations, such as one result from each replication.

    Successive observations within one run are seldom independent: see batch_means.
    """
    sample = observations("values", values)
    if sample.min() == sample.max():  # summing them would only add rounding errors
        return Estimate(float(sample[0]), 0.0, len(sample), level)
    unit = unit_for(sample)
    scaled = sample / unit
    mean, sd = float(scaled.mean()), float(scaled.std(ddof=1))
    return Estimate(unit * mean, unit * sd, len(sample), level)


def unit_for(values: np.ndarray) -> float:
    """A power of two near the largest value, in which squares neither overflow nor vanish.

    Dividing by a power of two changes no digit of a result.
    """
    return math.ldexp(0.5, math.frexp(np.abs(values).max())[1])


def differences(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """first − second, and exactly 0 where the two differ only in their last binary digits."""
    gaps = first - second
    return np.where(np.abs(gaps) <= 4 * np.spacing(np.abs(first)), 0.0, gaps)


def check_level(level: float) -> None:
    _checks.finite("level", level)
    if not 0 < level < 1:
        raise ValueError(f"level must lie between 0 and 1, such as 0.95 for 95%, not {level}")


def observations(name: str, values: Iterable[float]) -> np.ndarray:
    """The values as an array, if they are one series of two or more finite numbers."""
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list of numbers, not one {type(values).__name__}")
    if isinstance(values, pd.DataFrame):
        raise ValueError(f"{name} is a whole table: choose one column of {list(values.columns)}")
    try:
        sample = np.asanyarray(values if hasattr(values, "__array__") else list(values))
        if sample.dtype.kind in "cmM":  # numpy would drop an imaginary part, or a unit of time
            raise TypeError(f"these are {sample.dtype}")
        sample = np.ma.filled(sample.astype(float, copy=False), np.nan)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{name} must hold only numbers ({error})") from None
    except OverflowError:
        raise ValueError(f"{name} holds a number beyond 1e308: use a larger unit") from None
    if sample.ndim != 1:
        raise ValueError(f"{name} must be one series of numbers, but its shape is {sample.shape}")
    if len(sample) < 2:
        raise ValueError(
            f"{name} must hold at least 2 observations to show any spread, not {len(sample)}"
        )
    if len(bad := np.flatnonzero(~np.isfinite(sample))):
        raise ValueError(
            f"{len(bad)} of the {len(sample)} numbers in {name} are NaN or infinite, the first at "
            f"position {bad[0]}. Find out why before leaving any out: they may not be typical"
        )
    return sample
