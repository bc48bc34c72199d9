"""By hand: from a small generator to arrival times and party sizes."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem, table


def _size(u: float, chances: list[float]) -> int:
    return 1 if u < chances[0] else 2 if u < chances[0] + chances[1] else 5


@define_problem
def maze_tickets(draw: Draw) -> Problem:
    modulus, multiplier = draw.choice([53, 59, 61, 67, 71, 73, 79, 83, 89, 97]), draw.between(5, 29)
    seed, mean = draw.between(2, 50), draw.between(3, 14)
    alone, pair = draw.between(2, 4), draw.between(3, 4)
    chances = [alone / 10, pair / 10, (10 - alone - pair) / 10]
    zs = [seed * multiplier**k % modulus for k in range(1, 9)]
    us = [z / modulus for z in zs]
    draw.require(len({seed, *zs}) == 9)
    interarrivals = [-mean * math.log(1 - u) for u in us[::2]]
    sizes = [_size(u, chances) for u in us[1::2]]
    time, people = sum(interarrivals), sum(sizes)
    slips = {
        sum(
            -mean * math.log(u) for u in us[::2]
        ): "That uses ln(u). It gives exponential interarrival times "
        "too, but not these: the inverse transform has ln(1 − u).",
        sum(
            -mean * math.log(1 - u) for u in us[:4]
        ): "The interarrival times and the sizes take turns, so the "
        "interarrival times get the first, third, fifth and seventh numbers.",
        sum(
            -mean * math.log(1 - u) for u in us[1::2]
        ): "Those are the sizes' numbers. The interarrival times get the first of each two.",
        interarrivals[
            -1
        ]: "That is the last interarrival time. The time of arrival is the sum of the "
        "interarrival times.",
        time / math.log(10): "That uses logarithms to base 10. Use the natural one, ln.",
    }
    other_turn = sum(_size(u, chances) for u in us[::2])
    draw.require(other_turn != people and all(abs(slip / time - 1) > 0.04 for slip in slips))
    draw.require(all(abs(u - cut) > 0.01 for u in us[1::2] for cut in (chances[0], 1 - chances[2])))
    shown = [round(interarrival, 2) for interarrival in interarrivals]
    parties = {"Party": range(1, 5), "Interarrival time": shown, "People": sizes}
    return Problem(
        title="Tickets for the maze",
        text=f"""
        Parties reach a hedge maze as a Poisson process, one every {mean} minutes on average,
        starting from time 0. Their sizes are distributed like this:

        {table({"People": [1, 2, 5], "Probability": chances})}

        Simulate the first four parties with a calculator. Use one Lehmer generator, with
        multiplier {multiplier}, modulus {modulus} and seed {seed}; the seed itself is not used as
        a random number. For each party, take one *u* for the interarrival time before it, and then
        one for its size. Use the inverse transform for both, so that a larger *u* never gives a
        smaller value.
        """,
        asks={
            "last_z": Number(
                "The last *z* that you use",
                zs[-1],
                {
                    zs[-2]: "That is one step short. The first number used comes after the seed.",
                    zs[3]: "That is the fourth. Each party needs two numbers.",
                },
                f"Multiply by {multiplier} and take the result mod {modulus}, eight times.",
                within=0,
            ),
            "time": Number(
                "When the fourth party arrives, in minutes",
                time,
                slips,
                "Each interarrival time is −mean × ln(1 − u), with u = z/modulus. Add up four of "
                "them.",
                within=0.01,
            ),
            "people": Number(
                "The number of people in the four parties together",
                people,
                {
                    other_turn: "Those are the interarrival times' numbers. The sizes get the "
                    "second of each two."
                },
                "Cut the range of u into three pieces, with the smallest party first.",
                within=0,
            ),
        },
        hint="Work out eight values of z first, and divide each by the modulus. The first, "
        "third, fifth and seventh make interarrival times, and the others make sizes.",
        worked=f"""
        The first *z* is {multiplier} × {seed} mod {modulus}, which is
        {zs[0]}. Each later one comes from the one before in the same way.

        {table({"Number": range(1, 9), "*z*": zs, "*u*": [round(u, 3) for u in us]})}

        An interarrival time is −{mean} × ln(1 − *u*). A party is one person if *u* is below
        {chances[0]:g}, two if it is below {(alone + pair) / 10:g}, and otherwise five.

        {table(parties)}

        Notice that each size was decided by the *z* of its interarrival time. With a modulus this
        small, there are at most {modulus - 1} different parties, and a given interarrival time
        always brings the same number of people. That is the lattice at work.
        """,
    )
