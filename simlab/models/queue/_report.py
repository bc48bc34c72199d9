"""From a finished run of a Queue to its tables and statistics."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from simlab.models._result import Result
from simlab.models.queue._simulation import IN_SERVICE, OUTCOMES, SERVED, WAITING, _QueueSimulation

Column = NDArray[Any]


@dataclass(frozen=True, repr=False, eq=False)
class QueueResult(Result):
    customers: pd.DataFrame
    path: pd.DataFrame


def report(model: _QueueSimulation) -> QueueResult:
    priority, arrival, service, start, server, departure, outcome = _records(model)
    served, gone = outcome == SERVED, ~np.isnan(departure)
    delay = start - arrival
    if model._queue.preemptive:  # a delay can grow again, so it is known only on departure
        delay = np.where(served, departure - arrival - service, np.nan)
        delay[delay < 8 * np.spacing(departure)] = 0
    if model._ticks:
        delay = np.array([model._snap(d) for d in delay.tolist()], dtype=float)

    customers = pd.DataFrame(
        {"arrival": arrival, "service": service, "delay": delay, "departure": departure},
        index=pd.RangeIndex(1, len(arrival) + 1, name="customer"),
        copy=False,
    )
    customers["outcome"] = pd.Index(OUTCOMES).take(outcome.astype(int))
    if model._queue.priority:
        customers["priority"] = priority if (priority % 1).any() else priority.astype(np.int64)
    if model._servers > 1:
        customers["server"] = pd.arrays.IntegerArray(server.astype(np.int64), mask=server == 0)

    time, in_system = _path(arrival, departure, served | ~(departure == arrival), model.now)
    in_service = np.minimum(in_system, model._servers)  # no server idles while anyone waits
    in_queue = in_system - in_service
    path = pd.DataFrame({"time": time, "in_queue": in_queue, "in_system": in_system}, copy=False)

    stretches = np.diff(np.maximum(time, model._warm_up))
    weights = stretches / (stretches.sum() or math.nan)
    delays = pd.Series(delay[(start >= model._warm_up) & ~np.isnan(delay)])
    stays = pd.Series((departure - arrival)[served & (departure >= model._warm_up)])
    summary = {
        "mean_delay": delays.mean(),
        "mean_time_in_system": stays.mean(),
        "mean_in_queue": (weights * in_queue[:-1]).sum(),
        "mean_in_system": (weights * in_system[:-1]).sum(),
        "utilization": (weights * in_service[:-1]).sum() / model._servers,
        "max_delay": delays.max(),
        "share_delayed": (delays > 0).mean(),
        "arrived": model._arrived,
        "served": served.sum(),
        "lost": (gone & ~served).sum(),
        "present": len(model.line) + len(model.in_service),
        "end_time": model.now,
    }
    return QueueResult(pd.Series(summary, dtype=float), customers, path)


def _records(model: _QueueSimulation) -> list[Column]:
    """What is known of everyone who came, in order of arrival: a column for each field."""
    fields = model._gone.copy()
    for outcome, present in [(WAITING, model.line), (IN_SERVICE, model.in_service)]:
        for customer in present:
            fields += customer.record(math.nan, outcome)
    table = np.frombuffer(fields).reshape(-1, 8)
    order = table[:, 0].argsort(kind="stable")
    return [field[order] for field in table.T[1:]]


def _path(arrival: Column, departure: Column, stayed: Column, end: float) -> tuple[Column, Column]:
    """The number present at the start, after each coming and going, and at the end."""
    # Each arrival stands before its own departure and after those of earlier customers. A stable
    # sort keeps that order at equal times, and puts departures still to come (NaN) last.
    times = np.column_stack([arrival, departure])[stayed].ravel()
    order = times.argsort(kind="stable")[: len(times) - np.isnan(times).sum()]
    present = np.append(0, (1 - 2 * (order & 1)).cumsum())
    return np.concatenate([[0], times[order], [end]]), np.append(present, present[-1])
