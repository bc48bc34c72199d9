"""The other things to queue for: a Signal happens, a Stock holds an amount, a Store holds items."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, MutableSequence
from dataclasses import dataclass, field
from heapq import nsmallest
from itertools import count, islice
from math import inf, isclose
from typing import Any

from simlab import _checks
from simlab._text import figure
from simlab.analysis._has_level import HasLevel
from simlab.engine.processes import diagnostics
from simlab.engine.processes.process import AllOf, Wait
from simlab.engine.processes.queues import Line, ListView, Request, Waitable


class Signal(Waitable):
    """Something that happens, such as a bell. It is not remembered for those who come later."""

    def __init__(self, model: Any, name: str | None = None) -> None:
        super().__init__(model, name)
        self.line = Line(self._queues[0])
        self._limit: float = 0  # how many may be woken: none, except during a firing
        self._woken = 0

    def wait(self, patience: float | None = None) -> Wait:
        """Yield this to wait for a firing. The answer is False if patience ends first."""
        return Request("wait", self, self._queues[0], None, patience)

    def fire(self, count: int | None = None) -> int:
        """Wake the first `count` who wait, or all, and return how many. This needs no yield."""
        if count is not None:
            _checks.whole("count", count, least=0)
        self._limit, self._woken = inf if count is None else count, 0
        self._admit(self._queues[0])
        self._limit = 0
        return self._woken

    def _grant(self, request: Request) -> bool:
        if self._woken >= self._limit:
            return False
        self._woken += 1
        return True


class _Buffer(Waitable):
    """What a Stock and a Store share: a queue of those who get, and one of those who put.

    A grant can be taken back until its process wakes. Until then it is *pending*: nobody may get
    what has been put, or fill the room that a get has left.

    The exception is a get inside `&`, which frees its room at once, or else `get() & get()` could
    wait for ever at a store that holds one. If it is taken back, the capacity may be exceeded.
    """

    _not_state = "_gets", "_puts", "_leaving", "_arriving"

    def __init__(self, model: Any, capacity: float, name: str | None) -> None:
        super().__init__(model, name, queues=2)
        self._capacity = capacity
        self._gets, self._puts = self._queues
        self._leaving, self._arriving = _Pending(), _Pending()

    @property
    def capacity(self) -> float:
        return self._capacity

    def _pending(self, request: Request) -> "_Pending":
        return self._leaving if request.verb == "get" else self._arriving

    def _add_pending(self, request: Request, amount: float) -> None:
        if request.verb == "get" and _is_inside_all_of(request):
            self._update_soon(self._puts)
        else:
            self._pending(request).add(request, amount)

    def _hand_over(self, request: Request) -> Any:
        self._pending(request).remove(request)
        self._update(self._puts if request.verb == "get" else self._gets)
        return True

    def _update_counters(self) -> None:
        for listener in self._model._listeners:
            listener.level_changed(self)


def _is_inside_all_of(wait: Wait) -> bool:
    whole = wait._whole
    return whole is not None and (isinstance(whole, AllOf) or _is_inside_all_of(whole))


class _Pending:
    """Grants and their amounts. The total returns to exactly zero, whatever the rounding."""

    def __init__(self) -> None:
        self.amounts: dict[Request, float] = {}
        self.total: float = 0

    def add(self, request: Request, amount: float) -> None:
        self.amounts[request] = amount
        self.total += amount

    def remove(self, request: Request) -> None:
        amount = self.amounts.pop(request, 0)
        self.total = self.total - amount if self.amounts else 0


class Stock(_Buffer, HasLevel):
    """An amount, such as litres of fuel. Each of its two queues is first come, first served."""

    def __init__(
        self, model: Any, capacity: float = inf, level: float = 0, name: str | None = None
    ) -> None:
        if capacity != inf:
            _checks.positive("capacity", capacity)
        diagnostics.check_amount("level", level, capacity)
        super().__init__(model, capacity, name)
        self._level = level
        self._update_counters()

    def get(self, amount: float, patience: float | None = None) -> Wait:
        """Yield this to wait until there is so much, and take it. False if patience ends first."""
        diagnostics.check_amount("the amount to get", amount, self._capacity)
        return Request("get", self, self._gets, amount, patience)

    def put(self, amount: float, patience: float | None = None) -> Wait:
        """Yield this to wait for room for so much, and add it. False if patience ends first."""
        diagnostics.check_amount("the amount to put", amount, self._capacity)
        return Request("put", self, self._puts, amount, patience)

    @property
    def level(self) -> float:
        return self._level

    @level.setter
    def level(self, level: float) -> None:
        raise diagnostics.level_assigned()

    def _grant(self, request: Request) -> bool:
        amount = request.wanted
        if request.verb == "get":
            most = max(self._level - self._arriving.total, 0)
        else:
            most = max(self._capacity - self._level - self._leaving.total, 0)
        # In floating point, 0.3 - 0.1 - 0.1 is a little less than 0.1.
        if amount > most and not (isinstance(amount - most, float) and isclose(amount, most)):
            return False
        self._move(-amount if request.verb == "get" else min(amount, most))
        self._add_pending(request, amount)
        return True

    def _take_back(self, request: Request) -> None:
        self._pending(request).remove(request)
        self._move(request.wanted if request.verb == "get" else -request.wanted)

    def _move(self, change: float) -> None:
        """Change the level. Rounding must not stop five gets of 0.4 from emptying a stock of 2."""
        level = self._level + change
        if isinstance(level, float) and isclose(self._level, -change, rel_tol=1e-12):
            level = 0.0
        elif isinstance(level, float) and isclose(level, self._capacity, rel_tol=1e-12):
            level = self._capacity
        self._level = max(level, 0)

    def _describe(self, request: Request) -> str:
        return figure(request.wanted) if request.wanted else ""


_slot_numbers = count()


@dataclass(eq=False)
class _Slot:
    """One item in a store. Two equal items have different slots."""

    item: Any
    ready: bool = True  # False while its put is pending
    number: int = field(default_factory=_slot_numbers.__next__)  # in order of coming in


@dataclass
class _Order:
    """What a store's get asks for and, once it is granted, the slots that it has taken."""

    where: Callable[[Any], Any] | None
    key: Callable[[Any], Any] | None
    count: int | None
    slots: list[_Slot] = field(default_factory=list, compare=False)


