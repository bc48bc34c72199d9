"""A flawed test: the worst of many benches, judged as if it had been named beforehand.

Released notebooks set it. Lesson 14 sets accident_cluster, which no simple formula passes.
"""

import math
from functools import partial

import numpy as np

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem
from simlab.course._slips import apart


def worst_bench(benches: int, colonies: int, seen: int, pull: float, seed: int = 1) -> dict:
    rng = np.random.default_rng(seed)

    def largest_counts(weights: list[float]) -> np.ndarray:
        chances = np.array(weights) / sum(weights)
        counts = rng.multinomial(colonies, chances, size=250_000)  # a row for each season
        return counts.max(axis=1)

    alike = largest_counts([1.0] * benches)
    alarm = min(count for count in range(colonies) if np.mean(alike >= count) <= 0.05)
    draughty = largest_counts([pull] + [1.0] * (benches - 1))
    return {"chance": np.mean(alike >= seen), "alarm": alarm, "power": np.mean(draughty >= alarm)}


def _reaches(count: int, colonies: int, watched: list[float], others: float = 0) -> float:
    """The chance that a watched bench gets `count` or more. The numbers are benches' weights.

    The counts are independent Poisson ones, given that they add up to `colonies`.
    """

    def poisson(mean: float, terms: int) -> np.ndarray:
        return math.exp(-mean) * np.cumprod([1, *(mean / n for n in range(1, terms))])

    scale = colonies / (sum(watched) + others)
    ways = poisson(others * scale, colonies + 1)
    for weight in watched:
        ways = np.convolve(ways, poisson(weight * scale, count))[: colonies + 1]
    return float(1 - ways[colonies] / poisson(colonies, colonies + 1)[colonies])


@define_problem
def greenhouse_aphids(draw: Draw) -> Problem:
    benches, colonies = draw.between(8, 20), draw.between(30, 110)
    pull, short_by = draw.between(2, 3.5, 0.25), draw.between(1, 2)
    alike, uneven = [1.0] * benches, [pull] + [1.0] * (benches - 1)
    counts = range(colonies // benches + 2, colonies)
    alarm = next(count for count in counts if _reaches(count, colonies, alike) <= 0.05)
    seen, level = alarm - short_by, _reaches(alarm, colonies, alike)
    draw.require(level < 0.044 and _reaches(alarm - 1, colonies, alike) > 0.056)
    named, chance = _reaches(seen, colonies, [1], benches - 1), _reaches(seen, colonies, alike)
    power = _reaches(alarm, colonies, uneven)
    draw.require(named < 0.04 and 0.2 < power < 0.9)
    hasty = next(count for count in counts if _reaches(count, colonies, [1], benches - 1) <= 0.05)
    strictly = "That counts only larger values. A count that equals the mark counts too."
    shortcuts = {
        benches * named: "Adding the benches' chances counts a season twice if two are bad.",
        1 - (1 - named) ** benches: "That treats the benches' counts as independent. They are "
        "not, since their total is fixed.",
    }
    vent, rest = [pull], benches - 1
    other_alarms = {
        _reaches(alarm - 1, colonies, uneven): "That is for an alarm set one lower.",
        _reaches(hasty, colonies, vent, rest): "That watches only the bench by the vent, with an "
        "alarm set for one bench.",
        _reaches(alarm, colonies, vent, rest): "That watches only the bench by the vent. Any "
        "bench can set off the alarm.",
    }
    return Problem(
        title="The worst bench",
        text=f"""
        A greenhouse has {benches} benches. This season the grower found {colonies} colonies of
        aphids, and the worst bench had {seen} of them. "Suppose that each colony picks a bench at
        random," he says. "Then the chance that this bench gets {seen} or more is only
        {named:.1%}. That is below 5%, so something is wrong with the bench." His arithmetic is
        right. Say why his test is not.

        Put it right by Monte Carlo. Every season has {colonies} colonies, which settle
        independently. If all benches are alike, what is the chance that the **worst** has {seen}
        or more? Next, he wants an alarm that goes off when the worst bench has *c* or more. What
        is the least *c* that gives a false alarm in at most 5% of seasons?

        Last, suppose that one bench stands by a vent, and each colony is {pull:g} times as likely
        to pick it as to pick any one other bench. How often does that alarm then go off, at any
        bench? Estimate each chance to a 95% half-width of 0.002.
        """,
        asks={
            "chance": Number(
                f"The chance that the worst bench has {seen} or more, if all are alike",
                chance,
                {
                    **apart(chance, shortcuts, 0.005),
                    named: "That is for one bench, named beforehand. Take the largest count in "
                    "each season.",
                    _reaches(seen + 1, colonies, alike): strictly,
                },
                "Scatter the colonies many times, and note the largest count each time.",
                give_or_take=0.005,
            ),
            "alarm": Choice(
                "The least count c for the alarm",
                alarm,
                {
                    alarm - 1: "The worst bench reaches that count in more than 5% of seasons.",
                    hasty: "That would suit one bench, named beforehand, but not the worst.",
                    alarm + 1: "A lower count also keeps false alarms within 5%.",
                },
                "For each c, find the share of seasons in which the largest count is c or more.",
            ),
            "power": Number(
                "The chance that the alarm goes off when one bench is by the vent",
                power,
                {
                    **apart(power, other_alarms, 0.005),
                    _reaches(alarm + 1, colonies, uneven): strictly,
                    level: "That is with all benches alike. Give one of them the larger chance.",
                },
                "Give one bench the larger weight and the others 1, and scale them to add up to 1.",
                give_or_take=0.005,
            ),
        },
        hint="Treat each simulated season just as the grower treated the real one. How did he "
        "choose which bench to test? A NumPy generator's multinomial(colonies, chances) gives one "
        "season's counts.",
        worked=f"""
        The grower chose the bench *because* it was the worst, so he had {benches} chances to be
        surprised. The simulation must make the same choice, and take the largest count of each
        season. A half-width of 0.002 needs at most (1.96 × 0.5/0.002)² = 240,100 seasons.

        With all benches alike, the worst has {seen} or more in {chance:.1%} of seasons, and not
        {named:.1%}. So this season does not show, at the 5% level, that anything is wrong.

        The alarm should be set at {alarm}, which gives a false alarm in {level:.1%} of seasons.
        Counts are whole numbers, so no setting gives exactly 5%. Its power against the vent is
        {power:.1%}. These figures are exact, and your run's will differ a little.

        If he does suspect that bench, he can name it now and count again next season. His own
        test would then be a fair one.
        """,
        program=partial(worst_bench, benches=benches, colonies=colonies, seen=seen, pull=pull),
    )
