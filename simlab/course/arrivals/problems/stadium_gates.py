"""The fluid approximation put to work, on a rate that rises and falls in straight lines."""

import math

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


@define_problem
def stadium_gates(draw: Draw) -> Problem:
    rise, fall = draw.between(50, 90, 5), draw.between(15, 30, 5)
    peak, pace = draw.between(300, 900, 10), draw.between(9, 15)
    gates = round(peak / pace * draw.between(0.44, 0.57, 0.01))
    whole, serve = rise + fall, gates * pace
    crowd = peak * whole / 2

    def longest(capacity: float) -> float:
        return (peak - capacity) ** 2 * whole / (2 * peak)

    def outside(capacity: float) -> float:
        return longest(capacity) - capacity**2 * fall / (2 * peak)

    exact = peak / (1 + (fall / whole) ** 0.5) / pace
    enough, by_mean = math.ceil(exact), math.ceil(crowd / whole / pace)
    draw.require(0.1 < exact % 1 < 0.9 and by_mean < enough - 1 and by_mean != gates)
    line, begins, turns = longest(serve), rise * serve / peak, whole - fall * serve / peak
    at_peak = line * rise / whole
    return Problem(
        title="The stadium's gates",
        text=f"""
        A stadium opens {whole} minutes before kick-off, with nobody waiting. The rate at which
        fans arrive climbs in a straight line from 0 to {peak} a minute, which it reaches {rise}
        minutes after opening. It then falls in a straight line, to 0 at kick-off. The fans form one
        queue, first come, first served, for {gates} gates. Each gate can pass {pace} fans a minute,
        and stays open until all are in.

        With so many fans, chance hardly matters, so use the fluid approximation. How long does the
        queue get? What is the longest delay of any fan? How many are still outside at kick-off?

        The club's manager divides the whole crowd by the {whole} minutes, and concludes that
        {by_mean} gates would get everyone in by kick-off. What are the fewest that really would?
        """,
        asks={
            "line": Number(
                "The greatest queue length",
                line,
                {
                    at_peak: "That is the queue when the rate peaks. It goes on growing for as "
                    "long as the rate is above what the gates can pass."
                },
                "Find the area between the arrival rate and the gates' capacity, where the rate "
                "is the higher.",
                within=0.01,
            ),
            "delay": Number(
                "The longest delay, in minutes",
                line / serve,
                {
                    line / pace: "All the gates work on the queue together.",
                    outside(serve) / serve: "That is the delay of the last fan to come. An "
                    "earlier one meets a longer queue.",
                    line / peak: "The queue moves at the pace of the gates, not of the arrivals.",
                },
                "A fan waits until the gates have passed everyone who was ahead.",
                within=0.01,
            ),
            "outside": Number(
                "The number still outside at kick-off",
                outside(serve),
                {
                    max(
                        crowd - serve * whole, 0
                    ): "That has the gates working at full capacity from the "
                    "opening. At first they have too few fans to do so.",
                    line: "The queue has been shrinking since the rate fell below the capacity.",
                },
                "From the greatest queue length, subtract the area by which capacity then exceeds "
                "the rate.",
                within=0.01,
            ),
            "gates": Choice(
                "The fewest gates that leave nobody outside at kick-off",
                enough,
                {
                    by_mean: "That is the manager's answer. Early idle time cannot be stored.",
                    enough - 1: "That still leaves some outside. Round up.",
                    math.ceil(peak / pace): "With those there is never a queue. A queue is "
                    "allowed, if it has gone by kick-off.",
                },
                "Write the number outside as a function of the capacity, and find where it is 0.",
            ),
        },
        hint="Draw the rate as a triangle, and the gates' capacity as a level line across it. "
        "Every area that you need is a triangle too.",
        worked=f"""
        The gates can pass {serve} a minute. The rate is above that from minute {begins:.2f} to
        minute {turns:.2f}, by at most {peak - serve}. That triangle's area is the greatest queue
        length, {line:,.0f} fans. The fan who joins it then waits longest: {line:,.0f}/{serve} =
        {line / serve:.1f} minutes.

        In the last {whole - turns:.2f} minutes the gates gain a triangle of height {serve}, or
        {line - outside(serve):,.0f} fans. That leaves {outside(serve):,.0f} outside.

        With capacity C, the two triangles are equal when ({peak} − C)² × {whole} = C² × {fall}. So
        C = {exact * pace:.1f}, which takes {enough} gates.

        The manager's {by_mean} would leave {outside(by_mean * pace):,.0f} outside. He has relied on
        the gates' early minutes, when there are too few fans to keep them busy.
        """,
    )
