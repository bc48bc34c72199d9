"""A model to build: storms that jump, a level that falls in straight lines, and a trigger."""

import math
from functools import partial

import scipy

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


def follow(storms: list, capacity: int, use: int, ration: int, trigger: float) -> dict:
    level = float(capacity)
    now = rationed = dry = spilled = 0.0
    for interarrival, size in storms:
        now += interarrival
        to_trigger = max(level - trigger, 0) / use
        if interarrival <= to_trigger:
            level -= use * interarrival
        else:
            level, rest = min(level, trigger), interarrival - to_trigger
            rationed += rest
            dry += max(rest - level / ration, 0)
            level = max(level - ration * rest, 0)
        level += size
        if level > capacity:
            spilled += level - capacity
            level = capacity
    return {"dry": dry / now, "spill": spilled / now, "rationed": rationed / now}


def plan(
    interarrival: int,
    size: int,
    capacity: int,
    use: int,
    ration: int,
    promise: float,
    seed: int = 1,
) -> dict:
    interarrivals = sl.Exponential(mean=interarrival).sample(300_000, seed, "gaps")
    sizes = sl.Exponential(mean=size).sample(300_000, seed, "sizes")
    storms = list(zip(interarrivals.tolist(), sizes.tolist()))
    today = follow(storms, capacity, use, ration, trigger=0)
    for percent in [25, 50, 75]:
        run = follow(storms, capacity, use, ration, capacity * percent / 100)
        if run["dry"] <= promise:
            break
    return today | {"trigger": percent, "rationed": run["rationed"]}


def _shares(
    interarrival: int, size: int, capacity: int, use: int, ration: int, percent: int
) -> list[float]:
    """The fractions of time dry, and below the trigger.

    Each level is crossed as often upwards as downwards, which makes the density exponential on
    each side of the trigger.
    """
    trigger, weights, height = capacity * percent / 100, [1.0], 1.0
    for rate, width in (ration, trigger), (use, capacity - trigger):
        growth = (1 / (interarrival * rate) - 1 / size) * width
        stretch = width * float(scipy.special.exprel(growth))
        weights.append(height * stretch / (interarrival * rate))
        height *= math.exp(growth)
    return [1 / sum(weights), (1 + weights[1]) / sum(weights)]


@define_problem
def reservoir_rationing(draw: Draw) -> Problem:
    interarrival, use = draw.between(6, 16), draw.between(20, 120, 2)
    size = 10 * round(interarrival * use * draw.between(0.95, 1.15, 0.01) / 10)
    capacity = 100 * round(size * draw.between(4, 8, 0.1) / 100)
    ration, best = round(use * draw.between(0.5, 0.7, 0.01)), draw.choice([25, 50, 75])
    found = {p: _shares(interarrival, size, capacity, use, ration, p) for p in (0, 25, 50, 75)}
    dry, enough, too_low = found[0][0], found[best][0], found[best - 25][0]
    percent = round(100 * math.sqrt(enough * too_low), 1)
    draw.require(enough > 0.013 and 1.2 * enough < percent / 100 < too_low / 1.2 and dry > 0.07)
    spill, rationed = size / interarrival - use * (1 - dry), found[best][1]
    other_triggers = {
        found[p][1]: f"That is for a trigger of {p}%." for p in (25, 50, 75) if p != best
    }
    rows = {
        "Trigger": [f"{p}%" for p in found],
        "Dry": [f"{shares[0]:.2%}" for shares in found.values()],
        "Rationed or dry": [f"{shares[1]:.2%}" for shares in found.values()],
    }
    return Problem(
        title="When to ration water",
        text=f"""
        An island's reservoir holds {capacity:,} megalitres, and starts full. Storms arrive as a
        Poisson process, one every {interarrival} days on average. Each adds at once an exponential
        amount, with a mean of {size:,} megalitres. Whatever does not fit is spilled. The town uses
        a steady {use} megalitres a day, unless the reservoir is dry. The numbers are made up.

        Build the model. Estimate the long-run fraction of the time for which the reservoir is dry,
        and the mean amount spilled in a day.

        The council now plans to ration water. Whenever the level is below a trigger, the town
        will use only {ration} megalitres a day. Rationing ends as soon as a storm lifts the level
        above the trigger. The reservoir must be dry for at most {percent:g}% of the time. Which is
        the lowest sufficient trigger: 25%, 50% or 75% of the capacity? For what fraction of the
        time is the level then below the trigger?

        A run of 300,000 storms is precise enough. That is too many for the solver, so make use
        of the straight lines.
        """,
        asks={
            "dry": Number(
                "The fraction of the time dry, with no rationing",
                dry,
                {
                    enough: "That is with rationing. Here the town always takes its full supply.",
                    0: "Some times between storms outlast the water.",
                },
                "The water lasts for the level divided by the daily use. Any time after that "
                "is dry, and the level stays at 0.",
                within=0.07,
            ),
            "spill": Number(
                "The mean spill with no rationing, in megalitres a day",
                spill,
                {
                    max(size / interarrival - use, 0): "That is what the rain would leave if "
                    "the town always had its full supply. But the level must stop at 0.",
                    spill * interarrival: "That is the spill for each storm. Divide by the days.",
                },
                "Keep the level from going below 0. After each storm, count what is above the "
                "capacity, and take it away.",
                within=0.07,
            ),
            "trigger": Choice(
                "The lowest sufficient trigger: 25, 50 or 75",
                best,
                {
                    p: "With that trigger the reservoir is dry too often."
                    if p < best
                    else "A lower trigger is enough. Does the use drop at the crossing itself, "
                    "or only at the next storm?"
                    for p in (25, 50, 75)
                    if p != best
                },
                "Run each trigger, and compare its fraction of dry time with the limit.",
            ),
            "rationed": Number(
                "The fraction of the time below that trigger, dry spells included",
                rationed,
                {
                    **other_triggers,
                    rationed - enough: "That leaves out the dry spells.",
                    enough: "That is only the dry time. Count all the time below the trigger.",
                },
                "The time to a storm can have three parts: at the full supply, at the ration, "
                "and dry.",
                give_or_take=0.012,
            ),
        },
        hint="Go from storm to storm. Each time, find when the level would reach the trigger, "
        "and then when it would reach 0, as a distance divided by a rate.",
        worked=f"""
        Between storms the level falls in straight lines, so the program finds each crossing by a
        division. These results are exact, for this model happens to have a solution.

        {table(rows)}

        The lowest trigger that keeps the dry time within {percent:g}% is {best}%. The town then
        goes short for {rationed:.0%} of the time. Rationing replaces a rare disaster by a common
        inconvenience.

        Flow balance checks the run with no rationing. Storms bring {size / interarrival:.1f}
        megalitres a day, and the town gets {use * (1 - dry):.1f}. The other {spill:.1f} must spill.
        The same reservoir both overflows and runs dry, which no comparison of mean flows would
        show.

        One threshold starts and ends the rationing, and yet nothing chatters. The level falls
        on both sides of the trigger, so only a storm can take it back across.
        """,
        program=partial(plan, interarrival, size, capacity, use, ration, promise=percent / 100),
    )
