"""A derivation: early extinction when every case lasts equally long."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def island_visitors(draw: Draw) -> Problem:
    beta, days = draw.between(0.4, 1.2, 0.02), draw.between(2, 6, 0.5)
    immune, visitors = draw.between(20, 60), draw.between(2, 4)
    mean = beta * days * (1 - immune / 100)
    draw.require(1.25 < mean < 2.2)
    fixed = 0.0
    for _ in range(500):
        fixed = math.exp(-mean * (1 - fixed))
    return Problem(
        title="Visitors to the island",
        text=f"""
        On a large island, {immune}% of the people are immune to a virus. They all mix
        homogeneously. A case makes contacts as a Poisson process, at {beta:g} a day, and is
        infectious for {days:g} days on average. Let *q* be the probability that the chain of
        infection from one case dies out early.

        First let the time infectious be exponential, and adapt the lesson's argument to find *q*.

        Then let every case be infectious for *exactly* {days:g} days. What is the distribution of
        the number whom one case infects? Condition on that number to derive an equation for *q*,
        and solve it by iteration from *q* = 0. If {visitors} visitors fall ill on the island, each
        at the start of that fixed time, what is the probability of a major outbreak?
        """,
        asks={
            "exponential": Number(
                "q, if the time infectious is exponential",
                1 / mean,
                {1 / (beta * days): "A contact with somebody who is immune infects nobody."},
                "Infections come at the rate β times the fraction who are susceptible.",
            ),
            "fixed": Number(
                "q, if that time is fixed",
                fixed,
                {
                    math.exp(-mean): "That is the probability that the first case infects nobody. "
                    "The chain can also die out later.",
                    1 / mean: "That holds only for an exponential time.",
                    1: "That is always a root. Iterate from 0, to find the smaller one.",
                },
                "If the case infects k others, all k of their chains must die out.",
                within=0.01,
            ),
            "major": Number(
                "The probability of a major outbreak from the visitors, with the fixed time",
                1 - fixed**visitors,
                {(1 - fixed) ** visitors: "That needs every chain to survive. One is enough."},
                "There is a major outbreak unless every visitor's chain dies out.",
            ),
        },
        hint="The number infected is Poisson. Multiply its probability of k by q to the power k, "
        "add over k, and recognize the series for the exponential function.",
        worked=f"""
        One case infects *m* = {beta:g} × {days:g} × {1 - immune / 100:.2f} = {mean:.3f} others on
        average. With an exponential time, *q* = 1/*m* = {1 / mean:.4f}. With a fixed time,
        *q* = exp(−*m*(1 − *q*)), which gives {fixed:.4f}. A major outbreak then has the probability
        1 − {fixed:.4f}^{visitors} = {1 - fixed**visitors:.4f}.

        The mean is the same in both, and the risk is not. Exponential times give many very short
        cases, who infect nobody.
        """,
    )
