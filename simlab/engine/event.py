"""An entry of the event list."""

from collections.abc import Callable
from typing import Any


class Event(list[Any]):
    """[time, priority, order of scheduling, handler, args, cancelled]

    Lists compare item by item, so the first three items are the engine's whole ordering rule.
    """

    __slots__ = ()

    _is_state_event = False  # true of one that a threshold sets off, rather than the clock

    @property
    def time(self) -> float:
        return self[0]

    @property
    def priority(self) -> int:
        return self[1]

    @property
    def handler(self) -> Callable[..., object]:
        return self[3]

    @property
    def args(self) -> tuple[Any, ...]:
        return self[4]

    @property
    def cancelled(self) -> bool:
        return self[5]

    @property
    def name(self) -> str:
        return _name_of(self.handler)

    def __repr__(self) -> str:
        return f"<{self.name} at {float(self.time):g}>"


def _name_of(handler: object) -> str:
    handler = getattr(handler, "func", handler)  # look inside a functools.partial
    return getattr(handler, "__name__", type(handler).__name__)
