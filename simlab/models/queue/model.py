"""The Queue model: making one from a record, and running it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.models._long_runs import expected_arrivals, mean_of, run_with_progress
from simlab.models._time_sources import Trace, as_trace
from simlab.models.queue._parameters import Parameters
from simlab.models.queue._report import QueueResult, report
from simlab.models.queue._simulation import _FullQueueSimulation, _QueueSimulation
from simlab.randomness._accepting import converted
from simlab.randomness.distributions import Distribution
from simlab.randomness.streams import Seed

_NO_END = 1e300


@dataclass(frozen=True)
class Queue(Parameters):
    """One queue in front of identical servers, starting empty.

    `interarrival` is the distribution of the interarrival times, or a PoissonProcess.

    discipline  "fifo", "lifo", "random", "sjf" (shortest job first) or "priority"; or a function
                that ranks a customer, lowest first, such as `lambda customer: -customer.service`.
    capacity    The most customers present at once, counting those in service.
    priority    The distribution of classes, such as Discrete([1, 2], [0.2, 0.8]). Lower is more
                urgent. `service` may then be a dict with a distribution for each class.
    preemptive  Whether a newcomer interrupts someone ranked behind them, who resumes later.
    balking     A function from the number waiting to the probability of not joining.
    patience    The distribution of how long a customer will wait for service to begin.
    """

    @classmethod
    def from_trace(
        cls, arrivals: Iterable[float], services: Iterable[float], **options: Any
    ) -> "Queue":
        """A queue that replays recorded arrival times (not interarrival times) and service times.

        `priority` and `patience` may be recorded too: a list with a value for each customer.
        """
        times = as_trace("arrival", arrivals)
        if len(early := np.flatnonzero(np.diff(times.values) < 0)):
            number, time = early[0] + 2, times.values[early[0] + 1]
            raise ValueError(f"arrivals are out of order at customer {number} ({time})")
        traces = {"service": as_trace("service", services)}
        for name in ("priority", "patience"):
            if not isinstance(converted(options.get(name)), Distribution | None):
                traces[name] = as_trace(name, options[name])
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
        customers = self._customers(until or close_at or _NO_END, delays, warm_up)
        check_size(customers, "customers", 300)
        run_with_progress(model, events=2 * customers)
        if delays is not None and model.delays < delays:
            source = "trace" if isinstance(self.interarrival, Trace) else "stream of arrivals"
            raise ValueError(f"delays={delays}, but the {source} gives only {model.delays}")
        if model.now < model._warm_up:
            raise ValueError(f"warm_up ({warm_up}) outlasts the run, which ends at {model.now}")
        return report(model)

    def _customers(self, end: float, delays: int | None, warm_up: float) -> float:
        """About how many a run will have."""
        come_by = partial(expected_arrivals, self.interarrival)
        if delays is None:
            return come_by(end)
        needed = come_by(warm_up) + delays
        if self.discipline == "fifo" and isinstance(self.service, Distribution):
            # If the servers cannot keep up, many more come while these are served.
            needed = max(needed, come_by(warm_up + delays * mean_of(self.service) / self.servers))
        return min(needed, come_by(end))
