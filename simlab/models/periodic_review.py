"""An (s, S) inventory on recorded demands, with immediate delivery: Leemis and Park's dealer."""

from array import array
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.analysis.tallies import Tally, TimeAverage
from simlab.engine.simulation import Simulation
from simlab.models._inventory_policy import check_policy, is_below
from simlab.models._long_runs import run_with_progress
from simlab.models._result import Result

_COLUMNS = pd.Index(["start", "demand", "end", "order", "setups", "holding", "shortage"])


@dataclass(frozen=True, repr=False, eq=False)
class _PeriodicResult(Result):
    periods: pd.DataFrame
    path: pd.DataFrame


@dataclass(frozen=True)
class PeriodicReview:
    """Start at S. Whenever a review finds the level below s, order up to S.

    Reviews come between periods, and demand flows evenly through each. With review="sale", a
    period's demand is single items, evenly spaced, with a review after every one. Unmet demand
    is backlogged, and a last order restores S. Holding and shortage cost so much an item-period.
    """

    demands: Any = field(default=(30, 15, 25, 15, 45, 30, 25, 15, 20, 35, 20, 30), repr=False)
    reorder_point: float = 20
    order_up_to: float = 60
    review: str = "period"
    setup_cost: float = 1000
    item_cost: float = 8000
    holding_cost: float = 25
    shortage_cost: float = 700

    def __post_init__(self) -> None:
        check_policy(self, ("period", "sale"))
        object.__setattr__(self, "demands", _checked(self.demands))
        if self.review == "sale":
            for period, demand in enumerate(self.demands, start=1):
                if demand % 1:
                    raise ValueError(
                        f"a review after each sale needs whole items, but the demand in period "
                        f"{period} is {demand}"
                    )

    def simulation(self) -> "_Dealer":
        """The Simulation that run() would run, for the stepper or the event graph."""
        return _ReviewEachSale(self) if self.review == "sale" else _ReviewEachPeriod(self)

    def run(self) -> _PeriodicResult:
        """Replay the demands. Every number in the summary is an average per period."""
        sales = sum(self.demands) if self.review == "sale" else 0
        check_size(sales, "sales", 64, "Review each period, or count in larger units")
        run_with_progress(model := self.simulation(), events=len(self.demands) + sales)
        table = np.array(model._periods, dtype=float).reshape(-1, len(_COLUMNS))
        _, demand, _, order, setups, holding, shortage = table.mean(axis=0)
        costs = {
            "setup_cost": self.setup_cost * setups,
            "holding_cost": self.holding_cost * holding,
            "shortage_cost": self.shortage_cost * shortage,
        }
        summary = {
            "mean_demand": demand,
            "mean_order": order,
            "setup_frequency": setups,
            "mean_holding": holding,
            "mean_shortage": shortage,
            **costs,
            "policy_cost": sum(costs.values()),
            "item_cost": self.item_cost * order,
            "total_cost": sum(costs.values()) + self.item_cost * order,
        }
        periods = pd.DataFrame(table, pd.RangeIndex(1, len(table) + 1, name="period"), _COLUMNS)
        path = pd.DataFrame(np.reshape(model._path, (-1, 2)), columns=["time", "level"])
        return _PeriodicResult(pd.Series(summary), periods, path)


def _checked(demands: Any) -> tuple[float, ...]:
    misleading = str | bytes | Mapping | Set | pd.DataFrame  # a loop over these gives no demands
    if isinstance(demands, misleading) or not isinstance(demands, Iterable):
        raise TypeError(
            f"demands must be a list of numbers, one for each period, not a "
            f"{type(demands).__name__}. read_demands makes one from a file"
        )
    values = tuple(demands.tolist() if hasattr(demands, "tolist") else demands)
    if not values:
        raise ValueError("demands is empty: there must be at least one period")
    for period, demand in enumerate(values, start=1):
        if type(demand) not in (int, float) or not 0 <= demand < np.inf:
            _checks.not_negative(f"the demand in period {period}", demand)
    return values


class _Dealer(Simulation):
    """What the two ways of reviewing have in common."""

    def __init__(self, policy: PeriodicReview) -> None:
        super().__init__()
        self.level = float(policy.order_up_to)
        self.orders = Tally()
        self._policy = policy
        self._periods: list[float] = []  # a value for each of _COLUMNS; and so on
        self._path = array("d", [0.0, self.level])  # time, level; and so on

    def _order_if_below(self, threshold: float) -> float:
        """Order up to S if the level is below the threshold, and return the amount."""
        self._path.extend([self.now, self.level])
        if not is_below(self.level, threshold):
            return 0
        amount = self._policy.order_up_to - self.level
        self.orders.add(amount)
        self.level = float(self._policy.order_up_to)
        self._path.extend([self.now, self.level])
        return amount


class _ReviewEachPeriod(_Dealer):
    def __init__(self, policy: PeriodicReview) -> None:
        super().__init__(policy)
        self.schedule(1, self.review, 1)

    def review(self, period: int) -> None:
        policy = self._policy
        start, demand = self.level, policy.demands[period - 1]
        self.level = end = start - demand
        if end >= 0 or not demand:
            holding, shortage = (start + end) / 2, 0.0
        else:  # two triangles, one on each side of the moment at which the stock runs out
            holding, shortage = start / demand * start / 2, end / demand * end / 2
        if period < len(policy.demands):
            order = self._order_if_below(policy.reorder_point)
            self.schedule(1, self.review, period + 1)
        else:
            order = self._order_if_below(policy.order_up_to)
        self._periods += (start, demand, end, order, order > 0, holding, shortage)


class _ReviewEachSale(_Dealer):
    def __init__(self, policy: PeriodicReview) -> None:
        super().__init__(policy)
        self.held = TimeAverage(self, self.level)
        self._begin(1)

    def sale(self, gap: float, still_to_come: int) -> None:
        self._path.extend([self.now, self.level])
        self.level -= 1
        self._order_if_below(self._policy.reorder_point)  # s ≥ 0, so no shortage lasts
        self.held.set(self.level)
        if still_to_come:
            self.schedule(gap, self.sale, gap, still_to_come - 1)

    def end_of_period(self, period: int) -> None:
        demands, end = self._policy.demands, self.level
        if period == len(demands):
            self._order_if_below(self._policy.order_up_to)
        start, ordered, setups = self._at_start
        order, setups = self.orders.total - ordered, self.orders.count - setups
        self._periods += (start, demands[period - 1], end, order, setups, self.held.area, 0)
        if period < len(demands):
            self._begin(period + 1)

    def _begin(self, period: int) -> None:
        self._at_start = self.level, self.orders.total, self.orders.count
        self.held.reset()
        self.schedule(1, self.end_of_period, period)
        if demand := int(self._policy.demands[period - 1]):
            # Each sale is in the middle of its part of the period, as an even flow would have it.
            self.schedule(0.5 / demand, self.sale, 1 / demand, demand - 1)
