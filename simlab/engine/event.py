"""What the event list holds."""

from collections.abc import Callable
from typing import Any, NamedTuple

# (time, priority, number, handler, args). Tuples compare item by item, so the first three items
# are the engine's whole ordering rule. A class with named fields would slow a run by a third.
Entry = tuple[float, int, int, Callable[..., object], tuple[Any, ...]]


class Event(NamedTuple):
    """An entry with its parts named, for those who watch a run."""

    time: float
    priority: int
    number: int  # the order of scheduling
    handler: Callable[..., object]
    args: tuple[Any, ...]

    @property
    def name(self) -> str:
        return name_of(self.handler)

    @property
    def is_state_event(self) -> bool:
        """Whether a threshold set it off, rather than the clock."""
        return self.number < 0


def is_entry(value: object) -> bool:
    return isinstance(value, tuple) and len(value) == 5 and callable(value[3])


def name_of(handler: object) -> str:
    handler = getattr(handler, "func", handler)  # look inside a functools.partial
    return getattr(handler, "__name__", type(handler).__name__)
