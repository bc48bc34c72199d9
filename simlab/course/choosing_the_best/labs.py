"""Labs for lesson 24, choosing the best."""

import math

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, MUTED, SECOND, SIMULATED, THEORY, THIRD
from simlab.course.choosing_the_best.experiments import (
    Selection,
    corner_costs,
    effects,
    run_selection,
)
from simlab.course.choosing_the_best.scanner import DESIGNS, true_cost
from simlab.widgets import Lab, choice, slider

BEST = (22, 10)


def draw_lifetimes(ax: Axes, selection: Selection, now: int) -> None:
    lasted = selection.runs.count().to_numpy()
    still_in = (lasted > now) | np.array([design == selection.winner for design in DESIGNS])
    for which, colour, label in [(still_in, SIMULATED, "still in"), (~still_in, MUTED, "dropped")]:
        rows = np.flatnonzero(which).repeat(3)
        ends = np.minimum(lasted[rows], now) * np.resize([0, 1, np.nan], len(rows))
        ax.plot(ends, rows, color=colour, lw=7, solid_capstyle="butt", label=label)
    ax.update_datalim([(0, 0), (lasted.max(), 0)])
    ax.set_yticks(range(len(DESIGNS)), map(str, DESIGNS))
    ax.set(xlabel="Replications", ylabel="(slot, lead)", ylim=(len(DESIGNS) - 0.5, -0.5))


def draw_triangle(
    ax: Axes, selection: Selection, now: int, rival: tuple, indifference: int
) -> None:
    behind = (selection.runs[rival] - selection.runs[BEST]).dropna().cumsum().to_numpy()
    opening = selection.opening[DESIGNS.index(rival), DESIGNS.index(BEST)]
    tip, height = max(2 * opening / indifference, 20), max(opening - 10 * indifference, 0)
    ax.fill([20, tip, 20], [height, 0, -height], color=THIRD, alpha=0.2, linewidth=0)
    ax.plot([20, tip, 20], [height, 0, -height], color=ALERT, lw=1, label="allowance")
    shown = np.append(0, behind[:now])
    ax.plot(shown, color=SECOND, label=f"rival's total minus that of {BEST}")
    ax.update_datalim([(0, behind.min()), (0, behind.max())])
    ax.set(xlabel="Replications", ylabel="Behind by (dollars)")


def twelve_designs(
    ax: list[Axes],
    indifference: int,
    level: int,
    common: bool,
    rival: tuple,
    shown: int,
    seed: int = 11,  # of the first hundred, the one with the median number of runs
) -> dict:
    selection = run_selection(indifference, level / 100, common, seed)
    now = math.ceil(len(selection.runs) * shown / 100)
    draw_lifetimes(ax[0], selection, now)
    draw_triangle(ax[1], selection, now, rival, indifference)
    over = now == len(selection.runs)
    return {
        "Selected": (str(selection.winner) if over else "not yet", str(BEST)),
        "Runs so far": int(selection.runs[:now].count().sum()),
        "Runs to screen and then select": selection.screened_runs,
        "Runs for a fixed sample of all twelve": selection.fixed_runs,
    }


def race() -> Lab:
    rivals = {str(design): design for design in [(20, 0), (20, 10), (22, 20), (22, 0)]}
    return Lab(
        twelve_designs,
        title="Selecting among twelve appointment books",
        panels=2,
        play="shown",
        indifference=slider("Indifference δ (dollars a day)", 2, 20, value=3),
        level=slider("Confidence level (%)", 60, 99, value=95),
        common=choice("Random numbers", {"common": True, "separate": False}),
        rival=choice("Rival on the right", rivals, value=(20, 0)),
        shown=slider("Rounds shown (%)", 0, 100, 2, value=100),
    )


def four_corners(
    ax: list[Axes],
    low_slot: int,
    high_slot: int,
    high_lead: int,
    replications: int,
    seed: int = 3,  # of the first hundred, the one with the median interaction
) -> dict | str:
    if low_slot >= high_slot:
        return f"The slot's low level, {low_slot}, must be below its high level, {high_slot}."
    slots, leads = [low_slot, high_slot], [0, high_lead]
    costs = corner_costs(slots, leads, replications, seed)
    exact = np.array([[true_cost(slot, lead) for lead in leads] for slot in slots])

    lines, bars = ax
    means = costs.mean(axis=2)
    lines.plot(slots, means[:, 0], "o-", color=SIMULATED, label="no lead")
    lines.plot(slots, means[:, 1], "s-", color=SECOND, label="high lead")
    lines.plot(np.repeat(slots, 2), exact.ravel(), "x", color=THEORY, label="true value")
    lines.update_datalim([(20, 250), (20, 300)])
    lines.set(xlabel="Slot (min)", ylabel="Cost (dollars a day)", xlim=(17.5, 25.5))

    estimates, truths = [sl.confidence_interval(row) for row in effects(costs)], effects(exact)
    bars.axhline(0, color=THEORY, linewidth=1)
    for place, each in enumerate(estimates):
        ends = [each.low, each.high]
        bars.plot(
            [place] * 2, ends, color=THIRD, lw=12, solid_capstyle="butt", label="95% interval"
        )
    bars.plot(range(3), truths, "x", color=THEORY)
    bars.update_datalim([(0, -30), (0, 10)])
    bars.set_xticks(range(3), ["Slot", "Lead", "Interaction"])
    bars.set(ylabel="Effect (dollars a day)", xlim=(-0.5, 2.5))
    names = ["Main effect of the slot", "Main effect of the lead", "Interaction"]
    return {
        f"{name} (dollars a day)": (f"{estimate}", round(truth, 1))
        for name, estimate, truth in zip(names, estimates, truths)
    }


def effects_and_interactions() -> Lab:
    return Lab(
        four_corners,
        title="Two factors, each at two levels",
        panels=2,
        low_slot=slider("Slot, low level (min)", 18, 24, value=20),
        high_slot=slider("Slot, high level (min)", 19, 25, value=22),
        high_lead=slider("Lead, high level (min)", 5, 30, 5, value=15),
        replications=slider("Replications", 10, 400, 10, value=100),
    )
