"""Two ways to follow a smooth lunch rush, one right and one wrong, on many days at once."""

from dataclasses import dataclass

import numpy as np

import simlab as sl
from simlab.course.arrivals.counter import CLOSING, arrivals_by_day, enough

DAYS = 200
PEAK = 2.0  # customers a minute


@dataclass(frozen=True)
class Candidates:
    """The candidates of all the days."""

    day: np.ndarray
    time: np.ndarray
    height: np.ndarray
    kept: np.ndarray


def rush_rate(time: np.ndarray, quiet: float) -> np.ndarray:
    return quiet + (PEAK - quiet) * np.exp(-(((time - CLOSING / 2) / 50) ** 2))


def by_thinning(quiet: float, ceiling: float, seed: int) -> Candidates:
    day, time = arrivals_by_day(ceiling, DAYS, seed)
    height = sl.Uniform(0, ceiling).sample(len(time), seed, "heights")
    return Candidates(day, time, height, height < rush_rate(time, quiet))


def by_last_rate(quiet: float, seed: int) -> Candidates:
    """Each interarrival time takes the rate at its start, which is its height. All are kept."""
    variates = sl.Exponential(mean=1).sample(enough(PEAK * CLOSING) * DAYS, seed).reshape(-1, DAYS)
    times = np.zeros((len(variates) + 1, DAYS))
    for step, variate in enumerate(variates):
        times[step + 1] = times[step] + variate / rush_rate(times[step], quiet)
    place, day = np.nonzero(times[1:] < CLOSING)
    height = rush_rate(times[place, day], quiet)
    return Candidates(day, times[place + 1, day], height, np.full(len(day), True))
