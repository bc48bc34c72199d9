"""The lab for the appendix on probability."""

import numpy as np
import scipy
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import MUTED, SIMULATED, THEORY
from simlab.widgets import Lab, choice

SOURCES = {
    "a uniform time": sl.Uniform(0, 2),
    "an exponential time": sl.Exponential(mean=1),
    "a raffle: 1 ticket in 100 wins": sl.Discrete([0, 100], [0.99, 0.01]),
}


def many_means(ax: list[Axes], source: str, n: int, seed: int = 27) -> dict:
    # Of the seeds 1 to 100, this is the first that gives the median fraction within the limits.
    distribution = SOURCES[source]
    means = distribution.sample(2000 * n, seed).reshape(2000, n).mean(axis=1)
    error = np.sqrt(distribution.variance / n)
    z = (means - distribution.mean) / error

    plain, standard = ax
    # The raffle's means can fall on an edge, where rounding must not choose the bar.
    counts, edges = np.histogram(means, np.linspace(0, 4.1, 42) - 1e-9)
    plain.stairs(counts / 20, edges, fill=True, color=SIMULATED)
    plain.set(xlabel="Mean of n values", ylabel="Samples (%)", xlim=(-0.1, 4.1))
    counts, edges = np.histogram(z, np.linspace(-4, 4, 25))
    standard.stairs(counts / 2000 / np.diff(edges), edges, fill=True, color=SIMULATED)
    x = np.linspace(-4, 4, 100)
    standard.plot(x, scipy.stats.norm.pdf(x), "--", color=THEORY, label="normal curve")
    standard.vlines([-1.96, 1.96], 0, 1, color=MUTED, linewidth=1, label="±1.96")
    standard.set(xlabel="Its error, in standard errors", ylabel="Density")
    standard.set(xlim=(-4, 4), ylim=(0, 1))
    return {
        "Standard deviation of the means": (round(means.std(), 3), round(error, 3)),
        "Below −1.96 (%)": (100 * np.mean(z < -1.96), 2.5),
        "Within ±1.96 (%)": (100 * np.mean(abs(z) <= 1.96), 95),
        "Above 1.96 (%)": (100 * np.mean(z > 1.96), 2.5),
    }


def central_limit() -> Lab:
    return Lab(
        many_means,
        title="The means of 2,000 samples",
        panels=2,
        source=choice("Each value is", list(SOURCES), "an exponential time"),
        n=choice("Values in each sample, n", [1, 2, 4, 10, 30, 100, 400, 1000]),
    )
