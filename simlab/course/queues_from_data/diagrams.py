"""Diagrams for lesson 8, queues from data."""

from matplotlib.axes import Axes

from simlab._colours import MUTED, SERVING, THEORY, WAITING
from simlab.widgets import arrow, drawing, label


def _bar(ax: Axes, row: float, start: float, length: float, colour: str, text: str) -> None:
    ax.barh(row, length, 0.6, start, color=colour, alpha=0.45, edgecolor=THEORY, linewidth=0.6)
    label(ax, (start + length / 2, row), text, fontsize=9)


@drawing(height=2.7, panels=2)
def lindleys_two_jobs(ax: list[Axes]) -> None:
    """Two jobs in a row, twice. On the left, job 3 arrives 24 after job 2, whose delay and service
    take 47, so it waits 23. On the right, job 9 arrives 84 after job 8, whose delay and service
    take 70, so the server idles for 14 and job 9 does not wait."""
    for panel, (job, delay, service, gap, next_service) in zip(
        ax, [(2, 11, 36, 24, 34), (8, 41, 29, 84, 36)]
    ):
        free = delay + service
        _bar(panel, 2, 0, delay, WAITING, f"delay\n{delay}")
        _bar(panel, 2, delay, service, SERVING, f"service\n{service}")
        _bar(panel, 1, max(gap, free), next_service, SERVING, f"service\n{next_service}")
        if gap < free:
            _bar(panel, 1, gap, free - gap, WAITING, f"delay\n{free - gap}")
        else:
            _bar(panel, 2, free, gap - free, "white", f"idle\n{gap - free}")
        arrow(panel, (0, 1), (gap, 1), arrowstyle="<|-|>", shrinkA=0, shrinkB=0)
        label(panel, (gap / 2, 1.3), f"interarrival\ntime {gap}", fontsize=9)
        panel.vlines(max(gap, free), 0.5, 2.5, MUTED, ":")
        case = "before" if gap < free else "after"
        panel.set_title(f"Job {job + 1} comes {case} job {job} leaves", fontsize=10)
        panel.set(xlabel=f"Time since job {job} arrived", ylim=(0.5, 2.5))
        panel.set_yticks([2, 1], [f"Job {job}", f"Job {job + 1}"])
        panel.grid(False)


@drawing(height=2.3, panels=2)
def swapping_neighbours(ax: list[Axes]) -> None:
    """Services of 10 and 2 minutes, in both orders. With the slow one first, the quick one waits
    10 minutes. With the quick one first, the slow one waits 2. Either way both are done at 12."""
    rows, services = {"Slow": 2, "Quick": 1}, {"Slow": 10, "Quick": 2}
    for panel, (first, second) in zip(ax, [("Slow", "Quick"), ("Quick", "Slow")]):
        delay = services[first]
        _bar(panel, rows[first], 0, delay, SERVING, f"service\n{delay}")
        _bar(panel, rows[second], 0, delay, WAITING, f"delay\n{delay}")
        _bar(panel, rows[second], delay, services[second], SERVING, f"service\n{services[second]}")
        panel.axvline(sum(services.values()), color=MUTED, linestyle=":")
        panel.set_title(f"{first} first: a total delay of {delay}", fontsize=10)
        panel.set(xlabel="Time (min)", xlim=(0, 12.3), ylim=(0.5, 2.5))
        panel.set_yticks(list(rows.values()), list(rows))
        panel.grid(False)
