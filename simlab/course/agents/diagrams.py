"""Diagrams for lesson 27, agents."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, THIRD
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.0)
def two_next_events(ax: Axes) -> None:
    """From the state S, I, R, two events can come next. An infection, at the rate βSI/N, leads to
    S − 1, I + 1, R. A recovery, at the rate γI, leads to S, I − 1, R + 1."""
    board(ax, 10, 3)
    now = box(ax, (2, 1.5), "S,  I,  R", SIMULATED)
    arrow(ax, now, box(ax, (7.8, 2.4), "S − 1,  I + 1,  R", ALERT), ALERT)
    arrow(ax, now, box(ax, (7.8, 0.6), "S,  I − 1,  R + 1", SERVING), SERVING)
    label(ax, (4.4, 2.4), "an infection, at the rate β·S·I/N", ALERT)
    label(ax, (4.4, 0.6), "a recovery, at the rate γ·I", SERVING)


@drawing(height=2.3, panels=3)
def who_is_a_neighbour(ax: list[Axes]) -> None:
    """Three small grids. In the first, a cell has the eight neighbours that touch it. In the
    second, it has only the four that share a side. In the third, a cell on the right edge has
    three of its eight neighbours on the left edge."""
    eight = [(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]
    four = [(x, y) for x, y in eight if x == 0 or y == 0]
    cases = [("Moore", eight, 2), ("von Neumann", four, 2), ("Moore, on a torus", eight, 4)]
    for panel, (name, shifts, column) in zip(ax, cases):
        board(panel, 5, 5)
        panel.set(title=name, aspect="equal")
        colours = {((column + x) % 5, 2 + y): THIRD for x, y in shifts} | {(column, 2): ALERT}
        for x in range(5):
            for y in range(5):
                colour = colours.get((x, y), f"{MUTED}33")
                panel.add_patch(Rectangle((x + 0.05, y + 0.05), 0.9, 0.9, facecolor=colour))
