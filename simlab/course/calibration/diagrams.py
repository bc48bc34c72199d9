"""Diagrams for lesson 26, calibration."""

from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.1)
def calibration_loop(ax: Axes) -> None:
    """Parameters go into the model, which gives predictions. These and the data give residuals,
    and their sum of squares. From that, a search leads back to new parameters."""
    board(ax, 10, 3)
    names = ["parameters", "model", "predictions", "residuals", "sum of\nsquares"]
    steps = [box(ax, (0.9 + 2.07 * n, 1.5), name) for n, name in enumerate(names)]
    for before, after in zip(steps, steps[1:]):
        arrow(ax, before, after)
    arrow(ax, box(ax, (7.11, 2.65), "data", MUTED), steps[3])
    search = box(ax, (5.04, 0.35), "search: propose better parameters", SERVING)
    arrow(ax, steps[4], search, SERVING, bend=-0.12)
    arrow(ax, search, steps[0], SERVING, bend=-0.12)


@drawing(height=2.0)
def stocks_and_flows(ax: Axes) -> None:
    """Three stocks in a row: susceptible, infectious and recovered. Infection flows from the first
    to the second at the rate βSI/N, and recovery from the second to the third at the rate γI. A
    dashed arrow shows that the number infectious feeds back on infection."""
    board(ax, 10, 3)
    stocks = [("S\nsusceptible", SIMULATED), ("I\ninfectious", ALERT), ("R\nrecovered", SERVING)]
    boxes = [box(ax, (1.2 + 3.8 * n, 1.3), *stock, "square") for n, stock in enumerate(stocks)]
    for n, (flow, rate) in enumerate([("infection", "β·S·I/N"), ("recovery", "γ·I")]):
        arrow(ax, boxes[n], boxes[n + 1], linewidth=2.5)
        label(ax, (3.1 + 3.8 * n, 0.75), f"{flow}\n{rate} a day")
    arrow(ax, boxes[1], (3.1, 1.45), ALERT, bend=0.75, linestyle="--")
    label(ax, (3.9, 2.7), "more cases make more infections", ALERT)
