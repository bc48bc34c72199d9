"""Exercises for lesson 3, advancing the clock."""

import math
from itertools import accumulate
from random import Random
from typing import Any

from simlab.checking import Case, amounts, exercise, expect_function, expect_number, seeded


@exercise(
    "chance_in_a_step",
    hint="Find the mean interarrival time in minutes. What is the probability that an "
    "interarrival time is shorter than the step?",
    solution=1 - math.exp(-2 / 10),
    why="The mean interarrival time is 10 minutes, so the probability is 1 − e^(−2/10) = 0.181.",
)
def chance_in_a_step(answer: Any) -> None:
    right = 1 - math.exp(-0.2)
    slips = {
        0.2: "That is the mean number of arrivals in a step, and some steps hold more than one.",
        1 - right: "That is the probability of no arrival.",
        1
        - math.exp(
            -2 / 6
        ): "That takes 6 as the mean interarrival time. Six an hour is one in 10 minutes.",
        1 - math.exp(-12): "That multiplies a rate per hour by a step in minutes. Use one unit.",
        0.2 * (1 - right): "That is the probability of exactly one. Count two or more as well.",
        100 * right: "That is a percentage. Give it as a probability, between 0 and 1.",
    }
    expect_number(
        answer, right, slips, "Use 1 − e^(−step / mean interarrival time).", within=0.0075
    )


@exercise(
    "exact_step",
    hint="Write down all six event times. Each must fall on a tick.",
    solution=math.gcd(12, 30, 54, 18, 15, 6),
    why="The events are at 12, 30, 30, 45, 54 and 60. Their greatest common divisor is 3.",
)
def exact_step(answer: Any) -> None:
    slips: dict[float, str] = {
        6: "Every arrival falls on a tick, but the second bus leaves at 45.",
        **dict.fromkeys([0.5, 1, 1.5], "That step is exact, but a longer one is exact too."),
        **dict.fromkeys([12.0, 18.0], "Ticks so far apart would miss the arrival at 30."),
    }
    expect_number(
        answer, 3, slips, "Every arrival and departure must be a multiple of the step.", within=0
    )


def most_inside(arrivals: list[float], departures: list[float]) -> int:
    events = [(time, +1) for time in arrivals] + [(time, -1) for time in departures]
    inside = most = 0
    for _, change in sorted(events):  # at a tie, −1 sorts before +1
        inside += change
        most = max(most, inside)
    return most


def _by_whole_minutes(arrivals: list[float], departures: list[float]) -> int:
    return most_inside([math.ceil(t) for t in arrivals], [math.ceil(t) for t in departures])


def _by_looking_up(arrivals: list[float], departures: list[float]) -> int:
    changes = (-1 if time in departures else 1 for time in sorted(arrivals + departures))
    return max(accumulate(changes, initial=0))


def _visits(chance: Random, size: int) -> Case:
    arrivals = sorted(amounts(chance, size, 0, 10))
    return arrivals, sorted(a + stay for a, stay in zip(arrivals, amounts(chance, size, 1, 6)))


@exercise(
    "most_inside",
    hint="Make one list of (time, change) pairs, with +1 and −1. Sort it, and go through it in "
    "order.",
    solution=most_inside,
    why="The count changes only at events, so those are the only times that need a look.",
)
def judge_most_inside(answer: Any) -> None:
    cases = [
        ([1, 2, 3, 9], [4, 5, 6, 10]),
        ([0.5, 2.25], [2.75, 6]),
        ([1, 4, 6], [4, 6, 8]),
        ([1, 2, 3, 7, 8], [2.5, 4, 9, 10, 11]),
        ([1, 3.14151], [3.14159, 5]),
        *seeded(_visits),
    ]
    slips: dict[Any, str] = {
        _by_whole_minutes: "This looks only at whole minutes, and misses what happens in between.",
        lambda a, d: most_inside(a, [t + 1e-9 for t in d]): "At a tie, the departure goes first.",
        _by_looking_up: "An arrival is read as a departure when someone leaves at the same time. "
        "Keep each time together with its own change, +1 or −1.",
        lambda a, d: len(a): "This counts every arrival before any departure. Merge them by time.",
        lambda a, d: 0: "That is the number left at the end. Keep the largest count on the way.",
        lambda a, d: most_inside(a, d) - 1: "Count the one who has just arrived, too.",
    }
    expect_function(answer, most_inside, cases, slips)
