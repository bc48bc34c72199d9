"""Diagrams for lesson 12, predator and prey."""

import math

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, MUTED, SECOND, SIMULATED, THEORY
from simlab.course.predator_prey.grass import grazed
from simlab.widgets import arrow, drawing, label

TYPICAL_WEATHER = 28  # of the seeds 1 to 100, it gives the median swing in the last ten years


@drawing(height=2.9)
def eulers_tangent(ax: Axes) -> None:
    """The true number of hares falls ever faster at first. Euler's first step follows the tangent
    at day 0 in a straight line, and ends above the curve. The next step starts from that error."""
    true = sl.PredatorPrey().run(until=400, step=10).path
    euler = sl.PredatorPrey().run(until=400, method="euler", step=200).path
    ax.plot(true.time, true.prey, "--", color=THEORY, label="true path")
    ax.plot(euler.time, euler.prey, "o-", color=SIMULATED, label="Euler: along the tangent")
    start, end = euler.prey[:2]
    ax.plot([0, 200, 200], [start, start, end], color=MUTED, linewidth=1)
    label(ax, (100, start + 150), "step h = 200 days")
    label(ax, (203, 11_790), "h × rate = 200 × (−2.4) = −480 hares", ha="left")
    for day, hares in zip(euler.time[1:], euler.prey[1:]):
        truth = np.interp(day, true.time, true.prey)
        ax.vlines(day, truth, hares, color=ALERT, linewidth=2)
        label(ax, (day + 3, (truth + hares) / 2 - 50), "error", ALERT, ha="left")
    ax.set(xlabel="Time (days)", ylabel="Hares", xlim=(-10, 440), ylim=(9200, 12_400))
    ax.grid(False)


@drawing(height=3.4)
def four_slopes(ax: Axes) -> None:
    """One RK4 step of 1,000 days for hares with no lynxes. Slopes of 12, 18, 21 and 33 a day are
    taken at the start, twice at the middle, and at the end. A line with their weighted average,
    20.5, ends almost on the true curve."""
    r, start, h = 0.001, 12_000, 1000
    days = np.linspace(0, h)
    ax.plot(days, start * np.exp(r * days), "--", color=THEORY, linewidth=1, label="true path")
    slopes = [0.0]
    looks = [(0, 15, 15_500), (h / 2, 630, 17_000), (h / 2, 400, 23_500), (h, 890, 34_500)]
    for number, (day, *caption) in enumerate(looks, start=1):
        hares = start + day * slopes[-1]
        slopes.append(slope := r * hares)
        ax.plot(
            [0, day], [start, hares], ":", color=MUTED, label="trial step" if day == h else None
        )
        reach = np.array([-55, 55])
        ax.plot(day + reach, hares + slope * reach, color=ALERT, linewidth=2.5)
        ax.plot(day, hares, "o", color=ALERT, label="slope taken" if day == h else None)
        label(ax, (caption[0], caption[1]), f"$k_{number}$ = {slope:.0f} a day", ALERT)
    end = start + h * np.average(slopes[1:], weights=[1, 2, 2, 1])
    ax.plot([0, h], [start, end], color=SIMULATED, label="the step itself")
    ax.set(xlabel="Time (days)", ylabel="Hares", xticks=[0, h / 2, h], xlim=(-90, 1090))
    ax.set_ylim(10_000, 37_000)
    ax.grid(False)


@drawing(height=3.0)
def off_the_loop(ax: Axes) -> None:
    """Four nested loops in the phase plane. Each of three Euler steps leaves one loop along its
    tangent, and ends on the next loop out."""
    euler = sl.PredatorPrey().run(until=450, method="euler", step=150).path
    points = list(zip(euler.prey, euler.predators))
    for prey, predators in points:
        loop = sl.PredatorPrey(prey=prey, predators=predators).run(until=2200, step=20).path
        ax.plot(loop.prey, loop.predators, color=MUTED, linewidth=0.8)
    for start, end in zip(points, points[1:]):
        arrow(ax, start, end, SECOND, linewidth=2, shrinkA=0, shrinkB=5)
    ax.plot([], color=MUTED, linewidth=0.8, label="true loops")
    ax.plot(euler.prey, euler.predators, "o", color=SECOND, ms=4, label="Euler, h = 150")
    ax.plot(*sl.PredatorPrey().equilibrium, "+", color=THEORY, ms=10, label="equilibrium")
    ax.set(xlabel="Prey", ylabel="Predators")
    ax.grid(False)


@drawing(height=2.6, panels=3)
def three_forests(ax: list[Axes]) -> None:
    """Fifty years of lynxes in three forests. With unlimited grass the swings never change. With
    limited grass they die away. With limited grass and weather, smaller swings go on."""
    forests = {
        "Unlimited grass": grazed(math.inf),
        "Limited grass": grazed(20_000),
        "Limited grass, and weather": grazed(20_000, weather=0.5, seed=TYPICAL_WEATHER),
    }
    for panel, (title, path) in zip(ax, forests.items()):
        panel.plot(path.time / 365, path.predators, color=SECOND)
        panel.set_title(title, fontsize=10)
        panel.set(xlabel="Time (years)", xlim=(0, 50), ylim=(0, 950))
    ax[0].set_ylabel("Lynxes")
