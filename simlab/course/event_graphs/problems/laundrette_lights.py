"""A derivation: what a cancelling arc does, and what a model does without it."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def laundrette_lights(draw: Draw) -> Problem:
    hourly, timer = draw.between(4, 60), draw.between(1, 20, 0.5)
    x = hourly * timer / 60
    draw.require(0.35 <= x <= 2)  # any busier, and a half would pass for the faulty fraction
    quiet = math.exp(-x)
    draw.require(abs(quiet - 0.5) > 0.02)
    lit, faulty = 1 - quiet, (1 - quiet**2) / 2
    return Problem(
        title="The laundry's lights",
        text=f"""
        An all-night laundry has a movement sensor. Movements come as a Poisson process, λ =
        {hourly} an hour, so the times between them are exponential. Each takes no time. The lights
        go off once there has been no movement for T = {timer:g} minutes.

        The model has two events. `move` turns the lights on, schedules the next `move`, cancels
        any `off` that is on the list, and schedules a new `off` for T later. `off` turns the
        lights off.

        Draw the graph. Derive formulas in λ and T for the long-run fraction of time that the lights
        are on, and for the number of times an hour that they go off. You may use the fact that a
        period of length t holds no movement with probability exp(−λt), whatever happens
        outside it.

        A programmer forgets the cancelling arc, so that every `off` happens. Derive the fraction of
        time that the lights are on in his model, and show that it never reaches a half, however
        busy the laundry is. Then put in your numbers.
        """,
        asks={
            "lit": Number(
                "The fraction of time that the lights are on",
                lit,
                {
                    quiet: "That is the fraction of time that they are off.",
                    x / (1 + x): "That ignores movements while the lights are on. Each of them "
                    "restarts the timer.",
                },
                "Pick a moment. What must be true of the last T minutes for the lights to be off? "
                "Use the same unit of time in λ and T.",
            ),
            "offs": Number(
                "The mean number of times an hour that they go off",
                hourly * quiet,
                {
                    hourly: "That many are scheduled, but some are cancelled.",
                    hourly * quiet / 60: "That is for one minute.",
                    hourly * lit: "That is the number of timers that are cancelled.",
                },
                "Each movement sets one timer. What is the probability that it is not cancelled?",
            ),
            "faulty": Number(
                "The fraction of time that they are on, with no cancelling arc",
                faulty,
                {
                    lit: "Without the arc, an old timer can turn the lights off just after a new "
                    "movement.",
                    0.5: "That is the limit in a very busy laundry. What if the last T minutes "
                    "held no event of either kind?",
                    lit / 2: "The lights are also on if the last T minutes held a movement and no "
                    "`off` at all. Treat the two kinds of event together.",
                },
                "The lights are on if the latest event was a `move`. Look back T minutes: the "
                "`off` events there are copies of the movements of the T minutes before that.",
            ),
        },
        hint="Stand at one moment and look back. In the faulty model, the last T minutes hold two "
        "independent Poisson processes with the same rate: movements, and timers going off.",
        worked=f"""
        In hours, λT = {hourly} × {timer:g}/60 = {x:.4f}, and exp(−λT) = {quiet:.4f}.

        The lights are off if and only if the last T minutes held no movement. So they are on for a
        fraction 1 − exp(−λT) = {lit:.4f}. A timer survives if the next T minutes hold no movement,
        so they go off λ exp(−λT) = {hourly * quiet:.4g} times an hour.

        In the faulty model, the `off` events of the last T minutes come from the movements of the
        T minutes before. So the two streams are independent, and equally fast. With probability
        exp(−2λT) both are empty, and the lights are off. Otherwise the latest event is as likely
        to be of one kind as of the other. The fraction is (1 − exp(−2λT))/2 = {faulty:.4f}.

        The faulty model runs with no error message, and misses {1 - faulty / lit:.0%} of the
        lighting bill. A formula for a simple case is how you would catch it.
        """,
    )
