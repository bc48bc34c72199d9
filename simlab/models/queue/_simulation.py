"""The events of a Queue: first the plain kind, then what the options add."""

import math
import sys
from collections.abc import Callable, Mapping
from heapq import heappop, heappush
from typing import Any

import numpy as np

from simlab.engine.event import Entry
from simlab.engine.simulation import Simulation
from simlab.models._time_sources import Source, Trace, known_values
from simlab.models.queue._disciplines import RANKS, Customer, PlainLine, RandomLine, RankedLine
from simlab.models.queue._parameters import Parameters
from simlab.models.queue._ties import Ticks, ticks_of
from simlab.randomness.distributions import Uniform
from simlab.randomness.streams import Seed

DEPARTURE, RENEGE, ARRIVAL, END = range(4)  # the order of events at equal times
OUTCOMES = ("served", "blocked", "balked", "reneged", "waiting", "in service")
SERVED, BLOCKED, BALKED, RENEGED, WAITING, IN_SERVICE = range(len(OUTCOMES))


class _QueueSimulation(Simulation):
    """Everyone who arrives is served in the end, without a break."""

    def __init__(
        self,
        queue: Parameters,
        until: float | None,
        delays: int | None,
        close_at: float | None,
        warm_up: float,
        seed: Seed,
    ) -> None:
        super().__init__(seed)
        self._queue, self._servers = queue, queue.servers
        self._ticks = _ticks_for(queue)
        self.line = self._choose_line()
        self.in_service: list[Customer] = []
        self.delays = 0
        self._warm_up, self._last_delay = self._snap(warm_up), delays
        self._close_at = sys.float_info.max if close_at is None else self._snap(close_at)
        self._freed: list[int] = []  # a heap of the servers that have worked and are now idle
        self._arrived = 0
        self._gone = bytearray()  # the record of each customer who has left, end to end
        self._interarrival = self._choose_gaps()
        self._service = self._choose_service()
        self._expect_arrival()
        if until is not None:
            self.schedule_at(self._due(until), self.end, priority=END)
        if close_at is not None:
            self.schedule_at(self._due(close_at), self.close, priority=END)

    def arrival(self) -> None:
        self._expect_arrival()
        self._arrived += 1
        customer = Customer(self._arrived, self.now, self._service())
        if len(self.in_service) < self._servers:
            self._serve(customer)
        else:
            self.line.add(customer)

    def departure(self, customer: Customer) -> None:
        self.in_service.remove(customer)
        heappush(self._freed, customer.server)
        self._gone += customer.record(self.now, SERVED)
        if self.line:
            self._serve(self.line.take())

    def close(self) -> None:
        """No arrival is scheduled past this moment. The run goes on while anyone is inside."""

    def end(self) -> None:
        self.stop()

    def _expect_arrival(self) -> None:
        time = self.now + self._interarrival()
        if time <= self._close_at or self._snap(time) <= self._close_at:
            self.schedule_at(self._due(time), self.arrival, priority=ARRIVAL)

    def _serve(self, customer: Customer) -> Entry:
        now = customer.start = self.now
        if now >= self._warm_up and not customer.server:  # one who resumes has had a server
            self.delays += 1
            if self.delays == self._last_delay:
                self.stop()
        self.in_service.append(customer)
        customer.server = heappop(self._freed) if self._freed else len(self.in_service)
        due = self._due(now + customer.remaining)
        return self.schedule_at(due, self.departure, customer, priority=DEPARTURE)

    def _due(self, time: float) -> float:
        """The time for an event. Snapping it must not put it in the past."""
        return max(self._ticks.snap(time), self.now) if self._ticks else time

    def _snap(self, time: float) -> float:
        return self._ticks.snap(time) if self._ticks else time

    def _draws(self, name: str, source: Source) -> Callable[[], Any]:
        if isinstance(source, Trace):
            return iter(source.values).__next__
        return self.sampler(name, source)

    def _choose_gaps(self) -> Callable[[], float]:
        if not isinstance(source := self._queue.interarrival, Trace):
            return self.sampler("arrivals", source)
        arrivals = iter(source.values)
        return lambda: max(next(arrivals, math.inf) - self.now, 0)

    def _choose_service(self) -> Callable[..., float]:
        if not isinstance(service := self._queue.service, Mapping):
            draw = self._draws("service", service)
            return (lambda _: draw()) if self._queue.priority else draw
        by_class = {level: self._draws(f"service {level:g}", s) for level, s in service.items()}
        return lambda level: by_class[level]()

    def _choose_line(self) -> PlainLine | RankedLine | RandomLine:
        discipline = self._queue.discipline
        if discipline == "random":
            return RandomLine(self.sampler("discipline", Uniform(0, 1)))
        self._rank = discipline if callable(discipline) else RANKS[discipline]
        plain = discipline == "fifo" and not self._queue.patience
        return PlainLine() if plain else RankedLine(self._rank)


