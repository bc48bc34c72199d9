"""A second program for lesson 16's depot, with no event list, that makes many runs at once."""

from functools import lru_cache

import numpy as np
from scipy.special import ndtri

import simlab as sl

DAY, WEEK = 1440, 10_080


@lru_cache(maxsize=2)
def luck(seeds, count):
    """Unit exponentials for the gaps and unit normals for the bay: a column for each seed."""
    gaps, bay = (
        np.transpose([sl.Uniform(0, 1).sample(count, seed, stream) for seed in seeds])
        for stream in ("arrivals", "service")
    )
    return -np.log1p(-gaps), ndtri(bay)


def late(
    seeds,
    weeks=4,
    bays=2,
    saving=0,
    growth=0.35,
    interarrival=40,
    unloading=40,
    sd=20,
    changeover=5,
):
    """Late lorries a week on each seed. An input may be an array, with a value for each seed."""
    end = DAY + weeks * WEEK
    gaps, normals = luck(seeds, int(end / 21))
    arrivals = np.cumsum(gaps * interarrival / (1 + growth), axis=0)
    assert arrivals[-1].min() > end
    mean = unloading * (1 - saving) + changeover
    variance = np.log1p((sd * (1 - saving) / mean) ** 2)
    in_bay = mean * np.exp(np.sqrt(variance) * normals - variance / 2)
    free, starts = np.zeros((bays, len(seeds))), np.empty_like(arrivals)
    for lorry, arrival in enumerate(arrivals):
        starts[lorry] = np.maximum(arrival, free[0])
        free[0] = starts[lorry] + in_bay[lorry]
        for bay in range(1, bays):  # keep the earliest first
            pair = free[bay - 1], free[bay]
            free[bay - 1], free[bay] = np.minimum(*pair), np.maximum(*pair)
    return ((starts - arrivals > 60) & (arrivals > DAY) & (arrivals < end)).sum(axis=0) / weeks


def lead(seeds, weeks=4, saving=0.25, **inputs):
    """By how many dollars a week the conveyor is cheaper than the third bay, on each seed."""
    fewer = late(seeds, weeks, 2, saving, **inputs) - late(seeds, weeks, 3, **inputs)
    return 3500 - 1500 - 100 * fewer
