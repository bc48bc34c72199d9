"""Labs for lesson 2, random numbers."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, MUTED, SIMULATED, THEORY
from simlab.widgets import Lab, choice, slider


def small_generator(ax: list[Axes], multiplier: int, modulus: int, seed: int) -> dict:
    generator = sl.Lehmer(multiplier, modulus, seed)
    u = [generator.random() for _ in range(2 * modulus)]
    cycle = set(u[modulus:])  # by now the sequence must be repeating itself

    sequence, pairs = ax
    sequence.plot(range(1, 151), u[:150], "o", color=SIMULATED, markersize=3)
    if len(cycle) < 150 and cycle != {0}:
        end = len(cycle) + 0.5
        sequence.axvline(end, color=ALERT, linestyle=":")
        sequence.text(end, 1.05, " one period ", color=ALERT, ha="left" if end < 75 else "right")
    sequence.set(xlabel="Position in the sequence", ylabel="u", xlim=(0, 151), ylim=(-0.03, 1.12))
    size = 3 if modulus < 500 else 2
    pairs.plot(u[:modulus], u[1 : modulus + 1], "o", color=SIMULATED, markersize=size)
    pairs.set(xlabel="u", ylabel="The next u", xlim=(-0.03, 1.03), ylim=(-0.03, 1.12))

    return {
        "Period": len(cycle),
        "A full period would be": modulus - 1,
        "Mean over a period": (np.mean(sorted(cycle)), 0.5),
        "note": cycle == {0} and "z has reached 0, and no multiplier can get it out again.",
    }


def generator_explorer() -> Lab:
    return Lab(
        small_generator,
        title="A small Lehmer generator",
        panels=["aaabb"],
        multiplier=slider("Multiplier", 2, 100, value=12),
        modulus=choice("Modulus", [101, 128, 1009]),
    )


@lru_cache(maxsize=4)  # following another u needs no new variates
def many_variates(distribution: sl.Distribution, draws: int, seed: int) -> np.ndarray:
    return distribution.sample(draws, seed)


def from_u_to_x(ax: list[Axes], u: float, kind: str, draws: int, seed: int = 18) -> dict:
    # Of the seeds 1 to 100, 18 gives the median mean of the uniform variates.
    distribution = {
        "exponential": sl.Exponential(mean=4),
        "uniform": sl.Uniform(2, 10),
        "discrete": sl.Discrete([2, 5, 10], [0.5, 0.3, 0.2]),
        "empirical": sl.Empirical([1.2, 2.1, 2.4, 2.8, 3.5, 4.6, 6.3, 13.1]),
    }[kind]
    x = distribution.quantile(u)
    sample = many_variates(distribution, draws, seed)

    curve, histogram = ax
    grid = np.arange(0.0005, 1, 0.001)  # evenly spread values of u
    xs = distribution.quantile(grid)
    curve.plot([0, xs[0], *xs, xs[-1], 40], [0, 0, *grid, 1, 1], "--", color=THEORY, label="theory")
    curve.plot([0, x, x], [u, u, 0], "o-", color=ALERT, label="from u to x", clip_on=False)
    curve.set(xlabel="x (min)", ylabel="u, and F(x)", xlim=(0, 20), ylim=(0, 1.02))
    edges = np.arange(21) - (0.5 if kind == "discrete" else 0)  # a whole number gets a centred bar
    fractions = np.histogram(sample, edges)[0] / draws
    histogram.stairs(fractions, edges, fill=True, color=SIMULATED, label="variates")
    histogram.stairs(np.histogram(xs, edges)[0] / len(xs), edges, color=THEORY, linestyle="--")
    histogram.set(xlabel="x (min)", ylabel="Fraction of variates", xlim=(0, 20))
    for panel in ax:
        panel.set_xticks(range(0, 21, 5))

    return {
        "x for this u (min)": x,
        "Mean of the variates (min)": (sample.mean(), distribution.mean),
        "Largest variate (min)": sample.max(),
    }


def inverse_transform() -> Lab:
    return Lab(
        from_u_to_x,
        title="From u, through the CDF, to x",
        panels=2,
        u=slider("u", 0.01, 0.99, 0.01, value=0.5),
        kind=choice("Distribution", ["exponential", "uniform", "discrete", "empirical"], "uniform"),
        draws=slider("Number of variates", 20, 5000, 20, value=200),
    )


@lru_cache(maxsize=4)  # turning the cubes needs no new numbers
def two_cubes(seed: int) -> dict[str, np.ndarray]:
    odd = 2 * seed - 1  # RANDU is meant to start from an odd number
    generators = {
        "RANDU": sl.Lehmer(65539, 2**31, odd),
        "Park and Miller": sl.Lehmer.park_miller(odd),
    }
    return {name: np.array([g.random() for _ in range(4500)]) for name, g in generators.items()}


def turned_cubes(ax: list[Axes], degrees: int, seed: int) -> dict:
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    corners = np.array([cos + sin, cos - sin, sin - cos, -cos - sin]) / 2
    readout: dict = {"Angle (degrees)": degrees}
    for panel, (name, u) in zip(ax, two_cubes(seed).items()):
        across = (u[0::3] - 0.5) * cos - (u[1::3] - 0.5) * sin
        panel.plot(across, u[2::3], "s", color=SIMULATED, markersize=1.5, markeredgewidth=0)
        panel.vlines(corners, 0, 1, color=MUTED, linewidth=1)
        panel.set(title=name, xlim=(-0.75, 0.75), ylim=(0, 1))
        panel.set(xlabel="Distance across the view", ylabel="Third number")
        readout[f"Mean u, {name}"] = (u.mean(), 0.5)
    return readout


def random_cubes() -> Lab:
    return Lab(
        turned_cubes,
        title="Two cubes of 1,500 points, seen from the side",
        panels=2,
        play="degrees",
        degrees=slider("Turn the cubes (degrees)", 0, 90, value=10),
    )
