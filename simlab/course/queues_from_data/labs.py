"""Labs for lesson 8, queues from data."""

from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, SECOND, SERVING, SIMULATED, WAITING
from simlab.widgets import Lab, OwnFile, choice, slider

_ORDERS = {
    "First in, first out": "fifo",
    "Last in, first out": "lifo",
    "Random": "random",
    "Shortest job first": "sjf",
}


@lru_cache(maxsize=4)
def shop_record(number: int = 1) -> tuple[np.ndarray, np.ndarray]:
    """Synthetic arrival and service times. Record 1 is data/synthetic_ice_cream.csv."""
    interarrivals = sl.Exponential(mean=10).sample(1000, seed=number, stream="gaps")
    services = sl.Gamma(mean=7.2, sd=4).sample(1000, seed=number, stream="services")
    return interarrivals.cumsum().round(1), services.round(1)


def scaled_services(ax: list[Axes], change: int, seed: int) -> dict:
    arrivals, services = shop_record(seed)
    scaled = services * (1 + change / 100)
    delays, before = sl.lindley(arrivals, scaled), sl.lindley(arrivals, services)
    changes = np.arange(-30, 36)
    means = sl.lindley(arrivals, np.outer(1 + changes / 100, services)).mean(axis=1)

    each, curve = ax
    each.plot(np.arange(1, 1001), delays, ".", markersize=3, color=WAITING)
    each.set(xlabel="Customer", ylabel="Delay (min)", xlim=(0, 1000))
    if change:  # as the lab opens, the curve would answer the lesson's prediction
        curve.plot(changes, means, color=SIMULATED, label="this record, replayed")
    curve.plot(change, delays.mean(), "o", color=SIMULATED, label="your setting", clip_on=False)
    curve.axhline(20, color=ALERT, linestyle=":", label="the owner's limit")
    curve.set(xlabel="Change in service times (%)", ylabel="Mean delay (min)", xlim=(-30, 35))
    curve.set_ylim(0, 40 * np.ceil(means.max() / 40))

    load = scaled.sum() / arrivals[-1]
    return {
        "Load": load,
        "Utilization": scaled.sum() / (arrivals[-1] + delays[-1] + scaled[-1]),
        "Mean delay (min)": delays.mean(),
        "Change in mean delay": f"{delays.mean() / before.mean() - 1:+.0%}",
        "Longest delay (min)": delays.max(),
        "note": load >= 1
        and "Work arrives faster than it is done: a longer record would be worse.",
    }


def slower_service() -> Lab:
    return Lab(
        scaled_services,
        title="The same customers, with slower or quicker service",
        panels=["aaabb"],
        change=slider("Change in every service time (%)", -30, 35, value=0),
        seed=slider("Record (1 is the shop's file)", 1, 100),
    )


@lru_cache(maxsize=4)  # showing other customers needs no new run
def served_in_order(discipline: str, seed: int) -> Any:
    return sl.Queue.from_trace(*shop_record(), discipline=discipline).run(seed=seed)


def one_timeline(ax: list[Axes], discipline: str, first: int, seed: int) -> dict:
    arrivals, services = shop_record()
    run = served_in_order(discipline, seed if discipline == "random" else 1)
    delays, in_order = run.customers.delay.to_numpy(), sl.lindley(arrivals, services)

    timeline, tail = ax
    shown = np.arange(first - 1, first + 19)
    came = arrivals[shown] - arrivals[shown[0]]
    start = came + delays[shown]
    timeline.hlines(shown + 1, came, start, WAITING, linewidth=5, label="waiting")
    timeline.hlines(
        shown + 1, start, start + services[shown], SERVING, linewidth=5, label="in service"
    )
    timeline.set(xlabel=f"Minutes since customer {first} came", ylabel="Customer")
    timeline.set(ylim=(first + 20, first - 1), yticks=range(first, first + 20, 3))
    timeline.set_xlim(0, 100 * np.ceil(max(start + services[shown]) / 100))
    percentages = np.arange(1000, 0, -1) / 10
    tail.step(np.sort(delays), percentages, color=SIMULATED, label="this order")
    tail.step(np.sort(in_order), percentages, color=SECOND, lw=1, label="first in, first out")
    tail.set(xlabel="Delay d (min)", ylabel="Delayed d or longer (%)", yscale="log")
    tail.set_ylim(0.07, 100)
    tail.set_yticks([0.1, 1, 10, 100], ["0.1", "1", "10", "100"])

    return {
        "Mean delay of all 1,000 (min)": run.summary.mean_delay,
        "Median delay (min)": np.median(delays),
        "Longest delay (min)": run.summary.max_delay,
        "Utilization": run.summary.utilization,
    }


def disciplines() -> Lab:
    return Lab(
        one_timeline,
        title="Who goes next?",
        panels=["aaabb"],
        discipline=choice("Order of service", _ORDERS),
        first=slider("Show 20 customers, starting from", 1, 981, 10, value=1),
        seed=slider("Seed, for random order", 1, 100, value=40),
    )


def replay(
    ax: list[Axes], change: int, servers: int, discipline: str, trace: pd.DataFrame | None
) -> dict:
    if trace is None:
        arrivals, services = shop_record()
        note = "This is the synthetic ice-cream record. Upload a file to replace it."
    else:
        arrivals, services, note = trace.arrival, trace.service, trace.attrs["note"]
    scaled = services * (1 + change / 100)
    run = sl.Queue.from_trace(arrivals, scaled, servers=servers, discipline=discipline).run()

    queue, histogram = ax
    queue.step(run.path.time, run.path.in_queue, where="post", color=WAITING, lw=1, zorder=3)
    queue.set(xlabel="Time (in the record's unit)", ylabel="Queue length")
    quarter = (max(arrivals) or 4) / 4  # of the record: the axis grows only by such steps
    queue.set_xlim(0, quarter * (np.floor(run.summary.end_time / quarter) + 1))
    longest = run.summary.max_delay or 1
    histogram.stairs(*np.histogram(run.customers.delay, 20, (0, longest)), fill=True, color=WAITING)
    histogram.set(xlabel="Delay (in the record's unit)", ylabel="Customers")
    for panel in ax:
        panel.locator_params(axis="y", integer=True)

    return {
        "Customers": run.summary.arrived,
        "Mean service": scaled.mean(),
        "Mean delay": run.summary.mean_delay,
        "Longest delay": run.summary.max_delay,
        "Mean in queue": run.summary.mean_in_queue,
        "Utilization": run.summary.utilization,
        "note": note,
    }


def your_own_queue() -> Lab:
    return Lab(
        replay,
        title="Replay your own record",
        panels=["aaabb"],
        change=slider("Change in every service time (%)", -50, 100, 5, value=0),
        servers=slider("Servers", 1, 10),
        discipline=choice("Order of service", {k: v for k, v in _ORDERS.items() if v != "random"}),
        trace=OwnFile(sl.read_trace),
    )
