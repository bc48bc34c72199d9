"""A model to build: from an airport's counts to the hours of a third lane."""

import math
from functools import partial
from statistics import fmean

import numpy as np
import scipy

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


def place_lane(counts: list[list], check: float, queued: int, left: int, seed: int = 1) -> dict:
    rates: dict[float, float] = {300: 0}
    for hour, column in enumerate(zip(*counts)):
        watched = [count for count in column if count is not None]
        rates[60 * hour] = sum(watched) / len(watched) / 60
    door, patience = sl.PoissonProcess(sl.Schedule(rates)), queued / left

    def sent_on(passengers: list, opens: float) -> int:
        free, gone = [0, 0, opens], 0  # when each lane can next take somebody
        for arrival, service, limit in passengers:
            if max(arrival, free[2]) >= opens + 120:
                free[2] = math.inf  # the third lane has closed
            lane = free.index(min(free))
            if free[lane] > arrival + limit:
                gone += 1
            else:
                free[lane] = max(arrival, free[lane]) + service
        return gone

    def morning(seed: int) -> dict:
        arrivals = door.sample(600, seed, "arrivals").cumsum()
        arrivals = arrivals[arrivals < 300].tolist()
        services = sl.Exponential(mean=check).sample(len(arrivals), seed, "checks").tolist()
        limits = sl.Exponential(mean=patience).sample(len(arrivals), seed, "patience").tolist()
        passengers = list(zip(arrivals, services, limits))
        results = {hour: sent_on(passengers, 60 * (hour - 5)) for hour in [5, 6, 7, 8]}
        return {"today": sent_on(passengers, math.inf), **results}

    means = sl.replicate(morning, 1000, seed=seed).mean()
    trials = means.drop("today")
    return {
        "patience": patience,
        "today": means["today"],
        "opens": trials.idxmin(),
        "fewest": trials.min(),
    }


def _walk_outs(
    rates: list[float], check: float, patience: float, opens: int | None, mid_check: bool = False
) -> float:
    """The mean for a morning, from the distribution of the number present, over six hours.

    With `mid_check`, passengers also walk out while they are being checked.
    """
    n = np.arange(90)
    chances, total, lanes = (n == 0) * 1.0, 0.0, 2
    for hour, rate in enumerate([*rates, 0], 5):
        before, lanes = lanes, 3 if opens is not None and opens <= hour < opens + 2 else 2
        if lanes < before:  # the closing lane takes its passenger out of the count
            chances = np.bincount(n - (n >= 3), chances, len(n))
        leaving = (n if mid_check else np.maximum(n - lanes, 0)) / patience
        up, down = rate / 60 * (n < n[-1]), np.minimum(n, lanes) / check + leaving
        # Uniformization, as in time_in_states, but from where the last hour left off.
        pace = (up + down).max()
        step = np.diag(1 - (up + down) / pace) + np.diag(up[:-1] / pace, 1)
        step += np.diag(down[1:] / pace, -1)
        more = scipy.special.pdtrc(np.arange(int(60 * pace + 8 * (60 * pace) ** 0.5)), 60 * pace)
        path = [chances]
        for _ in more[1:]:
            path.append(path[-1] @ step)
        total += more @ np.array(path) @ leaving / pace
        chances = -np.diff(more, prepend=1) @ np.array(path)
    return float(total)


