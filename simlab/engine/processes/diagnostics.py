"""Errors and warnings for mistakes in a process model. Nothing here changes what a model does."""

import inspect
import math
import traceback
import warnings
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from numbers import Real
from types import GeneratorType
from typing import Any

from simlab import _checks
from simlab.engine.diagnostics import bad_event, check_initialised, quote_line
from simlab.engine.event import name_of
from simlab.engine.processes import source_diagnostics
from simlab.randomness.schedule import Schedule

_EXAMPLES = {
    "hold": "yield self.hold(delay)",
    "seize": "yield self.server.seize()",
    "wait": "yield self.signal.wait()",
    "get": "yield self.stock.get(...)",
    "put": "yield self.stock.put(...)",
    "join": "yield process.join()",
}

# Starting


def check_model(model: Any) -> None:
    """Read its plain methods. A process function is read when it is first started."""
    for cls in type(model).__mro__:
        if source_diagnostics.is_users(cls):
            for method in vars(cls).values():
                if inspect.isfunction(method) and not inspect.isgeneratorfunction(method):
                    source_diagnostics.warn_of_unused_generators(model, method)


def make_generator(model: Any, function: Any, args: tuple, kwargs: dict[str, Any]) -> Any:
    """Call a process function, and say what is wrong if that gives no generator."""
    checked = model._checked
    try:
        generator = function(*args, **kwargs)
    except TypeError:
        _check_startable(model, function)
        raise
    if type(generator) is not GeneratorType:
        _check_startable(model, function)
        source_diagnostics.warn_of_unused_generators(model, function, args)
        raise TypeError(
            f"{name_of(function)} has no yield, so it is not a process. Write {_EXAMPLES['hold']} "
            "where time should pass, and yield from before a helper that has a yield in it."
        )
    if generator.__qualname__ not in checked:
        checked.add(generator.__qualname__)
        source_diagnostics.warn_of_unused_generators(model, function, args)
    return generator


def _check_startable(model: Any, function: object) -> None:
    for name, value in vars(model).items():
        if value is function and inspect.isfunction(getattr(type(model), name, None)):
            raise TypeError(
                f"self.{name} = ... has hidden the method {name}. Give one of them another name."
            ) from None
    if inspect.isgenerator(function):
        name = name_of(function)
        raise TypeError(
            f"write start(self.{name}), with no brackets after {name}. "
            f"Its arguments go after it: start(self.{name}, number)."
        ) from None
    if not callable(function):
        raise TypeError(f"start takes a method that has a yield in it, not {function!r}") from None


# Arguments


def check_waitable(waitable: object, model: object, name: object) -> None:
    kind = type(waitable).__name__
    if not hasattr(type(model), "hold"):
        raise TypeError(
            f"a {kind} needs a model that inherits from ProcessSimulation: write "
            f"{kind}(self, ...) inside one. It was given {type(model).__name__}."
        )
    check_initialised(model)
    if name is not None and not isinstance(name, str):
        raise TypeError(f'the name of a {kind} must be text, such as "desk", not {name!r}')


def check_capacity(capacity: Any) -> None:
    varies = isinstance(capacity, Schedule)
    if not varies and (isinstance(capacity, bool) or not isinstance(capacity, Real)):
        raise TypeError(
            "capacity must be a number of servers or a Schedule, such as "
            f"sl.Schedule({{0: 1, 120: 3}}), not {capacity!r}"
        )
    for servers in capacity.values if varies else [capacity]:
        if servers != math.inf and not (servers >= 0 and servers % 1 == 0):
            name = "each capacity in the Schedule" if varies else "capacity"
            raise ValueError(f"{name} must be a whole number, 0 or more, not {servers}")


def check_delay(delay: Any, process: Any) -> None:
    try:
        if delay >= 0:  # NaN fails every comparison
            return
    except TypeError:
        pass
    raise bad_event(delay, process)


def check_number(name: str, value: Any, least: float = -math.inf) -> None:
    if callable(value):
        raise TypeError(f"{name} is a function, not a number. Call the sampler, with brackets.")
    if not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not value >= least:
        raise ValueError(f"{name} must be {'a number' if least else '0 or more'}, not {value}")


