"""Labs for lesson 13, combined models."""

from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

import simlab as sl
from simlab._colours import ALERT, MUTED, SECOND, SERVING, SIMULATED, WAITING
from simlab.course.combined_models.straight_lines import quick_run
from simlab.models.oil_terminal import _TerminalSimulation
from simlab.widgets import Drawing, Lab, picture, slider


def draw_terminal(ax: Axes, terminal: sl.OilTerminal, now: pd.Series) -> None:
    """The tankers, the dock, the tank and the refinery, from a row of a run's path."""
    shapes = []  # corners, fill and outline

    def box(x: float, y: float, width: float, height: float, fill: str, edge: str = "none") -> None:
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
        shapes.append((corners, fill, edge))

    def ship(x: float, y: float, load: float, colour: str) -> None:
        hull = [(0, 0.45), (0.2, 0), (1.5, 0), (1.9, 0.45), (0.5, 0.45), (0.5, 0.7), (0.2, 0.7)]
        shapes.append((np.add([*hull, (0.2, 0.45)], (x, y)).tolist(), "white", "#444444"))
        box(x + 0.3, y + 0.09, 1.15 * load, 0.27, colour)

    waiting = max(now.tankers - 1, 0)
    box(0, 0, 4.4, 4, "#e3f2fb")
    for place in range(min(waiting, 4)):
        ship(0.15, 0.2 + 0.95 * place, 1, WAITING)
    if now.tankers:
        ship(2.35, 0.2, now.cargo / terminal.tanker_capacity, SIMULATED)
    box(4.4, 0, 0.35, 1.4, SERVING if now.dock_open else ALERT)
    box(4.75, 0.3, 0.75, 0.2, SIMULATED if now.unloading else "white", MUTED)
    box(5.5, 0, 2, 3.6 * now.level / terminal.tank_capacity, SIMULATED)
    box(5.5, 0, 2, 3.6, "none", "#444444")
    box(7.5, 0.3, 0.7, 0.2, SIMULATED if now.refining else "white", MUTED)
    for x, width, height in [(8.2, 1.7, 1.2), (8.5, 0.3, 2.2), (9.2, 0.3, 2.8)]:
        box(x, 0, width, height, SERVING if now.refining else ALERT)
    corners, fills, edges = zip(*shapes)
    ax.add_collection(PolyCollection(corners, facecolors=fills, edgecolors=edges, linewidths=0.8))
    for x, words in [
        (1.1, f"{waiting}\nwaiting"),
        (4.3, "dock\nopen" if now.dock_open else "dock\nclosed"),
        (6.5, f"tank\n{now.level / terminal.tank_capacity:.0%}"),
        (9.0, "refinery\non" if now.refining else "refinery\noff"),
    ]:
        ax.text(x, -0.2, words, ha="center", va="top", fontsize=9)
    ax.set(xlim=(0, 10), ylim=(-1.2, 4.2))
    ax.set_axis_off()


@picture.register
def _terminal(model: _TerminalSimulation) -> Drawing:
    now = pd.Series(model._row())
    return lambda ax: draw_terminal(ax, model._terminal, now)


@lru_cache(maxsize=4)  # showing another hour needs no new run
def whole_run(terminal: sl.OilTerminal, seed: int) -> Any:
    return terminal.run(until=241, seed=seed)


