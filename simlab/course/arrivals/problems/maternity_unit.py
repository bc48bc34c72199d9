"""A derivation: with no queue, the number present is Poisson, and peaks after the rate."""

import scipy

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


@define_problem
def maternity_unit(draw: Draw) -> Problem:
    base, extra = draw.between(0.3, 1.2, 0.05), draw.between(0.8, 2.5, 0.1)
    least, most, spell = draw.between(2, 4), draw.between(11, 18), draw.between(5, 6)
    after, percent = draw.between(2, 5), draw.choice([1, 2, 5])
    stay = (least + most) / 2

    def area(age: float) -> float:
        """Under the probability that a stay outlasts each time from 0 to `age`."""
        return min(age, most) - (min(max(age, least), most) - least) ** 2 / (2 * (most - least))

    def over(beds: int, mean: float) -> float:
        return float(scipy.special.pdtrc(beds, mean))

    def beds_for(mean: float) -> int:
        return next(beds for beds in range(200) if over(beds, mean) <= percent / 100)

    night, peak = base * stay, base * stay + extra * area(spell)
    later = night + extra * (area(spell + after) - area(after))
    beds, instant = beds_for(peak), (base + extra) * stay
    draw.require(over(beds, peak) < 0.0095 * percent and over(beds - 1, peak) > 0.0105 * percent)
    draw.require(beds_for(instant) > beds + 1 and extra * (spell - area(spell)) > 0.01 * peak)
    end = 8 + spell
    return Problem(
        title="The maternity unit",
        text=f"""
        Women reach a maternity unit as a Poisson process, at {base:g} an hour, day and night. From
        08:00 to {end}:00 each day, referrals from a clinic add a further {extra:g} an hour, also as
        a Poisson process. Nobody waits or is sent away: if the beds run out, another is borrowed.
        Stays are independent, and uniform from {least} to {most} hours. The unit has been running
        for a long time.

        Use splitting and merging to argue that the number present at time t is Poisson. Derive
        its mean, m(t), from the rate λ and the probability G(x) that a stay lasts over x hours.

        Find the mean number present at {end}:00, and at {end + after}:00. What are the fewest beds
        for which the probability of having to use a borrowed one at {end}:00 is at most {percent}%?
        """,
        asks={
            "at_close": Number(
                f"The mean number present at {end}:00",
                peak,
                {
                    instant: "That is the offered load, as if the high rate had lasted for ever.",
                    night + extra * spell: "Some of the clinic's women have already left.",
                    peak - night: "Add the women who come at the steady rate.",
                },
                "Weight the rate at each earlier time by the probability of still being there, and "
                "find the area.",
            ),
            "later": Number(
                f"The mean number present at {end + after}:00",
                later,
                {
                    night: "The rate has dropped, but many of the clinic's women are still there.",
                    later - night: "Add the women who come at the steady rate.",
                },
                f"The clinic's women came between {after} and {after + spell} hours ago. Find the "
                "area under G between those times.",
            ),
            "beds": Choice(
                "The fewest beds",
                beds,
                {
                    beds
                    - 1: "With that many, the probability of more women than beds is too high.",
                    beds + 1: "Fewer will do. A bed is borrowed only when women outnumber beds.",
                    beds_for(instant): "That is for the offered load, which is never reached.",
                },
                "Find the least c for which a Poisson count with your mean is rarely above c.",
            ),
        },
        hint="Fix t, and think of the women who came about x hours earlier. What fraction of them "
        "are still there? Sketch G before you look for any area.",
        worked=f"""
        Those still present are a thinned Poisson process, so their number is Poisson. Its mean is
        the area under λ(t − x) G(x), over all x. Here G is 1 up to {least} hours, and falls in a
        straight line to 0 at {most}. Its whole area is the mean stay, {stay:g} hours.

        The steady flow gives {base:g} × {stay:g} = {night:.3f} at any time. At {end}:00 the
        clinic's women came 0 to {spell} hours ago, where G has the area {area(spell):.3f}. They add
        {extra:g} times that, making {peak:.3f}. At {end + after}:00 the area runs from {after} to
        {after + spell} hours, and the mean is {later:.3f}. Yesterday's have all left.

        A Poisson count with mean {peak:.2f} is above {beds - 1} with probability
        {over(beds - 1, peak):.2%}, and above {beds} with probability {over(beds, peak):.2%}.

        The clinic's hours have an offered load of {instant:.1f}, which would call for
        {beds_for(instant)} beds. But the rush is shorter than a long stay, so the unit never gets
        that full. Long stays flatten a peak, and make it last longer, even where nobody queues.
        """,
    )
