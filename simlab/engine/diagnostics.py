"""Messages for the mistakes that beginners make, kept here so that the event loop stays short."""

import linecache
import re
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import GeneratorType
from typing import Any

from simlab.engine.event import name_of

# The second argument of schedule, when it is written with brackets: `..., self.arrival())`.
_CALLED_HANDLER = re.compile(r"schedule(?:_at)?\((?:[^(),]|\([^()]*\))+,\s*([\w.]+)\(")
_YIELD = re.compile(r"[^#\"']*\byield\b")  # outside a comment or a string


class NeedsInit:
    """Stands in for an attribute until Simulation.__init__ gives the model its own."""

    def __get__(self, model: object, owner: type) -> "NeedsInit":
        if model is None:
            return self
        raise RuntimeError(
            f"{owner.__name__} has no clock or event list yet. "
            "Make super().__init__(seed) the first line of its __init__."
        ) from None


def check_initialised(model: Any) -> None:
    _ = model._streams  # NeedsInit raises if it is still standing in


def check_until(until: Any, now: float) -> None:
    try:
        if until is not None and not until >= now:
            raise ValueError(f"cannot run until {until}: the clock is at {now} and only goes on")
    except TypeError:
        raise TypeError(f"until must be a time, not {until!r}") from None


def bad_event(delay: Any, handler: Any) -> Exception:
    """Work out what was wrong with a call of schedule."""
    if not callable(handler):
        if callable(delay):
            return TypeError(f"the delay comes first: write schedule(delay, self.{name_of(delay)})")
        name = _called_handler(traceback.extract_stack(limit=5)) or "self.arrival"
        return TypeError(f"schedule got {handler!r} as its handler. {_drop_the_brackets(name)}")
    event = name_of(handler)
    if callable(delay):
        return TypeError(
            f"the delay for {event} is a function, not a number. "
            "Call the sampler to get a variate: self.interarrival(), not self.interarrival."
        )
    if not hasattr(delay, "__float__"):
        return TypeError(f"the delay for {event} must be a number, not {delay!r}")
    if delay < 0:
        return ValueError(
            f"the delay for {event} is negative ({delay}), and the clock cannot go back. "
            "A delay is the time from now until the event, so it must be 0 or more."
        )
    return ValueError(
        f"the delay for {event} is NaN (not a number). "
        "Look for a missing value, or the mean of no observations, in what it is computed from."
    )


def bad_time(time: Any, handler: Any, now: float) -> Exception:
    """The same for schedule_at."""
    if callable(time) and not callable(handler):
        return TypeError(f"the time comes first: write schedule_at(time, self.{name_of(time)})")
    if not callable(handler):
        return bad_event(0, handler)
    if not hasattr(time, "__float__"):
        return TypeError(f"the time for {name_of(handler)} must be a number, not {time!r}")
    return ValueError(
        f"cannot schedule {name_of(handler)} at time {time}: the clock is at {now} and only goes on"
    )


def check_result(model: object, result: object) -> None:
    """A handler with a yield in it returns a generator, and none of its lines has run."""
    if not isinstance(result, GeneratorType):
        return
    code, name = result.gi_code, result.__name__
    lines = enumerate(linecache.getlines(code.co_filename), 1)
    pauses = (n for n, text in lines if n >= code.co_firstlineno and _YIELD.match(text))
    line = quote_line(code.co_filename, next(pauses, code.co_firstlineno))
    fix = f"write self.start(self.{name}), or self.schedule(delay, self.start, self.{name})"
    if not hasattr(model, "hold"):
        fix = f"inherit from sl.ProcessSimulation and write self.start(self.{name})"
    raise TypeError(
        f"the handler {name} has a yield ({line}), so none of it ran. An event takes no time: "
        f"remove the yield, and schedule what comes later. To make it a process, {fix}."
    )


def quote_line(filename: str, line: Any) -> str:
    text = linecache.getline(filename, line).strip()
    return f"line {line}, `{text}`" if text else f"line {line}"


def stuck_clock(handler: object, now: float) -> RuntimeError:
    return RuntimeError(
        f"the clock is stuck at {now}: {name_of(handler)} is scheduled again and again with "
        "zero delay. Give an event in that loop a positive delay, or a condition that ends it."
    )


@contextmanager
def explaining_recursion() -> Iterator[None]:
    """A handler that "schedules" itself with brackets calls itself for ever. Say so."""
    try:
        yield
    except RecursionError as error:
        name = _called_handler(traceback.extract_tb(error.__traceback__, limit=-10))
        if name is None:
            raise
        raise TypeError(f"{name} keeps calling itself. {_drop_the_brackets(name)}") from None


def _called_handler(frames: traceback.StackSummary) -> str | None:
    matches = (_CALLED_HANDLER.search(frame.line or "") for frame in reversed(frames))
    return next((match[1] for match in matches if match), None)


def _drop_the_brackets(name: str) -> str:
    return (
        f"Write {name}, not {name}(): brackets run the event now, in place of handing it to "
        f"the engine. Its arguments go after it: schedule(delay, {name}, customer)."
    )
