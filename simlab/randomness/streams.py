"""From one seed to a separate stream of random numbers for each source of chance."""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from simlab import _checks
from simlab.randomness.distributions import Distribution
from simlab.randomness.lehmer import Lehmer

Seed = int | Lehmer | None


class Streams:
    """Named streams.

    With a whole-number seed, a stream depends on that seed and its own name alone. With a
    Lehmer generator, all names share it, a number at a time. With None, every run differs.
    """

    def __init__(self, seed: Seed = None) -> None:
        if seed is not None and not isinstance(seed, Lehmer):
            _checks.whole("seed", seed, least=0)
        self._seed = np.random.SeedSequence().entropy if seed is None else seed
        self._generators: dict[str, np.random.Generator] = {}

    def uniforms(self, name: str, n: int) -> NDArray[np.float64]:
        """The next n numbers of a stream, uniform between 0 and 1."""
        if isinstance(self._seed, Lehmer):
            return np.array([self._seed.random() for _ in range(n)])
        if name not in self._generators:
            key = np.random.SeedSequence(self._seed, spawn_key=tuple(name.encode()))
            self._generators[name] = np.random.default_rng(key)
        return self._generators[name].random(n)

    def sampler(self, name: str, distribution: Distribution) -> Callable[[], Any]:
        """A function that returns the next draw from `distribution` each time it is called."""
        if not isinstance(name, str) or not isinstance(distribution, Distribution):
            raise TypeError(
                "a sampler takes a name and a distribution, as in "
                f'sampler("service", Exponential(mean=0.5)), not {name!r} and {distribution!r}'
            )
        return chain.from_iterable(self._blocks(name, distribution)).__next__

    def _blocks(self, name: str, distribution: Distribution) -> Iterator[list[Any]]:
        # Drawing in blocks is much faster, but on a shared generator it would take numbers
        # that belong to other samplers.
        size, most = (1, 1) if isinstance(self._seed, Lehmer) else (64, 4096)
        while True:
            yield np.asarray(distribution.quantile(self.uniforms(name, size))).tolist()
            size = min(2 * size, most)
