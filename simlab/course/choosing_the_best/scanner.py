"""A scanner's appointment book, with made-up numbers: simulated, and worked out exactly.

A design is (slot, lead). Appointments are `slot` minutes apart, and all are then brought forward
by `lead` minutes, though none to before opening time.
"""

from functools import cache
from itertools import pairwise

import numpy as np

import simlab as sl

SCAN = sl.Discrete([10, 15, 20, 30, 40], [0.15, 0.3, 0.3, 0.15, 0.1])  # minutes
PATIENTS, DAYS = 20, 20  # in a day, and in a replication
DELAY_PRICE, IDLE_PRICE = 0.5, 4  # dollars a minute
DESIGNS = [(slot, lead) for slot in (20, 22, 24) for lead in (0, 10, 20, 30)]


def appointments(slot: float, lead: float) -> list[float]:
    return [max(0, slot * patient - lead) for patient in range(PATIENTS)]


@cache
def true_cost(slot: int, lead: int) -> float:
    """The mean cost of a day. Lindley's recursion, on the distribution of the delay."""
    scan = np.bincount(SCAN.values, SCAN.probabilities)
    delay: np.ndarray = np.ones(1)
    cost = 0.0
    for previous, due in pairwise(appointments(slot, lead)):
        probabilities = np.convolve(delay, scan)
        # How long after this appointment the scanner is free. Below 0, it stands idle.
        late = np.arange(len(probabilities)) - int(due - previous)
        cost += probabilities @ np.where(late > 0, DELAY_PRICE * late, -IDLE_PRICE * late)
        delay = np.bincount(np.maximum(late, 0), probabilities)
    return float(cost)


def daily_costs(slot: float, lead: float, scans: np.ndarray) -> np.ndarray:
    """The mean cost of a day in each month. `scans` is indexed by patient, month and day."""
    free, cost = np.zeros((2, *scans.shape[1:]))
    for due, scan in zip(appointments(slot, lead), scans):
        start = np.maximum(free, due)
        cost += DELAY_PRICE * (start - due) + IDLE_PRICE * (start - free)
        free = start + scan
    return cost.mean(axis=-1)


def sample_scans(months: int, seed: int, stream: str = "scans") -> np.ndarray:
    """Scan times for `daily_costs`. More months extend the same sample."""
    scans = SCAN.sample(months * DAYS * PATIENTS, seed, stream).reshape(months, DAYS, PATIENTS)
    return np.ascontiguousarray(scans.transpose(2, 0, 1))
