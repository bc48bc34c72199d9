"""Labs for lesson 22, networks."""

import numpy as np
from matplotlib.axes import Axes

from simlab._colours import ALERT, MUTED, SERVING, SIMULATED, THEORY
from simlab.course.networks.flow_line import BUFFERS, flows
from simlab.course.networks.job_shop import JobShop, loads
from simlab.widgets import Lab, animate, slider


def month_in_the_shop(
    rate: float,
    at_1: int,
    at_2: int,
    at_3: int,
    at_4: int,
    at_5: int,
    seed: int = 53,  # of the first hundred, the one with the median time in the shop
) -> tuple:
    machines = [at_1, at_2, at_3, at_4, at_5]
    shop = JobShop(machines, rate, seed)
    animation = animate(shop, until=160)
    lengths = shop.report().mean_in_queue
    return animation, {
        **{f"Mean queue at {station}": f"{mean:.1f}" for station, mean in lengths.items()},
        "Jobs finished": shop.in_shop.count,
        "Their mean time in the shop (hours)": f"{shop.in_shop.mean:.1f}",
        "note": "Calculated loads: " + ", ".join(f"{load:.2f}" for load in loads(machines, rate)),
    }


def job_shop() -> Lab:
    return Lab(
        month_in_the_shop,
        title="The job shop: 160 hours from empty",
        rate=slider("Orders (jobs an hour)", 2, 6, 0.25, value=4),
        at_1=slider("Machines at station 1", 1, 5, value=3),
        at_2=slider("Machines at station 2", 1, 5, value=2),
        at_3=slider("Machines at station 3", 1, 5, value=4),
        at_4=slider("Machines at station 4", 1, 5, value=3),
        at_5=slider("Machines at station 5", 1, 5, value=1),
    )


def line_with_buffers(
    ax: list[Axes],
    machines: int,
    buffer: int,
    spread: float,
    middle: float,
    seed: int = 60,  # of the first hundred, the one with the median throughput
) -> dict:
    runs = flows(machines, spread, middle, seed)
    run, (curve, bars) = runs[buffer], ax
    has_formula = (machines, spread, middle) == (2, 1, 1)

    curve.plot(BUFFERS, [each.parts_an_hour for each in runs], ".-", color=SIMULATED)
    curve.plot(
        buffer, run.parts_an_hour, "o", color=SIMULATED, markersize=10, label="chosen buffer"
    )
    curve.plot([-0.5, 10.5], [60 / middle] * 2, "--", color=THEORY, label="slowest machine alone")
    curve.set(xlabel="Places in each buffer", ylabel="Throughput (parts an hour)")
    curve.set(xlim=(-0.5, 10.5), ylim=(0, 65))

    below = np.zeros(machines)
    for fraction, colour, label in [
        (run.working, SERVING, "working"),
        (run.blocked, ALERT, "blocked"),
        (run.starved, MUTED, "starved"),
    ]:
        bars.bar(range(1, machines + 1), 100 * fraction, bottom=below, color=colour, label=label)
        below = below + 100 * fraction
    bars.set(xlabel="Machine", ylabel="Fraction of the time (%)", xticks=range(1, 9))
    bars.set(xlim=(0.4, 8.6), ylim=(0, 100))
    bars.grid(False, axis="x")
    return {
        "Throughput (parts an hour)": (
            f"{run.parts_an_hour:.1f}",
            f"{60 * (buffer + 2) / (buffer + 3):.1f}" if has_formula else None,
        ),
        "First machine blocked (%)": f"{100 * run.blocked[0]:.0f}",
        "Last machine starved (%)": f"{100 * run.starved[-1]:.0f}",
        "note": middle > 1 and f"Machine {machines // 2 + 1} is the slow one.",
    }


def buffers() -> Lab:
    return Lab(
        line_with_buffers,
        title="Buffers on a flow line",
        panels=2,
        machines=slider("Machines", 2, 8, value=2),
        buffer=slider("Places in each buffer", BUFFERS[0], BUFFERS[-1], value=0),
        spread=slider("Tasks' coefficient of variation", 0, 1.5, 0.25, value=1),
        middle=slider("Middle machine's mean task (min)", 1, 2, 0.25, value=1),
    )
