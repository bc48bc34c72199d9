"""Machines in a row with finite buffers, worked out part by part as in Lindley's recursion."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

import simlab as sl

PARTS, WARM_UP = 5000, 1000
BUFFERS = range(11)


@dataclass(frozen=True)
class Flow:
    """A run after its warm-up. Each array holds a fraction of time for each machine."""

    parts_an_hour: float
    working: np.ndarray
    blocked: np.ndarray
    starved: np.ndarray


def task_times(machines: int, spread: float, middle: float, seed: int) -> np.ndarray:
    """Minutes, with a row for each machine. The mean is 1, but `middle` at the middle machine."""
    time = sl.Gamma(mean=1, sd=spread) if spread else sl.Constant(1.0)
    times = time.sample(machines * PARTS, seed).reshape(machines, PARTS)
    times[machines // 2] *= middle
    return times


def departures(times: np.ndarray, buffers: Sequence[int]) -> np.ndarray:
    """When each part leaves each machine, indexed by buffer size, machine and part.

    A part leaves at the latest of: its leaving the last machine, plus its task; the last part's
    leaving this one, plus its task; and there being room at the next, which is when the part
    buffer + 1 places ahead leaves that. Counted from the part's own work so far, the first of
    these is a running maximum along the line. The first machine is never starved.
    """
    machines, parts = times.shape
    lead, sizes = max(buffers) + 1, np.array(buffers)
    # A table for each part, after some that left at 0. A last row of zeros never blocks.
    left = np.zeros((lead + parts, machines + 1, len(sizes)))
    places = np.arange(left[:lead].size).reshape(left[:lead].shape)
    ahead = places[lead - 1 - sizes, 1:, np.arange(len(sizes))].T.copy()
    tasks = times.T[:, :, None].repeat(len(sizes), axis=2)
    rows = left[:, :machines]
    for part, (task, work) in enumerate(zip(tasks, tasks.cumsum(axis=1))):
        earliest = np.maximum(rows[lead + part - 1] + task, left[part:].take(ahead))
        np.add(np.maximum.accumulate(earliest - work), work, out=rows[lead + part])
    return rows[lead:].T


def flow(times: np.ndarray, left: np.ndarray) -> Flow:
    free, gone = left[:, WARM_UP - 1 : -1], left[:, WARM_UP:]
    began = np.maximum(free, np.vstack([free[:1], gone[:-1]]))
    span = gone[:, -1] - free[:, 0]
    working = times[:, WARM_UP:].sum(axis=1) / span
    starved = (began - free).sum(axis=1) / span
    blocked = np.maximum(1 - working - starved, 0).round(9)
    return Flow(60 * gone.shape[1] / span[-1], working, blocked, starved)


@lru_cache(maxsize=64)
def flows(machines: int, spread: float, middle: float, seed: int) -> list[Flow]:
    """The same parts, through buffers of each size."""
    times = task_times(machines, spread, middle, seed)
    return [flow(times, left) for left in departures(times, BUFFERS)]
