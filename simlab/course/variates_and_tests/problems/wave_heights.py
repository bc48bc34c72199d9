"""A model to build: a day's roughness by rejection, and its highest wave by inversion."""

import math
import random
from functools import partial

import numpy as np

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def platform(top: float, power: int, waves: int, deck: int, risk: float, seed: int = 1) -> dict:
    stream = random.Random(seed)

    def shape(x: float) -> float:  # rejection has no need of the constant in front
        return x * (1 - x) ** power

    def roughness() -> float:
        box = shape(1 / (power + 1))  # the height of the peak
        while True:
            x, y = stream.random(), box * stream.random()
            if y < shape(x):
                return top * x

    def highest(s: float) -> float:  # solves F(h) ** waves = u
        return s * math.sqrt(-math.log(1 - stream.random() ** (1 / waves)))

    days = np.array([highest(roughness()) for _ in range(250_000)])
    safe = math.ceil(np.quantile(days, 1 - risk))
    return {"highest": days.mean(), "swamped": np.mean(days > deck), "deck": safe}


def _over(height: float, top: float, power: int, waves: int, days: bool = True) -> float:
    """The probability that a day's highest wave is over `height`; or with a new s for each wave."""
    x = (np.arange(1000) + 0.5) / 1000
    weights = x * (1 - x) ** power
    below = -np.expm1(-((height / (top * x)) ** 2))
    if days:
        return float(1 - np.average(below**waves, weights=weights))
    return float(1 - np.average(below, weights=weights) ** waves)


def _mean_highest(waves: int) -> float:
    """For s = 1: the area under the probability of being over each height."""
    heights = (np.arange(800) + 0.5) / 100
    return float(np.sum(1 - (-np.expm1(-(heights**2))) ** waves) / 100)


@define_problem
def wave_heights(draw: Draw) -> Problem:
    top, power, waves = draw.between(3, 7, 0.1), draw.between(3, 6), draw.between(6000, 12000, 500)
    mean_s = 2 * top / (power + 3)
    mean = mean_s * _mean_highest(waves)
    deck = round(mean * draw.between(1.1, 1.5, 0.05))
    best = deck + draw.between(2, 5)
    swamped, enough, short = (_over(h, top, power, waves) for h in (deck, best, best - 1))
    percent = round(50 * (enough + short))
    draw.require(1 <= percent <= 8 and enough + 0.004 < percent / 100 < short - 0.004)
    steady = 1 - (-math.expm1(-((deck / mean_s) ** 2))) ** waves
    draw.require(swamped > 0.1 and abs(steady - swamped) > 0.02)
    mixed = _over(deck, top, power, waves, days=False)
    calm = math.ceil(mean_s * math.sqrt(-math.log(1 - (1 - percent / 100) ** (1 / waves))))
    return Problem(
        title="The highest wave",
        text=f"""
        A platform is to stand in the sea. In this made-up climate, each day has a roughness s,
        which is {top:g} metres times a number x. That number has the density
        f(x) = {(power + 1) * (power + 2)} x (1 − x){"³⁴⁵⁶"[power - 3]} from 0 to 1. The roughness
        holds for the whole day, and days are independent.

        A day has {waves:,} waves. Given its roughness, their heights are independent, with the
        distribution function F(h) = 1 − exp(−(h/s)²). The deck is swamped on any day when a wave's
        height is more than the deck's.

        Write a generator for a day's highest wave, from uniform random numbers alone. Drawing
        every wave is slow, so look for a way to get the highest from a single u.

        Estimate the mean of the day's highest wave, to a 95% half-width of 0.5%. Estimate the
        fraction of days on which a deck at {deck} m is swamped, to a half-width of 0.002. With as
        many days as that takes, find the lowest deck, in whole metres, that is swamped on at most
        {percent}% of days.
        """,
        asks={
            "highest": Number(
                "The mean of the day's highest wave, in metres",
                mean,
                {
                    mean_s * _mean_highest(1): "That is the mean of one wave, not of the highest.",
                    mean / top: "That uses x as the roughness. Scale it to metres.",
                },
                "The highest is below h if and only if all the waves are. Invert that probability.",
                within=0.012,
            ),
            "swamped": Number(
                f"The fraction of days on which a deck at {deck} m is swamped",
                swamped,
                {
                    steady: "That gives every day the mean roughness.",
                    mixed: "That draws a new roughness for each wave. Draw one for the day.",
                    _over(deck, top, power, 1): "That is the fraction of waves, not of days.",
                },
                "For each day draw s, and then the highest wave. Count those above the deck.",
                give_or_take=0.005,
            ),
            "deck": Choice(
                "The lowest deck that is safe enough, in metres",
                best,
                {
                    best - 1: "That deck is still swamped too often. Round up.",
                    best + 1: "That is safe enough, but so is a lower deck.",
                }
                | ({calm: "That gives every day the mean roughness."} if calm < best - 1 else {}),
                "Keep the days' highest waves, and count those above each whole height.",
            ),
        },
        hint="Rejection will give x. If the day's highest wave is at most h, what does that say "
        "about all the others? The probability of that is a distribution function.",
        worked=f"""
        The density of x peaks at 1/{power + 1}, which sets the height of the box for rejection.
        The highest of n waves has the distribution function F(h)ⁿ. Setting that to u gives
        h = s √(−ln(1 − v)), where v is the nth root of u. One u does the work of {waves:,}.

        By numerical integration, the mean is {mean:.2f} m, and a deck at {deck} m is swamped on
        {swamped:.1%} of days. At {best - 1} m it is {short:.1%}, and at {best} m it is
        {enough:.1%}.

        This is composition, with a part for every s, and it matters when the part is chosen. A
        new s for each wave would give single waves just the same distribution. But it would
        scatter the great waves over all days, and the deck at {deck} m would be swamped on
        {mixed:.0%} of them. A generator can have the right histogram and the wrong dependence.
        """,
        program=partial(platform, top=top, power=power, waves=waves, deck=deck, risk=percent / 100),
    )
