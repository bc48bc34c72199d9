"""By hand: two poor answers, and a known order of accuracy, make a better one."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def polluted_lake(draw: Draw) -> Problem:
    start, inflow, cut = draw.between(150, 500, 10), draw.between(16, 40, 2), draw.between(2, 4)
    k = draw.between(0.1, 0.2, 0.01)

    def rate(t: float, x: float) -> float:
        return inflow - cut * t - k * x

    def slopes(middle: float, end: float) -> list[float]:
        found = [rate(0, start)]
        for t, h in (middle, 2), (middle, 2), (end, 4):
            found.append(rate(t, start + h * found[-1]))
        return found

    def rk4(k1: float, k2: float, k3: float, k4: float) -> float:
        return start + 4 * (k1 + 2 * k2 + 2 * k3 + k4) / 6

    one, half = start + 4 * rate(0, start), start + 2 * rate(0, start)
    two, ks = half + 2 * rate(2, half), slopes(2, 4)
    better, level = 2 * two - one, inflow / k + cut / k**2
    truth = level - 4 * cut / k + (start - level) * math.exp(-4 * k)
    draw.require(abs(two - one) > 3 and abs(rate(0, start)) > 3)
    draw.require(abs(rk4(*ks) - start - sum(ks)) > 0.15)
    return Problem(
        title="The polluted lake",
        text=f"""
        A lake holds {start} tonnes of a pollutant. A mill adds {inflow} tonnes a year, and has
        promised to cut that steadily. The river carries some away. With *t* in years from now,
        the amount *x* changes at the rate

        *x*′ = {inflow} − {cut}*t* − {k:g}*x*

        How much will there be in four years? With a calculator alone, find Euler's answer with
        one step of 4 years, and with two steps of 2.

        Both are wrong. Suppose that Euler's error were *exactly* proportional to the step. What
        would the true amount then have to be? Last, make one RK4 step of 4 years, and compare.
        """,
        asks={
            "one_step": Number(
                "Euler's answer with one step, in tonnes",
                one,
                {start + rate(0, start): "The rate is for one year. Multiply it by the step."},
                "Take the rate at t = 0, and follow it for 4 years.",
                give_or_take=0.05,
            ),
            "two_steps": Number(
                "Euler's answer with two steps",
                two,
                {
                    half + 2 * rate(0, half): "The second step starts at t = 2, when the mill "
                    "adds less.",
                    one: "Work out the rate afresh after the first step.",
                },
                "Go to t = 2, find the rate there with the new t and x, and go on.",
                give_or_take=0.05,
            ),
            "corrected": Number(
                "The true amount, if the error were proportional to the step",
                better,
                {
                    (one + two) / 2: "Both err on the same side, so the truth is not between them.",
                    2 * one - two: "That corrects in the wrong direction. The shorter step is "
                    "the better one.",
                },
                "Write the two answers as truth + 4c and truth + 2c, and eliminate c.",
                give_or_take=0.05,
            ),
            "rk4": Number(
                "RK4's answer with one step",
                rk4(*ks),
                {
                    rk4(*slopes(0, 0)): "The slopes are taken at t = 0, 2, 2 and 4. The time "
                    "moves as well as the amount.",
                    start + sum(ks): "The two middle slopes count twice.",
                },
                "Each trial starts again from the first amount, and uses the slope before it.",
                give_or_take=0.05,
            ),
        },
        hint="The rate depends on the time as well as the amount. For the third part, ask what "
        "halving the step does to an error that is proportional to it.",
        worked=f"""
        The first rate is {ks[0]:.2f} tonnes a year, and four years of that give {one:.2f}. Two
        years give {half:.2f}, where the rate is {rate(2, half):.3f}, and two more give {two:.2f}.

        Halving the step moved the answer by {two - one:+.2f}. If that removed half of the error,
        as much again is left, and the truth would be {better:.2f}. This is **Richardson
        extrapolation**.

        RK4's slopes are {", ".join(f"{slope:.3f}" for slope in ks)}. With the weights 1, 2, 2, 1
        they give {rk4(*ks):.2f}.

        This equation can be solved exactly, and the lake will hold {truth:.2f} tonnes. So the
        four errors are {one - truth:+.2f}, {two - truth:+.2f}, {better - truth:+.2f} and
        {rk4(*ks) - truth:+.2f}. Halving the step does more than warn you of an error. If you
        know the method's order, it also tells you roughly how large the error is.
        """,
    )
