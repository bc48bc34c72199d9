"""A colleague's flawed study: the fastest design that is shown to meet a limit."""

import math

import scipy

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


@define_problem
def bottling_speeds(draw: Draw) -> Problem:
    count, n = draw.between(5, 8), draw.between(6, 20)
    slowest, step = draw.between(200, 400, 20), draw.choice([10, 20, 25])
    speeds = [slowest + step * i for i in range(count)]
    base, rise = draw.between(20, 70), draw.between(2, 5, 0.5)
    means = [round(base + rise * i + draw.between(-0.9, 0.9, 0.1), 1) for i in range(count)]
    sds = [round(rise * math.sqrt(n) * draw.between(0.4, 0.8, 0.02), 1) for _ in speeds]
    his = count - draw.between(1, 2)
    limit = math.ceil(means[his] + 0.3)

    def t_for(risk: float) -> float:
        return float(scipy.special.stdtrit(n - 1, 1 - risk))

    def bound(i: int, factor: float) -> float:
        return means[i] + factor * sds[i] / math.sqrt(n)

    t, alone = t_for(0.05 / count), t_for(0.05)
    bounds = [bound(i, t) for i in range(count)]
    safe = [i for i in range(count) if bounds[i] < limit]
    draw.require(safe and safe == list(range(len(safe))) and his not in safe)
    draw.require(all(abs(b - limit) > 0.2 for b in bounds) and max(sds) < base / 2)
    draw.require(all(mean > limit for mean in means[his + 1 :]))
    best = safe[-1]
    # For most students, giving each speed the whole 5% would pass a faster one.
    draw.require(bound(best + 1, alone) < limit or draw.between(1, 2) == 1)
    return Problem(
        title="The bottling line's speed",
        text=f"""
        The faster a bottling line runs, the more bottles it tends to break. The plant wants the
        highest speed whose true mean breakage is under {limit} bottles a shift. A colleague
        simulated {n} shifts at each of {count} speeds. His results are made up, and a shift's
        breakage is roughly normal.

        {table({"Bottles a minute": speeds, "Mean breakage": means, "Standard deviation": sds})}

        "Run it at {speeds[his]}," he says. "That is the fastest whose mean is under the limit."

        The manager wants to be 95% sure that *no* speed is passed whose true mean is over the
        limit. So give each of the {count} speeds a one-sided upper confidence bound, with the risk
        shared equally by Bonferroni's rule, and pass those whose bound is under the limit.

        Find the factor t, the bound for the colleague's speed, and the fastest speed that passes.
        """,
        asks={
            "t": Number(
                "The factor t in each bound",
                t,
                {
                    alone: "That gives every speed the whole 5%. They must share it.",
                    t_for(0.025 / count): "That is two-sided. Only too high a mean is a danger.",
                    t_for(0.05 / (count - 1)): "Each speed is compared with the limit, not with a "
                    "rival, so there is a statement for every one.",
                    float(scipy.special.ndtri(1 - 0.05 / count)): "That is the normal's factor. "
                    "The standard deviations are estimates, so use Student's t.",
                },
                "stats.t.ppf takes the probability below t, and n − 1 degrees of freedom.",
                give_or_take=0.005,
            ),
            "bound": Number(
                "The upper bound for the colleague's speed, in bottles a shift",
                bounds[his],
                {
                    bound(his, alone): "That gives this speed the whole 5% of risk.",
                    bound(his, t_for(0.025 / count)): "That uses the two-sided factor.",
                    means[his] + t * sds[his]: "Use the standard error of the mean, s/√n.",
                    bound(his, -t): "That is the lower bound. The danger is a higher true mean.",
                },
                "Add t standard errors to that speed's mean.",
                give_or_take=0.05,
            ),
            "speed": Choice(
                "The fastest speed that passes, in bottles a minute",
                speeds[best],
                {
                    speed: "That speed's bound is over the limit."
                    if i > best
                    else "That passes, but so does a faster speed."
                    for i, speed in enumerate(speeds)
                    if i != best
                },
                "Answer with one of the speeds in the table.",
            ),
        },
        hint="Count the statements that must all be true at once. Each can be wrong in only one "
        "direction that matters.",
        worked=f"""
        There are {count} statements, so each gets a risk of 0.05/{count}, all in one tail. With
        {n - 1} degrees of freedom, t = {t:.3f}. Each bound is the mean plus t × s/√{n}.

        {table({"Bottles a minute": speeds, "Upper bound": [f"{b:.2f}" for b in bounds]})}

        The fastest with a bound under {limit} is {speeds[best]}.

        The colleague's rule passes a speed that is just over the limit about half of the time. And
        by taking the fastest that *seems* to pass, he picks the lucky ones. It is the winner's
        curse again, with a limit in place of a rival.

        His {speeds[his]} has not been shown to break too many bottles, though. It is undecided. If
        the extra speed is worth having, test that one speed on many fresh shifts. As the only
        statement of a new study, it can have the whole 5%.
        """,
    )
