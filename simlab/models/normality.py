"""The Kolmogorov–Smirnov test for normality, tried on many samples to see how it behaves."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.analysis._progress import with_progress
from simlab.models._result import Result
from simlab.models._time_sources import accept
from simlab.randomness._accepting import as_distribution
from simlab.randomness.distributions import Distribution
from simlab.randomness.streams import Seed, Streams

_BLOCK = 2**17  # observations held at a time


@dataclass(frozen=True, repr=False, eq=False)
class _NormalityResult(Result):
    distances: pd.DataFrame
    example: pd.DataFrame


@dataclass(frozen=True)
class NormalityTest:
    """A test of whether n observations are normal, which wrongly says no with probability `alpha`.

    The normal's mean and standard deviation are `estimated` from each sample, or else known.
    The test's power is measured on data from `truth`; if that is None, they are normal too.
    """

    n: int = 20
    truth: Distribution | None = None
    alpha: float = 0.05
    estimated: bool = True

    def __post_init__(self) -> None:
        _checks.whole("n", self.n, least=3)
        _checks.finite("alpha", self.alpha)
        if not 0 < self.alpha < 1:
            raise ValueError(f"alpha must lie between 0 and 1, such as 0.05, not {self.alpha}")
        if self.truth is not None:
            accept(self, as_distribution, "truth")
            _checks.positive("the variance of truth", self.truth.variance)

    def run(self, samples: int = 10_000, *, seed: Seed = None) -> _NormalityResult:
        """Find the critical value on so many normal samples, then test as many from `truth`."""
        _checks.whole("samples", samples, least=math.ceil(1 / self.alpha))
        check_size(samples, "samples", 32, "Take fewer")
        check_size(self.n, "observations in a sample", 64, "Take fewer")
        streams = Streams(seed)
        normal = np.concatenate([_distance(z) for z in self._scores(streams, "normal", samples)])
        blocks = self._scores(streams, "truth", samples)
        first = next(blocks)
        truth = np.concatenate([_distance(first), *map(_distance, blocks)])
        critical = np.quantile(normal, 1 - self.alpha)
        example = {
            "score": first[0],
            "sample_share": np.arange(1, self.n + 1) / self.n,
            "normal_share": scipy.special.ndtr(first[0]),
        }
        return _NormalityResult(
            pd.Series({"critical_value": critical, "power": np.mean(truth > critical)}),
            pd.DataFrame({"normal": normal, "truth": truth}),
            pd.DataFrame(example),
        )

    def _scores(self, streams: Streams, source: str, samples: int) -> Iterator[np.ndarray]:
        """Blocks of sorted samples, one to a row, in standard deviations from the mean."""
        rows = max(1, _BLOCK // self.n)
        starts = range(0, samples, rows)
        for start in with_progress(starts, len(starts), f"% of the {source} samples"):
            u = streams.uniforms(source, min(rows, samples - start) * self.n)
            if source == "normal" or self.truth is None:
                z = scipy.special.ndtri(u)
            else:
                z = (self.truth.quantile(u) - self.truth.mean) / math.sqrt(self.truth.variance)
            z = np.sort(z.reshape(-1, self.n))
            if self.estimated:
                sd = z.std(axis=1, ddof=1, keepdims=True)  # 0 if discrete data are all equal
                z = (z - z.mean(axis=1, keepdims=True)) / np.where(sd > 0, sd, 1)
            yield z


def _distance(scores: np.ndarray) -> np.ndarray:
    """For each row, the largest distance between its staircase and the normal's smooth curve."""
    n = scores.shape[1]
    curve, tops = scipy.special.ndtr(scores), np.arange(1, n + 1) / n
    return np.maximum(tops - curve, curve - (tops - 1 / n)).max(axis=1)
