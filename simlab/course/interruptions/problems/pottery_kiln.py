"""A model to build: a potter, a shelf and a kiln that suffers power cuts."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import simlab as sl
from simlab.course._references import mean_of, steady_state
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem
from simlab.course._slips import apart


class Pottery(sl.ProcessSimulation):
    def __init__(
        self, pot: float, batch: int, firing: float, room: int, uptime: float, cut: float, seed: int
    ) -> None:
        super().__init__(seed)
        self.making = self.sampler("making", sl.Exponential(mean=pot))
        self.firing = self.sampler("firing", sl.Gamma(mean=firing, sd=firing / 2))
        self.shelf = sl.Stock(self, capacity=room)
        self.power = sl.Resource(self, preemptive=True)
        self.fired, self.blocked = 0, 0.0
        self.paused = sl.Tally()
        self.start(self.potter)
        self.start(self.kiln, batch)
        if cut > 0:
            self.uptime = self.sampler("uptime", sl.Exponential(mean=uptime))
            self.cut = self.sampler("cut", sl.Exponential(mean=cut))
            self.start(self.power_cuts)

    def potter(self) -> Iterator[Any]:
        while True:
            yield self.hold(self.making())
            finished = self.now
            yield self.shelf.put(1)
            self.blocked += self.now - finished

    def kiln(self, batch: int) -> Iterator[Any]:
        while True:
            yield self.shelf.get(batch)
            work, paused = self.firing(), 0
            while work > 0:
                yield self.power.seize(priority=1)
                try:
                    yield self.hold(work)
                    work = 0
                    self.power.release()
                except sl.Interrupted as interrupt:
                    work = interrupt.remaining or 0
                    paused = 1
            self.fired += batch
            self.paused.add(paused)

    def power_cuts(self) -> Iterator[Any]:
        while True:
            yield self.hold(self.uptime())
            yield self.power.seize(priority=0)
            yield self.hold(self.cut())
            self.power.release()


def try_purchases(
    pot: float, batch: int, firing: float, big: int, uptime: float, cut: float, seed: int = 1
) -> dict:
    hours = 15_000 * firing

    def run_with(room: int, mean_cut: float) -> Pottery:
        pottery = Pottery(pot, batch, firing, room, uptime, mean_cut, seed)
        pottery.run(until=hours)
        return pottery

    today, shelf, generator = run_with(batch, cut), run_with(big, cut), run_with(batch, 0)
    return {
        "today": 100 * today.fired / hours,
        "blocked": today.blocked / hours,
        "paused": today.paused.mean,
        "shelf": 100 * shelf.fired / hours,
        "generator": 100 * generator.fired / hours,
        "buy": "shelf" if shelf.fired > generator.fired else "generator",
    }


_State = tuple[int, int, str]  # the pots made, the stages of firing left, and the power


def _output(
    pot: float, batch: int, firing: float, room: int, uptime: float, cut: float, job: str = "resume"
) -> float:
    """Pots in 100 hours. This gamma is four exponential stages, so there is a Markov chain.

    `job` is what a firing does at a cut: "resume", "restart" with a new time, or "finish" first.
    """

    def settled(pots: int, stages: int, power: str) -> _State:
        if stages == 0 and power == "due":
            power = "off"
        return (pots - batch, 4, power) if stages == 0 and pots >= batch else (pots, stages, power)

    def moves(state: _State) -> Iterator[tuple[_State, float]]:
        pots, stages, power = state  # one pot more than the room is in the potter's hands
        yield settled(pots + 1, stages, power), (pots <= room) / pot
        yield settled(pots, stages - 1, power), (stages > 0 and power != "off") * 4 / firing
        if power == "off":
            yield (pots, stages, "on"), 1 / cut
        elif power == "on" and cut:
            left = 4 if stages and job == "restart" else stages
            yield (pots, left, "due" if stages and job == "finish" else "off"), 1 / uptime

    return 100 / pot * mean_of(steady_state((0, 0, "on"), moves), lambda state: state[0] <= room)


@define_problem
def potters_shelf(draw: Draw) -> Problem:
    return _pottery(draw, headroom=0.06)


@define_problem
def pottery_kiln(draw: Draw) -> Problem:
    """The earlier form, kept for work already set. With a large shelf, a formula can pass."""
    return _pottery(draw, headroom=0)


def _pottery(draw: Draw, headroom: float) -> Problem:
    """`headroom` is the least fraction by which capacity exceeds the bigger shelf's output."""
    minutes, batch, firing = draw.between(30, 210, 6), draw.between(3, 9), draw.between(5, 16)
    uptime, cut, big = draw.between(16, 70, 2), draw.between(2, 9), batch * draw.between(2, 4)
    pot = minutes / 60
    draw.require(0.75 <= firing / (batch * pot) <= 1.25 and 0.08 <= cut / uptime <= 0.3)
    draw.require(cut <= 0.6 * firing)  # long cuts would make a run too noisy
    today = _output(pot, batch, firing, batch, uptime, cut)
    purchases = {
        "shelf": _output(pot, batch, firing, big, uptime, cut),
        "generator": _output(pot, batch, firing, batch, uptime, 0),
    }
    best, other = sorted(purchases, key=purchases.__getitem__, reverse=True)
    draw.require(purchases[best] > 1.035 * purchases[other] and purchases[other] > 1.04 * today)
    potter, kiln = 100 / pot, 100 * batch / firing
    with_cuts = kiln * uptime / (uptime + cut)
    capacity = min(potter, with_cuts)
    draw.require(not headroom or capacity > (1 + headroom) * purchases["shelf"])
    by_averages = "That is the rate of the slower of the two alone. They also wait for each other."
    paused = 1 - (1 + firing / 4 / uptime) ** -4  # unless each of the four stages beats the cut
    # A firing that restarts with the same time needs this much power. Its output is rough.
    repeated = uptime * ((1 - firing / 4 / uptime) ** -4 - 1)
    waits = "Your cuts wait for the firing to end. A cut must pre-empt it."
    afresh = "That starts a firing afresh after a cut. It resumes, with the time that remained."
    faults = {
        _output(pot, batch, firing, batch, uptime, cut, "finish"): waits,
        _output(pot, batch, firing, batch, uptime, cut, "restart"): afresh,
        _output(pot, batch, repeated, batch, uptime, cut): afresh,
    }
    faults = apart(today, faults, 0.026 * today)
    return Problem(
        title="The potter and the kiln",
        text=f"""
        A potter makes large pots, each in an exponential time with a mean of {minutes} minutes, and
        puts them on a shelf with room for {batch}. If it is full, she stands holding the finished
        pot until there is room, and only then starts another.

        Whenever the kiln is empty and the shelf has {batch} pots, they are moved into it, in no
        time. A firing needs a gamma time with a mean of {firing} hours and a standard deviation of
        {firing / 2:g}, which is `sl.Gamma(mean={firing}, sd={firing / 2:g})`. The kiln is then
        emptied at once.

        The power is unreliable. It stays on for an exponential time with a mean of {uptime} hours,
        whether the kiln is in use or not, and is then cut for an exponential time with a mean of
        {cut} hours. A cut pauses the firing, which resumes afterwards. The potter works on, and the
        kiln can still be loaded. The clock counts working hours only.

        She can afford a bigger **shelf**, with room for {big}, or a **generator**, which would end
        the cuts. Estimate the pots fired in 100 hours as things are, and with each. Which should
        she buy? For today, give also the fraction of time for which she is blocked, and the
        fraction of firings that a cut pauses at least once. (Waiting for the power before a firing
        begins is not a pause.) Start empty, with the power on. A run of {15_000 * firing:,} hours
        is precise enough.
        """,
        asks={
            "today": Number(
                "The mean number of pots fired in 100 hours, as things are",
                today,
                {
                    **faults,
                    capacity: f"{by_averages} Does your shelf have a capacity?",
                    purchases["generator"]: "That is the output with no cuts. A cut must take the "
                    "kiln from a firing that is under way.",
                },
                "Does a paused firing start afresh? It needs only the time that remained. Use "
                "hours throughout, and free the shelf for new pots during a firing.",
                within=0.025,
            ),
            "blocked": Number(
                "The fraction of time for which the potter is blocked, as things are",
                1 - today / potter,
                {0: "She is never blocked in your model. Give the shelf its capacity."},
                "Add up the time from finishing each pot to putting it down, and divide by the "
                "length of the run.",
                give_or_take=0.025,
            ),
            "paused": Number(
                "The fraction of firings that are paused at least once, as things are",
                paused,
                {0: "No cut ever interrupts a firing. It must pre-empt, and not wait its turn."},
                "Count each firing once, however often it is paused, and divide by all firings.",
                give_or_take=0.025,
            ),
            "shelf": Number(
                "The mean number of pots fired in 100 hours, with the bigger shelf",
                purchases["shelf"],
                {today: "That is today's output. Raise the shelf's capacity."}
                | apart(purchases["shelf"], {capacity: by_averages}, 0.026 * purchases["shelf"]),
                f"Change only the shelf's capacity. The kiln still takes {batch} pots at a time.",
                within=0.025,
            ),
            "generator": Number(
                "The mean number of pots fired in 100 hours, with the generator and today's shelf",
                purchases["generator"],
                {min(potter, kiln): by_averages},
                "Keep the small shelf, and leave out the process that cuts the power.",
                within=0.025,
            ),
            "buy": Choice(
                '`"shelf"` or `"generator"`',
                best,
                {other: "That helps, but the other gets more pots fired."},
                'Answer "shelf" or "generator".',
            ),
        },
        hint="Write three processes: the potter, the kiln and the power. The shelf is a Stock, "
        "whose put and get do all the waiting, and a cut is a very urgent customer.",
        worked=f"""
        The shelf is a stock. Its `put` blocks the potter when it is full, and its `get` keeps the
        kiln waiting for a whole batch. The power is a pre-emptive resource, which a cut takes away.
        That pauses {paused:.0%} of firings. Without `preemptive=True` it would pause none, and the
        output alone might not show the fault.

        Alone, the potter could make {potter:.1f} pots in 100 hours. The kiln could fire {kiln:.1f},
        or {with_cuts:.1f} with the cuts. Yet together they manage only {today:.1f}. An hour that
        either spends waiting for the other is never recovered.

        The generator removes one cause of that waiting, and makes the kiln faster. It gives
        {purchases["generator"]:.1f}. The shelf makes nobody faster, but lets the potter work
        through long firings and cuts alike, and gives {purchases["shelf"]:.1f}. These are exact, so
        your results will differ a little.

        Here the {best} wins. No shelf can lift the output past the slower partner's own rate, but
        up to that rate, room to wait can be worth as much as reliability.
        """,
        program=partial(
            try_purchases, pot=pot, batch=batch, firing=firing, big=big, uptime=uptime, cut=cut
        ),
    )
