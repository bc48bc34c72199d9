"""A derivation: the best exponential cover for a density with an endless tail."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def hailstones(draw: Draw) -> Problem:
    shape, scale = draw.between(1.6, 5.4, 0.1), draw.between(1.5, 5, 0.1)
    draw.require(shape != round(shape))
    best = shape * scale
    trial, size = round(best * draw.between(1.5, 2.5, 0.1)), round(best * draw.between(1.5, 2, 0.1))

    def ratio(x: float, mean: float) -> float:
        density = x ** (shape - 1) * math.exp(-x / scale) / (math.gamma(shape) * scale**shape)
        return density * mean * math.exp(x / mean)

    touch, mode = (shape - 1) / (1 / scale - 1 / trial), (shape - 1) * scale
    rough, least = ratio(touch, trial), ratio(best, best)
    keep = ratio(size, best) / least
    draw.require(rough > 1.02 * ratio(mode, trial) and abs(keep - 1 / least) > 0.02)
    return Problem(
        title="Hailstones",
        text=f"""
        A model of damage to roofs needs the diameters of hailstones, in millimetres. It gives them
        the gamma density f(x) = xᵏ⁻¹ exp(−x/b)/(Γ(k) bᵏ), for x > 0, with k = {shape:g} and
        b = {scale:g}. Here Γ(k) = {math.gamma(shape):.5g} is a constant that makes the area 1.

        Since k is not whole, you cannot add up stages, and no box covers the tail. So use
        rejection. Draw x from the exponential density g with mean m, and keep it with probability
        f(x)/(c g(x)), where c is the least number for which c g(x) is nowhere below f(x).

        Show that m must exceed b. Derive c as a function of m, and the m that wastes fewest
        candidates.

        A colleague uses m = {trial}. How many candidates does a hailstone take her, on average?
        What is the best m, and how many candidates does it take? With the best m, what is the
        probability that a candidate at x = {size} is kept?
        """,
        asks={
            "her_darts": Number(
                f"The mean number of candidates for a hailstone, with m = {trial}",
                rough,
                {
                    ratio(mode, trial): "That covers f at its peak, but f/g is greatest further "
                    "out.",
                    1 / rough: "That is the fraction of candidates that are kept.",
                    2 * rough: "That counts the random numbers. A candidate takes two.",
                },
                "Find the x at which f(x)/g(x) is greatest. That greatest value is c.",
            ),
            "best_mean": Number(
                "The best m, in millimetres",
                best,
                {
                    mode: "That is where f has its peak. Make c(m) least.",
                    1 / best: "That is the exponential's rate. Give its mean.",
                },
                "Differentiate ln c with respect to m, and set the result to 0.",
            ),
            "best_darts": Number(
                "The mean number of candidates with the best m",
                least,
                {
                    1 / least: "That is the fraction of candidates that are kept.",
                    2 * least: "That counts the random numbers. A candidate takes two.",
                },
                "Put the best m into your formula for c.",
            ),
            "keep": Number(
                f"The probability of keeping x = {size}, with the best m",
                keep,
                {
                    ratio(size, best): "That is f/g. The cover is c times g.",
                    1
                    / least: "That is the probability for all candidates together, not for this x.",
                },
                "Work out f(x)/(c g(x)), with g(x) = exp(−x/m)/m.",
                within=0.01,
            ),
        },
        hint="c is the greatest value of f(x)/g(x). Take logarithms before you differentiate, "
        "first with respect to x and then with respect to m.",
        worked=f"""
        The ratio f/g is a constant times xᵏ⁻¹ exp(−x (1/b − 1/m)). It is greatest at
        x = (k − 1)/(1/b − 1/m). For your colleague that is {touch:.2f} mm, where the ratio is
        c = {rough:.3f}. One candidate in c is kept, so that is also her mean number of candidates.

        The least c comes at m = k b = {best:.2f}, which is the hailstones' own mean. Then
        c = kᵏ exp(1 − k)/Γ(k) = {least:.3f}, and the cover touches f at x = m.

        With y = x/m, the probability of keeping a candidate becomes (y exp(1 − y))ᵏ⁻¹. At x =
        {size} that is {keep:.3f}. The constant Γ(k) has cancelled: rejection needs only the shape
        of a density.

        Both covers give exactly the right hailstones. A poor choice of m costs only time.
        """,
    )
