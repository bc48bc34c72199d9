"""A flawed study: a short run that charges for stock which has not been used."""

import math
from statistics import mean, pstdev, stdev

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, listing, table
from simlab.course._slips import apart

_T = 2.364624  # Student's t for a 95% interval, with 7 degrees of freedom


@define_problem
def road_salt(draw: Draw) -> Problem:
    price, shift = draw.between(50, 90, 5), draw.between(-3000, 2400, 100)
    lean_left, full_left = draw.several(8, 40, 220, 10), draw.several(8, 300, 700, 10)
    lean = draw.several(8, 60_000, 110_000, 100)
    extra_salt = [price * (b - a) for a, b in zip(lean_left, full_left)]
    fair = [shift + noise for noise in draw.several(8, -2500, 2500, 50)]
    raw = [difference + salt for difference, salt in zip(fair, extra_salt)]
    full = [cost + difference for cost, difference in zip(lean, raw)]
    middle, error = mean(fair), stdev(fair) / math.sqrt(8)
    half, raw_half = _T * error, _T * stdev(raw) / math.sqrt(8)
    draw.require(abs(abs(middle) / half - 1) > 0.25 and abs(middle) > 100 and raw_half > 1.3 * half)
    draw.require(min(raw) > 0)
    verdict = "unsure" if abs(middle) < half else "lean" if middle > 0 else "full"
    reading = {"unsure": "holds 0", "lean": "lies above 0", "full": "lies below 0"}[verdict]
    added = [difference + salt for difference, salt in zip(raw, extra_salt)]
    wrong_sign = "Salt left over is worth money. Take its value off the cost."
    causes = {
        "lean": "Lean is shown to be cheaper only if the whole corrected interval is above 0.",
        "full": "Full is shown to be cheaper only if the whole corrected interval is below 0.",
        "unsure": "Look again at whether the interval for the corrected difference holds 0.",
    }
    return Problem(
        title="Salt for the roads",
        text=f"""
        A county will go on salting its roads for many years. A colleague has compared two
        ordering policies, **lean** and **full**, by simulating eight winters. Both policies meet
        the same eight, and start each with 200 tonnes. Her costs are all the dollars spent in
        the winter: on orders, on storage, on shortages, and on salt at {price} dollars a tonne.
        She also noted the position at the end, in tonnes. (The results are made up.)

        - Lean, cost: {listing(lean)}
        - Full, cost: {listing(full)}
        - Lean, final position: {listing(lean_left)}
        - Full, final position: {listing(full_left)}

        "Lean is cheaper in every winter," she says, "by {mean(raw):,.0f} dollars on average."

        Salt keeps, and the summer's storage is free. Say what is unfair in her comparison, and
        correct it, valuing salt at its price. Make a 95% interval for the mean of the corrected
        difference, full minus lean. Which policy, if either, does it show to be cheaper?
        """,
        asks={
            "difference": Number(
                "The corrected mean of full minus lean, in dollars",
                middle,
                {
                    mean(raw): "That still charges for salt that is left for next winter.",
                    mean(added): wrong_sign,
                    -middle: "That is lean minus full.",
                },
                "Take the value of the final position off each cost, and then subtract.",
                give_or_take=5,
            ),
            "half_width": Number(
                "The half-width of its interval, as `sl.paired_difference` gives it",
                half,
                {
                    **apart(half, {_T * stdev(added) / math.sqrt(8): wrong_sign}),
                    _T * pstdev(fair) / math.sqrt(8): "A sample's standard deviation divides by "
                    "n − 1. In NumPy that is ddof=1.",
                    raw_half: "That is for her differences. Correct each winter first.",
                    error: "That is the standard error, not the half-width.",
                    1.96 * error: "With only eight winters the multiplier is more than 1.96. "
                    "sl.paired_difference uses the right one.",
                },
                "The policies share their winters, so make one interval from eight differences.",
                within=0.01,
            ),
            "cheaper": Choice(
                '`"lean"`, `"full"`, or `"unsure"` if the interval does not settle it',
                verdict,
                {word: cause for word, cause in causes.items() if word != verdict},
                'Answer "lean", "full" or "unsure".',
            ),
        },
        hint="Think of flow balance, from lesson 10. Both policies spread the same salt. Did "
        "they pay for the same salt?",
        worked=f"""
        Both policies met the same demand, but full ends with more salt, already paid for. That
        salt will be spread next winter. So take {price} dollars off each cost for each tonne of
        the final position. (The opening stock is the same for both, and cancels.)

        {table({"Winter": range(1, 9), "Her difference": raw, "Extra salt": extra_salt})}
        | Corrected | {" | ".join(map(str, fair))} |

        The corrected differences have a mean of {middle:,.0f} and a standard deviation of
        {stdev(fair):,.0f}. The half-width is {_T:.3f} × {stdev(fair):,.0f}/√8 = {half:,.0f}. The
        interval {reading}, so the answer is "{verdict}".

        More winters would not have fixed her mistake, because every one has it. The lesson's
        model also pays for its final stock, but spreads that over 120 months. The shorter the
        run, the more its end matters.
        """,
    )
