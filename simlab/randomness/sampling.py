"""Drawing from a distribution on a named stream, one value at a time."""

from collections.abc import Callable, Iterator
from itertools import chain
from operator import length_hint
from typing import Any

import numpy as np

from simlab.randomness._accepting import advice, converted
from simlab.randomness.distributions import Distribution
from simlab.randomness.poisson_process import PoissonProcess
from simlab.randomness.streams import Streams


def sampler(
    streams: Streams, name: str, distribution: Distribution | PoissonProcess
) -> Callable[[], Any]:
    """A function that returns the next variate from `distribution` each time it is called."""
    source = converted(distribution)
    if not isinstance(name, str) or not isinstance(source, Distribution | PoissonProcess):
        raise TypeError(
            "a sampler takes a name and a distribution, as in "
            f'sampler("service", Exponential(mean=0.5)), not {name!r} and {source!r}.'
            + advice(source)
        )
    transform = source._begin() if isinstance(source, PoissonProcess) else source.quantile
    return _Draws.of(_Blocks(streams, name, transform)).__next__


class _Blocks:
    """Variates, a block at a time. A generator would be shorter, but could not be copied.

    Blocks are much faster than single draws. But a Lehmer generator may be shared, and a block
    would take numbers that belong to other samplers, so there each block holds one draw.
    """

    def __init__(self, streams: Streams, name: str, transform: Callable[[Any], Any]) -> None:
        self.streams, self.name, self.transform = streams, name, transform
        self.size = 64
        self.block: Iterator[Any] = iter([])

    def __iter__(self) -> "_Blocks":
        return self

    def __next__(self) -> Iterator[Any]:
        if not length_hint(self.block):  # a copy first finishes the block that was under way
            size = 1 if self.streams.lehmer(self.name) else self.size
            draws = self.transform(self.streams.uniforms(self.name, size))
            self.block = iter(np.asarray(draws).tolist())
            self.size = min(2 * self.size, 4096)
        return self.block


class _Draws(chain[Any]):
    """The blocks end to end. Most calls then run no Python code at all."""

    blocks: _Blocks

    @classmethod
    def of(cls, blocks: _Blocks) -> "_Draws":
        draws: Any = cls.from_iterable(blocks)
        draws.blocks = blocks
        return draws

    def __reduce__(self) -> tuple[Any, ...]:
        return _Draws.of, (self.blocks,)