class Store(_Buffer):
    """Items, such as parts in a buffer. A get takes the oldest, unless it asks for another."""

    def __init__(
        self, model: Any, capacity: float = inf, name: str | None = None, items: Iterable[Any] = ()
    ) -> None:
        if capacity != inf:
            _checks.whole("capacity", capacity)
        items = diagnostics.checked_items(items, capacity)
        super().__init__(model, capacity, name)
        self._slots = deque(_Slot(item) for item in items)
        self._update_counters()

    def get(
        self,
        *,
        patience: float | None = None,
        where: Callable[[Any], Any] | None = None,
        key: Callable[[Any], Any] | None = None,
        count: int | None = None,
    ) -> Wait:
        """Yield this to wait for an item. The answer is the item, or None if patience ends.

        Only an item for which `where(item)` is true will do. With `key`, the smallest by it is
        taken. With `count`, the answer is a list of that many, which are taken all at once.
        """
        diagnostics.check_get(where, key, count, self._capacity)
        return Request("get", self, self._gets, _Order(where, key, count), patience)

    def put(self, item: Any, patience: float | None = None) -> Wait:
        """Yield this to wait for room, and add the item. False if patience ends first."""
        return Request("put", self, self._puts, _Slot(item, ready=False), patience)

    @property
    def items(self) -> "_Items":
        """What it holds, oldest first. Changing this lets through whoever can then go on."""
        return _Items(self)

    @items.setter
    def items(self, items: Iterable[Any]) -> None:
        self._slots = deque(_Slot(item) for item in items)
        self._changed_by_hand()

    def _changed_by_hand(self) -> None:
        for queue in self._queues:
            self._update_soon(queue)

    def _admit(self, queue: deque[Request]) -> None:
        """A get that cannot be met is passed over, since those behind may want something else."""
        if queue is self._puts:
            return super()._admit(queue)
        turn = 0
        while turn < len(queue) and len(self._slots) > self._arriving.total:
            request = queue[turn]
            if self._grant(request):
                del queue[turn]
                request._meet()
            else:
                turn += 1

    def _grant(self, request: Request) -> bool:
        if request.verb == "put":
            if len(self._slots) + self._leaving.total >= self._capacity:
                return False
            request.wanted.number = next(_slot_numbers)
            self._slots.append(request.wanted)
            self._add_pending(request, 1)
            return True
        order = request.wanted
        order.slots = self._choose(order)
        for slot in order.slots:
            self._slots.remove(slot)
        if order.slots:
            self._add_pending(request, len(order.slots))
        return bool(order.slots)

    def _choose(self, order: _Order) -> list[_Slot]:
        """The slots that would fill an order, or none if there are too few."""
        where, key, wanted = order.where, order.key, order.count or 1
        suitable = (s for s in self._slots if s.ready and (where is None or where(s.item)))
        if key is None:
            chosen = list(islice(suitable, wanted))
        else:
            chosen = nsmallest(wanted, suitable, key=lambda slot: key(slot.item))
        return chosen if len(chosen) == wanted else []

    def _take_back(self, request: Request) -> None:
        if request.verb == "put":
            self._arriving.remove(request)
            if request.wanted in self._slots:  # unless it has been removed by hand
                self._slots.remove(request.wanted)
            return
        order = request.wanted
        # Suppose that A was granted x, then B was granted y, and now A is interrupted. If they
        # asked for the same thing they swap, so that x still goes out first, and y goes back.
        for other in self._leaving.amounts:
            if other.wanted == order and other.wanted.slots[0].number > order.slots[0].number:
                order.slots, other.wanted.slots = other.wanted.slots, order.slots
        self._leaving.remove(request)
        for slot in order.slots:
            newer = (n for n, held in enumerate(self._slots) if held.number > slot.number)
            self._slots.insert(next(newer, len(self._slots)), slot)

    def _hand_over(self, request: Request) -> Any:
        if request.verb == "put":
            request.wanted.ready = True
            return super()._hand_over(request)
        super()._hand_over(request)
        items = [slot.item for slot in request.wanted.slots]
        return items if request.wanted.count else items[0]

    def _give_up(self, request: Request) -> Any:
        return None if request.verb == "get" else False

    def _describe(self, request: Request) -> str:
        if request.verb == "put":
            return ""
        terms = {"where": request.wanted.where and "...", "count": request.wanted.count}
        return ", ".join(f"{name}={value}" for name, value in terms.items() if value)


