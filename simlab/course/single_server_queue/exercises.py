"""Exercises for lesson 7, the single-server queue."""

from random import Random
from typing import Any

import simlab as sl
from simlab.checking import Case, exercise, expect_function, expect_number, seeded, sorted_times


@exercise(
    "clinic_line",
    hint="Little's law needs the arrival rate and the delay in the same unit of time.",
    solution=4,
    why="12 an hour is 0.2 a minute, and 0.2 × 20 = 4. No distribution had to be known.",
)
def clinic_line(answer: Any) -> None:
    slips = {
        240: "That multiplies a rate per hour by a time in minutes. Use one unit for both.",
        100: "That multiplies the delay by the interarrival time. The law uses the rate.",
        0.8: "That is for the 4 minutes with the nurse. The waiting room holds them for 20.",
        4.8: "That counts the patient with the nurse too. The question is about those waiting.",
    }
    expect_number(
        answer, 4, slips, "Little's law: mean in queue = arrival rate × mean delay.", within=0
    )


@exercise(
    "steady_machine",
    hint="Find the load first. Then use the formula with a standard deviation of 0.",
    solution=float(sl.mg1(5, sl.Constant(4)).mean_delay),
    why="The load is 4/5, so the delay is 4 × 0.8/0.2 × (1 + 0)/2 = 8 minutes: twice the wash.",
)
def steady_machine(answer: Any) -> None:
    slips = {
        16: "That is the delay with exponential washes. These do not vary at all.",
        12: "That is the time in the system. The delay ends when the wash begins.",
        1.6: "That is the mean number in the queue, not the time spent there.",
        2: "That is the delay measured in washes. Each wash takes 4 minutes.",
        0: "The washes are steady but the arrivals are not: cars still come in bursts.",
    }
    otherwise = "Use the Pollaczek–Khinchine formula, with a load of 4/5. A run only estimates it."
    expect_number(answer, 8, slips, otherwise)


def fraction_above(times: list[float], lengths: list[int], limit: int) -> float:
    stretches = zip(times, times[1:], lengths)
    above = sum(end - start for start, end, length in stretches if length > limit)
    return above / (times[-1] - times[0])


def _record(chance: Random, size: int) -> Case:
    times = sorted_times(chance, size, start=chance.randrange(3))
    return times, chance.choices(range(5), k=len(times)), chance.randrange(4)


@exercise(
    "share_above",
    hint="lengths[i] holds from times[i] to times[i + 1]. Add up the periods with too long a "
    "queue.",
    solution=fraction_above,
    why="A fraction of time is a time average: of a level that is 1 when the queue is long, else "
    "0.",
)
def judge_share_above(answer: Any) -> None:
    cases = [
        ([0, 1, 3, 4, 10], [0, 2, 3, 1, 1], 1),
        ([0, 2, 2.5, 6, 7, 8], [1, 2, 3, 2, 3, 3], 2),
        ([5, 6, 9, 15], [1, 0, 1, 1], 0),
        ([0, 4], [0, 0], 3),
        *seeded(_record),
    ]
    over_events = "This averages over events, not over time: weight each length by its duration."
    slips = {
        lambda t, n, k: sum(x > k for x in n) / len(n): over_events,
        lambda t, n, k: sum(x > k for x in n[:-1]) / len(n[:-1]): over_events,
        lambda t, n, k: fraction_above(t, n, k - 1): "A queue of exactly `limit` is not above it.",
        lambda t, n, k: (
            100 * fraction_above(t, n, k)
        ): "That is a percentage. Give it as a fraction.",
        lambda t, n, k: fraction_above(t, n[1:], k): (
            "Each length holds after its time, not before it: pair lengths[i] with times[i + 1] "
            "− times[i]."
        ),
        lambda t, n, k: fraction_above(t, n, k) * (t[-1] - t[0]): (
            "That is an amount of time. Divide it by the length of the record."
        ),
        lambda t, n, k: fraction_above(t, n, k) * (t[-1] - t[0]) / t[-1]: (
            "The record need not start at time 0: its length is times[-1] − times[0]."
        ),
    }
    expect_function(answer, fraction_above, cases, slips)
