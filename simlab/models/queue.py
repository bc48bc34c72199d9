"""Customers, a line and its servers."""

import math
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.engine.simulation import Simulation
from simlab.models._result import Result
from simlab.randomness.distributions import Distribution, Exponential
from simlab.randomness.streams import Seed

_DEPARTURE, _ARRIVAL, _END = range(3)  # priorities: the order of events at equal times


@dataclass(frozen=True, repr=False)
class _Trace:
    """Recorded times, in place of a distribution."""

    times: tuple[float, ...]

    def __repr__(self) -> str:
        return f"<{len(self.times)} recorded times>"


@dataclass(frozen=True, repr=False, eq=False)
class _QueueResult(Result):
    customers: pd.DataFrame
    path: pd.DataFrame


@dataclass(frozen=True)
class Queue:
    """One line in front of identical servers, starting empty."""

    interarrival: Distribution | _Trace = Exponential(mean=1.0)
    service: Distribution | _Trace = Exponential(mean=0.5)
    servers: int = 1

    def __post_init__(self) -> None:
        _checks.whole("servers", self.servers)
        for name in ("interarrival", "service"):
            if not isinstance(given := getattr(self, name), Distribution | _Trace):
                raise TypeError(
                    f"{name} must be a distribution, such as Exponential(mean=1), not {given!r}"
                )
            if isinstance(given, Distribution) and min(given.quantile(np.array([1e-12, 0.5]))) < 0:
                raise ValueError(f"{name} can give negative times: {given}")

    @classmethod
    def from_trace(
        cls, arrivals: Iterable[float], services: Iterable[float], **options: Any
    ) -> "Queue":
        """A queue that replays recorded arrival times (not gaps) and service times."""
        arrivals, services = tuple(arrivals), tuple(services)
        if len(arrivals) != len(services):
            raise ValueError(f"there are {len(arrivals)} arrivals but {len(services)} services")
        for number, (arrival, service) in enumerate(zip(arrivals, services), start=1):
            _checks.not_negative(f"the arrival of customer {number}", arrival)
            _checks.not_negative(f"the service of customer {number}", service)
            if number > 1 and arrival < arrivals[number - 2]:
                raise ValueError(f"arrivals are out of order at customer {number} ({arrival})")
        return cls(_Trace(arrivals), _Trace(services), **options)

    def simulation(
        self,
        until: float | None = None,
        *,
        delays: int | None = None,
        close_at: float | None = None,
        warm_up: float = 0,
        seed: Seed = None,
    ) -> "_QueueSimulation":
        """The Simulation that run() would run, for the stepper or the event graph."""
        rules = {"until": until, "delays": delays, "close_at": close_at}
        given = {name: value for name, value in rules.items() if value is not None}
        if len(given) > 1 or not (given or isinstance(self.interarrival, _Trace)):
            raise ValueError("give one stopping rule: until=, delays= or close_at=")
        _checks.not_negative("warm_up", warm_up)
        for name, value in given.items():
            (_checks.whole if name == "delays" else _checks.positive)(name, value)
            if name != "delays" and warm_up >= value:
                raise ValueError(f"warm_up ({warm_up}) must end before {name} ({value})")
        return _QueueSimulation(self, until, delays, close_at, warm_up, seed)

    def run(
        self,
        until: float | None = None,
        *,
        delays: int | None = None,
        close_at: float | None = None,
        warm_up: float = 0,
        seed: Seed = None,
    ) -> _QueueResult:
        """Run to time `until`, or for so many `delays`, or let nobody in after `close_at`
        and serve those inside. A trace with no rule runs to its last departure.

        Averages leave out what was observed before time `warm_up`. The tables, and the counts
        of customers, cover the whole run.
        """
        model = self.simulation(until, delays=delays, close_at=close_at, warm_up=warm_up, seed=seed)
        model.run()
        if delays is not None and model.delays < delays:
            raise ValueError(f"delays={delays}, but the trace gives only {model.delays}")
        if model.now < warm_up:
            raise ValueError(f"warm_up ({warm_up}) outlasts the run, which ends at {model.now}")
        return _report(model)


@dataclass(slots=True, eq=False)
class _Customer:
    number: int
    arrival: float
    service: float
    start: float = math.nan
    departure: float = math.nan

    def __repr__(self) -> str:
        return f"#{self.number}"


