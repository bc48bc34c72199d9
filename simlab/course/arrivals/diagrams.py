"""Diagrams for lesson 19, arrivals."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import MUTED, SECOND, SERVING, SIMULATED, THEORY, WAITING
from simlab.course.arrivals.counter import CLOSING, RATE, mean_queue, sample_days, starts_of_service
from simlab.course.arrivals.labs import clock_axis
from simlab.widgets import arrow, drawing, label


def _rows(ax: Axes, names: list[str], end: float) -> None:
    """A time line for each name, from the top down."""
    ax.hlines(range(len(names)), 0, end, color=MUTED, lw=1)
    ax.set_yticks(range(len(names)), names, fontsize=10)
    ax.set(xlabel="Time (min)", xlim=(0, end), ylim=(len(names) - 0.5, -0.7))
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)
    ax.grid(False)


@drawing(height=2.5)
def three_views_of_arrivals(ax: Axes) -> None:
    """The same seven arrivals in eight minutes, seen three ways: as interarrival times, as
    counts of 2, 0, 4 and 1 in intervals of two minutes, and as points scattered on a line.
    """
    times = [0.9, 1.5, 4.2, 4.7, 5.2, 5.9, 7.4]
    _rows(ax, ["Interarrival times", "Counts", "Points"], 8)
    for row in range(3):
        ax.plot(times, [row] * len(times), "o", color=SIMULATED)
    for start, end in pairwise([0, *times]):
        arrow(ax, (start, -0.2), (end, -0.2), arrowstyle="<->", linewidth=0.8)
        label(ax, ((start + end) / 2, -0.45), f"{end - start:.1f}")
    ax.vlines(range(0, 9, 2), 0.5, 1.2, color=THEORY, lw=1, clip_on=False)
    for start in range(0, 8, 2):
        label(ax, (start + 1, 0.68), str(sum(start <= time < start + 2 for time in times)))
    label(ax, (4, 1.68), "seven points, each as likely to land at one time as at another")


@drawing(height=2.7)
def merging_and_splitting(ax: Axes) -> None:
    """Customers from two doors fall onto one time line. A random choice then sends each of them
    on to the queue for hot food or to the queue for cold food.
    """
    front, back = [0.6, 2.7, 3.1, 5.8, 7.3], [1.5, 4.4, 6.3]
    _rows(
        ax, ["Front door, λ₁", "Back door, λ₂", "All, λ = λ₁ + λ₂", "Hot, pλ", "Cold, (1 − p)λ"], 8
    )
    for row, times, mark, colour in [(0, front, "o", SIMULATED), (1, back, "s", SECOND)]:
        for time in times:
            food = 3 if time in (1.5, 2.7, 7.3) else 4
            ax.plot([time] * 3, [row, 2, food], mark, color=colour)
            for start, end in pairwise([row, 2, food]):
                arrow(ax, (time, start + 0.1), (time, end - 0.1), MUTED, linewidth=0.8)


@drawing(height=3.3, panels=["a", "b", "b"])
def inverting_the_area(ax: list[Axes]) -> None:
    """A rate of 0.1 jumps to 0.5 at minute 20. Below it, the area under the rate climbs slowly
    and then steeply. Marks on the vertical axis are carried across to this curve and down to the
    time axis, where they land far apart before minute 20 and close together after it.
    """
    rate, area = ax
    rate.stairs([0.1, 0.5], [0, 20, 30], baseline=None, color=THEORY, lw=1.5)
    rate.set(ylabel="Rate λ(t)", ylim=(0, 0.6), yticks=[0.1, 0.5], xlim=(0, 30))
    area.plot([0, 20, 30], [0, 2, 7], color=THEORY)
    marks = np.array([0.7, 1.5, 3, 3.6, 5, 5.5, 6.5])
    times = np.interp(marks, [0, 2, 7], [0, 20, 30])
    for mark, time in zip(marks, times):
        area.plot([0, time, time], [mark, mark, 0], color=MUTED, lw=0.8)
    area.plot(0 * marks, marks, "s", color=SECOND, clip_on=False, label="marks, at a rate of 1")
    area.plot(times, 0 * times, "o", color=SIMULATED, clip_on=False, label="arrivals")
    area.set(xlabel="Time (min)", ylabel="Area so far, Λ(t)", xlim=(0, 30), ylim=(0, 7))
    area.grid(False)


@drawing(height=3.6, panels=["a", "b"])
def the_line_lags(ax: list[Axes]) -> None:
    """The arrival rate is above what three staff can serve from 11:30 to 13:30, and is highest
    around 12:30. The mean queue grows for all of those two hours, and peaks at 13:30.
    """
    flow, queue = ax
    edges = [*RATE.starts, CLOSING]
    excess = np.maximum(RATE.values, 1)
    flow.stairs(excess, edges, baseline=1, fill=True, color=WAITING, alpha=0.3, label="excess")
    flow.stairs(RATE.values, edges, baseline=None, color=SIMULATED, lw=1.5, label="arrival rate")
    flow.axhline(1, color=SERVING, label="what three staff can serve")
    flow.set(ylabel="Customers\na minute", ylim=(0, 2.1))
    arrivals, services = sample_days(400, seed=1)
    minutes = np.arange(CLOSING + 1)
    waiting = mean_queue(arrivals, starts_of_service([3], arrivals, services), minutes)
    queue.plot(minutes, waiting, color=WAITING, label="mean queue length, over 400 days")
    queue.set(xlabel="Time of day", ylabel="Queue\nlength", ylim=(0, 70))
    for panel in ax:
        panel.axvline(int(waiting.argmax()), color=THEORY, ls=":", lw=1)
        clock_axis(panel)
