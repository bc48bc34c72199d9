"""Distributions whose values can be listed."""

import math
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from simlab import _checks
from simlab.randomness.distributions.base import Distribution, chances


@dataclass(frozen=True)
class Constant(Distribution):
    """Always the same value."""

    value: float

    def __post_init__(self) -> None:
        _checks.finite("value", self.value)

    def quantile(self, u: Any) -> Any:
        return np.full(chances(u).shape, _as_array(self.value))[()]

    @property
    def mean(self) -> float:
        return self.value

    @property
    def variance(self) -> float:
        return 0.0


@dataclass(frozen=True)
class Discrete(Distribution):
    """One of a few values, each with its own probability."""

    values: Sequence[Any]
    probabilities: Sequence[float]

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", _listed("values", self.values))
        object.__setattr__(self, "probabilities", _listed("probabilities", self.probabilities))
        if len(self.values) != len(self.probabilities):
            raise ValueError(
                f"there are {len(self.values)} values but {len(self.probabilities)} probabilities"
            )
        for probability in self.probabilities:
            _checks.not_negative("each of the probabilities", probability)
        if not math.isclose(total := sum(self.probabilities), 1):
            raise ValueError(f"probabilities must add up to 1, not {total:.10g}")

    @cached_property
    def _array(self) -> NDArray[Any]:
        if all(isinstance(value, Real) for value in self.values):
            return _as_array(self.values)
        return np.fromiter(self.values, dtype=object)  # np.array would turn [1, "a"] into text

    def quantile(self, u: Any) -> Any:
        cumulative = np.cumsum(self.probabilities, dtype=float)
        last = np.flatnonzero(self.probabilities)[-1]
        return self._array[np.searchsorted(cumulative[:last], chances(u), side="right")]

    @property
    def mean(self) -> float:
        for value in self.values:
            if not isinstance(value, Real | np.bool_):
                raise TypeError(f"only numbers have a mean, and one of the values is {value!r}")
        return float(np.dot(self.values, self.probabilities))

    @property
    def variance(self) -> float:
        return float(np.dot((self.mean - self._array) ** 2, self.probabilities))


@dataclass(frozen=True, repr=False)
class Empirical(Distribution):
    """One of the observed values, each as likely as any other. Nothing new is ever sampled."""

    values: Sequence[float]

    def __post_init__(self) -> None:
        values = _listed("values", self.values)
        for position, value in enumerate(values, start=1):
            _checks.finite(f"item {position} of values", value)
        object.__setattr__(self, "values", tuple(np.sort(values).tolist()))

    @cached_property
    def _array(self) -> NDArray[Any]:
        return _as_array(self.values)

    def quantile(self, u: Any) -> Any:
        n = len(self.values)
        return self._array[np.minimum(chances(u) * n, n - 1).astype(int)]

    @property
    def mean(self) -> float:
        return float(self._array.mean())

    @property
    def variance(self) -> float:
        return float(self._array.var())

    def __repr__(self) -> str:
        return f"<Empirical: {len(self.values)} values, {self.values[0]:g} to {self.values[-1]:g}>"


@dataclass(frozen=True)
class Poisson(Distribution):
    """The number of events of a Poisson process in an interval: 0, 1, 2, ..."""

    mean: float

    def __post_init__(self) -> None:
        _checks.not_negative("mean", self.mean)
        if self.mean > 1e9:
            raise ValueError(
                f"mean must be at most 1e9, not {self.mean:g}. So large a count is as good as "
                f"Normal(mean={self.mean:g}, sd={math.sqrt(self.mean):g})."
            )

    @cached_property
    def _table(self) -> tuple[int, NDArray[np.float64]]:
        """The least count worth listing, and the distribution function from there until it is 1."""
        reach = 10 * math.sqrt(self.mean) + 20
        least = max(int(self.mean - reach), 0)
        cumulative = scipy.special.pdtr(np.arange(least, self.mean + reach), self.mean)
        return least, cumulative[cumulative < 1]

    def quantile(self, u: Any) -> Any:
        least, cumulative = self._table
        return np.int64(least) + np.searchsorted(cumulative, chances(u), side="right")

    @property
    def variance(self) -> float:
        return self.mean


def _as_array(numbers: Any) -> NDArray[Any]:
    """Integers get 64 bits everywhere. In a browser NumPy would give them 32, and wrap round."""
    array = np.array(numbers)
    return array.astype(np.int64) if array.dtype.kind == "i" else array


def _listed(name: str, items: Any) -> tuple[Any, ...]:
    if not np.iterable(items) or isinstance(items, Mapping | Set) or getattr(items, "ndim", 1) != 1:
        raise TypeError(
            f"{name} must be a list or one column of a table, not {type(items).__name__}"
        )
    if not (listed := tuple(items)):
        raise ValueError(f"{name} must not be empty")
    return listed