class _QueueSimulation(Simulation):
    def __init__(
        self,
        queue: Queue,
        until: float | None,
        delays: int | None,
        close_at: float | None,
        warm_up: float,
        seed: Seed,
    ) -> None:
        super().__init__(seed)
        self.line: deque[_Customer] = deque()
        self.in_service: list[_Customer] = []
        self.delays = 0
        self._servers, self._warm_up, self._last_delay = queue.servers, warm_up, delays
        self._close_at = math.inf if close_at is None else close_at
        self._customers: list[_Customer] = []
        self._path: list[float] = [0, 0, 0]  # time, in queue, in service; and so on
        if isinstance(queue.interarrival, _Trace):
            arrivals = iter(queue.interarrival.times)
            self._gap = lambda: max(next(arrivals, math.inf) - self.now, 0)
        else:
            self._gap = self.sampler("arrivals", queue.interarrival)
        if isinstance(queue.service, _Trace):
            self._service = iter(queue.service.times).__next__
        else:
            self._service = self.sampler("service", queue.service)
        self._expect_arrival()
        if until is not None:
            self.schedule(until, self.end, priority=_END)
        if close_at is not None:
            self.schedule(close_at, self.close, priority=_END)

    def arrival(self) -> None:
        self._expect_arrival()
        customer = _Customer(len(self._customers) + 1, self.now, self._service())
        self._customers.append(customer)
        if len(self.in_service) < self._servers:
            self._serve(customer)
        else:
            self.line.append(customer)
        self._path += (self.now, len(self.line), len(self.in_service))

    def departure(self, customer: _Customer) -> None:
        customer.departure = self.now
        self.in_service.remove(customer)
        if self.line:
            self._serve(self.line.popleft())
        self._path += (self.now, len(self.line), len(self.in_service))

    def close(self) -> None:
        """No arrival is scheduled past this moment. The run goes on while anyone is inside."""

    def end(self) -> None:
        self.stop()

    def _expect_arrival(self) -> None:
        gap = self._gap()
        if self.now + gap <= self._close_at and gap < math.inf:
            self.schedule(gap, self.arrival, priority=_ARRIVAL)

    def _serve(self, customer: _Customer) -> None:
        customer.start = self.now
        self.in_service.append(customer)
        self.schedule(customer.service, self.departure, customer, priority=_DEPARTURE)
        if self.now >= self._warm_up:
            self.delays += 1
            if self.delays == self._last_delay:
                self.stop()


def _report(model: _QueueSimulation) -> _QueueResult:
    records = [(c.arrival, c.service, c.start, c.departure) for c in model._customers]
    arrival, service, start, departure = np.array(records, dtype=float).reshape(-1, 4).T
    served = ~np.isnan(departure)
    outcome = np.select([served, np.isnan(start)], ["served", "waiting"], "in service")
    customers = pd.DataFrame(
        {
            "arrival": arrival,
            "service": service,
            "delay": start - arrival,
            "departure": departure,
            "outcome": outcome,
        },
        index=pd.RangeIndex(1, len(arrival) + 1, name="customer"),
    )
    rows = [*model._path, model.now, len(model.line), len(model.in_service)]
    time, in_queue, in_service = np.array(rows, dtype=float).reshape(-1, 3).T
    path = pd.DataFrame(
        {
            "time": time,
            "in_queue": in_queue.astype(int),
            "in_system": (in_queue + in_service).astype(int),
        }
    )
    stretches = np.diff(np.maximum(time, model._warm_up))
    weights = stretches / (stretches.sum() or math.nan)
    delay = pd.Series((start - arrival)[start >= model._warm_up])
    summary = {
        "mean_delay": delay.mean(),
        "mean_time_in_system": pd.Series((departure - arrival)[departure >= model._warm_up]).mean(),
        "mean_in_queue": weights @ in_queue[:-1],
        "mean_in_system": weights @ (in_queue + in_service)[:-1],
        "utilization": weights @ in_service[:-1] / model._servers,
        "max_delay": delay.max(),
        "share_delayed": (delay > 0).mean(),
        "arrived": len(customers),
        "served": served.sum(),
        "lost": 0,
        "present": len(model.line) + len(model.in_service),
        "end_time": model.now,
    }
    return _QueueResult(pd.Series(summary, dtype=float), customers, path)
