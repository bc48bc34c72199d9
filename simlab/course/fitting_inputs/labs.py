"""Labs for lesson 20, fitting inputs."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import SECOND, SIMULATED, THIRD
from simlab.course.fitting_inputs.fitting import LINE, fit_values
from simlab.course.fitting_inputs.quick_gamma import gamma_at
from simlab.widgets import Lab, OwnFile, choice, slider

CUSTOMERS = 300_000


class FittingLab(Lab):
    """Its Code begins with the line that puts the distribution on show into a model."""

    def _code(self) -> str:
        if self.error or LINE not in self._readout.rows:
            return super()._code()
        return (
            f"# To paste into a model:\nimport simlab as sl\n"
            f"distribution = {self._readout.rows[LINE][0]}\n\n"
            f"# The rest draws the picture.\n{super()._code()}"
        )


def fit_by_eye() -> Lab:
    families = ["exponential", "gamma", "lognormal", "Weibull", "normal"]
    return FittingLab(
        fit_values,
        title="Fit by eye, then by likelihood",
        panels=2,
        family=choice("Family", {name: name.lower() for name in families}, "gamma"),
        method=choice("Fit", {"by eye": "eye", "by maximum likelihood": "likelihood"}),
        mean=slider("Mean (% of the sample's)", 50, 150, value=130),
        sd=slider("Standard deviation (% of the sample's)", 30, 200, value=60),
        values=OwnFile(sl.read_values),
    )


@lru_cache(maxsize=1)
def random_numbers(seed: int) -> tuple[np.ndarray, ...]:
    """For each customer: an interarrival time, a u for the service, and its normal quantile."""
    u = sl.Uniform(0, 1).sample(CUSTOMERS, seed, "service")
    return sl.Exponential(1).sample(CUSTOMERS, seed, "arrivals"), u, sl.Normal(0, 1).quantile(u)


@lru_cache(maxsize=2)
def three_services(sd: float, seed: int) -> np.ndarray:
    """Rows of bounded, gamma and lognormal times with mean 4, from common random numbers."""
    _, u, z = random_numbers(seed)
    ratio = sd / 4
    power = ratio**2 + ratio * np.sqrt(ratio**2 + 1)  # gives u ** power this ratio of sd to mean
    bounded = 4 * (power + 1) * u**power
    sigma = np.sqrt(np.log1p(ratio**2))
    lognormal = 4 * np.exp(sigma * z - sigma**2 / 2)
    return np.array([bounded, gamma_at(sl.Gamma(4, sd), z), lognormal])


def three_queues(ax: list[Axes], sd: float, load: float, seed: int = 63) -> dict:
    # Of the seeds 1 to 100, 63 gives the lognormal queue's median result at the first setting.
    services = three_services(sd, seed)
    interarrivals, _, _ = random_numbers(seed)
    delays = sl.lindley(np.cumsum(4 / load * interarrivals), services)
    theory = sl.mg1(4 / load, sl.Gamma(4, sd)).mean_delay

    fractions = np.geomspace(1, 0.0002, 120)
    ranks = (CUSTOMERS * (1 - fractions)).astype(int)
    styles = {"bounded": (THIRD, ":"), "gamma": (SIMULATED, "-"), "lognormal": (SECOND, "-.")}
    means, longest = {}, {}
    for (name, (colour, dashes)), service, delay in zip(styles.items(), services, delays):
        in_order = np.sort(delay)
        ax[0].plot(np.sort(service)[ranks], fractions, dashes, color=colour, label=name)
        ax[1].plot(in_order[ranks], fractions, dashes, color=colour)
        means[f"Mean delay, {name} (min)"] = round(delay.mean(), 1), round(theory, 1)
        longest[f"1-in-1,000 delay, {name} (min)"] = round(in_order[-CUSTOMERS // 1000])
    ax[0].set(xlabel="Service time (min)", ylabel="Services that last longer")
    ax[1].set(xlabel="Delay (min)", ylabel="Delays that last longer")
    for panel in ax:
        panel.set(yscale="log", ylim=(0.0002, 1))
        panel.set_yticks([1, 0.1, 0.01, 0.001], ["all", "1 in 10", "1 in 100", "1 in 1,000"])
    return means | longest


def three_tails() -> Lab:
    return Lab(
        three_queues,
        title="One mean, three tails, three queues",
        panels=2,
        sd=slider("Standard deviation of service (min)", 1.0, 5.0, 0.5, value=1.0),
        load=slider("Load", 0.2, 0.7, 0.1, value=0.5),
    )
