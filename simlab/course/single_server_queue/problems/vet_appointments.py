"""A model to build: how closely can appointments be booked?"""

import math
from functools import partial

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def book(mean_visit: float, trial_gap: int, limit: int, promise: float, seed: int = 1) -> dict:
    def delays_with(interarrival: int, patients: int) -> list[float]:
        surgery = sl.Queue(sl.Constant(interarrival), sl.Exponential(mean=mean_visit))
        return list(surgery.run(delays=patients, seed=seed).customers.delay.dropna())

    def late_share(delays: list[float]) -> float:
        return sum(delay > limit for delay in delays) / len(delays)

    delays = delays_with(trial_gap, 300_000)
    for interarrival in range(trial_gap + 1, trial_gap + 5):
        if late_share(delays_with(interarrival, 100_000)) <= promise:
            break
    return {"delay": sum(delays) / len(delays), "late": late_share(delays), "gap": interarrival}


def _share_who_wait(mean_visit: float, interarrival: float) -> float:
    """In D/M/1 it is the root of s = exp(-(1 - s) / load), and their delay is exponential."""
    share = 0.0
    for _ in range(200):
        share = math.exp(-(1 - share) * interarrival / mean_visit)
    return share


def _delay(mean_visit: float, interarrival: float) -> float:
    share = _share_who_wait(mean_visit, interarrival)
    return mean_visit * share / (1 - share)


def _late(mean_visit: float, interarrival: float, limit: float) -> float:
    share = _share_who_wait(mean_visit, interarrival)
    return share * math.exp(-(1 - share) * limit / mean_visit)


@define_problem
def vet_appointments(draw: Draw) -> Problem:
    visit = draw.between(4, 16, 0.2)
    trial, limit = math.ceil(visit * draw.between(1.25, 1.7, 0.05)), draw.between(3, 15)
    best = trial + draw.between(1, 3)
    late, enough, too_close = (
        _late(visit, interarrival, limit) for interarrival in (trial, best, best - 1)
    )
    percent = round(50 * (enough + too_close))
    # The promise lies well clear of both intervals, so that no sound run can choose wrongly.
    draw.require(enough + 0.009 < percent / 100 < too_close - 0.009 and late > 0.15)
    draw.require(percent <= 25)
    delay, load = _delay(visit, trial), visit / trial
    random_delay = visit * load / (1 - load)
    return Problem(
        title="Appointments at the vet's",
        text=f"""
        A veterinary hospital is open day and night, with one vet on duty. It books routine
        visits at equal intervals, and the owners come exactly on time. A visit takes an exponential
        time with a mean of {visit:g} minutes.

        The manager proposes a booking every {trial} minutes. "That is longer than a visit," he
        says, "so hardly anyone will wait." Estimate the steady-state mean delay under his plan,
        and the fraction of owners who wait longer than {limit} minutes. A run of 300,000 visits is
        precise enough.

        The hospital then promises that at most {percent}% of owners will wait longer than
        {limit} minutes. What is the shortest interval, in whole minutes, that keeps the promise?
        """,
        asks={
            "delay": Number(
                "The mean delay under the manager's plan, in minutes",
                delay,
                {
                    random_delay: "That is for Poisson arrivals. These come at equal intervals.",
                    random_delay
                    / 2: "That is M/D/1, with Poisson arrivals and constant visits. Here "
                    "it is the reverse.",
                    delay + visit: "That is the time in the system. Leave the visit out.",
                },
                "Use constant interarrival times and exponential visits, and average every delay, "
                "zeros too.",
                within=0.07,
            ),
            "late": Number(
                f"The fraction who then wait longer than {limit} minutes",
                late,
                {
                    load * math.exp(-(1 - load) * limit / visit): "That is for Poisson arrivals. "
                    "These come at equal intervals.",
                    _late(visit, trial, 0): "That is the fraction who wait at all.",
                },
                "Count the delays above the limit, and divide by the number of all delays.",
                give_or_take=0.015,
            ),
            "gap": Choice(
                "The shortest interval that keeps the promise, in minutes",
                best,
                {
                    best - 1: "With that interval, too many still wait longer than the limit.",
                    best + 1: "That keeps the promise, but so does a shorter interval.",
                },
                "Lengthen the interval a minute at a time, and stop when the promise is first "
                "kept.",
            ),
        },
        hint="sl.Constant(interval) gives the interarrival times. A run's `customers` table has "
        "every delay.",
        worked=f"""
        The M/M/1 and M/G/1 formulas need Poisson arrivals, so we simulate. The program below makes
        one long run of the manager's plan, and then lengthens the interval until the promise is
        kept.

        The load is only {load:.2f}, yet {_late(visit, trial, 0):.0%} of owners wait. One long
        visit makes several later ones start late, and a short one cannot bring the next owner
        in early. Appointments do help: Poisson arrivals at the same rate would wait
        {random_delay:.1f} minutes, against {delay:.1f}.

        With an interval of {best - 1} minutes, {too_close:.1%} wait too long, and with {best} it is
        {enough:.1%}. Your run's results will differ a little from these, which are exact: this
        queue, D/M/1, is a case of the lesson's GI/M/1.
        """,
        program=partial(
            book, mean_visit=visit, trial_gap=trial, limit=limit, promise=percent / 100
        ),
    )
