"""Diagrams for lesson 2, random numbers."""

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import MUTED, SECOND, SERVING, SIMULATED, THIRD, WAITING
from simlab.widgets import Point, arrow, board, box, drawing, label


def _ring(ax: Axes, centre: Point, radius: float, values: list[int], colour: str) -> None:
    angles = np.linspace(0, 2 * np.pi, len(values), endpoint=False)
    places = np.column_stack([np.sin(angles), np.cos(angles)]) * radius + centre
    nodes = [box(ax, tuple(at), f"{z:^2}", colour, "circle") for at, z in zip(places, values)]
    for node, following in zip(nodes, nodes[1:] + nodes[:1]):
        arrow(ax, node, following, shrinkA=0, shrinkB=0)


@drawing(height=3.3)
def generator_rings(ax: Axes) -> None:
    """With modulus 13, the multiplier 6 joins all twelve values in one ring. The multiplier 3
    splits them into four rings of three, and a seed can never leave its own."""
    board(ax, 11, 5)
    ax.set_aspect("equal")
    _ring(ax, (2.7, 2.5), 2.1, [6**k % 13 for k in range(12)], SIMULATED)
    label(ax, (2.7, 2.5), "multiplier 6:\none ring, period 12")
    for seed, centre in {1: (7.2, 3.8), 2: (9.6, 3.8), 4: (7.2, 0.85), 7: (9.6, 0.85)}.items():
        _ring(ax, centre, 0.7, [seed * 3**k % 13 for k in range(3)], SECOND)
    label(ax, (8.4, 2.5), "multiplier 3: four rings, period 3")


@drawing(height=1.6)
def cutting_the_range(ax: Axes) -> None:
    """The range from 0 to 1 is cut at 0.5 and 0.8, into pieces for 2, 5 and 10 minutes. The
    number 0.65 falls in the second."""
    pieces = (0, 0.5, 2, THIRD), (0.5, 0.8, 5, WAITING), (0.8, 1, 10, SERVING)
    for start, end, minutes, colour in pieces:
        ax.barh(0.5, end - start, 1, left=start, color=colour, alpha=0.4)
        label(ax, ((start + end) / 2, 0.45), f"{minutes} minutes")
    arrow(ax, label(ax, (0.65, 1.95), "u = 0.65"), (0.65, 1))
    ax.set(xlim=(0, 1), ylim=(0, 2.3), xticks=[0, 0.5, 0.8, 1], yticks=[], xlabel="u")
    ax.spines["left"].set_visible(False)
    ax.grid(False)


@drawing(height=2.5)
def streams_on_the_ring(ax: Axes) -> None:
    """One large ring is the generator's whole cycle. Three streams start at far-apart seeds, and
    each uses a short arc of its own: for the arrivals, the calls and the notes."""
    ax.set(xlim=(-3.3, 3.3), ylim=(-1.25, 1.25), aspect="equal")
    ax.set_axis_off()
    turn = np.linspace(0, 2 * np.pi, 200)
    ax.plot(np.sin(turn), np.cos(turn), color=MUTED, linewidth=1)
    label(ax, (0, 0), "one cycle of\ntwo billion numbers")
    streams = ("arrivals", 0.5, SIMULATED), ("calls", 1.9, SERVING), ("notes", 4.3, SECOND)
    for name, start, colour in streams:
        arc = np.linspace(start, start + 0.7, 30)
        ax.plot(np.sin(arc), np.cos(arc), color=colour, linewidth=4)
        ax.plot(np.sin(start), np.cos(start), "o", color=colour, markersize=10)
        x, y = 1.2 * np.sin(arc[15]), 1.1 * np.cos(arc[15])
        label(ax, (x, y), f"the stream for the {name}", ha="left" if x > 0 else "right")