class _Items(ListView, MutableSequence[Any]):
    """A store's items as a model sees them. Its base builds `append` and the rest on these."""

    def __init__(self, store: Store) -> None:
        self._store = store

    def __len__(self) -> int:
        return len(self._store._slots)

    def __iter__(self) -> Iterator[Any]:
        return (slot.item for slot in self._store._slots)

    def __getitem__(self, index: Any) -> Any:
        return list(self)[index] if isinstance(index, slice) else self._store._slots[index].item

    def __setitem__(self, index: Any, item: Any) -> None:
        self._store._slots[index].item = item
        self._store._changed_by_hand()

    def __delitem__(self, index: Any) -> None:
        del self._store._slots[index]
        self._store._changed_by_hand()

    def insert(self, index: int, item: Any) -> None:
        self._store._slots.insert(index, _Slot(item))
        self._store._changed_by_hand()

    # The rest of what a deque can do

    def popleft(self) -> Any:
        return self.pop(0)

    def appendleft(self, item: Any) -> None:
        self.insert(0, item)

    def extendleft(self, items: Iterable[Any]) -> None:
        for item in items:
            self.insert(0, item)

    def rotate(self, steps: int = 1) -> None:
        self._store._slots.rotate(steps)

    def copy(self) -> deque[Any]:
        return deque(self)
