"""Leemis and Park's activity network, which lesson 23 presents as the refit of a ferry."""

import itertools
import math
from functools import lru_cache

import numpy as np

import simlab as sl

LONGEST = {"A": 3, "B": 6, "C": 13, "D": 9, "E": 3, "F": 9, "G": 7, "H": 6, "I": 3}  # days
CHAIN = "ADFH"  # the only route that can take more than 21 days

Tasks = dict[str, np.ndarray]  # each task's time in every run


@lru_cache(maxsize=2)  # another control or tilt needs no new numbers
def task_times(runs: int, seed: int) -> Tasks:
    u = sl.Uniform(0, 1).sample(9 * runs, seed).reshape(runs, 9)
    return {task: LONGEST[task] * u[:, column] for column, task in enumerate(LONGEST)}


def duration(t: Tasks) -> np.ndarray:
    at_3 = np.maximum(t["B"], t["A"] + t["D"])
    at_4 = np.maximum(t["C"], at_3 + t["F"])
    return np.maximum.reduce([at_3 + t["G"], at_4 + t["H"], t["A"] + t["E"] + t["I"]])


def tilted(t: Tasks, tasks: str, k: float) -> tuple[np.ndarray, np.ndarray]:
    """Each run's duration and likelihood ratio, with those tasks pushed towards their longest."""
    fractions = {task: (t[task] / LONGEST[task]) ** (1 / k) for task in tasks}
    weight = np.prod([x ** (1 - k) / k for x in fractions.values()], axis=0)
    return duration(t | {task: LONGEST[task] * fractions[task] for task in tasks}), weight


def exact_probability(deadline: float) -> float:
    """For a deadline of 21 days or more, P(late): a volume, by inclusion and exclusion."""
    sides = [LONGEST[task] for task in CHAIN]
    slack = sum(sides) - deadline
    corners = (c for size in range(len(sides) + 1) for c in itertools.combinations(sides, size))
    volume = sum((-1) ** len(corner) * max(slack - sum(corner), 0) ** 4 for corner in corners) / 24
    return volume / math.prod(sides)
