"""By hand: an integral over an awkward region, with and without a map of it."""

import math
from statistics import mean, pstdev, stdev

from simlab.course._setting import Draw, Number, Problem, define_problem, table
from simlab.course._slips import apart


@define_problem
def flooded_quarry(draw: Draw) -> Problem:
    length, width = draw.between(80, 200, 10), draw.between(40, 75, 5)
    depths = [draw.between(4, 16) if draw.between(1, 10) > 3 else 0 for _ in range(10)]
    area, wet = length * width, [depth for depth in depths if depth]
    water = 100 * round(area * draw.between(0.6, 0.8, 0.01) / 100)
    draw.require(6 <= len(wet) <= 8 and stdev(wet) > 2)
    volume, spread = area * mean(depths), area * stdev(depths)
    target = 100 * round(volume * draw.between(0.04, 0.08, 0.01) / 100)
    error, needed = spread / math.sqrt(10), (1.96 * spread / target) ** 2
    mapped = water * stdev(wet) / math.sqrt(len(wet))
    draw.require(mapped < 0.7 * error and needed > 200)
    by_n = "A sample's standard deviation divides by one less than the number of values."
    land = "A point on land is an observation too, with a depth of 0."
    wet_only = area * stdev(wet)
    other_counts = {
        needed - 10: "Count the pilot's ten points too.",
        0.9 * needed: by_n,
        (1.96 * wet_only / target) ** 2: land,
    }
    return Problem(
        title="The flooded quarry",
        text=f"""
        How much water is in a flooded quarry? Its shore is ragged, so a surveyor marks out a
        rectangle around it, {length} by {width} metres. She picks ten points in the rectangle,
        independently and uniformly, and measures the depth at each. (The depths are made up.)

        {table({"Point": range(1, 11), "Metres": [depth or "land" for depth in depths]})}

        With a calculator alone, estimate the volume and its standard error. Treat these points
        as a pilot: how many in all would give a 95% interval a half-width of {target:,} cubic
        metres? Use the multiplier 1.96.

        An aerial photograph then shows that the water's surface is exactly {water:,} square
        metres. Use that, and the same measurements, to make a second estimate. What is its
        standard error?
        """,
        asks={
            "volume": Number(
                "The first estimate of the volume, in cubic metres",
                volume,
                {
                    area * mean(wet): f"That floods the whole rectangle. {land}",
                    mean(depths): "That is the mean depth. Multiply by the area sampled.",
                },
                "A volume is the area sampled times the mean depth over that area.",
            ),
            "error": Number(
                "Its standard error, in cubic metres",
                error,
                {
                    **apart(error, {wet_only / math.sqrt(len(wet)): land}),
                    spread: "That is the spread of one observation. Divide by √n.",
                    area * pstdev(depths) / math.sqrt(10): by_n,
                    1.96 * error: "That is a half-width, not a standard error.",
                },
                "Each observation is the area times its depth. Find s for those, and s/√n.",
            ),
            "needed": Number(
                "The points needed in all, without the photograph",
                math.ceil(needed),
                {
                    **apart(needed, other_counts, 0.015 * needed + 2),
                    needed / 10: "The formula needs s, the spread of one observation, and not the "
                    "standard error.",
                    needed / 1.96**2: "That makes the standard error as small as the target. The "
                    "half-width is 1.96 times as large.",
                },
                "Set 1.96 s/√n equal to the half-width wanted, and solve for n.",
                within=0.015,
            ),
            "mapped": Number(
                "The standard error of the second estimate, in cubic metres",
                mapped,
                {
                    water * stdev(wet) / math.sqrt(10): "Only the points on the water count "
                    "towards n now.",
                    water * pstdev(wet) / math.sqrt(len(wet)): by_n,
                    water * mean(wet): "That is the estimate. Give its standard error.",
                },
                "The points that fell on the water are a uniform sample of the water's surface.",
            ),
        },
        hint="The depth is a function on the whole rectangle, and it is 0 on land. With the "
        "photograph, you can integrate over the water alone.",
        worked=f"""
        With 0 for land, the depths have a mean of {mean(depths):g} and a standard deviation of
        {stdev(depths):.3f}. The rectangle is {area:,} square metres, so the estimate is
        {volume:,.0f}, and one observation has *s* = {spread:,.0f}. Dividing by √10 gives a
        standard error of {error:,.0f}.

        The target takes (1.96 × {spread:,.0f}/{target:,})² points, or {math.ceil(needed)}. That
        is rough, because ten points give only a rough *s*.

        The {len(wet)} wet points have a mean of {mean(wet):.3f} and a standard deviation of
        {stdev(wet):.3f}. With the true surface they give {water * mean(wet):,.0f} cubic metres,
        and a standard error of {water:,} × {stdev(wet):.3f}/√{len(wet)} = {mapped:,.0f}.

        Fewer points gave a smaller error. The first estimate had to find out two things by
        sampling: how wide the water is, and how deep. Do not sample what you already know.
        """,
    )