def check_seize(resource: Any, priority: Any, units: Any) -> None:
    check_number("priority", priority)
    if units != 1:
        _checks.whole("units", units)
        if units > resource._shifts.most:
            raise ValueError(
                f"units is {units}, but {resource.name} never has more than "
                f"{resource._shifts.most:g}. If more servers come later, give it a Schedule."
            )


def check_amount(name: str, amount: Any, capacity: float) -> None:
    if type(amount) not in (int, float) or not 0 <= amount < math.inf:
        check_number(name, amount, least=0)
        _checks.finite(name, amount)
    if amount > capacity:
        raise ValueError(
            f"{name} is {amount}, but the Stock never holds more than {capacity}. "
            "Use a smaller amount, or give the Stock a greater capacity."
        )


def level_assigned() -> AttributeError:
    return AttributeError(
        "a Stock's level is changed by a process, with yield stock.put(amount) or "
        "yield stock.get(amount). To begin with some, write sl.Stock(self, level=...)."
    )


def checked_items(items: Any, capacity: float) -> list[Any]:
    if not isinstance(items, Iterable):
        raise TypeError(f"items must be a list of what the Store begins with, not {items!r}")
    items = list(items)
    _check_fits("the number of items", len(items), capacity)
    return items


def check_get(where: Any, key: Any, count: Any, capacity: float) -> None:
    for name, function in ("where", where), ("key", key):
        if function is not None and not callable(function):
            raise TypeError(f"{name} must be a function that is given an item, not {function!r}")
    if count is not None:
        _checks.whole("count", count)
        _check_fits("count", count, capacity)


def _check_fits(name: str, count: int, capacity: float) -> None:
    if count > capacity:
        raise ValueError(f"{name} is {count}, but the Store never holds more than {capacity}")


def check_join(process: Any) -> None:
    if process is process.model._running:
        raise RuntimeError(f"{process} joins itself, and would wait for its own end for ever")


def checked_parts(whole: Any, waits: Any, kind: type) -> list[Any]:
    name = f"{whole.symbol} (or sl.{whole.verb})"
    if not isinstance(waits, Iterable):
        raise TypeError(f"sl.{whole.verb} takes a list of waits, not {_describe(waits)}")
    parts = list(waits)
    if not parts and whole.symbol == "|":
        raise ValueError("sl.any_of was given no waits, so it would wait for ever")
    for part in parts:
        if not isinstance(part, kind):
            raise TypeError(f"{name} combines waits such as self.hold(5), not {_describe(part)}")
        if getattr(part, "patience", None) is not None:
            raise ValueError(
                f"a part of {name} cannot have a patience. To limit the whole wait, add a hold: "
                "yield (...) | self.hold(patience)"
            )
    return parts


# Pausing


def outside_a_process(model: Any, verb: str) -> RuntimeError:
    check_initialised(model)
    return RuntimeError(
        f"{verb} works only inside a process. Put it in a method with a yield, "
        "and set that going with self.start(self.customer)."
    )


def check_yielded(process: Any, yielded: Any) -> None:
    """What is yielded must be made of the waits made since the last pause, each exactly once."""
    is_wait = hasattr(yielded, "_simple_waits")
    parts = list(yielded._simple_waits()) if is_wait else []
    used, made = set(parts), set(process.model._new_waits)
    if isinstance(yielded, list | tuple) and made:
        raise TypeError(f"{process} yielded several waits. Combine them with | or &.")
    for wait in process.model._new_waits:
        if wait not in used:
            raise not_yielded(process, wait)
    if not is_wait:
        raise TypeError(
            f"{process} yielded {_describe(yielded)}. A process pauses with {_EXAMPLES['hold']} or "
            f"{_EXAMPLES['seize']}; start, release, fire and interrupt take no yield."
        )
    if len(parts) != len(made):
        raise RuntimeError(
            f"{process} yielded {yielded}, but a wait can be used only once. Make a new one each "
            "time. For a deadline that several pauses share, use self.hold(deadline - self.now)."
        )


def not_yielded(process: Any, wait: Any) -> RuntimeError:
    return RuntimeError(
        f"{process} called {wait.verb} without yield, so it did not wait. "
        f"Write it as in: {_EXAMPLES[wait.verb]}"
    )


