"""Diagrams for lesson 24, choosing the best."""

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SECOND, SERVING, SIMULATED, THEORY, THIRD, WAITING
from simlab.course.choosing_the_best.scanner import DESIGNS, appointments, true_cost
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.5)
def appointment_book(ax: Axes) -> None:
    """The same five scans under two books. With slots of 20 minutes and no lead, the scanner
    stands idle after a short scan. With a lead of 10 minutes it does not, but patients wait more.
    """
    for y, lead in [(1.3, 0), (0, 10)]:
        free = 0.0
        for number, (due, scan) in enumerate(zip(appointments(20, lead), [20, 10, 30, 15, 15]), 1):
            start = max(free, due)
            ax.barh(y, start - free, 0.4, free, color=MUTED, alpha=0.4, label="scanner idle")
            ax.barh(y, scan, 0.4, start, color=SERVING, edgecolor="white", label="scan")
            ax.barh(y + 0.33, start - due, 0.12, due, color=WAITING, label="patient's delay")
            ax.plot(due, y + 0.33, "v", color=THEORY, label="appointment")
            label(ax, (due, y + 0.6), str(number))
            label(ax, (start + scan / 2, y), str(number), "white", fontweight="bold")
            free = start + scan
    ax.set_yticks([1.3, 0], ["slot 20\nlead 0", "slot 20\nlead 10"])
    ax.set(xlabel="Minutes after opening", xlim=(-2, 102), ylim=(-0.35, 2.1))
    ax.grid(False, axis="y")


@drawing(height=2.7)
def race_triangle(ax: Axes) -> None:
    """A triangle that narrows to the right. The total of A's costs minus B's wanders upwards inside
    it, and A is dropped where the path crosses the upper edge.
    """
    ax.fill([20, 200, 20], [270, 0, -270], color=THIRD, alpha=0.2, linewidth=0)
    ax.plot([20, 200, 20], [270, 0, -270], color=ALERT)
    rounds = np.arange(200)
    path = (
        1.5 * rounds + 14 * np.sin(rounds / 6) + 8 * np.sin(rounds / 1.7) + 4 * np.sin(2 * rounds)
    )
    end = int(np.argmax(path > 300 - 1.5 * rounds))
    ax.plot(path[: end + 1], color=SECOND)
    ax.plot(end, path[end], "o", color=SECOND)
    ax.axhline(0, color=THEORY, linewidth=0.8)
    label(ax, (108, 200), "above this edge, drop A", ha="left")
    label(ax, (108, -200), "below this edge, drop B", ha="left")
    label(ax, (65, -80), "inside, run both again")
    label(ax, (10, -130), "first\nstage")
    ax.set_xticks([0, 20, 200], ["0", "20", "h²S² / δ²"])
    ax.set_yticks([0])
    ax.set(xlabel="Replications, r", ylabel="A's total − B's total", xlim=(0, 215))


@drawing(height=2.3)
def factorial_square(ax: Axes) -> None:
    """Two squares with a design at each corner. One factor at a time visits three corners and
    measures two edges. The factorial design visits all four, and measures each factor twice.
    """
    board(ax, 10, 3)
    for left, title, full in [(1, "One factor at a time", False), (6.3, "Factorial design", True)]:
        today, slot = box(ax, (left, 0.4), "(20, 0)"), box(ax, (left + 2.6, 0.4), "(22, 0)")
        lead = box(ax, (left, 2.1), "(20, 15)")
        both = box(
            ax, (left + 2.6, 2.1), *(("(22, 15)", SIMULATED) if full else ("not run", MUTED))
        )
        for start, end in [(today, slot), (today, lead), (lead, both), (slot, both)][
            : 2 + 2 * full
        ]:
            arrow(ax, start, end)
        label(ax, (left + 1.3, 0.17), "longer slot")
        label(ax, (left - 0.1, 1.25), "more\nlead", ha="right")
        label(ax, (left + 1.3, 2.8), title, fontweight="bold")


@drawing(height=3.2)
def cost_valley(ax: Axes) -> None:
    """Contours of the true cost over slot and lead form a slanting valley. Its lowest point, at a
    slot of 21 and a lead of 8, lies between the twelve designs.
    """
    slots, leads = range(19, 26), range(33)
    costs = np.array([[true_cost(slot, lead) for slot in slots] for lead in leads])
    lines = ax.contour(slots, leads, costs, [255, 262, 275, 300, 350], colors=MUTED, linewidths=1)
    places = [(21, 12), (21.5, 17), (21.5, 23), (20.6, 25), (23.4, 10), (19.5, 23), (24.5, 10)]
    ax.clabel(lines, fontsize=9, colors=THEORY, manual=places)
    ax.plot(*zip(*DESIGNS), "o", color=SIMULATED, label="the twelve designs")
    row, column = np.unravel_index(costs.argmin(), costs.shape)
    ax.plot(slots[column], leads[row], "*", color=THEORY, markersize=11, label="true best")
    ax.set(xlabel="Slot (min)", ylabel="Lead (min)", ylim=(-1, 32))
    ax.grid(False)
