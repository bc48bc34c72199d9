"""A model to build: overbooking, when passengers come in couples."""

import math
import random
from functools import partial

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def overbook(
    benches: int, comes: float, fare: int, penalty: int, plans: list[int], seed: int = 1
) -> dict:
    chance = random.Random(seed)
    trips = 50_000
    takings, crowded = {}, {}
    for booked in plans:
        total = too_many = 0
        for _ in range(trips):
            couples = 0
            for _ in range(booked):
                if chance.random() < comes:
                    couples += 1
            left_behind = max(couples - benches, 0)
            total += fare * (couples - left_behind) - penalty * left_behind
            if left_behind > 0:
                too_many += 1
        takings[booked] = total / trips
        crowded[booked] = too_many / trips
    boldest = plans[-1]
    best = max(plans, key=lambda booked: takings[booked])
    return {"crowded": crowded[boldest], "takings": takings[boldest], "bookings": best}


def _chances(booked: int, comes: float) -> list[float]:
    return [
        math.comb(booked, k) * comes**k * (1 - comes) ** (booked - k) for k in range(booked + 1)
    ]


def _takings(booked: int, seats: int, comes: float, fare: float, penalty: float) -> float:
    outcomes = enumerate(_chances(booked, comes))
    return sum(p * (fare * min(k, seats) - penalty * max(k - seats, 0)) for k, p in outcomes)


@define_problem
def whale_boat(draw: Draw) -> Problem:
    benches, comes = draw.between(8, 18), draw.between(0.65, 0.9, 0.01)
    fare, penalty, step = draw.between(60, 180, 5), draw.between(40, 400, 10), draw.between(2, 3)
    plans = [benches, benches + step, benches + 2 * step]
    takings = {booked: _takings(booked, benches, comes, fare, penalty) for booked in plans}
    best, second, _ = sorted(plans, key=lambda booked: -takings[booked])
    boldest = plans[-1]
    crowded = sum(_chances(boldest, comes)[benches + 1 :])
    singly = sum(_chances(2 * boldest, comes)[2 * benches + 1 :])
    takings_singly = _takings(2 * boldest, 2 * benches, comes, fare / 2, penalty / 2)
    full = sum(_chances(boldest, comes)[benches:])
    typical = fare * min(boldest * comes, benches) - penalty * max(boldest * comes - benches, 0)
    draw.require(takings[best] > 1.015 * takings[second] and 0.15 < crowded < 0.7)
    draw.require(abs(singly - crowded) > 0.02 and penalty <= 2.5 * fare)
    draw.require(takings[boldest] > 0.8 * fare * benches)
    draw.require(_takings(boldest, benches, comes, fare, 0) > 1.015 * takings[boldest])
    return Problem(
        title="The whale-watching boat",
        text=f"""
        A boat has {benches} benches, each for one couple, and takes bookings from couples only.
        A couple who have booked come with probability {comes}, both or neither, independently of
        the other couples. They pay {fare} dollars if they sail, and nothing otherwise.

        Empty benches annoy the owner, so she thinks of taking more bookings than she has
        benches. If too many couples come, each couple left on the shore is paid {penalty} dollars.
        There is demand enough for {plans[0]}, {plans[1]} or {plans[2]} bookings on every trip.

        Write a simulation of one trip, and repeat it. With {boldest} bookings, on what fraction of
        trips is anyone left behind, and what is the mean net revenue, after those payments? Which
        of the three plans has the highest mean net revenue? 50,000 trips of each are enough.
        """,
        asks={
            "crowded": Number(
                f"With {boldest} bookings, the fraction of trips that leave anyone behind",
                crowded,
                {
                    singly: "That lets each person decide alone. A couple decide together.",
                    full: "That counts trips on which the boat is exactly full. Nobody is left "
                    "behind then.",
                },
                "Count the trips on which more couples come than there are benches.",
                give_or_take=0.01,
            ),
            "takings": Number(
                f"With {boldest} bookings, the mean net revenue a trip, in dollars",
                takings[boldest],
                {
                    _takings(boldest, benches, comes, fare, penalty - fare): "A couple left on "
                    "the shore do not sail, so they pay no fare.",
                    _takings(boldest, benches, comes, fare, 0): "That leaves out the payments to "
                    "those left behind.",
                    typical: "That is a trip on which the mean number come. Find each trip's net "
                    "revenue, and take the mean afterwards.",
                    takings_singly: "That lets each person decide alone. A couple decide together.",
                },
                "For each trip: the fares of those who sail, less the payments to the rest.",
                within=0.008,
            ),
            "bookings": Choice(
                "The best number of bookings, of the three",
                best,
                {
                    booked: "That leaves too many benches empty."
                    if booked < best
                    else "That pays out more than the fuller benches bring in."
                    for booked in plans
                    if booked != best
                },
                f"Choose {plans[0]}, {plans[1]} or {plans[2]}.",
            ),
        },
        hint="One random number for each booking decides whether that couple come. The boat "
        "takes the smaller of that count and the number of benches.",
        worked=f"""
        This model is stochastic and static: a trip needs no clock. The program samples once for
        each couple, counts those who come, and finds the net revenue. The exact mean net revenues,
        from the binomial distribution, are {takings[plans[0]]:,.0f}, {takings[plans[1]]:,.0f} and
        {takings[boldest]:,.0f} dollars, so {best} bookings is best.

        It is tempting to work with the mean alone. With {boldest} bookings, {boldest * comes:.1f}
        couples come on average, and a trip with just that many would earn {typical:,.0f} dollars.
        The truth is lower, because a trip can go wrong in both directions, and a couple too many
        today cannot fill an empty bench tomorrow.
        """,
        program=partial(
            overbook, benches=benches, comes=comes, fare=fare, penalty=penalty, plans=plans
        ),
    )