def _describe(thing: Any) -> str:
    if hasattr(thing, "join") and hasattr(thing, "generator"):
        return f"the process {thing}. To wait for its end, write {_EXAMPLES['join']}"
    if inspect.isgenerator(thing):
        return f"the generator {thing.__name__}, which needs 'yield from', or start and join"
    return f"{name_of(thing)} without its brackets" if callable(thing) else repr(thing)


def wait_is_always_true(wait: Any) -> bool:
    warnings.warn(
        "a wait is always true. Combine waits with | and &, not with `or` and `and`. To see which "
        "won, write `if winner is ...`; its answer is winner.value.",
        stacklevel=2,
    )
    return True


def not_caught(process: Any, error: Any, wait: Any) -> str:
    why = "" if error.cause is None else f" (cause: {error.cause!r})"
    if getattr(error.cause, "_preemption", None):
        why = f" (pre-empted from {error.cause.name})"
    last = traceback.extract_tb(error.__traceback__)[-1]
    return (
        f"{process} was interrupted{why} at time {process.model.now} in its {wait.verb}, at "
        f"{quote_line(last.filename, last.lineno)}, and did not catch it. Put that yield inside "
        "`try:`, and say what happens next under `except sl.Interrupted:`."
    )


def no_copy(process: Any) -> TypeError:
    return TypeError(
        f"a model with processes cannot be copied, because Python cannot copy a paused generator "
        f"such as {process}. To get a twin, make a new model with the same seed and run it to the "
        f"same time: twin.run(until={process.model.now})."
    )


# Releasing


def nothing_to_release(resource: Any, process: Any) -> RuntimeError:
    if process is not None and process.model._new_waits:
        return not_yielded(process, process.model._new_waits[0])
    return RuntimeError(
        f"{process or 'an event'} releases a resource that it does not have ({resource.name}). "
        "Each release needs an earlier seize of the same resource, by the same process or by one "
        "that has ended. One release gives back all the units of a seize. A seize that gave up, "
        "lost a |, or was interrupted gave no server."
    )


def check_resumed(process: Any, resource: Any, hold_end: float | None) -> None:
    """A pre-empted process releases. Is it just when its interrupted hold would have ended?"""
    if hold_end is not None and math.isclose(hold_end, process.model.now):
        warnings.warn(
            f"{process.__name__} lost its server of {resource.name} to pre-emption, but finished "
            "its hold without one. After sl.Interrupted, seize it again.",
            stacklevel=5,
        )


# After a run


def check_after_run(model: Any) -> None:
    if next(model._handlers_to_come(), None) is None:
        _warn_of_deadlock(model)
    for resource in model._resources:
        ended = next((user.process for user in resource._users if user.process._ended), None)
        if ended and not _may_yet_be_released(model, resource):
            waiting = f", and {len(resource.line)} still waiting cannot have it"
            warnings.warn(
                f"{ended} ended while it held a server of {resource.name} "
                f"({source_diagnostics.line_of_seize(ended, resource)}). Nothing has released it"
                f"{waiting if resource.line else ''}. Call its release() on every path by which "
                f"{ended.__name__} can end.",
                stacklevel=3,
            )


def _may_yet_be_released(model: Any, resource: Any) -> bool:
    to_come = [thing for handler, args in model._handlers_to_come() for thing in (handler, *args)]
    return bool(to_come) and (
        resource._released_for_another
        or source_diagnostics.may_release(model, resource, [*to_come, *model._processes])
    )


def _warn_of_deadlock(model: Any) -> None:
    """Look for a circle, in which processes wait for resources and resources for their users."""
    waits_for = {r: [user.process for user in r._users] for r in model._resources if r._queue}
    for process in model._processes:
        waits_for[process] = []
    for resource in model._resources:
        for request in resource._queue:
            waits_for[request.process].append(resource)
    for process, joins in model._joins.items():
        for join in joins:
            waits_for[join.process].append(process)
    try:
        TopologicalSorter(waits_for).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]  # it begins and ends with the same one
        if circle[0] not in model._processes:
            circle = [*circle[1:], circle[1]]
        text = str(circle[0])
        for before, thing in zip(circle, circle[1:]):
            link = "which is held by" if before not in model._processes else "who waits for"
            text += f", {link} {thing if thing in model._processes else thing.name}"
        warnings.warn(
            f"deadlock: {text.replace(', who', '', 1)}. No event is left that could end this. "
            "who_waits() lists everyone who is waiting.",
            stacklevel=4,
        )
