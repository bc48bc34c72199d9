"""The sandwich counter of lesson 19, on many days at once. All its numbers are made up.

Times are minutes after 10:00. The lesson's page has the same model as processes; this one is
quick enough for a slider.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

import simlab as sl

CLOSING = 300
SERVICE = sl.Gamma(mean=3, sd=1.5)
# The arrivals in each half-hour of lessons/data/synthetic_lunch_log.csv, over its 20 days.
LOGGED = (229, 253, 333, 715, 1127, 1110, 665, 343, 264, 226)
RATE = sl.Schedule({30 * place: n / (20 * 30) for place, n in enumerate(LOGGED)}, period=CLOSING)


def enough(mean: float) -> int:
    """More than a Poisson count with this mean will reach: eight standard deviations more."""
    return math.ceil(mean + 8 * math.sqrt(mean))


def arrivals_by_day(
    rate: float | sl.Schedule, days: int, seed: int
) -> tuple[np.ndarray, np.ndarray]:
    """The day, counted from 0, and the time of each arrival, in order."""
    highest = max(rate.values) if isinstance(rate, sl.Schedule) else rate
    clock = sl.PoissonProcess(rate).sample(enough(highest * days * CLOSING), seed, "gaps").cumsum()
    day, time = np.divmod(clock[clock < days * CLOSING], CLOSING)
    return day.astype(int), time


@lru_cache(maxsize=4)
def sample_days(days: int, seed: int, rate: sl.Schedule = RATE) -> tuple[np.ndarray, np.ndarray]:
    """Arrival and service times, with a row for each day. NaN fills out a row of arrivals."""
    day, time = arrivals_by_day(rate, days, seed)
    place = np.arange(len(day)) - day.searchsorted(day)
    arrivals = np.full((days, place.max() + 1), np.nan)
    arrivals[day, place] = time
    # SERVICE is the sum of four exponential stages, and those are far quicker to sample.
    stages = sl.Exponential(SERVICE.mean / 4).sample(4 * arrivals.size, seed, "service")
    return arrivals, stages.reshape(4, *arrivals.shape).sum(axis=0)


def starts_of_service(
    roster: Sequence[int], arrivals: np.ndarray, services: np.ndarray
) -> np.ndarray:
    """Each customer starts, in turn, once fewer are being served than there are staff on duty.

    `roster` has the staff for each hour. The last shift stays until everyone has been served.
    """
    opens = 60.0 * np.arange(len(roster))
    closes = np.append(opens[1:], np.inf)
    ends = np.zeros((len(arrivals), max(roster)))  # of each day's latest services, in order
    starts = np.empty_like(arrivals)
    start = np.zeros(len(arrivals))
    for customer in range(arrivals.shape[1]):
        ready = np.maximum(start, arrivals[:, customer])
        # With c on duty, there is room once the c-th latest service has ended.
        openings = np.maximum(np.maximum(ends[:, np.negative(roster)], opens), ready[:, None])
        start = starts[:, customer] = np.where(openings >= closes, np.inf, openings).min(axis=1)
        ends[:, 0] = start + services[:, customer]
        ends.sort()
    return starts


def hourly_delays(arrivals: np.ndarray, starts: np.ndarray) -> list:
    """For each hour, an interval for the mean delay of all who came in it: a ratio estimator."""
    estimates = []
    for hour in range(CLOSING // 60):
        came = arrivals // 60 == hour
        totals, counts = (starts - arrivals).sum(axis=1, where=came), came.sum(axis=1)
        ratio = totals.sum() / counts.sum()
        estimates.append(sl.confidence_interval(ratio + (totals - ratio * counts) / counts.mean()))
    return estimates


def mean_queue(arrivals: np.ndarray, starts: np.ndarray, times: np.ndarray) -> np.ndarray:
    """The number in the queue at each of the times, averaged over the days."""
    came, began = (np.sort(each, axis=None).searchsorted(times) for each in (arrivals, starts))
    return (came - began) / len(arrivals)
