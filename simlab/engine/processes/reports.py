"""The tables that a process model gives about itself, and the names in them."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import Any

import pandas as pd

from simlab.engine._attributes import walk
from simlab.engine.diagnostics import check_initialised
from simlab.engine.processes.process import MET, WAITING

_COLUMNS = ["utilization", "mean_in_queue", "max_in_queue", "mean_delay", "started", "gave_up"]


def resources(model: Any) -> pd.DataFrame:
    known = names(model)
    index = pd.Index([known[resource] for resource in model._resources], name="resource")
    return pd.DataFrame(map(_statistics, model._resources), index=index, columns=_COLUMNS)


def _statistics(resource: Any) -> tuple[float, float, int, float, int, int]:
    servers = resource._shifts.mean()
    return (
        float(resource.busy.mean / servers) if servers else math.nan,
        float(resource.in_queue.mean),
        int(resource.in_queue.max),
        float(resource._total_delay / resource._started) if resource._started else math.nan,
        resource._started,
        resource._gave_up,
    )


def waiting(model: Any) -> pd.DataFrame:
    known, rows = names(model), []
    for process in model._processes:
        parts = [] if process._wait is None else list(process._wait._simple_waits())
        stuck = [part for part in parts if part._state is WAITING and part.verb != "hold"]
        if stuck:
            granted = [part for part in parts if part._state is MET and part.verb == "seize"]
            holds = ", ".join(known[seize.target] for seize in granted + process._holding)
            rows.append((repr(process), repr(process._wait), stuck[0].since, holds))
    rows.sort(key=lambda row: row[2])
    table = pd.DataFrame(rows, columns=["process", "waits_for", "since", "holds"])
    return table.set_index("process")


def names(model: Any, others: Iterable[Any] = ()) -> dict[Any, str]:
    """A different name for each resource, signal, stock and store, in order of making."""
    check_initialised(model)
    paths = {id(thing): path for path, thing in walk(model)}
    nameless: Counter[str] = Counter()
    uses: Counter[str] = Counter()
    found = {}
    for waitable in sorted({*model._waitables, *others}, key=lambda waitable: waitable._number):
        name = waitable._name or paths.get(id(waitable))
        if name is None:
            kind = type(waitable).__name__.lower()
            nameless[kind] += 1
            name = f"{kind} {nameless[kind]}"
        uses[name] += 1
        found[waitable] = name if uses[name] == 1 else f"{name} ({uses[name]})"
        waitable._found_name = found[waitable]
    return found
