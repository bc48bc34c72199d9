"""A model to change: a server that is switched off, and takes time to warm up."""

from collections import deque
from functools import partial

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


class Engraver(sl.Simulation):
    def __init__(self, mean_gap: int, mean_job: int, warming: int, pile: int, seed: int) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=mean_gap))
        self.job = self.sampler("jobs", sl.Exponential(mean=mean_job))
        self.warming, self.pile = warming, pile
        self.queue: deque[float] = deque()
        self.on = sl.TimeAverage(self)  # 1 while warming up or engraving
        self.delay = sl.Tally()
        self.schedule(self.interarrival(), self.arrival)

    def arrival(self) -> None:
        self.schedule(self.interarrival(), self.arrival)
        self.queue.append(self.now)
        if not self.on.level and len(self.queue) >= self.pile:
            self.on.set(1)
            self.schedule(self.warming, self.ready)

    def ready(self) -> None:
        """The laser has warmed up, or has finished a job."""
        if self.queue:
            self.delay.add(self.now - self.queue.popleft())
            self.schedule(self.job(), self.ready)
        else:
            self.on.set(0)


def choose_pile(mean_gap: int, mean_job: int, warming: int, limit: int, seed: int = 1) -> dict:
    def run(pile: int) -> Engraver:
        shop = Engraver(mean_gap, mean_job, warming, pile, seed)
        shop.run(until=100_000 * mean_gap)
        return shop

    today = run(pile=1)
    pile = 1
    while pile < 8 and run(pile + 1).delay.mean <= limit:
        pile += 1
    return {"delay": today.delay.mean, "on": today.on.mean, "pile": pile}


@define_problem
def engravers_laser(draw: Draw) -> Problem:
    interarrival, job, warming = draw.between(10, 40), draw.between(3, 20), draw.between(6, 30)
    best, load = draw.between(2, 5), job / interarrival
    draw.require(0.25 <= load <= 0.55 and 0.4 <= warming / interarrival <= 1.2 and job != warming)
    plain = job * load / (1 - load)

    def delay(pile: int) -> float:
        """M/M/1's delay, plus the mean wait until work begins of those who come while idle."""
        idle = pile * (pile - 1) * interarrival + 2 * pile * warming + warming**2 / interarrival
        return plain + idle / (2 * (pile + warming / interarrival))

    def on(pile: int) -> float:
        return 1 - (1 - load) * pile / (pile + warming / interarrival)

    limit = round((delay(best) + delay(best + 1)) / 2)
    return Problem(
        title="The engraver's laser",
        text=f"""
        Orders reach an engraver as a Poisson process, one every {interarrival} minutes on average,
        day and night. A laser does them in turn, each in an exponential time with a mean of {job}
        minutes. It is switched off the moment that no order is left. The next order to arrive
        switches it on, and it must then warm up for exactly {warming} minutes before any work can
        start.

        Change lesson 4's `Shop` to model this. Find the mean delay, from an order's arrival to
        the start of its engraving, and the fraction of time that the laser is on, warming up
        included.

        To save on warming up, the engraver will leave the laser off until a pile of *N* orders is
        waiting. It then warms up as before, and works until none is left. What is the largest *N*
        that keeps the mean delay within {limit} minutes? Runs of 100,000 orders are long enough.
        """,
        asks={
            "delay": Number(
                "Under the first rule, the mean delay, in minutes",
                delay(1),
                {
                    plain: "That is the delay with no warming up. An order waits through that too.",
                    plain + warming: "That adds a whole warm-up to every order. Many come when the "
                    "laser is already on.",
                    delay(1) + job: "That includes the engraving.",
                },
                "Record a delay when engraving starts. Orders that come during a warm-up wait too.",
                within=0.05,
            ),
            "on": Number(
                "Under the first rule, the fraction of time that the laser is on",
                on(1),
                {load: "That is the time spent engraving. The laser is on while it warms up too."},
                "Use a TimeAverage that is 1 from switching on until switching off.",
                give_or_take=0.012,
            ),
            "pile": Choice(
                "The largest *N*",
                best,
                {
                    best - 1: "A larger pile keeps the delay within the limit too. The laser is "
                    "switched on by the Nth order, not by the one after.",
                    best + 1: "With that pile, the mean delay is over the limit.",
                },
                "Raise N by one at a time, and stop before the mean delay passes the limit.",
            ),
        },
        hint="You need a new event, the end of the warm-up. An order that comes during a warm-up "
        "must not start another, so the state has to show that the laser is on.",
        worked=f"""
        Every order now joins the queue, and an arrival's only other duty is to switch the laser on.
        The end of a warm-up and the end of a job call for the same thing: start the next order,
        or switch off. So the program gives them one handler. The first rule is a pile of 1.

        With no warming up, the delay would be {plain:.1f} minutes, and the laser on for {load:.0%}
        of the time. Warming up makes those {delay(1):.1f} minutes and {on(1):.0%}.

        A pile of {best} gives a delay of {delay(best):.1f}, and {best + 1} gives
        {delay(best + 1):.1f}, which is over the limit. With {best}, the laser is on for
        {on(best):.0%} of the time. Each further order in the pile costs about as much delay as the
        last, and saves less, since the {load:.0%} spent engraving cannot be saved.
        """,
        program=partial(
            choose_pile, mean_gap=interarrival, mean_job=job, warming=warming, limit=limit
        ),
    )
