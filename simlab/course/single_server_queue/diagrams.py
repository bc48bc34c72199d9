"""Diagrams for lesson 7, the single-server queue."""

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import ALERT, SERVING, THEORY, WAITING
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=1.9)
def birth_and_death(ax: Axes) -> None:
    """A row of circles for 0, 1, 2, 3 and more customers. Arrivals lead to the right at rate λ,
    and departures to the left at rate μ. A dotted cut separates 1 from 2."""
    board(ax, 10, 3)
    xs = [1, 3, 5, 7, 9]
    states = [box(ax, (x, 1.7), n, shape="circle") for x, n in zip(xs, "0123…")]
    for x, left, right in zip(xs, states, states[1:]):
        arrow(ax, left, right, WAITING, bend=-0.35, linewidth=1.8)
        arrow(ax, right, left, SERVING, bend=-0.35, linewidth=1.8)
        label(ax, (x + 0.8, 2.6), "λ", fontsize=12)
        label(ax, (x + 0.8, 0.8), "μ", fontsize=12)
    ax.plot([4.1, 4.1], [0.45, 2.9], ":", color=ALERT, linewidth=2)
    label(ax, (4.1, 0.2), "as many cross this cut each way")


@drawing(height=2.5, panels=2)
def littles_area(ax: list[Axes]) -> None:
    """The same area of 13 customer-minutes, twice. On the left it is cut into vertical slices, one
    for each minute. On the right it is cut into three strips, one for each customer's delay."""
    by_time, by_customer = ax
    waits = {"A": (1, 5), "B": (2, 8), "C": (4, 7)}
    heights = np.zeros(9)
    for (name, (start, end)), shade in zip(waits.items(), (0.25, 0.55, 0.9)):
        minutes = np.arange(start, end)
        style: dict = {"color": WAITING, "alpha": shade, "align": "edge", "linewidth": 0}
        by_customer.bar(minutes, 1, 1, bottom=heights[minutes], **style)
        for minute in minutes:
            label(by_customer, (minute + 0.5, heights[minute] + 0.5), name)
        heights[minutes] += 1
    by_time.bar(range(9), heights, 0.9, color=WAITING, alpha=0.55, align="edge")
    slices = " + ".join(f"{height:.0f}" for height in heights if height)
    strips = " + ".join(str(end - start) for start, end in waits.values())
    for panel, title in (by_time, f"By time: {slices}"), (by_customer, f"By customer: {strips}"):
        panel.set_title(f"{title} = {heights.sum():.0f}", fontsize=10)
        panel.set(xlabel="Time (min)", xlim=(0, 9), ylim=(0, 3.2), yticks=range(4))
        panel.grid(False)
    by_time.set_ylabel("Queue length")


@drawing(height=2.3)
def residual_service(ax: Axes) -> None:
    """The time left in the current service jumps up when a service starts, and falls steadily to
    zero. A service of 4 minutes makes a triangle with four times the area of one of 2 minutes."""
    for start, length in (0.5, 2), (2.5, 1), (5, 4), (9, 2):
        ax.fill([start, start, start + length], [0, length, 0], color=SERVING, alpha=0.4)
        if length > 1:
            label(ax, (start + length / 3, length / 4), f"area {length**2 // 2}", THEORY)
    label(ax, (4.25, 0.35), "idle")
    ax.set(xlabel="Time (min)", ylabel="Service left (min)", xlim=(0, 11.5), ylim=(0, 4.3))
