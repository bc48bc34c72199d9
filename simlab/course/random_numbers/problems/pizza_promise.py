"""A model to build: a delivery time from a distribution that must first be inverted."""

import random
from functools import partial

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


def deliver(
    baking: int, busy: float, shortest: int, power: float, promise: int, most: float, seed: int = 1
) -> dict:
    chance = random.Random(seed)
    times = []
    for _ in range(400_000):
        kitchen = baking
        if chance.random() < busy:
            kitchen = 2 * baking
        ride = shortest * (1 - chance.random()) ** (-1 / power)
        times.append(kitchen + ride)

    def share_later_than(minutes: int) -> float:
        return sum(time > minutes for time in times) / len(times)

    for new_promise in range(promise, promise + 40, 5):
        if share_later_than(new_promise) <= most:
            break
    mean = sum(times) / len(times)
    return {"mean": mean, "late": share_later_than(promise), "promise": new_promise}


@define_problem
def pizza_promise(draw: Draw) -> Problem:
    baking, busy = draw.between(7, 16), draw.between(0.15, 0.45, 0.05)
    shortest, power = draw.between(6, 16), draw.between(3, 4.5, 0.5)
    promise, percent = draw.between(25, 50, 5), draw.between(2, 8)

    def tail(minutes: float) -> float:
        return (shortest / max(minutes, shortest)) ** power

    def late(minutes: float, busy: float = busy) -> float:
        return (1 - busy) * tail(minutes - baking) + busy * tail(minutes - 2 * baking)

    best = next(m for m in range(promise, 200, 5) if late(m) <= percent / 100)
    kitchen, ride = baking * (1 + busy), shortest * power / (power - 1)
    draw.require(0.1 < late(promise) < 0.5 and kitchen + ride < promise - 2)
    draw.require(late(best) + 0.002 < percent / 100 < late(best - 5) - 0.002)
    draw.require(abs(tail(promise - kitchen) - late(promise)) > 0.01 and best <= promise + 30)
    one_u = max(tail(promise - baking) - busy, 0) + min(tail(promise - 2 * baking), busy)
    draw.require(abs(one_u - late(promise)) > 0.005)
    return Problem(
        title="The pizza promise",
        text=f"""
        A pizza spends some time in the kitchen, which depends on whether the oven is free:

        {table({"Minutes": [baking, 2 * baking], "Probability": [round(1 - busy, 2), busy]})}

        A rider then takes it to the customer. The ride is independent of the kitchen, and never
        takes less than {shortest} minutes. For *x* of {shortest} or more, the probability that the
        whole ride takes at most *x* minutes is

        *F*(*x*) = 1 − ({shortest}/*x*)^{power:g}

        The shop promises delivery within {promise} minutes of the order. Simulate 400,000 orders
        to find the mean delivery time, and the fraction that are late. The owner wants at most
        {percent}% to be late. What is the shortest promise, in multiples of 5 minutes, that
        achieves this?
        """,
        asks={
            "mean": Number(
                "The mean delivery time, in minutes",
                kitchen + ride,
                {
                    ride: "That is the ride alone. Add the time in the kitchen.",
                    kitchen + ride + shortest: "F describes the whole ride, so x already "
                    f"includes the first {shortest} minutes.",
                    kitchen + shortest * power / (power + 1): "Those rides are shorter than the "
                    "shortest. Check the sign of the power when you solve F(x) = u.",
                    baking * (2 - busy) + ride: "The two probabilities in the kitchen are swapped.",
                },
                "Solve F(x) = u for x to get a ride, and add a kitchen time from another u.",
                within=0.005,
            ),
            "late": Number(
                f"The fraction later than {promise} minutes",
                late(promise),
                {
                    tail(promise - kitchen): "That gives every pizza the mean time in the kitchen. "
                    "Sample one of the two times.",
                    one_u: "That uses one u for both the kitchen and the ride, so slow kitchens "
                    "get the long rides. Each needs its own.",
                    late(promise, 1 - busy): "The two probabilities in the kitchen are swapped.",
                },
                "Count the orders whose two times add up to more than the promise.",
                give_or_take=0.004,
            ),
            "promise": Choice(
                "The new promise, in minutes",
                best,
                {
                    best - 5: "Too many pizzas take longer than that.",
                    best + 5: "That is long enough, but so is a shorter promise.",
                },
                "Raise the promise five minutes at a time, until few enough are late.",
            ),
        },
        hint="Set F(x) equal to u. Get the bracket alone on one side, and take a root of both.",
        worked=f"""
        Setting *F*(*x*) = *u* gives ({shortest}/*x*)^{power:g} = 1 − *u*, and so
        *x* = {shortest} × (1 − *u*)^(−1/{power:g}). Test that at the ends: *u* = 0 gives
        {shortest}, and *x* grows without limit as *u* nears 1. This is a Pareto distribution. The
        kitchen needs a random number of its own.

        The mean delivery takes {kitchen + ride:.1f} minutes, which is inside the promise, and yet
        {late(promise):.0%} are late. A promise is about the tail. At {best - 5} minutes
        {late(best - 5):.1%} are late, and at {best} it is {late(best):.1%}.

        The program keeps every order's time, so one run can judge all the promises.
        """,
        program=partial(
            deliver,
            baking=baking,
            busy=busy,
            shortest=shortest,
            power=power,
            promise=promise,
            most=percent / 100,
        ),
    )
