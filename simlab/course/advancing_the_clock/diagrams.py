"""Diagrams for lesson 3, advancing the clock."""

from matplotlib.axes import Axes

from simlab._colours import MUTED, SECOND, SERVING, SIMULATED, WAITING
from simlab.widgets import arrow, drawing


@drawing(height=2.6)
def tick_and_jump(ax: Axes) -> None:
    """Two time lines with the same four events. The fixed-increment clock makes ten equal moves,
    and lands on none of the events. The next-event clock makes four moves, one to each event."""
    arrivals, departures = [8, 39], [21, 57]
    ticks, jumps = [*range(0, 61, 6)], sorted([0, *arrivals, *departures])
    for row, stops, colour in (1, ticks, SECOND), (0, jumps, SIMULATED):
        ax.hlines(row, 0, 60, color=MUTED, linewidth=1)
        for start, end in zip(stops, stops[1:]):
            arrow(ax, (start, row + 0.05), (end, row + 0.05), colour, bend=-0.45)
    for times, marker, colour, name in (
        (arrivals, "^", WAITING, "arrival"),
        (departures, "v", SERVING, "departure"),
    ):
        ax.plot(2 * times, [-0.07, -0.07, 0.93, 0.93], marker, color=colour, ms=9, label=name)
    ax.set(xlim=(-1, 61), ylim=(-0.3, 1.45), xticks=ticks, xlabel="Time (min)")
    ax.set_yticks([0, 1], ["Next event", "Fixed increment"])
    ax.grid(False)
