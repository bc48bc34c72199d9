"""Customers, a line and its servers."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from simlab import _checks
from simlab.models._disciplines import RANKS, Rank
from simlab.models._queue_report import QueueResult, report
from simlab.models._queue_simulation import _FullQueueSimulation, _QueueSimulation
from simlab.models._times import Source, Trace, always_zero, check_times, known_values, record
from simlab.randomness.distributions import Distribution, Exponential
from simlab.randomness.streams import Seed


@dataclass(frozen=True)
class Queue:
    """One line in front of identical servers, starting empty.

    discipline  "fifo", "lifo", "random", "sjf" (shortest job first) or "priority"; or a function
                that ranks a customer, lowest first, such as `lambda customer: -customer.service`.
    capacity    The most customers present at once, counting those in service.
    priority    The distribution of classes, such as Discrete([1, 2], [0.2, 0.8]). Lower is more
                urgent. `service` may then be a dict with a distribution for each class.
    preemptive  Whether a newcomer interrupts someone ranked behind them, who resumes later.
    balking     A function from the number waiting to the chance that a newcomer will not join.
    patience    The distribution of how long a customer will wait for service to begin.
    """

    interarrival: Source = Exponential(mean=1.0)
    service: Source | Mapping[float, Distribution] = Exponential(mean=0.5)
    servers: int = 1
    discipline: str | Rank = "fifo"
    capacity: int | None = None
    _: KW_ONLY
    priority: Source | None = None
    preemptive: bool = False
    balking: Callable[[int], float] | None = None
    patience: Source | None = None

    def __post_init__(self) -> None:
        check_times("interarrival", self.interarrival)
        if always_zero(self.interarrival):
            raise ValueError("interarrival is always 0, so the clock would never move")
        _checks.whole("servers", self.servers)
        if self.capacity is not None:
            _checks.whole("capacity, which counts those in service,", self.capacity, self.servers)
        if self.patience is not None:
            check_times("patience", self.patience)
        if self.balking is not None and not callable(self.balking):
            raise TypeError(
                "balking must be a function of the number waiting, such as "
                f"lambda waiting: waiting >= 3, not {self.balking!r}"
            )
        self._check_classes()
        self._check_discipline()

    def _check_classes(self) -> None:
        if self.priority is not None:
            if not isinstance(self.priority, Source):
                raise TypeError(
                    "priority must be a distribution, such as Discrete([1, 2], [0.2, 0.8]), "
                    f"not {self.priority!r}"
                )
            for level in set(known_values(self.priority)):
                _checks.finite("each priority", level)
        if not isinstance(self.service, Mapping):
            check_times("service", self.service)
            return
        object.__setattr__(self, "service", dict(self.service))
        if not (classes := set(known_values(self.priority))):
            raise ValueError("a service for each class needs priority=Discrete(classes, shares)")
        if missing := classes - set(self.service):
            raise ValueError(f"service has no distribution for class {min(missing)}")
        for level, service in self.service.items():
            _checks.finite("each class in service", level)
            check_times(f"the service of class {level}", service)

    def _check_discipline(self) -> None:
        if not callable(self.discipline) and self.discipline not in (names := [*RANKS, "random"]):
            raise ValueError(
                f"discipline must be one of {', '.join(map(repr, names))}, or a function that "
                f"ranks a customer, not {self.discipline!r}"
            )
        if self.discipline == "priority" and self.priority is None:
            raise ValueError(
                'discipline="priority" needs classes, such as priority=Discrete([1, 2], [0.2, 0.8])'
            )
        if self.preemptive not in (True, False):
            raise TypeError(f"preemptive must be True or False, not {self.preemptive!r}")
        if self.preemptive and self.discipline in ("fifo", "random"):
            raise ValueError(
                f"under {self.discipline!r} no newcomer outranks anyone, so preemptive=True needs "
                "another discipline"
            )

    @classmethod
    def from_trace(
        cls, arrivals: Iterable[float], services: Iterable[float], **options: Any
    ) -> "Queue":
        """A queue that replays recorded arrival times (not gaps) and service times.

        `priority` and `patience` may be recorded too: a list with a value for each customer.
        """
        times = record("arrival", arrivals)
        if len(early := np.flatnonzero(np.diff(times.values) < 0)):
            number, time = early[0] + 2, times.values[early[0] + 1]
            raise ValueError(f"arrivals are out of order at customer {number} ({time})")
        traces = {"service": record("service", services)}
        for name in ("priority", "patience"):
            if not isinstance(options.get(name), Distribution | None):
                traces[name] = record(name, options[name])
        for name, trace in traces.items():
            if len(trace.values) != len(times.values):
                what = "services" if name == "service" else f"values of {name}"
                raise ValueError(
                    f"there are {len(times.values)} arrivals but {len(trace.values)} {what}"
                )
        options |= traces
        return cls(times, **options)

    def simulation(
        self,
        until: float | None = None,
        *,
        delays: int | None = None,
        close_at: float | None = None,
        warm_up: float = 0,
        seed: Seed = None,
    ) -> _QueueSimulation:
        """The Simulation that run() would run, for the stepper or the event graph."""
        rules = {"until": until, "delays": delays, "close_at": close_at}
        given = {name: value for name, value in rules.items() if value is not None}
        if len(given) > 1 or not (given or isinstance(self.interarrival, Trace)):
            raise ValueError("give one stopping rule: until=, delays= or close_at=")
        _checks.not_negative("warm_up", warm_up)
        for name, value in given.items():
            (_checks.whole if name == "delays" else _checks.positive)(name, value)
            if name != "delays" and warm_up >= value:
                raise ValueError(f"warm_up ({warm_up}) must end before {name} ({value})")
        options = self.capacity, self.priority, self.preemptive, self.balking, self.patience
        kind = _FullQueueSimulation if any(options) else _QueueSimulation
        return kind(self, until, delays, close_at, warm_up, seed)

    def run(
        self,
        until: float | None = None,
        *,
        delays: int | None = None,
        close_at: float | None = None,
        warm_up: float = 0,
        seed: Seed = None,
    ) -> QueueResult:
        """Run to time `until`, or for so many `delays`, or let nobody in after `close_at`
        and serve those inside. A trace with no rule runs to its last departure.

        Averages leave out what was observed before time `warm_up`. The tables, and the counts
        of customers, cover the whole run.
        """
        model = self.simulation(until, delays=delays, close_at=close_at, warm_up=warm_up, seed=seed)
        model.run()
        if delays is not None and model.delays < delays:
            raise ValueError(f"delays={delays}, but the trace gives only {model.delays}")
        if model.now < model._warm_up:
            raise ValueError(f"warm_up ({warm_up}) outlasts the run, which ends at {model.now}")
        return report(model)
