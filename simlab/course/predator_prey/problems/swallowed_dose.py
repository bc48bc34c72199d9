"""A flawed study: the fastest part of a model limits the step, even after it has died away."""

import math
from functools import partial
from typing import Any

import simlab as sl
from simlab.course._setting import Draw, Number, Problem, define_problem
from simlab.course._slips import apart

_RK4_REACH = 2.785293563  # the root of 1 - z + z²/2 - z³/6 + z⁴/24 = 1


def audit(dose: int, absorb: float, clear: float, step: float, until: float) -> dict:
    def rates(t: float, state: Any) -> list[float]:
        gut, blood = state
        return [-absorb * gut, absorb * gut - clear * blood]

    def last_row(method: str, h: float, end: float) -> Any:
        return sl.solve(rates, {"gut": dose, "blood": 0}, end, method, step=h).iloc[-1]

    def limit(method: str) -> float:
        shrinks, grows = 0.01, 5.0  # close in on it from both sides
        for _ in range(20):
            h = (shrinks + grows) / 2
            if abs(last_row(method, h, h).gut) < dose:
                shrinks = h
            else:
                grows = h
        return shrinks

    return {
        "his": last_row("euler", step, until).blood,
        "truth": last_row("rk4", step / 20, until).blood,
        "euler_limit": limit("euler"),
        "rk4_limit": limit("rk4"),
    }


@define_problem
def swallowed_dose(draw: Draw) -> Problem:
    dose, clear = draw.between(100, 600, 25), draw.between(0.05, 0.2, 0.01)
    step, absorb = draw.choice([0.25, 0.5, 0.75, 1]), draw.between(2, 9, 0.05)
    steps = draw.between(9, 21, 2)
    draw.require(2.03 < absorb * step < 2.21 and 3 < steps * step < 16)
    until, scale, factor = steps * step, dose * absorb / (absorb - clear), 1 - absorb * step
    his = scale * ((1 - clear * step) ** steps - factor**steps)
    truth = scale * (math.exp(-clear * until) - math.exp(-absorb * until))
    at_once = {dose * math.exp(-clear * until): "That puts the whole dose in the blood at time 0."}
    too_far = scale * ((1 - clear * step) ** (steps + 1) - factor ** (steps + 1))
    slow = "That is the limit for the slow clearing of the blood. The gut sets a shorter one."
    return Problem(
        title="More drug than was swallowed",
        text=f"""
        A patient swallows {dose} mg of a drug. It passes quickly from the gut, which holds *x*,
        to the blood, which holds *y* and starts with none. The body then clears it slowly. With
        time in hours, and made-up numbers,

        *x*′ = −{absorb:g}*x* and *y*′ = {absorb:g}*x* − {clear:g}*y*

        A colleague wants *y* at time {until:g}. He uses Euler's method with a step of {step:g},
        gets more than was swallowed, and blames the equations. "The gut is empty long before
        then," he says, "and the blood changes slowly, so my step is short enough. I also checked
        that the gut, the blood and the amount cleared add up to {dose} mg after every step."

        Repeat his run, and find the true amount. Then explain what went wrong, by working out
        what one step of length *h* does to *x*. Above what step does *x* grow in size, when it
        should shrink? Find the same limit for RK4, by algebra or by experiment.
        """,
        asks={
            "his": Number(
                "The amount in the blood in his run, in mg",
                his,
                {
                    factor * his: "That changes x first, and uses the new x for y. Work out both "
                    "rates before you change either amount.",
                    too_far: f"That is one step too many. His run has {steps}.",
                    truth: "That is the true amount. Use Euler's method, with his step.",
                },
                "Work out both rates before you change either amount, and let x go negative.",
            ),
            "truth": Number(
                "The true amount, in mg",
                truth,
                {
                    **apart(truth, at_once, 0.005 * truth),
                    his: "That is his answer. Shorten the step until the answer stops changing.",
                },
                "Use RK4, and halve the step until the answer stops changing.",
            ),
            "euler_limit": Number(
                "The step above which Euler's x grows in size, in hours",
                2 / absorb,
                {
                    1 / absorb: "Above that step x changes sign, but it still shrinks for a while.",
                    2 / clear: slow,
                },
                "Each step multiplies x by one number. When is that number below −1?",
            ),
            "rk4_limit": Number(
                "The same limit for RK4",
                _RK4_REACH / absorb,
                {
                    2 / absorb: "That is Euler's limit. RK4 multiplies x by another number.",
                    8 / absorb: "Four slopes do not buy four times the step.",
                    _RK4_REACH / clear: slow,
                },
                "Make one RK4 step from x = 1, and lengthen it until x ends above 1.",
                within=0.01,
            ),
        },
        hint="Print x after each of his steps. What is the ratio of each value to the one "
        "before it?",
        worked=f"""
        An Euler step multiplies *x* by 1 − {absorb:g}*h*, which for him is {factor:.4g}. So his
        gut never empties. Its contents change sign and grow at every step, and drag the blood
        with them: he gets {his:,.1f} mg, against a true {truth:.1f}. The method is **unstable**
        once that factor is below −1, at *h* = 2/{absorb:g} = {2 / absorb:.4f}.

        With *z* = {absorb:g}*h*, an RK4 step multiplies *x* by 1 − *z* + *z*²/2 − *z*³/6 +
        *z*⁴/24. That passes 1 at *z* = 2.785, or *h* = {_RK4_REACH / absorb:.4f}. Four times the
        work buys a step only 39% longer.

        His check could not fail. Whatever a step takes from one place it adds to another, so the
        total is right at any step. Halving the step would have caught the fault.

        Equations with a fast part and a slow part are called **stiff**. With these methods the
        fast part limits the step for the whole run, long after it has ceased to matter.
        """,
        program=partial(audit, dose, absorb=absorb, clear=clear, step=step, until=until),
    )
