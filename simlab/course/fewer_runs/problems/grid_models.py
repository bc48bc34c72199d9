"""A colleague's flawed study: a control variate whose mean is only an estimate."""

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


@define_problem
def grid_models(draw: Draw) -> Problem:
    s, r = draw.between(20, 160), draw.between(0.6, 0.95, 0.01)
    slow, quick = draw.between(4, 20), draw.between(20, 240, 5)  # minutes, and seconds
    pairs, extra = draw.between(40, 120, 5), draw.between(100, 600, 20)
    minutes = pairs * slow + (pairs + extra) * quick / 60
    plain_runs = int(minutes // slow)
    claimed = 1.96 * s * ((1 - r**2) / pairs) ** 0.5
    missed = 1.96 * s * r / extra**0.5
    honest, plain = (claimed**2 + missed**2) ** 0.5, 1.96 * s / plain_runs**0.5
    draw.require(quick <= 20 * slow and 1.1 * claimed < honest and claimed < 0.95 * plain)
    draw.require(abs(honest / plain - 1) > 0.05 and plain_runs > 1.15 * pairs)
    best, other = ("control", "plain") if honest < plain else ("plain", "control")
    unscaled = (claimed**2 + (missed / r) ** 2) ** 0.5
    fresh_only = 1.96 * s / (pairs + extra * quick / 60 / slow) ** 0.5
    slope_slip = {unscaled: "The new error is that of bX, whose variance is only r² times Y's."}
    time_slip = {fresh_only: "The rough model also ran on the shared seeds, and that took time."}
    return Problem(
        title="Two models of the power grid",
        text=f"""
        A detailed model of a power grid takes {slow} minutes to simulate a winter, and gives Y, the
        energy that could not be supplied. A rough model takes {quick} seconds, and gives its own
        result, X.

        A colleague ran both on the same {pairs} seeds. Y had standard deviation {s} MWh, and its
        correlation with X was {r:g}. He used X as a control variate, with the least-squares slope.
        The true mean of X is unknown, so he made {extra} more runs of the rough model, on fresh
        seeds, and used the mean of those alone in its place. His 95% half-width is
        1.96 × {s} × √((1 − {r:g}²)/{pairs}) = {claimed:.2f} MWh.

        What has he left out? Find the honest half-width. Take the standard deviation, the
        correlation and the slope as exact, and keep the factor 1.96.

        He could have spent all that computer time on **plain** runs of the detailed model. Find
        the half-width that they would have given. Was the **control** worth its cost?
        """,
        asks={
            "honest": Number(
                "The honest half-width of his estimate, in MWh",
                honest,
                {
                    claimed: "That takes the mean of X as known, but it is an estimate too.",
                    claimed + missed: "Independent errors add their variances, not their "
                    "half-widths.",
                    missed: "That is the new error alone. His own is still there.",
                    **(slope_slip if unscaled > 1.006 * honest else {}),
                },
                "The error in the mean of X reaches the estimate multiplied by the slope b. Note "
                "that b² Var(X) = r² Var(Y).",
            ),
            "plain": Number(
                "The half-width from plain runs in the same time, in MWh",
                plain,
                {
                    1.96 * s / pairs**0.5: "The time spent on the rough model would have bought "
                    "more detailed runs.",
                    plain / 1.96: "That is the standard error.",
                    **(time_slip if fresh_only > 1.015 * plain else {}),
                },
                "Add up the time of all his runs, with the rough ones on the shared seeds too.",
                within=0.012,
            ),
            "better": Choice(
                '`"control"` or `"plain"`',
                best,
                {other: "Compare the honest half-width with the plain one, for the same time."},
                'Answer "control" or "plain".',
            ),
        },
        hint="His estimate is a mean of Y − bX over the shared seeds, plus b times a mean of X "
        "over the fresh ones. The two means are independent.",
        worked=f"""
        His estimate is the mean of Y − bX over {pairs} seeds, plus b times the mean of X over
        {extra} others. The first has variance (1 − r²)s²/{pairs}, which he counted. The second has
        variance b² Var(X)/{extra}. The slope is r times the ratio of the standard deviations, so
        that is r²s²/{extra}.

        As half-widths these are {claimed:.2f} and {missed:.2f}. Their squares add, which gives
        {honest:.2f} MWh.

        His runs took {pairs} × {slow} minutes and {pairs + extra} × {quick} seconds, or
        {minutes:.0f} minutes in all. That buys {plain_runs} detailed runs, for a half-width of
        {plain:.2f}. So the control {"was" if honest < plain else "was not"} worth its cost.

        A control with an estimated mean does not remove the fraction r² of the variance. It passes
        that fraction to the rough model, to be averaged away there. That helps when the rough model
        is both close and cheap. Judge any such method at equal computer time, not at equal runs.
        """,
    )
