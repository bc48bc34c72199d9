"""A model to build: a next-event clock with many departures pending."""

import math
import random
from functools import partial

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def size_lockers(
    mean_gap: int, shortest: int, longest: int, lockers: int, most: float, seed: int = 1
) -> dict:
    def simulate(lockers: int) -> tuple[float, float]:
        chance = random.Random(seed)
        clock = area = arrival = 0.0
        arrived = refused = 0
        collections: list[float] = []  # when each locker in use will come free
        while arrived < 100_000:
            event = min([arrival, *collections])
            area += len(collections) * (event - clock)
            clock = event
            if event < arrival:
                collections.remove(event)
            else:
                arrived += 1
                arrival = clock - mean_gap * math.log(1 - chance.random())
                if len(collections) < lockers:
                    collections.append(clock + chance.uniform(shortest, longest))
                else:
                    refused += 1
        return refused / arrived, area / clock

    refused, in_use = simulate(lockers)
    for enough in range(lockers + 1, lockers + 8):
        if simulate(enough)[0] <= most:
            break
    return {"refused": refused, "in_use": in_use, "lockers": enough}


def _erlang_loss(load: float, lockers: int) -> float:
    """The fraction refused depends on the stays only through their mean."""
    share = 1.0
    for count in range(1, lockers + 1):
        share = load * share / (count + load * share)
    return share


@define_problem
def left_luggage(draw: Draw) -> Problem:
    interarrival, shortest = draw.between(10, 70), draw.between(20, 90, 10)
    longest = draw.between(150, 420, 10)
    lockers, percent = draw.between(2, 14), draw.between(2, 12)
    load = (shortest + longest) / 2 / interarrival
    refused = _erlang_loss(load, lockers)
    draw.require(0.13 < refused < 0.5)
    best = next(n for n in range(lockers, 40) if _erlang_loss(load, n) <= percent / 100)
    enough, too_few = _erlang_loss(load, best), _erlang_loss(load, best - 1)
    draw.require(enough + 0.007 < percent / 100 < too_few - 0.007 and lockers < best <= lockers + 6)
    in_use = load * (1 - refused)
    return Problem(
        title="Left luggage",
        text=f"""
        A station that never closes has {lockers} luggage lockers. Travellers who want one come as
        a Poisson process, one every {interarrival} minutes on average. Each keeps a locker for a
        time that is uniform between {shortest} and {longest} minutes. One who finds them all in use
        goes away and does not return.

        Write a simulation with a next-event clock. Find the long-run fraction of travellers who are
        refused, and the mean number of lockers in use. What is the smallest number of lockers, in
        all, that would bring the fraction refused down to {percent}% or less? Runs of 100,000
        travellers are long enough.
        """,
        asks={
            "refused": Number(
                "The fraction of travellers who are refused",
                refused,
                {
                    _erlang_loss(load, lockers + 1): "That has one locker too many. Is a traveller "
                    "let in when the number in use already equals the number of lockers?",
                    refused / (1 - refused): "That divides by the travellers who got a locker. "
                    "Divide by all who came.",
                },
                "Count those who find every locker in use, and divide by all who came.",
                give_or_take=0.01,
            ),
            "in_use": Number(
                "The mean number of lockers in use",
                in_use,
                {
                    load: "That is the number that would be in use if nobody were refused.",
                    in_use / lockers: "That is the fraction of the lockers. Give their number.",
                    load * (1 - _erlang_loss(load, lockers + 1)): "That has one locker too many.",
                },
                "At each event, add the number in use times the time since the last event. Do it "
                "before the number changes, and divide by the clock at the end.",
                within=0.015,
            ),
            "lockers": Choice(
                "The number of lockers needed",
                best,
                {
                    best - 1: "With that many, too large a fraction are still refused.",
                    best + 1: "That is enough, but so is a smaller number.",
                    best - lockers: "That is the number to add. Give the number in all.",
                },
                "Add lockers one at a time, until the fraction refused is low enough.",
            ),
        },
        hint="Keep a list of the times at which the lockers in use will come free. The next event "
        "is the earliest of those and the next arrival.",
        worked=f"""
        The lesson's queue had at most one departure due. Here there is one for each locker in
        use, so the program keeps them in a list, and moves to the earliest of those and the next
        arrival. The list's length is the number in use. The next lesson calls such a list the
        event list.

        If nobody were refused, {load:.1f} lockers would be in use on average. Refusing
        {refused:.1%} of travellers leaves {in_use:.2f}. So a mean of {lockers - in_use:.1f} lockers
        stand empty, and yet travellers are turned away: they come in bursts.

        With {best - 1} lockers {too_few:.1%} are refused, and with {best} it is {enough:.1%}. These
        values are exact, from Erlang's loss formula, and your run's will differ a little.
        """,
        program=partial(
            size_lockers,
            mean_gap=interarrival,
            shortest=shortest,
            longest=longest,
            lockers=lockers,
            most=percent / 100,
        ),
    )
