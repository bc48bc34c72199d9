"""Diagrams for lesson 9, the bank and the machine shop."""

from matplotlib.axes import Axes

from simlab._colours import SECOND, SERVING, SIMULATED, THEORY, WAITING
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.4)
def two_lines(ax: Axes) -> None:
    """One arrival in five joins the merchants' queue, and the rest join another. Both lead to the
    same tellers, who take from the second only when the first is empty.
    """
    board(ax, 10, 3)
    door = box(ax, (0.8, 1.5), "door\n1 a minute")
    merchants = box(ax, (3.8, 2.3), "queue 1: merchants\n6 minutes of service", SIMULATED)
    others = box(ax, (3.8, 0.7), "queue 2: others\n3 minutes of service", SECOND)
    tellers = box(ax, (7.7, 1.5), "whichever teller\nis free first", SERVING)
    for line in (merchants, others):
        arrow(ax, door, line)
        arrow(ax, line, tellers)
    arrow(ax, tellers, label(ax, (9.6, 1.5), "out"))
    label(ax, (1.9, 2.15), "1 in 5")
    label(ax, (1.9, 0.85), "4 in 5")
    label(ax, (5.9, 2.2), "first")
    label(ax, (6.25, 0.7), "only if queue 1 is empty")


@drawing(height=2.2)
def five_teller_chain(ax: Axes) -> None:
    """States 0 to 7 in a row. Each step up has rate λ. The steps down have rates μ, 2μ and so on
    up to 5μ, and stay at 5μ beyond state 5, where all five tellers are busy.
    """
    board(ax, 10, 3)
    states = [
        box(ax, (0.5 + 1.13 * n, 1.7), str(n), SERVING if n < 5 else WAITING, "circle")
        for n in range(8)
    ]
    states.append(label(ax, (0.5 + 1.13 * 8, 1.7), " … "))
    for n, (lower, upper) in enumerate(zip(states, states[1:]), 1):
        arrow(ax, lower, upper, bend=-0.5)
        arrow(ax, upper, lower, bend=-0.5)
        label(ax, (1.13 * n - 0.065, 2.35), "λ")
        label(ax, (1.13 * n - 0.065, 1.05), f"{min(n, 5)}μ" if n > 1 else "μ")
    for left, right, colour, text in [
        (0.25, 5.3, SERVING, "a teller is free: an arrival is served at once"),
        (5.9, 9.8, WAITING, "all are busy: an arrival must wait"),
    ]:
        ax.plot([left, right], [0.6, 0.6], color=colour, linewidth=3)
        label(ax, ((left + right) / 2, 0.3), text)


@drawing(height=2.3)
def machine_loop(ax: Axes) -> None:
    """A closed loop of 150 machines. One that is up fails, queues, is repaired, and is up
    again. Those in the queue and those in repair are down.
    """
    board(ax, 10, 3)
    up = box(ax, (1.4, 1.6), "up, and earning\n100 hours on average", SIMULATED)
    line = box(ax, (5.2, 1.6), "in the queue\nin order of failure", WAITING)
    repair = box(ax, (8.7, 1.6), "in repair\n1 to 2 hours", SERVING)
    arrow(ax, up, line)
    arrow(ax, line, repair)
    ax.plot([8.7, 8.7, 1.4], [1.2, 0.5, 0.5], color=THEORY, linewidth=1.2)
    arrow(ax, (1.4, 0.47), up)
    label(ax, (3.4, 1.8), "failure")
    label(ax, (7.05, 1.92), "a technician\nis free")
    label(ax, (5.05, 0.27), "repaired: the same 150 machines go round and round")
    ax.plot([4.25, 4.25, 9.5, 9.5], [2.35, 2.5, 2.5, 2.35], color=WAITING)
    label(ax, (6.9, 2.75), "down: earning nothing, and unable to fail")
