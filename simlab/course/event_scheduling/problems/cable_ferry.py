"""A model on the engine with no server: a ferry that keeps to a timetable."""

import math
from collections import deque
from functools import partial

import simlab as sl
from simlab.course._references import mean_of, steady_state
from simlab.course._setting import Draw, Number, Problem, define_problem


class Ferry(sl.Simulation):
    def __init__(self, mean_gap: float, every: int, places: int, seed: int) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=mean_gap))
        self.every, self.places = every, places
        self.queue: deque[float] = deque()
        self.delay = sl.Tally()
        self.in_line = sl.TimeAverage(self)
        self.left_some = sl.Tally()  # 1 for each sailing that leaves a car behind, else 0
        self.schedule(self.interarrival(), self.arrival)
        self.schedule(every, self.sailing)

    def arrival(self) -> None:
        self.schedule(self.interarrival(), self.arrival)
        self.queue.append(self.now)
        self.in_line.set(len(self.queue))

    def sailing(self) -> None:
        self.schedule(self.every, self.sailing)
        for _ in range(min(self.places, len(self.queue))):
            self.delay.add(self.now - self.queue.popleft())
        self.in_line.set(len(self.queue))
        self.left_some.add(1 if self.queue else 0)


def cross(mean_gap: float, every: int, places: int, seed: int = 1) -> dict:
    ferry = Ferry(mean_gap, every, places, seed)
    ferry.run(until=100_000 * every)
    return {
        "delay": ferry.delay.mean,
        "in_line": ferry.in_line.mean,
        "left_some": ferry.left_some.mean,
    }


@define_problem
def cable_ferry(draw: Draw) -> Problem:
    every, places, interarrival = draw.between(8, 40), draw.between(3, 8), draw.between(2, 15, 0.1)
    cars = every / interarrival
    draw.require(0.55 <= cars / places <= 0.8)
    chances = [math.exp(-cars) * cars**k / math.factorial(k) for k in range(30)]

    def moves(left: int) -> list[tuple[int, float]]:
        return [(min(max(left + k - places, 0), 50), p) for k, p in enumerate(chances)]

    shares = steady_state(0, moves)  # of the number left behind by a sailing
    left, left_some = mean_of(shares, lambda n: n), 1 - shares[0]
    full = mean_of(shares, lambda n: sum(chances[max(places - n, 0) :]))
    delay, forgotten = every / 2 + left * interarrival, sum(chances[places + 1 :])
    draw.require(delay > 1.09 * every / 2 and left_some > forgotten + 0.025)
    return Problem(
        title="The cable ferry",
        text=f"""
        Cars reach a river bank as a Poisson process, one every {interarrival:g} minutes on average,
        day and night. A ferry leaves that bank exactly every {every} minutes, full or not. It takes
        up to {places} cars, in order of arrival, and loading takes no time. Any others wait for a
        later sailing.

        Build this on `sl.Simulation`. Find a car's mean delay, from its arrival until it sails; the
        mean number of cars on the bank; and the fraction of sailings that leave at least one car
        behind. A run of 100,000 sailings is long enough.
        """,
        asks={
            "delay": Number(
                "The mean delay, in minutes",
                delay,
                {
                    every / 2: "That would be so if every car got on to the next sailing.",
                    delay + every: "A car can sail on the first ferry that leaves after it comes.",
                },
                "Keep each car's arrival time in the queue, and tally its delay when it sails.",
                within=0.05,
            ),
            "in_line": Number(
                "The mean number of cars on the bank",
                delay / interarrival,
                {
                    left: "That is the mean just after a sailing. Average over all the time.",
                    left + cars: "That is the mean just before a sailing. Average over all the "
                    "time.",
                },
                "Use a TimeAverage, and set it whenever a car joins the queue or sails.",
                within=0.05,
            ),
            "left_some": Number(
                "The fraction of sailings that leave a car behind",
                left_some,
                {
                    full: "That is the fraction that are full. A full ferry may leave nobody "
                    "behind.",
                    forgotten: "Cars that were left behind are still in the queue for the next "
                    "sailing.",
                },
                "After loading, look whether the queue is empty. Average over the sailings.",
                give_or_take=0.015,
            ),
        },
        hint="There are two events, an arrival and a sailing. Each schedules its own successor, "
        "and both must be scheduled at the start.",
        worked=f"""
        There is no busy server here, and neither event schedules the other. Arrivals add to the
        queue, and sailings take from it. The state is the queue of arrival times.

        The three results are averages over different things: cars, time and sailings. So the
        second needs a `TimeAverage`, and the others a `Tally`. A fraction is a mean of ones and
        zeros.

        A car comes halfway between sailings on average, which accounts for {every / 2:g} minutes.
        The ferry has {places} places for a mean of {cars:.1f} cars, yet {left_some:.0%} of sailings
        leave somebody behind, and that adds the other {left * interarrival:.1f} minutes.
        """,
        program=partial(cross, mean_gap=interarrival, every=every, places=places),
    )
