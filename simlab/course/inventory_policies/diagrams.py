"""Diagrams for lesson 11, inventory policies."""

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SECOND, SERVING, SIMULATED, THEORY, WAITING
from simlab.widgets import arrow, drawing, label


@drawing(height=2.5)
def three_levels(ax: Axes) -> None:
    """The level steps down with each customer, passes below zero, and jumps up at a delivery.
    The area above zero is the stock held, and the area below zero is the backlog."""
    time = [0, 0.1, 0.25, 0.3, 0.45, 0.55, 0.7, 0.9, 1.05, 1.2, 1.3]
    level = np.array([9, 7, 4, 2, -1, -4, -7, 12, 9, 7, 7])
    ax.step(time, level, where="post", color=SIMULATED)
    ax.fill_between(time, np.maximum(level, 0), step="post", color=SERVING, alpha=0.25, lw=0)
    ax.fill_between(time, np.minimum(level, 0), step="post", color=WAITING, alpha=0.5, lw=0)
    ax.axhline(0, color=THEORY, linewidth=1)
    label(ax, (0.12, 3), "held, $I^+$")
    label(ax, (1.08, 3), "held, $I^+$")
    label(ax, (0.76, -2.5), "owed, $I^-$")
    arrow(ax, label(ax, (0.72, 8), "a delivery"), (0.9, 8))
    arrow(ax, label(ax, (0.43, 9), "a customer"), (0.25, 5.5))
    ax.set(xlabel="Time (months)", ylabel="Level I(t) (items)", xlim=(0, 1.3), ylim=(-9, 14))
    ax.grid(False)


@drawing(height=3.3)
def review_and_lag(ax: Axes) -> None:
    """A review finds exactly 20 items and orders nothing. The next review, a month later, places
    an order, which takes 0.75 months more. By then the level has fallen to about −24."""
    s, S, rate, lag = 20, 60, 25, 0.75
    due, end = 1 + lag, 2.15
    lowest, amount = s - rate * due, S - (s - rate)
    level = [s, lowest, lowest + amount, s + amount - rate * end]
    ax.plot([0, due, due, end], level, color=SIMULATED, linewidth=2)
    ax.plot([1, 1, due], [s - rate, S, S - rate * lag], "--", color=SECOND)
    ax.fill([s / rate, due, due], [0, lowest, 0], color=WAITING, alpha=0.5, lw=0)
    ax.axhline(0, color=THEORY, linewidth=1)
    ax.axhline(s, color=ALERT, linestyle=":")
    for time, text in (0, "review:\nno order"), (1, "review:\norder"), (due, "delivery"):
        ax.axvline(time, color=MUTED, linewidth=0.8, zorder=0)
        label(ax, (time + 0.02, 82), text, ha="left", va="top")
    for start, stop, text in (0, 1, "review period"), (1, due, "lead time"):
        arrow(ax, (start, -42), (stop, -42), arrowstyle="<|-|>")
        label(ax, ((start + stop) / 2, -35), text)
    label(ax, (0.6, 26), f"s = {s}", ALERT)
    label(ax, (0.2, 7), "level", SIMULATED)
    label(ax, (1.35, 42), "position", SECOND)
    label(ax, (1.55, -8), "backlog")
    ax.set(xlabel="Time (months)", ylabel="Items", xlim=(-0.05, end), ylim=(-50, 85))
    ax.grid(False)
