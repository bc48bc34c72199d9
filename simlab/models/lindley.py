"""Delays at one first-come server, with no event list."""

import numpy as np
from numpy.typing import ArrayLike, NDArray


def lindley(arrivals: ArrayLike, services: ArrayLike) -> NDArray[np.float64]:
    """The delay of each customer, from arrival times (not interarrival times) and service times.

    Customers run along the last axis, so each row of a table is a run of its own.

    Lindley's recursion is delay = max(0, previous delay + previous service − gap). Without the
    max it would be a running sum. The max lifts that sum by as much as it has ever fallen below
    zero, which numpy can work out for all customers at once.
    """
    arrivals, services = _times("arrivals", arrivals), _times("services", services)
    if arrivals.shape[-1] != services.shape[-1]:
        raise ValueError(
            f"there are {arrivals.shape[-1]} arrivals but {services.shape[-1]} services"
        )
    if (early := arrivals[..., 1:] < arrivals[..., :-1]).any():
        raise ValueError(
            f"arrivals are out of order at customer {np.argwhere(early)[0, -1] + 2}. "
            "If these are interarrival times, pass np.cumsum(times, axis=-1)."
        )
    delays = np.zeros(np.broadcast_shapes(arrivals.shape, services.shape))
    np.subtract(arrivals[..., :-1], arrivals[..., 1:], out=delays[..., 1:])
    delays[..., 1:] += services[..., :-1]
    np.cumsum(delays, axis=-1, out=delays)
    scratch = np.fmin.accumulate(delays, axis=-1)
    delays -= scratch
    # A delay no larger than the rounding errors in the clock is a tie on paper.
    delays *= delays > np.multiply(arrivals, 2e-15, out=scratch)
    return delays


def _times(name: str, given: ArrayLike) -> NDArray[np.float64]:
    try:
        times = np.asarray(given, dtype=float)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{name} must be a list or table of numbers: {error}") from None
    if times.ndim == 0:
        raise TypeError(f"{name} must hold a time for each customer, not just {given!r}")
    if not (times.min(initial=0) >= 0 and times.max(initial=0) < np.inf):
        place = tuple(np.argwhere(~np.isfinite(times) | (times < 0))[0])
        raise ValueError(
            f"{name} must be finite and 0 or more, but customer {place[-1] + 1} has {times[place]}"
        )
    return times
