"""Processes, and the waits that they yield.

A process runs until it yields a wait. The wait then *begins*. When it is *met*, the process goes
on the event list, and at that event the wait *finishes* and gives its answer. Until then the wait
can be *withdrawn*, and anything that it was granted goes back.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from simlab.engine.event import Entry, name_of
from simlab.engine.processes import diagnostics

IDLE, WAITING, MET = "idle", "waiting", "met"  # a wait is idle if not yet begun, or withdrawn


class Process:
    """One run of a generator function. To the event list it is a handler like any other."""

    value: Any = None  # what it returned
    _not_state = "model", "generator", "_wait", "_wake_up", "_holding"

    def __init__(self, model: Any, function: Any, generator: Any) -> None:
        self.model = model
        self.generator = generator
        self.__name__ = name = getattr(function, "__name__", None) or name_of(function)
        self.number = model._started[name] = model._started.get(name, 0) + 1
        self._function = function
        self._wait: Wait | None = None  # what it is paused at
        self._wake_up: Entry | None = None  # its event on the list: it never has two
        self._holding: list[Any] = []  # the seizes that it has not released, the latest first

    def resume_after(self, delay: float) -> None:
        """Put the process on the event list, as the handler of an event."""
        model = self.model
        self._wake_up = model._add_event(model.now + delay, 0, self, ())

    def __call__(self, error: Exception | None = None) -> None:
        """The handler: run the generator to its next `yield`, and begin the wait that it yields.

        `send` is like `next`, but also gives the paused `yield` an answer. `throw` raises an
        exception there instead. Either raises StopIteration when the generator ends.
        """
        model, old_wait = self.model, self._wait
        self._wait = self._wake_up = None
        answer = None if old_wait is None else old_wait._finish()
        model._running = self
        try:
            wait = self.generator.send(answer) if error is None else self.generator.throw(error)
        except StopIteration as stop:
            self._end(stop.value)
        else:
            if model._new_waits != [wait]:  # usually it has made one wait, and yields that one
                diagnostics.check_yielded(self, wait)  # raises, unless this is a sound `|` or `&`
                wait.process = self  # which has had no way to know its process
            self._wait = wait
            for listener in model._listeners:
                listener.wait_began(wait)
            wait._begin()
        finally:
            model._running = None
            model._new_waits.clear()

    def _end(self, returned: Any) -> None:
        model = self.model
        if model._new_waits:
            raise diagnostics.not_yielded(self, model._new_waits[0]) from None
        if returned is not None:
            self.value = returned
        del model._processes[self]
        for listener in model._listeners:
            listener.process_ended(self)
        for join in model._joins.pop(self, ()):
            if join._state is WAITING:
                join._meet()

    @property
    def _ended(self) -> bool:
        return self not in self.model._processes

    def join(self) -> "Wait":
        """Yield this to wait until the process has ended, which it may have done already."""
        return Join(self)

    def interrupt(self, cause: Any = None) -> None:
        """Raise Interrupted where the process is paused. This needs no yield."""
        if not self._ended:
            self._stop_waiting()  # at once, so that nothing else can wake it first
            self.model._schedule(0, interrupt, self, cause)  # the function below, not this method

    def _stop_waiting(self) -> None:
        if self._wait is not None and self is not self.model._running:
            self._cancel_wake_up()
            self._wait._withdraw()

    def _cancel_wake_up(self) -> None:
        if self._wake_up:
            self.model.cancel(self._wake_up)
            self._wake_up = None

    def __deepcopy__(self, memo: object) -> "Process":
        raise diagnostics.no_copy(self)

    def __repr__(self) -> str:
        return f"{self.__name__}({self.number})"


class Interrupted(Exception):
    """Raised in a process at its yield. `remaining` is the rest of a hold, or else None."""

    def __init__(self, cause: Any = None, remaining: float | None = None) -> None:
        super().__init__(cause)
        self.cause, self.remaining = cause, remaining


def interrupt(process: Process, cause: Any) -> None:
    """The event that delivers an interrupt."""
    wait = process._wait
    if wait is None:  # the process has ended since the interrupt was sent
        return
    process._stop_waiting()  # again, since it may have run and begun another wait
    process._wait = None
    # Those behind it may now go on. That has waited for this event because the interrupt may have
    # been sent in the middle of serving the same queue, as it is by pre-emption.
    for request in wait._requests():
        request.target._update(request.queue)
    remaining = wait.end - process.model.now if isinstance(wait, Hold) else None
    try:
        process(Interrupted(cause, remaining))
    except Interrupted as error:
        error.args = (diagnostics.not_caught(process, error, wait),)
        raise


# Waits


class Wait:
    """What a process yields. A subclass says how to `_begin`, `_leave` and `_finish` its kind."""

    process: Process
    verb: str  # the method that made it, such as "seize"
    _state: str
    _whole: "Combination | None"  # the `|` or `&` of which it is a part
    value: Any = None  # as a part, its answer

    def _begin(self) -> None:
        """Arrange for `_meet` to be called when the time comes, which may be at once."""
        raise NotImplementedError

    def _leave(self) -> None:
        """Undo `_begin`, and give back anything that was granted."""
        raise NotImplementedError

    def _finish(self) -> Any:
        """The process is waking. Return the answer to its yield."""
        raise NotImplementedError

    def _meet(self) -> None:
        self._state = MET
        process = self.process
        for listener in process.model._listeners:
            listener.wait_met(self)
        if self._whole is not None:
            self._whole._part_met(self)
            return
        if process._wake_up:  # it has been met in time, so cancel its deadline
            process._cancel_wake_up()
        process.resume_after(0)

    def _withdraw(self) -> None:
        if self._state is not IDLE:
            self._leave()
            self._state = IDLE
            for listener in self.process.model._listeners:
                listener.wait_withdrawn(self)

    def _reopen(self) -> None:
        """Undo `_meet`. Only pre-emption reopens a wait, so skip this on a first reading."""
        self._state = WAITING
        if self._whole is None:
            self.process._cancel_wake_up()
        else:
            self._whole._part_reopened()

    def _simple_waits(self) -> Iterator[Any]:
        """Itself or, for a combination, all the holds, joins and requests in it."""
        yield self

    def _requests(self) -> list[Any]:
        """Those that are a Request (see queues.py): each stands in a `queue` of its `target`."""
        return [wait for wait in self._simple_waits() if not isinstance(wait, (Hold, Join))]

    def __or__(self, other: "Wait") -> "Wait":
        return any_of([*_parts(self, AnyOf), *_parts(other, AnyOf)])

    def __and__(self, other: "Wait") -> "Wait":
        return all_of([*_parts(self, AllOf), *_parts(other, AllOf)])

    __bool__ = diagnostics.wait_is_always_true


class Hold(Wait):
    """A wait for time to pass."""

    verb = "hold"
    _timer: Entry | None = None

    def __init__(self, model: Any, delay: float) -> None:
        self.process = model._claim(self)
        self._state, self._whole = IDLE, None
        if type(delay) is not float or not delay >= 0.0:  # NaN fails every comparison
            diagnostics.check_delay(delay, self.process)
        self.delay = delay
        self.end = model.now + delay

    def _begin(self) -> None:
        self._state = WAITING
        if self._whole is None:  # one event will do, both to end the hold and to wake the process
            self.process.resume_after(self.delay)
        elif self.end <= self.process.model.now:
            self._meet()
        else:
            self._timer = self.process.model._schedule_at(self.end, self._meet)

    def _leave(self) -> None:
        if self._timer:
            self.process.model.cancel(self._timer)

    def _finish(self) -> None:
        for listener in self.process.model._listeners:
            if self._whole is None:  # `_meet` was not called
                listener.wait_met(self)

    def __repr__(self) -> str:
        return f"hold({float(self.delay):.4g})"


class Join(Wait):
    """A wait for another process to end."""

    verb = "join"

    def __init__(self, other: Process) -> None:
        diagnostics.check_join(other)
        self.process = other.model._claim(self)
        self._state, self._whole = IDLE, None
        self.other, self.since = other, other.model.now

    def _begin(self) -> None:
        self._state = WAITING
        if self.other._ended:
            self._meet()
        else:
            self.other.model._joins[self.other].append(self)

    def _leave(self) -> None:
        if not self.other._ended:
            self.other.model._joins[self.other].remove(self)

    def _finish(self) -> bool:
        return True

    def __repr__(self) -> str:
        return f"{self.other}.join()"


# Waiting for several things


def any_of(waits: Iterable[Wait]) -> Wait:
    """Yield this to wait for the first of several waits, which is the answer. `a | b` is the same.

    The winner's own answer, such as a store's item, is its `value`. The others are withdrawn.
    If several can be met at once, the leftmost wins.
    """
    return AnyOf(waits)


def all_of(waits: Iterable[Wait]) -> Wait:
    """Yield this to wait for several waits, and get a list of answers. `a & b` is the same."""
    return AllOf(waits)


def _parts(wait: Wait, kind: type["Combination"]) -> list[Wait]:
    """So that `a | b | c` is one choice among three: its answer is never `a | b`."""
    return wait.parts if isinstance(wait, kind) else [wait]


class Combination(Wait):
    """A wait that is made of others. A part that is met tells this, and not the process."""

    symbol: str

    def __init__(self, waits: Iterable[Wait]) -> None:
        self._state, self._whole = IDLE, None
        self.parts = diagnostics.checked_parts(self, waits, Wait)

    def _begin(self) -> None:
        self._state = WAITING
        self._begin_parts()
        if self._whole is None:
            self._count_queues()

    def _begin_parts(self) -> None:
        for part in self.parts:
            if self._state is WAITING and part._state is IDLE:  # an earlier part may have won
                part.process, part._whole = self.process, self
                for listener in self.process.model._listeners:
                    listener.wait_began(part)
                part._begin()

    def _count_queues(self) -> None:
        """Not until every part has had its chance, so that one which lost at once never queued."""
        for request in self._requests():
            request.target._update_counters()

    def _leave(self) -> None:
        for part in self.parts:
            part._withdraw()

    def _part_met(self, part: Wait) -> None: ...

    def _part_reopened(self) -> None: ...

    def _simple_waits(self) -> Iterator[Any]:
        for part in self.parts:
            yield from part._simple_waits()

    def __repr__(self) -> str:
        texts = [f"({p})" if isinstance(p, Combination) else repr(p) for p in self.parts]
        return f" {self.symbol} ".join(texts)


class AnyOf(Combination):
    verb, symbol = "any_of", "|"

    def _part_met(self, part: Wait) -> None:
        self._winner = part
        for loser in self.parts:
            if loser is not part and loser._state is not IDLE:
                loser._withdraw()
                for request in loser._requests():
                    request.target._update_soon(request.queue)
        self._meet()

    def _part_reopened(self) -> None:
        """Pre-emption only. If the winner has lost its server, the losers begin again."""
        if self._state is MET:
            self._reopen()
            self.process.model._schedule(0, self._begin_again)

    def _begin_again(self) -> None:
        self._begin_parts()
        self._count_queues()

    def _finish(self) -> Wait:
        winner = self._winner
        winner.value = winner._finish()
        seizes = [request for request in self._requests() if request.verb == "seize"]
        if seizes and not any(request.verb == "seize" for request in winner._requests()):
            seizes[0]._report_giving_up()  # one customer is lost, however many queues it stood in
        return winner


class AllOf(Combination):
    verb, symbol = "all_of", "&"

    def _begin(self) -> None:
        self._unmet = len(self.parts)
        super()._begin()
        if not self.parts:
            self._meet()

    def _part_met(self, part: Wait) -> None:
        self._unmet -= 1
        if self._unmet == 0:
            self._meet()

    def _part_reopened(self) -> None:
        self._unmet += 1
        if self._state is MET:
            self._reopen()

    def _finish(self) -> list[Any]:
        for part in self.parts:
            part.value = part._finish()
        return [part.value for part in self.parts]
