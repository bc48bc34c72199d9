"""Labs for lesson 18, variates and tests."""

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SIMULATED, THEORY
from simlab.course.variates_and_tests.bench import GENERATORS, STRETCHES, p_values, stretches
from simlab.course.variates_and_tests.candidates import CANDIDATES, PEAK, candidates, visit_density
from simlab.widgets import Lab, choice, slider


def one_by_one(ax: list[Axes], shown: int, c: float, seed: int) -> dict:
    x, y, kept = candidates(c, seed)
    last, early = shown - 1, np.arange(CANDIDATES) < shown

    box, histogram = ax
    box.plot([0, 0, 1, 1, 0], [0, c, c, 0, 0], color=MUTED)
    box.plot(x[early & kept], y[early & kept], "o", color=SIMULATED, ms=4, label="kept")
    box.plot(x[early & ~kept], y[early & ~kept], "x", color=ALERT, ms=4, label="rejected")
    box.plot(x[last], y[last], "o", color=THEORY, ms=11, mfc="none", label="latest candidate")
    box.set(title="The candidates so far", ylabel="y", ylim=(-0.15, 5.2))
    histogram.stairs(*np.histogram(x[kept], 25, (0, 1), density=True), fill=True, color=SIMULATED)
    histogram.set(title=f"Those kept, of {CANDIDATES:,}", ylabel="Density", ylim=(0, 3))
    grid = np.linspace(0, 1, 101)
    for panel in ax:
        panel.plot(grid, visit_density(grid), "--", color=THEORY, label="f(x)")
        panel.set(xlabel="x (hours)", xlim=(-0.03, 1.03))

    covered = c >= PEAK
    return {
        "Latest x": x[last],
        "Its y": y[last],
        "f(x)": visit_density(x[last]),
        "Kept so far": f"{kept[early].sum()} of {shown}",
        "Fraction of all kept": (kept.mean(), 1 / c if covered else None),
        "Mean visit (min)": (60 * x[kept].mean(), 60 * 2 / 7),
        "note": not covered and "The box is lower than the peak of the density.",
    }


def rejection_darts() -> Lab:
    return Lab(
        one_by_one,
        title="Acceptance and rejection, one candidate at a time",
        panels=2,
        play="shown",
        shown=slider("Candidates shown", 1, 300, value=100),
        c=slider("Height of the box, c", 0.5, 5.0, 0.25, value=2.5),
        seed=slider("Seed", 1, 100, value=26),  # the first to keep the median number of 100
    )


def twenty_trials(ax: list[Axes], generator: str, n: int, k: int, seed: int) -> dict:
    rows = stretches(generator, n, seed)
    results = p_values(rows, k)

    square, strips = ax
    square.plot(rows[0, 0:3000:2], rows[0, 1:3000:2], "o", color=SIMULATED, ms=1.2)
    square.vlines(np.arange(k + 1) / k, 0, 1, color=MUTED, linewidth=0.8)
    square.hlines(np.arange(k + 1) / k, 0, 1, color=MUTED, linewidth=0.8)
    square.set(title="The first 1,500 pairs", xlabel="u", ylabel="The next u")
    square.set(xlim=(0, 1), ylim=(0, 1), xticks=[0, 1], yticks=[0, 1])
    readout: dict = {}
    for place, (test, p) in enumerate(results.items()):
        if p is None:
            readout[f"Failed, {test}"] = "not run"
            readout["note"] = "With fewer than five expected in a cell, a test is not run."
            continue
        across, failed = place + np.linspace(-0.35, 0.35, STRETCHES), p < 0.05
        strips.plot(across[~failed], p[~failed], "o", color=SIMULATED, ms=4, label="passed")
        strips.plot(across[failed], p[failed], "x", color=ALERT, ms=4, label="failed")
        readout[f"Failed, {test}"] = f"{failed.sum()} of {STRETCHES}"
    strips.axhline(0.05, color=ALERT, linestyle=":", label="p = 0.05")
    strips.set(title="Each test, on each stretch", xlabel="Test", ylabel="p-value")
    strips.set(xlim=(-0.5, 3.5), ylim=(-0.04, 1.04))
    strips.set_xticks(range(4), list(results))
    return readout


def generator_bench() -> Lab:
    return Lab(
        twenty_trials,
        title="The test bench: four tests on twenty stretches of numbers",
        panels=["aabbb"],
        generator=choice("Generator", GENERATORS),
        n=slider("Numbers in a stretch", 3000, 30_000, 3000, value=6000),
        k=slider("Cells along each side", 2, 12, value=5),
        seed=slider("Seed", 1, 100, value=7),  # the first with the median number of failures
    )
