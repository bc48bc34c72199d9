"""Exercises for lesson 19, arrivals."""

import math
from typing import Any

from simlab.checking import exercise, expect_function, expect_number


@exercise(
    "no_soup",
    hint="Merge the two streams, split off the soup, and find how many soups to expect in ten "
    "minutes. A Poisson count with mean m is 0 with probability exp(−m).",
    solution=math.exp(-2),
    why="Soups are ordered at (30 + 18) / 4 = 12 an hour, so ten minutes should bring 2. The "
    "probability of none is exp(−2), however long ago the last one was.",
)
def no_soup(answer: Any) -> None:
    memory = "The seven minutes that have passed make no difference: the process has no memory."
    one_stream = "That counts only one of the two streams. Merging adds their rates."
    slips = {
        math.exp(-0.2 * 17): memory,
        math.exp(-0.2 * 3): memory,
        1 - math.exp(-2): "That is the probability of at least one soup.",
        math.exp(-8): "That is the probability of no order at all. Only a quarter are for soup.",
        math.exp(-30 / 24): one_stream,
        math.exp(-18 / 24): one_stream,
        0.75**8: "That supposes exactly eight orders. Their number is random too.",
        2: "That is the mean number of soups. Now find the probability that the count is 0.",
        100 * math.exp(-2): "That is a percentage. Give a probability, between 0 and 1.",
    }
    otherwise = "Find the rate of soups a minute, λ, and then exp(−λt) for t = 10."
    expect_number(answer, math.exp(-2), slips, otherwise)


@exercise(
    "arrival_by_inversion",
    hint="Start at minute 48, and go on until the area under the rate has grown by 2.7. How much "
    "of that is used up by minute 60?",
    solution=93,
    why="Minutes 48 to 60 give an area of 1.2, and the closed period gives none. The other 1.5 "
    "takes 3 minutes at a rate of 0.5.",
)
def arrival_by_inversion(answer: Any) -> None:
    slips = {
        75: "That keeps the rate at the last arrival, and so lets someone in while it is closed.",
        63: "Nobody comes from 60 to 90. The area stands still, but the clock does not.",
        95.4: "Part of the 2.7 was already used up between minutes 48 and 60.",
        90.75: "Area is rate × time, so divide the area that is left by the rate.",
        45: "That is the interarrival time. Add it to the time of the last arrival.",
        50.7: "The 2.7 is an area under the rate, not a number of minutes.",
        27: "Measure the area from the last arrival, at minute 48, and allow for the steps.",
    }
    expect_number(answer, 93, slips, "Find when the area since minute 48 reaches 2.7.", 0.0001)


@exercise(
    "line_is_gone",
    hint="Find how many the staff can serve in a minute. Add up the excess while arrivals are "
    "faster than that, and then see how quickly the queue falls.",
    solution=50 + 27.5 / 0.75,
    why="The staff serve 1.25 a minute. The queue reaches 22.5 at minute 30, and 27.5 at minute "
    "50. Then it falls by 0.75 a minute, which takes another 36.7 minutes.",
)
def line_is_gone(answer: Any) -> None:
    slips = {
        50: "That is when the queue is longest. It has still to be served.",
        27.5: "That is the longest queue. When has it all been served?",
        27.5 / 0.75: "That is how long the queue takes to fall. It starts to fall at minute 50.",
        50 + 27.5 / 1.25: "Customers keep coming while the queue is cleared, at 0.5 a minute.",
        50 + 22.5 / 0.75: "The queue still grows from minute 30 to 50, because 1.5 exceeds 1.25.",
    }
    otherwise = "In each period, the queue changes at the arrival rate less the rate of serving."
    expect_number(answer, 50 + 27.5 / 0.75, slips, otherwise)


def rates_from_log(minutes: list[float], days: int, width: float, closing: float) -> list[float]:
    rates = []
    start = 0.0
    while start < closing:
        end = min(start + width, closing)
        count = 0
        for minute in minutes:
            if start <= minute < end:
                count += 1
        rates.append(count / (days * (end - start)))
        start = end
    return rates


def _counts(minutes: list[float], width: float, closing: float) -> list[int]:
    intervals = range(math.ceil(closing / width))
    return [sum(minute // width == place for minute in minutes) for place in intervals]


@exercise(
    "rates_from_log",
    hint="For each interval, count the arrivals in it. Divide by the minutes for which it was "
    "watched: its length, times the number of days.",
    solution=rates_from_log,
    why="A rate is a count divided by the time watched. That one rule covers several days, an "
    "empty interval and a short last one.",
)
def judge_rates_from_log(answer: Any) -> None:
    cases = [
        ([1, 4, 12], 1, 10, 20),
        ([3, 25, 8, 2, 27], 2, 10, 30),
        ([0, 10, 14, 20, 21, 29], 1, 10, 30),
        ([5, 31, 44.5, 62, 17, 70, 66.5], 4, 30, 75),
    ]
    slips = {
        lambda m, d, w, c: _counts(m, w, c): (
            "Those are counts. Divide each by the time for which its interval was watched."
        ),
        lambda m, d, w, c: [count / d for count in _counts(m, w, c)]: (
            "Those are arrivals in an interval. A rate is arrivals in a minute."
        ),
        lambda m, d, w, c: rates_from_log(m, 1, w, c): (
            "Each interval was watched on every one of the days, so divide by their number too."
        ),
        lambda m, d, w, c: [count / w for count in _counts(m, w, c)]: (
            "Divide by the number of days too, and remember that the last interval may be short."
        ),
        lambda m, d, w, c: [count / (d * w) for count in _counts(m, w, c)]: (
            "The last interval ends at closing, so it may be watched for less than the width."
        ),
        lambda m, d, w, c: rates_from_log(m, d, w, c // w * w): (
            "The short interval before closing is missing. It needs a rate too."
        ),
        lambda m, d, w, c: [rate for rate in rates_from_log(m, d, w, c) if rate]: (
            "An interval with no arrivals is missing. Its rate is 0."
        ),
        lambda m, d, w, c: rates_from_log([minute - 1e-9 for minute in m], d, w, c): (
            "An arrival on a boundary belongs to the interval that starts there."
        ),
    }
    expect_function(answer, rates_from_log, cases, slips)
