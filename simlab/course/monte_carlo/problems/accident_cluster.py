"""A flawed test: the worst of many overlapping stretches, judged as if named beforehand."""

from functools import partial

import numpy as np
import scipy

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def worst_stretch(length: int, accidents: int, seen: int, risk: float, seed: int = 1) -> dict:
    rng = np.random.default_rng(seed)

    def largest_counts(weights: list[float]) -> np.ndarray:
        probabilities = np.array(weights) / sum(weights)
        counts = rng.multinomial(accidents, probabilities, size=250_000)  # a row for each year
        stretches = counts[:, :-1] + counts[:, 1:]  # each section, and the next
        return stretches.max(axis=1)

    alike = largest_counts([1.0] * length)
    critical = min(count for count in range(accidents) if np.mean(alike >= count) <= 0.05)
    uneven = largest_counts([risk] * 2 + [1.0] * (length - 2))
    return {
        "p_value": np.mean(alike >= seen),
        "critical": critical,
        "power": np.mean(uneven >= critical),
    }


def _reaches(count: int, accidents: int, weights: list[float]) -> float:
    """The probability that some two neighbouring sections have `count` or more between them.

    The sections' counts are independent Poisson ones, given that they add up to `accidents`.
    """
    means = accidents * np.array(weights) / sum(weights)
    below = np.zeros((count, accidents + 1))  # by the last section's count, and the total so far
    below[0, 0] = 1
    for section in scipy.stats.poisson.pmf(np.arange(count), means[:, None]):
        room = below.cumsum(axis=0)[::-1]  # row n: the last section leaves room for n more
        below = np.zeros_like(below)
        for n, probability in enumerate(section):
            below[n, n:] = probability * room[n, : accidents + 1 - n]
    return float(1 - below[:, -1].sum() / scipy.stats.poisson.pmf(accidents, accidents))


@define_problem
def accident_cluster(draw: Draw) -> Problem:
    length, accidents, risk = draw.between(10, 24), draw.between(40, 110), draw.between(1.6, 3, 0.1)
    alike, uneven = [1.0] * length, [risk] * 2 + [1.0] * (length - 2)
    tail = scipy.stats.binom.sf(np.arange(-1, accidents), accidents, 2 / length)  # of one stretch
    critical = int(np.argmax((length - 1) * tail <= 0.05))  # a guess, which is checked below
    level, seen = _reaches(critical, accidents, alike), critical - 2
    draw.require(level < 0.044 and _reaches(critical - 1, accidents, alike) > 0.056)
    named = float(tail[seen])
    p_value, power = _reaches(seen, accidents, alike), _reaches(critical, accidents, uneven)
    independent, disjoint = 1 - (1 - named) ** (length - 1), 1 - (1 - named) ** (length // 2)
    draw.require(named < 0.04 and 0.2 < power < 0.9)
    draw.require(disjoint + 0.012 < p_value < independent - 0.012)
    strictly = "That counts only larger values. A count that is equal counts too."
    return Problem(
        title="The worst stretch of road",
        text=f"""
        A road is divided into {length} sections of equal length. Last year it had {accidents}
        accidents. (The numbers are made up.) A councillor looks at every *stretch* of two
        neighbouring sections: the first with the second, the second with the third, and so on.
        The worst stretch had {seen} accidents. "Suppose that all sections are equally dangerous,"
        he says. "Then the probability that this stretch has {seen} or more is only {named:.1%}.
        That is below 5%, so something is wrong there." His arithmetic is right. Say why his test
        is not.

        Correct it by Monte Carlo. Every year has {accidents} accidents, whose places are
        independent. Under his null hypothesis, what is the probability that the **worst** stretch
        has {seen} or more? That is the test's *p-value*. Next, find the critical value: the least
        *c* that the worst stretch reaches in at most 5% of years.

        Last, suppose that each of the first two sections is really {risk:g} times as likely to
        have an accident as any other section. How often does the worst stretch, wherever it is,
        then reach *c*? Estimate each probability to a 95% half-width of 0.002.
        """,
        asks={
            "p_value": Number(
                f"The probability that the worst stretch has {seen} or more, if all are alike",
                p_value,
                {
                    named: "That is for one stretch, named beforehand. Take each year's worst.",
                    (length - 1) * named: "Adding the stretches' probabilities counts a year "
                    "twice if two stretches are bad, and neighbours often are.",
                    independent: "That treats the stretches as independent, but they overlap.",
                    disjoint: "That leaves out every second stretch. They overlap.",
                    _reaches(seen + 1, accidents, alike): strictly,
                },
                "Place the accidents many times, and note the worst stretch's count each time.",
                give_or_take=0.005,
            ),
            "critical": Choice(
                "The critical value c",
                critical,
                {
                    critical - 1: "The worst stretch reaches that in more than 5% of years.",
                    critical + 1: "A lower count is also reached in at most 5% of years.",
                },
                "For each c, find the proportion of years in which the worst stretch reaches it.",
            ),
            "power": Number(
                "The power: the probability of reaching c when two sections are more dangerous",
                power,
                {
                    _reaches(critical + 1, accidents, uneven): strictly,
                    level: "That is with all sections alike. Give two of them the larger weight.",
                },
                "Give two sections the larger weight and the others 1, and scale them to total 1.",
                give_or_take=0.005,
            ),
        },
        hint="Treat each simulated year just as the councillor treated the real one. How did he "
        "choose which stretch to test? A NumPy generator's multinomial(accidents, probabilities) "
        "gives one year's count for each section.",
        worked=f"""
        He chose the stretch *because* it was the worst of {length - 1}, so he really made
        {length - 1} tests. This is the problem of **multiple comparisons**. The simulation must
        make the same choice. A half-width of 0.002 needs at most (1.96 × 0.5/0.002)² = 240,100
        years. The results here are exact, and your run's will differ a little.

        The p-value is {p_value:.1%}, and not {named:.1%}. So at the 5% significance level, last
        year does not show that anything is wrong. Treating the stretches as independent would
        give {independent:.1%}. That is too high, because one bad section raises two stretches.

        The critical value is {critical}, which gives a type I error in {level:.1%} of years.
        Counts are whole numbers, so no value gives exactly 5%. The power is {power:.1%}.

        If he does suspect that stretch, he can name it now and count again next year. His own
        test would then be a fair one.
        """,
        program=partial(worst_stretch, length=length, accidents=accidents, seen=seen, risk=risk),
    )
