"""Diagrams for the appendix on probability."""

import numpy as np
import scipy
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import MUTED, SERVING, SIMULATED, THEORY, THIRD, WAITING
from simlab.widgets import arrow, board, box, drawing, label


@drawing(height=2.6, panels=2)
def density_and_its_area(ax: list[Axes]) -> None:
    """On the left, the area under a density up to 3 minutes is shaded, and is 0.8. On the right,
    the distribution function has the height 0.8 at 3 minutes."""
    density, total = ax
    law, x = scipy.stats.gamma(2), np.linspace(0, 8, 161)
    area = law.cdf(3)
    density.plot(x, law.pdf(x), color=SIMULATED)
    density.fill_between(x, law.pdf(x), where=x <= 3, color=THIRD, alpha=0.5)
    label(density, (1.45, 0.13), f"area\n{area:.1f}")
    density.set(xlabel="x (minutes)", ylabel="Density f(x)", xlim=(0, 8), ylim=(0, 0.42))
    total.plot(x, law.cdf(x), color=SIMULATED)
    total.plot([3, 3, 0], [0, area, area], ":", color=THEORY)
    total.plot(3, area, "o", color=THEORY)
    label(total, (3.3, 0.72), f"height {area:.1f}", ha="left")
    total.set(xlabel="x (minutes)", ylabel="F(x) = P(X ≤ x)", xlim=(0, 8), ylim=(0, 1.05))


@drawing(height=2.2, panels=4)
def four_correlations(ax: list[Axes]) -> None:
    """Four clouds of points: rising, with correlation 0.9; shapeless, with 0; falling, with −0.6;
    and a U, whose correlation is 0 though Y plainly depends on X."""
    x, noise = (sl.Normal(0, 1).sample(300, 1, stream) for stream in ("x", "noise"))
    for panel, r in zip(ax, [0.9, 0, -0.6]):
        panel.plot(x, r * x + np.sqrt(1 - r**2) * noise, ".", color=SIMULATED, markersize=3)
        panel.set_title(f"r = {r}".replace("-", "−"), fontsize=10)
    ax[3].plot(x, 0.7 * x**2 - 2 + 0.25 * noise, ".", color=SIMULATED, markersize=3)
    ax[3].set_title("r = 0, yet related", fontsize=10)
    for panel in ax:
        panel.set(xlim=(-3.5, 3.5), ylim=(-3.5, 3.5), xticks=[], yticks=[], xlabel="X")
    ax[0].set_ylabel("Y")


@drawing(height=3.6, panels=["abcd", "efgh"])
def shapes_of_distributions(ax: list[Axes]) -> None:
    """Eight shapes. The binomial and Poisson are bars at whole numbers. The uniform is flat, the
    triangular has a peak, the exponential falls from zero, the gamma and lognormal have a long
    right tail, and the normal is a symmetric bell."""
    counts = {"binomial": scipy.stats.binom(10, 0.3), "Poisson": scipy.stats.poisson(3)}
    times = {
        "uniform": scipy.stats.uniform(1, 4),
        "triangular": scipy.stats.triang(0.2, 1, 5),
        "exponential": scipy.stats.expon(scale=3),
        "gamma": scipy.stats.gamma(3),
        "lognormal": scipy.stats.lognorm(0.7, scale=3 * np.exp(-(0.7**2) / 2)),
        "normal": scipy.stats.norm(3, 1),
    }
    for panel, (name, law) in zip(ax, (counts | times).items()):
        if name in counts:
            panel.bar(range(10), law.pmf(range(10)), width=0.5, color=SIMULATED)
        else:
            x = np.linspace(0, 9.5, 300)
            panel.fill_between(x, law.pdf(x), color=THIRD, edgecolor=SIMULATED)
        panel.set_title(name, fontsize=10)
        panel.set(xlim=(-0.5, 9.5), ylim=(0, 0.45), xticks=[0, 3, 6, 9], yticks=[])


@drawing(height=2.8)
def symbols_of_a_queue(ax: Axes) -> None:
    """Customers arrive at rate λ, wait in a queue, and go to one of c servers, each of rate μ.
    Lq and Wq describe the queue alone; L and W describe the queue and the servers together."""
    board(ax, 10, 5)
    arrow(ax, (0.3, 3.3), (2.1, 3.3))
    label(ax, (1.15, 3.7), "arrivals, rate λ")
    ax.plot([2.6, 3.2, 3.8, 4.4], [3.3] * 4, "o", color=WAITING, markersize=15)
    for y in 4.2, 2.4:
        server = box(ax, (6.8, y), "server, rate μ", SERVING)
        arrow(ax, (4.8, 3.3), server)
        arrow(ax, server, (9.3, y))
    label(ax, (6.8, 3.3), "c servers", MUTED)
    for right, y, words in (
        (4.8, 1.7, "the queue: $L_q$ customers, delay $W_q$"),
        (7.8, 0.7, "the system: $L$ customers, time in the system $W$"),
    ):
        ax.plot([2.3, 2.3, right, right], [y + 0.2, y, y, y + 0.2], color=THEORY, linewidth=1)
        label(ax, ((2.3 + right) / 2, y - 0.35), words)
