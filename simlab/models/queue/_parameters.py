"""What describes a Queue, and the checks on it."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass

from simlab import _checks
from simlab.models._time_sources import Source, Trace, accept, known_values
from simlab.models.queue._disciplines import RANKS, Rank
from simlab.randomness._accepting import as_distribution, as_gaps, as_times, check_servers
from simlab.randomness.distributions import Distribution, Exponential
from simlab.randomness.poisson_process import PoissonProcess


@dataclass(frozen=True)
class Parameters:
    interarrival: Source | PoissonProcess = Exponential(mean=1.0)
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
        if not isinstance(self.interarrival, Trace):
            accept(self, as_gaps, "interarrival")
        check_servers("servers", self.servers)
        if self.capacity is not None:
            _checks.whole("capacity, which counts those in service,", self.capacity, self.servers)
        if not isinstance(self.patience, Trace | None):
            accept(self, as_times, "patience")
        if self.balking is not None and not callable(self.balking):
            raise TypeError(
                "balking must be a function of the number waiting, such as "
                f"lambda waiting: waiting >= 3, not {self.balking!r}"
            )
        self._check_classes()
        self._check_discipline()

    def _check_classes(self) -> None:
        if not isinstance(self.priority, Trace | None):
            accept(self, as_distribution, "priority", example="Discrete([1, 2], [0.2, 0.8])")
        for level in set(known_values(self.priority)):
            _checks.finite("each priority", level)
        if not isinstance(self.service, Mapping):
            if not isinstance(self.service, Trace):
                accept(self, as_times, "service")
            return
        if not (classes := set(known_values(self.priority))):
            raise ValueError(
                "a service for each class needs priority=Discrete(classes, probabilities)"
            )
        if missing := classes - set(self.service):
            raise ValueError(f"service has no distribution for class {min(missing)}")
        services = {}
        for level, service in self.service.items():
            _checks.finite("each class in service", level)
            services[level] = as_times(f"the service of class {level}", service)
        object.__setattr__(self, "service", services)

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
