"""Diagrams for lesson 22, networks."""

from itertools import pairwise

from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, WAITING
from simlab.course.networks.job_shop import MIX, ROUTES
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.4)
def job_routes(ax: Axes) -> None:
    """Three routes through the shop, with the mean hours of each task. Type 1 visits stations 3, 1,
    2 and 5. Type 2 visits 4, 1 and 3. Type 3 visits 2, 5, 1, 4 and 3.
    """
    board(ax, 10, 3)
    for kind, route in ROUTES.items():
        y = 3.5 - kind
        stops = [label(ax, (0.7, y), f"Type {kind}\n{MIX[kind]:.0%} of jobs")]
        for step, (number, mean) in enumerate(route):
            stops.append(box(ax, (2.5 + 1.65 * step, y), f"station {number}\n{mean:.2f} hours"))
        for start, end in pairwise(stops):
            arrow(ax, start, end)


@drawing(height=1.7)
def rework_loop(ax: Axes) -> None:
    """Three parts an hour arrive at a lathe and go on to two testers. Three quarters of the tested
    parts leave, and a quarter go back to the lathe.
    """
    board(ax, 10, 2)
    lathe = box(ax, (3.2, 1.4), "1. one lathe\n0.15 hours")
    testers = box(ax, (6.6, 1.4), "2. two testers\n0.375 hours")
    arrow(ax, label(ax, (0.9, 1.4), "3 new parts\nan hour"), lathe)
    arrow(ax, lathe, testers)
    arrow(ax, testers, label(ax, (9.1, 1.4), "3/4 pass\nand leave"))
    arrow(ax, testers, lathe, ALERT, bend=-0.35)
    label(ax, (4.9, 0.5), "1/4 fail and go back")


@drawing(height=1.6)
def blocked_and_starved(ax: Axes) -> None:
    """Three machines with two places between each pair. The middle one works on a long task. The
    buffer before it is full, so the first is blocked. The one after it is empty, so the third is
    starved.
    """
    board(ax, 10, 2)
    states = [
        ("blocked", ALERT, "has finished, but has\nnowhere to put its part"),
        ("working", SERVING, "is in the middle\nof a long task"),
        ("starved", MUTED, "is free, but has\nno part to work on"),
    ]
    for place, (state, colour, reason) in enumerate(states):
        x = 1.2 + 3.8 * place
        machine = box(ax, (x, 1.35), f"machine {place + 1}\n{state}", colour)
        label(ax, (x, 0.45), reason)
        if place:
            arrow(ax, (x - 1.4, 1.35), machine)
        if place < 2:
            arrow(ax, machine, (x + 1.4, 1.35))
            places = [x + 1.68, x + 2.12], [1.35, 1.35]
            ax.plot(*places, "s", markersize=21, color=MUTED, markerfacecolor="none")
            label(ax, (x + 1.9, 0.85), "empty buffer" if place else "full buffer")
            if not place:
                ax.plot(*places, "o", markersize=12, color=WAITING)


@drawing(height=2.2)
def bank_lines(ax: Axes) -> None:
    """On the left, three tellers share one queue. On the right each has a queue, and the last
    customer in a long queue moves across to a teller who has nobody.
    """
    board(ax, 10, 3)
    label(ax, (2.3, 2.8), "One queue", fontweight="bold")
    label(ax, (7.4, 2.8), "A queue for each teller", fontweight="bold")
    for y, waiting in [(2.1, 1), (1.25, 2), (0.4, 0)]:
        arrow(ax, (2.3, 1.25), box(ax, (3.7, y), "busy", SERVING), MUTED)
        box(ax, (8.6, y), "busy" if waiting else "just freed", SERVING if waiting else MUTED)
        ax.plot([7.8 - 0.4 * n for n in range(waiting)], [y] * waiting, "o", color=WAITING, ms=12)
    ax.plot([2.0, 1.6], [1.25] * 2, "o", color=WAITING, ms=12)
    arrow(ax, (7.35, 1.05), (8.0, 0.4), SIMULATED, bend=0.4)
    label(ax, (7.25, 0.55), "jockeying", ha="right")


@drawing(height=1.6)
def full_buffers_deadlock(ax: Axes) -> None:
    """Jobs keep every machine at station 1 and wait for station 4, while others keep station 4 and
    wait for station 1. The two arrows form a cycle.
    """
    board(ax, 10, 2)
    one = box(ax, (2.6, 1), "station 1\nevery machine blocked", ALERT)
    four = box(ax, (7.4, 1), "station 4\nevery machine blocked", ALERT)
    arrow(ax, one, four, bend=-0.17)
    arrow(ax, four, one, bend=-0.17)
    label(ax, (5, 1.75), "type 3 waits for station 4")
    label(ax, (5, 0.25), "type 2 waits for station 1")
