"""Diagrams for lesson 4, event scheduling."""

from itertools import pairwise

from matplotlib.axes import Axes

from simlab._colours import MUTED, SERVING, THEORY, WAITING
from simlab.course.event_scheduling.single_server import law_desk
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.2)
def four_routines(ax: Axes) -> None:
    """Initialisation leads to timing, and timing to a handler. From the handler the run goes back
    to timing, or, when it is over, on to the report.
    """
    board(ax, 10, 3)
    start = box(ax, (1, 1.9), "INITIALISATION\nset the state;\nschedule the\nfirst event", MUTED)
    timing = box(ax, (3.5, 1.9), "TIMING\ntake the earliest\nevent; add to areas;\nmove the clock")
    handler = box(ax, (6.1, 1.9), "HANDLER\nupdate counters\nand state; schedule\nmore events")
    report = box(ax, (9.1, 1.9), "REPORT\nturn the\ncounters into\naverages", MUTED)
    for before, after in pairwise([start, timing, handler, report]):
        arrow(ax, before, after)
    arrow(ax, (6.1, 1.35), (3.5, 1.35), bend=-0.4)
    label(ax, (4.8, 0.35), "run not over")
    label(ax, (7.75, 2.15), "run over")


@drawing(height=3.0, panels=2)
def two_handlers(ax: list[Axes]) -> None:
    """An arrival schedules the next arrival, and then joins the queue if the server is busy or
    starts service if not. A departure starts the next service if someone is in the queue, and
    otherwise leaves the server idle.
    """
    join = "join the queue", WAITING
    start = "make the server busy;\nrecord a delay of 0;\nschedule the departure", SERVING
    take = "take the first waiting;\nrecord their delay;\nschedule their departure", SERVING
    rest = "make the\nserver idle", MUTED
    handlers = [
        ("ARRIVAL\nschedule the next arrival", "Is the server busy?", (0.8, join), (3.5, start)),
        ("DEPARTURE\na service has ended", "Is someone waiting?", (1.5, take), (4.2, rest)),
    ]
    for panel, (title, question, *branches) in zip(ax, handlers):
        board(panel, 5, 4)
        middle = (branches[0][0] + branches[1][0]) / 2
        test = box(panel, (middle, 2.25), question, THEORY, "square")
        arrow(panel, box(panel, (middle, 3.45), title), test)
        for word, side, (x, outcome) in zip(["yes", "no"], [-1, 1], branches):
            arrow(panel, test, box(panel, (x, 0.6), *outcome))
            label(panel, (middle + 0.85 * side, 1.6), word)


@drawing(height=2.5)
def area_of_the_line(ax: Axes) -> None:
    """The queue length from time 0 to 8.6, as rectangles from one event to the next. Their
    areas add up to 9.9, and a dashed line marks the time average, 1.15.
    """
    desk, steps = law_desk(), [(0.0, 0)]
    while desk.delay.count < 6:
        desk.step()
        steps.append((desk.now, len(desk.queue)))
    for (start, length), (end, _) in pairwise(steps):
        width = end - start
        ax.bar(start, length, width, align="edge", color=WAITING, alpha=0.5, edgecolor="white")
        if length:
            label(
                ax, (start + width / 2, 0.5), f"{length * width:.1f}", rotation=90 * (width < 0.4)
            )
    ax.step(*zip(*steps), where="post", color=WAITING)
    ax.axhline(desk.in_queue.mean, color=THEORY, linestyle="--", linewidth=1)
    label(ax, (0.1, 1.35), f"average {desk.in_queue.mean:.2f}", ha="left")
    label(ax, (0.1, 2.9), "Each rectangle is marked with its area.", ha="left")
    ax.set(xlabel="Time (min)", ylabel="Queue length", xlim=(0, desk.now), yticks=range(4))
    ax.grid(False)


@drawing(height=2.5, panels=3)
def joining_the_dots(ax: list[Axes]) -> None:
    """Three plots. A queue length is drawn as steps, and not with sloping lines. The delays of six
    customers are separate dots. Mean delay against mean service time has its dots joined.
    """
    level, customers, curve = ax
    times, lengths = [0, 1.6, 2.1, 2.4, 3.1, 4.0], [0, 1, 2, 1, 0, 1]
    level.plot(times, lengths, ":", color=MUTED)
    level.step(times, lengths, "o-", where="post", color=WAITING)
    level.set(title="A level: steps", xlabel="Time (min)", ylabel="Queue length", yticks=range(3))
    customers.plot(range(1, 7), [0, 0.8, 1.0, 0, 0.9, 3.0], "o", color=WAITING)
    customers.set(title="Separate things: dots", xlabel="Customer", ylabel="Delay (min)")
    customers.set_xticks(range(1, 7))
    means = [0.5, 1, 1.5, 2, 2.5, 3]
    curve.plot(means, [mean**2 / (4 - mean) for mean in means], "o-", color=THEORY)
    curve.set(title="A smooth relation: joined", xlabel="Mean service time (min)")
    curve.set_ylabel("Mean delay (min)")
