"""Labs for lesson 3, advancing the clock."""

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import MUTED, SECOND, SERVING, SIMULATED, WAITING
from simlab.widgets import Lab, slider


def one_timeline(ax: list[Axes], step: float, seed: int = 39) -> dict:
    # Of the seeds 1 to 100, 39 gives the median number in the system.
    exact = sl.Queue(sl.Exponential(mean=20), sl.Exponential(mean=12)).run(until=240, seed=seed)
    fixed = sl.fixed_increment(exact.customers.arrival, exact.customers.service, step, until=240)

    levels, events = ax
    exact_times, fixed_times = [*exact.path.time, 240], [*fixed.path.time, 240]
    levels.stairs(
        exact.path.in_system, exact_times, fill=True, color=SIMULATED, alpha=0.4, label="next event"
    )
    levels.stairs(
        fixed.path.in_system,
        fixed_times,
        baseline=None,
        color=SECOND,
        linewidth=2,
        label="fixed increment",
    )
    top = 5 * np.ceil((max(exact.path.in_system.max(), fixed.path.in_system.max()) + 1) / 5)
    levels.set(ylabel="In system", xlim=(-2, 243), ylim=(0, top))
    levels.set_yticks(np.linspace(0, top, 6))
    events.plot(fixed.path.time, 0 * fixed.path.time, "|", color=MUTED, markersize=16)
    for kind, marker, colour in [("arrival", "^", WAITING), ("departure", "v", SERVING)]:
        due = exact.customers[kind]
        noticed = fixed.customers[kind].reindex(due.index)
        x = np.column_stack([due, noticed, due * np.nan]).ravel()  # NaN lifts the pen
        events.plot(x, np.resize([1, 0, 0], len(x)), marker=marker, color=colour, label=kind)
    events.set(xlabel="Time (min)", xlim=(-2, 243), ylim=(-0.3, 1.3))
    events.set_yticks([0, 1], ["on ticks", "true time"])
    for panel in ax:
        panel.set_xticks(range(0, 241, 30))

    return {
        "Mean in system, next event": exact.summary.mean_in_system,
        "With fixed increments": fixed.summary.mean_in_system,
        "Events": exact.summary.arrived + exact.summary.served,
        "Ticks": fixed.summary.ticks,
        "Empty ticks": fixed.summary.empty_ticks,
        "Ticks with false ties": fixed.summary.tied_ticks,
    }


def two_clocks() -> Lab:
    return Lab(
        one_timeline,
        title="The same customers under two clocks",
        panels=["a", "a", "b"],
        height=3.7,
        step=slider("Step size h (min)", 0.5, 20.0, 0.5),
    )


def step_sizes(ax: list[Axes], mean_service: int, hours: int, seed: int = 77) -> dict:
    # Of the seeds 1 to 100, 77 gives the median error at h = 6.
    model = sl.Queue(sl.Exponential(mean=20), sl.Exponential(mean=mean_service))
    exact = model.run(until=60 * hours, seed=seed)
    arrivals, services = exact.customers.arrival, exact.customers.service
    steps = [0.25, 0.5, 1, 2, 6, 15]
    fixed = {h: sl.fixed_increment(arrivals, services, h, 60 * hours).summary for h in steps}
    errors = {h: 100 * (fixed[h].mean_in_system / exact.summary.mean_in_system - 1) for h in steps}
    events = exact.summary.arrived + exact.summary.served

    error, work = ax
    error.loglog(steps, np.abs(list(errors.values())), "o", color=SECOND, label="fixed increment")
    error.set_yticks([0.1, 1, 10, 100, 1000, 10_000], ["0.1", "1", "10", "100", "1,000", "10,000"])
    error.set(ylabel="Error in mean in system (%)", ylim=(0.1, 20_000))
    work.loglog(steps, [fixed[h].ticks for h in steps], "o", color=SECOND)
    work.axhline(events, color=SIMULATED, label="next event (no error from steps)")
    work.set_yticks([100, 1000, 10_000, 100_000], ["100", "1,000", "10,000", "100,000"])
    work.set(ylabel="Moves of the clock", ylim=(50, 200_000))
    for panel in ax:
        panel.set(xlabel="Step size h (min)", xlim=(0.18, 20))
        panel.set_xticks(steps, map(str, steps))
        panel.minorticks_off()

    return {
        **{f"Error at h = {h} (%)": round(errors[h], 1) for h in (0.25, 1, 6, 15)},
        "Ticks at h = 0.25": fixed[0.25].ticks,
        "Events": events,
    }


def error_and_work() -> Lab:
    return Lab(
        step_sizes,
        title="Error and work against step size, with 3 arrivals an hour",
        panels=2,
        mean_service=slider("Mean service time (min)", 2, 18, value=12),
        hours=slider("Length of the run (hours)", 20, 500, 20, value=100),
    )
