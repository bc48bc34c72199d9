"""A derivation: the variances of three ways to estimate one area."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def machined_plate(draw: Draw) -> Problem:
    a, b, c = draw.between(0.1, 0.6, 0.05), draw.between(0.2, 1.2, 0.1), draw.between(0.2, 1.5, 0.1)
    n = draw.between(200, 5000, 100)
    top, area = a + b + c, a + b / 2 + c / 3
    darts, heights, pairs = area * (top - area), b**2 / 12 + b * c / 6 + 4 * c**2 / 45, c**2 / 180
    draw.require(abs(top - 1) > 0.08)
    formula = "*b*²/12 + *bc*/6 + 4*c*²/45"
    return Problem(
        title="Three ways to measure a plate",
        text=f"""
        A machined plate is 1 metre wide. At a distance *x* from its left edge, its height is
        *g*(*x*) = *a* + *bx* + *cx*² metres, with *a* = {a:g}, *b* = {b:g} and *c* = {c:g}. Its
        area *A* is easy to find, which makes it a good test of three Monte Carlo methods. Each
        may evaluate *g* just *n* = {n:,} times.

        - **Hit or miss.** Place *n* uniform points in the rectangle around the plate, whose height
          is *H* = *g*(1). Multiply its area by the proportion of points that hit the plate.
        - **Heights.** Average *g* at *n* uniform values of *x*, as in lesson 14.
        - **Pairs.** Average *g* over *n*/2 antithetic pairs, *u* and 1 − *u*.

        Derive the true standard error of each. Prove that hit or miss can never beat heights, for
        any *g* between 0 and *H*. Which of *a*, *b* and *c* matter to the pairs, and why? Then put
        in your numbers. You may quote that the mean of *u*ᵏ is 1/(*k* + 1).
        """,
        asks={
            "darts": Number(
                "The standard error with hit or miss, in square metres",
                math.sqrt(darts / n),
                {
                    math.sqrt(darts / n) / top: "That is for the proportion of hits. Multiply "
                    "by the area of the rectangle.",
                    darts / n: "That is the variance. Take its square root.",
                },
                "One observation is H with probability A/H, and otherwise 0.",
            ),
            "heights": Number(
                "The standard error with heights",
                math.sqrt(heights / n),
                {
                    math.sqrt((heights - b * c / 6) / n): "The terms bu and cu² are not "
                    "independent, so their variances do not simply add.",
                    math.sqrt((heights + area**2) / n): "Take the square of the mean off the "
                    "mean of the square.",
                },
                "One observation has variance E[g(u)²] − A². The constant a can be left out.",
            ),
            "pairs": Number(
                "The standard error with pairs",
                math.sqrt(2 * pairs / n),
                {
                    math.sqrt(pairs / n): "There are only n/2 pairs.",
                    math.sqrt(heights / n): "The halves of a pair are not independent. Simplify "
                    "their mean first.",
                },
                "Write out the mean of g(u) and g(1 − u), and find the variance of what is left.",
            ),
        },
        hint="Find the variance of one observation, and divide by the number of observations. "
        "For a pair, write u as ½ + v, so that 1 − u is ½ − v.",
        worked=f"""
        The area is *A* = *a* + *b*/2 + *c*/3 = {area:.4f}, and *H* = {top:g}.

        | | One observation's variance | Observations | Standard error |
        |:--|:--|--:|--:|
        | Hit or miss | *A*(*H* − *A*) = {darts:.4g} | {n:,} | {math.sqrt(darts / n):.4g} |
        | Heights | {formula} = {heights:.4g} | {n:,} | {math.sqrt(heights / n):.4g} |
        | Pairs | *c*²/180 = {pairs:.4g} | {n // 2:,} | {math.sqrt(2 * pairs / n):.4g} |

        Hit or miss needs {darts / heights:.1f} times the work of heights for the same precision. It
        finds the height at each *x*, and then throws that knowledge away for a yes or a no.

        Heights need {heights / (2 * pairs):,.0f} times the work of pairs. In a pair, the straight
        part of *g* cancels exactly, and only the bend is left. All three have an error that falls
        as 1/√*n*. What a clever method changes is the number in front.
        """,
    )
