"""An (s, S) inventory with random demands and a lead time: Law and Kelton's example."""

from array import array
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.engine.simulation import Simulation
from simlab.models._inventory_policy import check_policy, is_below
from simlab.models._long_runs import expected_arrivals, run_with_progress
from simlab.models._result import Result
from simlab.models._time_sources import accept
from simlab.randomness._accepting import as_gaps, as_times
from simlab.randomness.distributions import Constant, Discrete, Distribution, Exponential, Uniform
from simlab.randomness.poisson_process import PoissonProcess
from simlab.randomness.streams import Seed

_DELIVERY, _DEMAND, _END, _REVIEW = range(4)  # priorities: the order of events at equal times


@dataclass(frozen=True, repr=False, eq=False)
class _InventoryResult(Result):
    path: pd.DataFrame
    orders: pd.DataFrame


@dataclass(frozen=True)
class Inventory:
    """At the start of each month, if the level is below s, order up to S.

    An order arrives after the lead time `lag`, and any number can be on their way. With
    review="position" the review counts those too. Unmet demand is backlogged. Times are in months,
    and holding and shortage cost so much an item-month.
    """

    reorder_point: float = 20
    order_up_to: float = 40
    interdemand: Distribution | PoissonProcess = Exponential(mean=0.1)
    demand_size: Distribution = Discrete([1, 2, 3, 4], [1 / 6, 1 / 3, 1 / 3, 1 / 6])
    lag: Distribution = Uniform(0.5, 1.0)
    review: str = "level"
    initial_level: float = 60
    setup_cost: float = 32
    item_cost: float = 3
    holding_cost: float = 1
    shortage_cost: float = 5

    def __post_init__(self) -> None:
        check_policy(self, ("level", "position"))
        _checks.finite("initial_level", self.initial_level)
        accept(self, as_gaps, "interdemand")
        accept(self, as_times, "demand_size", kind="values")
        accept(self, as_times, "lag")

    def simulation(self, months: float = 120, *, seed: Seed = None) -> "_InventorySimulation":
        """The Simulation that run() would run, for the stepper or the event graph."""
        _checks.positive("months", months)
        return _InventorySimulation(self, months, seed)

    def run(self, months: float = 120, *, seed: Seed = None) -> _InventoryResult:
        """Costs are averages per month, and an order is paid for when it is placed.

        With the same whole-number seed, all policies meet the same demands.
        """
        model = self.simulation(months, seed=seed)
        demands = expected_arrivals(self.interdemand, months)
        check_size(demands, "demands", 110)
        run_with_progress(model, events=demands + months)
        path = np.array(model._path, dtype=float).reshape(-1, 3)
        path[:, 2] += path[:, 1]  # the position is what is on order, plus the level
        shares, level = np.diff(path[:, 0]) / months, path[:-1, 1]
        holding, shortage = shares @ np.maximum(level, 0), shares @ np.maximum(-level, 0)
        orders = np.array(model._orders, dtype=float).reshape(-1, 3)
        ordered = orders[:, 1].sum()
        costs = {
            "ordering_cost": (self.setup_cost * len(orders) + self.item_cost * ordered) / months,
            "holding_cost": self.holding_cost * holding,
            "shortage_cost": self.shortage_cost * shortage,
        }
        summary = {
            "total_cost": sum(costs.values()),
            **costs,
            "mean_holding": holding,
            "mean_shortage": shortage,
            "ordered": ordered,
            "received": model.received,
            "demanded": model.demanded,
            "final_level": model.level,
        }
        numbers = pd.RangeIndex(1, len(orders) + 1, name="order")
        return _InventoryResult(
            pd.Series(summary, dtype=float),
            pd.DataFrame(path, columns=["time", "level", "position"]),
            pd.DataFrame(orders, numbers, ["placed", "amount", "due"]),
        )


class _InventorySimulation(Simulation):
    def __init__(self, policy: Inventory, months: float, seed: Seed) -> None:
        super().__init__(seed)
        self.level = float(policy.initial_level)
        self.on_order: float = 0
        self.received: float = 0
        self.demanded: float = 0
        self._policy = policy
        self._interarrival = self._delays("interdemand", policy.interdemand)
        self._size = self.sampler("demand_size", policy.demand_size)
        self._lead_time = self._delays("lag", policy.lag)
        self._path = array("d", [0, self.level, 0])  # time, level, on order; and so on
        self._orders = array("d")  # placed, amount, due; and so on
        self.schedule(self._interarrival(), self.demand, priority=_DEMAND)
        self.schedule(0, self.review, priority=_REVIEW)
        self.schedule(months, self.end, priority=_END)

    def demand(self) -> None:
        size = self._size()
        self.level -= size
        self.demanded += size
        self.schedule(self._interarrival(), self.demand, priority=_DEMAND)
        self._path.extend([self.now, self.level, self.on_order])

    def review(self) -> None:
        policy = self._policy
        stock = self.level + self.on_order if policy.review == "position" else self.level
        if is_below(stock, policy.reorder_point):
            amount = policy.order_up_to - stock
            self.on_order += amount
            due, *_ = self.schedule(self._lead_time(), self.delivery, amount, priority=_DELIVERY)
            self._orders.extend([self.now, amount, due])
            self._path.extend([self.now, self.level, self.on_order])
        self.schedule(1, self.review, priority=_REVIEW)

    def delivery(self, amount: float) -> None:
        self.level += amount
        self.on_order -= amount
        self.received += amount
        self._path.extend([self.now, self.level, self.on_order])

    def end(self) -> None:
        self._path.extend([self.now, self.level, self.on_order])
        self.stop()

    def _delays(
        self, name: str, distribution: Distribution | PoissonProcess
    ) -> Callable[[], float]:
        """A sampler. With typed values, twenty times of 0.1 end exactly at the review at 2."""
        draw = self.sampler(name, distribution)
        if isinstance(distribution, Constant | Discrete):
            return lambda: max(round(self.now + draw(), 12) - self.now, 0)
        return draw
