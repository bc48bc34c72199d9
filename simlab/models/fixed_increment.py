"""A single server with fixed-increment time advance, to compare with next-event time advance."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.analysis._progress import OF_A_RUN, with_progress
from simlab.models._result import Result

_ROUNDING = 1e-9  # of a step: 0.1 + 0.2 must count as three steps of 0.1, not a little more


@dataclass(frozen=True, repr=False, eq=False)
class _FixedIncrementResult(Result):
    customers: pd.DataFrame
    path: pd.DataFrame


def fixed_increment(
    arrivals: ArrayLike, services: ArrayLike, step: float, until: float
) -> _FixedIncrementResult:
    """Serve the given customers in order of arrival, looking at the system once every `step`.

    Whatever falls due during a step happens at its end. That includes the start of the next
    service, so each service lasts a whole number of steps.
    """
    _checks.positive("step", step)
    _checks.positive("until", until)
    arrivals, services = _times("arrivals", arrivals), _times("services", services)
    if len(arrivals) != len(services):
        raise ValueError(f"there are {len(arrivals)} arrivals but {len(services)} services")
    if (early := np.flatnonzero(np.diff(arrivals) < 0)).size:
        raise ValueError(f"arrivals are out of order at customer {early[0] + 2}")
    check_size(until / step, "ticks", 64, "Shorten it, or lengthen its step")

    due = [*np.ceil(arrivals / step - _ROUNDING).tolist(), math.inf]  # in ticks, as all below
    needs = np.ceil(services / step - _ROUNDING).tolist()
    ticks = math.floor(until / step + _ROUNDING)
    arrived, departures = 0, []
    finish = math.inf  # of the service under way
    for tick in with_progress(range(ticks + 1), ticks + 1, OF_A_RUN):
        while due[arrived] <= tick:
            if finish == math.inf:
                finish = tick + needs[arrived]
            arrived += 1
        while finish <= tick:
            departures.append(tick)
            first_in_line = len(departures)
            finish = tick + needs[first_in_line] if first_in_line < arrived else math.inf
    return _report(np.array(due[:arrived], int), np.array(departures, int), ticks, step, until)


def _times(name: str, values: ArrayLike) -> np.ndarray:
    if np.ndim(values) != 1:
        raise TypeError(f"{name} must be a list of times, not {type(values).__name__}")
    for number, time in enumerate(np.asarray(values, dtype=object), start=1):
        _checks.not_negative(f"item {number} of {name}", time)
    return np.asarray(values, dtype=float)


def _report(
    arrivals: np.ndarray, departures: np.ndarray, ticks: int, step: float, until: float
) -> _FixedIncrementResult:
    came, left = (np.bincount(at, minlength=ticks + 1) for at in (arrivals, departures))
    time, in_system, events = step * np.arange(ticks + 1), np.cumsum(came - left), came + left
    summary = {
        "mean_in_system": np.sum(in_system * np.diff(time, append=until)) / until,
        "ticks": ticks,
        "empty_ticks": np.sum(events[1:] == 0),
        "tied_ticks": np.sum(events[1:] > 1),
    }
    unfinished = np.full(len(arrivals) - len(departures), math.nan)
    customers = pd.DataFrame(
        {"arrival": step * arrivals, "departure": step * np.append(departures, unfinished)},
        index=pd.RangeIndex(1, len(arrivals) + 1, name="customer"),
        dtype=float,
    )
    path = pd.DataFrame({"time": time, "in_system": in_system, "events": events})
    return _FixedIncrementResult(pd.Series(summary, dtype=float), customers, path)
