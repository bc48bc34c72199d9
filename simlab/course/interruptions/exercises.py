"""Exercises for lesson 21, interruptions."""

from collections.abc import Generator, Iterator
from functools import partial
from typing import Any

import simlab as sl
from simlab.checking import ModelFactory, exercise, expect_model, expect_number


@exercise(
    "time_in_line_of_all",
    hint="Follow the clock. Each caller leaves the queue either to be served or by giving up.",
    solution=3.25,
    why="They wait 0, 5, 3 and 5 minutes. The two who were served average only 1.5.",
)
def time_in_line_of_all(answer: Any) -> None:
    slips: dict[float, str] = {
        1.5: "That is the mean delay of those served. The two who gave up also waited.",
        0.75: "Those who gave up count as zero there, but each waited until their patience ended.",
        13: "That is the total. Divide it by the number of callers.",
        6.5: "Divide by all four callers, and not only by those who were served.",
        13 / 3: "The first caller counts too, with a wait of zero.",
        3.5: "That serves the queue in order of arrival. The third caller is urgent.",
        6.75: "That is the mean if nobody gives up. Two of them do.",
    }
    expect_number(answer, 3.25, slips, "Find the moment at which each leaves the queue.", within=0)


@exercise(
    "end_of_a_resumed_job",
    hint="Draw the lift's time as a bar. Keep count of the work that is left at each stop.",
    solution=72,
    why="It works from 0 to 10, from 25 to 45 and from 62 to 72, which makes its 40 minutes.",
)
def end_of_a_resumed_job(answer: Any) -> None:
    slips: dict[float, str] = {
        40: "That is a lift that cannot be pre-empted. This one stops in the middle of a job.",
        55: "That allows for the first breakdown only. The job is still on the lift at 45.",
        57: "That allows for the second breakdown only.",
        102: "That restarts the job from the beginning. It resumes with what remains.",
        92: "That takes the first 10 minutes off the work, but not the 20 done from 25 to 45.",
        82: "The work done before the first breakdown still counts after the second.",
        62: "That is when the second repair ends. Some of the work remains.",
    }
    expect_number(answer, 72, slips, "Add up the periods in which the lift works.", within=0)


class CarWash(sl.ProcessSimulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=10))
        self.uptime = self.sampler("uptime", sl.Exponential(mean=60))
        self.repair = self.sampler("repair", sl.Uniform(5, 15))
        self.time_in_system = sl.Tally()
        self.bay = sl.Resource(self, preemptive=True)
        self.start(self.door)
        self.start(self.breakdown)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.car)

    def car(self) -> Generator[Any, bool, None]:
        arrived = self.now
        served = yield self.bay.seize(priority=arrived, patience=15)
        if served:
            clean = False
            while not clean:
                try:
                    yield self.hold(8)
                    clean = True
                except sl.Interrupted:
                    yield self.bay.seize(priority=arrived)
            self.bay.release()
            self.time_in_system.add(self.now - arrived)

    def breakdown(self) -> Iterator:
        while True:
            yield self.hold(self.uptime())
            yield self.bay.seize(priority=-1)
            yield self.hold(self.repair())
            self.bay.release()


class _FaultyWash(CarWash):
    def __init__(self, fault: str, seed: int) -> None:
        super().__init__(seed)
        self.fault = fault
        self.bay = sl.Resource(self, preemptive=fault != "fault waits")

    def car(self) -> Generator[Any, bool, None]:
        fault, arrived = self.fault, self.now
        work: Any = 8
        served = yield self.bay.seize(priority=arrived, patience=None if fault == "patient" else 15)
        while served and work:
            try:
                yield self.hold(work)
                work = 0
                self.bay.release()
            except sl.Interrupted as interrupt:
                if fault == "leaves":
                    return
                work = interrupt.remaining if fault == "resumes" else 8
                yield self.bay.seize(priority=self.now if fault == "to the back" else arrived)
        if served or fault == "counts all":
            self.time_in_system.add(self.now - arrived)

    def breakdown(self) -> Iterator:
        while self.fault != "never breaks":
            yield self.hold(self.uptime())
            yield self.bay.seize(priority=-1)
            yield self.hold(self.repair())
            self.bay.release()
            if self.fault == "breaks once":
                return


