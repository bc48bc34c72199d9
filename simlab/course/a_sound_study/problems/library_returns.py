"""A derivation: how the sampling error of two inputs passes into a result."""

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def library_returns(draw: Draw) -> Problem:
    gap = draw.between(30, 120)
    service = round(gap * draw.between(0.55, 0.8, 0.01))
    gaps, timed = draw.between(1500, 6000, 100), draw.between(300, 900, 10)
    load, stay = service / gap, gap * service / (gap - service)
    scale = 1.96 * stay / (1 - load)
    half, floor = scale * (1 / timed + load**2 / gaps) ** 0.5, scale * load / gaps**0.5
    wanted = round(half * draw.between(0.55, 0.8, 0.05))
    only_service = scale / timed**0.5
    draw.require(1.4 * floor < wanted < 0.85 * half and half > 1.025 * only_service)
    needed = 1 / ((wanted / scale) ** 2 - load**2 / gaps)
    return Problem(
        title="The library's stopwatch",
        text=f"""
        Books come back to a library as a Poisson process, and one assistant checks them in. The
        model is M/M/1, so a book's mean time in the system is W = g s/(g − s), where g is the mean
        interarrival time and s the mean service time. But both means are estimates. From n =
        {gaps:,} interarrival times in the log, g = {gap} seconds. From m = {timed} services timed
        by stopwatch, s = {service} seconds.

        Show that a small relative error in s makes a relative error in W that is 1/(1 − ρ) times
        as large, where ρ = s/g. Find the corresponding factor for g. Treat the two errors as small
        and independent, and derive the standard error of W in terms of W, ρ, n and m.

        With your numbers, and 1.96 standard errors, what is the 95% half-width of W? How many
        services must be timed in all to bring it to {wanted} seconds, if the log and both
        estimates stay as they are?
        """,
        asks={
            "gap_factor": Number(
                "The per cent by which W falls for each 1% rise in g, for small changes",
                load / (1 - load),
                {
                    1 / (1 - load): "That is the factor for s. The mean g also appears on top of "
                    "the fraction.",
                    -load / (1 - load): "W does fall. Give the size of the fall, with no sign.",
                },
                "Differentiate ln W with respect to g, and multiply by g.",
                within=0.05,
            ),
            "half_width": Number(
                "The half-width of W, in seconds",
                half,
                {
                    only_service: "That takes the mean interarrival time as exact.",
                    only_service + floor: "Independent errors add as variances, not as margins.",
                    half / 1.96: "That is the standard error, not the half-width.",
                },
                "The mean of k exponential times has a relative standard error of 1/√k. Multiply "
                "each by its factor, and add the squares.",
                within=0.01,
            ),
            "timings": Number(
                "The services to be timed in all",
                needed,
                {
                    timed * (half / wanted) ** 2: "That shrinks the whole error, but the "
                    "stopwatch does nothing for the part that comes from the log.",
                    (scale / wanted) ** 2: "That takes the mean interarrival time as exact.",
                    needed - timed: "Count those that have been timed already too.",
                },
                "Take the log's part from the variance that is allowed. The rest is for services.",
                within=0.02,
            ),
        },
        hint="A small change in ln W is a relative change in W, and ln W = ln g + ln s − "
        "ln(g − s). An exponential's standard deviation equals its mean.",
        worked=f"""
        Here ρ = {load:.4f} and W = {stay:.1f} seconds. The factor for s is 1/(1 − ρ) =
        {1 / (1 - load):.3f}, and that for g is ρ/(1 − ρ) = {load / (1 - load):.3f}, downwards.

        The two means have relative standard errors of 1/√m and 1/√n. Variances add, so the
        half-width is 1.96 W √(1/m + ρ²/n)/(1 − ρ) = {half:.1f} seconds. That is {half / stay:.0%}
        of W, although the formula is exact. A simulation with these inputs would have the same
        error, however long it ran, and its own interval would not show it.

        Setting the half-width to {wanted} and solving gives m = {needed:,.0f}. No amount of
        timing could take it below {floor:.1f} seconds, which is the log's part.
        """,
    )
