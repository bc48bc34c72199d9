"""Labs for lesson 11, inventory policies."""

from functools import lru_cache
from typing import Any

import ipywidgets as w
import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, SECOND, SERVING, SIMULATED, WAITING
from simlab.course._pictures import draw_shelf
from simlab.course.inventory_policies.quick_store import quick_costs
from simlab.models.inventory import _InventorySimulation
from simlab.widgets import Drawing, Lab, choice, picture, slider


@picture.register
def _inventory(model: _InventorySimulation) -> Drawing:
    level, on_order, full = model.level, model.on_order, model._policy.order_up_to
    return lambda ax: draw_shelf(ax, level, on_order, full)


def store(s: int, S: int, lag: float, review: str) -> "sl.Inventory":
    """Each lead time is within a third of the mean, so the book's 0.5 to 1 is a mean of 0.75."""
    return sl.Inventory(s, S, lag=sl.Uniform(lag * 2 / 3, lag * 4 / 3), review=review)


@lru_cache(maxsize=1)
def decade(s: int, S: int, lag: float, review: str, seed: int) -> Any:
    return store(s, S, lag, review).run(months=120, seed=seed)


def policy_run(
    ax: Axes, s: int, S: int, lag: float, review: str, months: int, seed: int = 77
) -> dict | str:
    if s > S:
        return "The reorder point s must not be above S. Lower s, or raise S."
    run = decade(s, S, lag, review, seed)

    time, level, position = run.path.to_numpy()[: run.path.time.searchsorted(months) + 1].T
    held, short = np.maximum(level, 0), np.minimum(level, 0)
    ax.step(time, position, where="post", color=SECOND, linewidth=0.9, label="position")
    ax.step(time, level, where="post", color=SIMULATED, linewidth=1.2, label="level I(t)")
    ax.fill_between(time, held, step="post", color=SERVING, alpha=0.25, lw=0, label="held")
    ax.fill_between(time, short, step="post", color=WAITING, alpha=0.7, lw=0, label="backlog")
    ax.axhline(s, color=ALERT, linestyle=":", label="reorder point s")
    ax.set(xlabel="Time (months)", ylabel="Items", xlim=(0, months))

    placed, due = run.orders.placed.to_numpy(), run.orders.due.to_numpy()
    outstanding = [np.sum((placed <= moment) & (moment < due)) for moment in placed]
    return {
        "Total (dollars a month)": run.summary.total_cost,
        "Ordering (dollars a month)": run.summary.ordering_cost,
        "Holding (dollars a month)": run.summary.holding_cost,
        "Shortage (dollars a month)": run.summary.shortage_cost,
        "Most orders outstanding": max(outstanding, default=0),
    }


def _supply_controls() -> dict[str, w.Widget]:
    return {
        "lag": slider("Mean lead time (months)", 0.0, 4.0, 0.25, value=0.75),
        "review": choice("The review looks at the", ["level", "position"]),
    }


def one_policy() -> Lab:
    return Lab(
        policy_run,
        title="One policy, with costs over all 120 months",
        s=slider("Reorder point s (items)", 0, 150, 5, value=20),
        S=slider("Order up to S (items)", 20, 200, 5, value=40),
        **_supply_controls(),
        months=slider("Months shown", 6, 120, 6, value=24),
    )


@lru_cache(maxsize=5000)
def cost_and_backlog(s: int, S: int, lag: float, review: str, seed: int) -> tuple[float, float]:
    """Prices do not steer a run, so one run serves for every price of shortage."""
    return quick_costs(store(s, S, lag, review), seed)


def map_of_costs(
    ax: Axes, shortage: float, runs: int, same: bool, lag: float, review: str, seed: int = 70
) -> dict:
    lows, highs = [10, 20, 30, 40, 50, 60], [40, 60, 80, 100]
    policies = [(s, S) for s in lows for S in highs if s < S]
    costs = {}
    for number, (s, S) in enumerate(policies):
        first = 10_000 * seed + (0 if same else 100 * number)
        results = [cost_and_backlog(s, S, lag, review, first + run) for run in range(runs)]
        costs[s, S] = np.mean([cost + shortage * backlog for cost, backlog in results])
    best, second = sorted(policies, key=costs.__getitem__)[:2]

    extra = [[costs.get((s, S), np.nan) / costs[best] - 1 for s in lows] for S in highs]
    edges = (5, 65, 30, 110)
    ax.imshow(extra, "Blues", vmin=0, vmax=0.5, extent=edges, origin="lower", aspect="auto")
    for (s, S), cost in costs.items():
        colour = "white" if cost > 1.3 * costs[best] else "black"
        ax.text(s, S, f"{cost:.1f}", ha="center", va="center", color=colour)
    x, y = best[0] + np.array([-5, 5, 5, -5, -5]), best[1] + np.array([-10, -10, 10, 10, -10])
    ax.plot(x, y, color=ALERT, linewidth=2.5, clip_on=False, label="cheapest in these runs")
    ax.set(xlabel="Reorder point s (items)", ylabel="Order up to S (items)")
    ax.set(xticks=lows, yticks=highs, xlim=edges[:2], ylim=edges[2:])
    ax.grid(False)

    on_edge = best[0] == lows[-1] or best[1] == highs[-1]
    return {
        "Cheapest (s, S)": str(best),
        "Its cost (dollars a month)": costs[best],
        "Next cheapest": str(second),
        "Its extra cost (dollars a month)": round(costs[second] - costs[best], 1),
        "note": on_edge and "The cheapest is at the edge of the map: larger numbers may do better.",
    }


def cost_map() -> Lab:
    return Lab(
        map_of_costs,
        title="Total cost in dollars a month: darker is more expensive",
        shortage=slider("Shortage (dollars an item-month)", 1, 30, value=5),
        runs=slider("Replications of each policy", 1, 10),
        same=w.Checkbox(False, description="Same demands for every policy", indent=False),
        **_supply_controls(),
    )
