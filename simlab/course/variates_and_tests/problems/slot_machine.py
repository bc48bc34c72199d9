"""Data to analyse: a chi-square test of the gaps between wins, with unequal cells."""

import scipy

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


@define_problem
def slot_machine(draw: Draw) -> Problem:
    one_in, wins = draw.between(5, 12), draw.between(300, 900, 20)
    width, lose = draw.between(2, 5), 1 - 1 / one_in
    beyond = [lose ** (width * cell) for cell in range(6)]
    expected = [wins * (a - b) for a, b in zip(beyond, [*beyond[1:], 0])]
    draw.require(min(expected) >= 12)
    # A rigged machine cuts long losing streaks short.
    moved = round(expected[-1] ** 0.5 * draw.choice([0, 0, 2, 2.5]))
    seen = [round(mean + draw.between(-1.5, 1.5, 0.1) * mean**0.5) for mean in expected]
    seen[4:] = seen[4] + moved, seen[5] - moved
    seen[0] += wins - sum(seen)
    parts = [(count - mean) ** 2 / mean for count, mean in zip(seen, expected)]
    statistic = sum(parts)
    draw.require(min(seen) > 0 and (3 < statistic < 10 or 12 < statistic < 20))
    by_seen = sum((count - mean) ** 2 / count for count, mean in zip(seen, expected))
    flat = sum((count - wins / 6) ** 2 / (wins / 6) for count in seen)
    draw.require(abs(by_seen / statistic - 1) > 0.02 and flat > 1.5 * statistic)
    p, p_six = (float(scipy.special.chdtrc(df, statistic)) for df in (5, 6))
    draw.require(abs(p - 0.5) > 0.04)
    verdict, other = ("fails", "passes") if p < 0.05 else ("passes", "fails")
    cells = [f"{width * i + 1} to {width * (i + 1)}" for i in range(5)] + [f"over {5 * width}"]
    working = {
        "Gap": cells,
        "Expected": [f"{mean:.2f}" for mean in expected],
        "Part of χ²": [f"{part:.2f}" for part in parts],
    }
    return Problem(
        title="The slot machine's audit",
        text=f"""
        By its licence, each play of a slot machine must win with probability 1/{one_in},
        independently of all others. An auditor suspects that a machine could keep to that fraction
        and still time its wins, to stop players from giving up. So she tests the gaps between wins.

        A **gap** is the number of plays after one win, up to and including the next. Two wins in
        a row make a gap of 1. Here are {wins} gaps, which are made up.

        {table({"Gap": cells, "Count": seen})}

        Work out how many gaps a lawful machine would be expected to put in each cell. Then apply
        the chi-square test to these six cells. Does the machine pass at the 0.05 level?
        """,
        asks={
            "longest": Number(
                f"The expected count of gaps over {5 * width}",
                expected[-1],
                {
                    wins / 6: "The cells are not equally likely.",
                    expected[-1] * lose: f"A gap is over {5 * width} as soon as that many plays "
                    "have lost. That is one loss too many.",
                    expected[-1] / lose: "That is one loss too few. A gap includes its win.",
                },
                "A gap is over k if and only if the first k plays all lose.",
            ),
            "chi_square": Number(
                "The statistic χ²",
                statistic,
                {
                    flat: "That expects the same count in every cell, as the lesson's code does.",
                    by_seen: "Divide by the expected count, not the observed one.",
                },
                "Add up (observed − expected)²/expected, with each cell's own expected count.",
                within=0.01,
            ),
            "p_value": Number(
                "The p-value",
                p,
                {
                    p_six: "The counts have a fixed total, so one of them is not free to vary.",
                    1 - p: "That is the probability of a smaller χ². Take the upper tail.",
                },
                "Use stats.chi2.sf, with one degree of freedom fewer than there are cells.",
                within=0.08,
            ),
            "verdict": Choice(
                '`"passes"` or `"fails"`',
                verdict,
                {other: "A machine fails when the p-value is below 0.05, and only then."},
                'Answer "passes" or "fails".',
            ),
        },
        hint="Find the probability that a gap is longer than k plays. A cell's probability is the "
        "difference between two of those.",
        worked=f"""
        A gap is over k when k plays lose in a row, which has probability ({one_in - 1}/{one_in})ᵏ.
        Take the difference of that between the edges of each cell, and multiply by {wins}.

        {table(working)}

        The parts add up to {statistic:.2f}. The licence gave the probability of a win, so nothing
        was estimated, and there are 5 degrees of freedom. The p-value is {p:.3g}, and the machine
        {verdict}. One test is not proof either way: a lawful machine fails one audit in twenty,
        and a slight rigging often passes.

        This is the **gap test**. It uses chi-square to test independence, by counting something
        that depends on the order. It suits any generator: call each u below 1/{one_in} a win.
        """,
    )
