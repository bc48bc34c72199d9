"""A derivation: with one order for each demand, the level has a known distribution."""

import math

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table
from simlab.course._slips import apart


def _chances(mean: float, count: int) -> list[float]:
    return [math.exp(-mean) * mean**n / math.factorial(n) for n in range(count)]


def _more_than(mean: float, spares: int) -> float:
    return 1 - sum(_chances(mean, spares + 1))


@define_problem
def aircraft_spares(draw: Draw) -> Problem:
    gap, lag = draw.between(6, 20), draw.between(25, 90)
    own, ground = draw.between(60, 300, 10), draw.between(4000, 20_000, 500)
    mean = lag / gap
    spares = math.ceil(mean) + draw.between(0, 2)
    draw.require(2 <= mean <= 8)
    best = next(n for n in range(40) if _more_than(mean, n) <= own / ground)
    draw.require(1.05 * _more_than(mean, best) < own / ground < 0.95 * _more_than(mean, best - 1))
    shelf = sum((spares - n) * p for n, p in enumerate(_chances(mean, spares)))
    backlog, none = mean - spares + shelf, _more_than(mean, spares - 1)
    draw.require(best > spares and abs(backlog / none - 1) > 0.03 and abs(shelf - backlog) > 0.05)
    near = range(best - 2, best + 2)
    return Problem(
        title="Spares for an airline",
        text=f"""
        An airline's fuel pumps fail as a Poisson process, one every {gap} days on average across
        the fleet. The fleet is large, so grounded aircraft do not change that rate. A failed pump
        goes off at once for repair, and comes back as a spare exactly *T* = {lag} days later.
        Meanwhile the aircraft takes a spare from the shelf. If there is none, it is grounded
        until its turn comes. The airline owns *S* = {spares} spares, besides the fitted pumps.

        Count a pump under repair as on order, and a grounded aircraft as owed one pump. Argue that
        the position never changes, and that the level at any moment is *S* minus the number of
        failures in the last *T* days. That number has a Poisson distribution. Derive the
        steady-state probability that a failure finds no spare, and the mean number of aircraft
        grounded. Use Little's law, from lesson 7, for the mean time on the ground.

        A spare costs {own} dollars a day to own, wherever it is. A grounded aircraft costs
        {ground:,} a day. Derive a rule for when one more spare is worth its cost, and find the
        cheapest *S*.
        """,
        asks={
            "no_spare": Number(
                "The probability that a failure finds no spare, at present",
                none,
                {
                    _more_than(mean, spares): "That is the probability that an aircraft is already "
                    "grounded. The shelf is also empty when exactly S pumps are away.",
                    _chances(mean, spares + 1)[-1]: "More than S pumps can be away, too.",
                },
                "Poisson arrivals see time averages (PASTA). Find the probability that S or more "
                "are away.",
            ),
            "grounded": Number(
                "The mean number of aircraft grounded, at present",
                backlog,
                {
                    **apart(
                        backlog,
                        {
                            backlog - _more_than(mean, spares): "That counts one aircraft "
                            "too few. With S + 1 pumps away, one is grounded.",
                            backlog + none: "That counts one aircraft "
                            "too many. With S pumps away, none is grounded.",
                        },
                    ),
                    0: "The mean level is not negative, but the level sometimes is.",
                    shelf: "That is the mean number on the shelf.",
                    none: "That is a probability. Weight each backlog by its own probability.",
                },
                "With n pumps away, max(n − S, 0) aircraft wait. Take the mean of that.",
            ),
            "wait": Number(
                "The mean days on the ground for a failure, counting those with no wait",
                backlog * gap,
                {
                    backlog / gap: "Little's law divides by the rate, which is 1 over the mean "
                    "time between failures.",
                    backlog * gap / none: "That is the mean for those that do wait.",
                },
                "The grounded aircraft are a queue. Divide its mean length by the rate of "
                "failures.",
            ),
            "own": Choice(
                "The cheapest number of spares",
                best,
                {
                    best - 1: "One more spare would still save more than it costs.",
                    best + 1: "The last of those spares costs more than it saves.",
                },
                "One more spare frees one aircraft whenever more than S pumps are away.",
            ),
        },
        hint="Which pumps are away at this moment? For each number away, write down its "
        "probability, the spares on the shelf and the aircraft grounded.",
        worked=f"""
        The number away, *N*, is Poisson with mean {lag}/{gap} = {mean:.3f}, and the level is
        {spares} − *N*. A failure finds no spare if *N* ≥ {spares}, which has probability
        {none:.4f}.

        The mean stock on the shelf is a short sum: ({spares} − *n*) P(*N* = *n*), for *n* below
        {spares}. It is {shelf:.4f}. The shelf minus the backlog is the level, whose mean is
        {spares - mean:.4f}, so the mean backlog is {backlog:.4f} aircraft. Little's law makes
        that {backlog * gap:.3f} days for each failure.

        One more spare saves {ground:,} dollars a day whenever *N* > *S*. So it is worth its cost
        while P(*N* > *S*) is above {own}/{ground:,} = {own / ground:.4f}.

        {table({"S": near, "P(N > S)": [round(_more_than(mean, n), 4) for n in near]})}

        The airline should own {best}. Only {mean:.1f} are away on average, and the rest are
        safety stock. Here the lead time alone is the time to cover, since nothing waits for a
        review.
        """,
    )
