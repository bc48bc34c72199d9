"""A model to build: importance sampling for an overloaded cabin."""

import math
from functools import partial

import numpy as np
import scipy

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def rate_cabin(mean: int, sd: int, bag: int, limit: int, today: int, seed: int = 1) -> dict:
    def in_a_million(people: int, runs: int = 40_000) -> float:
        for tilt in np.arange(0, 0.9, 0.001) / bag:  # raise it until the mean load is the limit
            heavy, bulky = mean + tilt * sd**2, bag / (1 - tilt * bag)
            if people * (heavy + bulky) >= limit:
                break
        bodies = sl.Normal(heavy, sd).sample(runs * people, seed, "bodies").reshape(runs, people)
        bags = sl.Exponential(bulky).sample(runs * people, seed, "bags").reshape(runs, people)
        # Each variate's true density, divided by its tilted one.
        for_bodies = np.exp(((bodies - heavy) ** 2 - (bodies - mean) ** 2) / (2 * sd**2))
        for_bags = bulky / bag * np.exp(bags / bulky - bags / bag)
        weight = (for_bodies * for_bags).prod(axis=1)
        overloaded = (bodies + bags).sum(axis=1) > limit
        return 1_000_000 * (overloaded * weight).mean()

    for people in range(today - 1, today - 6, -1):
        risk = in_a_million(people)
        if risk <= 1:
            break
    return {"today": in_a_million(today), "people": people, "then": risk}


def _risk(mean: float, sd: int, bag: float, limit: int, people: int) -> float:
    """In a million. The bodies' total is normal, and the bags' total is gamma."""
    z = np.linspace(-10, 10, 801)
    room = np.maximum(limit - people * mean - z * sd * math.sqrt(people), 0)
    density = np.exp(-(z**2) / 2) / math.sqrt(2 * math.pi)
    return float(1e6 * density @ scipy.special.gammaincc(people, room / bag) / 40)


@define_problem
def cable_car(draw: Draw) -> Problem:
    mean, sd, bag = draw.between(68, 84), draw.between(10, 14), draw.between(11, 18)
    today, variance = draw.between(10, 24), sd**2 + bag**2
    margin = draw.between(3, 4.6, 0.1) * (today * variance) ** 0.5
    limit = 10 * round((today * (mean + bag) + margin) / 10)
    risks = {n: _risk(mean, sd, bag, limit, n) for n in range(today - 5, today + 1)}
    people = max(n for n, risk in risks.items() if risk <= 1)
    draw.require(people < today and 0.01 < risks[people] < 0.75 and risks[people + 1] > 1.3)

    def as_normal(n: int) -> float:
        return 5e5 * math.erfc((limit - n * (mean + bag)) / math.sqrt(2 * n * variance))

    draw.require(as_normal(today) < 0.7 * risks[today])

    def part(n: int, what: str) -> Number:
        tilt = scipy.optimize.brentq(
            lambda t: n * (mean + t * sd**2 + bag / (1 - t * bag)) - limit, 0, 0.99 / bag
        )
        heavy, bulky = mean + tilt * sd**2, bag / (1 - tilt * bag)
        slips = {
            as_normal(n): "That is too low. Did you take the whole load to be normal? The bags "
            "give it a longer tail.",
            risks[n] / 1e6: "That is the probability for one trip. Give the number in a million.",
            risks[n] * (bag / bulky) ** n: "That is far too low. A bag's density has a factor "
            "1/mean, which is not the same in f and g.",
            _risk(mean, sd, bulky, limit, n): "That is far too high. Does the weight have a "
            "factor for each bag?",
            _risk(heavy, sd, bag, limit, n): "That is far too high. Does the weight have a "
            "factor for each body?",
            500_000: "That is the fraction of tilted runs that are overloaded. Weight each by f/g.",
        }
        if n == people:
            slips[risks[n + 1]] = "That is the result for one passenger too many."
        return Number(
            f"Overloaded trips in a million, {what}",
            risks[n],
            slips,
            "A run's weight has a factor f/g for every value that you tilted. If the weights are "
            "right, two different tilts agree.",
            within=0.1,
        )

    return Problem(
        title="The cable car's load",
        text=f"""
        A cable car's cabin is rated for {limit} kg, and always leaves with {today} passengers. A
        passenger's body has a normal mass, with mean {mean} kg and standard deviation {sd}. Each
        also has a bag, whose mass is exponential with mean {bag} kg. All masses are independent,
        and the numbers are made up.

        The inspector allows at most one overloaded trip in a million. Estimate how many trips in
        a million are overloaded today. Then find the most passengers that the cabin may take, and
        how many trips in a million will be overloaded with that number.

        Reach a 95% half-width of 4% of each estimate. Plain sampling would need billions of trips
        for the second. A good way to tilt is to multiply every density by exp(θx), with one θ for
        all, and rescale it. A body then stays normal, with its mean raised by θ × sd². A bag stays
        exponential, and its mean m becomes m/(1 − θm). The choice of θ is yours. The normal
        density is exp(−(x − mean)²/(2 sd²))/(sd √(2π)).
        """,
        asks={
            "today": part(today, "today"),
            "people": Choice(
                "The most passengers that the inspector allows",
                people,
                {
                    people + 1: "That overloads more than one trip in a million.",
                    people - 1: "That is allowed, but so is one more.",
                },
                "Take off one passenger at a time, and choose the tilt again for each number.",
            ),
            "then": part(people, "with that many passengers"),
        },
        hint="Raise θ until the mean of a tilted load is about the "
        "limit. Multiply f/g over every mass in the cabin.",
        worked=f"""
        The program raises both means until the mean load equals the limit, so that about half of
        the runs are overloaded. Bodies and bags both cause an overload, so both are tilted. With
        one θ for all, a run's weight depends only on its total load, so runs that are just
        overloaded have nearly equal weights. Other tilts can give far noisier ones.

        The exact results, by integration, are {risks[today]:.4g} in a million with {today}
        passengers and {risks[people]:.3g} with {people}. That is the most allowed, since
        {people + 1} passengers give {risks[people + 1]:.4g}.

        It is tempting to skip the simulation, and call the total load normal by the central limit
        theorem. For {people} passengers that is {risks[people] / as_normal(people):,.0f} times too
        low. The theorem describes the middle of a sum long before it describes the far tail. In the
        same way, our own answer rests on the tail that we assumed for a bag, and on passengers who
        never come as a rugby team.
        """,
        program=partial(rate_cabin, mean=mean, sd=sd, bag=bag, limit=limit, today=today),
    )
