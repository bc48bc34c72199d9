"""A colleague's flawed study: results that were sorted before they were paired."""

from statistics import correlation, fmean, stdev, variance

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


def _half_width(first: list[int], second: list[int]) -> float:
    return 2.365 * stdev([a - b for a, b in zip(first, second)]) / 8**0.5


@define_problem
def weighbridge(draw: Draw) -> Problem:
    level, gain, noise = draw.between(90, 240), draw.between(6, 30), draw.between(12, 36)
    luck = draw.several(8, 0, 70)
    old = [level + day + draw.between(-noise, noise) for day in luck]
    new = [level - gain + day + draw.between(-noise, noise) for day in luck]
    saving, honest = fmean(old) - fmean(new), _half_width(old, new)
    reported = _half_width(sorted(old), sorted(new))
    draw.require(saving > 1.1 * reported > 0 and honest > 1.6 * reported)
    r, tidy_r = correlation(old, new), correlation(sorted(old), sorted(new))
    apart = 2.365 * ((variance(old) + variance(new)) / 8) ** 0.5
    draw.require(0.25 < r < tidy_r - 0.05 and abs(saving - honest) > 0.1 * honest)
    proven, other = ("yes", "no") if saving > honest else ("no", "yes")
    relation = "excludes" if saving > honest else "contains"
    seeds = range(1, 9)
    old_runs, new_runs = sorted(zip(old, seeds)), sorted(zip(new, seeds))
    rows = {
        "Rank": seeds,
        "Tickets": [f"{delay} ({seed})" for delay, seed in old_runs],
        "Camera": [f"{delay} ({seed})" for delay, seed in new_runs],
    }
    return Problem(
        title="The tidy table",
        text=f"""
        Trucks at a quarry's weighbridge take a paper ticket. Would a camera that reads their
        number plates cut the delay? A colleague has simulated a day of each design on the same
        eight seeds. To make his table easy to read, he sorted each row. An entry is a day's mean
        delay in seconds, with its seed in brackets. The numbers are made up.

        {table(rows)}

        He subtracted down each column, and made a 95% t interval from the eight differences. "It is
        far from 0," he says. "That is the power of common random numbers."

        Reproduce his half-width. Then find the right one, and the sample correlation that common
        random numbers really gave between the designs. Do these runs show, at the 95% level, that
        the camera cuts the delay? For eight observations, t = 2.365.
        """,
        asks={
            "reported": Number(
                "His half-width, in seconds",
                reported,
                {
                    honest: "That pairs the runs by seed. He paired them by rank.",
                    reported * 1.96 / 2.365: "That uses 1.96 in place of Student's t.",
                    reported * (7 / 8) ** 0.5: "The sample's variance divides by n − 1.",
                },
                "Subtract down the columns as they stand, and find t s/√n for the differences.",
                within=0.01,
            ),
            "honest": Number(
                "The right half-width, in seconds",
                honest,
                {
                    reported: "Runs of the same rank need not have had the same trucks.",
                    apart: "That treats the designs as run separately, but they shared seeds.",
                    honest * (7 / 8) ** 0.5: "The sample's variance divides by n − 1.",
                },
                "Put each run with the one that had the same random numbers, and subtract.",
                within=0.01,
            ),
            "correlation": Number(
                "The real correlation between the designs' results",
                r,
                {tidy_r: "That is between the sorted rows. Any two sorted rows rise together."},
                "Put both rows in order of seed. Divide their covariance by both their standard "
                "deviations.",
                give_or_take=0.01,
            ),
            "shown": Choice(
                'Is a saving shown? `"yes"` or `"no"`',
                proven,
                {other: "See whether the right interval, around the mean saving, contains 0."},
                'Answer "yes" or "no".',
            ),
        },
        hint="What makes two runs a pair? And are the eight columns of a sorted table "
        "independent of each other?",
        worked=f"""
        His interval is {saving:.1f} ± {reported:.1f}. Sorting leaves the mean saving alone, but
        it sets the best day of one design against the best of the other, and the worst against
        the worst. That makes a correlation of {tidy_r:.2f}. It would make a high one even between
        unrelated runs. Nor are the columns independent, since each depends on all eight runs.

        A pair is two runs with the same seed:

        {table({"Seed": seeds, "Saving": [a - b for a, b in zip(old, new)]})}

        These give {saving:.1f} ± {honest:.1f}, which {relation} 0.
        The real correlation is {r:.2f}. Common random numbers did help, since with no
        correlation the half-width would be {apart:.1f}. The rest of his precision came from
        sorting. Pairs must be fixed before the results are seen.
        """,
    )
