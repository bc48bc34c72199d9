"""A model to build: fit an epidemic that is still growing, and decide on beds."""

from functools import partial
from typing import Any

import numpy as np
import scipy

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, listing
from simlab.course._slips import apart


def forecast(people: int, ill: list[int], days_ill: float, beds: int) -> dict:
    def outbreak(beta: float, first: float, until: int) -> Any:
        def rates(t: float, state: Any) -> list[float]:
            susceptible, infectious = state
            infections = beta * susceptible * infectious / people
            return [-infections, infections - infectious / days_ill]

        return sl.solve(rates, {"S": people - first, "I": first}, until=until, step=0.25)

    def residuals(parameters: Any) -> Any:
        predicted = outbreak(parameters[0], parameters[1], len(ill) - 1).I.to_numpy()[::4]
        return np.log(ill / predicted)

    beta, first = scipy.optimize.least_squares(residuals, [0.5, ill[0]], bounds=(0, 100)).x
    peak = outbreak(beta, first, 100).I.max()
    return {"R0": beta * days_ill, "peak": peak, "enough": "yes" if peak <= beds else "no"}


def _infectious(people: int, days_ill: float, beta: float, first: float) -> np.ndarray:
    """On days 0 to 9, by SciPy's solver."""

    def rates(state: np.ndarray, t: float) -> np.ndarray:
        infections = beta * state[0] * state[1] / people
        return np.array([-infections, infections - state[1] / days_ill])

    return scipy.integrate.odeint(rates, [people - first, first], range(10), rtol=1e-10)[:, 1]


def _peak(people: int, reproduction: float, first: float) -> float:
    """From the conserved quantity S + I − (N/R₀) ln S."""
    turn = people / reproduction
    return people - turn - turn * np.log((people - first) / turn)


@define_problem
def barracks_fever(draw: Draw) -> Problem:
    people, days = draw.between(1200, 3000, 50), draw.between(3, 6, 0.5)
    true_beta, cases = 1 / days + draw.between(0.3, 0.48, 0.01), draw.between(6, 14)
    truth = partial(_infectious, people, days)
    noise = np.exp(draw.several(10, -0.15, 0.15, 0.01))
    ill = [round(count) for count in truth(true_beta, cases) * noise]
    beds = 10 * round(_peak(people, true_beta * days, cases) * draw.choice([0.08, 0.12]))

    def fit(residuals: Any) -> np.ndarray:
        return scipy.optimize.leastsq(lambda p: residuals(truth(*p)), [true_beta, cases])[0]

    beta, first = fit(lambda predicted: np.log(ill / predicted))
    plain = fit(lambda predicted: ill - predicted)
    reproduction, peak = beta * days, _peak(people, beta * days, first)
    growth = np.polyfit(range(10), np.log(ill), 1)[0]
    draw.require(abs(peak / beds - 1) > 0.08)
    other_fits = {
        plain[0] * days: "That fits the plain errors. The problem asks for logarithms.",
        1 + growth * days: "That fits pure exponential growth. By day 9 the susceptible are "
        "fewer, and the growth has slowed. Fit the SIR model itself.",
    }
    not_the_peak = {
        max(ill): "That is the most so far. Run the fitted model beyond day 9.",
        people / reproduction: "That is the number still susceptible at the peak.",
    }
    enough, other = ("yes", "no") if peak <= beds else ("no", "yes")
    return Problem(
        title="Fever in the barracks",
        text=f"""
        A fever is spreading among the {people:,} people of an army base. Nobody was immune. Each
        case is infectious, and needs a bed, for {days:g} days on average. The numbers who were ill
        on days 0 to 9 were {listing(ill)}. These counts are synthetic, and each may be wrong by
        about 15% at most. The base can provide {beds:,} beds.

        Fit the SIR model by least squares in logarithms. Take γ = 1/{days:g} as known. Fit both β
        and the number who were infectious on day 0, when all the others were susceptible. Then
        run your model until it has passed its peak. Will there be enough beds?
        """,
        asks={
            "R0": Number(
                "The basic reproduction number",
                reproduction,
                {
                    **apart(reproduction, other_fits, 0.006 * reproduction),
                    beta: "That is β. Divide it by γ.",
                },
                "Use all ten counts, and compare them with I on days 0 to 9.",
            ),
            "peak": Number(
                "The greatest number who will be ill at one time",
                peak,
                apart(peak, not_the_peak, 0.02 * peak),
                "Solve with the fitted parameters for 100 days, and take the largest I.",
                within=0.015,
            ),
            "enough": Choice(
                'Whether the beds are enough: `"yes"` or `"no"`',
                enough,
                {other: "Compare the peak with the number of beds."},
                'Answer "yes" or "no".',
            ),
        },
        hint="Follow the lesson's fit of the school. Give least_squares bounds, so that it never "
        "tries a negative number of cases.",
        worked=f"""
        The fit gives β = {beta:.3f}, and {first:.1f} cases on day 0. So R₀ = {reproduction:.2f},
        and the peak is {peak:,.0f}, against {beds:,} beds.

        We were given γ for a reason. While an outbreak is small it grows at the rate β − γ, and
        that difference is almost all that these counts can tell us. If a case lasted a day longer
        than we were told, the same growth would mean an R₀ of about
        {1 + (beta - 1 / days) * (days + 1):.1f}, and a peak of about
        {_peak(people, 1 + (beta - 1 / days) * (days + 1), first):,.0f}. Before ordering beds,
        ask how well γ is known.
        """,
        program=partial(forecast, people, ill, days_ill=days, beds=beds),
    )
