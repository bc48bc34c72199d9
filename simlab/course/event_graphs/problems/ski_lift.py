"""By hand: run an event graph that has a cancelling arc."""

import math
from itertools import accumulate
from typing import NamedTuple

from simlab.course._setting import Draw, Number, Problem, define_problem, table


class _Trip(NamedTuple):
    leaves: float
    skiers: list[int]  # their times of arrival
    bell: float
    fate: str


def _trips(arrivals: list[int], wait: int, away: int, early_bell: bool = False) -> list[_Trip]:
    """With `early_bell`, the bell is wrongly timed from the arrival of the first in the queue."""
    trips, line = [], arrivals
    back: float = 0
    while line:
        bell = max(back, line[0] + wait) if early_bell else max(back, line[0]) + wait
        full = max(back, line[2]) if len(line) > 2 else math.inf
        leaves = min(bell, full)
        aboard = [time for time in line[:3] if time <= leaves]
        fate = "not set" if full == back else "cancelled" if full < bell else "rings"
        trips.append(_Trip(leaves, aboard, bell, fate))
        line, back = line[len(aboard) :], leaves + away
    return trips


def _waiting(trips: list[_Trip]) -> float:
    return sum(trip.leaves - time for trip in trips for time in trip.skiers)


@define_problem
def ski_lift(draw: Draw) -> Problem:
    arrivals = list(accumulate(draw.several(8, 1, 12)))
    wait, away = draw.between(5, 11), draw.between(9, 22)
    trips, hasty = _trips(arrivals, wait, away), _trips(arrivals, wait, away, early_bell=True)
    fates = [trip.fate for trip in trips]
    rung, cancelled = fates.count("rings"), fates.count("cancelled")
    last, waiting = trips[-1].leaves, _waiting(trips)
    draw.require(rung and cancelled and hasty[-1].leaves != last)
    draw.require(abs(_waiting(hasty) - waiting) > 1)
    draw.require(not any({trip.bell, trip.leaves + away} & set(arrivals) for trip in trips))
    events = 8 + 2 * len(trips) + rung
    early = "If skiers are waiting when the cabin comes back, the bell is timed from then."
    log = {
        "Trip": range(1, len(trips) + 1),
        "Bell": [t.fate if t.fate == "not set" else f"for {t.bell}: {t.fate}" for t in trips],
        "Leaves at": [trip.leaves for trip in trips],
        "Takes those who came at": [", ".join(map(str, trip.skiers)) for trip in trips],
        "Back at": [trip.leaves + away for trip in trips],
    }
    return Problem(
        title="The ski lift",
        text=f"""
        A small ski lift has one cabin, with three seats. Its model has these four events.

        | Event | Change of state | Arcs |
        |:--|:--|:--|
        | `arrive` | A skier joins the queue. | Only if the cabin is in: if the queue length \
is now 1, schedule `bell` in {wait} minutes; if it is now 3, schedule `leave` with zero delay. |
        | `bell` | None. | Schedule `leave` with zero delay. |
        | `leave` | The first three in the queue go, or all if there are fewer. \
The cabin is out. | Schedule `back` in {away} minutes. Cancel `bell`, if it is on the list. |
        | `back` | The cabin is in. | If the queue length is 1 or 2, schedule `bell` \
in {wait} minutes. If it is 3 or more, schedule `leave` with zero delay. |

        At time 0 the cabin is in, and the queue is empty. The event list holds eight `arrive`
        events, at minutes {", ".join(map(str, arrivals))}. Nobody else comes.

        Draw the graph. Then run it by hand, until the event list is empty. A skier's delay lasts
        from `arrive` to the `leave` that takes them.
        """,
        asks={
            "last_leave": Number(
                "The time of the last `leave`",
                last,
                {hasty[-1].leaves: early, last + away: "That is the last `back`."},
                "Keep the event list on paper, and always take the earliest event next.",
                within=0,
            ),
            "delay": Number(
                "The mean delay of the eight skiers, in minutes",
                waiting / 8,
                {_waiting(hasty) / 8: early, waiting: "That is the total. Divide by eight."},
                "Note which skiers each trip takes. Subtract each arrival from its trip's leaving.",
                give_or_take=0.06,
            ),
            "events": Number(
                "How many events happen, of all four kinds",
                events,
                {
                    events - len(trips): "One kind is missing. A `leave` is an event though it "
                    "has zero delay, and so is each `back`.",
                    events + cancelled: "A bell that is cancelled never happens.",
                },
                "Count the arrivals, the bells that ring, and each trip's `leave` and `back`.",
                within=0,
            ),
        },
        hint="Keep three things on paper: the event list, the queue, and whether the cabin is in. "
        "An arrival while the cabin is out schedules nothing.",
        worked=f"""
        Each trip leaves at the bell or with the third skier, whichever comes first.

        {table(log)}

        The delays add up to {waiting} minutes, so their mean is {waiting}/8. The events are
        8 arrivals, {len(trips)} each of `leave` and `back`, and {rung} of `bell`.

        Nothing here needed any knowledge of ski lifts. A graph with its conditions and its
        changes of state is the whole model, so two people who run it must agree.

        Rule 1 would merge `leave` away, since only zero-delay arcs enter it. That would save
        {len(trips)} events, and change no skier's delay.
        """,
    )
