"""The events of a Queue."""

import math
from collections.abc import Callable, Mapping
from heapq import heappop, heappush
from typing import TYPE_CHECKING, Any

import numpy as np

from simlab.engine.event import Event
from simlab.engine.simulation import Simulation
from simlab.models._disciplines import RANKS, Customer, PlainLine, RandomLine, RankedLine
from simlab.models._ties import ticks_of
from simlab.models._times import Source, Trace, known_values
from simlab.randomness.distributions import Uniform
from simlab.randomness.streams import Seed

if TYPE_CHECKING:
    from simlab.models.queue import Queue

_DEPARTURE, _RENEGE, _ARRIVAL, _END = range(4)  # the order of events at equal times


class _QueueSimulation(Simulation):
    def __init__(
        self,
        queue: "Queue",
        until: float | None,
        delays: int | None,
        close_at: float | None,
        warm_up: float,
        seed: Seed,
    ) -> None:
        super().__init__(seed)
        self._queue, self._servers = queue, queue.servers
        self._choose_sources()
        self._choose_clock()
        self.line = self._choose_line()
        self.in_service: list[Customer] = []
        self.delays = 0
        self._warm_up, self._last_delay = self._snap(warm_up), delays
        self._close_at = math.inf if close_at is None else self._snap(close_at)
        self._freed: list[int] = []  # a heap of the servers that have worked and are now idle
        self._departures: dict[int, Event] = {}  # by server
        self._reneges: dict[Customer, Event] = {}
        self._customers: list[Customer] = []
        self._path: list[float] = [0, 0, 0]  # time, in queue, in service; and so on
        self._expect_arrival()
        if until is not None:
            self._after(until, self.end, priority=_END)
        if close_at is not None:
            self._after(close_at, self.close, priority=_END)

    # Events

    def arrival(self) -> None:
        self._expect_arrival()
        priority = self._priority() if self._priority else 0
        service = self._service[priority]() if self._by_class else self._service()
        customer = Customer(len(self._customers) + 1, self.now, service, service, priority)
        self._customers.append(customer)
        if self._choosy:
            self._admit(customer)
        elif len(self.in_service) < self._servers:
            self._serve(customer)
        else:
            self.line.add(customer)
        self._path += (self.now, len(self.line), len(self.in_service))

    def departure(self, customer: Customer) -> None:
        customer.outcome, customer.departure = "served", self.now
        self.in_service.remove(customer)
        heappush(self._freed, customer.server)
        if self.line:
            self._serve(self.line.take())
        self._path += (self.now, len(self.line), len(self.in_service))

    def renege(self, customer: Customer) -> None:
        customer.outcome, customer.departure = "reneged", self.now
        self.line.remove(customer)
        del self._reneges[customer]
        self._path += (self.now, len(self.line), len(self.in_service))

    def close(self) -> None:
        """No arrival is scheduled past this moment. The run goes on while anyone is inside."""

    def end(self) -> None:
        self.stop()

    # Their parts

    def _expect_arrival(self) -> None:
        gap = self._gap()
        time = self._snap(self.now + gap) if self._ticks else self.now + gap
        if time <= self._close_at and gap < math.inf:
            self._after(gap, self.arrival, priority=_ARRIVAL)

    def _admit(self, customer: Customer) -> None:
        """An arrival, where there is finite room, balking, reneging or pre-emption."""
        queue = self._queue
        # Everyone draws these, needed or not, so that a customer is the same in every design.
        patience = self._patience() if self._patience else None
        u = self._balking_u() if queue.balking else 1
        if len(self.line) + len(self.in_service) == queue.capacity:
            customer.outcome, customer.departure = "blocked", self.now
        elif len(self.in_service) < self._servers or self._interrupt_for(customer):
            self._serve(customer)
        elif queue.balking and u < _chance(queue.balking, len(self.line)):
            customer.outcome, customer.departure = "balked", self.now
        else:
            self.line.add(customer)
            if patience is not None:
                event = self._after(patience, self.renege, customer, priority=_RENEGE)
                self._reneges[customer] = event

    def _serve(self, customer: Customer) -> None:
        if self._reneges and customer in self._reneges:
            self.cancel(self._reneges.pop(customer))
        if self.now >= self._warm_up and not customer.server:  # not an interrupted one, resuming
            self.delays += 1
            if self.delays == self._last_delay:
                self.stop()
        self.in_service.append(customer)
        customer.outcome, customer.start = "in service", self.now
        customer.server = heappop(self._freed) if self._freed else len(self.in_service)
        self._departures[customer.server] = self._after(
            customer.remaining, self.departure, customer, priority=_DEPARTURE
        )

    def _interrupt_for(self, newcomer: Customer) -> bool:
        """Send the last-ranked customer in service back to the line, if the newcomer may."""
        if not self._queue.preemptive:
            return False
        for customer in self.in_service:
            customer.remaining = self._snap(self._departures[customer.server].time - self.now)
        last = max(self.in_service, key=lambda customer: (self._rank(customer), customer.number))
        if not self._rank(newcomer) < self._rank(last):
            return False
        self.cancel(self._departures[last.server])
        self.in_service.remove(last)
        heappush(self._freed, last.server)
        last.outcome = "waiting"
        self.line.add(last)
        return True

    # Setting up

    def _choose_sources(self) -> None:
        queue = self._queue
        if isinstance(queue.interarrival, Trace):
            arrivals = iter(queue.interarrival.values)
            self._gap = lambda: max(next(arrivals, math.inf) - self.now, 0)
        else:
            self._gap = self.sampler("arrivals", queue.interarrival)
        self._service: Any
        if isinstance(queue.service, Mapping):
            self._service = {k: self._draws(f"service {k:g}", s) for k, s in queue.service.items()}
        else:
            self._service = self._draws("service", queue.service)
        self._by_class = isinstance(queue.service, Mapping)
        self._priority = self._draws("priority", queue.priority) if queue.priority else None
        self._patience = self._draws("patience", queue.patience) if queue.patience else None
        self._balking_u = self.sampler("balking", Uniform(0, 1))
        self._choosy = bool(queue.capacity or queue.balking or queue.patience or queue.preemptive)

    def _draws(self, name: str, source: Source) -> Callable[[], Any]:
        if isinstance(source, Trace):
            return iter(source.values).__next__
        return self.sampler(name, source)

    def _choose_line(self) -> PlainLine | RankedLine | RandomLine:
        discipline = self._queue.discipline
        if discipline == "random":
            return RandomLine(self.sampler("discipline", Uniform(0, 1)))
        self._rank = discipline if callable(discipline) else RANKS[discipline]
        plain = discipline == "fifo" and not self._patience
        return PlainLine() if plain else RankedLine(self._rank)

    def _choose_clock(self) -> None:
        """Where times come from a list, ties are to be expected, and must be kept exact."""
        queue = self._queue
        services = queue.service.values() if isinstance(queue.service, Mapping) else [queue.service]
        times = [known_values(s) for s in [queue.interarrival, queue.patience, *services]]
        self._ticks = ticks_of(np.concatenate(times).astype(float)) if times[0] else None
        self._snap: Callable[[float], float] = self._ticks.snap if self._ticks else float
        self._after: Callable[..., Event] = self._on_tick if self._ticks else self.schedule

    def _on_tick(self, delay: float, *event: Any, priority: int) -> Event:
        # The engine adds a delay to the clock, and that would round the time again. Counted
        # from zero, the delay is the time itself.
        now, self.now = self.now, 0
        try:
            return self.schedule(max(self._snap(now + delay), now), *event, priority=priority)
        finally:
            self.now = now


def _chance(balking: Callable[[int], float], waiting: int) -> float:
    chance = balking(waiting)
    if chance is None or not 0 <= chance <= 1:
        raise ValueError(f"balking must return a chance from 0 to 1, but gave {chance}")
    return chance
