"""Labs for lesson 12, predator and prey."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, SECOND, SERVING, SIMULATED, THEORY
from simlab.widgets import Lab, choice, slider


def draw_populations(ax: list[Axes], path: pd.DataFrame, model: sl.PredatorPrey) -> None:
    prey, plane, predators = ax
    prey.plot(path.time, path.prey / 1000, color=SIMULATED)
    prey.set(ylabel="Prey (1,000s)", xlim=(0, path.time.max()))
    predators.plot(path.time, path.predators, color=SECOND)
    predators.set(xlabel="Time (days)", ylabel="Predators", xlim=(0, path.time.max()))
    x, y = model.equilibrium
    plane.plot(path.prey / 1000, path.predators, color=SERVING, linewidth=1.2)
    plane.plot(model.prey / 1000, model.predators, "o", color=SERVING, label="start")
    plane.plot(x / 1000, y, "+", color=THEORY, markersize=10, label="equilibrium")
    plane.set(xlabel="Prey (1,000s)", ylabel="Predators")


def cycles(ax: list[Axes], prey_growth: float, predator_death: float, predators: int) -> dict:
    model = sl.PredatorPrey(prey_growth, predator_death=predator_death, predators=predators)
    run = model.run(until=6000, method="rk4", step=10)
    draw_populations(ax, run.path, model)
    x, y = model.equilibrium
    timed = run.summary.period > 0
    return {
        "Period (days)": run.summary.period,
        "Prey at equilibrium": x,
        "Predators at equilibrium": y,
        "Fewest predators": run.summary.min_predators,
        "Most predators": run.summary.max_predators,
        "note": not timed and "The run holds no whole cycle, so there is no period to measure.",
    }


def ecosystem() -> Lab:
    return Lab(
        cycles,
        title="The ecosystem, starting with 12,000 prey",
        panels=["aaabb", "cccbb"],
        prey_growth=slider("Prey growth rate r (per day)", 0.0005, 0.003, 0.0001, value=0.001),
        predator_death=slider("Predator death rate s (per day)", 0.005, 0.02, 0.001, value=0.01),
        predators=slider("Predators at the start", 50, 2000, 50, value=600),
    )


def one_step_size(ax: list[Axes], step: int, method: str) -> dict:
    model = sl.PredatorPrey()
    run = model.run(until=6000, method=method, step=step)
    true = model.run(until=6000, method="rk4", step=20)  # exact, as far as the eye can tell
    loop = true.path[true.path.time < true.summary.period + 20]  # more would fill in the dashes
    last = run.path.iloc[-1]
    failed = run.summary.failed_at > 0
    species = "prey" if last.prey <= 0 else "predators"

    history, plane = ax
    history.plot(true.path.time, true.path.predators, "--", color=THEORY, label="true")
    plane.plot(loop.prey / 1000, loop.predators, "--", color=THEORY)
    for panel, across, scale in [(history, "time", 1), (plane, "prey", 1000)]:
        x, y = run.path[across] / scale, run.path.predators
        panel.plot(x, y, ".-" if step >= 50 else "-", color=SECOND, label="computed")
        if failed:
            panel.plot(x.iloc[-1], y.iloc[-1], "X", color=ALERT, label="impossible", clip_on=False)
    history.set(xlabel="Time (days)", ylabel="Predators", xlim=(0, 6000))
    plane.set(xlabel="Prey (1,000s)", ylabel="Predators")

    return {
        "Steps": len(run.path) - 1,
        "Most predators": (run.summary.max_predators, true.summary.max_predators),
        "Period (days)": (run.summary.period, true.summary.period),
        "Drift of V (millionths)": (np.round(1e6 * run.summary.drift, 4), 0),
        "note": failed
        and f"On day {last.time:,.0f} the method gives {last[species]:,.0f} {species}. "
        "That is impossible, so the run ends there. The step is too long.",
    }


def solver_step() -> Lab:
    return Lab(
        one_step_size,
        title="The step size",
        panels=["aaabb"],
        step=slider("Step h (days)", 5, 500, 5, value=20),
        method=choice("Method", {"Euler": "euler", "RK4": "rk4"}, value="rk4"),
    )


def with_randomness(
    ax: list[Axes], noise: float, weather: float, step: int, seed: int = 59
) -> dict:
    # Of the seeds 1 to 100, 59 gives the median drift.
    model = sl.PredatorPrey(
        noise=noise,
        prey_growth=sl.Uniform(0.001 * (1 - weather), 0.001 * (1 + weather)),
        season=sl.Exponential(mean=200),
    )
    run = model.run(until=10_000, method="rk4", step=step, seed=seed)
    draw_populations(ax, run.path, model)
    return {
        "Mean period (days)": run.summary.period,
        "Fewest predators": run.summary.min_predators,
        "Most predators": run.summary.max_predators,
        "Drift of V (millionths)": np.round(1e6 * run.summary.drift),
    }


def noisy_ecosystem() -> Lab:
    return Lab(
        with_randomness,
        title="Randomness in the ecosystem",
        panels=["aaabb", "cccbb"],
        noise=slider("Noise σ (per √day)", 0.0, 0.01, 0.0005, value=0.002),
        weather=slider("Weather: r varies by up to this fraction", 0.0, 1.0, 0.1, value=0.0),
        step=slider("Step h (days)", 2, 40, 2, value=20),
    )
