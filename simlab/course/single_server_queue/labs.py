"""Labs for lesson 7, the single-server queue."""

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import SIMULATED, THEORY, WAITING
from simlab.widgets import Lab, slider


def one_run(ax: list[Axes], mean_service: float, minutes: int, seed: int = 91) -> dict:
    # Of the seeds 1 to 100, 91 gives the median delay.
    model = sl.Queue(sl.Exponential(mean=1.0), sl.Exponential(mean=mean_service))
    run = model.run(until=minutes, seed=seed)
    theory = sl.mm1(mean_gap=1.0, mean_service=mean_service)

    length, delays = ax
    length.step(run.path.time, run.path.in_queue, where="post", color=WAITING, linewidth=1)
    length.axhline(run.summary.mean_in_queue, color=SIMULATED, label="mean of this run")
    length.set(xlabel="Time (min)", ylabel="Queue length", xlim=(0, minutes))
    length.locator_params(axis="y", integer=True)
    waits, counts = np.unique(run.customers.delay.dropna(), return_counts=True)
    percentages = 100 * (1 - counts.cumsum() / counts.sum())
    delays.step(waits, percentages, where="post", color=WAITING, label="this run")
    delays.set(xlabel="Delay d (min)", ylabel="Delayed longer than d (%)", ylim=(0, 100))
    if mean_service < 1:
        length.axhline(theory.mean_in_queue, color=THEORY, linestyle="--", label="long-run theory")
        d = np.linspace(0, waits.max(initial=1), 60)
        tail = 100 * mean_service * np.exp(-(1 / mean_service - 1) * d)
        delays.plot(d, tail, color=THEORY, linestyle="--")

    return {
        "Mean delay (min)": (run.summary.mean_delay, theory.mean_delay),
        "Mean queue length": (run.summary.mean_in_queue, theory.mean_in_queue),
        "Utilization": (run.summary.utilization, theory.utilization),
        "Fraction delayed": (run.summary.share_delayed, theory.share_delayed),
        "Longest delay (min)": run.summary.max_delay,
        "note": mean_service >= 1
        and "Work arrives at least as fast as it is done, so the queue has no long-run average.",
    }


def queue() -> Lab:
    return Lab(
        one_run,
        title="The queue: one customer a minute, one server",
        panels=["aaabb"],
        mean_service=slider("Mean service time (min)", 0.1, 1.3, 0.01, value=0.5),
        minutes=slider("Length of the run (min)", 120, 9600, 120, value=480),
    )


def load_curve(ax: Axes, variability: float, customers: int, seed: int = 6) -> dict:
    # Of the seeds 1 to 100, 6 gives the median delay at load 0.95.
    loads = [0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95]
    service = sl.Gamma(mean=1, sd=variability) if variability else sl.Constant(1)
    services = service.sample(customers, seed, "service")
    delay = {}
    for load in loads:  # lindley gives the same delays as a run of sl.Queue, but sooner
        interarrivals = sl.Exponential(mean=1 / load).sample(customers, seed, "arrivals")
        delay[load] = sl.lindley(interarrivals.cumsum(), services).mean()

    def theory(load: np.ndarray | float) -> np.ndarray | float:
        return load / (1 - load) * (1 + variability**2) / 2

    curve = np.linspace(0, 0.99, 200)
    ax.plot(curve, theory(curve), color=THEORY, linestyle="--", label="long-run theory")
    ax.plot(loads, list(delay.values()), "o", color=SIMULATED, label="one run at each load")
    ax.set(xlabel="Load", ylabel="Mean delay (min)", xlim=(0, 1))
    ax.set_ylim(0, 50 * np.ceil(max(*delay.values(), theory(0.95)) / 50))
    return {f"Delay at load {x} (min)": (delay[x], theory(x)) for x in (0.5, 0.8, 0.9, 0.95)}


def delay_against_load() -> Lab:
    return Lab(
        load_curve,
        title="Delay against load, for services that average one minute",
        variability=slider("Standard deviation of service (min)", 0.0, 2.0, 0.25, value=1.0),
        customers=slider("Customers in each run", 500, 15_000, 500, value=1000),
    )
