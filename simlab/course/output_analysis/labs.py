"""Labs for lesson 15, output analysis."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, MUTED, SECOND, SIMULATED, THEORY, THIRD, WAITING
from simlab.course.inventory_policies.quick_store import quick_costs
from simlab.widgets import Lab, choice, slider


def draw_intervals(ax: Axes, estimates: list, truth: float) -> dict:
    number = np.arange(1, len(estimates) + 1)
    mean, half = np.array([(each.mean, each.half_width) for each in estimates]).T
    hit = abs(mean - truth) <= half
    ends = np.column_stack([mean - half, mean + half, mean * np.nan])  # NaN lifts the pen
    for which, colour, label in [(hit, THIRD, "covers the truth"), (~hit, ALERT, "misses it")]:
        ax.plot(number[which].repeat(3), ends[which].ravel(), color=colour, lw=2, label=label)
    ax.plot(number, mean, ".", color=THEORY, markersize=2)
    ax.axhline(truth, color=THEORY, linestyle="--", linewidth=1, label="true mean")
    ax.set(xlabel="Study", ylabel="Mean delay (min)", xlim=(0, 101))
    return {"Intervals that cover, of 100": hit.sum(), "Mean half-width (min)": half.mean()}


@lru_cache(maxsize=4)  # a new confidence level needs no new days
def days_of_studies(replications: int, sd: float, seed: int) -> np.ndarray:
    """A row for each study."""
    return sl.Lognormal(mean=7, sd=sd).sample(100 * replications, seed).reshape(-1, 100).T


def hundred_studies(ax: Axes, replications: int, level: int, sd: float, seed: int = 5) -> dict:
    studies = days_of_studies(replications, sd, seed)
    estimates = [sl.confidence_interval(study, level / 100) for study in studies]
    readout = draw_intervals(ax, estimates, truth=7)
    ax.set_ylim(0, 20)
    return readout


def hundred_intervals() -> Lab:
    return Lab(
        hundred_studies,
        title="A hundred intervals, each from its own replications",
        replications=slider("Replications in each study", 5, 320, 5, value=20),
        level=slider("Confidence level (%)", 50, 99, value=95),
        sd=slider("Standard deviation of a day (min)", 1, 20, value=5),
    )


def kiosk_delays(load: float, customers: int, seed: int) -> np.ndarray:
    interarrivals = sl.Exponential(mean=1).sample(customers, seed, "arrivals")
    services = sl.Exponential(mean=load).sample(customers, seed, "service")
    return sl.lindley(interarrivals.cumsum(), services)


@lru_cache(maxsize=4)  # the batches are made afterwards, so a new choice needs no new runs
def hundred_kiosks(load: float, customers: int, seed: int) -> tuple:
    """Each run's interval from single delays, and its 1,000 batch means; and the last run."""
    naive, means = [], []
    for study in range(100):
        delays = kiosk_delays(load, 1000 + customers, 100 * seed + study)[1000:]  # warmed up
        naive.append(sl.confidence_interval(delays))
        means.append(delays.reshape(1000, -1).mean(axis=1))
    return naive, means, delays


def hundred_runs(ax: list[Axes], load: float, customers: int, batches: int, seed: int = 8) -> dict:
    estimates, means, delays = hundred_kiosks(load, customers, seed)
    if batches:  # small batches join to make larger ones
        estimates = [sl.batch_means(run, batches) for run in means]

    intervals, correlogram = ax
    truth = sl.mm1(mean_gap=1, mean_service=load).mean_delay
    readout = draw_intervals(intervals, estimates, truth)
    intervals.set_ylim(0, next(top for top in (0.1, 0.3, 1, 3, 10, 30) if top > 3 * truth))
    correlation = sl.autocorrelation(delays, max_lag=500)
    correlogram.axhline(0, color=THEORY, linewidth=1)
    correlogram.plot(correlation.index, correlation.to_numpy(), color=WAITING)
    correlogram.set(xlabel="Lag (customers apart)", ylabel="Autocorrelation, last run")
    correlogram.set(xlim=(0, 500), ylim=(-0.5, 1))
    return readout | {"Correlation of one delay with the next": round(correlation[1], 2)}


def intervals_from_one_run() -> Lab:
    methods = {"every delay by itself": 0} | {f"{n} batches": n for n in (5, 10, 20, 100, 1000)}
    lengths = {f"{n:,}": n for n in (1000, 3000, 10_000, 30_000, 100_000)}
    return Lab(
        hundred_runs,
        title="A hundred 95% intervals, each from one run",
        panels=["aab"],
        load=slider("Load", 0.1, 0.9, 0.05, value=0.9),
        customers=choice("Customers in each run", lengths),
        batches=choice("Observations", methods),
    )


