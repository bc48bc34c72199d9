"""By hand: a chi-square test of a Poisson fit, with cells that are not equally likely."""

import math

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table

_CRITICAL = {2: 5.99, 3: 7.81, 4: 9.49, 5: 11.07}


def _chance(jobs: int, mean: float) -> float:
    return math.exp(-mean) * mean**jobs / math.factorial(jobs)


def _chi_square(observed: list[int], expected: list[float]) -> float:
    return sum((o - e) ** 2 / e for o, e in zip(observed, expected))


@define_problem
def rush_translations(draw: Draw) -> Problem:
    size, usual = draw.between(60, 180), draw.between(1.6, 2.7, 0.1)
    swing = draw.between(0, 1, 0.1)  # half of the days are this much busier, and half quieter
    smooth = [size * (_chance(k, usual - swing) + _chance(k, usual + swing)) / 2 for k in range(7)]
    counts = [max(1, round(x) + draw.between(-3, 3)) for x in smooth]
    days, jobs = sum(counts), sum(k * count for k, count in enumerate(counts))
    mean, observed = jobs / days, [*counts[:4], sum(counts[4:])]
    expected = [days * _chance(k, mean) for k in range(4)]
    expected.append(days - sum(expected))
    statistic, just_four = _chi_square(observed, expected), days * _chance(4, mean)
    even = _chi_square(observed, [days / 5] * 5)
    swapped = sum((o - e) ** 2 / o for o, e in zip(observed, expected))
    draw.require(min(expected) >= 5 and statistic > 1.5 and abs(statistic - _CRITICAL[3]) > 0.6)
    draw.require(min(abs(even - statistic), abs(swapped - statistic)) > 0.3 and mean < 2.8)
    draw.require(abs(expected[4] - days / 5) > 1 and abs(expected[4] - observed[4]) > 0.5)
    # Keep more of the cases in which a wrong count of the degrees of freedom changes the verdict.
    draw.require(_CRITICAL[3] < statistic < _CRITICAL[4] or draw.between(1, 5) == 1)
    no_tail = _chi_square(observed, [*expected[:4], just_four])
    tail_slip = {no_tail: "That expects exactly 4 jobs in the last cell. Give it the whole tail."}
    reject = statistic > _CRITICAL[3]
    cells: dict[str, list] = {"Jobs": [0, 1, 2, 3, "4 or more"], "Observed": observed}
    cells["Expected"] = [f"{e:.2f}" for e in expected]
    return Problem(
        title="Rush jobs at the translation bureau",
        text=f"""
        A translation bureau counted its rush jobs on each of {days} days. The counts are made up.

        {table({"Rush jobs in the day": range(7), "Days": counts})}

        Its model draws each day's number from a Poisson distribution with mean m, which gives
        k jobs with probability exp(−m) × mᵏ/k!. The maximum likelihood estimate of m is the sample
        mean. Find it, and test the fit by hand with the chi-square test.

        The test needs cells that each expect about five days or more, so use these five: 0, 1,
        2, 3, and "4 or more". Keep four decimals in the probabilities. At the 5% level, should the
        bureau reject the Poisson family?

        {table({"Degrees of freedom": _CRITICAL, "Critical value at 5%": _CRITICAL.values()})}
        """,
        asks={
            "mean": Number(
                "The estimate of m, in jobs a day",
                mean,
                {
                    3: "Weight each number of jobs by the days on which it happened.",
                    sum(k * count for k, count in enumerate(observed)) / days: "That counts every "
                    "busy day as 4 jobs. Pool the cells only after you have found the mean.",
                    days / 7: "That is the mean of the second row. You need jobs divided by days.",
                },
                "Count all the jobs, from the full table, and divide by the number of days.",
            ),
            "busy_days": Number(
                'The days expected in the cell "4 or more"',
                expected[4],
                {
                    just_four: "That is for exactly 4. The last cell takes the whole tail.",
                    days / 5: "These cells are not equally likely. Use the Poisson probabilities.",
                    observed[4]: "That is the number observed. What does the fit expect?",
                },
                "Take the days expected in the other four cells from the total.",
                give_or_take=0.2,
            ),
            "chi_square": Number(
                "The chi-square statistic",
                statistic,
                {
                    even: "These cells are not equally likely. Each has its own expected count.",
                    swapped: "Divide each squared difference by the expected count.",
                    **(tail_slip if abs(no_tail - statistic) > 0.3 else {}),
                },
                "Add up (observed − expected)²/expected over the five cells, in days.",
                give_or_take=0.15,
            ),
            "reject": Choice(
                '`"yes"` or `"no"`',
                "yes" if reject else "no",
                {
                    "no" if reject else "yes": "Reject when the statistic is above the table's "
                    "value. The total costs one degree of freedom, and the estimate another."
                },
                'Answer "yes" or "no".',
            ),
        },
        hint="Each Poisson probability is the one before it times m/k. The five expected counts "
        "must add up to the number of days.",
        worked=f"""
        There were {jobs} jobs in {days} days, so m = {mean:.4f}. The probability of no job is
        exp(−m) = {_chance(0, mean):.4f}, and each later probability is the one before times m/k.
        Multiply by {days}, and give the last cell all that is left.

        {table(cells)}

        The statistic is {statistic:.2f}. Five cells, less one for the total and one for m, leave
        3 degrees of freedom. So we compare it with 7.81, and the family is
        {"rejected" if reject else "not rejected, which does not prove it right"}.

        A count cannot be cut into equally likely cells, as a time can. So each cell has its own
        expected number, and the thin ones are pooled. A Poisson distribution also has no
        parameter for its spread: its variance is its mean. If some days are busier by nature, it
        expects too few days at both ends, and a model would understate the worst days.
        """,
    )
