"""Data to analyse: service times from a record of two servers, and what to buy."""

from functools import partial
from itertools import accumulate

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, listing


def replay_site(arrivals: list[int], departures: list[float], factor: float) -> dict:
    free: list[float] = [0, 0]  # when each charger is next free
    services = []
    for arrival, departure in zip(arrivals, departures):
        free.sort()
        services.append(departure - max(arrival, free[0]))
        free[0] = departure

    third = sl.Queue.from_trace(arrivals, services, servers=3).run().summary
    shorter = [factor * service for service in services]
    faster = sl.Queue.from_trace(arrivals, shorter, servers=2).run().summary
    return {
        "service": sum(services) / len(services),
        "third": third.mean_time_in_system,
        "faster": faster.mean_time_in_system,
        "buy": "third" if third.mean_time_in_system < faster.mean_time_in_system else "faster",
    }


def _departures(arrivals: list[int], services: list[float], chargers: int) -> list[float]:
    ends: list[float] = [0] * chargers
    for arrival, service in zip(arrivals, services):
        ends.append(max(arrival, sorted(ends)[-chargers]) + service)
    return ends[chargers:]


@define_problem
def car_chargers(draw: Draw) -> Problem:
    longest, percent = draw.between(45, 95), draw.between(10, 30)
    arrivals = list(accumulate(draw.several(16, 1, longest * 2 // 3)))
    services, factor = draw.several(16, 12, longest), (100 - percent) / 100
    departures = _departures(arrivals, services, 2)
    stays = [left - came for left, came in zip(departures, arrivals)]
    service, today = sum(services) / 16, sum(stays) / 16

    def stay(times: list[float], chargers: int, scale: float = 1) -> float:
        ends = _departures(arrivals, [scale * time for time in times], chargers)
        return (sum(ends) - sum(arrivals)) / 16

    plans = {"third": stay(services, 3), "faster": stay(services, 2, factor)}
    best, other = sorted(plans, key=plans.__getitem__)
    draw.require(1.2 * service < today < 2 * service and plans[other] > 1.04 * plans[best])
    draw.require(plans["third"] > 1.01 * service and departures != sorted(departures))
    draw.require(plans["faster"] < 0.98 * factor * today)
    draw.require(best == "third" or draw.between(1, 2) == 1)  # or "faster" would be a good guess
    with_delays = "That replays each whole stay as a service, so today's delays are in it too."
    delay_alone = "That is the mean delay. Add the charging."
    return Problem(
        title="The car chargers",
        text=f"""
        A service station has two identical chargers for electric cars, with one first-come,
        first-served queue. A car plugs in as soon as a charger is free, and leaves the moment that
        it is charged. The site was empty at time 0. A camera at the gate gave these (made-up)
        times for 16 cars, in minutes. Both lists are in order of arrival.

        Came in: {listing(arrivals)}

        Went out: {listing(departures)}

        Some cars left before others that came earlier, so lesson 8's way of recovering services
        does not work. Find one that does, and give the mean charging time.

        The owner can afford either a **third** charger like the others, or a **faster** supply,
        which would cut every charging time at the two by {percent}%. Replay the record under each
        plan. Which gives the shorter mean time from coming in to going out?
        """,
        asks={
            "service": Number(
                "The mean charging time today, in minutes",
                service,
                {today: "That is the mean stay, which includes waiting for a charger."},
                "Keep the time at which each charger is next free. A car starts at its arrival or "
                "at the earlier of those two times, whichever is later.",
            ),
            "third": Number(
                "The mean time at the site with a third charger, in minutes",
                plans["third"],
                {stay(stays, 3): with_delays, plans["third"] - service: delay_alone},
                "Replay the arrivals and the recovered services with three servers.",
            ),
            "faster": Number(
                "The mean time at the site with the faster supply, in minutes",
                plans["faster"],
                {
                    factor * today: "Delays do not shrink in proportion to the services. Replay.",
                    stay(stays, 2, factor): with_delays,
                    plans["faster"] - factor * service: delay_alone,
                },
                f"Multiply each recovered service by {factor:g}, and replay with two servers.",
            ),
            "buy": Choice(
                '`"third"` or `"faster"`',
                best,
                {other: "Compare the whole time at the site: the delay plus the charging."},
                'Answer "third" or "faster".',
            ),
        },
        hint="Go through the cars in order, keeping the time at which each charger is next free. "
        "To test your services, replay them on two chargers: the record should come back.",
        worked=f"""
        Each car takes the charger that is free first. It starts then, or on arrival if that is
        later, and its departure becomes that charger's next free time. The services are
        {listing(services)}. Replayed on two chargers, they give back the record.

        Today a car stays for {today:.1f} minutes, of which {today - service:.1f} are delay. A third
        charger cuts the delay to {plans["third"] - service:.1f}, but can do nothing about the
        charging. The faster supply leaves a delay of {plans["faster"] - factor * service:.1f}, and
        also saves {(1 - factor) * service:.1f} minutes of charging.

        The services were not observed. We inferred them from a model of the site, and if a driver
        stayed for a coffee, we have counted that as charging. Sixteen cars are also far too few
        for such a decision.
        """,
        program=partial(replay_site, arrivals=arrivals, departures=departures, factor=factor),
    )
