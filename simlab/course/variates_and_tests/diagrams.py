"""Diagrams for lesson 18, variates and tests."""

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, MUTED, SECOND, SERVING, SIMULATED, THEORY
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.1, panels=2)
def add_or_choose(ax: list[Axes]) -> None:
    """In convolution a job passes through three stages in a row, and their times are added.
    In composition it takes one of two branches, and gets that branch's time alone."""
    adding, choosing = ax
    for panel, title in zip(ax, ["Convolution: add every part", "Composition: choose one part"]):
        board(panel, 10, 4)
        panel.set_title(title)
    stages = [box(adding, (1.9 + 3.1 * i, 2), f"stage {i + 1}\nmean 2", SERVING) for i in range(3)]
    arrow(adding, (0, 2), stages[0])
    arrow(adding, stages[0], stages[1])
    arrow(adding, stages[1], stages[2])
    arrow(adding, stages[2], (10, 2))
    fork = box(choosing, (2, 2), "u", shape="circle")
    for y, text, chance in [(3.1, "easy call\nmean 2", 0.8), (0.9, "hard call\nmean 22", 0.2)]:
        branch = box(choosing, (6.6, y), text, SERVING)
        arrow(choosing, fork, branch)
        arrow(choosing, branch, (9.3, y))
        label(choosing, (3.7, y), f"p = {chance}")


@drawing(height=2.8, panels=["aabbb"])
def radius_and_angle(ax: list[Axes]) -> None:
    """Pairs of independent normals form a round cloud. One point is marked with its radius R,
    its angle θ and its coordinates x and y. One random number gives R, and another gives θ."""
    cloud, recipe = ax
    points = np.random.default_rng(1).standard_normal((2, 700))
    cloud.plot(*points, "o", color=MUTED, markersize=1.5, alpha=0.6)
    radius, angle = 2.9, 0.75
    x, y = radius * np.cos(angle), radius * np.sin(angle)
    arc = np.linspace(0, angle, 20)
    cloud.plot([0, 3.5], [0, 0], color=THEORY, linewidth=0.8)
    cloud.plot([x, x, -3.5], [-3.5, y, y], ":", color=THEORY, linewidth=1)
    cloud.plot(1.4 * np.cos(arc), 1.4 * np.sin(arc), color=SECOND, linewidth=2)
    cloud.plot([0, x], [0, y], "o-", color=SIMULATED, linewidth=2, markevery=[1])
    for at, text in [((0.8, 1.35), "R"), ((1.7, 0.6), "θ")]:
        label(cloud, at, text, fontsize=12, fontweight="bold")
    cloud.set(xlabel="x", ylabel="y", xlim=(-3.5, 3.5), ylim=(-3.5, 3.5), aspect="equal")
    board(recipe, 10, 4)
    normals = box(recipe, (8.6, 2), "x = R cos θ\ny = R sin θ", SERVING)
    for height, u, text, colour in [
        (3, "u₁", "how far out?\nthe radius R", SIMULATED),
        (1, "u₂", "which way?\nthe angle θ", SECOND),
    ]:
        step = box(recipe, (4.3, height), text, colour)
        arrow(recipe, box(recipe, (1, height), u, colour, "circle"), step)
        arrow(recipe, step, normals)


@drawing(height=1.7)
def out_of_step(ax: Axes) -> None:
    """Two runs try the same eight candidates. The second rejects candidate 3, which the first
    keeps, so every later candidate that both keep goes to a different visit."""
    board(ax, 10, 3)
    label(ax, (1.5, 2.7), "candidate", ha="right")
    for number in range(1, 9):
        label(ax, (number + 1.3, 2.7), str(number))
    for y, name, kept in [(1.8, "today", [1, 3, 4, 6, 8]), (0.6, "after training", [1, 4, 6, 8])]:
        label(ax, (1.5, y), name, ha="right")
        for number in range(1, 9):
            if number in kept:
                box(ax, (number + 1.3, y), f"visit {kept.index(number) + 1}")
            else:
                label(ax, (number + 1.3, y), "×", ALERT, fontsize=15)


@drawing(height=2.5, panels=3)
def three_tests(ax: list[Axes]) -> None:
    """The chi-square test counts numbers in cells along a line. The serial test counts pairs in
    the cells of a square. The runs test counts the rising and falling stretches of a sequence."""
    singles, pairs, runs = ax
    u, edges = sl.Uniform(0, 1).sample(100, seed=1), np.linspace(0, 1, 6)
    singles.hist(u, bins=5, range=(0, 1), color=SIMULATED, edgecolor="white")
    singles.axhline(20, color=THEORY, linestyle="--")
    singles.set(title="Chi-square: count singles", xlabel="u", ylabel="Count", xlim=(0, 1))
    pairs.plot(u[0::2], u[1::2], "o", color=SIMULATED, markersize=3)
    pairs.grid(color=MUTED)
    pairs.set(title="Serial: count pairs", xlabel="u", ylabel="The next u")
    pairs.set(xlim=(0, 1), ylim=(0, 1), xticks=edges, yticks=edges)
    sequence = [0.2, 0.5, 0.9, 0.4, 0.7, 0.6, 0.3, 0.1]
    for number, (first, last) in enumerate([(1, 3), (3, 4), (4, 5), (5, 8)], start=1):
        part = sequence[first - 1 : last]
        runs.plot(range(first, last + 1), part, color=SIMULATED if number % 2 else SECOND)
        label(runs, ((first + last) / 2, 1.03), str(number))
    runs.plot(range(1, 9), sequence, "o", color=THEORY, markersize=3)
    runs.set(
        title="Runs: here there are four",
        xlabel="Place in the sequence",
        ylabel="u",
        ylim=(0, 1.12),
    )
    runs.set_xticks(range(1, 9))
