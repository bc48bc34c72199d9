"""Diagrams for lesson 1, systems and models."""

from matplotlib.axes import Axes

from simlab._colours import MUTED, SERVING, SIMULATED, THEORY, WAITING
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=1.9)
def coin_chain(ax: Axes) -> None:
    """Four circles, for a lead of 0 to 3. From 0 a flip always leads to 1. From 1 and from 2 it
    leads up or down, with probability one half each. At 3 the play is over."""
    board(ax, 10, 3)
    xs = [1.4, 3.8, 6.2, 8.6]
    leads = [
        box(ax, (x, 1.6), f"lead {lead}", SERVING if lead == 3 else SIMULATED, "circle")
        for lead, x in enumerate(xs)
    ]
    for lead, chance in enumerate("1½½"):
        arrow(ax, leads[lead], leads[lead + 1], bend=-0.35)
        label(ax, (xs[lead] + 1.2, 2.6), chance, fontsize=12)
    for lead in 1, 2:
        arrow(ax, leads[lead], leads[lead - 1], bend=-0.35)
        label(ax, (xs[lead] - 1.2, 0.55), "½", fontsize=12)
    label(ax, (xs[0], 0.55), "start")
    label(ax, (xs[3], 0.55), "collect the prize")


@drawing(height=2.6)
def post_office_parts(ax: Axes) -> None:
    """Ann is served from minute 1 to 6. Ben arrives at 3, has a delay until 6, and is served until
    9. The four arrivals and departures are events, and the state changes only at those."""
    for row, start, end, colour, words in (
        (2, 1, 6, SERVING, "service: an activity"),
        (1, 3, 6, WAITING, "in the queue: a delay"),
        (1, 6, 9, SERVING, "service: an activity"),
    ):
        ax.barh(row, end - start, 0.55, left=start, color=colour, alpha=0.4)
        label(ax, ((start + end) / 2, row), words)
    events = {1: "Ann arrives", 3: "Ben arrives", 6: "Ann leaves", 9: "Ben leaves"}
    for time, name in events.items():
        ax.vlines(time, -0.5, 2.7, color=MUTED, linestyle=":")
        label(ax, (time, 3), name)
    for x, inside in (0.5, 0), (2, 1), (4.5, 2), (7.5, 1), (9.5, 0):
        label(ax, (x, 0), str(inside), THEORY)
    ax.set(xlim=(0, 10), ylim=(-0.5, 3.4), xticks=range(11), xlabel="The clock (min)")
    ax.set_yticks(range(4), ["State: number inside", "Entity: Ben", "Entity: Ann", "Events"])
    ax.grid(False)
