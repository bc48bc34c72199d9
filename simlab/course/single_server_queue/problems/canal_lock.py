"""By hand: Little's law from a lock-keeper's two lists."""

from itertools import accumulate

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def canal_lock(draw: Draw) -> Problem:
    arrivals = list(accumulate(draw.several(6, 3, 19)))
    passages = draw.several(6, 8, 24)
    starts, ends = [], [0]
    for arrival, passage in zip(arrivals, passages):
        starts.append(max(arrival, ends[-1]))
        ends.append(starts[-1] + passage)
    delays = [start - arrival for start, arrival in zip(starts, arrivals)]
    stop = arrivals[-1] + draw.between(1, 6)
    early = [min(start, stop) - arrival for start, arrival in zip(starts, arrivals)]
    begun = [delay for delay, start in zip(delays, starts) if start <= stop]
    area, end = sum(delays), ends[-1]
    draw.require(stop < starts[-1] and stop not in starts and len(begun) >= 4)
    draw.require(2 <= delays.count(0) <= 3 and sum(begun) >= 8 and area >= 1.1 * sum(early))
    draw.require(abs(sum(begun) / len(begun) - area / 6) > 0.5 and sum(early) > 1.1 * sum(begun))
    draw.require(abs(sum(early) / stop - area / end) > 0.03)
    gone = [delay for delay, leaves in zip(delays, ends[1:]) if leaves <= stop]
    slips = {
        area / 6: "She cannot know the delay of a boat that is still in the queue.",
        sum(early)
        / 6: "That counts the waiting so far of any boat that is still in the queue. Its "
        "delay is not complete.",
        sum(gone) / len(gone): "That leaves out the boat in the lock. Its delay ended when it "
        "went in.",
    }
    draw.require(all(abs(slip - sum(begun) / len(begun)) > 0.2 for slip in slips))
    return Problem(
        title="The canal lock",
        text=f"""
        A lock takes one boat at a time, in order of arrival. It opens, empty, at time 0. Six
        boats came this morning, and no more. Times are in minutes.

        {table({"Boat": range(1, 7), "Arrives at": arrivals, "Time in the lock": passages})}

        The lock-keeper stays until the last boat has left, and reports the mean delay and the
        mean queue length, from time 0 until then.

        An inspector watches from time 0, but goes home at time {stop}. She reports the mean of
        the delays that were complete by then, and the mean queue length while she watched.

        Work out both reports by hand. Before you check them, see which of the two obeys
        Little's law exactly, and find the boat-minutes that the other has lost.
        """,
        asks={
            "keeper_delay": Number(
                "The keeper's mean delay, in minutes",
                area / 6,
                {
                    area / (6 - delays.count(0)): "That leaves out the boats that did not wait. "
                    "A delay of 0 counts too.",
                    (area + sum(passages)) / 6: "That includes the time in the lock. A delay "
                    "ends when the boat goes in.",
                },
                "A boat goes in when it has arrived and the one before it has left.",
            ),
            "keeper_line": Number(
                "The keeper's mean queue length",
                area / end,
                {
                    area / starts[-1]: "The keeper stays until the last boat leaves the lock, "
                    "not until it goes in.",
                    area / (end - arrivals[0]): "The keeper's time begins at 0, not when the "
                    "first boat comes.",
                    (area + sum(passages)) / end: "That counts the boat in the lock too.",
                },
                "Divide the area under the queue length by the time from 0 to the last leaving.",
            ),
            "inspector_delay": Number(
                "The inspector's mean delay, in minutes",
                sum(begun) / len(begun),
                slips,
                "A delay is complete once the boat goes in. Count those boats, and only those.",
            ),
            "inspector_line": Number(
                "The inspector's mean queue length",
                sum(early) / stop,
                {
                    sum(begun)
                    / stop: "A boat that is still in the queue has been adding to the area "
                    "since it came.",
                    area / stop: "That includes waiting that was done after she left.",
                },
                f"Add up the minutes that each boat spent in the queue before time {stop}.",
            ),
        },
        hint="Make a table of when each boat goes in and comes out. The area under the queue's "
        "length is the sum of the minutes that each boat spends in the queue.",
        worked=f"""
        A boat goes in at its own arrival or when the one before comes out, whichever is later.

        {table({"Boat": range(1, 7), "Goes in": starts, "Comes out": ends[1:], "Delay": delays})}

        **The keeper.** The delays add up to {area} boat-minutes. That total is also the area
        under the queue length, so it gives both means: {area}/6 for the delay, and {area}/{end}
        for the queue length. The arrival rate was 6/{end}, so Little's law holds exactly.

        **The inspector.** By time {stop}, {len(begun)} boats have gone in, with {sum(begun)}
        minutes of delay between them, so her mean delay is {sum(begun)}/{len(begun)}. But the
        queue is not empty when she goes. The unfinished waiting adds {sum(early) - sum(begun)} to
        her area, making {sum(early)} boat-minutes, so her mean queue length is {sum(early)}/{stop}.

        That waiting is in her area but in none of her delays, so for her the law is only
        approximate. In a long run it would be a tiny part of the whole.
        """,
    )
