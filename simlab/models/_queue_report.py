"""From a finished run of a Queue to its tables and figures."""

import math
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from simlab.models._queue_simulation import _QueueSimulation
from simlab.models._result import Result


@dataclass(frozen=True, repr=False, eq=False)
class QueueResult(Result):
    customers: pd.DataFrame
    path: pd.DataFrame


def report(model: _QueueSimulation) -> QueueResult:
    def column(name: str, kind: type = float) -> NDArray[Any]:
        return np.fromiter(map(attrgetter(name), model._customers), kind, len(model._customers))

    arrival, service, departure = column("arrival"), column("service"), column("departure")
    start, outcome = column("start"), column("outcome", object)
    served = outcome == "served"
    delay = start - arrival
    if model._queue.preemptive:  # a delay can grow again, so it is known only on departure
        interrupted = departure - arrival - service
        interrupted[interrupted < 8 * np.spacing(departure)] = 0
        delay = np.where(served, interrupted, np.nan)
    if model._ticks:
        delay = np.array([model._snap(d) for d in delay.tolist()], dtype=float)

    customers = pd.DataFrame(
        {"arrival": arrival, "service": service, "delay": delay, "departure": departure},
        index=pd.RangeIndex(1, len(arrival) + 1, name="customer"),
    ).assign(outcome=outcome)
    if model._priority:
        customers["priority"] = [customer.priority for customer in model._customers]
    if model._servers > 1:
        server = column("server", int)
        customers["server"] = pd.arrays.IntegerArray(server, mask=server == 0)

    rows = [*model._path, model.now, len(model.line), len(model.in_service)]
    time, in_queue, in_service = np.fromiter(rows, float, len(rows)).reshape(-1, 3).T
    in_system = in_queue + in_service
    path = pd.DataFrame(
        {"time": time, "in_queue": in_queue.astype(int), "in_system": in_system.astype(int)}
    )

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
        "arrived": len(customers),
        "served": served.sum(),
        "lost": (~served & ~np.isnan(departure)).sum(),
        "present": len(model.line) + len(model.in_service),
        "end_time": model.now,
    }
    return QueueResult(pd.Series(summary, dtype=float), customers, path)
