"""Labs for lesson 6, processes."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, SERVING, THEORY, WAITING
from simlab.course._pictures import draw_queue
from simlab.course.processes.cafe_with_processes import ProcessCheckout
from simlab.engine.processes import ProcessSimulation, Resource
from simlab.widgets import Drawing, Lab, picture, slider


@picture.register
def _one_resource(model: ProcessSimulation) -> Drawing | None:
    """One queue can be drawn without knowing how the model's parts fit together."""
    resources = [part for part in vars(model).values() if isinstance(part, Resource)]
    if len(resources) != 1:
        return None
    [resource] = resources
    waiting = [str(process.number) for process in resource.line]
    serving = [str(process.number) for process in resource.users]
    return lambda ax: draw_queue(ax, waiting, serving, resource.capacity)


@lru_cache(maxsize=4)  # moving the clock needs no new run
def both_ways(mean_service: float, servers: int, seed: int) -> tuple:
    """The same fifteen customers, as processes and as events."""
    processes = ProcessCheckout(15, mean_service, servers, seed)
    processes.run()
    queue = sl.Queue(sl.Exponential(mean=1.0), sl.Exponential(mean=mean_service), servers)
    return processes, queue.run(delays=15, seed=seed)


def timeline(ax: Axes, clock: float, mean_service: float, servers: int, seed: int) -> dict:
    processes, events = both_ways(mean_service, servers, seed)
    arrived, started, left = np.transpose(processes.times)
    event_starts = (events.customers.arrival + events.customers.delay)[:15]

    rows = np.arange(1, 16)
    ax.hlines(rows, arrived, started, color=WAITING, linewidth=8, label="paused at seize")
    ax.hlines(rows, started, left, color=SERVING, linewidth=8, label="paused at hold")
    ax.plot(event_starts, rows, "|", color=THEORY, markersize=11, label="start in the event model")
    ax.axvline(clock, color=ALERT, label="clock")
    ax.set(xlabel="Time (min)", ylabel="Customer", ylim=(15.7, 0.3), yticks=rows[::2])
    ax.set_xlim(0, 20 * np.ceil(max(left.max(), clock) / 20))

    def between(begin: np.ndarray, end: np.ndarray) -> str:
        return ", ".join(map(str, rows[(begin <= clock) & (clock < end)])) or "nobody"

    return {
        "Paused at seize": between(arrived, started),
        "Paused at hold": between(started, left),
        "Mean delay, processes (min)": np.mean(started - arrived),
        "Mean delay, events (min)": events.summary.mean_delay,
    }


def customer_timeline() -> Lab:
    return Lab(
        timeline,
        title="Fifteen customers, fifteen processes",
        clock=slider("Clock (min)", 0.0, 40.0, 0.1, value=7.0),
        mean_service=slider("Mean service time (min)", 0.1, 2.0, 0.1, value=0.7),
        servers=slider("Servers", 1, 4, value=1),
        seed=slider("Seed", 1, 100, value=96),  # of the hundred, the median mean delay
    )
