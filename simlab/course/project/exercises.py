"""Exercises for lesson 25, a project."""

import math
from typing import Any

from simlab.checking import exercise, expect_function, expect_number


@exercise(
    "patience_from_a_log",
    hint="Add up the minutes that everybody spent in the queue, and divide by the walk-outs.",
    solution=75,
    why="They spent 54 × 7 + 6 × 12 = 450 minutes in the queue, and that gave 6 walk-outs.",
)
def patience_from_a_log(answer: Any) -> None:
    slips = {
        12: "That uses only those who walked out. The others showed patience too.",
        7.5: "That is the mean delay. Divide the total by the walk-outs, not by everybody.",
        63: "That leaves out the minutes of those who walked out. Count everybody's.",
        6 / 450: "That is the rate of walking out, per minute. The mean patience is one over it.",
        450 / 54: "Divide by the number who walked out, not by the number who were served.",
        120: "That takes everybody to have waited 12 minutes. Those who were served waited 7.",
    }
    expect_number(answer, 75, slips, "Divide the total delay by the number of walk-outs.")


@exercise(
    "days_to_watch",
    hint="The margin falls as one over the square root of the number of days.",
    solution=180,
    why="A third of the margin takes nine times the days: 180 in all, or 36 working weeks. A "
    "trial of the new roster may be the quicker way to find out.",
)
def days_to_watch(answer: Any) -> None:
    slips = {
        60: "Three times the days would divide the margin by only √3.",
        160: "That is how many more days are needed. Give the number in all.",
        20 * 3**0.5: "The margin is proportional to 1/√days, so square the ratio of the margins.",
        9: "That is how many times as long the log must be. Give the number of days.",
    }
    expect_number(answer, 180, slips, "The margin is proportional to 1/√days.", within=0.002)


def hourly_rates(arrivals: list[float], watches: list[tuple[int, int]], hours: int) -> list[float]:
    rates = []
    for hour in range(hours):
        count, days = 0, 0
        for minute in arrivals:
            if 60 * hour <= minute < 60 * (hour + 1):
                count += 1
        for first, last in watches:
            if first <= hour < last:
                days += 1
        rates.append(count / days)
    return rates


def _counts(arrivals: list[float], hours: int) -> list[float]:
    return hourly_rates(arrivals, [(0, hours)], hours)


@exercise(
    "rates_from_part_days",
    hint="For each hour, count its arrivals, count the watches that cover it, and divide.",
    solution=hourly_rates,
    why="Each hour is divided by the number of times that it was watched. So the morning of the "
    "crash need not be thrown away, and you need not stand there all day with a stopwatch.",
)
def rates_from_part_days(answer: Any) -> None:
    cases = [
        ([5, 50, 70, 20, 30], [(0, 2), (0, 1)], 2),
        ([10, 60, 119.5, 130, 65, 90, 150, 170, 175], [(0, 3), (1, 2), (1, 3)], 3),
        ([15, 45, 125], [(0, 3), (0, 3)], 3),
    ]
    slips = {
        lambda a, w, h: [count / len(w) for count in _counts(a, h)]: (
            "That divides by all the days. Some hours were not watched on every day."
        ),
        lambda a, w, h: _counts(a, h): (
            "Those are counts. Divide each by the number of watches that cover its hour."
        ),
        lambda a, w, h: hourly_rates(a, [(first, last + 1) for first, last in w], h): (
            "A watch (0, 1) stops as hour 1 begins, so it does not cover that hour."
        ),
        lambda a, w, h: [rate / 60 for rate in hourly_rates(a, w, h)]: (
            "Those are arrivals a minute. Give arrivals an hour."
        ),
        lambda a, w, h: hourly_rates([math.ceil(minute) - 1 for minute in a], w, h): (
            "An arrival at exactly minute 60 belongs to hour 1, which starts then."
        ),
    }
    expect_function(answer, hourly_rates, cases, slips)
