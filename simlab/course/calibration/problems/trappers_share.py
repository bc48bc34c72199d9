"""A derivation: what a fit to pelts says of the animals, and what trapping does to them."""

from functools import partial
from typing import Any

import numpy as np

import simlab as sl
from simlab.course._setting import Draw, Number, Problem, define_problem


def forest(r: float, a: float, s: float, b: float, p: float, q: float, extra: float) -> dict:
    def mean_animals(e: float) -> Any:
        def rates(t: float, state: Any) -> list[float]:
            x, y = state  # thousands of animals, of which p·x and q·y are pelts
            return [(r - e) * x - a * (q * y) * x, -(s + e) * y + b * (p * x) * y]

        path = sl.solve(rates, {"x": 1.2 * s / (b * p), "y": r / (a * q)}, until=600, step=0.25)
        return np.mean(path.x), np.mean(path.y)

    hares, lynxes = mean_animals(extra)
    return {"hares_now": mean_animals(0)[0], "hares": hares, "lynxes": lynxes}


@define_problem
def trappers_share(draw: Draw) -> Problem:
    r, s = draw.between(0.45, 0.7, 0.01), draw.between(0.75, 1.0, 0.01)
    a, b = draw.between(0.02, 0.035, 0.001), draw.between(0.015, 0.03, 0.001)
    p, q = draw.between(0.002, 0.009, 0.001), draw.between(0.15, 0.35, 0.01)
    extra = draw.between(0.08, 0.2, 0.01)
    now, hares, lynxes = s / (b * p), (s + extra) / (b * p), (r - extra) / (a * q)
    pelts = "That is the mean number of pelts. Divide by the fraction that is trapped."
    sign = "The new losses lower the hares' growth rate, and raise the lynxes' death rate."
    return Problem(
        title="The trappers' share",
        text=f"""
        In one district, the yearly pelts of hares, *u*, and of lynxes, *v*, both in thousands,
        are fitted well by

        *u*′ = *ru* − *auv* and *v*′ = −*sv* + *buv*

        with *r* = {r:g}, *a* = {a:g}, *s* = {s:g} and *b* = {b:g}. A survey finds that a year's
        pelts are the fraction *p* = {p:g} of the living hares, *x*, and *q* = {q:g} of the living
        lynxes, *y*. So *u* = *px* and *v* = *qy*. These numbers are made up.

        Derive the equations for *x* and *y*. Which of the four parameters could the pelts have
        given without the survey? Next, prove that the mean of each population over a whole cycle
        equals its value at equilibrium, however large the cycle is.

        A new road will bring traffic that kills both species at the same extra rate, {extra:g} a
        year for each living animal. What will it do to the means?
        """,
        asks={
            "hares_now": Number(
                "The mean number of living hares today, in thousands",
                now,
                {s / b: pelts, s * p / b: "There are more animals than pelts: x = u/p."},
                "The mean of u is s/b. Turn that into living hares.",
            ),
            "hares": Number(
                "The same, once the road is there",
                hares,
                {
                    now: "The road raises s, and it is s that sets the level of the hares.",
                    (s - extra) / (b * p): sign,
                    (s + extra) / b: pelts,
                },
                "The road changes r and s, and leaves the form of the equations as it was.",
            ),
            "lynxes": Number(
                "The mean number of living lynxes then, in thousands",
                lynxes,
                {
                    r / (a * q): "That is their mean today. The road lowers r.",
                    (r + extra) / (a * q): sign,
                    (r - extra) / a: pelts,
                },
                "The level of the lynxes is set by the hares' net growth rate.",
            ),
        },
        hint="The rate of ln x is x′/x. After a whole cycle ln x is back where it began, so the "
        "mean of that rate is zero.",
        worked=f"""
        The living animals follow *x*′ = *rx* − (*aq*)*xy* and *y*′ = −*sy* + (*bp*)*xy*. Over a
        cycle, the means of *x*′/*x* and *y*′/*y* are zero. So the mean of *x* is *s*/(*bp*) =
        {now:,.0f} thousand, and that of *y* is *r*/(*aq*) = {r / (a * q):.1f} thousand.

        The road turns *r* into {r - extra:.2f} and *s* into {s + extra:.2f}. The hares then
        average {hares:,.0f} thousand, and the lynxes {lynxes:.1f} thousand. Killing both species
        alike gives *more* hares. The program averages a long path, as a check.
        """,
        program=partial(forest, r=r, a=a, s=s, b=b, p=p, q=q, extra=extra),
    )
