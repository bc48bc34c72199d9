"""A first-in, first-out sl.Queue in one loop, for labs that need many weeks at each move.

It samples the same times, but calls no event routine and records no path.
"""

from heapq import heapreplace

import numpy as np

import simlab as sl


def arrivals_and_delays(queue: sl.Queue, close_at: float, seed: int) -> tuple[np.ndarray, ...]:
    """Each customer in turn takes the server that is free first."""
    interarrival, service = queue.interarrival, queue.service
    assert isinstance(interarrival, sl.Distribution) and isinstance(service, sl.Distribution)
    count = round(1.1 * close_at / interarrival.mean)
    while True:  # until the sample reaches closing time
        arrivals = interarrival.sample(count, seed, "arrivals").cumsum()
        if arrivals[-1] >= close_at:
            break
        count = 2 * count + 1
    arrivals = arrivals[arrivals < close_at]
    services = service.sample(len(arrivals), seed, "service")
    free, starts = [0.0] * queue.servers, []
    for arrival, minutes in zip(arrivals.tolist(), services.tolist()):
        start = arrival if arrival > free[0] else free[0]
        starts.append(start)
        heapreplace(free, start + minutes)
    return arrivals, starts - arrivals
