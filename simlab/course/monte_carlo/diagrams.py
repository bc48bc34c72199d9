"""Diagrams for lesson 14, Monte Carlo."""

import numpy as np
import scipy
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, SECOND, SIMULATED, THEORY, THIRD
from simlab.widgets import arrow, drawing, label


@drawing(height=2.3)
def mean_height(ax: Axes) -> None:
    """The curve sin x, and a rectangle as high as its mean. The part of the curve that stands
    above the rectangle would just fill the two corners that the curve leaves empty."""
    x, mean = np.linspace(0, np.pi, 300), 2 / np.pi
    ax.plot(x, np.sin(x), color=THEORY)
    ax.fill_between(x, mean, color=THIRD, alpha=0.3, linewidth=0)
    ax.fill_between(x, np.sin(x), mean, facecolor="none", edgecolor=SIMULATED, hatch="///")
    label(ax, (np.pi / 2, 0.3), f"width π × mean height {mean:.3f} = area 2")
    label(ax, (2.8, 0.9), "the hatched cap\nwould fill both corners")
    ax.set(xlim=(0, 3.3), ylim=(0, 1.08), xlabel="x", ylabel="sin x")
    ax.set_xticks([0, np.pi / 2, np.pi], ["0", "π/2", "π"])
    ax.grid(False)


@drawing(height=2.3)
def where_estimates_fall(ax: Axes) -> None:
    """A bell curve centred on the truth. Of all estimates, 95% fall within 1.96 standard errors
    of it, and 2.5% beyond that on each side."""
    z = np.linspace(-3.6, 3.6, 361)
    height = scipy.stats.norm.pdf(z)
    ax.plot(z, height, color=THEORY)
    ax.fill_between(z, height, where=abs(z) <= 1.961, color=THIRD, alpha=0.4, linewidth=0)
    ax.fill_between(z, height, where=abs(z) >= 1.959, color=ALERT, alpha=0.6, linewidth=0)
    label(ax, (0, 0.15), "95% of estimates")
    for side in -1, 1:
        arrow(ax, label(ax, (2.9 * side, 0.14), "2.5%"), (2.3 * side, 0.03))
    ax.set(xlim=(-3.6, 3.6), ylim=(0, 0.42), yticks=[], xlabel="The estimate")
    ax.set_xticks([-1.96, 0, 1.96], ["−1.96 standard errors", "the truth", "+1.96 standard errors"])
    ax.spines["left"].set_visible(False)
    ax.grid(False)


@drawing(height=2.7, panels=3)
def three_ways_to_spread(ax: list[Axes]) -> None:
    """Three squares of 64 points. Independent points form clusters and leave holes. Stratified
    points have one in each of 64 small boxes. Sobol's points cover the square evenly."""
    u = sl.Uniform(0, 1).sample(128, seed=1).reshape(64, 2)
    samples = {
        "Independent": u,
        "Stratified: one in each box": (np.array(list(np.ndindex(8, 8))) + u) / 8,
        "Quasi-Monte Carlo (Sobol)": scipy.stats.qmc.Sobol(2, scramble=False).random(64),
    }
    edges = np.linspace(0, 1, 9)
    for panel, (title, points) in zip(ax, samples.items()):
        panel.plot(*points.T, ".", color=SIMULATED, clip_on=False)
        panel.set_title(title, fontsize=10)
        panel.set(xlim=(0, 1), ylim=(0, 1), xticks=edges, yticks=edges, aspect="equal")
        panel.tick_params(length=0, labelbottom=False, labelleft=False)


@drawing(height=2.5)
def largest_distance(ax: Axes) -> None:
    """A staircase that climbs a fifth at each of five values, and a smooth normal curve. The
    largest vertical distance between them, at the top of the third stair, is marked D."""
    values, z = np.array([-1.3, -0.8, -0.5, 0.7, 1.5]), np.linspace(-2.5, 2.5, 100)
    ax.plot(z, scipy.stats.norm.cdf(z), "--", color=THEORY, label="the normal's F")
    shares = [*np.arange(6) / 5, 1]
    ax.step([-2.5, *values, 2.5], shares, where="post", color=SECOND, label="the sample's F")
    ax.plot([-0.47, -0.47], [scipy.stats.norm.cdf(-0.5), 0.6], color=SIMULATED, linewidth=4)
    label(ax, (-0.36, 0.5), "D", SIMULATED, fontsize=12)
    ax.set(xlim=(-2.5, 2.5), ylim=(-0.02, 1.04), xlabel="x", ylabel="Proportion at or below x")
