"""From one seed to a separate stream of random numbers for each source of randomness."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from simlab import _checks
from simlab.randomness.lehmer import Lehmer

Seed = int | Lehmer | Mapping[str, Lehmer] | None


class Streams:
    """Named streams.

    With a whole-number seed, a stream depends on that seed and its own name alone. With a
    Lehmer generator, all names share it, a number at a time; a dictionary gives each name a
    generator. With None, every run differs.
    """

    def __init__(self, seed: Seed = None) -> None:
        if isinstance(seed, Mapping):
            for name, generator in seed.items():
                if not isinstance(name, str) or not isinstance(generator, Lehmer):
                    raise TypeError(
                        "a seed that is a dictionary gives each stream's name a generator, as in "
                        f'{{"arrivals": Lehmer.law_kelton(1)}}, not {name!r}: {generator!r}'
                    )
        elif seed is not None and not isinstance(seed, Lehmer):
            _checks.whole("seed", seed, least=0)
        self._seed = np.random.SeedSequence().entropy if seed is None else seed
        self._generators: dict[str, np.random.Generator] = {}

    def lehmer(self, name: str) -> Lehmer | None:
        """The generator that the caller gave for this stream. Other streams may share it."""
        if not isinstance(self._seed, Mapping):
            return self._seed if isinstance(self._seed, Lehmer) else None
        if name not in self._seed:
            raise ValueError(
                f"the model samples from a stream named {name!r}, and the seed has no generator "
                f"for it, only for {list(self._seed)}"
            )
        return self._seed[name]

    def uniforms(self, name: str, n: int) -> NDArray[np.float64]:
        """The next n numbers of a stream, uniform between 0 and 1."""
        if generator := self.lehmer(name):
            return np.array([generator.random() for _ in range(n)])
        if name not in self._generators:
            key = np.random.SeedSequence(self._seed, spawn_key=tuple(name.encode()))  # type: ignore[arg-type]
            self._generators[name] = np.random.default_rng(key)
        return self._generators[name].random(n)


def first_uniforms(n: int, seed: Seed, stream: str) -> NDArray[np.float64]:
    """The first n numbers that a model with this seed gets from a stream."""
    _checks.whole("n", n, least=0)
    if not isinstance(stream, str):
        raise TypeError(f'stream must be a name, such as "arrivals", not {stream!r}')
    return Streams(seed).uniforms(stream, n)