@define_problem
def security_lanes(draw: Draw) -> Problem:
    check, peak = draw.between(1.8, 3.4, 0.1), draw.between(0, 4)
    second = peak + draw.choice([-1, 1])
    draw.require(0 <= second <= 4)
    loads = draw.several(5, 0.35, 0.85, 0.05)
    loads[peak], loads[second] = draw.between(1.3, 2, 0.05), draw.between(0.9, 1.4, 0.05)
    # A lesser rush elsewhere, which looks the greater if the dash is read as 0.
    rival = draw.choice([h for h in range(5) if min(abs(h - peak), abs(h - second)) > 1])
    loads[rival] = loads[peak] - draw.between(0, 0.3, 0.05)
    counts: list[list] = [
        [round(120 / check * load * draw.between(0.85, 1.15, 0.01)) for load in loads]
        for _ in range(3)
    ]
    counts[draw.between(0, 2)][peak] = None
    columns = [[count for count in column if count is not None] for column in zip(*counts)]
    rates, as_zero = [fmean(c) for c in columns], [sum(c) / 3 for c in columns]
    excess = sum(max(rate - 120 / check, 0) for rate in rates)
    left = round(3 * (0.8 * excess + 0.06 * sum(rates)))
    queued = round(left * draw.between(10, 24, 0.1))
    own = round(queued * draw.between(0.22, 0.32, 0.01))
    patience = queued / left
    today = _walk_outs(rates, check, patience, None)
    trials = {hour: _walk_outs(rates, check, patience, hour) for hour in [5, 6, 7, 8]}
    best = min(trials, key=trials.__getitem__)
    close = [hour for hour in trials if hour != best and trials[hour] < trials[best] + 3]
    hours = [f"{hour}:00" for hour in range(5, 10)]
    log = {f"Day {i}": ["–" if c is None else c for c in day] for i, day in enumerate(counts, 1)}

    def part(what: str, opens: int | None, right: float) -> Number:
        slips = {
            _walk_outs(as_zero, check, patience, opens): "That is too few. Did you count the "
            "hour with no record as an hour with no passengers?",
            today if opens else trials[best]: "Is that the result for the other number of lanes?",
            0: "Passengers in the queue must leave when their patience runs out.",
        }
        if opens is None:
            slips[_walk_outs(rates, check, own / left, None)] = (
                "That is too many. Did you estimate patience from the walk-outs' minutes alone?"
            )
            slips[_walk_outs(rates, check, patience, None, mid_check=True)] = (
                "That is too many. Can your passengers walk out in the middle of a check?"
            )
        return Number(
            f"The mean walk-outs in a morning, {what}",
            right,
            {slip: why for slip, why in slips.items() if abs(slip - right) > 3.5},
            "Check the rates, which are for an hour, and the mean patience. Only those in the "
            "queue can walk out.",
            give_or_take=3,
        )

    return Problem(
        title="The airport's third lane",
        text=f"""
        A small airport's checkpoint opens, empty, at 5:00, with two lanes and one first-come queue.
        Nobody joins after 10:00, and the two lanes stay until the queue is gone. A check takes an
        exponential time with mean {check:g} minutes. Passengers who lose patience in the queue walk
        out, to the main terminal. Take patience to be exponential.

        These made-up counts are the arrivals on three similar mornings. At the dash, the counting
        machine was off. Take arrivals to be a Poisson process, with a steady rate in each hour.

        {table({"Hour from": hours, **log})}

        On other mornings, a survey followed every passenger. There were {left} walk-outs, who spent
        {own} minutes in the queue in total. Those who were checked spent {queued - own}
        minutes in the queue.

        A third lane can be staffed for two hours, from 5:00, 6:00, 7:00 or 8:00. When it closes,
        it finishes its current check. Estimate the inputs, build the model, and find the mean
        walk-outs in a morning, today and with the best of the four. Reach a 95% half-width of 1.
        Any opening time that is within 3 walk-outs of the best is accepted.
        """,
        asks={
            "patience": Number(
                "The mean patience, in minutes",
                patience,
                {
                    own / left: "That uses only the walk-outs' minutes. Count everybody's.",
                    (queued - own) / left: "The walk-outs' own minutes in line count too.",
                },
                "Divide all the minutes in the queue by the number of walk-outs.",
            ),
            "today": part("with two lanes", None, today),
            "opens": Choice(
                "The hour at which the third lane should open: 5, 6, 7 or 8",
                best,
                {
                    hour: "Another time has clearly fewer. Check the rate for the hour with the "
                    "dash, and compare all four times on the same passengers."
                    for hour in trials
                    if hour not in [best, *close]
                },
                "Answer 5, 6, 7 or 8.",
                also=close,
            ),
            "fewest": part("with the third lane at its best time", best, trials[best]),
        },
        hint="Average each hour over the days on which it was counted. The lesson's Clinic is "
        "nearly this model: it needs one kind of customer, and a new schedule of staff.",
        worked=f"""
        Each hour's rate is its mean over the days on which it was counted. The mean patience is
        {queued}/{left} = {patience:.2f} minutes. Two lanes can check {120 / check:.0f} passengers
        an hour, and three can check {180 / check:.0f}.

        {table({"Hour from": hours, "Arrivals": [f"{rate:.1f}" for rate in rates]})}

        The lesson's process model will do. The program below is a faster one, which works as
        lesson 22's job shop does: a passenger's turn is known on arrival, and so is whether she
        will last until then. A Markov chain gives {today:.1f} walk-outs today, and with the lane:

        {table({"Opens at": hours[:4], "Walk-outs": [f"{x:.1f}" for x in trials.values()]})}

        So open it at {best}:00, to save about {today - trials[best]:.0f} walk-outs a morning.

        The report should add a warning. The rate for {hours[peak]} rests on {sum(columns[peak])}
        passengers, so it is uncertain by about {2 * rates[peak] / sum(columns[peak]) ** 0.5:.0f} an
        hour. With two lanes that hour is overloaded, and many extra passengers would be extra
        walk-outs. The log's margin is far wider than your half-width of 1.
        """,
        program=partial(place_lane, counts=counts, check=check, queued=queued, left=left),
    )
