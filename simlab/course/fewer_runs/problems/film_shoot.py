"""By hand: a control variate that is only ever 0 or 1."""

from statistics import fmean

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def film_shoot(draw: Draw) -> Problem:
    usual, delay = draw.between(20, 60), draw.between(5, 16)
    percent, storms = draw.between(10, 70, 5), draw.several(8, 0, 1)
    days = [usual + delay * storm + draw.between(-4, 4) for storm in storms]
    chance, seen, plain = percent / 100, fmean(storms), fmean(days)
    draw.require(2 <= sum(storms) <= 6 and abs(seen - chance) >= 0.15)
    stormy = fmean(y for y, storm in zip(days, storms) if storm)
    calm = fmean(y for y, storm in zip(days, storms) if not storm)
    slope = stormy - calm
    corrected = plain - slope * (seen - chance)
    each = [y - slope * (storm - chance) for y, storm in zip(days, storms)]
    before, after = sum((y - plain) ** 2 for y in days), sum((z - corrected) ** 2 for z in each)
    draw.require(slope >= 4 and after >= 8 and 0.05 < after / before < 0.45)
    kept = after / before
    return Problem(
        title="The film shoot",
        text=f"""
        A producer's model gives the length of a film shoot, Y, in days. In each run a storm
        wrecks the outdoor set with probability {chance:g}. Write X = 1 if it does, and X = 0 if
        not. The model is slow, and there has been time for only eight runs.

        {table({"Run": range(1, 9), "X": storms, "Y": days})}

        Use X as a control variate, by hand. The least-squares slope is the sum of
        (x − x̄)(y − ȳ), divided by the sum of (x − x̄)². Find the slope, the corrected estimate of
        the mean length, and the variance of the eight corrected results as a fraction of the
        variance of Y.

        Then find the mean of the stormy runs and that of the calm ones. How could you have
        reached the corrected estimate from those two alone?
        """,
        asks={
            "slope": Number(
                "The slope b, in days",
                slope,
                {
                    (1 - kept) / slope: "That is the slope of X against Y. Divide by the sum of "
                    "squares of X.",
                    (1 - kept) ** 0.5: "That is the correlation, not the slope.",
                },
                "Measure each x from the mean of the eight, not from the known probability.",
            ),
            "corrected": Number(
                "The corrected estimate of the mean length, in days",
                corrected,
                {
                    plain: "That is the plain mean. Correct by the difference between the fraction "
                    "of storms seen and their known probability.",
                    2 * plain - corrected: "That moves the wrong way. Too many storms make the "
                    "plain mean too long, and too few make it too short.",
                },
                "Take b × (mean of X − known mean of X) from the mean of Y.",
                give_or_take=0.03,
            ),
            "kept": Number(
                "The variance of the corrected results, divided by that of Y",
                kept,
                {
                    1 - kept: "That is r², the fraction of the variance that was removed.",
                    kept**0.5: "That is the ratio of the standard deviations.",
                },
                "Correct each run, and compare the two sums of squared distances from the mean.",
                give_or_take=0.005,
            ),
        },
        hint="The known mean of X is the probability of a storm. Did these eight runs have more "
        "storms than expected, or fewer?",
        worked=f"""
        The means are x̄ = {seen:g} and ȳ = {plain:g}. The sum of products is
        {slope * 8 * seen * (1 - seen):.3f}, and the sum of squares of X is
        {8 * seen * (1 - seen):g}, so b = {slope:.3f}. The corrected results are
        y − b (x − {chance:g}):

        {table({"Run": range(1, 9), "Corrected": [f"{z:.2f}" for z in each]})}

        Their mean is {corrected:.2f}. Their sum of squares is {after:.2f}, against {before:.2f} for
        Y, so they keep {kept:.3f} of the variance.

        The stormy runs average {stormy:.2f}, and the calm ones {calm:.2f}. The slope is just the
        difference of those, and the corrected estimate is {chance:g} × {stormy:.2f} +
        {1 - chance:g} × {calm:.2f}. The plain mean weights the two kinds of run by how often they
        happened to come up. The control variate weights them by their true probabilities. There is
        no need to estimate a probability that you put into the model yourself.
        """,
    )
