"""Distributions that can give any number in a range."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from simlab import _checks
from simlab.randomness.distributions.base import Distribution, chances


@dataclass(frozen=True)
class Exponential(Distribution):
    """The interarrival time of a Poisson process. `mirror` uses u for 1 − u, as Law does."""

    mean: float
    mirror: bool = False

    def __post_init__(self) -> None:
        _checks.positive("mean", self.mean)
        _checks.flag("mirror", self.mirror)

    def quantile(self, u: Any) -> Any:
        u = chances(u)
        with np.errstate(divide="ignore"):  # the far end is infinite
            return self.mean * abs(np.log(u if self.mirror else 1 - u))

    @property
    def variance(self) -> float:
        return self.mean**2


@dataclass(frozen=True)
class Uniform(Distribution):
    """Anywhere from low to high, with no part favoured."""

    low: float
    high: float

    def __post_init__(self) -> None:
        _checks.finite("low", self.low)
        _checks.finite("high", self.high)
        if self.low > self.high:
            raise ValueError(f"low ({self.low}) must not be above high ({self.high})")

    def quantile(self, u: Any) -> Any:
        return self.low + (self.high - self.low) * chances(u)

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2

    @property
    def variance(self) -> float:
        return (self.high - self.low) ** 2 / 12


@dataclass(frozen=True)
class Triangular(Distribution):
    """For when there are no data, only guesses at the least, the likeliest and the most."""

    low: float
    mode: float
    high: float

    def __post_init__(self) -> None:
        for name in ("low", "mode", "high"):
            _checks.finite(name, getattr(self, name))
        if self.low > self.high:
            raise ValueError(f"low ({self.low}) must not be above high ({self.high})")
        if not self.low <= self.mode <= self.high:
            raise ValueError(
                f"mode ({self.mode}) must lie between low ({self.low}) and high ({self.high})"
            )

    def quantile(self, u: Any) -> Any:
        u, width = chances(u), self.high - self.low
        rising = self.low + np.sqrt(u * width * (self.mode - self.low))
        falling = self.high - np.sqrt((1 - u) * width * (self.high - self.mode))
        return np.where(u * width <= self.mode - self.low, rising, falling)[()]

    @property
    def mean(self) -> float:
        return (self.low + self.mode + self.high) / 3

    @property
    def variance(self) -> float:
        left, right = self.mode - self.low, self.high - self.mode
        return (left**2 + left * right + right**2) / 18


@dataclass(frozen=True)
class _MeanAndSpread(Distribution):
    """A distribution of positive times, given by its mean and standard deviation."""

    mean: float
    sd: float

    def __post_init__(self) -> None:
        _checks.positive("mean", self.mean)
        _checks.positive("sd", self.sd)

    @property
    def variance(self) -> float:
        return self.sd**2


class Gamma(_MeanAndSpread):
    """Times of any spread: nearly constant for a small sd, exponential when sd equals mean."""

    def quantile(self, u: Any) -> Any:
        shape = self.mean**2 / self.variance
        return scipy.special.gammaincinv(shape, chances(u)) * self.mean / shape


class Lognormal(_MeanAndSpread):
    """Times with a hump and a long tail. mean and sd are of the time, not of its logarithm."""

    def quantile(self, u: Any) -> Any:
        sigma = math.sqrt(math.log1p(self.variance / self.mean**2))
        return self.mean * np.exp(sigma * scipy.special.ndtri(chances(u)) - sigma**2 / 2)


@dataclass(frozen=True)
class Weibull(Distribution):
    """Times to failure. A shape above 1 means wearing out, 1 is exponential, and below 1 means
    early failures. Whatever the shape, 63% of the times are less than `scale`."""

    shape: float
    scale: float

    def __post_init__(self) -> None:
        _checks.positive("shape", self.shape)
        _checks.positive("scale", self.scale)

    def quantile(self, u: Any) -> Any:
        with np.errstate(divide="ignore"):  # the far end is infinite
            return self.scale * (-np.log1p(-chances(u))) ** (1 / self.shape)

    @property
    def mean(self) -> float:
        return self.scale * float(scipy.special.gamma(1 + 1 / self.shape))

    @property
    def variance(self) -> float:
        return self.scale**2 * float(scipy.special.gamma(1 + 2 / self.shape)) - self.mean**2


@dataclass(frozen=True)
class Normal(Distribution):
    """The bell curve, for sums of many small parts. It can be negative, which a time cannot."""

    mean: float
    sd: float

    def __post_init__(self) -> None:
        _checks.finite("mean", self.mean)
        _checks.positive("sd", self.sd)

    def quantile(self, u: Any) -> Any:
        return self.mean + self.sd * scipy.special.ndtri(chances(u))

    @property
    def variance(self) -> float:
        return self.sd**2
