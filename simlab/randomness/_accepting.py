"""What is accepted as a distribution, as a distribution of times, and as a number of servers."""

import sys
from functools import cached_property
from numbers import Number
from typing import Any

import numpy as np

from simlab import _checks
from simlab.randomness.distributions import Constant, Discrete, Distribution
from simlab.randomness.distributions.base import chances
from simlab.randomness.poisson_process import PoissonProcess
from simlab.randomness.schedule import Schedule

_RARE = 1e-12  # a tail less probable than this is taken never to be sampled


class FromScipy(Distribution):
    """A frozen SciPy distribution, sampled by the inverse transform on our streams."""

    def __init__(self, frozen: Any) -> None:
        self._frozen = frozen
        self._least = frozen.support()[0]
        if np.ndim(self._least) or np.isnan(self._least):
            raise ValueError(f"{self} needs one valid number for each of its parameters")

    def quantile(self, u: Any) -> Any:
        x = np.maximum(self._frozen.ppf(chances(u)), self._least)  # a count's ppf(0) is too low
        counts = hasattr(self._frozen, "pmf") and (abs(x) < 2**53).all() and not (x % 1).any()
        return x.astype(np.int64) if counts else x

    @cached_property
    def mean(self) -> float:
        return float(self._frozen.mean())

    @cached_property
    def variance(self) -> float:
        return float(self._frozen.var())

    def __repr__(self) -> str:
        named = (f"{name}={value}" for name, value in self._frozen.kwds.items())
        arguments = ", ".join([*map(str, self._frozen.args), *named])
        return f"scipy.stats.{self._frozen.dist.name}({arguments})"


def converted(given: Any) -> Any:
    """One of our distributions in place of a frozen one from SciPy; anything else as it is."""
    stats = sys.modules.get("scipy.stats")  # slow to import, and loaded if `given` is from there
    families = (stats.rv_continuous, stats.rv_discrete) if stats else ()
    if isinstance(given, families):
        raise TypeError(
            f"SciPy's {given.name} must first be called with its parameters, as in "
            "stats.gamma(2, scale=3), or with empty brackets if it has none"
        )
    if hasattr(given, "p_value") and hasattr(given, "best"):
        raise TypeError('a fit holds several distributions: add .best, or a name as in ["gamma"]')
    return FromScipy(given) if isinstance(getattr(given, "dist", None), families) else given


def as_distribution(name: str, given: Any, example: str = "Exponential(mean=1)") -> Distribution:
    if isinstance(given := converted(given), Distribution):
        return given
    raise TypeError(
        f"{name} must be a distribution, such as {example}, not {given!r}.{advice(given)}"
    )


def advice(given: Any) -> str:
    """What was probably meant by something that stands where a distribution should."""
    if isinstance(given, Schedule):
        return " For arrivals at these rates, write PoissonProcess(schedule)."
    if isinstance(given, PoissonProcess):
        return " A PoissonProcess gives only a model's interarrival times."
    return ""


def as_times(name: str, given: Any, kind: str = "times") -> Distribution:
    """A distribution of times, or of some other `kind` of thing that cannot be negative."""
    distribution = as_distribution(name, given)
    for value in _extremes(distribution):
        if not isinstance(value, Number | np.bool_) or value != value:
            raise TypeError(f"{name} must give numbers, but {distribution} can give {value!r}")
    if can_be_negative(distribution):
        raise ValueError(
            f"{name} can give negative {kind}: {distribution}. Use a distribution that cannot, "
            f"such as {_substitute(distribution)}."
        )
    return distribution


def as_gaps(name: str, given: Any) -> Distribution | PoissonProcess:
    """The times between arrivals."""
    if isinstance(given, PoissonProcess):
        return given
    if always_zero(distribution := as_times(name, given)):
        raise ValueError(
            f"{name} is always 0, so the clock would never move: it must give positive times"
        )
    return distribution


def check_servers(name: str, given: Any, least: int = 1) -> None:
    """The number of servers in a model that has no shifts."""
    if isinstance(given, Schedule):
        raise TypeError(
            f"{name} must be one whole number, not a Schedule. For shifts, write a "
            "ProcessSimulation, whose Resource(self, capacity=schedule) follows one."
        )
    _checks.whole(name, given, least)


def can_be_negative(distribution: Distribution) -> bool:
    return min(_extremes(distribution)) < 0


def always_zero(times: Distribution) -> bool:
    return max(_extremes(times)) == 0


def listed_values(given: object) -> tuple[Any, ...]:
    """All that a Discrete or a Constant can give. For anything else, nothing."""
    if isinstance(given, Discrete):
        return tuple(v for v, chance in zip(given.values, given.probabilities) if chance)
    return (given.value,) if isinstance(given, Constant) else ()


def _extremes(distribution: Distribution) -> tuple[Any, ...]:
    """Some values, among which are the least and the greatest."""
    ends = np.array([_RARE, 1 - _RARE])
    return listed_values(distribution) or tuple(np.ravel(distribution.quantile(ends)))


def _substitute(distribution: Distribution) -> str:
    mean, variance = getattr(distribution, "mean", 0), getattr(distribution, "variance", 0)
    if not (mean > 0 and 0 < variance < np.inf):
        return "a Gamma or a Lognormal"
    return f"Gamma(mean={mean:.4g}, sd={variance**0.5:.4g}), which has the same mean and spread"
