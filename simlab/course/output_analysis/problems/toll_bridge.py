"""By hand: the mean over days is not the mean over drivers, which needs an interval of its own."""

from statistics import fmean, pstdev, stdev

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table

_VERDICTS = {
    "kept": "lies wholly below 0, so the contract is kept",
    "broken": "lies wholly above 0, so the contract is broken",
    "unsure": "contains 0, so five mornings cannot settle the matter",
}


def _verdict(mean: float, half: float) -> str:
    return "unsure" if abs(mean) < half else "broken" if mean > 0 else "kept"


@define_problem
def toll_bridge(draw: Draw) -> Problem:
    cars, base = draw.several(5, 200, 900, 100), draw.between(10, 60)
    delays = [base + count // 25 + draw.between(-5, 5) for count in cars]
    by_day = fmean(delays)
    limit = 5 * round(by_day / 5) + draw.between(-30, 20, 5)
    by_driver = sum(count * delay for count, delay in zip(cars, delays)) / sum(cars)
    excess = [count * (delay - limit) for count, delay in zip(cars, delays)]
    mean, sd = fmean(excess), stdev(excess)
    half = 2.776 * sd / 5**0.5
    draw.require(limit >= 15 and by_driver > 1.03 * by_day and abs(abs(mean) - half) > 0.1 * half)
    half_by_day = 2.776 * stdev(delays) / 5**0.5
    verdict, shortcut = _verdict(mean, half), _verdict(by_day - limit, half_by_day)
    draw.require(verdict != shortcut or draw.between(1, 5) == 1)  # so that half are misled by it
    return Problem(
        title="The toll bridge",
        text=f"""
        A toll bridge's contract says that the mean delay, over all drivers in the morning rush,
        must be at most {limit} seconds. Here are five independent replications of one morning.
        The numbers are made up.

        {table({"Morning": range(1, 6), "Cars": cars, "Mean delay, in seconds": delays})}

        By hand, find the mean of the five mornings' means, and the mean delay over all drivers.
        Why is the second larger?

        The second is a ratio of two totals, so the usual interval does not apply to it. But the
        contract can be tested. Call a morning's **excess** its total delay, less {limit} seconds
        for each of its cars. The contract is kept if the true mean excess is 0 or less. Find the
        95% interval for the mean excess, with t = 2.776, and say what it shows.
        """,
        asks={
            "by_day": Number(
                "The mean of the mornings' means, in seconds",
                by_day,
                {by_driver: "That weights each morning by its cars. Here each counts once."},
                "Add up the five means, and divide by 5.",
            ),
            "by_driver": Number(
                "The mean delay over all drivers, in seconds",
                by_driver,
                {by_day: "That gives a quiet morning as much weight as a busy one."},
                "Divide the total delay of all five mornings by the total number of cars.",
            ),
            "half_width": Number(
                "The half-width for the mean excess, in seconds",
                half,
                {
                    half * 1.96 / 2.776: "That uses 1.96. Five observations need Student's t.",
                    2.776 * pstdev(excess) / 5**0.5: "The sample's variance divides by n − 1.",
                    2.776 * sd: "That is for one morning. Divide by √n.",
                    half_by_day: "That is for the mornings' mean delays, not their excesses.",
                },
                "Work out the five excesses, and treat them as five observations.",
            ),
            "contract": Choice(
                '`"kept"`, `"broken"` or `"unsure"`',
                verdict,
                {
                    word: f"That would need an interval that {why.partition(',')[0]}."
                    for word, why in _VERDICTS.items()
                    if word != verdict
                },
                'Answer "kept", "broken" or "unsure".',
            ),
        },
        hint="A morning's total delay is its cars times its mean delay. The mornings are "
        "independent, so any one statistic worked out from each will serve for a t interval.",
        worked=f"""
        The five means average {by_day:.1f} seconds. Weighted by the cars, they average
        {by_driver:.2f}. Busy mornings have longer delays, and more drivers are there to suffer
        them. More replications would not remove that difference: the two answer different
        questions.

        {table({"Morning": range(1, 6), "Excess": excess})}

        The excesses have a mean of {mean:,.0f} and a standard deviation of {sd:,.0f}. The
        half-width is 2.776 × {sd:,.0f}/√5 = {half:,.0f}. The interval, {mean - half:,.0f} to
        {mean + half:,.0f}, {_VERDICTS[verdict]}.

        The {sum(cars):,} drivers are not independent observations, but the five mornings are.
        The excess turns a question about drivers into one number for each morning.
        """,
    )
