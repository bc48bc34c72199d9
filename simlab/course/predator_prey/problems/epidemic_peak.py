"""A derivation: a conserved quantity gives an epidemic's peak and its final size."""

import math
from functools import partial
from typing import Any

import scipy

import simlab as sl
from simlab.course._setting import Draw, Number, Problem, define_problem


def outbreak(town: int, immune: int, cases: int, contacts: float, days_ill: int) -> dict:
    def rates(t: float, state: Any) -> list[float]:
        x, y = state
        infections = contacts * x * y / town
        return [-infections, infections - y / days_ill]

    start = {"susceptible": town - immune - cases, "infectious": cases}
    path = sl.solve(rates, start, until=600, method="adaptive", step=0.01)
    top = path.infectious.idxmax()
    return {
        "at_peak": path.susceptible[top],
        "peak": path.infectious[top],
        "escape": path.susceptible.iloc[-1],
    }


def _course(first: int, cases: int, c: float) -> tuple[float, float]:
    """The peak, and the number who escape, if `first` are susceptible at the start."""
    peak = first + cases - c - c * math.log(first / c)
    return peak, -c * scipy.special.lambertw(-first / c * math.exp(-(first + cases) / c)).real


@define_problem
def epidemic_peak(draw: Draw) -> Problem:
    town, percent = draw.between(20_000, 90_000, 1000), draw.between(5, 30)
    cases, contacts, days = draw.between(5, 40), draw.between(0.25, 0.8, 0.01), draw.between(3, 9)
    immune = town * percent // 100
    first, c = town - immune - cases, town / (contacts * days)
    draw.require(1.5 <= first / c <= 3.2)
    peak, escape = _course(first, cases, c)
    shrunk = (town - immune) / (contacts * days)
    whole_town = "N is the whole town. A contact with an immune person is wasted, but it counts."
    misread = {
        whole_town: _course(first, cases, shrunk),
        "That starts with the immune among the susceptible.": _course(town - cases, cases, c),
    }
    return Problem(
        title="The peak of an epidemic",
        text=f"""
        A town has *N* = {town:,} people. Of these, {immune:,} are immune to a new fever, and
        {cases} have just caught it. The rest are susceptible. Write *x* for the number who are
        susceptible and *y* for the number who are infectious. An infectious person has
        *b* = {contacts:g} close contacts a day, and recovers after *d* = {days} days on average,
        to be immune for life. So, with made-up numbers,

        *x*′ = −*bxy*/*N* and *y*′ = *bxy*/*N* − *y*/*d*

        Find a constant *c* for which *V* = *x* + *y* − *c* ln *x* is conserved, and prove that
        it is. Without following the path, derive the values of *x* and *y* when *y* is at its
        peak. Then derive an equation for the number who are still susceptible when the epidemic
        is over, and solve it by trial and error. You can check all three with `sl.solve`.
        """,
        asks={
            "at_peak": Number(
                "The number still susceptible at the peak",
                c,
                {shrunk: whole_town},
                "At the peak the rate of y is zero. Solve that for x.",
            ),
            "peak": Number(
                "The greatest number infectious at one time",
                peak,
                {
                    **{wrong[0]: cause for cause, wrong in misread.items()},
                    first + cases - c: "That is all who have caught it by then. Many have "
                    "recovered.",
                    first + cases - c - c * math.log10(first / c): "Use the natural logarithm.",
                },
                "V is the same at the start and at the peak. The immune are in neither x nor y.",
            ),
            "escape": Number(
                "The number still susceptible at the end",
                escape,
                {
                    **{wrong[1]: cause for cause, wrong in misread.items()},
                    escape + immune: "That includes those who were immune from the start.",
                    c: "At that point the decline only begins. Those who are ill infect more.",
                    0: "It runs out of infectious people before it runs out of susceptible ones.",
                    first - escape: "That is the number who catch it.",
                },
                "At the end y is 0, and V is unchanged. Take the root that is below c.",
            ),
        },
        hint="Add the two equations. Then remember that ln x changes at the rate x′/x, and "
        "compare.",
        worked=f"""
        The sum *x* + *y* changes at the rate −*y*/*d*, and ln *x* at the rate −*by*/*N*. These
        cancel in *V* if *c* = *N*/(*bd*) = {c:,.0f}.

        The rate of *y* is zero when *x* = *c*, so that is the peak. At the start *x* is
        {first:,} and *y* is {cases}. Equal values of *V* give a peak of
        {first + cases:,} − *c* − *c* ln({first:,}/*c*) = {peak:,.0f}.

        At the end *y* = 0, so *x* = {first:,} exp(−({first + cases:,} − *x*)/*c*). Put 0 into
        the right side, put the result back in, and repeat. It settles at {escape:,.0f}.

        An outbreak cannot grow once *x* is below *c*. Yet {c - escape:,.0f} more people catch
        the fever after that point, because it is passed when the most are infectious. Like the
        lynxes, the epidemic overshoots. The program follows the path, as a check.
        """,
        program=partial(outbreak, town, immune, cases, contacts=contacts, days_ill=days),
    )
