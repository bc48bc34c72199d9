"""By hand: the same five customers under both clocks."""

import math
from itertools import accumulate

from simlab.course._setting import Draw, Number, Problem, define_problem, table


def _up(time: int, step: int) -> int:
    return step * math.ceil(time / step)


def _serve(arrivals: list[int], services: list[int], step: int) -> tuple[list[int], list[int]]:
    """When each service starts, and the tick at which its end is handled."""
    starts, ends = [], [0]
    for arrival, service in zip(arrivals, services):
        starts.append(max(_up(arrival, step), ends[-1]))
        ends.append(_up(starts[-1] + service, step))
    return starts, ends[1:]


@define_problem
def photo_booth(draw: Draw) -> Problem:
    arrivals = list(accumulate(draw.several(5, 20, 190, 5)))
    services, step = draw.several(5, 65, 175, 5), draw.choice([30, 40, 45, 60])
    starts, ends = _serve(arrivals, services, 1)
    late_starts, late_ends = _serve(arrivals, services, step)
    waited = sum(starts) - sum(arrivals)
    noticed = [_up(arrival, step) for arrival in arrivals]
    seen = sum(late_starts) - sum(noticed)
    rounded = sum(_up(start, step) for start in starts) - sum(noticed)
    draw.require(waited >= 40 and seen >= waited + 30 and seen > rounded and noticed != arrivals)
    draw.require(late_ends[-1] > _up(ends[-1], step) and starts[-1] > arrivals[-1])
    ticked = {"Person": [1, 2, 3, 4, 5], "Arrives": noticed, "Starts": late_starts}
    ticked["Leaves"] = late_ends
    return Problem(
        title="The photo booth",
        text=f"""
        Five people use a photo booth, one at a time, in order of arrival. It is empty at time 0.
        Times are in seconds.

        {table({"Person": range(1, 6), "Arrives at": arrivals, "Needs": services})}

        Simulate them twice with a pencil. First use next-event time advance.

        Then use fixed increments, with ticks at {step}, {2 * step}, {3 * step} and so on. This
        clock handles each event at the first tick at or after its time, and records that tick as
        the time. A service can begin only at a tick, which may be the one at which the person's
        arrival or the previous departure is handled. Its end is due the full service time after
        that.

        For each clock, find the mean delay that it records, and when it records the last
        departure.
        """,
        asks={
            "jump_delay": Number(
                "Next event: the mean delay, in seconds",
                waited / 5,
                {(waited + sum(services)) / 5: "That includes the time in the booth."},
                "Each starts on arrival or when the one before leaves, whichever is later.",
            ),
            "jump_end": Number(
                "Next event: the time of the last departure",
                ends[-1],
                {arrivals[-1] + services[-1]: "The last person cannot start on arrival."},
                "Add the last service time to the time at which that service starts.",
                within=0,
            ),
            "tick_delay": Number(
                "Fixed increment: the mean delay, in seconds",
                seen / 5,
                {
                    (sum(late_starts) - sum(arrivals))
                    / 5: "The fixed-increment clock does not know the "
                    "true arrival times. Measure from the tick at which each was handled.",
                    rounded
                    / 5: "That rounds the next-event clock's times afterwards. A late start "
                    "makes the end later too, and so the next start.",
                },
                "A delay runs from the tick of the arrival to the tick at which service begins.",
            ),
            "tick_end": Number(
                "Fixed increment: the time of the last departure",
                late_ends[-1],
                {
                    _up(ends[-1], step): "That rounds the true departure. But each service starts "
                    "late, so the lateness builds up."
                },
                "Start each service on a tick, add its length, and go on to the next tick.",
                within=0,
            ),
        },
        hint=f"For the fixed-increment clock, round each arrival up to a multiple of {step}. Then "
        "do the same to each departure before you start the next person.",
        worked=f"""
        **Next event.** Each starts on arrival or when the booth comes free, whichever is later. The
        delays add up to {waited} seconds.

        {table({"Person": range(1, 6), "Arrives": arrivals, "Starts": starts, "Leaves": ends})}

        **Fixed increment.** Every time is now a multiple of {step}, and the delays add up to
        {seen}.

        {table(ticked)}

        No event was handled as much as a step after it was due. Yet the last departure is
        {late_ends[-1] - ends[-1]} seconds late, which is at least a whole step. Each service was
        in effect rounded up to whole steps, and whoever had to wait inherited the lateness of
        those ahead.
        """,
    )
