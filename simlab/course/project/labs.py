"""Labs for lesson 25, a project."""

import ipywidgets as w
import numpy as np
from matplotlib.axes import Axes

from simlab._colours import ALERT, SERVING, WAITING
from simlab.course.project.clinic import (
    ALL_DAY,
    CLOSES,
    DELAY_PRICE,
    LENGTH,
    OPENS,
    WAGE,
    Clinic,
    in_queue,
    on_duty,
    visits,
)
from simlab.course.project.quick_clinic import many_days
from simlab.widgets import Lab, animate, slider

DAYS = 60


def one_day(
    third_starts: int,
    urgent_first: bool,
    walk_outs: bool,
    seed: int = 52,  # of the first hundred: the median walk-outs, and then the most typical delay
) -> tuple:
    roster = (*ALL_DAY, (third_starts, third_starts + 4))
    clinic = Clinic(roster, seed, urgent_first, walk_outs)
    animation = animate(clinic, clock=f"{OPENS}:00")  # until the last patient has left
    patients = visits(clinic)
    delays = patients.groupby("kind").delay.mean()
    return animation, {
        "Patients": len(patients),
        "Walk-outs": int(patients.walked_out.sum()),
        "Urgent patients' mean delay (min)": f"{delays.urgent:.1f}",
        "Routine patients' mean delay (min)": f"{delays.routine:.1f}",
    }


def clinic_day() -> Lab:
    return Lab(
        one_day,
        title="A day at the clinic",
        third_starts=slider("Third doctor's 4 hours start at", OPENS, CLOSES - 4, value=12),
        urgent_first=w.Checkbox(True, description="Urgent patients go first", indent=False),
        walk_outs=w.Checkbox(True, description="Routine patients may walk out", indent=False),
    )


def mean_day(
    ax: list[Axes],
    third_starts: int,
    third_hours: int,
    fourth_starts: int,
    fourth_hours: int,
    walk_out_price: int,
) -> dict:
    asked = [(third_starts, third_hours), (fourth_starts, fourth_hours)]
    shifts = [(start, min(start + hours, CLOSES)) for start, hours in asked if hours]
    roster = (*ALL_DAY, *sorted(shifts))
    patients = many_days(roster, DAYS)
    walk_outs = patients.walked_out.sum() / DAYS
    costs = {
        "Wages": WAGE * sum(end - start for start, end in roster),
        "Delay": (patients.kind.map(DELAY_PRICE) * patients.delay).sum() / DAYS,
        "Walk-outs": walk_out_price * walk_outs,
    }

    day, bars = ax
    times, staff = np.arange(LENGTH + 1), on_duty(roster)
    hours = range(OPENS, CLOSES + 1)
    day.step(hours, [*staff.values, staff.values[-1]], where="post", color=SERVING, label="on duty")
    queue = in_queue(patients, times) / DAYS
    day.plot(OPENS + times / 60, queue, color=WAITING, label="mean queue length")
    day.set(xlabel="Hour of the day", ylabel="People", xlim=(OPENS, CLOSES), ylim=(0, 6))
    for place, (cost, colour) in enumerate(zip(costs.values(), [SERVING, WAITING, ALERT])):
        bars.plot([place] * 2, [0, cost], color=colour, lw=26, solid_capstyle="butt")
    bars.set_xticks(range(3), list(costs))
    bars.set(ylabel="Cost (dollars a day)", xlim=(-0.6, 2.6), ylim=(0, 7500))

    routine = patients[patients.kind == "routine"]
    too_long = any(start + hours > CLOSES for start, hours in asked)
    return {
        "Cost (dollars a day)": f"{sum(costs.values()):,.0f}",
        "Walk-outs a day": f"{walk_outs:.1f}",
        "Routine patients' mean delay (min)": f"{routine.delay.mean():.1f}",
        "note": too_long and f"A shift that would run past closing ends at {CLOSES}:00.",
    }


def clinic_roster() -> Lab:
    return Lab(
        mean_day,
        title="The clinic's roster",
        panels=["aab"],
        third_starts=slider("Third doctor starts at (hour)", OPENS, CLOSES - 1, value=12),
        third_hours=slider("Third doctor's shift (hours)", 0, 12, value=4),
        fourth_starts=slider("Fourth doctor starts at (hour)", OPENS, CLOSES - 1, value=16),
        fourth_hours=slider("Fourth doctor's shift (hours)", 0, 12, value=0),
        walk_out_price=slider("Price of a walk-out (dollars)", 0, 500, 50, value=150),
    )
