"""Diagrams for lesson 5, event graphs."""

from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, THEORY, WAITING
from simlab.widgets import Point, arrow, board, box, drawing, label


@drawing(height=2.4)
def two_timers(ax: Axes) -> None:
    """Two customers each set a timer for two minutes after they arrive. The first begins service
    before then, and that timer is cancelled. The second is still in the queue, and gives up.
    """
    for y, arrival, leaves_line, ending in [(1.2, 0.5, 1.7, "begin"), (0, 1.0, 3.0, "give_up")]:
        ax.barh(y, leaves_line - arrival, 0.25, arrival, color=WAITING)
        arrow(ax, (arrival, y + 0.15), (arrival + 2, y + 0.15), MUTED, bend=-0.13)
        label(ax, (arrival, y - 0.32), "arrival")
        label(ax, (leaves_line, y - 0.32), ending)
    ax.barh(1.2, 2.1, 0.25, 1.7, color=SERVING)
    label(ax, (2.75, 1.19), "in service", "white")
    label(ax, (2.55, 1.55), "timer cancelled", ha="left")
    label(ax, (3.05, 0), "timer expires", ALERT, ha="left")
    ax.set_yticks([1.2, 0], ["served", "lost"])
    ax.set(xlabel="Time (min)", xlim=(0, 4), ylim=(-0.6, 2), xticks=range(5))
    ax.grid(False, axis="y")


@drawing(height=2.5)
def components(ax: Axes) -> None:
    """The checkout's five events in four groups. Arcs enter the group of begin and departure, and
    the group of give_up. None enters the group of arrival or that of end, so each needs starting.
    """
    board(ax, 10, 3.2)
    places = {
        "arrival": (1.4, 2.3),
        "begin": (4.6, 2.3),
        "departure": (6.6, 2.3),
        "give_up": (4.6, 0.6),
        "end": (9, 2.3),
    }
    node = {name: box(ax, at, name, MUTED) for name, at in places.items()}
    arrow(ax, node["arrival"], node["begin"], SIMULATED)
    arrow(ax, node["departure"], node["begin"], SIMULATED, bend=-0.3)
    arrow(ax, node["begin"], node["departure"], bend=-0.3, linewidth=2)
    arrow(ax, node["arrival"], node["give_up"], linewidth=2)
    arrow(ax, (1.6, 2.5), (1.2, 2.5), bend=1.5, linewidth=2)
    _group(ax, (0.7, 1.85), 1.4, 1.15, ALERT)
    _group(ax, (8.4, 1.85), 1.2, 1.15, ALERT)
    _group(ax, (4, 1.85), 3.4, 1.15, THEORY)
    _group(ax, (4, 0.25), 1.2, 0.7, THEORY)
    for x in (1.4, 9):
        label(ax, (x, 1.35), "no arc enters:\nmust be started", ALERT)


def _group(ax: Axes, corner: Point, width: float, height: float, colour: str) -> None:
    outline = FancyBboxPatch(corner, width, height, "round,pad=0.1", fill=False, linestyle=":")
    outline.set(edgecolor=colour, linewidth=1.4)
    ax.add_patch(outline)
