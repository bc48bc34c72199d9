"""Diagrams for the appendix on Python."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, THEORY, WAITING
from simlab.widgets import Point, arrow, board, box, drawing, label


def _code(ax: Axes, at: Point, text: str, colour: str = THEORY, **style: Any) -> Any:
    return label(ax, at, text, colour, family="monospace", multialignment="left", **style)


def _code_box(ax: Axes, at: Point, text: str, colour: str = SIMULATED) -> Any:
    made = box(ax, at, text, colour)
    made.set(family="monospace", multialignment="left")
    return made


@drawing(height=2.4)
def object_and_self(ax: Axes) -> None:
    """The class Shelf holds the method sell. The objects tea and coffee each hold their own stock
    and lost. During the call tea.sell(7), self points to tea."""
    board(ax, 10, 4)
    label(ax, (2.2, 3.7), "One class, with the methods")
    label(ax, (7.8, 3.7), "Two objects, each with its own attributes")
    plan = _code_box(ax, (2.2, 1.8), "class Shelf\n\n__init__(self, stock)\nsell(self, wanted)")
    tea = _code_box(ax, (7.8, 2.6), "stock   0\nlost    2", SERVING)
    _code_box(ax, (7.8, 0.9), "stock  20\nlost    0", SERVING)
    _code(ax, (8.7, 2.6), "tea", ha="left")
    _code(ax, (8.7, 0.9), "coffee", ha="left")
    arrow(ax, plan, tea, ALERT)
    label(ax, (5.2, 2.8), "during tea.sell(7),\nself is this one", ALERT)


@drawing(height=2.3)
def finding_a_method(ax: Axes) -> None:
    """A call to sell is found in the child class, and reaches the parent's sell through super.
    A call to report is not found in the child, so it goes on to the parent."""
    board(ax, 10, 4)
    label(ax, (4.6, 3.5), "First look in the child,\nReorderingShelf")
    label(ax, (8.6, 3.5), "Then in the parent,\nPlainShelf")
    selling = _code_box(ax, (1.2, 2.2), "shelf.sell(4)", MUTED)
    reporting = _code_box(ax, (1.2, 0.7), "shelf.report()", MUTED)
    override = _code_box(ax, (4.6, 2.2), "sell")
    absent = label(ax, (4.6, 0.7), "not here", bbox={"facecolor": "white", "edgecolor": "none"})
    arrow(ax, selling, override)
    arrow(ax, override, _code_box(ax, (8.6, 2.2), "sell", SERVING), linestyle="--")
    _code(ax, (6.6, 2.5), "super().sell")
    arrow(ax, reporting, absent)
    arrow(ax, absent, _code_box(ax, (8.6, 0.7), "report", SERVING))


@drawing(height=2.3)
def paused_generator(ax: Axes) -> None:
    """The five lines of Ann's visit. The first call to next has run as far as yield 2, where she
    is paused. The second will run to yield 15, and the third to the end."""
    board(ax, 10, 6)
    lines = ['print(name, "orders")', "yield 2", 'print(name, "eats")', "yield 15"]
    for row, line in enumerate([*lines, 'print(name, "leaves")']):
        _code(ax, (3.5, 5 - row), line, ha="left")
    for top, bottom, colour, text in [
        (5.4, 3.6, SERVING, "The first next ran these, and gave 2."),
        (3.4, 1.6, MUTED, "The second will run these, and give 15."),
        (1.4, 0.6, MUTED, "The third will reach the end."),
    ]:
        ax.add_patch(Rectangle((3.35, bottom), 2.55, top - bottom, color=colour, alpha=0.15))
        label(ax, (6.1, (top + bottom) / 2), text, ha="left")
    bookmark = box(ax, (1.4, 4), 'ann is paused here,\nand remembers that\nname is "Ann"', WAITING)
    arrow(ax, bookmark, (3.35, 4))


@drawing(height=1.6)
def two_ends(ax: Axes) -> None:
    """Ann, Bo and Cy stand in a deque. At the front, on the left, popleft takes and appendleft
    adds. At the back, append adds and pop takes."""
    board(ax, 10, 3)
    for x, name in [(4, "Ann"), (5, "Bo"), (6, "Cy")]:
        box(ax, (x, 1.5), name, WAITING)
    for x, end, index in [(4, "front", "line[0]"), (6, "back", "line[-1]")]:
        label(ax, (x, 2.4), end)
        _code(ax, (x, 0.6), index)
    for start, end_at, y, text, colour in [
        (3.3, 1.3, 1.8, "popleft()", SIMULATED),
        (8.7, 6.7, 1.8, "append(name)", SIMULATED),
        (1.3, 3.3, 1.2, "appendleft(name)", THEORY),
        (6.7, 8.7, 1.2, "pop()", THEORY),
    ]:
        arrow(ax, (start, y), (end_at, y), colour)
        _code(ax, ((start + end_at) / 2, 1.5 + 2.4 * (y - 1.5)), text, colour)


@drawing(height=2.0)
def through_a_mask(ax: Axes) -> None:
    """Five delays stand above their mask of True and False. Only those above a True, which are
    3, 7 and 5, pass through into the result."""
    board(ax, 10, 3)
    for y, text in [(2.6, "delays"), (1.5, "waited = delays > 0"), (0.4, "delays[waited]")]:
        _code(ax, (3, y), text, ha="right")
    for place, delay in enumerate([0.0, 3.0, 7.0, 0.0, 5.0]):
        x = 4 + 1.2 * place
        value = _code_box(ax, (x, 2.6), str(delay))
        gate = _code_box(ax, (x, 1.5), str(delay > 0), SERVING if delay else MUTED)
        arrow(ax, value, gate, THEORY if delay else MUTED)
        if delay:
            arrow(ax, gate, _code_box(ax, (x, 0.4), str(delay)))


@drawing(height=2.2)
def parts_of_a_table(ax: Axes) -> None:
    """The table of customers, with three parts marked: the index down the left, the row that has
    the label 2, and the column of delays, which is a Series."""
    board(ax, 10, 6)
    rows = [" kind arrival start delay", "0 cash 1.0 1.0 0.0", "1 card 2.0 5.0 3.0"]
    for down, row in enumerate([*rows, "2 card 4.0 8.0 4.0", "3 cash 9.0 10.0 1.0"]):
        for across, cell in enumerate(row.split(" ")):
            weight = "normal" if down and across else "bold"
            label(ax, (3 + across, 5 - down), cell, fontweight=weight)
    for corner, width, height, colour in [
        ((2.7, 0.5), 0.6, 4, WAITING),
        ((3.5, 1.55), 4.1, 0.9, SERVING),
        ((6.55, 0.5), 0.9, 5, SIMULATED),
    ]:
        ax.add_patch(Rectangle(corner, width, height, color=colour, alpha=0.2))
    arrow(ax, box(ax, (1.3, 3), "the index:\na label for each row", WAITING), (2.7, 3))
    arrow(ax, box(ax, (8.9, 4.4), "a column:\ncustomers.delay"), (7.45, 4.4))
    arrow(ax, box(ax, (8.9, 2), "a row:\ncustomers.loc[2]", SERVING), (7.6, 2))
