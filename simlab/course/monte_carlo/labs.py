"""Labs for lesson 14, Monte Carlo."""

import numpy as np
import scipy
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, SECOND, SIMULATED, THEORY, THIRD
from simlab.widgets import Lab, choice, slider


def one_integral(
    ax: list[Axes], evaluations: int, function: str, antithetic: bool, seed: int = 21
) -> dict:
    # Of the seeds 1 to 100, 21 gives the median error.
    integrals: dict[str, tuple] = {
        "sin": (np.sin, np.pi, 2),
        "exp": (np.exp, 1, np.e - 1),
        "spike": (lambda x: np.exp(-(((x - 0.7) / 0.002) ** 2)), 1, 0.002 * np.sqrt(np.pi)),
    }
    g, end, truth = integrals[function]
    cost = 2 if antithetic else 1  # evaluations for each observation
    sizes = [n for n in (10, 30, 100, 300, 1000, 3000) if n < evaluations] + [evaluations]
    found = [sl.integrate(g, [(0, end)], n // cost, seed, antithetic=antithetic) for n in sizes]
    estimate = found[-1]

    curve, history = ax
    x = np.linspace(0, end, 1001)
    curve.plot(x, g(x), color=THEORY, linewidth=1)
    points = sl.Uniform(0, end).sample(min(evaluations, 500) // cost, seed)
    curve.plot(points, g(points), ".", color=SIMULATED, label="points (up to 500 shown)")
    if antithetic:
        curve.plot(end - points, g(end - points), ".", color=SECOND, label="mirror images")
    curve.axhspan(0, estimate.mean / end, color=THIRD, alpha=0.25, linewidth=0)
    top = g(x).max()
    curve.set(xlabel="x", ylabel="g(x)", xlim=(0, end), ylim=(-0.03 * top, 1.05 * top))
    history.axhline(truth, color=THEORY, linestyle="--", linewidth=1, label="true integral")
    history.vlines(sizes, [e.low for e in found], [e.high for e in found], color=THIRD, lw=3)
    history.plot(sizes, [e.mean for e in found], "d", color=THEORY, ms=5, label="estimate")
    view = (-2 * truth, 6 * truth) if function == "spike" else (0.5 * truth, 1.5 * truth)
    history.set(xlabel="Evaluations", ylabel="Integral, with 95% interval", xscale="log")
    history.set(xlim=(7, 14_000), ylim=view)

    return {
        "Estimate": (round(estimate.mean, 6), truth),
        "Half-width of the interval": round(estimate.half_width, 6),
        "Actual error": round(estimate.mean - truth, 6),
        "Interval covers the truth": "yes" if truth in estimate else "no",
    }


def integrator() -> Lab:
    functions = {"sin x, from 0 to π": "sin", "exp x, from 0 to 1": "exp", "a thin spike": "spike"}
    return Lab(
        one_integral,
        title="The integrator: the shaded rectangle is the estimate",
        panels=2,
        evaluations=slider("Evaluations of the function", 10, 10_000, 10, value=100),
        function=choice("Function g", functions),
        antithetic=choice("Points", {"independent": False, "antithetic pairs": True}),
    )


def hill(*coordinates: np.ndarray) -> np.ndarray:
    """A smooth hill over the unit cube. Its integral is 1 in any number of dimensions."""
    return np.prod(np.pi / 2 * np.sin(np.pi * np.array(coordinates)), axis=0)


def grid_error(per_axis: int, dimensions: int) -> float:
    """The hill is a product, so its mean over a grid is a power of its mean along one axis."""
    midpoints = (np.arange(per_axis) + 0.5) / per_axis
    return abs(hill(midpoints).mean() ** dimensions - 1)


def grid_or_random(ax: Axes, dimensions: int, seed: int = 14) -> dict:
    # Of the seeds 1 to 100, 14 gives the median error.
    budget = 10_000
    sizes = np.array([10, 30, 100, 300, 1000, 3000, budget])
    errors = [abs(sl.integrate(hill, [(0, 1)] * dimensions, n, seed).mean - 1) for n in sizes]
    typical = np.sqrt(((np.pi**2 / 8) ** dimensions - 1) / sizes)  # the exact standard error
    grids = np.unique((sizes ** (1 / dimensions) + 1e-9).astype(int))  # points along each axis
    grids = grids[grids > 1]
    missed = [grid_error(per_axis, dimensions) for per_axis in grids]

    ax.plot(grids**dimensions, missed, "s", color=SECOND, label="grid")
    ax.plot(sizes, errors, "o", color=SIMULATED, label="Monte Carlo, this seed")
    ax.plot(sizes, typical, color=THEORY, linestyle="--", label="Monte Carlo's standard error")
    ax.set(xlabel="Evaluations", ylabel="Size of the error", xscale="log", yscale="log")
    ax.set(xlim=(7, 15_000), ylim=(1e-9 if dimensions == 1 else 1e-5, 10))
    return {
        "Finest grid within 10,000 points": f"{grids[-1]:,} along each axis",
        "The grid's error": missed[-1],
        "Monte Carlo's error": errors[-1],
        "Monte Carlo's standard error": typical[-1],
    }


def dimensions() -> Lab:
    return Lab(
        grid_or_random,
        title="A grid against random points, on an integral that equals 1",
        dimensions=slider("Dimensions", 1, 13, value=1),
    )


def many_tests(
    ax: list[Axes], n: int, data: str, estimated: bool, samples: int, seed: int = 4
) -> dict:
    # Of the seeds 1 to 100, 4 is the first that gives the median proportion rejected.
    truth = {
        "normal": None,
        "uniform": sl.Uniform(0, 1),
        "skewed": sl.Lognormal(mean=1, sd=0.5),
        "exponential": sl.Exponential(mean=1),
    }[data]
    run = sl.NormalityTest(n, truth, estimated=estimated).run(samples, seed=seed)
    table = scipy.special.smirnovi(n, 0.05 / 2)  # the usual table, for a known mean and spread

    one, many = ax
    z = np.linspace(-4, 4, 100)
    score, top, curve = run.example.to_numpy().T
    stair = np.where(top - curve > curve - (top - 1 / n), top, top - 1 / n)
    worst = np.abs(stair - curve).argmax()
    one.plot(z, scipy.special.ndtr(z), color=THEORY, linestyle="--", linewidth=1)
    one.step([-99, *score, 99], [0, *top, 1], where="post", color=SECOND)
    one.plot([score[worst]] * 2, [stair[worst], curve[worst]], color=SIMULATED, lw=3, label="D")
    one.set(xlabel="Standard deviations from the mean", ylabel="Proportion at or below")
    one.set(title="One sample, and its distance D", xlim=(-4, 4), ylim=(-0.02, 1.02))
    edges = np.linspace(0, 0.7, 71)
    normal, tested = (100 * np.histogram(d, edges)[0] / samples for d in run.distances.to_numpy().T)
    many.stairs(normal, edges, fill=True, color=THIRD, label="normal samples")
    many.stairs(tested, edges, color=SECOND, linewidth=1.5, label="the data tested")
    many.axvline(run.summary.critical_value, color=ALERT, label="simulated value")
    many.axvline(table, color=THEORY, linestyle=":", label="the table's value")
    many.set(title="D in many samples", xlabel="Distance D", ylabel="Samples (%)", xlim=(0, 0.7))

    return {
        "Simulated 5% critical value": f"{run.summary.critical_value:.3f}",
        "Rejected by it": f"{run.summary.power:.1%}",
        "The table's critical value": f"{table:.3f}",
        "Rejected by the table's": f"{(run.distances.truth > table).mean():.1%}",
    }


def critical_values() -> Lab:
    return Lab(
        many_tests,
        title="Testing for normality: critical values and power",
        panels=["aabbb"],
        n=slider("Observations in a sample", 5, 100, 5, value=20),
        data=choice("The data are really", ["normal", "uniform", "skewed", "exponential"]),
        estimated=choice("Mean and standard deviation", {"estimated": True, "known": False}),
        samples=slider("Samples simulated", 1000, 20_000, 1000, value=4000),
    )