def ten_days(ax: list[Axes], hour: int, tank: int, mean_gap: int, seed: int = 80) -> dict:
    # Of the seeds 1 to 100, 80 gives the median hours off in the whole ten days.
    terminal = sl.OilTerminal(tank_capacity=1000 * tank, interarrival=sl.Exponential(mean_gap))
    run = whole_run(terminal, seed)
    events = run.events[run.events.time <= hour]
    path = run.path[: len(events) + 1]  # a row for the start, and one for each event
    now = path.iloc[-1].copy()
    before, after = run.path[len(events) : len(events) + 2].itertuples()
    fraction = (hour - before.time) / (after.time - before.time)  # levels move in straight lines
    now["level"] += fraction * (after.level - before.level)
    now["cargo"] -= fraction * (after.unloaded - before.unloaded)
    times, levels = np.append(path.time, hour), np.append(path.level, now.level)
    scene, chart = ax
    draw_terminal(scene, terminal, now)

    nights = [(24 * day, terminal.opens) for day in range(10)]
    crossings = events[events.state_event]
    stops = [terminal.stop_level / 1000, tank]
    starts = [terminal.restart_level / 1000, terminal.resume_share * tank]
    chart.broken_barh(nights, (0, 1000), color=WAITING, alpha=0.15, lw=0, label="dock closed")
    chart.hlines(stops, 0, 240, color=ALERT, linewidth=0.8, label="a flow stops")
    chart.hlines(starts, 0, 240, color=ALERT, linewidth=0.8, ls=":", label="it starts again")
    chart.plot(times, levels / 1000, color=SIMULATED)
    chart.plot(crossings.time, crossings.level / 1000, "D", color=SECOND, ms=4, label="state event")
    chart.set(xlabel="Time (hours)", ylabel="Level (1,000 barrels)", xlim=(0, 240))
    chart.set_ylim((-5, 210) if tank <= 200 else (-10, 420))
    chart.set_xticks(range(0, 241, 48))

    came, left = (events.time[events.event == f"tanker_{x}"] for x in ("arrives", "leaves"))
    return {
        "Clock": f"day {hour // 24 + 1}, {hour % 24:02}:00",
        "Last state event": ["none yet", *crossings.event][-1],
        "Shutdowns": (events.event == "refinery_stops").sum(),
        "Refinery off (hours)": np.diff(times)[~path.refining].sum(),
        "Mean time in port (hours)": left.mean() - came[: len(left)].mean(),  # they leave in turn
    }


def oil_terminal() -> Lab:
    return Lab(
        ten_days,
        title="Ten days at the terminal",
        panels=["aabbb"],
        height=2.8,
        play="hour",
        hour=slider("Hours so far", 1, 240, value=200),
        tank=slider("Tank (1,000 barrels)", 100, 400, 25, value=200),
        mean_gap=slider("Mean interarrival time (hours)", 12, 48, 2, value=24),
    )


def sizes_compared(ax: list[Axes], opens: int, mean_gap: int, days: int, seed: int = 1) -> dict:
    # Of the seeds 1 to 100, 1 gives the median shutdowns with the present tank.
    sizes = [50, 75, 100, 200, 400]
    runs = [quick_run(1000 * size, 24 * days, seed, mean_gap, opens) for size in sizes]
    table = pd.DataFrame(runs, index=sizes)
    for panel, values, colour, label in [
        (ax[0], table.shutdowns, ALERT, "Shutdowns"),
        (ax[1], table.refinery_off_time, SIMULATED, "Refinery off (hours)"),
        (ax[2], table.mean_time_in_port, WAITING, "Mean time in port (hours)"),
    ]:
        panel.plot(range(len(sizes)), values, "o", color=colour, clip_on=False)
        panel.vlines(range(len(sizes)), 0, values.fillna(0), color=colour)
        panel.set_xticks(range(len(sizes)), map(str, sizes))
        panel.set(xlabel="Tank (1,000 barrels)", ylabel=label, xlim=(-0.5, len(sizes) - 0.5))
        panel.locator_params(axis="y", integer=True, nbins=5)
    return {f"Shutdowns at {size},000": table.shutdowns[size] for size in sizes}


def tank_size() -> Lab:
    return Lab(
        sizes_compared,
        title="Five tanks, and the same tankers for each",
        panels=3,
        height=2.8,
        opens=slider("The dock opens at (hour)", 0, 12, value=6),
        mean_gap=slider("Mean interarrival time (hours)", 12, 48, 2, value=24),
        days=slider("Length of the run (days)", 5, 25, 5, value=20),
    )
