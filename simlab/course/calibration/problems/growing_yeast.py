"""By hand: least squares with one parameter, on the scale of logarithms."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem, table
from simlab.course._slips import apart


@define_problem
def growing_yeast(draw: Draw) -> Problem:
    first, growth = draw.between(20, 90), draw.between(0.25, 0.6, 0.01)
    hours, ahead = [1, 2, 3, 4], draw.between(7, 9)
    errors = draw.several(4, -0.24, 0.24, 0.02)
    counts = [round(first * math.exp(growth * t + error)) for t, error in zip(hours, errors)]
    logs = [math.log(count / first) for count in counts]
    products = sum(t * z for t, z in zip(hours, logs))
    r = products / 30
    residuals = [z - r * t for t, z in zip(hours, logs)]
    squares, forecast = sum(e * e for e in residuals), first * math.exp(r * ahead)
    shortcuts = {
        logs[-1] / 4: "That uses only the last count. Least squares uses all four.",
        sum(logs) / 10: "That makes the residuals add up to zero. Make their squares least.",
        sum(z / t for t, z in zip(hours, logs)) / 4: "That averages four separate estimates. "
        "Least squares gives the later counts more weight.",
    }
    draw.require(squares > 0.03 and len(apart(r, shortcuts, 0.008 * r)) == 3)
    return Problem(
        title="Growing yeast",
        text=f"""
        A flask starts with exactly {first} million cells of yeast. The model is *x*′ = *rx*, so
        that *x* = {first} exp(*rt*). A sample is counted every hour, and each count may be wrong
        by about 20%. The counts are synthetic.

        {table({"Hour": hours, "Millions of cells": counts})}

        Work with a calculator. Write *z* = ln(count/{first}), so that the residual in logarithms
        is *z* − *rt*. The sum of the four squared residuals is a quadratic in *r*. Find the *r*
        that makes it least, and keep four decimals. Then forecast hour {ahead}.
        """,
        asks={
            "r": Number(
                "The least-squares estimate of r, per hour",
                r,
                {**shortcuts, r / math.log(10): "Use the natural logarithm."},
                "Multiply out Σ(z − rt)², and find the lowest point of that parabola.",
            ),
            "squares": Number(
                "The least sum of squares",
                squares,
                {
                    squares / 4: "That is the mean of the squares. Give their sum.",
                    squares**0.5: "Give the sum of the squares, and not its square root.",
                },
                "Put your r into each of the four residuals, z − rt. Square them, and add.",
                within=0.02,
            ),
            "forecast": Number(
                f"The forecast for hour {ahead}, in millions of cells",
                forecast,
                {
                    math.exp(r * ahead): f"That is the factor of growth. Multiply it by {first}.",
                    first * (1 + r) ** ahead: "That is Euler's method with a step of one hour. "
                    "The exact solution is given.",
                },
                "Put your r into the model's solution.",
                within=0.025,
            ),
        },
        hint="The parabola A·r² − 2·B·r + C is lowest at r = B/A. Here A is Σt², and B is Σtz.",
        worked=f"""
        The values of *z* are {", ".join(f"{z:.4f}" for z in logs)}. The sum of squares is
        *r*²Σ*t*² − 2*r*Σ*tz* + Σ*z*², which is least at *r* = Σ*tz*/Σ*t*² = {products:.4f}/30 =
        {r:.4f}. The residuals are then {", ".join(f"{e:.3f}" for e in residuals)}, and their
        squares add up to {squares:.4f}.

        The forecast is {first} exp({r:.4f} × {ahead}) = {forecast:,.0f} million. It is far beyond
        the data, in two ways. An error of 0.02 in *r* would change it by
        {math.expm1(0.02 * ahead):.0%}. And four hours of counts cannot show whether the food will
        run out before hour {ahead}.
        """,
    )
