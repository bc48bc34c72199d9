"""Labs for lesson 19, arrivals."""

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, THEORY, WAITING
from simlab.course.arrivals.counter import (
    CLOSING,
    RATE,
    SERVICE,
    hourly_delays,
    mean_queue,
    sample_days,
    starts_of_service,
)
from simlab.course.arrivals.rush import DAYS, by_last_rate, by_thinning, rush_rate
from simlab.widgets import Lab, choice, slider

HOURS = [f"{hour}:00" for hour in range(10, 16)]
PROMISE = 3  # minutes of mean delay, in every hour


def clock_axis(ax: Axes) -> None:
    ax.set_xticks(range(0, CLOSING + 1, 60), HOURS)
    ax.set_xlim(0, CLOSING)


def thinned_days(ax: list[Axes], thin: bool, ceiling: float, quiet: float, seed: int = 14) -> dict:
    candidates = by_thinning(quiet, ceiling, seed) if thin else by_last_rate(quiet, seed)
    one_day, all_days = ax
    minutes = np.arange(CLOSING) + 0.5
    wanted = rush_rate(minutes, quiet)

    time, height, first_day = candidates.time, candidates.height, candidates.day == 0
    kept, dropped = first_day & candidates.kept, first_day & ~candidates.kept
    one_day.plot(time[kept], height[kept], ".", color=SIMULATED, ms=4, label="customer")
    one_day.plot(time[dropped], height[dropped], "x", color=MUTED, ms=3, label="thrown away")
    one_day.plot([0, CLOSING], [ceiling if thin else np.nan] * 2, color=ALERT, label="ceiling")
    one_day.set(ylabel="One day: rate\n(per min)", ylim=(0, 4.1))

    got = sl.arrival_rates(time[candidates.kept], width=10, until=CLOSING).values
    edges = np.arange(0, CLOSING + 1, 10)
    all_days.stairs(
        np.divide(got, DAYS), edges, baseline=None, color=SIMULATED, lw=2, label="rate achieved"
    )
    all_days.set(xlabel="Time of day", ylabel=f"{DAYS} days: rate\n(per min)", ylim=(0, 2.3))
    for panel in ax:
        panel.plot(minutes, wanted, "--", color=THEORY, lw=1.2, label="rate wanted, λ(t)")
        clock_axis(panel)

    a_day = sl.confidence_interval(np.bincount(candidates.day[candidates.kept], minlength=DAYS))
    no_ceiling = "A dot's height is the rate used for its interarrival time. There is no ceiling."
    return {
        "Customers on the day shown": int(kept.sum()),
        "Mean customers a day": (f"{a_day:.1f}", f"{wanted.sum():.1f}"),
        "Candidates thrown away": f"{1 - candidates.kept.mean():.0%}",
        "note": "" if thin else no_ceiling,
    }


def thinning() -> Lab:
    """It opens on the seed, of the first hundred, whose day has the median number of customers."""
    return Lab(
        thinned_days,
        title="Thinning a steady flow into a lunch rush",
        panels=["a", "b"],
        height=4.2,
        thin=choice("Method", {"thinning": True, "rate at the last arrival": False}),
        ceiling=slider("Ceiling λ* (candidates a minute)", 0.5, 4, 0.25, value=2.0),
        quiet=slider("Quiet rate (customers a minute)", 0.02, 1, 0.02, value=0.4),
    )


def rostered_days(
    ax: list[Axes], ten: int, eleven: int, twelve: int, one: int, two: int, seed: int = 3
) -> dict:
    staff = [ten, eleven, twelve, one, two]
    arrivals, services = sample_days(400, seed)
    starts = starts_of_service(staff, arrivals, services)
    delays = hourly_delays(arrivals, starts)

    work, queue = ax
    offered = np.multiply(RATE.values, SERVICE.mean)
    work.stairs(
        staff, range(0, CLOSING + 1, 60), baseline=None, color=SERVING, lw=2, label="staff on duty"
    )
    work.stairs(
        offered, [*RATE.starts, CLOSING], baseline=None, color=THEORY, ls="--", label="offered load"
    )
    work.set(ylabel="People", ylim=(0, 9.5))
    minutes = np.arange(CLOSING + 1)
    queue.plot(
        minutes, mean_queue(arrivals, starts, minutes), color=WAITING, label="mean queue length"
    )
    queue.update_datalim([(0, 0), (0, 12)])
    queue.set(xlabel="Time of day", ylabel="Queue length")
    for panel in ax:
        clock_axis(panel)

    broken = [hour for hour, delay in zip(HOURS, delays) if delay.low > PROMISE]
    close = [hour for hour, delay in zip(HOURS, delays) if PROMISE in delay]
    note = "The promise is kept in every hour."
    if broken or close:
        verdicts = {"The promise is broken": broken, "These days cannot decide": close}
        note = " ".join(f"{say} for {', '.join(at)}." for say, at in verdicts.items() if at)
    cards = {f"Delay, {hour} (min)": f"{delay:.1f}" for hour, delay in zip(HOURS, delays)}
    return {"Staff-hours": sum(staff), **cards, "note": note}


def roster() -> Lab:
    """It opens on the seed, of the first hundred, with the median delay in the busiest hour."""
    sliders = {
        name: slider(f"Staff from {start} to {end}", 1, 9, value=6)
        for name, start, end in zip(["ten", "eleven", "twelve", "one", "two"], HOURS, HOURS[1:])
    }
    return Lab(rostered_days, title="Plan a roster", panels=["a", "b"], height=3.8, **sliders)
