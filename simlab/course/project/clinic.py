"""The clinic of lesson 25, with the inputs that the lesson estimates from its log."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

import simlab as sl

Roster = tuple[tuple[int, int], ...]

OPENS, CLOSES = 8, 20
LENGTH = 60 * (CLOSES - OPENS)
ALL_DAY = ((OPENS, CLOSES), (OPENS, CLOSES))
ARRIVALS_AN_HOUR = [5.37, 9.95, 10.79, 9.21, 6.37, 4.58, 4.53, 5.16, 6.32, 8.47, 6.42, 4.16]
KINDS = sl.Discrete(["urgent", "routine"], [0.1955, 0.8045])
SERVICE = {
    "urgent": sl.Lognormal(mean=23.75, sd=11.61),
    "routine": sl.Lognormal(mean=15.03, sd=7.12),
}
MEAN_PATIENCE = 98.7  # of routine patients; the urgent never leave
WAGE, DELAY_PRICE = 150, {"urgent": 2, "routine": 0.5}
COLUMNS = ["kind", "arrival", "delay", "walked_out"]


def on_duty(roster: Roster) -> sl.Schedule:
    staff: dict[float, float] = {}
    for hour in range(OPENS, CLOSES):
        staff[60 * (hour - OPENS)] = sum(start <= hour < end for start, end in roster)
    return sl.Schedule(staff)


class Clinic(sl.ProcessSimulation):
    def __init__(
        self, roster: Roster, seed: int, urgent_first: bool = True, walk_outs: bool = True
    ) -> None:
        super().__init__(seed)
        rate = sl.Schedule({60 * hour: n / 60 for hour, n in enumerate(ARRIVALS_AN_HOUR)})
        self.interarrival = self.sampler("arrivals", sl.PoissonProcess(rate))
        self.kind = self.sampler("kinds", KINDS)
        self.service = {kind: self.sampler(f"{kind} service", SERVICE[kind]) for kind in SERVICE}
        self.patience = self.sampler("patience", sl.Exponential(mean=MEAN_PATIENCE))
        self.doctors = sl.Resource(self, on_duty(roster))
        self.urgent_first, self.walk_outs = urgent_first, walk_outs
        self.rows: list[tuple[str, float, float, bool]] = []
        self.start(self.door)

    def door(self) -> Iterator[Any]:
        yield self.hold(self.interarrival())
        while self.now < LENGTH:
            kind = self.kind()
            self.start(self.patient, kind, self.service[kind](), self.patience())
            yield self.hold(self.interarrival())

    def patient(self, kind: str, service: float, patience: float) -> Any:
        arrived, routine = self.now, kind == "routine"
        seen = yield self.doctors.seize(
            priority=int(routine and self.urgent_first),
            patience=patience if routine and self.walk_outs else None,
        )
        self.rows.append((kind, arrived, self.now - arrived, not seen))
        if seen:
            yield self.hold(service)
            self.doctors.release()


def visits(*days: Clinic) -> pd.DataFrame:
    """Run each day to its end, and give a row for each patient."""
    rows = []
    for day in days:
        day.run()
        rows += day.rows
    return pd.DataFrame(rows, columns=COLUMNS)


def in_queue(patients: pd.DataFrame, times: np.ndarray) -> np.ndarray:
    """How many have joined the queue by each of the times, less those who have left it."""
    joined, left = np.sort(patients.arrival), np.sort(patients.arrival + patients.delay)
    return np.searchsorted(joined, times) - np.searchsorted(left, times)
