"""What every distribution has."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from simlab import _checks
from simlab.randomness.streams import Seed, first_uniforms


class Distribution(ABC):
    """A subclass gives `quantile`, and its `mean` and `variance` where formulas need them."""

    if TYPE_CHECKING:
        mean: Any
        variance: Any

    @abstractmethod
    def quantile(self, u: Any) -> Any:
        """The x at which the distribution function reaches u, for a number or an array."""

    def sample(self, n: int, seed: Seed = None, stream: str = "") -> NDArray[Any]:
        """n variates: those that a model with this seed gets from its sampler named `stream`."""
        return self.quantile(first_uniforms(n, seed, stream))

    def __add__(self, shift: float) -> "Distribution":
        """The same distribution, with `shift` added to every value."""
        _checks.finite("what is added to a distribution", shift)
        return _Shifted(self, shift)

    __radd__ = __add__


@dataclass(frozen=True, repr=False)
class _Shifted(Distribution):
    unshifted: Distribution
    shift: float

    def quantile(self, u: Any) -> Any:
        return self.unshifted.quantile(u) + self.shift

    @property
    def mean(self) -> float:
        return self.unshifted.mean + self.shift

    @property
    def variance(self) -> float:
        return self.unshifted.variance

    def __repr__(self) -> str:
        return f"{self.unshifted!r} + {self.shift:.15g}"


def chances(u: Any) -> NDArray[np.float64]:
    u = np.asarray(u, dtype=float)
    valid = (u >= 0) & (u <= 1)
    if np.count_nonzero(valid) < u.size:  # quicker than .all(), on a Lehmer's one u at a time
        raise ValueError(f"u must be from 0 to 1, not {u[~valid][0]}")
    return u
