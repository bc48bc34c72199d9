"""A model to build: from a fitted life to the claims under a warranty."""

import math
import statistics
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, listing


def count_claims(lives: list[float], years: int, budget: float, seed: int = 1) -> dict:
    fit = sl.fit(lives, ["weibull", "lognormal"])
    # A row for each customer, with far more pumps than any will need.
    pumps = fit.best.sample(50_000 * 20, seed).reshape(50_000, 20)
    failures = pumps.cumsum(axis=1)  # in months after the sale

    def claims(length: int) -> float:
        return (failures <= 12 * length).sum(axis=1).mean()

    longest = max(length for length in range(8) if claims(length) <= budget)
    return {"family": list(fit)[0], "claims": claims(years), "longest": longest}


def _weibull(lives: list[float]) -> tuple[float, Callable[[Any], Any]]:
    """The highest log-likelihood, and the distribution function that has it."""
    x = np.array(lives)
    logs = np.log(x)
    k = scipy.optimize.brentq(lambda k: x**k @ logs / sum(x**k) - 1 / k - logs.mean(), 0.1, 50)
    power = np.mean(x**k)
    return sum(np.log(k / power) + (k - 1) * logs - 1), lambda t: 1 - np.exp(-(t**k) / power)


def _lognormal(lives: list[float]) -> tuple[float, Callable[[Any], Any]]:
    logs = np.log(lives)
    mean, sd = logs.mean(), logs.std()
    height = sum(-logs - np.log(sd * math.sqrt(2 * math.pi)) - 0.5)
    return height, lambda t: scipy.special.ndtr((np.log(t) - mean) / sd)


def _renewals(cdf: Callable[[Any], Any]) -> list[float]:
    """The mean failures in 0 to 7 years, with each life rounded to a quarter of a month."""
    chances = np.diff(cdf((np.arange(337) + 0.5) / 4), prepend=0)
    nth, failures = chances, np.zeros(337)
    for _ in range(20):
        failures += nth
        nth = np.convolve(nth, chances)[:337]
    return (failures.cumsum() - failures / 2)[::48].tolist()


@define_problem
def pump_warranty(draw: Draw) -> Problem:
    typical, years = draw.between(14, 44), draw.between(3, 6)
    family, spread = draw.choice(["weibull", "lognormal"]), draw.between(0.35, 0.6, 0.01)
    shares = draw.several(30, 0.002, 0.998, 0.002)
    if family == "weibull":
        lives = [round(typical * (-math.log(u)) ** spread, 1) for u in shares]
    else:
        normal = statistics.NormalDist(0, spread)
        lives = [round(typical * math.exp(normal.inv_cdf(u)), 1) for u in shares]
    life, longest = statistics.fmean(lives), draw.between(2, 6)
    # A line that the mean claims approach, half-way between two whole years.
    budget = round((12 * longest + 6) / life + (statistics.pvariance(lives) / life**2 - 1) / 2, 1)
    draw.require(min(lives) >= 1 and 1.25 * life < 12 * years < 3.5 * life and longest != years)
    fits = {"weibull": _weibull(lives), "lognormal": _lognormal(lives)}
    other = "lognormal" if family == "weibull" else "weibull"
    draw.require(fits[family][0] > fits[other][0] + 1)
    cdf = fits[family][1]
    means = _renewals(cdf)
    draw.require(means[longest] + 0.05 < budget < means[longest + 1] - 0.05)
    claims, first, by_mean = means[years], float(cdf(12 * years)), 12 * years / life
    draw.require(claims > first + 0.1)
    name = "Weibull" if family == "weibull" else family
    return Problem(
        title="The pump's warranty",
        text=f"""
        A maker of pumps for quarries ran thirty of them until they failed. These made-up lives
        are in months:

        {listing(lives)}

        Fit the Weibull and the lognormal families by maximum likelihood, and use the one with the
        lower AIC.

        Under the warranty, a pump that fails is replaced at once by a new one, and that is one
        claim. The replacement is covered too, and so is any later one, but the warranty still
        ends at the same date, counted from the first sale. Lives are independent.

        Build a model, and estimate the mean number of claims for each pump sold, with a warranty
        of {years} years. Reach a 95% half-width of 0.01. The price of a pump can pay for a mean of
        {budget:.1f} claims. What is the longest warranty, in whole years, that the maker can
        afford?
        """,
        asks={
            "family": Choice(
                '`"weibull"` or `"lognormal"`',
                family,
                {other: "That has the higher AIC here. Lower is better."},
                'Answer "weibull" or "lognormal". sl.fit ranks them.',
            ),
            "claims": Number(
                f"The mean number of claims in {years} years",
                claims,
                {
                    first: "That counts only the first pump. Its replacements can fail too.",
                    by_mean: "That is the warranty divided by the mean life, which is right only "
                    "for exponential lives. Draw lives from the family that you fitted.",
                    claims + 1: "That counts the pumps used. The last one outlives the warranty.",
                },
                "For each customer, add up lives until the total passes the warranty's end.",
                give_or_take=0.025,
            ),
            "longest": Choice(
                "The longest warranty that can be afforded, in years",
                longest,
                {
                    longest + 1: "That has more claims than the price can pay for.",
                    longest - 1: "That can be afforded, but so can a longer one.",
                },
                "Estimate the mean claims for each whole number of years, with 12 months in each.",
            ),
        },
        hint="One replication is one customer: draw lives one after another, and count those that "
        "end before the warranty does.",
        worked=f"""
        The {name} family's AIC is lower by {2 * (fits[family][0] - fits[other][0]):.1f}.
        The program below draws a row of lives from it for each of 50,000 customers. The running
        totals of a row are the dates of that customer's failures.

        In {years} years the mean is {claims:.3f} claims. Two shortcuts both fail. The fitted
        distribution function gives {first:.3f}, but that is only the probability of a first claim.
        The warranty divided by the mean life gives {by_mean:.3f}. That would be right for
        exponential lives, but these pumps are less likely to fail when new, and every customer
        starts with a new one.

        A warranty of {longest} years brings {means[longest]:.2f} claims, and one of {longest + 1}
        brings {means[longest + 1]:.2f}, against the {budget:.1f} that the price allows. All this
        takes the fit as true. A bootstrap of the thirty lives would show far more doubt than your
        half-width does.
        """,
        program=partial(count_claims, lives=lives, years=years, budget=budget),
    )
