"""By hand: four events of Gillespie's method."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem, table
from simlab.course._slips import apart


@define_problem
def ship_crew(draw: Draw) -> Problem:
    crew, first, immune = draw.between(20, 40), draw.between(5, 8), draw.between(2, 6)
    beta, gamma = draw.between(0.8, 2, 0.1), draw.between(0.3, 0.7, 0.05)
    times, kinds = draw.several(4, 0.1, 0.9, 0.01), draw.several(4, 0.05, 0.95, 0.01)
    well, ill, clock = crew - first - immune, first, 0.0
    totals, lines = [], []
    for u, v in zip(times, kinds):
        infection = beta * well * ill / crew
        totals.append(total := infection + gamma * ill)
        draw.require(abs(v - infection / total) > 0.02)
        clock -= math.log(u) / total
        infects = v < infection / total
        well, ill = well - infects, ill + (1 if infects else -1)
        event = "an infection" if infects else "a recovery"
        lines.append(f"{event} at {clock:.4f} (total rate {total:.2f})")
    infection = beta * well * ill / crew
    total = infection + gamma * ill
    clocks = {
        sum(-math.log(u) * rate for u, rate in zip(times, totals)): "Divide by the total rate.",
        sum(-math.log(u) / totals[0] for u in times): "Find the rates again after each event.",
        -math.log(times[-1]) / totals[-1]: "That is the last wait alone. Add up all four.",
    }
    return Problem(
        title="The ship's crew",
        text=f"""
        A ship has a crew of {crew}. At time 0, {first} are infectious, {immune} have recovered, and
        the rest are susceptible. They mix homogeneously, with β = {beta:g} and γ = {gamma:g} a day.

        Carry out four events of Gillespie's method, with a calculator. The wait for an event is
        −ln(*u*) divided by the total rate. It is an infection if *v* is less than the rate of
        infection divided by the total rate, and otherwise it is a recovery.

        {table({"Event": [1, 2, 3, 4], "*u*": times, "*v*": kinds})}
        """,
        asks={
            "time": Number(
                "The time of the fourth event, in days",
                clock,
                apart(clock, clocks, 0.012 * clock),
                "Keep a table of S, I, the two rates and the clock, with a row for each event.",
                within=0.01,
            ),
            "infectious": Number(
                "The number who are infectious after it",
                ill,
                {crew - well: "That counts the recovered too."},
                "An infection adds one to I, and a recovery takes one away.",
            ),
            "rate": Number(
                "The total rate of events after it, per day",
                total,
                {infection: "That is the rate of infection. Add the rate of recovery."},
                "Add β·S·I/N and γ·I. N is the whole crew.",
            ),
        },
        hint="Both rates change at every event, so work them out again before each wait.",
        worked=f"""
        The events are {"; ".join(lines)}. Then *S* = {well} and *I* = {ill}, so the total rate is
        {infection:.2f} + {gamma * ill:.2f} = {total:.2f} a day.
        """,
    )
