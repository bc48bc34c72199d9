"""A derivation: the variance of importance sampling, and the best tilt."""

from math import comb

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def satellite_batteries(draw: Draw) -> Problem:
    n, k = draw.between(7, 16), draw.between(3, 5)
    p, q = draw.between(0.005, 0.04, 0.001), draw.between(0.1, 0.8, 0.05)
    draw.require(abs(q - k / n) > 0.15 and k / n < 0.6 and 2 * k != n)
    ways = comb(n, k)

    def chance(fails: float) -> float:
        return ways * fails**k * (1 - fails) ** (n - k)

    def runs_for(tilt: float) -> float:
        return 19.6**2 * (1 / chance(tilt) - 1)

    draw.require(1e-6 < chance(p) < 1e-3 and chance(q) > 0.002)
    weight, runs, fewest = chance(p) / chance(q), runs_for(q), runs_for(k / n)
    draw.require(1e-5 < weight < 0.1 and chance(q) < 0.2)
    square = {runs + 19.6**2: "That uses the mean square. Take off the square of the mean."}
    return Problem(
        title="The satellite's batteries",
        text=f"""
        A satellite has n = {n} battery cells. During its mission each fails with probability
        p = {p:g}, independently. The insurer has a separate payout for each number of failed cells,
        and wants the probability that *exactly* k = {k} fail. That has a formula, which makes it a
        good place to study importance sampling before using it on the full model.

        In a tilted run, each cell fails with probability q in place of p. A run with exactly k
        failures scores its weight, and any other scores 0. Derive the weight, and show that the
        mean score is right. Then derive the variance of a score, and from it the runs needed for a
        95% half-width of 10% of the true probability. Use the factor 1.96.

        A colleague has chosen q = {q:g}. Work out the weight and the runs for his choice. Then
        derive the best q, and find how few runs it needs.
        """,
        asks={
            "weight": Number(
                "The weight of a run with exactly k failures, at his q",
                weight,
                {
                    (p / q) ** k: "The cells that survive were tilted too, so each has a factor.",
                    1 / weight: "That is upside down. The true probability goes on top.",
                    weight * ways: "The number of ways is the same with p as with q, and cancels.",
                },
                "Divide the run's probability with p by its probability with q.",
                within=0.01,
            ),
            "runs": Number(
                "The runs needed at his q",
                runs,
                {
                    runs_for(p): "That is for plain sampling, with no tilt.",
                    runs / 1.96**2: "That makes the standard error 10%, not the half-width.",
                    **(square if runs < 19.6**2 / 0.011 else {}),
                },
                "A score is the weight times a 0 or a 1. Find its variance ÷ its mean squared.",
                within=0.01,
            ),
            "best": Number(
                "The best q",
                k / n,
                {
                    1: "Then every cell fails, and no run has exactly k failures.",
                    0.5: "The best tilt depends on k and n. Set a slope to zero.",
                    q: "That is the colleague's choice, which is not the best.",
                },
                "Find the q that makes exactly k failures most likely.",
                within=0.01,
            ),
            "fewest": Number(
                "The runs needed at the best q",
                fewest,
                {
                    fewest + 19.6**2: "That uses the mean square. Take off the square of the mean.",
                    fewest / 1.96**2: "That makes the standard error 10%, not the half-width.",
                },
                "Put the best q into your formula for the runs.",
                within=0.01,
            ),
        },
        hint="Write H for the probability that a tilted run has exactly k failures, which is "
        "binomial. Every such run has the same weight, so a score takes only two values.",
        worked=f"""
        Each failed cell gives a factor p/q, and each sound one (1 − p)/(1 − q). So the weight is
        w = {weight:.4g}.

        There are {ways} ways to choose the {k} cells, so a tilted run scores with probability
        H = {ways} × qᵏ(1 − q)ⁿ⁻ᵏ = {chance(q):.5f}. The mean score is wH, or
        {1e6 * chance(p):.4g} in a million, and the variance is w²H(1 − H). So the runs needed are
        (1.96/0.1)² × (1 − H)/H = {runs:,.0f}.

        The weight has cancelled, and only H matters. It is greatest at q = k/n = {k / n:.4f}, where
        H = {chance(k / n):.4f} and {fewest:,.0f} runs are enough. Plain sampling needs
        {runs_for(p):,.0f}.

        So the best tilt makes the rare event the *typical* run, and goes no further. The runs that
        it needs do not depend on p at all: an event a million times rarer costs no more.
        """,
    )
