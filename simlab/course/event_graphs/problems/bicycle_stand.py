"""A model to design: a van that is called, and may be cancelled."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import simlab as sl
from simlab.course._references import mean_of, steady_state
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


class Stand(sl.Simulation):
    def __init__(self, hires: float, returns: float, drive: float, level: int, seed: int) -> None:
        super().__init__(seed)
        self.hire_gap = self.sampler("hires", sl.Exponential(mean=1 / hires))
        self.return_gap = self.sampler("returns", sl.Exponential(mean=1 / returns))
        self.drive = self.sampler("drive", sl.Exponential(mean=drive / 60))
        self.level, self.bikes = level, 14
        self.van: Any = None  # the van's event, while it is on its way
        self.hirers = self.unlucky = self.calls = self.visits = 0
        self.schedule(self.hire_gap(), self.hire)
        self.schedule(self.return_gap(), self.give_back)

    def hire(self) -> None:
        self.schedule(self.hire_gap(), self.hire)
        self.hirers += 1
        if self.bikes == 0:
            self.unlucky += 1
        else:
            self.bikes -= 1
        if self.bikes == self.level and self.van is None:
            self.calls += 1
            self.van = self.schedule(self.drive(), self.top_up)

    def give_back(self) -> None:
        self.schedule(self.return_gap(), self.give_back)
        self.bikes += 1
        if self.bikes == self.level + 2 and self.van is not None:
            self.cancel(self.van)
            self.van = None

    def top_up(self) -> None:
        self.visits += 1
        self.bikes, self.van = 14, None


def try_levels(hires: float, returns: float, drive: float, promise: float, seed: int = 1) -> dict:
    def run_with(level: int) -> Stand:
        stand = Stand(hires, returns, drive, level, seed)
        stand.run(until=20_000)
        return stand

    today = run_with(1)
    best = 10
    for level in [4, 7]:
        stand = run_with(level)
        if stand.unlucky / stand.hirers <= promise:
            best = level
            break
    return {
        "empty": today.unlucky / today.hirers,
        "visits": 24 * today.visits / 20_000,
        "called_off": 1 - today.visits / today.calls,
        "level": best,
    }


def _exact(hires: float, returns: float, drive: float, level: int) -> tuple[float, float, float]:
    """The fraction who find no bicycle, and the van's visits and cancellations in a day."""

    def moves(state: tuple[int, bool]) -> Iterator[tuple[tuple[int, bool], float]]:
        bikes, called = state
        yield (bikes - 1, called or bikes - 1 == level), hires * (bikes > 0)
        yield (bikes + 1, called and bikes < level + 1), returns * (bikes < 70)
        yield (14, False), 60 / drive * called

    shares = steady_state((14, False), moves)
    visits = 24 * 60 / drive * mean_of(shares, lambda state: state[1])
    return shares[0, True], visits, 24 * returns * shares[level + 1, True]


def _visits_of_many_vans(hires: float, returns: float, drive: float) -> float:
    """A day's visits if each fall to 1 calls a van, and only the latest can be cancelled."""

    def moves(state: tuple[int, int, int]) -> Iterator[tuple[tuple[int, int, int], float]]:
        bikes, latest, others = state
        called = (1, 1, min(others + latest, 4))
        yield called if bikes == 2 else (bikes - 1, latest, others), hires * (bikes > 0)
        yield (bikes + 1, latest * (bikes < 2), others), returns * (bikes < 30)
        yield (14, 0, latest + others - 1), 60 / drive * (latest + others)

    return 24 * 60 / drive * mean_of(steady_state((14, 0, 0), moves), lambda state: sum(state[1:]))


