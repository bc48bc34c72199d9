"""A model to build: a decision that must be made before the traffic is known."""

import random
from collections import deque
from functools import partial

import numpy as np

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def diverted(stream: random.Random, rate: float, mean: float, booths: int, room: int) -> int:
    """The trucks diverted in 24 hours, after 6 of warm-up. Times are in hours."""
    free = [0.0] * booths  # when each booth is next free
    count, now = 0, stream.expovariate(rate)
    starts: deque[float] = deque()  # when each truck in the queue will reach a booth
    while now < 30:
        inspection = stream.expovariate(1 / mean)  # drawn for all, to keep the designs in step
        while starts and starts[0] <= now:
            starts.popleft()
        if len(starts) < room:
            free.sort()
            starts.append(max(now, free[0]))
            free[0] = starts[-1] + inspection
        elif now > 6:
            count += 1
        now += stream.expovariate(rate)
    return count


def study(
    low: float, high: float, minutes: int, room: int, fine: int, price: int, seed: int = 1
) -> dict:
    middle, mean = (low + high) / 2, minutes / 60

    def future(seed: int) -> dict:
        rate = low + (high - low) * (seed % 4000 + 0.5) / 4000  # 4,000 seeds in a row: one each
        two = diverted(random.Random(seed), rate, mean, 2, room)
        three = diverted(random.Random(seed), rate, mean, 3, room)
        return {"expected": two, "saved": fine * (two - three)}

    def as_forecast(seed: int) -> int:
        return diverted(random.Random(seed), middle, mean, 2, room)

    means = sl.replicate(future, 4000, seed=seed).mean()
    means["forecast"] = sl.replicate(as_forecast, 1400, seed=seed).value.mean()
    return {**means, "build": "yes" if means["saved"] > price else "no"}


def _diverted(rate: float, minutes: int, booths: int, room: int) -> float:
    """Trucks a day, from the birth-death chain's fraction of time with a full queue."""
    weights = [1.0]
    for n in range(1, booths + room + 1):
        weights.append(weights[-1] * rate * minutes / 60 / min(n, booths))
    return 24 * rate * weights[-1] / sum(weights)


def _over_futures(low: float, high: float, minutes: int, booths: int, room: int) -> float:
    rates = low + (high - low) * (np.arange(100) + 0.5) / 100
    return sum(_diverted(rate, minutes, booths, room) for rate in rates.tolist()) / 100


@define_problem
def border_post(draw: Draw) -> Problem:
    minutes, room, fine = draw.between(12, 26), draw.between(4, 7), draw.between(30, 400, 10)
    middle = round(120 / minutes * draw.between(0.72, 0.95, 0.01), 1)
    spread = round(middle * draw.between(0.5, 0.7, 0.05), 1)
    low, high = round(middle - spread, 1), round(middle + spread, 1)
    forecast, expected = (
        _diverted(middle, minutes, 2, room),
        _over_futures(low, high, minutes, 2, room),
    )
    saved = expected - _over_futures(low, high, minutes, 3, room)
    naive = forecast - _diverted(middle, minutes, 3, room)
    price = 10 * round(fine * saved * draw.choice([0.78, 0.82, 1.2, 1.3]) / 10)
    draw.require(expected > 1.4 * forecast and saved > 1.25 * naive)
    draw.require(forecast > 6 and expected > 12 and abs(price / (fine * saved) - 1) > 0.15)
    build, other = ("yes", "no") if fine * saved > price else ("no", "yes")
    at_middle = "That holds the traffic at the forecast. Draw a new rate for each replication."
    capacity = (
        "The room in the queue does not include the trucks at the booths. A Queue's capacity does."
    )
    cramped = _over_futures(low, high, minutes, 2, room - 2)
    two_rates = "That averages only two rates. The result is a curve, so cover the whole range."
    slips = {forecast: at_middle, cramped: capacity}
    for step in spread, spread / 2:
        pair = [_diverted(rate, minutes, 2, room) for rate in (middle - step, middle + step)]
        slips[sum(pair) / 2] = two_rates
    return Problem(
        title="The border post",
        text=f"""
        A border post is open day and night. Trucks come as a Poisson process, and form one queue
        for two booths. An inspection takes an exponential time with a mean of {minutes} minutes.
        The queue has room for {room} trucks, not counting those at the booths. One that finds it
        full is diverted to another crossing, at a cost of {fine} dollars.

        A new road is about to open. The traffic will then be steady, but nobody knows at what
        rate: any from {low:g} to {high:g} trucks an hour is equally likely. The official forecast
        is the middle, {middle:g}. A third booth would cost {price:,} dollars a day, and must be
        ordered now. It would not change the room in the queue.

        Build a model, and estimate the steady-state number diverted in a day with two booths:
        first at the forecast, and then averaged over all the possible rates. Over those rates,
        how many dollars a day would a third booth save in diversions? Bring each 95% half-width to
        5% of its mean or less, and that of the number diverted over all rates to two per cent. To
        make the expected cost least, should the booth be built?
        """,
        asks={
            "forecast": Number(
                "Trucks diverted a day with two booths, at the forecast",
                forecast,
                {
                    _diverted(middle, minutes, 2, room - 2): capacity,
                    forecast / 24: "That is for an hour, not a day.",
                },
                "Warm the model up, and then count the trucks that find the queue full.",
                within=0.11,
            ),
            "expected": Number(
                "Trucks diverted a day with two booths, over all rates",
                expected,
                {slip: why for slip, why in slips.items() if abs(slip / expected - 1) > 0.05},
                "Draw one rate for each replication, keep it for the whole run, and average.",
                within=0.045,
            ),
            "saved": Number(
                "Dollars a day that a third booth saves over all rates, before its price",
                fine * saved,
                {
                    fine * naive: at_middle,
                    saved: "That is in trucks. Give their cost.",
                    fine * saved - price: "Give the saving before the booth's price is taken off.",
                },
                "Run both designs in each future, and average the differences.",
                within=0.11,
            ),
            "build": Choice(
                '`"yes"` or `"no"`',
                build,
                {other: "Compare the booth's price with the saving averaged over all the rates."},
                'Answer "yes" or "no".',
            ),
        },
        hint="Each replication first draws its rate, and keeps it. sl.Queue's capacity counts "
        "those in service as well as those in the queue. Leave out a warm-up of some hours. Rates "
        "that are spread evenly over the range need far fewer replications than random ones.",
        worked=f"""
        Each replication takes one future, and runs both designs in it on common random numbers. The
        program spreads its rates evenly over the range, much as stratified sampling does. The
        results here are exact, from the birth–death chain of lesson 7.

        At the forecast, {forecast:.1f} trucks a day are diverted. Over all the rates the mean is
        {expected:.1f}, although the mean rate is the same. A quiet future can do no better than
        divert nobody, while the busiest diverts {_diverted(high, minutes, 2, room):.0f} a day. The
        result at the mean input is not the mean result.

        A study at the forecast would value the booth at {fine * naive:,.0f} dollars a day. Over
        all the rates it saves {saved:.1f} trucks, which is {fine * saved:,.0f} dollars, against
        its price of {price:,}. So the answer is {build}. Spare capacity is partly insurance, and
        a study that assumes that the forecast is exact gives that no value.
        """,
        program=partial(
            study, low=low, high=high, minutes=minutes, room=room, fine=fine, price=price
        ),
    )
