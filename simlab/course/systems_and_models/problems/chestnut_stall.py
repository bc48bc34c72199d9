"""A colleague's study: what ten evenings show, and what copying them does not."""

import math
from statistics import mean, pstdev, stdev

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, listing


@define_problem
def chestnut_stall(draw: Draw) -> Problem:
    centre, spread = draw.between(10, 50), draw.between(40, 120)
    profits = draw.several(10, centre - spread, centre + spread)
    copies, wanted = draw.between(5, 12), draw.between(1.5, 5, 0.5)
    average, s = mean(profits), stdev(profits)
    error = s / math.sqrt(10)
    ratio = average / error
    draw.require(1 < ratio < 1.7 or 2.3 < ratio < 4)
    printed = stdev(profits * copies) / math.sqrt(10 * copies)
    needed = math.ceil((s / wanted) ** 2)
    draw.require(150 < needed < 800)
    clear, other = ("yes", "no") if ratio > 2 else ("no", "yes")
    return Problem(
        title="The chestnut stall",
        text=f"""
        A friend is thinking of selling roast chestnuts, and has written a simulation of an
        evening's trade. One run of ten independent evenings gave these profits, in dollars (the
        numbers are made up):

        {listing(profits)}

        He knows that more evenings are better. So he has run the program {copies} times in all,
        each time with the same seed, and pooled the {10 * copies} profits. His program then
        prints a standard error of only {printed:.2f} dollars.

        What is the true standard error of his mean? Say that the stall *clearly* pays if the mean
        is more than two standard errors above zero. Does it? And how many independent evenings
        would bring the standard error down to {wanted:g}, if the spread stays as it is? Use the
        sample standard deviation, as `statistics.stdev` gives it.
        """,
        asks={
            "error": Number(
                "The true standard error, in dollars",
                error,
                {
                    printed: "The same seed gives the same evenings. How many different ones are "
                    "there?",
                    s: "That is the spread of single evenings. Their mean varies less.",
                    printed * math.sqrt(copies): "Close, but the copies shrink the sample "
                    "standard deviation a little too. Work from the ten profits.",
                    s / 10: "Divide by the square root of the number of evenings.",
                    pstdev(profits) / math.sqrt(10): "That standard deviation divides by n. The "
                    "sample's divides by n − 1.",
                },
                "The standard error is s/√n, where n counts independent observations.",
            ),
            "clear": Choice(
                'Does the stall clearly pay? `"yes"` or `"no"`',
                clear,
                {other: "Compare the mean of the ten profits with twice the true standard error."},
                'Answer "yes" or "no".',
            ),
            "evenings": Number(
                "The number of evenings needed in all",
                needed,
                {
                    10 * error / wanted: "The error falls as 1/√n, not as 1/n.",
                    (error / wanted) ** 2: "That is how many times more evenings he needs. He "
                    "began with ten.",
                    needed - 10: "That is how many more he needs. Count the first ten too.",
                    (pstdev(profits) / wanted) ** 2: "That spread is too small. Use the sample "
                    "standard deviation of the ten profits, which divides by n − 1.",
                },
                f"Solve s/√n = {wanted:g} for n.",
                within=0.01,
            ),
        },
        hint="What does a program give when it is run twice with one seed? Then use s/√n.",
        worked=f"""
        The same seed gives the same evenings, so he has ten observations, each written down
        {copies} times. The mean is what it was, {average:.1f} dollars, and it is no more to be
        trusted than before. The formula *s*/√*n* is for *independent* observations, and the
        program has no way to know that these are not.

        The ten have *s* = {s:.2f}, so the standard error is {s:.2f}/√10 = {error:.2f}. The mean
        is {ratio:.1f} standard errors above zero, so the answer is {clear}. His printed number
        would have made it {average / printed:.1f}.

        For a standard error of {wanted:g} he needs ({s:.2f}/{wanted:g})² evenings, which
        rounds up to {needed}. That is only a guide, since *s* itself comes from just ten. But
        evenings cost a computer almost nothing, provided that they are new ones.
        """,
    )