@exercise(
    "car_wash",
    hint="Follow RepairShop, but put the hold of 8 in a loop that ends only with a whole wash.",
    solution=CarWash,
    why="A restart is a resumption that ignores interrupt.remaining.",
)
def car_wash(answer: Any) -> None:
    causes = {
        "never breaks": "The bay never breaks down. Start that process in __init__.",
        "breaks once": "The bay breaks down only once. That process needs a loop.",
        "fault waits": "A breakdown waits for the wash to end. The bay needs preemptive=True, and "
        "the breakdown needs a lower priority number than any car.",
        "patient": "Nobody gives up. The first seize needs a patience.",
        "resumes": "An interrupted wash resumes. It should start again, for the full 8 minutes.",
        "leaves": "An interrupted car is never washed. It should seize the bay again.",
        "to the back": "An interrupted car goes to the back of the queue. To keep its place, let "
        "both of its seizes have its arrival time as their priority.",
        "counts all": "Drivers who gave up are in time_in_system. Add only the clean cars.",
    }
    slips: dict[ModelFactory, str] = {partial(_FaultyWash, f): cause for f, cause in causes.items()}
    expect_model(answer, CarWash, "time_in_system", until=3000, slips=slips)


class Pizzeria(sl.ProcessSimulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=5))
        self.chopping = self.sampler("salad", sl.Uniform(3, 9))
        self.time_in_system = sl.Tally()
        self.dough = sl.Stock(self, level=2000)
        self.oven = sl.Resource(self)
        self.cooks = sl.Resource(self, capacity=sl.Schedule({0: 1, 60: 2}, period=180))
        self.start(self.door)
        self.start(self.supplier)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.order)

    def supplier(self) -> Iterator:
        while True:
            yield self.hold(60)
            yield self.dough.put(3000)

    def order(self) -> Iterator:
        arrived = self.now
        pizza, salad = self.start(self.pizza), self.start(self.salad)
        yield pizza.join()
        yield salad.join()
        self.time_in_system.add(self.now - arrived)

    def pizza(self) -> Iterator:
        yield self.dough.get(250)
        yield self.oven.seize()
        yield self.hold(4)
        self.oven.release()

    def salad(self) -> Iterator:
        yield self.cooks.seize()
        yield self.hold(self.chopping())
        self.cooks.release()


class _FaultyPizzeria(Pizzeria):
    def __init__(self, fault: str, seed: int) -> None:
        super().__init__(seed)
        self.fault = fault
        if fault == "empty":
            self.dough = sl.Stock(self)
        if fault == "no period":
            self.cooks.capacity = sl.Schedule({0: 1, 60: 2})

    def supplier(self) -> Iterator:
        if self.fault == "early delivery":
            yield self.dough.put(3000)
        if self.fault == "one delivery":
            yield self.hold(60)
            yield self.dough.put(3000)
        elif self.fault != "no delivery":
            yield from super().supplier()

    def order(self) -> Iterator:
        arrived = self.now
        if self.fault == "pizza first":
            yield from self.pizza()
            yield from self.salad()
        elif self.fault == "salad first":
            yield from self.salad()
            yield from self.pizza()
        else:
            pizza, salad = self.start(self.pizza), self.start(self.salad)
            if self.fault not in ("no join", "joins salad"):
                yield pizza.join()
            if self.fault not in ("no join", "joins pizza"):
                yield salad.join()
        self.time_in_system.add(self.now - arrived)


@exercise(
    "pizzeria",
    hint="Write five process functions: the door, the supplier, an order, its pizza and its salad.",
    solution=Pizzeria,
    why="Both parts are started before either is joined, so the order waits for the slower one.",
)
def pizzeria(answer: Any) -> None:
    in_turn = "One part waits until the other is ready. Start both, and only then join them."
    causes = {
        "pizza first": in_turn,
        "salad first": in_turn,
        "no join": "An order is served at once. start does not wait: join each of the two parts.",
        "joins pizza": "An order waits for its pizza only. Join the salad too.",
        "joins salad": "An order waits for its salad only. Join the pizza too.",
        "no period": "The second cook never goes home. Give the Schedule a period.",
        "empty": "There is no dough at opening. Give the Stock a level.",
        "no delivery": "No dough is ever delivered. Start the supplier's process in __init__.",
        "one delivery": "Dough is delivered only once. The supplier needs a loop.",
        "early delivery": "Dough is delivered at time 0. The supplier should hold first.",
    }
    slips: dict[ModelFactory, str] = {
        partial(_FaultyPizzeria, f): cause for f, cause in causes.items()
    }
    expect_model(answer, Pizzeria, "time_in_system", until=600, slips=slips)
