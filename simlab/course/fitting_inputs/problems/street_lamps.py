"""A derivation: maximum likelihood when failures are found only at inspections."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def street_lamps(draw: Draw) -> Problem:
    lamps, gap = draw.between(200, 900, 10), draw.between(6, 18)
    percent, sooner = draw.between(20, 45), draw.between(2, 5)
    dead: list[int] = []
    for _ in range(3):
        dead.append((lamps - sum(dead)) * percent // 100 + draw.between(-6, 6))
    failures, left = sum(dead), lamps - sum(dead)
    survived = dead[1] + 2 * dead[2] + 3 * left
    q = survived / (survived + failures)
    mean = -gap / math.log(q)
    clerk = gap * (survived + failures) / failures
    dead_only = gap * (dead[0] + 2 * dead[1] + 3 * dead[2]) / failures
    draw.require(abs(dead_only / mean - 1) > 0.03)

    def dark(life: float, months: float) -> float:
        return 1 - life / months * (1 - math.exp(-months / life))

    midway, rough = clerk - gap / 2, sooner / (2 * mean)
    mean_slip = {midway: "That puts each death half-way between two rounds. Solve for m from q."}
    dark_slip = {rough: "That is the approximation for a very short interval. Do the integral."}
    return Problem(
        title="The street lamps",
        text=f"""
        A town fitted {lamps} new street lamps on one day. Nobody reports a dead lamp, so a van
        goes round every h = {gap} months. These made-up numbers follow the original lamps only,
        and {left} of them were still working at the third round.

        {table({"Round at month": [gap, 2 * gap, 3 * gap], "Newly found dead": dead})}

        Lives are exponential with mean m. No life is known exactly, so each lamp contributes to
        the likelihood the *probability* of what was seen of it. Write the likelihood in terms of
        q = exp(−h/m), and derive the maximum likelihood estimates of q and m.

        At each round the van replaces every dead lamp that it finds. The town now plans a round
        every {sooner} months. Derive the long-run fraction of the time for which a lamp will be
        dark, and work it out with your estimate of m.
        """,
        asks={
            "q": Number(
                "The estimate of q",
                q,
                {
                    1 - q: "That is the probability of failing between two rounds. q is of "
                    "surviving.",
                    left
                    / lamps: "That is the fraction that survived all three intervals, not one.",
                },
                "The likelihood is a power of q times a power of 1 − q. Find its peak.",
                give_or_take=0.001,
            ),
            "mean": Number(
                "The estimate of m, in months",
                mean,
                {
                    clerk: "That takes each lamp to have died on the day that it was found. It "
                    "died at some time before.",
                    dead_only: "That averages the dates on which dead lamps were found. The "
                    "lamps that are still working are evidence too.",
                    **(mean_slip if midway > 1.006 * mean else {}),
                },
                "Solve q = exp(−h/m) for m.",
            ),
            "dark": Number(
                "The fraction of the time that a lamp is dark, under the new plan",
                dark(mean, sooner),
                {
                    1
                    - math.exp(-sooner / mean): "That is the fraction found dead at a round. They "
                    "were not dark for the whole interval.",
                    dark(mean, gap): "That is for the old interval between rounds.",
                    **(dark_slip if rough > 1.011 * dark(mean, sooner) else {}),
                },
                "Average the probability of being dead, t months after a round, over the new "
                "interval.",
                within=0.01,
            ),
        },
        hint="A lamp found dead at the second round survived one interval and failed in the next, "
        "which has probability q(1 − q). After any round, every lamp is as good as new.",
        worked=f"""
        Each interval that a lamp survives gives a factor q, and each failure a factor 1 − q. The
        intervals survived are {dead[1]} + 2 × {dead[2]} + 3 × {left} = {survived}, and there were
        {failures} failures. So the peak is at q = {survived}/{survived + failures} = {q:.4f}, and m
        = −{gap}/ln q = {mean:.2f} months.

        Taking the date of each round as the date of death would give {clerk:.1f} months. That
        counts time in the dark as life, and more lamps would not remove the error.

        With a round every g = {sooner} months, a lamp is dead t months after a round with
        probability 1 − exp(−t/m). Its average over the interval is 1 − (m/g)(1 − exp(−g/m)) =
        {dark(mean, sooner):.4f}, against {dark(mean, gap):.4f} today.

        Maximum likelihood does not need exact values. It needs the probability of whatever you saw.
        """,
    )
