"""Steady-state queueing formulas. Their results have the names that the models' summaries use."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from simlab import _checks
from simlab.randomness._accepting import as_times, check_servers
from simlab.randomness.distributions import Discrete, Distribution, Exponential


def mm1(mean_gap: float, mean_service: float) -> pd.Series:
    """One server, with Poisson arrivals and exponential services."""
    _checks.positive("mean_service", mean_service)
    return mg1(mean_gap, Exponential(mean_service))


def mg1(mean_gap: float, service: Distribution) -> pd.Series:
    """One server, with Poisson arrivals and any services (Pollaczek and Khinchine).

    At a load of 1 or more there is no steady state, and the delay is infinite.
    """
    _checks.positive("mean_gap", mean_gap)
    service = _check_service(service)
    load = min(service.mean / mean_gap, 1)
    mean_square = service.variance + service.mean**2
    delay = mean_square / (2 * mean_gap * (1 - load)) if _stable(load) else math.inf
    return _by_littles_law(1 / mean_gap, delay, service.mean, utilization=load, share_delayed=load)


def mmc(mean_gap: float, mean_service: float, servers: int) -> pd.Series:
    """c servers, with Poisson arrivals and exponential services. `share_delayed` is Erlang C."""
    _checks.positive("mean_gap", mean_gap)
    _checks.positive("mean_service", mean_service)
    check_servers("servers", servers)
    work = mean_service / mean_gap  # the number of servers that it would keep busy
    load = min(work / servers, 1)
    blocked = 1.0  # Erlang's B, a server at a time: the factorials in its formula would overflow
    for n in range(1, servers + 1):
        blocked = work * blocked / (n + work * blocked)
    delayed = blocked / (1 - load * (1 - blocked)) if _stable(load) else 1
    delay = delayed * mean_service / (servers - work) if _stable(load) else math.inf
    return _by_littles_law(
        1 / mean_gap, delay, mean_service, utilization=load, share_delayed=delayed
    )


def mm1k(mean_gap: float, mean_service: float, capacity: int) -> pd.Series:
    """M/M/1 with room for `capacity`, counting the one in service. It is stable at any load."""
    _checks.positive("mean_gap", mean_gap)
    _checks.positive("mean_service", mean_service)
    _checks.whole("capacity", capacity)
    probabilities = _birth_and_death(np.full(capacity, mean_service / mean_gap))
    found = probabilities[:-1] / probabilities[:-1].sum()  # by those who get in
    return _by_littles_law(
        probabilities[:-1].sum() / mean_gap,
        mean_service * float(found @ np.arange(capacity)),
        mean_service,
        utilization=probabilities[1:].sum(),
        share_delayed=found[1:].sum(),
        share_lost=probabilities[-1],
    )


def priority_delays(
    mean_gap: float,
    service: Distribution | Mapping[float, Distribution],
    priority: Discrete,
    servers: int = 1,
    preemptive: bool = False,
) -> pd.Series:
    """The mean delay of each class, with Poisson arrivals (Cobham). Arguments are as for Queue.

    Several servers have a formula only for one exponential service, without pre-emption.
    """
    _checks.positive("mean_gap", mean_gap)
    check_servers("servers", servers)
    if not isinstance(priority, Discrete):
        raise TypeError(f"priority must be Discrete(classes, probabilities), not {priority!r}")
    if servers > 1 and (preemptive or not isinstance(service, Exponential)):
        raise ValueError(
            "with several servers the formula needs one Exponential service and no pre-emption"
        )
    shares = pd.Series(priority.probabilities, index=priority.values).groupby(level=0).sum()
    rows = []
    for level, share in shares.items():
        given = service.get(level) if isinstance(service, Mapping) else service
        times = _check_service(given, f"the service of class {level}")
        left = (times.variance + times.mean**2) / (2 * times.mean) if times.mean else 0
        rows.append((times.mean, left, share * times.mean / (mean_gap * servers)))
    mean, left, load = np.array(rows).T  # left: of a service in progress, seen by a newcomer
    through = np.minimum(load.cumsum(), 1)  # the load of each class and all above it
    above = np.append(0, through[:-1])
    in_progress = left * (through - above)
    if preemptive:
        first = in_progress.cumsum() + mean * above * (1 - through)
    elif servers == 1:
        first = in_progress.sum()
    else:
        first = mmc(mean_gap, mean[0], servers).share_delayed * mean[0] / servers
    spare = (1 - above) * (1 - through)
    delays = np.divide(first, spare, out=np.full(len(rows), np.inf), where=_stable(through))
    return pd.Series(delays, index=shares.index.rename("priority"), name="mean_delay")


def machine_repair(
    machines: int, technicians: int, mean_uptime: float, mean_repair: float
) -> pd.Series:
    """A machine shop with exponential uptimes and repairs, and no vacations."""
    _checks.whole("machines", machines)
    check_servers("technicians", technicians)
    _checks.positive("mean_uptime", mean_uptime)
    _checks.positive("mean_repair", mean_repair)
    down = np.arange(machines + 1)
    in_repair = np.minimum(down, technicians)
    failing, mending = (machines - down) / mean_uptime, in_repair / mean_repair
    probabilities = _birth_and_death(failing[:-1] / mending[1:])
    busy = probabilities @ in_repair
    return pd.Series(
        {
            "mean_down": probabilities @ down,
            "mean_in_repair": busy,
            "utilization": busy / technicians,
        }
    )


def _birth_and_death(ratios: NDArray[np.float64]) -> NDArray[np.float64]:
    """The probability of each state, where state n + 1 is ratios[n] times as likely as state n."""
    logs = np.append(0, np.log(ratios).cumsum())
    weights = np.exp(logs - logs.max())
    return weights / weights.sum()


def _stable(load: Any) -> Any:
    """A load that is 1 on paper, such as 0.3 / 0.1 / 3, may be computed as just under 1."""
    return load < 1 - 1e-14


def _check_service(given: object, name: str = "service") -> Distribution:
    service = as_times(name, given)
    if not (hasattr(service, "mean") and hasattr(service, "variance")):
        raise TypeError(f"the formula needs {name} to have a .mean and a .variance")
    _checks.not_negative(f"the mean of {name}", service.mean)
    if not service.variance >= 0:
        raise ValueError(f"the formula needs the variance of {name}, which is {service.variance}")
    return service


def _by_littles_law(rate: float, delay: float, mean_service: float, **others: float) -> pd.Series:
    """The four means, which all follow from the delay and the rate at which customers enter."""
    return pd.Series(
        {
            "mean_delay": delay,
            "mean_time_in_system": delay + mean_service,
            "mean_in_queue": rate * delay,
            "mean_in_system": rate * (delay + mean_service),
            **others,
        }
    )
