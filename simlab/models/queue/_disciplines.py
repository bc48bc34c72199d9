"""Customers, and the order in which a queue gives them up.

Most disciplines are a rank: a function of the customer, with the lowest value served first.
Each kind of line has `add`, `take` (the next to be served) and `remove` (one who gives up).
"""

import math
from collections import deque
from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from struct import Struct
from typing import Any

_pack = Struct("8d").pack


class Customer:
    __slots__ = ("arrival", "number", "priority", "remaining", "server", "service", "start")

    def __init__(self, number: int, arrival: float, service: float, priority: float = 0) -> None:
        self.number, self.arrival, self.priority = number, arrival, priority
        self.service = self.remaining = service  # they differ only after an interruption
        self.start = math.nan  # of the service, or of its latest stretch
        self.server = 0

    def record(self, departure: float, outcome: int) -> bytes:
        """A row of the table, packed: a million of these are far lighter than the customers."""
        return _pack(
            self.number,
            self.priority,
            self.arrival,
            self.service,
            self.start,
            self.server,
            departure,
            outcome,
        )

    def __repr__(self) -> str:
        return f"#{self.number}"


Rank = Callable[[Customer], Any]

RANKS: dict[str, Rank] = {
    "fifo": lambda customer: customer.number,
    "lifo": lambda customer: -customer.number,
    "sjf": lambda customer: customer.remaining,
    "priority": lambda customer: customer.priority,
}


class PlainLine(deque[Customer]):
    """First come, first served. The quickest kind, so long as nobody leaves from the middle."""

    add = deque.append
    take = deque.popleft


class _Line:
    """Who is waiting, by number. Someone who gives up is only struck off here, which is quick;
    `take` passes over the number when it comes up."""

    def __init__(self) -> None:
        self._waiting: dict[int, Customer] = {}

    def remove(self, customer: Customer) -> None:
        del self._waiting[customer.number]

    def __len__(self) -> int:
        return len(self._waiting)

    def __iter__(self) -> Iterator[Customer]:
        return iter(self._waiting.values())


class RankedLine(_Line):
    """Lowest rank first, and equal ranks in order of arrival."""

    def __init__(self, rank: Rank) -> None:
        super().__init__()
        self._rank = rank
        self._heap: list[tuple[Any, int]] = []
        self.latest: tuple[Any, int] = (None, 0)  # for the animation, since a rank may be random

    def add(self, customer: Customer) -> None:
        rank = self._rank(customer)
        if rank is None or rank != rank:
            raise ValueError(f"the discipline must return a rank, but gave {rank} for {customer}")
        self.latest = rank, customer.number
        heappush(self._heap, self.latest)
        self._waiting[customer.number] = customer

    def take(self) -> Customer:
        while True:
            _, number = heappop(self._heap)
            if number in self._waiting:
                return self._waiting.pop(number)

    def __iter__(self) -> Iterator[Customer]:
        return (self._waiting[n] for _, n in sorted(self._heap) if n in self._waiting)


class RandomLine(_Line):
    """A fresh lottery for each service.

    A random rank would not do: whoever drew a bad one would lose every lottery.
    """

    def __init__(self, u: Callable[[], float]) -> None:
        super().__init__()
        self._u = u
        self._tickets: list[int] = []

    def add(self, customer: Customer) -> None:
        self._tickets.append(customer.number)
        self._waiting[customer.number] = customer

    def take(self) -> Customer:
        tickets = self._tickets
        while True:
            drawn = int(self._u() * len(tickets))
            tickets[drawn], tickets[-1] = tickets[-1], tickets[drawn]
            if (number := tickets.pop()) in self._waiting:
                return self._waiting.pop(number)
