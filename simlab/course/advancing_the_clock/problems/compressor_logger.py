"""Ticks as a way of looking: a logger synchronized with what it watches."""

import math
from functools import partial

from simlab.course._setting import Draw, Number, Problem, define_problem


def read_logger(cycle: int, running: int, step: int, later: int) -> dict:
    def share_seen(first: int, every: int) -> float:
        seen = 0
        for reading in range(cycle):  # after so many, the readings repeat
            if (first + reading * every) % cycle < running:
                seen += 1
        return seen / cycle

    better = step + 1
    while math.gcd(better, cycle) > 1:
        better += 1
    return {"logged": share_seen(0, step), "shifted": share_seen(later, step), "step": better}


@define_problem
def compressor_logger(draw: Draw) -> Problem:
    common, places, stride = draw.between(3, 15), draw.between(4, 14), draw.between(1, 9)
    cycle, step = common * places, common * stride
    running, later = draw.between(5, cycle - 5), draw.between(1, common - 1)
    draw.require(math.gcd(places, stride) == 1 and 0 < running % common <= later)
    logged, shifted = math.ceil(running / common) / places, running // common / places
    better = next(h for h in range(step + 1, 200) if math.gcd(h, cycle) == 1)
    true = running / cycle
    draw.require(0 < shifted < true - 0.02 and true + 0.02 < logged < 1 and step <= 60)
    draw.require(cycle <= 150)
    # Some intervals get the true fraction by luck. None may come before the one that always does.
    draw.require(better > step + 1)
    draw.require(all(running % math.gcd(h, cycle) for h in range(step + 1, better)))
    longer = next(h for h in range(better + 1, 200) if math.gcd(h, cycle) == 1)
    return Problem(
        title="The compressor's logger",
        text=f"""
        A cold store's compressor works to a strict cycle of {cycle} minutes. It starts at time 0,
        runs for {running} minutes, and rests for the other {cycle - running}. At the instant of
        starting it counts as running, and at the instant of stopping as resting.

        A logger looks at it every {step} minutes, beginning at time 0. The electricity bill is
        estimated from the fraction of readings at which it is running.

        What fraction will the logger find in the long run? What would it find if its first reading
        were at minute {later}?

        To save its battery, the logger is to look less often, at some whole number of minutes
        above {step}. What is the shortest such interval with which it would find exactly the true
        fraction, whichever whole minute it began at?
        """,
        asks={
            "logged": Number(
                "The fraction found, beginning at time 0",
                logged,
                {
                    true: "That is the true fraction. Which minutes of the cycle does the logger "
                    "see?"
                },
                "List the readings' places in the cycle, until they repeat.",
            ),
            "shifted": Number(
                f"The fraction found, beginning at minute {later}",
                shifted,
                {
                    true: "That is the true fraction. Which minutes of the cycle does the logger "
                    "see?",
                    logged: "Every reading has moved, and one of them has crossed a boundary.",
                },
                f"Add {later} to each place in the cycle, and count again.",
            ),
            "step": Number(
                "The interval that finds the true fraction, in minutes",
                better,
                {
                    step + 1: "That has a factor in common with the cycle, so it too sees only "
                    "some minutes of it.",
                    1: f"That finds the true fraction, but the interval must be above {step}.",
                    longer: "That finds the true fraction, but so does a shorter interval.",
                },
                "The readings must visit every minute of the cycle before they repeat.",
                within=0,
            ),
        },
        hint=f"A reading at time t falls at minute t % {cycle} of the cycle. Write those down "
        "until they repeat.",
        worked=f"""
        The compressor truly runs for {running}/{cycle} = {true:.3f} of the time. But {step} and
        {cycle} have the common factor {common}, so the readings only ever fall on the {places}
        minutes of the cycle that are multiples of {common}. It is running at
        {round(logged * places)} of them. Beginning at minute {later} moves them all, and it is then
        running at {round(shifted * places)}. A year of readings would be no better than a day.

        An interval with no factor in common with the cycle visits all {cycle} minutes equally.
        The first above {step} is {better}. It takes *fewer* readings, and gets the answer exactly.

        A plain mean over ticks is safe only if the ticks are not synchronized with the system.
        Adding up each level times its duration, as a next-event clock does, is always safe.
        """,
        program=partial(read_logger, cycle=cycle, running=running, step=step, later=later),
    )
