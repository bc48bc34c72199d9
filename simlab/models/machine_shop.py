"""Machines that fail, and technicians who repair them (after Leemis and Park)."""

from array import array
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.engine.simulation import Simulation
from simlab.models._long_runs import mean_of, run_with_progress
from simlab.models._result import Result
from simlab.models._time_sources import accept
from simlab.randomness._accepting import always_zero, as_times, check_servers
from simlab.randomness.distributions import Distribution, Exponential, Uniform
from simlab.randomness.streams import Seed

_ROSTER, _REPAIRED, _FAILURE, _END = range(4)  # the order of events at equal times


@dataclass(frozen=True, repr=False, eq=False)
class _ShopResult(Result):
    path: pd.DataFrame


@dataclass(frozen=True)
class MachineShop:
    """All machines start up, and are repaired in order of failure. The clock counts working hours.

    `income` is what a machine earns in an hour while it is up; `salary` is a technician's pay
    for a year. Each takes `vacation_days` in one stretch, spaced evenly through the year so that
    as many as possible are on duty. A repair that has begun is finished before anyone leaves.
    """

    machines: int = 150
    technicians: int = 4
    uptime: Distribution = Exponential(mean=100)
    repair: Distribution = Uniform(1, 2)
    income: float = 20
    salary: float = 52_000
    vacation_days: int = 20
    days_per_year: int = 250
    hours_per_day: float = 8

    def __post_init__(self) -> None:
        _checks.whole("machines", self.machines)
        check_servers("technicians", self.technicians, least=0)
        accept(self, as_times, "uptime", "repair")
        if always_zero(self.uptime):
            raise ValueError("uptime must not always be 0, or no machine would ever run")
        _checks.not_negative("income", self.income)
        _checks.not_negative("salary", self.salary)
        _checks.whole("vacation_days", self.vacation_days, least=0)
        _checks.whole("days_per_year", self.days_per_year)
        _checks.positive("hours_per_day", self.hours_per_day)
        if self.vacation_days > self.days_per_year:
            raise ValueError(
                f"vacation_days ({self.vacation_days}) must not be above days_per_year "
                f"({self.days_per_year})"
            )

    def simulation(self, years: float = 2, *, seed: Seed = None) -> "_MachineShopSimulation":
        """The Simulation that run() would run, for the stepper or the event graph."""
        _checks.positive("years", years)
        return _MachineShopSimulation(self, years, seed)

    def run(self, years: float = 2, *, seed: Seed = None) -> _ShopResult:
        """The profit, income and salaries in the summary are totals over all the years."""
        _checks.positive("years", years)
        failures = self.machines + years * self._failures_a_year()
        check_size(failures, "failures", 280)
        run_with_progress(model := self.simulation(years, seed=seed), events=2 * failures)
        time, waiting, in_repair, on_duty = np.array(model._path, dtype=float).reshape(-1, 4).T
        down, at_work = waiting + in_repair, np.maximum(on_duty, in_repair)
        hours_down, hours_repairing, hours_at_work = (
            (np.diff(time) * level[:-1]).sum() for level in (down, in_repair, at_work)
        )
        income = self.income * (self.machines * model.now - hours_down)
        salaries = self.salary * self.technicians * years
        summary = {
            "profit": income - salaries,
            "income": income,
            "salaries": salaries,
            "mean_down": hours_down / model.now,
            "mean_in_repair": hours_repairing / model.now,
            "utilization": hours_repairing / hours_at_work if hours_at_work else np.nan,
            "failures": model.failures,
            "repairs": model.failures - down[-1],
            "end_time": model.now,
        }
        levels = {"down": down, "in_repair": in_repair, "on_duty": on_duty}
        path = pd.DataFrame({"time": time, **{k: v.astype(np.int64) for k, v in levels.items()}})
        return _ShopResult(pd.Series(summary, dtype=float), path)

    def _failures_a_year(self) -> float:
        """Roughly: either no machine waits, or no technician is idle."""
        if not self.technicians:
            return 0
        uptime, repair = mean_of(self.uptime), mean_of(self.repair)
        between = max((uptime + repair) / self.machines, repair / self.technicians)
        return self.days_per_year * self.hours_per_day / between


def _roster(shop: MachineShop) -> list[int]:
    """The number on duty on each day of the year."""
    days, technicians = shop.days_per_year, shop.technicians
    first_days = [(2 * i + 1) * days // (2 * technicians) for i in range(technicians)]
    away = Counter(
        (first + day) % days for first in first_days for day in range(shop.vacation_days)
    )
    return [technicians - away[day] for day in range(days)]


class _MachineShopSimulation(Simulation):
    """Machines are all alike, so it is enough to count them."""

    def __init__(self, shop: MachineShop, years: float, seed: Seed) -> None:
        super().__init__(seed)
        self.uptime = self.sampler("uptime", shop.uptime)
        self.repair = self.sampler("repair", shop.repair)
        self._shop, self._roster = shop, _roster(shop)
        self.waiting = 0
        self.in_repair = 0
        self.on_duty = self._roster[0]
        self.failures = 0
        self._path = array("d", [0, 0, 0, self.on_duty])  # time, waiting, in repair, on duty
        for _ in range(shop.machines):
            self.schedule(self.uptime(), self.failure, priority=_FAILURE)
        self._expect_roster_change(today=0)
        self.schedule(years * shop.days_per_year * shop.hours_per_day, self.end, priority=_END)

    def failure(self) -> None:
        self.failures += 1
        self.waiting += 1
        self._start_repairs()

    def repaired(self) -> None:
        self.in_repair -= 1
        self.schedule(self.uptime(), self.failure, priority=_FAILURE)
        self._start_repairs()

    def roster_change(self, day: int) -> None:
        self.on_duty = self._roster[day]
        self._expect_roster_change(today=day)
        self._start_repairs()

    def end(self) -> None:
        self._path.extend([self.now, self.waiting, self.in_repair, self.on_duty])
        self.stop()

    def _start_repairs(self) -> None:
        while self.waiting and self.in_repair < self.on_duty:
            self.waiting -= 1
            self.in_repair += 1
            self.schedule(self.repair(), self.repaired, priority=_REPAIRED)
        self._path.extend([self.now, self.waiting, self.in_repair, self.on_duty])

    def _expect_roster_change(self, today: int) -> None:
        for ahead in range(1, len(self._roster)):
            day = (today + ahead) % len(self._roster)
            if self._roster[day] != self.on_duty:
                delay = ahead * self._shop.hours_per_day
                self.schedule(delay, self.roster_change, day, priority=_ROSTER)
                return
