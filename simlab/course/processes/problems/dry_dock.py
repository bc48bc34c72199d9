"""By hand: three processes that share two resources, then with two steps swapped."""

from itertools import accumulate

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def dry_dock(draw: Draw) -> Problem:
    arrivals, repairs = list(accumulate(draw.several(3, 1, 7))), draw.several(3, 8, 40)
    tow = draw.between(3, 7)
    draw.require(arrivals[1] < arrivals[0] + tow)
    tows_in = [arrivals[0], arrivals[0] + tow]
    ready = [start + tow + repair for start, repair in zip(tows_in, repairs)]
    first, second = sorted([0, 1], key=ready.__getitem__)
    # The second ship asks for the tug while the first is on it, and so is ahead of ship C.
    draw.require(ready[first] < ready[second] < ready[first] + tow)
    draw.require(arrivals[2] != tows_in[1] and arrivals[2] != tows_in[1] + tow)
    tows_out = [ready[first] + tow * (ship == second) for ship in (0, 1)]
    docked = ready[first] + tow
    tows_in.append(docked + tow)
    ready.append(tows_in[2] + tow + repairs[2])
    tows_out.append(ready[2])
    gone = [start + tow for start in tows_out]
    stay = (sum(gone) - sum(arrivals)) / 3
    stuck = ready[second]
    log = {
        "Ship": "ABC",
        "Gets a dock": [*arrivals[:2], docked],
        "Tow in begins": tows_in,
        "Repair ends": ready,
        "Tow out begins": tows_out,
        "Leaves": gone,
    }
    return Problem(
        title="The dry docks",
        text=f"""
        A shipyard has two dry docks, which are one resource with a capacity of 2, and one tug.
        Each queue is first come, first served. This is a ship's process:

        1. Seize a dock.
        2. Seize the tug.
        3. Hold for {tow} hours, to be towed in. Release the tug.
        4. Hold for the repair.
        5. Seize the tug. Hold for {tow} hours, to be towed out.
        6. Release the tug and the dock, and leave.

        The yard is empty at time 0, and only three ships come. Times are in hours.

        {table({"Ship": "ABC", "Arrives at": arrivals, "Repair": repairs})}

        Follow the three processes by hand. When does ship C leave, and what is the mean time from
        a ship's arrival to its leaving?

        The harbour master would swap steps 1 and 2, so that no dock stands empty while its ship
        waits for the tug. Follow the processes again. At what time does the last thing happen:
        the moment after which no process ever moves again?
        """,
        asks={
            "c_leaves": Number(
                "The time at which ship C leaves",
                gone[2],
                {
                    gone[2] - tow: "One tow is missing. C is towed in and out, and can ask for "
                    "the tug only once it has a dock. See who is in the tug's queue by then.",
                },
                "Keep both queues on paper. A dock is not free until its ship has been towed out.",
                within=0,
            ),
            "stay": Number(
                "The mean time from arrival to leaving, in hours",
                stay,
                {
                    sum(gone) / 3: "That is the mean time of leaving. Subtract the arrivals.",
                    stay - tow: "A ship has not left until it has been towed out.",
                },
                "For each ship, subtract its arrival from the end of its tow out.",
                give_or_take=0.06,
            ),
            "last_move": Number(
                "With the steps swapped, the time at which the last thing happens",
                stuck,
                {
                    gone[2]: "The swap changes more than that. What does C hold while it waits?",
                    max(arrivals[2], tows_in[1] + tow): "That is when C takes the tug, but the "
                    "repairs of A and B go on.",
                    ready[first]: "One ship is stuck by then, but the other's repair goes on.",
                },
                "See what each ship holds and what it waits for. When does the last hold end?",
                within=0,
            ),
        },
        hint="At each moment, a ship is either in a hold, whose end you know, or in a queue. "
        "Always go to the hold that ends soonest, and see whom its releases let through.",
        worked=f"""
        {table(log)}

        B has a dock at once, but waits for the tug. C waits for a dock until {docked}. By then
        ship {"AB"[second]} is already in the tug's queue, so C must wait for that tow as well. The
        three stays add up to {sum(gone) - sum(arrivals)} hours.

        With the steps swapped, A and B go in as before. C then takes the tug, and keeps it while
        it waits for a dock. The repairs end at {ready[first]} and {stuck}, and each ship joins the
        queue for the tug, keeping its dock. The event list is now empty, and no ship ever leaves.

        All three ships had the same process, and still there is a deadlock. On the way out a ship
        has a dock and asks for the tug, so on the way in it must take them in that order too.
        """,
    )
