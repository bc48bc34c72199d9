"""A model to build: a terminating simulation whose start is a crowd."""

import heapq
from functools import partial

import simlab as sl
from simlab.course._references import mean_of, time_in_states
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def poll(crowd: int, per_hour: int, check: float, quicker: float, seed: int = 1) -> dict:
    designs = {"today": (2, check), "desk": (3, check), "tablets": (2, quicker)}

    def morning(seed: int) -> dict:
        times = sl.Exponential(mean=60 / per_hour).sample(250, seed, stream="gaps").cumsum()
        arrivals = [0.0] * crowd + times[times < 90].tolist()
        work = sl.Exponential(mean=1).sample(len(arrivals), seed, stream="work").tolist()
        totals = {}
        for name, (desks, mean) in designs.items():  # all three meet the same voters
            free, total = [0.0] * desks, 0.0  # when each desk is next free, earliest first
            for arrival, size in zip(arrivals, work):
                start = max(arrival, free[0])
                heapq.heapreplace(free, start + mean * size)
                total += start - arrival
            totals[name] = total
        return totals

    means = sl.replicate(morning, 2500, seed=seed).mean()
    return {**means, "buy": "desk" if means["desk"] < means["tablets"] else "tablets"}


def _waiting_of_crowd(crowd: int, desks: int, mean: float) -> float:
    return sum(range(crowd - desks + 1)) * mean / desks


def _waiting(crowd: int, rate: float, desks: int, mean: float) -> float:
    """One who finds n ahead waits for n - desks + 1 checks to end, with all desks busy."""

    def delay(ahead: int) -> float:
        return max(ahead - desks + 1, 0) * mean / desks

    times = time_in_states(
        crowd, lambda n: [(n + 1, rate * (n < 110)), (n - 1, min(n, desks) / mean)], 90
    )
    return _waiting_of_crowd(crowd, desks, mean) + rate * mean_of(times, delay)


@define_problem
def polling_station(draw: Draw) -> Problem:
    crowd, check = draw.between(8, 44), draw.between(1.2, 5, 0.1)
    per_hour = round(120 / check * draw.between(0.35, 0.8, 0.01))
    percent = draw.choice([20, 23, 26, 40, 41, 42, 43, 44, 45])
    quicker, rate = round(check * (1 - percent / 100), 1), per_hour / 60
    designs = {"today": (2, check), "desk": (3, check), "tablets": (2, quicker)}
    totals = {name: _waiting(crowd, rate, *design) for name, design in designs.items()}
    best, other = sorted(["desk", "tablets"], key=totals.__getitem__)
    voters = crowd + 90 * rate
    draw.require(totals[other] > 1.12 * totals[best] and voters * check > 0.08 * totals["today"])
    empty = {name: _waiting(0, rate, *design) for name, design in designs.items()}
    crowds_own = {name: _waiting_of_crowd(crowd, *design) for name, design in designs.items()}
    steady = voters * sl.mmc(1 / rate, check, 2).mean_delay
    meanings = {"today": "as things are", "desk": "with a third desk", "tablets": "with tablets"}
    asks: dict[str, Number | Choice] = {
        name: Number(
            f"The mean total delay {meaning}, in minutes",
            totals[name],
            {
                empty[name]: "That is for a station that opens empty. The crowd waits too, and "
                "holds up those who come later.",
                totals[name] + voters * designs[name][1]: "That includes the time at the desk.",
                totals[name] - crowds_own[name]: "That leaves out the crowd's own delays.",
            },
            "Start each replication with the crowd. Let nobody in after 08:30, but run on until "
            "the queue is gone, and add up every delay.",
            within=0.065,
        )
        for name, meaning in meanings.items()
    }
    asks["buy"] = Choice(
        '`"desk"` or `"tablets"`',
        best,
        {other: "That leaves more waiting. Compare the two on the same voters, crowd and all."},
        'Answer "desk" or "tablets".',
    )
    return Problem(
        title="The polling station opens",
        text=f"""
        When a polling station opens at 07:00, {crowd} voters are already at the door. More come as
        a Poisson process, {per_hour} an hour. They form one queue for two desks, where a clerk
        finds each on the register. That takes an exponential time with a mean of {check:.1f}
        minutes.

        The council cares about those who vote before work: the crowd, and all who arrive by
        08:30. Its measure is the total of their delays. A delay runs from arrival, or from 07:00
        for the crowd, until the voter reaches a desk, even if that is after 08:30.

        It can pay for a third **desk**, or for **tablets** that cut the mean time at the two
        desks to {quicker:.1f} minutes, still exponential. Estimate the mean total delay as things
        are, and with each change. Replicate until each 95% half-width is at most 3% of its mean.
        Which should the council buy?
        """,
        asks=asks,
        hint="This is a terminating simulation, so there is no warm-up. The crowd are arrivals at "
        "time 0, and sl.Queue.from_trace will replay any list of arrivals.",
        worked=f"""
        A replication is one morning, and gives one total for each design. The program keeps only
        the times at which the desks come free, which is quicker than a full `sl.Queue`.

        The exact means, from a Markov chain, are {totals["today"]:.0f} minutes as things are,
        {totals["desk"]:.0f} with a third desk, and {totals["tablets"]:.0f} with tablets.

        The start matters most in this problem. Opening empty would give {empty["today"]:.0f}
        minutes for today's design, and the steady-state delay for every voter would give
        {steady:.0f}. A warm-up would throw away exactly what the council asked about. In
        a terminating simulation, the starting state is an input, to be measured like any other.

        While the crowd lasts, every desk is busy, and what counts is how many voters can be
        checked in an hour: {180 / check:.0f} with a third desk, and {120 / quicker:.0f} with
        tablets. With no crowd, the probability of finding a desk free matters more: the totals
        would be {empty["desk"]:.1f} with a third desk, and {empty["tablets"]:.1f} with tablets.
        """,
        program=partial(poll, crowd=crowd, per_hour=per_hour, check=check, quicker=quicker),
    )
