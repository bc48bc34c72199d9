"""Labs for lesson 16, a sound study. The depot and its numbers are made up."""

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import SECOND, SIMULATED, THEORY, THIRD
from simlab.course.a_sound_study.quick_depot import arrivals_and_delays
from simlab.widgets import Lab, choice, slider

DAY, WEEK = 1440, 10_080  # minutes
INPUTS = {"traffic": 1.35, "unloading": 40, "sd": 20, "changeover": 5}


def depot(
    bays: int, saving: float, traffic: float, unloading: float, sd: float, changeover: float
) -> sl.Queue:
    in_bay = sl.Lognormal(mean=unloading * (1 - saving) + changeover, sd=sd * (1 - saving))
    return sl.Queue(sl.Exponential(mean=40 / traffic), in_bay, servers=bays)


@lru_cache(maxsize=4096)
def late_per_week(model: sl.Queue, weeks: int, seed: int) -> float:
    """The trucks are those of model.run(close_at=..., seed=seed), worked out sooner."""
    arrivals, delays = arrivals_and_delays(model, DAY + weeks * WEEK, seed)
    return np.sum(delays[arrivals > DAY] > 60) / weeks


def one_input_at_a_time(ax: Axes, error: int, design: tuple, weeks: int, seed: int = 12) -> dict:
    labels = ["Traffic", "Mean unloading time", "Its standard deviation", "Changeover time"]
    base = late_per_week(depot(design[0], design[1], **INPUTS), weeks, seed)
    models = [
        depot(design[0], design[1], **INPUTS | {name: value * (1 + error / 100)})
        for name, value in INPUTS.items()
    ]
    late = np.array([late_per_week(model, weeks, seed) for model in models])

    ax.hlines(range(4), base, late, color=THIRD, linewidth=3)
    ax.plot(late, range(4), "o", color=SIMULATED, ms=8, label="with this one input wrong")
    ax.update_datalim([(0, 0), (3 * base, 0)])
    ax.axvline(base, color=THEORY, label="with all inputs as assumed")
    ax.set_yticks(range(4), labels)
    ax.set(xlabel="Late trucks a week", ylim=(3.6, -0.6))
    return {"Late trucks a week, as assumed": round(base, 1)} | dict(zip(labels, late.round(1)))


def depot_sensitivity() -> Lab:
    designs = {"conveyor": (2, 0.25), "third bay": (3, 0), "do nothing": (2, 0)}
    return Lab(
        one_input_at_a_time,
        title="Sensitivity: what if one input is wrong?",
        height=2.6,
        error=slider("The true value is higher by (%)", -20, 20, 5, value=0),
        design=choice("Design", designs),
        weeks=slider("Length of the run (weeks)", 4, 52, 4, value=8),
    )


def two_designs(
    ax: list[Axes],
    growth: int,
    saving: int,
    fine: int,
    replications: int,
    changeover: int = 5,
    seed: int = 36,
) -> dict:
    inputs = INPUTS | {"traffic": 1 + growth / 100, "changeover": changeover}

    def weekly_costs(bays: int, saving: float, price: int) -> np.ndarray:
        model = depot(bays, saving, **inputs)
        late = sl.replicate(lambda seed: late_per_week(model, 4, seed), replications, seed=seed)
        return price + fine * late.value.to_numpy()

    conveyor, third_bay = weekly_costs(2, saving / 100, 1500), weekly_costs(3, 0, 3500)
    lead = sl.paired_difference(third_bay, conveyor)

    costs, difference = ax
    across = np.linspace(-0.3, 0.3, replications)
    costs.plot(across, conveyor, "o", color=SIMULATED, label="a run with the conveyor")
    costs.plot(across + 1, third_bay, "s", color=SECOND, label="a run with a third bay")
    costs.update_datalim([(0, 0)])
    costs.set_xticks([0, 1], ["Conveyor", "Third bay"])
    costs.set(ylabel="Cost (dollars a week)", xlim=(-0.5, 1.5))
    difference.plot(across, third_bay - conveyor, "d", color=THEORY)
    difference.axhspan(lead.low, lead.high, color=THIRD, alpha=0.4, label="95% interval")
    difference.axhline(0, color=THEORY, linewidth=1)
    difference.set(ylabel="Conveyor's lead (dollars a week)", xlim=(-0.5, 0.5), xticks=[])
    verdict = f"Of these two, the {'conveyor' if lead.mean > 0 else 'third bay'} is cheaper."
    return {
        "Conveyor (dollars a week)": f"{sl.confidence_interval(conveyor):,.0f}",
        "Third bay (dollars a week)": f"{sl.confidence_interval(third_bay):,.0f}",
        "Conveyor's lead (dollars a week)": f"{lead:z,.0f}",
        "note": "The interval includes 0: these runs show no winner." if 0 in lead else verdict,
    }


def depot_decision() -> Lab:
    return Lab(
        two_designs,
        title="The decision: a conveyor or a third bay?",
        panels=["aaabb"],
        growth=slider("Growth in traffic (%)", 0, 70, 5, value=35),
        saving=slider("Unloading time saved (%)", 10, 40, 5, value=25),
        changeover=slider("Changeover time (min)", 0, 10, value=5),
        fine=slider("Fine for a late truck (dollars)", 25, 300, 25, value=100),
        replications=slider("Replications of four weeks", 5, 30, 5, value=5),
    )
