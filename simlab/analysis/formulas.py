"""Steady-state queueing formulas. Their figures have the names that a Queue's summary uses."""

import math

import pandas as pd

from simlab import _checks
from simlab.randomness.distributions import Distribution, Exponential


def mm1(mean_gap: float, mean_service: float) -> pd.Series:
    """One server, with exponential gaps and services."""
    _checks.positive("mean_service", mean_service)
    return mg1(mean_gap, Exponential(mean_service))


def mg1(mean_gap: float, service: Distribution) -> pd.Series:
    """One server, with exponential gaps and any services (Pollaczek and Khinchine).

    At a load of 1 or more there is no steady state, and the delay is infinite.
    """
    _checks.positive("mean_gap", mean_gap)
    if not isinstance(service, Distribution):
        raise TypeError(f"service must be a distribution, such as Constant(0.5), not {service!r}")
    _checks.not_negative("the mean of service", service.mean)
    load = min(service.mean / mean_gap, 1)
    mean_square = service.variance + service.mean**2
    delay = mean_square / (2 * mean_gap * (1 - load)) if load < 1 else math.inf
    return _by_littles_law(1 / mean_gap, delay, service.mean, utilization=load, share_delayed=load)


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
