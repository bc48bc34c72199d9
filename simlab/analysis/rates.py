"""Estimating a rate that changes through the day, from a log of arrivals."""

import logging
import math
import warnings
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab._text import figure
from simlab.analysis.intervals import observations
from simlab.randomness.schedule import Schedule

_NUDGE = 1 + 1e-14  # 0.3 must fall in the interval that starts at 3 × 0.1, not just before it
_MOST_INTERVALS = 100_000
_DAY = 1440  # minutes
_MISSED = 7  # where so many arrivals are expected, P(none) is under 1 in 1,000


def arrival_rates(
    times: Iterable[Any], width: float, period: float | None = None, until: float | None = None
) -> Schedule:
    """The arrivals in each interval of `width`, divided by the time for which it was watched.

    `times` are the moments of arrival, not interarrival times, watched from 0 to `until`.
    With a `period`, such as the length of a day, the same interval of every day is pooled.
    Without `until`, the watch ends with the interval, or the period, of the last arrival.

    `times` may also be a log from `read_log`, or timestamps. The rates, for each minute, are then
    averages over the days that it has, from midnight to midnight, and they repeat each day.
    """
    _checks.positive("width", width)
    if period is not None:
        _checks.positive("period", period)
    times = list(times) if isinstance(times, Iterator) else times
    if (log := _as_log(times)) is not None:
        times, period, until = _days_end_to_end(log, period, until)
    arrivals = _checked(times)
    end = _end_of_watch(arrivals, period or width, until)
    span = period or end
    if end * _NUDGE < span:
        raise ValueError(
            f"the watch ends at until={until}, before one period ({period}) is over, so the rate "
            "for the rest of it is unknown. Leave out period, or make it the time watched each day."
        )
    if (intervals := math.ceil(span / width / _NUDGE)) > _MOST_INTERVALS:
        raise ValueError(
            f"width={width} cuts the time from 0 to {figure(span)} into over {_MOST_INTERVALS:,} "
            "intervals. Widen it, and count the times from the start of the watch."
        )
    starts = [float(f"{place * float(width):.15g}") for place in range(intervals)]
    edges = np.array([*starts, span], dtype=float)
    # An arrival just as the watch ends belongs to the last interval that was watched.
    within = np.minimum(arrivals * _NUDGE, end / _NUDGE) % span
    rates = np.histogram(within, edges)[0] / _watched(edges, end)
    if log is None and _may_be_interarrival_times(arrivals, end):
        warnings.warn(
            "these look like interarrival times: they are in no order, and most are near 0. If so, "
            "give np.cumsum(times). If they really are times of arrival, give np.sort(times).",
            stacklevel=2,
        )
    elif until is None:
        last = arrivals.max()
        if (missed := rates @ (_watched(edges, end) - _watched(edges, last))) > _MISSED:
            warnings.warn(
                f"the watch is taken to end at {figure(end)}, but nobody arrives after "
                f"{figure(last)}, where about {missed:,.0f} would be expected. If it ended "
                "earlier, some rates are too low. Say when it ended with until=.",
                stacklevel=2,
            )
    return Schedule(dict(zip(starts, rates.tolist())), period)


def _as_log(times: Any) -> pd.DataFrame | None:
    """A table with the column `arrival`, if `times` is one, or holds timestamps."""
    if isinstance(times, pd.DataFrame):
        return times if "arrival" in times else None
    listed = isinstance(times, Sequence | np.ndarray | pd.Series | pd.Index) and len(times)
    if not (listed and isinstance(next(iter(times)), datetime | np.datetime64)):
        return None
    clock = pd.DatetimeIndex(times).tz_localize(None)  # as the clock on the wall showed it
    day = clock.normalize()
    return pd.DataFrame({"day": day, "arrival": (clock - day) / pd.Timedelta(minutes=1)})


def _days_end_to_end(
    log: pd.DataFrame, period: float | None, until: float | None
) -> tuple[np.ndarray, float | None, float | None]:
    """A log's arrivals on one clock that runs on from day to day, with its period and its end."""
    dated = "day" in log and log["day"].notna().any()
    known = log.dropna(subset=["arrival", "day"] if dated else "arrival")
    arrivals, say = known["arrival"].to_numpy(float), logging.getLogger("simlab").warning
    if len(known) < len(log):
        say(f"Rows with no arrival time or no day were left out: {len(log) - len(known):,}.")
    if not dated and ("day" not in log or period or until or arrivals.max(initial=0) >= _DAY):
        return arrivals, period, until  # one clock already, such as a model's
    if period not in (None, _DAY) or until is not None or arrivals.max(initial=0) >= _DAY:
        raise ValueError(
            f"the days of a log run from 0 to {_DAY} minutes, so it takes no period or until. To "
            "use only some of them, give only their rows, as in log[log.day.dt.day_of_week < 5]."
        )
    day, days = pd.factorize(known["day"], use_na_sentinel=False)
    if not len(days):
        raise ValueError("the log has no arrivals")
    if dated:
        say(f"The rates are averages over the {len(days):,} day{'s' * (len(days) > 1)} in the log.")
    else:
        say("The log has no dates, so the rates are those of 1 day that had all its arrivals.")
    return _DAY * day + arrivals, _DAY, _DAY * len(days)


def _may_be_interarrival_times(times: np.ndarray, end: float) -> bool:
    shuffled = len(times) >= 5 and 0.2 <= np.mean(np.diff(times) < 0) <= 0.8
    return bool(shuffled and np.median(times) < end / 4)


def _watched(edges: np.ndarray, until: float) -> np.ndarray:
    """For how long each interval has been watched by time `until`, over all the periods."""
    periods, rest = divmod(until, edges[-1])
    return periods * np.diff(edges) + np.diff(np.minimum(edges, rest))


def _checked(times: Iterable[float]) -> np.ndarray:
    if isinstance(times, Sequence | np.ndarray | pd.Series) and np.shape(times) in [(0,), (1,)]:
        for time in times:
            _checks.finite("each of the times", time)
        arrivals = np.array(times, dtype=float)
    else:
        arrivals = observations("times", times)
    if (earliest := arrivals.min(initial=0)) < 0:
        raise ValueError(f"times count from the start of the watch, at 0, but one is {earliest}")
    return arrivals


def _end_of_watch(arrivals: np.ndarray, unit: float, until: float | None) -> float:
    if until is None:
        if not len(arrivals):
            raise ValueError("there are no arrivals, so say how long the watch lasted with until=")
        return (arrivals.max() * _NUDGE // unit + 1) * unit
    _checks.positive("until", until)
    if late := np.count_nonzero(arrivals > until * _NUDGE):
        raise ValueError(
            f"{late:,} of the {len(arrivals):,} arrivals come after until={until}, the last at "
            f"{arrivals.max():.12g}. until is the end of the whole watch, in the unit of the "
            "times. To use only a part of the log, pass times[times <= until]."
        )
    return until
