"""By hand: verifying a program from its printout, with laws that every queue obeys."""

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem

_CAUSES = {
    "arrivals": "Look at the mean interarrival time that the program was given, and at where it "
    "counts.",
    "utilization": "Look at where the busy count changes, and what its area is divided by.",
    "line": "Look for a change in the queue that its counter is not told of.",
}


@define_problem
def recycling_centre(draw: Draw) -> Problem:
    bays, unloading, hours = draw.between(3, 8), draw.between(6, 15), draw.between(200, 900, 50)
    rate = round(60 * bays / unloading * draw.between(0.8, 0.95, 0.01))
    fault, size = draw.choice(_CAUSES), draw.between(0.72, 0.88, 0.01)
    errors = {name: size if name == fault else 1 for name in _CAUSES}
    expected = rate * hours
    arrived = round(expected * errors["arrivals"] + draw.between(-1.6, 1.6, 0.1) * expected**0.5)
    lost = round(arrived * draw.between(0.05, 0.12, 0.002))
    entered, delay = arrived - lost, round(unloading * draw.between(0.2, 0.5, 0.01), 1)
    busy, line = entered * unloading / (60 * hours * bays), entered * delay / (60 * hours)
    z = (arrived - expected) / expected**0.5
    draw.require(abs(z) > 0.4 and busy < 0.9)
    shown_busy = round(busy * errors["utilization"] + draw.choice([-0.006, 0.006]), 3)
    shown_line = round(line * errors["line"], 2)
    by_count = (arrived - expected) / arrived**0.5
    wrong_root = {by_count: "Take the root of the expected count, not of the printed one."}
    printed = "That is the printed number. Work out what it should be from the others."
    too_many = "Cars that were turned away used no bay, and did not join the queue."
    return Problem(
        title="The recycling centre's printout",
        text=f"""
        A contractor has modelled a recycling centre with {bays} bays and one short queue. Cars come
        as a Poisson process, {rate} an hour, and are turned away if the queue is full. Unloading
        takes {unloading} minutes on average. You cannot see the code, only this made-up printout of
        one run of {hours} hours. It began and ended with the centre empty.

        | Statistic | Value |
        |:--|--:|
        | Arrivals, including those turned away | {arrived:,} |
        | Turned away | {lost:,} |
        | Mean delay of those let in, in minutes | {delay:.1f} |
        | Utilization of the bays | {shown_busy:.3f} |
        | Mean queue length | {shown_line:.2f} |

        You have no formula for this queue, but you can make three checks by hand.

        1. By how many standard deviations is the count of **arrivals** above its expected value?
        Such a count is Poisson, so its variance equals its mean.
        2. What **utilization** follows from the printed counts and the mean unloading time?
        3. What mean queue length (**line**) follows from the printed counts and the printed delay?

        One check fails by far more than chance or rounding could explain. Which?
        """,
        asks={
            "arrivals": Number(
                "Standard deviations above the expected count; negative if below",
                z,
                {
                    -z: "The sign is wrong. Take the expected count from the printed one.",
                    (arrived - expected) / expected: "Divide by the standard deviation, which is "
                    "the square root of the variance.",
                }
                | (wrong_root if fault == "arrivals" else {}),
                "The expected count is the rate times the hours. Its root is the standard "
                "deviation.",
                within=0.03,
            ),
            "utilization": Number(
                "The utilization that should follow",
                busy,
                {
                    busy * arrived / entered: too_many,
                    shown_busy: printed,
                    busy * bays: "That is the mean number of busy bays. Divide by the bays.",
                },
                "Divide the minutes of unloading by the bay-minutes that the run had to offer.",
            ),
            "line": Number(
                "The mean queue length that should follow",
                line,
                {
                    line * arrived / entered: too_many,
                    60 * line: "The rate is for an hour, and the delay in minutes.",
                }
                | ({shown_line: printed} if fault == "line" else {}),
                "Use Little's law, with the rate at which cars were let in.",
                within=0.01,
            ),
            "fails": Choice(
                '`"arrivals"`, `"utilization"` or `"line"`',
                fault,
                {
                    name: "That one differs by no more than chance or rounding would make it."
                    for name in _CAUSES
                    if name != fault
                },
                'Answer "arrivals", "utilization" or "line".',
            ),
        },
        hint="Little's law, from lesson 7, holds for the queue and for the bays alike. Think about "
        "which cars it should count.",
        worked=f"""
        1. We expect {rate} × {hours} = {expected:,} arrivals, with a standard deviation of
        {expected**0.5:.1f}. The count is {abs(z):.2f} standard deviations
        {"above" if z > 0 else "below"} that. Chance seldom goes past 3.
        2. The {entered:,} cars that were let in brought about {entered * unloading:,} minutes of
        work, and the bays had {60 * hours * bays:,} to offer. That makes {busy:.3f}, against the
        printed {shown_busy:.3f}. Unloading times vary, so these may differ by a per cent or two.
        3. The same cars waited {entered * delay:,.0f} minutes in all, in a run of {60 * hours:,}.
        That makes {line:.2f}, against the printed {shown_line:.2f}. The run begins and ends empty,
        so these should agree apart from rounding.

        The check `"{fault}"` fails. {_CAUSES[fault]}

        This is verification, and it needed neither the code nor the real centre. Each check has
        its own allowance for chance. Passing all three would not show that the model is valid.
        """,
    )
