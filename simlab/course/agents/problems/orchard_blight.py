"""A model to build: a disease on a grid, with synchronous updating."""

import random
from functools import partial

import numpy as np

from simlab.course._setting import Draw, Number, Problem, define_problem


def blight(rows: int, columns: int, p: float, seed: int = 1) -> dict:
    rng = random.Random(seed)
    early = lost = 0
    for _ in range(10_000):
        infectious = [(rows // 2, columns // 2)]
        infected, week = set(infectious), 0
        early += 1
        while infectious:
            acting, infectious, week = infectious, [], week + 1
            for row, column in acting:
                for down, across in [(-1, 0), (1, 0), (0, -1), (0, 1)]:
                    tree = row + down, column + across
                    inside = 0 <= tree[0] < rows and 0 <= tree[1] < columns
                    if inside and tree not in infected and rng.random() < p:
                        infected.add(tree)
                        infectious.append(tree)
            if week <= 2:
                early += len(infectious)
        lost += len(infected)
    return {"two_weeks": early / 10_000, "lost": lost / 10_000}


def _cluster(rows: int, columns: int, p: float) -> float:
    """A pair of neighbours is tried at most once, so decide every pair in advance, and find what
    is joined to the centre. Each bit is one of 16,000 orchards."""
    rng = np.random.default_rng(1)
    down, across = (
        np.packbits(rng.random((*shape, 16_000), np.float32) < p, axis=2)
        for shape in [(rows - 1, columns), (rows, columns - 1)]
    )
    joined = np.zeros((rows, columns, 2000), np.uint8)
    before = joined.copy()
    joined[rows // 2, columns // 2] = 255
    while not np.array_equal(joined, before):
        before = joined.copy()
        joined[1:] |= joined[:-1] & down
        joined[:-1] |= joined[1:] & down
        joined[:, 1:] |= joined[:, :-1] & across
        joined[:, :-1] |= joined[:, 1:] & across
    return np.count_nonzero(np.unpackbits(joined)) / 16_000


@define_problem
def orchard_blight(draw: Draw) -> Problem:
    rows, columns = draw.between(5, 11, 2), draw.between(7, 25, 2)
    p = draw.between(0.28, 0.76, 0.01)
    early = 1 + 4 * p + 4 * p**2 + 4 * (1 - (1 - p**2) ** 2)
    lost = _cluster(rows, columns, p)
    return Problem(
        title="Blight in the orchard",
        text=f"""
        An orchard has {rows} rows of {columns} trees. The tree at its centre has blight. In each
        week, every infectious tree infects each healthy tree beside it with probability {p:g},
        independently. A tree has four such neighbours, or fewer at an edge: this is not a torus.
        At the end of the week the infectious trees are felled, and those that they infected
        become infectious.

        Simulate 10,000 outbreaks, each to its end. Count the first tree in both answers. You can
        verify your model by working out the first answer exactly. Use `labs.film` to watch a run.
        """,
        asks={
            "two_weeks": Number(
                "The mean number of trees that have been infected by the end of week 2",
                early,
                {1 + 4 * p: "That is after one week.", early - 1: "Count the first tree too."},
                "A tree that is infected in one week must not infect others until the next.",
                within=0.03,
            ),
            "lost": Number(
                "The mean number that are felled in the end",
                lost,
                {lost / (rows * columns): "That is the fraction. Give the number of trees."},
                "A tree with two infectious neighbours has two risks. Check the edges too: in "
                "Python, the index −1 is the far side.",
                within=0.06,
            ),
        },
        hint="Keep a list of this week's infectious trees, and build a new list for next week.",
        worked=f"""
        In two weeks the blight can reach the 4 trees beside the centre, each with probability *p*;
        the 4 beyond them, each with *p*²; and the 4 on the diagonals, each by two routes, with
        1 − (1 − *p*²)². With the first tree, that makes {early:.2f}. In the end about {lost:.1f}
        trees are lost, or {lost / (rows * columns):.0%} of the orchard.

        The first tree infects 4*p* = {4 * p:.2f} others on average, so homogeneous mixing would
        allow a major outbreak at any *p* above 0.25. On a very large grid it needs *p* above 0.5,
        because neighbouring cases compete for the same trees. This model is known as bond
        percolation.
        """,
        program=partial(blight, rows, columns, p),
    )
