"""Labs for lesson 10, inventory from data."""

from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, SECOND, SERVING, SIMULATED, WAITING
from simlab.course._pictures import draw_shelf
from simlab.course.inventory_from_data.quick_dealer import replays
from simlab.models.periodic_review import _Dealer
from simlab.widgets import Drawing, Lab, OwnFile, choice, picture, slider


@picture.register
def _dealer(model: _Dealer) -> Drawing:
    level, full = model.level, model._policy.order_up_to
    return lambda ax: draw_shelf(ax, level, 0, full)


@lru_cache
def dealer_demands() -> np.ndarray:
    """The made-up demands of data/synthetic_weekly_demand.csv."""
    return sl.Gamma(mean=29, sd=8).sample(100, seed=1).round()


@lru_cache(maxsize=1)  # showing more weeks needs no new run
def hundred_weeks(s: int, S: int, review: str) -> Any:
    return sl.PeriodicReview(dealer_demands(), s, S, review).run()


def level_through_time(ax: Axes, s: int, S: int, review: str, weeks: int) -> dict | str:
    if s > S:
        return "The reorder point s must not be above S. Lower s, or raise S."
    run = hundred_weeks(s, S, review)

    time, level = run.path[run.path.time <= weeks].to_numpy().T
    ax.plot(time, level, color=SIMULATED, linewidth=1, label="level")
    ax.fill_between(time, level, 0, where=level >= 0, interpolate=True, color=SERVING, alpha=0.2)
    ax.fill_between(time, level, 0, where=level <= 0, interpolate=True, color=WAITING)
    ax.axhline(s, color=ALERT, linestyle=":", label="reorder point s")
    ax.set(xlabel="Time (weeks)", ylabel="Level (cars)", xlim=(0, weeks), ylim=(-60, 160))

    return {
        "Orders a week": run.summary.setup_frequency,
        "Mean cars held": run.summary.mean_holding,
        "Mean cars short": run.summary.mean_shortage,
        "Policy cost (dollars a week)": run.summary.policy_cost,
    }


def stock_level() -> Lab:
    return Lab(
        level_through_time,
        title="The dealer's stock, with averages over all 100 weeks",
        s=slider("Reorder point s (cars)", 0, 100, value=20),
        S=slider("Order up to S (cars)", 20, 150, 5, value=80),
        review=choice("Review", {"once a week": "period", "after each sale": "sale"}),
        weeks=slider("Weeks shown", 10, 100, 10, value=30),
    )


def cost_against_s(
    ax: Axes,
    shortage: float,
    setup: float,
    holding: float,
    S: int,
    times: int,
    shuffle: int,
    record: pd.Series | None,
) -> dict | str:
    demands = dealer_demands() if record is None else record.to_numpy()
    if len(demands) > 5000:
        return f"This lab takes up to 5,000 periods, and the file has {len(demands):,}."
    if shuffle:
        demands = np.random.default_rng(shuffle).permutation(demands)

    S *= times
    tries = 41 if len(demands) <= 2500 else 21  # a long record takes longer to replay
    points = np.unique(np.linspace(0, S, tries).round())
    # These are the averages that sl.PeriodicReview(demands, s, S) gives, for each s.
    orders, held, short = replays(tuple(demands), tuple(points), S)
    parts = {"setup": setup * orders, "holding": holding * held, "shortage": shortage * short}
    total = parts["setup"] + parts["holding"] + parts["shortage"]
    colours = {"policy": SIMULATED, "setup": SECOND, "holding": SERVING, "shortage": WAITING}
    for (part, colour), marker, costs in zip(colours.items(), "os^v", [total, *parts.values()]):
        ax.plot(points, costs, marker, color=colour, ms=4, clip_on=False, label=f"{part} cost")
    best = total.argmin()
    ax.axvline(points[best], color=ALERT, linestyle=":", label="cheapest")
    ax.set(xlabel="Reorder point s (items)", ylabel="Cost (dollars a period)", xlim=(0, S))
    top = total.max()
    if top > 0:
        step = 10 ** np.floor(np.log10(top))
        ax.set_ylim(0, step * (top // step + 1))

    synthetic = "These are the dealer's synthetic demands. Upload a file to replace them."
    note = synthetic if record is None else record.attrs["note"]
    if demands.mean() > S:
        note += " S is less than one period's mean demand. Try a larger one."
    return {
        "Cheapest s shown": points[best],
        "Its cost (dollars a period)": total[best],
        "Periods": len(demands),
        "Mean demand": demands.mean(),
        "note": note.strip(),
    }


def cost_curve() -> Lab:
    return Lab(
        cost_against_s,
        title="Cost against the reorder point",
        shortage=slider("Shortage (dollars an item-period)", 0, 3000, 25, value=700),
        setup=slider("Setup (dollars an order)", 0, 4000, 50, value=1000),
        holding=slider("Holding (dollars an item-period)", 0, 100, value=25),
        S=slider("Order up to S (items)", 10, 200, 5, value=80),
        times=choice("Multiply S by (for large demands)", [1, 10, 100, 1000, 10_000]),
        shuffle=slider("Shuffle number (0: as recorded)", 0, 50),
        record=OwnFile(sl.read_demands),
    )
