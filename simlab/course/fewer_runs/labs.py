"""Labs for lesson 23, fewer runs."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SECOND, SIMULATED, THEORY
from simlab.course.fewer_runs.network import (
    CHAIN,
    LONGEST,
    duration,
    exact_probability,
    task_times,
    tilted,
)
from simlab.widgets import Lab, choice, slider


def controlled_studies(ax: list[Axes], control: str, runs: int, seed: int = 19) -> dict:
    # Of the seeds 1 to 100, 19 gives the median spread of plain estimates.
    times = task_times(200 * runs, seed)
    y = duration(times).reshape(200, runs)  # a row for each study
    x = np.sum([times[task] for task in control], axis=0).reshape(200, runs)
    known = sum(LONGEST[task] / 2 for task in control)
    centred = x - x.mean(axis=1, keepdims=True)
    slopes = (centred * y).sum(axis=1) / (centred**2).sum(axis=1)
    plain = y.mean(axis=1)
    corrected = plain - slopes * (x.mean(axis=1) - known)

    cloud, studies = ax
    ends = np.array([0, 2 * known])
    cloud.plot(x[0], y[0], ".", color=MUTED, markersize=4, label="one study's runs")
    cloud.plot(ends, corrected[0] + slopes[0] * (ends - known), color=SECOND)
    cloud.axvline(known, color=THEORY, linestyle="--", linewidth=1, label="known mean of X")
    cloud.set(xlabel="Control X (days)", ylabel="Duration Y (days)", xlim=ends, ylim=(0, 27))
    edges = np.linspace(12.5, 16.5, 41)
    for means, colour, name in (plain, SIMULATED, "plain"), (corrected, SECOND, "corrected"):
        counts, _ = np.histogram(means, edges)
        studies.stairs(counts, edges, color=colour, linewidth=1.6, label=name)
    studies.set(xlabel="Estimate of the mean duration (days)", ylabel="Studies, of 200")
    studies.set(xlim=(12.5, 16.5), ylim=(0, 100))

    r = np.corrcoef(x.ravel(), y.ravel())[0, 1]
    return {
        "Correlation r": round(r, 2),
        "SD of plain estimates (days)": round(plain.std(), 2),
        "SD of corrected ones (days)": round(corrected.std(), 2),
        "Each run now counts as": (
            round(plain.var() / corrected.var(), 1),
            round(1 / (1 - r**2), 1),
        ),
    }


def control_variate() -> Lab:
    controls = {f"task {task}, up to {LONGEST[task]} days": task for task in "ACF"}
    controls |= {"the route C, H": "CH", "the route A, D, F, H": CHAIN}
    return Lab(
        controlled_studies,
        title="The control variate: 200 studies of the refit",
        panels=2,
        control=choice("Control X", controls),
        runs=slider("Runs in each study", 10, 200, 10, value=50),
    )


@lru_cache(maxsize=2)  # another deadline needs no new runs
def tilted_runs(tasks: str, k: int, seed: int) -> tuple[np.ndarray, np.ndarray]:
    return tilted(task_times(40 * 1000, seed), tasks, k)


def tilted_studies(ax: list[Axes], k: int, deadline: float, tasks: str, seed: int = 5) -> dict:
    # Of the seeds 1 to 100, 5 is the first that gives the median number of late runs.
    days, weight = tilted_runs(tasks, k, seed)
    truth = exact_probability(deadline)
    scores = np.where(days > deadline, weight, 0).reshape(40, 1000) / truth
    means, half_widths = scores.mean(axis=1), 1.96 * scores.std(axis=1, ddof=1) / np.sqrt(1000)
    covers = abs(means - 1) <= half_widths

    spread, studies = ax
    counts, edges = np.histogram(days, np.arange(0, 27.1, 0.5))
    spread.stairs(100 * counts / days.size, edges, fill=True, color=MUTED)
    spread.axvline(deadline, color=THEORY, linewidth=1, label="deadline")
    spread.set(xlabel="Simulated duration (days)", ylabel="Runs (%)", xlim=(0, 27.5))
    for chosen, colour, name in (covers, SIMULATED, "covers"), (~covers, ALERT, "misses"):
        at, mean, half = np.arange(1, 41)[chosen], means[chosen], half_widths[chosen]
        studies.vlines(at, mean - half, mean + half, color=colour, linewidth=1.2)
        studies.plot(at, mean, "o" if name == "covers" else "x", color=colour, ms=3.5, label=name)
    studies.axhline(1, color=THEORY, linestyle="--", linewidth=1, label="exact probability")
    studies.set(xlabel="Study", ylabel="Estimate ÷ exact probability", xlim=(0, 41), ylim=(-0.1, 3))

    off_scale = (means > 3).sum()
    return {
        "Runs that are late (%)": round(100 * (days > deadline).mean(), 3),
        "Median estimate (in a million)": (1e6 * truth * np.median(means), 1e6 * truth),
        "Typical error (%)": round(100 * np.median(abs(means - 1))),
        "Intervals that cover, of 40": int(covers.sum()),
        "note": off_scale > 0 and f"Estimates above the top of the picture: {off_scale}.",
    }


def rare_event() -> Lab:
    return Lab(
        tilted_studies,
        title="The rare event: 40 studies of 1,000 runs each",
        panels=["aabbb"],
        k=choice("Tilt k (1 is no tilt)", [1, 2, 5, 10, 20, 50, 100, 200, 500]),
        deadline=slider("Deadline (days)", 21.0, 26.5, 0.5, value=26.0),
        tasks=choice("Tasks to tilt", {"A, D, F and H": CHAIN, "all nine": "ABCDEFGHI"}),
    )