@lru_cache(maxsize=2000)  # so more replications reuse those already run
def run_from_empty(load: float, seed: int) -> np.ndarray:
    return kiosk_delays(load, 1500, seed)


def welch_plot(
    ax: Axes, replications: int, window: int, cut: int, load: float, seed: int = 4
) -> dict:
    runs = np.array([run_from_empty(load, 10**6 * seed + i) for i in range(replications)])
    curve = sl.welch(runs, window)
    truth = sl.mm1(mean_gap=1, mean_service=load).mean_delay

    ax.plot(curve.index, curve.to_numpy(), color=SIMULATED, label="mean over replications")
    ax.axhline(truth, color=THEORY, linestyle="--", label="steady state")
    ax.axvspan(0, cut, color=MUTED, alpha=0.25, linewidth=0, label="warm-up, left out")
    ax.set(xlabel="Customer number", ylabel="Mean delay (min)", xlim=(0, 1500))
    return {
        "Mean delay of all customers (min)": (f"{sl.confidence_interval(runs.mean(1))}", truth),
        "After the warm-up (min)": (f"{sl.confidence_interval(runs[:, cut:].mean(1))}", truth),
    }


def warm_up() -> Lab:
    return Lab(
        welch_plot,
        title="Welch's plot: the kiosk, starting empty",
        replications=slider("Replications", 20, 2000, 20, value=100),
        window=slider("Smoothing (customers each side)", 0, 200, 10, value=10),
        cut=slider("Warm-up (customers)", 0, 1400, 50, value=100),
        load=slider("Load", 0.5, 0.95, 0.05, value=0.5),
    )


@lru_cache(maxsize=4096)  # so more replications reuse those already run
def total_cost(s: int, S: int, seed: int) -> float:
    """What sl.Inventory(s, S).run(seed=seed) gives as its total cost, but sooner."""
    store = sl.Inventory(s, S)
    cost, backlog = quick_costs(store, seed)
    return cost + store.shortage_cost * backlog


def total_costs(s: int, S: int, replications: int, seed: int) -> np.ndarray:
    return sl.replicate(lambda seed: total_cost(s, S, seed), replications, seed).value.to_numpy()


def two_policies(
    ax: list[Axes], s: int, S: int, replications: int, common: bool, seed: int = 13
) -> dict | str:
    if s >= S:
        return "The reorder point s must be below the order-up-to level S."
    rival_seed = seed if common else seed + 1
    usual = total_costs(20, 60, replications, seed)
    rival = total_costs(s, S, replications, rival_seed)
    extra = sl.paired_difference(rival, usual)

    costs, differences = ax
    number = np.arange(1, replications + 1)
    costs.plot(number, usual, "o", color=SIMULATED, label="(20, 60)")
    costs.plot(number, rival, "s", color=SECOND, label="rival")
    costs.update_datalim([(1, 106), (1, 134)])
    costs.set(xlabel="Replication", ylabel="Cost (dollars a month)")
    differences.axhspan(extra.low, extra.high, color=THIRD, alpha=0.4, label="95% interval")
    differences.axhline(0, color=THEORY, linewidth=1)
    differences.plot(number, rival - usual, "d", color=THEORY)
    differences.update_datalim([(1, -1), (1, 1)])
    differences.set(xlabel="Replication", ylabel="Rival's extra (dollars a month)")
    for panel in ax:
        panel.set_xticks(range(0, replications + 1, replications // 5))
        panel.set_xlim(0, replications + 1)
    verdict = "The rival is more expensive." if extra.mean > 0 else "The rival is cheaper."
    return {
        "Rival's extra cost (dollars a month)": f"{extra}",
        "Correlation of the two costs": round(np.corrcoef(usual, rival)[0, 1], 2),
        "note": "The interval includes 0: these runs show no winner." if 0 in extra else verdict,
    }


def paired_comparison() -> Lab:
    return Lab(
        two_policies,
        title="A rival to the inventory policy (20, 60)",
        panels=2,
        s=slider("Rival's reorder point s (items)", 0, 60, 5, value=20),
        S=slider("Rival's order-up-to level S (items)", 40, 100, 5, value=80),
        replications=slider("Replications", 5, 80, 5, value=10),
        common=choice("Random numbers", {"separate": False, "common": True}),
    )
