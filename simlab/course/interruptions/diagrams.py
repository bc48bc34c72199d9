"""Diagrams for lesson 21, interruptions."""

from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, WAITING
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=1.9)
def two_ways_out(ax: Axes) -> None:
    """A caller arrives and joins the queue. If a server comes free first, the seize answers
    True, and the caller is served and releases it. If patience ends first, the seize answers False,
    and the caller leaves with nothing to release.
    """
    board(ax, 10, 2)
    arrives = box(ax, (0.6, 1), "arrives", SIMULATED)
    queue = box(ax, (2.7, 1), "queues\nat the seize", WAITING)
    served = box(ax, (7.9, 1.65), "True: hold, and then release", SERVING)
    gone = box(ax, (7.9, 0.35), "False: nothing to release", ALERT)
    for start, end in [(arrives, queue), (queue, served), (queue, gone)]:
        arrow(ax, start, end)
    label(ax, (4.7, 1.62), "a server comes first")
    label(ax, (4.7, 0.38), "patience ends first")


@drawing(height=2.5)
def three_kinds_of_breakdown(ax: Axes) -> None:
    """A fault at minute 10 of a 30-minute job needs a 15-minute repair. If the fault can wait, the
    job ends at 30. If the job resumes after the repair, it ends at 45. If it must restart, its
    first 10 minutes are wasted, and it ends at 55.
    """
    job, repair, wasted = SERVING, ALERT, MUTED
    rows = {
        "the fault can wait": [(30, job, "job: 30"), (15, repair, "repair: 15")],
        "the job resumes": [(10, job, "job: 10"), (15, repair, "repair: 15"), (20, job, "job: 20")],
        "the job restarts": [
            (10, wasted, "wasted: 10"),
            (15, repair, "repair: 15"),
            (30, job, "job: 30"),
        ],
    }
    for row, spells in enumerate(rows.values()):
        start = 0
        for minutes, colour, text in spells:
            ax.barh(-row, minutes, 0.6, start, color=colour, edgecolor="white", zorder=2)
            label(ax, (start + minutes / 2, -row), text, "white", fontweight="bold")
            start += minutes
    arrow(ax, label(ax, (10, 0.95), "fault", ALERT), (10, 0.3), ALERT)
    ax.set_yticks([0, -1, -2], list(rows))
    ax.set_xticks([0, 10, 25, 30, 45, 55])
    ax.set(xlabel="Minutes", xlim=(0, 57), ylim=(-2.5, 1.2))
    ax.grid(False, axis="y")
