"""A colleague's program: two streams with one seed."""

import math
import random
from functools import partial

import scipy

from simlab.course._setting import Draw, Number, Problem, define_problem


def late_shares(mean_wait: int, low: int, high: int, deadline: int, seed: int = 1) -> dict:
    def totals(wait_seed: int, ride_seed: int) -> list[float]:
        waits, rides = random.Random(wait_seed), random.Random(ride_seed)
        times = []
        for _ in range(200_000):
            wait = -mean_wait * math.log(1 - waits.random())
            ride = low + (high - low) * rides.random()
            times.append(wait + ride)
        return times

    hers, independent = totals(seed, seed), totals(seed, seed + 1)
    return {
        "mean": sum(hers) / len(hers),
        "reported": sum(time > deadline for time in hers) / len(hers),
        "true": sum(time > deadline for time in independent) / len(independent),
    }


@define_problem
def courier_round(draw: Draw) -> Problem:
    mean, low, width = draw.between(5, 20), draw.between(8, 25), draw.between(15, 50)
    high = low + width
    deadline = low + draw.between(8, 70)
    worst = min(high, deadline)  # rides longer than the deadline are late whatever the wait
    area = mean * (math.exp((worst - deadline) / mean) - math.exp((low - deadline) / mean))
    true = (area + high - worst) / width

    def overrun(u: float) -> float:
        return -mean * math.log(1 - u) + low + width * u - deadline

    reported = 1 - scipy.optimize.brentq(overrun, 0, 1 - 1e-12)
    draw.require(0.04 < true < 0.8 and abs(true - reported) > 0.025 and abs(true - 0.5) > 0.02)
    if reported > true:
        why = "a long wait is often balanced by a short ride, so fewer parcels are late"
    else:
        why = "a short wait is often followed by a long ride, so more parcels are late"
    return Problem(
        title="The courier's two streams",
        text=f"""
        A parcel waits for a courier for an exponential time with a mean of {mean} minutes. The
        ride then takes a time that is uniform between {low} and {high} minutes. The two are
        independent, and the parcel is late if they add up to more than {deadline} minutes.

        A colleague has heard that each source of randomness should have its own stream. So she
        makes two generators, `random.Random(7)` for the waits and `random.Random(7)` for the rides.
        For each parcel she takes one number from each, and applies the inverse transform. She has
        checked that the waits and the rides each have the right histogram.

        What mean total, and what fraction of late parcels, will her program report in a long run?
        What is the true fraction? If you simulate, 200,000 parcels are enough. Explain which of her
        results can be trusted, and why her checks passed.
        """,
        asks={
            "mean": Number(
                "The mean total by her program, in minutes",
                mean + (low + high) / 2,
                {
                    mean + low + high / 2: "A uniform time is low + (high − low) × u.",
                    (low + high) / 2: "That is the ride alone. Add the wait.",
                },
                "Average the totals. Does it matter to their mean how the two parts are paired?",
                within=0.01,
            ),
            "reported": Number(
                "The fraction late by her program",
                reported,
                {true: "That is for independent times. Print the first few u from her streams."},
                "Her generators have one seed, so a parcel's wait and ride come from the same u. "
                "The wait is −mean × ln(1 − u), so both rise with u.",
                give_or_take=0.005,
            ),
            "true": Number(
                "The true fraction late",
                true,
                {
                    reported: "That is her result. Give the two generators different seeds.",
                    1 - true: "That is the fraction on time.",
                },
                "Sample the wait and the ride from different random numbers, and count late "
                "totals.",
                give_or_take=0.005,
            ),
        },
        hint="Two generators with the same seed give the same numbers. What does that do to a "
        "parcel that has had a long wait?",
        worked=f"""
        Her two streams are one stream, copied. Each parcel's wait and ride come from the same
        *u*, so the longest waits always get the longest rides. The total then rises with *u*, and
        passes {deadline} at *u* = {1 - reported:.3f}. So she reports {reported:.1%}.

        With independent numbers, {why}.
        The true fraction is {true:.1%}.

        Each stream is perfect when looked at alone, so the histograms are right. The mean of a
        sum is the sum of the means, whether or not the parts are independent, so that is right
        too. Only the *spread* of the total is wrong, and lateness depends on the spread. A plot
        of ride against wait would have shown a single curve.
        """,
        program=partial(late_shares, mean_wait=mean, low=low, high=high, deadline=deadline),
    )
