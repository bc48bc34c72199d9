"""A derivation: Amdahl's law when each worker takes time to start."""

import math

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


@define_problem
def cloud_bill(draw: Draw) -> Problem:
    serial, shared = draw.between(20, 120, 5), draw.between(3000, 20000, 100)
    start, price = draw.between(1.5, 6, 0.5), draw.between(0.2, 0.9, 0.1)

    def wall(k: int) -> float:
        return serial + start * k + shared / k

    fastest = min(range(1, 200), key=wall)
    deadline = 10 * round(wall(fastest) * draw.between(1.1, 1.4, 0.05) / 10)
    meet = [k for k in range(1, 600) if wall(k) <= deadline]
    fewest, amdahl = meet[0], math.ceil(shared / (deadline - serial))
    draw.require(min(wall(fastest - 1), wall(fastest + 1)) > wall(fastest) + 0.002)
    draw.require(wall(fewest) < deadline - 2 and wall(fewest - 1) > deadline + 1)
    draw.require(amdahl < fewest - 1)
    alone, bill = serial + shared, price * fewest * wall(fewest) / 60
    to_deadline = {price * fewest * deadline / 60: "The study ends a little before its deadline."}
    return Problem(
        title="The cloud bill",
        text=f"""
        A study runs on rented machines. Its serial part takes S = {serial} seconds, and
        P = {shared:,} seconds of work can be shared perfectly evenly. The machines are set up one
        after another, which takes c = {start:g} seconds each, and the shared work begins only when
        all k are ready. Even a lone machine must be set up. The serial part, the setting up and
        the shared work do not overlap.

        Write down the wall time T(k). Derive the k that makes it least, and that least time,
        treating k as continuous. Show that at this k, setting up takes as long as the shared work.

        Then use whole numbers of machines. How many are fastest? What are the fewest that finish
        within {deadline:,} seconds? Each machine costs {price:g} cents a minute for the whole wall
        time, busy or not, and nothing is rounded up. What is the bill with those fewest
        machines, and how many times as large is it with the fastest number?
        """,
        asks={
            "fastest": Choice(
                "The number of machines with the least wall time",
                fastest,
                dict.fromkeys(
                    [fastest - 1, fastest + 1], "Nearly. Try the whole numbers on both sides."
                ),
                "Set the slope of T(k) to 0, and try the whole numbers next to the result.",
            ),
            "fewest": Choice(
                "The fewest machines that meet the deadline",
                fewest,
                {
                    amdahl: "That leaves out the time for setting up.",
                    fewest - 1: "That just misses the deadline. Round up.",
                    meet[-1]: "That is the most that meet it. Take the smaller root.",
                },
                "T(k) = deadline is a quadratic in k. Round its smaller root up.",
            ),
            "bill": Number(
                "The bill with the fewest machines, in cents",
                bill,
                {
                    60 * bill: "The price is for a minute, and the times are in seconds.",
                    price * alone / 60: "Every machine is paid for while it stands idle too.",
                    bill / 100: "That is in dollars.",
                }
                | (to_deadline if deadline > 1.006 * wall(fewest) else {}),
                "Multiply the machines by the wall time in minutes, and by the price.",
            ),
            "dearer": Number(
                "The bill with the fastest number, divided by that bill",
                fastest * wall(fastest) / (fewest * wall(fewest)),
                {fastest / fewest: "There are more machines, but they are kept for less time."},
                "Each bill is in proportion to k T(k).",
            ),
        },
        hint="One part of the wall time grows in proportion to k, one shrinks as 1/k, and one "
        "does not change. The bill is proportional to k times the wall time.",
        worked=f"""
        T(k) = S + c k + P/k is least at √(P/c) = {(shared / start) ** 0.5:.2f}. Of the whole
        numbers, {fastest} is best, at {wall(fastest):.1f} seconds. Amdahl's law says that more
        workers help less and less. With a cost for each, any beyond that number do harm.

        With {fewest - 1} machines the study takes {wall(fewest - 1):.1f} seconds, and with
        {fewest} it takes {wall(fewest):.1f}. The bill is then {fewest} × {wall(fewest):.1f}/60 ×
        {price:g} = {bill:.1f} cents.

        The fastest plan costs {price * fastest * wall(fastest) / 60:.1f} cents, and saves only
        {1 - wall(fastest) / wall(fewest):.0%} of the time. The wall time is flat near its least
        value, but the bill, which goes with S k + c k² + P, rises ever faster. So rent the fewest
        machines that are fast enough.
        """,
    )
