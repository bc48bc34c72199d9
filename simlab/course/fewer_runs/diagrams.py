"""Diagrams for lesson 23, fewer runs."""

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SECOND, SIMULATED, THEORY
from simlab.course.fewer_runs.network import CHAIN, LONGEST
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=3.0)
def refit_network(ax: Axes) -> None:
    """Six milestones joined by nine tasks, each with its longest time. The route A, D, F, H
    passes milestones 1, 2, 3, 4 and 6, and can take 27 days."""
    board(ax, 10, 4.4)
    places = {
        1: (0.7, 2.2),
        2: (2.7, 3.8),
        3: (4.4, 2.2),
        4: (6.2, 0.6),
        5: (7, 3.8),
        6: (9.3, 2.2),
    }
    nodes = {number: box(ax, at, str(number), shape="circle") for number, at in places.items()}
    ends = [(1, 2), (1, 3), (1, 4), (2, 3), (2, 5), (3, 4), (3, 6), (4, 6), (5, 6)]
    for (task, days), (start, end) in zip(LONGEST.items(), ends):
        colour, width = (ALERT, 2.4) if task in CHAIN else (THEORY, 1.1)
        arrow(ax, nodes[start], nodes[end], colour, linewidth=width)
        x, y = np.mean([places[start], places[end]], axis=0)
        label(ax, (x, y), f"{task}: {days}", colour, bbox={"color": "white"}, zorder=6)
    label(ax, (0.7, 1.55), "start", MUTED)
    label(ax, (9.3, 1.55), "finish", MUTED)


@drawing(height=2.8)
def sliding_along_the_line(ax: Axes) -> None:
    """Runs scattered about a rising line. Their mean lies to the right of the control's known
    mean, and is slid down the line until it reaches it."""
    x = np.array([2.2, 3.6, 4.4, 5.1, 6.6, 7.4, 8.1, 8.8, 9.3, 9.5])
    y = 1 + 0.7 * x + np.array([0.5, -0.6, 0.7, -0.8, 0.9, -0.7, 0.6, -0.7, 0.5, -0.4])
    known, plain = (4, 1 + 0.7 * 4), (x.mean(), y.mean())
    ax.plot(x, y, "o", color=MUTED, markersize=4)
    ax.plot([1, 10], [1.7, 8], color=MUTED, linewidth=1)
    for (across, up), colour in (plain, SIMULATED), (known, SECOND):
        ax.plot([0, across, across], [up, up, 0], ":", color=colour)
        ax.plot(across, up, "o", color=colour, markersize=9)
    arrow(ax, plain, known, linewidth=2, shrinkA=7, shrinkB=7)
    label(ax, (9.3, 8.6), "slope b", THEORY)
    ax.set(xlim=(0, 10.3), ylim=(0, 9.3), xlabel="Control X", ylabel="Result Y")
    ax.set_xticks([known[0], plain[0]], ["known mean of X", "mean of X in these runs"])
    ax.set_yticks([known[1], plain[1]], ["corrected mean", "plain mean"])
    ax.grid(False)


@drawing(height=2.6)
def tilted_density(ax: Axes) -> None:
    """A flat true density and a steeply rising tilted one. Where the tilted density is three
    times the true one, a variate gets the weight one third."""
    v, marked = np.linspace(0, 1, 100), 0.6**0.25
    ax.plot([0, 1], [1, 1], "--", color=THEORY, label="true density f")
    ax.plot(v, 5 * v**4, color=SIMULATED, label="tilted density g, with k = 5")
    ax.plot([marked, marked], [1, 3], "o:", color=ALERT)
    words = "drawn 3 times too often,\nso it counts as f/g = 1/3 of a run"
    arrow(ax, label(ax, (0.55, 3.7), words, ALERT), (marked, 3), ALERT, shrinkB=6)
    ax.set(xlim=(0, 1), ylim=(0, 5.2), ylabel="Density")
    ax.set_xlabel("v: the task's time, as a fraction of its longest")
