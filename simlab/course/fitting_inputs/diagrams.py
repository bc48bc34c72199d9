"""Diagrams for lesson 20, fitting inputs."""

import numpy as np
import scipy
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, MUTED, SECOND, SIMULATED, THEORY
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.4, panels=3)
def three_warnings(ax: list[Axes]) -> None:
    """Three made-up samples that no single distribution describes: a time plot that drifts down,
    a lag plot whose points lie along the diagonal, and a histogram with two humps."""
    noise = sl.Normal(0, 1).sample(200, seed=1)
    drift, lag, humps = ax
    drift.plot(np.linspace(8, 3, 200) * np.exp(noise / 5), ".", color=SIMULATED, markersize=3)
    drift.set(title="A drift: someone is learning", xlabel="Customer", ylabel="Time (min)")
    spells = 5 + scipy.signal.lfilter([0.6], [1, -0.9], noise)
    lag.plot(spells[:-1], spells[1:], ".", color=SIMULATED, markersize=3)
    lag.set(title="Correlation: slow periods", xlabel="One time (min)", ylabel="The next (min)")
    humps.hist(np.tile([2, 8], 100) + noise * np.tile([0.5, 1.2], 100), 24, color=SIMULATED)
    humps.set(title="Two humps: two kinds of job", xlabel="Time (min)", ylabel="Customers")


@drawing(height=2.4, panels=3)
def likelihood_heights(ax: list[Axes]) -> None:
    """The values 1, 3 and 8 under exponential densities with means 1.5, 4 and 15. The product of
    the three heights is greatest for the mean 4."""
    values, x = np.array([1, 3, 8]), np.linspace(0, 10, 100)
    for panel, mean in zip(ax, [1.5, 4, 15]):
        heights = scipy.stats.expon.pdf(values, scale=mean)
        panel.plot(x, scipy.stats.expon.pdf(x, scale=mean), color=THEORY, linewidth=1.2)
        panel.vlines(values, 0, heights, color=SIMULATED, linewidth=2.5)
        panel.plot(values, heights, "o", color=SIMULATED, markersize=4, clip_on=False)
        label(panel, (6, 0.42), f"product of heights\n{heights.prod():.5f}", SIMULATED)
        panel.set(title=f"Mean {mean}", xlabel="Time (min)", xticks=values)
        panel.set(xlim=(0, 10), ylim=(0, 0.7))
    ax[0].set_ylabel("Density")


@drawing(height=2.5, panels=3)
def reading_quantiles(ax: list[Axes]) -> None:
    """Three Q–Q plots. The points follow the diagonal for a good fit, bend above it when the
    data's tail is longer than the distribution's, and bend below it when it is shorter."""
    shares = (np.arange(40) + 0.5) / 40
    quantiles = sl.Gamma(4, 2.5).quantile(shares)
    samples = {
        "A good fit": quantiles,
        "The data's tail is longer": quantiles + np.maximum(quantiles - 5, 0) ** 1.5 / 3,
        "The data's tail is shorter": 9 * np.tanh(quantiles / 8.5),
    }
    for panel, (title, values) in zip(ax, samples.items()):
        panel.plot([0, 13], [0, 13], "--", color=THEORY, linewidth=1)
        panel.plot(quantiles, values, ".", color=SIMULATED)
        panel.set(title=title, xlabel="Quantile of the distribution", xlim=(0, 13), ylim=(0, 19))
    ax[0].set_ylabel("Sorted value")


@drawing(height=2.4)
def bootstrap_through_the_model(ax: Axes) -> None:
    """The observed values are resampled many times. Each resample is fitted, and each fit is run
    through the model. The spread of the answers is the uncertainty that comes from the data."""
    board(ax, 10, 4)
    observed = box(ax, (0.9, 1.7), "observed\n2, 3, 5, 9", MUTED)
    spread = box(ax, (9.1, 1.7), "how far\ndo they\ndiffer?", ALERT)
    for row, (y, drawn) in enumerate(
        {2.8: "3, 3, 5, 9", 1.7: "2, 2, 3, 5", 0.6: "2, 5, 9, 9"}.items()
    ):
        resample = box(ax, (3.1, y), drawn)
        fit = box(ax, (5.1, y), f"fit {row + 1}", SECOND)
        answer = box(ax, (7.1, y), f"answer {row + 1}")
        for start, end in (observed, resample), (resample, fit), (fit, answer), (answer, spread):
            arrow(ax, start, end)
    for x, step in (3.1, "draw with\nreplacement"), (5.1, "fit again"), (7.1, "run the model"):
        label(ax, (x, 3.6), step)
