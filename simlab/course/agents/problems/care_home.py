"""A model to build: a small epidemic by Gillespie's method, and a choice of precaution."""

import random
from functools import partial

import numpy as np

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem
from simlab.course._slips import apart


def precautions(
    people: int, beta: float, days: float, doses: int, testing: float, seed: int = 1
) -> dict:
    rng = random.Random(seed)

    def mean_cases(immune: int, removal: float) -> float:
        cases = 0
        for _ in range(10_000):
            susceptible, infectious = people - 1 - immune, 1
            cases += 1
            while infectious > 0:  # only the order of the events matters, so there is no clock
                infection = beta * susceptible * infectious / people
                if rng.random() < infection / (infection + removal * infectious):
                    susceptible, infectious, cases = susceptible - 1, infectious + 1, cases + 1
                else:
                    infectious -= 1
        return cases / 10_000

    vaccine, tests = mean_cases(doses, 1 / days), mean_cases(0, 1 / days + testing)
    return {"vaccine": vaccine, "tests": tests, "better": "vaccine" if vaccine < tests else "tests"}


def _sizes(people: int, susceptible: int, beta: float, removal: float) -> np.ndarray:
    """The exact probability of each number of cases, from the Markov chain of (S, I)."""
    sizes, reach = np.zeros(susceptible + 2), [0.0, 1.0]  # of each I, at the present S
    for left in range(susceptible, -1, -1):
        up = beta * left / (beta * left + removal * people)
        for ill in range(len(reach) - 1, 0, -1):
            reach[ill - 1] += (1 - up) * reach[ill]
        sizes[susceptible + 1 - left] = reach[0]
        reach = [0.0, 0.0, *(up * each for each in reach[1:])]
    return sizes


@define_problem
def care_home(draw: Draw) -> Problem:
    people, beta = draw.between(30, 120), draw.between(0.7, 1.4, 0.05)
    days, testing = draw.between(3, 6, 0.5), draw.between(0.1, 0.4, 0.05)
    doses = round(people * draw.between(0.2, 0.5, 0.05))
    means, parts = {}, {}
    plans = {"vaccine": (people - 1 - doses, 1 / days), "tests": (people - 1, 1 / days + testing)}
    for name, (susceptible, removal) in plans.items():
        sizes = _sizes(people, susceptible, beta, removal)
        cases = np.arange(len(sizes))
        means[name] = mean = float(sizes @ cases)
        draw.require(mean > 0.3 * susceptible)
        major = sizes * (cases > 0.2 * susceptible)
        slips = {float(major @ cases / major.sum()): "That leaves out the minor outbreaks."}
        parts[name] = Number(
            f"The mean number of cases with the {name}",
            mean,
            apart(mean, slips, 0.06 * mean),
            "Count every run, and the first case. N is the whole home, under either plan.",
            within=0.05,
        )
    better, worse = sorted(means, key=means.__getitem__)
    draw.require(means[worse] > 1.12 * means[better])
    return Problem(
        title="The care home",
        text=f"""
        The {people} residents of a care home mix homogeneously. One of them is about to catch a
        virus, to which nobody is immune. A case makes {beta:g} contacts a day, and is infectious
        for an exponential time with a mean of {days:g} days. The home can afford one precaution.

        - **Vaccine.** {doses} of the other residents are made immune in advance. They still mix.
        - **Tests.** Each infectious resident is found at the rate {testing:g} a day, and from then
          on infects nobody. Contacts are still spread over all {people} residents.

        Simulate 10,000 outbreaks under each plan, by Gillespie's method. Which gives fewer cases
        on average? Count the first case too.
        """,
        asks={
            **parts,
            "better": Choice(
                'The better plan: `"vaccine"` or `"tests"`',
                better,
                {worse: "That plan has more cases on average."},
                'Answer "vaccine" or "tests".',
            ),
        },
        hint="A case now ends by recovering or by being found, so add the two rates. The number "
        "of cases depends only on the order of the events, and a loop with no clock is quickest.",
        worked=f"""
        The exact means are {means["vaccine"]:.1f} cases with the vaccine, and {means["tests"]:.1f}
        with the tests. Each mixes two very different outcomes, so few outbreaks are near the mean.

        The vaccine lowers the first case's reproduction number from {beta * days:.1f} to about
        {beta * days * (1 - doses / people):.1f}, and also leaves fewer people to infect. The tests
        lower it to {beta / (1 / days + testing):.1f}. The equations would overstate both means,
        since they have no minor outbreaks.
        """,
        program=partial(precautions, people, beta, days, doses, testing),
    )