class _FullQueueSimulation(_QueueSimulation):
    """Adds classes, pre-emption, and three ways of losing a customer."""

    def __init__(self, queue: Parameters, *rules: Any) -> None:
        super().__init__(queue, *rules)
        self._priority = self._draws("priority", queue.priority) if queue.priority else None
        self._patience = self._draws("patience", queue.patience) if queue.patience else None
        self._balking_u = self.sampler("balking", Uniform(0, 1))
        self._pending: dict[int, Entry] = {}  # by customer: the renege or departure to come

    def arrival(self) -> None:
        self._expect_arrival()
        customer, patience, u = self._newcomer()
        if len(self.line) + len(self.in_service) == self._queue.capacity:
            self._gone += customer.record(self.now, BLOCKED)
        elif len(self.in_service) < self._servers or self._interrupt_for(customer):
            self._serve(customer)
        elif u < self._chance_of_balking():
            self._gone += customer.record(self.now, BALKED)
        else:
            self.line.add(customer)
            if patience < math.inf:
                due = self._due(self.now + patience)
                event = self.schedule_at(due, self.renege, customer, priority=RENEGE)
                self._pending[customer.number] = event

    def departure(self, customer: Customer) -> None:
        del self._pending[customer.number]
        super().departure(customer)

    def renege(self, customer: Customer) -> None:
        del self._pending[customer.number]
        self.line.remove(customer)
        self._gone += customer.record(self.now, RENEGED)

    def _newcomer(self) -> tuple[Customer, float, float]:
        """Everything is drawn, needed or not, so that a customer is the same in every design."""
        self._arrived += 1
        if self._priority:
            level = self._priority()
            customer = Customer(self._arrived, self.now, self._service(level), level)
        else:
            customer = Customer(self._arrived, self.now, self._service())
        patience = self._patience() if self._patience else math.inf
        return customer, patience, self._balking_u() if self._queue.balking else 1

    def _serve(self, customer: Customer) -> Entry:
        if customer.number in self._pending:
            self.cancel(self._pending[customer.number])
        event = self._pending[customer.number] = super()._serve(customer)
        return event

    def _interrupt_for(self, newcomer: Customer) -> bool:
        """Send the last-ranked customer in service back to the queue, if the newcomer may."""
        if not self._queue.preemptive:
            return False
        for customer in self.in_service:
            due, *_ = self._pending[customer.number]
            customer.remaining = self._snap(due - self.now)
        last = max(self.in_service, key=lambda customer: (self._rank(customer), customer.number))
        if not self._rank(newcomer) < self._rank(last):
            return False
        self.cancel(self._pending.pop(last.number))
        self.in_service.remove(last)
        heappush(self._freed, last.server)
        self.line.add(last)
        return True

    def _chance_of_balking(self) -> float:
        chance = self._queue.balking(len(self.line)) if self._queue.balking else 0
        if chance is None or not 0 <= chance <= 1:
            raise ValueError(f"balking must return a probability from 0 to 1, but gave {chance}")
        return chance


def _ticks_for(queue: Parameters) -> Ticks | None:
    """Where arrivals come from a list, ties are to be expected, and must be kept exact."""
    services = queue.service.values() if isinstance(queue.service, Mapping) else [queue.service]
    times = [known_values(source) for source in [queue.interarrival, queue.patience, *services]]
    return ticks_of(np.concatenate(times).astype(float)) if times[0] else None
