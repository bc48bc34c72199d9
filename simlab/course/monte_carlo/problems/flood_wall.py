"""A model to build: randomness that is new each year, and uncertainty that lasts for all."""

from functools import partial

import numpy as np

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


def raise_wall(wall: int, surge: int, most: float, price: float, loss: int, seed: int = 1) -> dict:
    n = 250_000
    rise = sl.Uniform(0, most).sample(n, seed, "rise")  # one for each future, not for each year
    floods = {extra: np.zeros(n) for extra in [0, 25, 50, 75]}
    for year in range(1, 51):
        tide = rise * year + sl.Exponential(mean=surge).sample(n, seed, f"year {year}")
        for extra in floods:
            floods[extra] += tide > wall + extra
    costs = {extra: price * extra + loss * floods[extra].mean() for extra in floods}
    best = min(costs, key=lambda extra: costs[extra])
    return {
        "floods": floods[0].mean(),
        "chance": np.mean(floods[0] > 0),
        "extra": best,
        "cost": costs[best],
    }


def _chances(wall: int, surge: int, rises: np.ndarray) -> np.ndarray:
    """The probability of a flood, with a row for each rate of rise and a column for each year."""
    return np.exp(-(wall - np.outer(rises, np.arange(1, 51))) / surge)


def _any_flood(chances: np.ndarray) -> float:
    return float(1 - np.prod(1 - chances, axis=-1).mean())


@define_problem
def flood_wall(draw: Draw) -> Problem:
    wall, surge, most = draw.between(90, 150, 5), draw.between(14, 26), draw.between(1.2, 2.2, 0.1)
    price, loss = draw.between(0.2, 1.2, 0.05), draw.between(10, 90, 5)
    draw.require(wall > 50 * most + 5 and 50 * most > 3.5 * surge)
    rises = most * (np.arange(200) + 0.5) / 200
    today, middling = _chances(wall, surge, rises), _chances(wall, surge, np.array([most / 2]))
    floods, chance = today.sum(axis=1).mean(), _any_flood(today)
    redrawn, at_mean = _any_flood(today.mean(axis=0)), _any_flood(middling)
    draw.require(0.6 < floods < 3 and redrawn > chance + 0.03 and abs(at_mean - chance) > 0.015)
    expected = {extra: floods * np.exp(-extra / surge) for extra in (0, 25, 50, 75)}
    costs = {extra: price * extra + loss * count for extra, count in expected.items()}
    best, second, *_ = sorted(costs, key=costs.__getitem__)
    draw.require(costs[second] > 1.05 * costs[best])
    hopeful = {
        extra: price * extra + loss * middling.sum() * np.exp(-extra / surge) for extra in costs
    }
    hasty = min(hopeful, key=hopeful.__getitem__)
    draw.require(hasty != best)
    mean_rise = "That uses the mean rate of rise in every future. Draw a rate for each."
    rows = {
        "Raised by": costs,
        "Mean floods": [f"{count:.3f}" for count in expected.values()],
        "Mean cost": [f"{cost:.1f}" for cost in costs.values()],
    }
    return Problem(
        title="How high a wall?",
        text=f"""
        A town's sea wall stands {wall} cm above today's spring tides. In year *t*, for *t* from 1
        to 50, the highest water is *Rt* + *X* cm above those tides. The storm surge *X* is
        exponential with mean {surge}, and independent from year to year. The sea rises by a
        steady *R* cm a year. Nobody knows *R*: every value from 0 to {most:g} is equally likely.
        A year in which the water tops the wall has one flood. The numbers are made up.

        Estimate the mean number of floods in the 50 years, and the probability of at least one.

        The wall can be raised, now or never, by 25, 50 or 75 cm, at {price:g} million dollars a
        centimetre. Each flood costs {loss} million, whenever it comes. Which choice, doing
        nothing included, has the lowest mean total cost?

        Use enough futures for 95% half-widths of 0.003 on the probability, and 1% on the mean
        number of floods with today's wall and on each total cost.
        """,
        asks={
            "floods": Number(
                "The mean number of floods, with today's wall",
                floods,
                {middling.sum(): mean_rise},
                "In each future, count the years in which the water is above the wall.",
                within=0.025,
            ),
            "chance": Number(
                "The probability of at least one flood, with today's wall",
                chance,
                {
                    redrawn: "That draws R afresh each year. It is unknown, but it is the same "
                    "in all 50 years of one future.",
                    at_mean: mean_rise,
                },
                "Find the proportion of futures whose count of floods is not 0.",
                give_or_take=0.007,
            ),
            "extra": Choice(
                "The best number of centimetres to add: 0, 25, 50 or 75",
                best,
                {
                    extra: "A higher wall would save more than it costs. Does each future "
                    "have its own rate of rise?"
                    if extra < best
                    else "The top of that wall costs more than it saves."
                    for extra in costs
                    if extra != best
                },
                "Add the cost of building to the mean cost of floods, for each of the four.",
            ),
            "cost": Number(
                "The mean total cost of that choice, in millions",
                costs[best],
                {
                    hopeful[hasty]: mean_rise,
                    price * best: "That leaves out the floods that still happen.",
                },
                "Add the cost of building to the price of a flood times the mean number of them.",
                within=0.025,
            ),
        },
        hint="One observation is a whole future: one R, and 50 surges. Use a pilot to see how "
        "many futures you need, and try every wall on the same ones.",
        worked=f"""
        Each future takes 51 random numbers, so this is an integral in 51 dimensions. The results
        here are exact, and your run's will differ a little.

        {table(rows)}

        The cheapest choice is to add {best} cm. Today's wall has a {chance:.1%} probability of at
        least one flood.

        There are two kinds of uncertainty here. The surges are new each year, but *R* is one
        unknown fact, and must be drawn once for each future. Drawing it each year leaves the mean
        number of floods as it is, but spreads them over more futures: the probability of at least
        one becomes {redrawn:.1%}.

        Nor can *R* be replaced by its mean. That gives {middling.sum():.2f} floods in place of
        {floods:.2f}, because a fast rise adds more floods than a slow one takes away. The town
        would then add {hasty} cm, and not {best}.
        """,
        program=partial(raise_wall, wall=wall, surge=surge, most=most, price=price, loss=loss),
    )
