"""A run of sl.Inventory a month at a time, for labs that need dozens at each move of a slider.

It samples the same numbers. But only a review decides anything, so the demands need no events.
The times between demands must be continuous, as the labs' are, so that nothing ties.
"""

from functools import lru_cache
from math import ceil

import numpy as np

import simlab as sl

MONTHS = 120


@lru_cache(maxsize=256)  # policies that share a seed meet the same demands
def _demands(
    interdemand: sl.Distribution, size: sl.Distribution, seed: int
) -> tuple[np.ndarray, np.ndarray]:
    """The time and the size of each demand."""
    count = round(1.25 * MONTHS / interdemand.mean)
    while True:  # until the sample passes the end of the run
        times = interdemand.sample(count, seed, "interdemand").cumsum()
        if times[-1] > MONTHS:
            break
        count = 2 * count + 1
    times = times[times <= MONTHS]
    return times, size.sample(len(times), seed, "demand_size")


def quick_costs(store: sl.Inventory, seed: int) -> tuple[float, float]:
    """The cost a month of ordering and holding, and the mean backlog."""
    times, sizes = _demands(store.interdemand, store.demand_size, seed)
    demanded = np.append(0, sizes.cumsum())[times.searchsorted(np.arange(MONTHS), "right")]
    lead_times = iter(store.lag.sample(MONTHS, seed, "lag").tolist())
    dues, amounts = [], []
    counted = [0.0] * MONTHS  # the orders that each review is the first to count
    supplied = store.initial_level
    for month, gone in enumerate(demanded.tolist()):
        supplied += counted[month]
        stock = supplied - gone
        if stock < store.reorder_point:
            dues.append(month + next(lead_times))
            amounts.append(store.order_up_to - stock)
            first = month + 1 if store.review == "position" else max(month + 1, ceil(dues[-1]))
            if first < MONTHS:
                counted[first] += amounts[-1]

    moments = np.concatenate([[0], times, np.minimum(dues, MONTHS)])
    order = moments.argsort(kind="stable")
    level = np.concatenate([[store.initial_level], -sizes, amounts])[order].cumsum()
    fractions = np.diff(moments[order], append=MONTHS) / MONTHS
    ordering = (store.setup_cost * len(amounts) + store.item_cost * sum(amounts)) / MONTHS
    holding = store.holding_cost * (fractions @ np.maximum(level, 0))
    return ordering + holding, fractions @ np.maximum(-level, 0)
