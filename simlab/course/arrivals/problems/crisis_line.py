"""A model to build: a smoothly changing rate, and one more volunteer to place."""

import random
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np
import scipy

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table

SHIFTS = ["early", "middle", "late"]


def rota(rates: list[int], roster: list[int], talk: int, seed: int = 1) -> dict:
    def calls_of_a_night(stream: random.Random) -> list[tuple[float, float]]:
        calls, ceiling = [], max(rates)
        now = stream.expovariate(ceiling / 60)
        while now < 360:
            shift, part = int(now // 120), now % 120 / 120
            rate = rates[shift] + part * (rates[shift + 1] - rates[shift])
            if ceiling * stream.random() < rate:  # thinning
                calls.append((now, stream.expovariate(1 / talk)))
            now += stream.expovariate(ceiling / 60)
        return calls

    def missed(calls: list[tuple[float, float]], extra: int | None) -> int:
        ends: list[float] = []
        count = 0
        for now, length in calls:
            shift = int(now // 120)
            ends = [end for end in ends if end > now]
            if len(ends) < roster[shift] + (shift == extra):
                ends.append(now + length)
            else:
                count += 1
        return count

    def night(seed: int) -> dict:
        calls = calls_of_a_night(random.Random(seed))  # every roster meets the same calls
        today = missed(calls, None)
        return {"today": today} | {name: today - missed(calls, i) for i, name in enumerate(SHIFTS)}

    means = sl.replicate(night, 3000, seed=seed).mean()
    best = means[SHIFTS].idxmax()
    return {"missed": means["today"], "saved": means[best], "shift": best}


def _missed(rates: Sequence[float], roster: list[int], talk: int) -> list[float]:
    """Missed calls, by the chain's equations, in six cases that are solved together.

    They are today, one more on each shift, a rate in steps, and the highest rate all night.
    """
    rosters = np.array(roster) + np.eye(6, 3, k=-1)
    starts = np.array([rates[:3]] * 5 + [[max(rates)] * 3]) / 60
    rises = np.vstack([np.diff(rates)] * 4 + [np.zeros(3)] * 2) / 60
    calls = np.arange(max(roster) + 2)
    state = np.zeros((6, len(calls) + 1))  # each number's probability, and last the calls missed
    state[:, 0] = 1

    def slope(time: float, flat: np.ndarray, shift: int) -> np.ndarray:
        rate = starts[:, [shift]] + time / 120 * rises[:, [shift]]
        chances = flat.reshape(state.shape)[:, :-1]
        up, down = rate * chances * (calls < rosters[:, [shift]]), chances * calls / talk
        change = -up - down
        change[:, 1:] += up[:, :-1]
        change[:, :-1] += down[:, 1:]
        return np.column_stack([change, rate[:, 0] - up.sum(axis=1)]).ravel()

    for shift in range(3):
        path = scipy.integrate.odeint(
            slope, state.ravel(), [0, 120], (shift,), tfirst=True, rtol=1e-5, atol=1e-6
        )
        state = path[-1].reshape(state.shape)
    return state[:, -1].tolist()


def _lost(load: float, volunteers: int) -> float:
    """Erlang's loss formula: the fraction that a long shift at a steady rate would miss."""
    share = 1.0
    for k in range(1, volunteers + 1):
        share = load * share / (k + load * share)
    return share


@define_problem
def crisis_nights(draw: Draw) -> Problem:
    """The rate rises and falls so far that no steady rate for each shift gives the answer."""
    low, high = draw.several(2, 2, 9), draw.several(2, 14, 70)
    rates = [low[0], high[0], low[1], high[1]]
    return _night(draw, draw.choice([rates, rates[::-1]]), least_error=0.1)


@define_problem
def crisis_line(draw: Draw) -> Problem:
    """Released notebooks ask for this one. For some of its numbers, a steady rate passes."""
    return _night(draw, draw.several(4, 3, 40), least_error=0)


def _night(draw: Draw, rates: list[int], least_error: float) -> Problem:
    talk = draw.between(8, 32)
    loads = [(a + b) / 2 * talk / 60 for a, b in pairwise(rates)]
    roster = [max(2, round(load) + draw.between(-2, 1)) for load in loads]
    draw.require(max(rates) >= 2 * min(rates) and 1.5 <= min(loads) <= max(loads) <= 8)
    draw.require(sum(roster) <= sum(loads) + 2 and abs(rates[0] - rates[3]) >= 6)
    lost = [_lost(load, volunteers) for load, volunteers in zip(loads, roster)]
    draw.require(max(lost) < 0.5)
    today, *others, stepped, unthinned = _missed(rates, roster, talk)
    saved = {name: today - other for name, other in zip(SHIFTS, others)}
    best = max(SHIFTS, key=saved.__getitem__)
    worse = [name for name in SHIFTS if saved[name] < saved[best] - 0.3]
    draw.require(worse)
    averaged = _missed([(a + b) / 2 for a, b in pairwise(rates)] + [0], roster, talk)[4]
    draw.require(all(abs(wrong / today - 1) >= least_error for wrong in (stepped, averaged)))
    calls = sum(loads) * 120 / talk
    slips = {today / calls: "That is the fraction of calls that are missed. Give their number."}
    if unthinned > 1.05 * today:
        slips[unthinned] = "That keeps every candidate, as if the highest rate lasted all night."
    for steady in stepped, averaged:
        if abs(steady / today - 1) > 0.05:
            slips[steady] = "That holds the rate steady in each shift. It changes all the time."
    still_missed = {today - saved[best]: "That many are still missed. How many fewer is it?"}
    return Problem(
        title="The crisis line",
        text=f"""
        A crisis line opens at 20:00, with no call in progress, and takes calls until 02:00. They
        come as a Poisson process whose rate changes in a straight line from each of these made-up
        numbers to the next.

        {table({"Time": ["20:00", "22:00", "00:00", "02:00"], "Calls an hour": rates})}

        There are three shifts of two hours. The roster has {roster[0]} volunteers on the **early**
        shift, {roster[1]} on the **middle** one and {roster[2]} on the **late** one. A call lasts
        an exponential time with a mean of {talk} minutes, and is never cut short.

        A new call is answered if the calls in progress are fewer than the roster's number for that
        moment. Otherwise it is missed: it goes to a national line, and does not come back. The
        calls in progress include any that began in an earlier shift.

        Estimate the mean number of calls missed in a night, to a 95% half-width of 2%. One more
        volunteer offers to work one shift. Which shift saves the most calls over the whole night,
        and how many? Estimate each saving to a half-width of 0.1 calls. A shift that comes within
        0.3 calls of the best is accepted too.
        """,
        asks={
            "missed": Number(
                "The mean number of calls missed in a night, as things are",
                today,
                slips,
                "Make the calls by thinning, and count those that find no volunteer free.",
                within=0.042,
            ),
            "saved": Number(
                "The mean number saved in a night, on the best shift",
                saved[best],
                {saved[name]: "Another shift saves more than that." for name in worse}
                | (still_missed if abs(today - 2 * saved[best]) > 0.25 else {}),
                "Run each roster on the same calls, and average the differences from today's.",
                give_or_take=0.21,
            ),
            "shift": Choice(
                '`"early"`, `"middle"` or `"late"`',
                best,
                dict.fromkeys(worse, "Another shift saves more. Compare them on the same calls."),
                'Answer "early", "middle" or "late".',
                also=[name for name in SHIFTS if name not in worse],
            ),
        },
        hint="A Schedule has steps, so use thinning for this rate. Give every call its length "
        "when it arrives, answered or not, so that all the rosters meet the same night.",
        worked=f"""
        The program thins a steady flow of {max(rates)} candidates an hour. It makes a night's
        calls once, and plays them to all four rosters. The results here are exact, from the
        equations of a Markov chain.

        A night brings {calls:.0f} calls on average, and {today:.2f} are missed.

        | Shift | Early | Middle | Late |
        |:--|--:|--:|--:|
        | Mean offered load | {" | ".join(f"{load:.1f}" for load in loads)} |
        | On the roster | {" | ".join(map(str, roster))} |
        | Calls that one more saves | {" | ".join(f"{saved[name]:.2f}" for name in SHIFTS)} |

        The {best} shift gains most. A volunteer is worth most where the others are most often all
        busy, and the rate alone does not tell you that. It also depends on who is there already,
        and on the calls left over from the shift before. The early shift has none of those, and
        the late shift's last calls block nobody.
        """,
        program=partial(rota, rates=rates, roster=roster, talk=talk),
    )
