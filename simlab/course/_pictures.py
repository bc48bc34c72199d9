"""The stepper's pictures of a queue and of an inventory, which several lessons share."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import MUTED, SERVING, WAITING
from simlab._text import figure
from simlab.models.queue._simulation import _QueueSimulation
from simlab.widgets import Drawing, picture, round_up

_ACROSS, _SHELVES = 20, 5


@picture.register
def _queue(model: _QueueSimulation) -> Drawing:
    waiting = [str(customer.number) for customer in model.line]
    serving = [str(customer.number) for customer in model.in_service]
    return lambda ax: draw_queue(ax, waiting, serving, model._servers)


def draw_queue(ax: Axes, waiting: Sequence[str], serving: Sequence[str], servers: int) -> None:
    """Customers as labelled discs, queueing from the left towards the servers' squares."""
    ax.set(xlim=(-6.6, 2), ylim=(-3, 2.6))
    ax.set_axis_off()
    shown = min(servers, 4)
    desks = [(shown - 1) / 2 * 1.3 - 1.3 * desk for desk in range(shown)]
    ax.plot([1] * shown, desks, "s", markersize=27, color="white", markeredgecolor=MUTED)
    in_queue = [(-0.3 - 1.1 * place, 0.0) for place in range(6)]
    at_desks = [(1.0, y) for y in desks]
    for names, places, colour in [(waiting, in_queue, WAITING), (serving, at_desks, SERVING)]:
        for name, (x, y) in zip(names, places):
            ax.plot(x, y, "o", markersize=20, color=colour, alpha=0.6, markeredgewidth=0)
            ax.text(x, y, name, ha="center", va="center", fontsize=8, parse_math=False)
    ax.text(-3, -2.9, f"{len(waiting)} waiting", ha="center", fontsize=9)
    ax.text(1.9, -2.9, f"{len(serving)} of {servers} busy", ha="right", fontsize=9)


def draw_shelf(ax: Axes, level: float, on_order: float, full: float) -> None:
    """Stock as boxes on shelves, which hold at least `full`; below them, what is owed and due."""
    ax.set(xlim=(-1, _ACROSS), ylim=(-7.4, _SHELVES + 1.6))
    ax.set_axis_off()
    held, short = max(level, 0), max(-level, 0)
    box = max(1, round_up(max(full, held, 1) / (_ACROSS * _SHELVES)))  # items in each
    ax.hlines(np.arange(_SHELVES) - 0.5, -0.6, _ACROSS - 0.4, color=MUTED, linewidth=0.7)
    place = np.arange(np.ceil(held / box))
    ax.plot(place % _ACROSS, place // _ACROSS, "s", color=SERVING, markersize=5.5)
    for amount, top, fill in [(short, -2.7, WAITING), (on_order, -5.9, "white")]:
        place = np.arange(min(np.ceil(amount / box), 4 * _ACROSS))
        x, y = place % (2 * _ACROSS) / 2 - 0.25, top - 0.7 * (place // (2 * _ACROSS))
        ax.plot(x, y, "s", color=WAITING, markerfacecolor=fill, markersize=3.2)
    scale = f" ({figure(box)} to a box)" if box > 1 else ""
    ax.text(-0.6, _SHELVES, f"{figure(held)} on the shelf{scale}", fontsize=9)
    ax.text(-0.6, -2, f"{figure(short)} owed to customers", fontsize=9)
    ax.text(-0.6, -5.2, f"{figure(on_order)} on order", fontsize=9)
