"""All queueing is one mechanism: a queue of requests, and a rule for who may go on."""

import sys
from bisect import bisect_left, insort
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import count
from operator import attrgetter
from typing import Any

from simlab.engine.processes import diagnostics, reports
from simlab.engine.processes.process import IDLE, MET, WAITING, Wait

LAST = sys.maxsize  # the event priority of the end of patience: all else at that time comes first
_tickets = count()
_rank = attrgetter("rank")


class Request(Wait):
    """A wait in one of `target`'s queues. `wanted` is how much it asks for, or what."""

    def __init__(
        self,
        verb: str,
        target: "Waitable",
        queue: deque["Request"],
        wanted: Any,
        patience: float | None,
        priority: float = 0,
    ) -> None:
        if patience is not None:
            diagnostics.check_number("patience", patience, least=0)
        self.verb = verb
        self.process = target._model._claim(self)
        self._state, self._whole = IDLE, None
        self.target = target
        self.queue = queue
        self.wanted = wanted
        self.patience = patience
        self.rank = priority, next(_tickets)  # so equal priorities are first come, first served
        self.since = target._model.now

    def _begin(self) -> None:
        self._state = WAITING
        queue = self.queue
        if queue and self.rank < queue[-1].rank:
            insort(queue, self, key=_rank)
        else:
            queue.append(self)
        self.target._admit(queue)
        if self._whole is None:
            self.target._update_counters()
        if self.patience is not None and self._state is WAITING:
            self._set_deadline()

    def _queue_again(self) -> None:
        """Its grant has been pre-empted before the process could wake. It keeps its old turn."""
        self._withdraw()
        self._reopen()
        for listener in self.process.model._listeners:
            listener.wait_began(self)
        insort(self.queue, self, key=_rank)
        if self.patience is not None:
            self._set_deadline()

    def _set_deadline(self) -> None:
        """The process wakes when its patience ends, unless the request is met before."""
        process, deadline = self.process, self.since + self.patience
        process._wake_up = process.model._schedule_at(deadline, process, priority=LAST)

    def _leave(self) -> None:
        if self._state is MET:
            self.target._take_back(self)
        else:
            del self.queue[bisect_left(self.queue, self.rank, key=_rank)]

    def _finish(self) -> Any:
        if self._state is MET:
            return self.target._hand_over(self)
        self._withdraw()  # it is its deadline that has woken the process
        answer = self._report_giving_up()
        self.target._update(self.queue)
        return answer

    def _report_giving_up(self) -> Any:
        for listener in self.process.model._listeners:
            listener.gave_up(self)
        return self.target._give_up(self)

    def __repr__(self) -> str:
        name = self.target._found_name or self.target.name  # tells apart two of the same name
        return f"{name}.{self.verb}({self.target._describe(self)})"


class Waitable:
    """Something to queue for: a resource, signal, stock or store. Its rule is `_grant`.

    A request is granted in one event, and its process is woken by another, with zero delay.
    In between it can be interrupted, so a grant must be something that can be taken back.
    """

    _not_state: tuple[str, ...] = ("_model", "_queues")
    _found_name = ""

    def __init__(self, model: Any, name: str | None, queues: int = 1) -> None:
        diagnostics.check_waitable(self, model, name)
        self._model, self._name, self._made_at = model, name, model.now
        self._queues: list[deque[Request]] = [deque() for _ in range(queues)]
        self._number = next(_tickets)
        model._waitables.add(self)

    @property
    def name(self) -> str:
        """The name that it was given, or else where it is in the model, such as `beds[2]`."""
        if not (self._name or self._found_name):
            reports.names(self._model)  # a search of the whole model, so its result is kept
        return self._name or self._found_name

    @name.setter
    def name(self, name: str) -> None:
        self._name, self._found_name = name, ""

    def _admit(self, queue: deque[Request]) -> None:
        """Meet the requests at the front of the queue, for as long as the rule allows."""
        while queue and self._grant(queue[0]):
            request = queue.popleft()
            request._meet()

    def _update(self, queue: deque[Request]) -> None:
        """Something has changed, so perhaps somebody can go on."""
        self._admit(queue)
        self._update_counters()

    def _update_soon(self, queue: deque[Request]) -> None:
        """The same by a zero-delay event, for a caller that is in the middle of a change."""
        self._update_counters()
        if queue:
            self._model._schedule(0, self._update, queue)

    # What each kind fills in

    def _grant(self, request: Request) -> bool:
        """Say whether the request can be met now. If it can, set aside what it asks for."""
        raise NotImplementedError

    def _take_back(self, request: Request) -> None:
        """Undo a grant."""

    def _hand_over(self, request: Request) -> Any:
        """The process is waking to a grant. Return the answer to its yield."""
        return True

    def _give_up(self, request: Request) -> Any:
        """The process is waking with nothing. Return the answer to its yield."""
        return False

    def _update_counters(self) -> None: ...

    def _describe(self, request: Request) -> str:
        """What goes between the brackets when a request is printed."""
        return ""


class ListView(Sequence[Any]):
    """A sequence that prints and compares as a list does."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ListView | list | deque) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))


class Line(ListView):
    """A queue as a model sees it: the processes that are waiting, in order."""

    _not_state = ("_queue",)

    def __init__(self, queue: deque[Request]) -> None:
        self._queue = queue

    def __len__(self) -> int:
        return len(self._queue)

    def __iter__(self) -> Iterator[Any]:
        """Over a copy, so that a loop may interrupt those that it finds."""
        return iter([request.process for request in self._queue])

    def __getitem__(self, index: Any) -> Any:
        return list(self)[index] if isinstance(index, slice) else self._queue[index].process
