"""Diagrams for lesson 25, a project."""

from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, THEORY, WAITING
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.4)
def clinic_map(ax: Axes) -> None:
    """A patient signs in, waits with urgent patients first, sees a doctor and goes home. From the
    waiting room a patient may walk out instead. The log records the times arrived, seen and left.
    """
    board(ax, 10, 3)
    desk = box(ax, (1, 2), "Sign in:\nurgent or routine")
    room = box(ax, (3.9, 2), "Waiting room:\nurgent go first", WAITING)
    doctor = box(ax, (6.7, 2), "Doctors:\ntwo or three", SERVING)
    home, out = box(ax, (9.2, 2), "Go home", MUTED), box(ax, (3.9, 0.4), "Walk out", ALERT)
    for start, end in [(desk, room), (room, doctor), (doctor, home), (room, out)]:
        arrow(ax, start, end)
    for at, heading in [
        ((2.5, 2.25), "arrived"),
        ((5.35, 2.25), "seen"),
        ((8.05, 2.25), "left"),
        ((4.25, 1.1), "left"),
    ]:
        label(ax, at, heading, SIMULATED, family="monospace")
    label(ax, (3.75, 1.1), "patience runs out", ha="right")
    label(ax, (9.8, 0.4), "The words in blue are the log's columns.", SIMULATED, ha="right")


@drawing(height=2.3)
def censored_patience(ax: Axes) -> None:
    """Five patients' delays. Two walked out, after 10 and 20 minutes, so their patience is known.
    Three were seen, after 15, 35 and 40 minutes, and their patience is longer by an unknown amount.
    """
    patients = [(10, True), (35, False), (20, True), (15, False), (40, False)]
    for row, (delay, walked_out) in enumerate(patients):
        ax.barh(row, delay, 0.45, color=WAITING, label="time in the queue")
        if walked_out:
            ax.plot(delay, row, "X", color=ALERT, markersize=11, label="walked out")
        else:
            ax.plot([delay, 57], [row, row], ":", color=THEORY, label="patience left: unknown")
            ax.plot(delay, row, "o", color=SERVING, markersize=10, label="seen")
            label(ax, (58.5, row), "?")
    ax.set_yticks(range(5), list("ABCDE"))
    ax.set(xlabel="Minutes after arriving", ylabel="Patient", xlim=(0, 60), ylim=(4.6, -0.6))
    ax.grid(False, axis="y")


@drawing(height=1.9)
def two_kinds_of_luck(ax: Axes) -> None:
    """The real clinic gives a log, the log gives inputs, and the inputs give simulated costs.
    Randomness enters twice: in which days were logged, and in which days were simulated.
    """
    board(ax, 10, 2.2)
    names = ["The real clinic", "The log", "Inputs", "Simulated costs"]
    boxes = [box(ax, (x, 1.8), name) for x, name in zip([1, 3.9, 6, 8.9], names)]
    for start, end in zip(boxes, boxes[1:]):
        arrow(ax, start, end)
    for x, text in [
        (2.6, "Input uncertainty:\nshrinks with more days watched"),
        (7.3, "Simulation error:\nshrinks with more replications"),
    ]:
        arrow(ax, box(ax, (x, 0.5), text, ALERT), (x, 1.75), ALERT)
