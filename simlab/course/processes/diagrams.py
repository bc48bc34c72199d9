"""Diagrams for lesson 6, processes."""

from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, THEORY, WAITING
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.4, panels=2)
def two_views(ax: list[Axes]) -> None:
    """Three customers wait and are served. On the left, vertical lines cut the picture at each
    event. On the right, an arrow follows each customer from arriving to leaving.
    """
    visits = [(1, 1, 4), (2, 4, 6), (5, 6, 8)]  # the times of arriving, starting and leaving
    for panel, title in zip(ax, ["The event view", "The process view"]):
        for row, (arrived, started, left) in enumerate(visits, 1):
            panel.barh(row, started - arrived, 0.35, arrived, color=WAITING, label="in the queue")
            panel.barh(row, left - started, 0.35, started, color=SERVING, label="in service")
        panel.set(title=title, xlabel="Time (min)", xlim=(0, 9), ylim=(3.6, 0.2))
        panel.set(ylabel="Customer", yticks=[1, 2, 3])
        panel.grid(False)
    for row, (arrived, _, left) in enumerate(visits, 1):
        ax[0].vlines([arrived, left], 0.2, 3.6, color=THEORY, linewidth=1)
        arrow(ax[1], (arrived, row - 0.35), (left, row - 0.35), shrinkA=0, shrinkB=0)


@drawing(height=2.8)
def three_places(ax: Axes) -> None:
    """A running process goes to the event list by a hold, or to a queue by a seize. From there
    it goes to the event list when a server is granted, and then it runs again.
    """
    board(ax, 10, 4)
    running = box(ax, (5, 3.3), "RUNNING\none process at a time", SIMULATED)
    listed = box(ax, (1.7, 0.7), "ON THE EVENT LIST\nits time to wake is known", SERVING)
    waiting = box(ax, (8.3, 0.7), "IN A QUEUE\nits time to wake is not known", WAITING)
    arrow(ax, running, listed, bend=-0.15)
    arrow(ax, listed, running, bend=-0.25)
    arrow(ax, running, waiting)
    arrow(ax, waiting, listed)
    label(ax, (4.2, 1.75), "hold")
    label(ax, (1.7, 2.5), "its event's\nturn comes")
    label(ax, (7.05, 2.2), "seize")
    label(ax, (4.95, 0.45), "a server is granted")


@drawing(height=2.2)
def deadlock(ax: Axes) -> None:
    """A circle of four arrows. Cook 1 waits for the burner, which is held by cook 2, who waits
    for the pan, which is held by cook 1.
    """
    board(ax, 10, 3)
    first, second = box(ax, (2.2, 1.5), "cook 1"), box(ax, (7.8, 1.5), "cook 2")
    burner = box(ax, (5, 2.6), "burner", MUTED, "square")
    pan = box(ax, (5, 0.4), "pan", MUTED, "square")
    for cook, wanted, holder in [(first, burner, second), (second, pan, first)]:
        arrow(ax, cook, wanted, ALERT)
        arrow(ax, wanted, holder)
    label(ax, (3.3, 2.35), "waits for", ALERT)
    label(ax, (6.7, 0.65), "waits for", ALERT)
    label(ax, (6.8, 2.35), "is held by")
    label(ax, (3.2, 0.65), "is held by")