@define_problem
def bicycle_stand(draw: Draw) -> Problem:
    hires, returns = draw.between(6, 14, 0.5), draw.between(1.5, 8, 0.5)
    drive, best = draw.between(30, 90, 5), draw.choice([4, 7, 7])
    draw.require(0.2 <= returns / hires <= 0.65 and hires - returns >= 3.5)
    enough, too_low = (_exact(hires, returns, drive, level)[0] for level in (best, best - 3))
    percent = round(100 * (enough + too_low)) / 2
    margin = 0.006 + 0.05 * enough  # about four standard errors of a run
    draw.require(enough + margin < percent / 100 < too_low - margin)
    empty, visits, cancelled = _exact(hires, returns, drive, 1)
    off = cancelled / (visits + cancelled)
    draw.require(0.09 <= off <= 0.4)
    too_many = _visits_of_many_vans(hires, returns, drive)
    draw.require(too_many > 1.1 * visits)
    return Problem(
        title="The bicycle stand",
        text=f"""
        People come to a bicycle-hire stand as a Poisson process, {hires:g} an hour, day and night.
        Each takes a bicycle, or walks away if there is none. Other people leave bicycles there,
        also as a Poisson process, {returns:g} an hour. There is always room for them. The stand
        starts with 14.

        When a hire brings the number down to the *calling level*, a van is called, unless it is
        already on its way. Its drive is exponential, with a mean of {drive} minutes. When it comes,
        it brings the number up to 14 at once. But if the number climbs to two above the calling
        level before then, the van is cancelled. The next call starts a new drive.

        Draw the event graph, check it by the two rules, and code it. Today the calling level is 1.
        Estimate the fraction of hirers who find no bicycle, the van's visits in 24 hours, and the
        fraction of its calls that are cancelled. A run of 20,000 hours is precise enough.

        The city wants at most {percent:g}% of hirers to find no bicycle. Of the calling levels
        4, 7 and 10, which is the lowest that achieves this?
        """,
        asks={
            "empty": Number(
                "The fraction of hirers who find no bicycle today",
                empty,
                {1 - empty: "That is the fraction who get a bicycle."},
                "Divide those who walk away by all who come. Check that the drive and the "
                "interarrival times are in the same unit, and that only one van is ever on its "
                "way.",
                give_or_take=0.025,
            ),
            "visits": Number(
                "The mean number of visits in 24 hours today",
                visits,
                {
                    visits + cancelled: "That is the number of calls. A van that is cancelled "
                    "must not come, so cancel its event.",
                    too_many: "Too many vans come. Call none while one is on its way, and cancel "
                    "the event of one that is cancelled.",
                    visits / 24: "That is for one hour.",
                },
                "Count the times that the van arrives. It brings the number up to 14, not by 14.",
                within=0.05,
            ),
            "called_off": Number(
                "The fraction of calls that are cancelled today",
                off,
                {0: "No call is ever cancelled. Keep the event that `schedule` returns."},
                "Divide the cancellations by the calls. Today the van is cancelled at 3 bicycles.",
                give_or_take=0.03,
            ),
            "level": Choice(
                "The lowest calling level that is enough: 4, 7 or 10",
                best,
                {
                    level: "At that level too many still find no bicycle."
                    if level < best
                    else "That is enough, but so is a lower level."
                    for level in (4, 7, 10)
                    if level != best
                },
                "Run the model at 4, 7 and 10. The number at which the van is cancelled moves "
                "with the level.",
            ),
        },
        hint="Three events are enough. Keep the van's event in the state, or None when it is not "
        "on its way: that serves both the condition and the cancelling arc.",
        worked=f"""
        There are three nodes. `hire` and `give_back` each schedule themselves, and no other arc
        enters them, so both must be initial. A timed arc leads from `hire` to `top_up`, on the
        condition that the level is reached and no van is on its way. A cancelling arc leads from
        `give_back` to `top_up`. No arc has zero delay, so nothing can be merged.

        The second half of that condition is easy to miss. During one drive the number can rise by
        one and fall back, and that must not call a second van.

        Today {empty:.1%} find no bicycle. At level {best - 3} it is {too_low:.1%}, and at level
        {best} it is {enough:.1%}. These values are exact, so your run's will differ a little.
        A higher level gives the van more time, and its price is more visits.
        """,
        program=partial(
            try_levels, hires=hires, returns=returns, drive=drive, promise=percent / 100
        ),
    )
