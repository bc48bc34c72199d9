"""Days of the Clinic in one loop each, for a lab that needs sixty at each move of a slider.

The patients are the Clinic's own, and every roster meets the same ones.
"""

import math
from collections import deque
from collections.abc import Iterator
from functools import lru_cache
from heapq import heappop, heappush

import pandas as pd

from simlab.course.project.clinic import ALL_DAY, COLUMNS, LENGTH, Clinic, Roster, on_duty

Patient = tuple[str, float, float, float]  # kind, arrival, service and patience


@lru_cache(maxsize=64)
def _patients(seed: int) -> list[Patient]:
    clinic = Clinic(ALL_DAY, seed)  # only for its samplers
    patients, arrival = [], clinic.interarrival()
    while arrival < LENGTH:
        kind, patience = clinic.kind(), clinic.patience()
        patience = patience if kind == "routine" else math.inf
        patients.append((kind, arrival, clinic.service[kind](), patience))
        arrival += clinic.interarrival()
    return patients


def _day(patients: list[Patient], shifts: list[tuple[float, float]]) -> Iterator[tuple]:
    """A row for each patient. `shifts` has the time of each change of staff, and their number."""
    coming, changes = deque(patients), deque(shifts)
    queues: dict[str, deque[Patient]] = {"urgent": deque(), "routine": deque()}
    ends: list[float] = []  # of the services under way
    doctors = 0.0
    while coming or ends:
        arrives, changes_at = coming[0][1] if coming else math.inf, changes[0][0]
        now = min(arrives, changes_at, ends[0] if ends else math.inf)
        if now == changes_at:
            _, doctors = changes.popleft()
        elif now == arrives:
            queues[coming[0][0]].append(coming.popleft())
        else:
            heappop(ends)
        while len(ends) < doctors and (queue := queues["urgent"] or queues["routine"]):
            kind, arrival, service, patience = queue.popleft()
            if now - arrival > patience:  # gone before the name was called
                yield kind, arrival, patience, True
            else:
                yield kind, arrival, now - arrival, False
                heappush(ends, now + service)


@lru_cache(maxsize=64)  # prices do not change a run, so their sliders need no new ones
def many_days(roster: Roster, days: int) -> pd.DataFrame:
    """The visits of the seeds 1 to `days`. Somebody must be on duty in the last hour."""
    staff = on_duty(roster)
    shifts = [*zip(staff.starts, staff.values), (math.inf, 0)]
    rows = [row for seed in range(1, days + 1) for row in _day(_patients(seed), shifts)]
    return pd.DataFrame(rows, columns=COLUMNS)
