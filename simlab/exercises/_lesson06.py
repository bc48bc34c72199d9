"""Exercises for lesson 6, processes."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import simlab as sl
from simlab.exercises._checker import exercise, expect_number
from simlab.exercises._diagnosis import Maker, expect_model
from simlab.exercises._lesson05 import Cafe, cafe_slips


@exercise(
    "third_story",
    hint="Draw a row for each customer. The third has to wait for the first release.",
    solution=7,
    why="The first two release at 5 and 4, so the third seizes a server at 4 and holds it for 3.",
)
def third_story(answer: Any) -> None:
    slips: dict[float, str] = {
        5: "That leaves out the wait: at time 2 both servers are taken, so seize pauses.",
        4: "That is when the third customer's seize ends. The hold comes after it.",
        8: "The second customer releases a server before the first does.",
        11: "That is the answer for one server. This resource has two.",
        2: "That is the third customer's delay. The question asks for the clock on leaving.",
    }
    expect_number(answer, 7, slips, "Find when each of the first two releases a server.")


class CafeStories(sl.ProcessSimulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.gap = self.sampler("arrivals", sl.Exponential(mean=1.0))
        self.paying = self.sampler("till", sl.Exponential(mean=0.7))
        self.brewing = self.sampler("barista", sl.Exponential(mean=0.8))
        self.till = sl.Resource(self)
        self.barista = sl.Resource(self)
        self.time_in_system = sl.Tally()
        self.start(self.door)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.gap())
            self.start(self.customer)

    def customer(self) -> Iterator:
        arrived = self.now
        yield self.till.seize()
        yield self.hold(self.paying())
        self.till.release()
        yield self.barista.seize()
        yield self.hold(self.brewing())
        self.barista.release()
        self.time_in_system.add(self.now - arrived)


class _KeepsTheTill(CafeStories):
    def __init__(self, until_served: bool, seed: int) -> None:
        super().__init__(seed)
        self.until_served = until_served

    def customer(self) -> Iterator:
        arrived = self.now
        yield self.till.seize()
        yield self.hold(self.paying())
        yield self.barista.seize()
        if not self.until_served:
            self.till.release()
        yield self.hold(self.brewing())
        if self.until_served:
            self.till.release()
        self.barista.release()
        self.time_in_system.add(self.now - arrived)


@exercise(
    "cafe_story",
    hint="Note the time, then seize, hold and release twice over.",
    solution=CafeStories,
    why="These are the same times, customer for customer, as the event model of lesson 5 gives.",
)
def cafe_story(answer: Any) -> None:
    kept = "The till is released too late. Give it back before waiting for the barista."
    slips = cafe_slips() | {partial(_KeepsTheTill, late): kept for late in (False, True)}
    expect_model(answer, Cafe, "time_in_system", until=100, slips=slips)


class Clinic(sl.ProcessSimulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.gap = self.sampler("arrivals", sl.Exponential(mean=10))
        self.consultation = self.sampler("doctor", sl.Uniform(4, 10))
        self.time_in_system = sl.Tally()
        self.rooms = sl.Resource(self, capacity=2)
        self.doctor = sl.Resource(self)
        self.start(self.door)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.gap())
            self.start(self.patient)

    def patient(self) -> Iterator:
        arrived = self.now
        yield self.rooms.seize()
        yield self.hold(3)
        yield self.doctor.seize()
        yield self.hold(self.consultation())
        self.doctor.release()
        self.time_in_system.add(self.now - arrived)
        yield self.hold(5)
        self.rooms.release()


class _FaultyClinic(Clinic):
    def __init__(self, fault: str, seed: int) -> None:
        super().__init__(seed)
        self.fault = fault
        self.rooms.capacity = 1 if fault == "one room" else 2

    def patient(self) -> Iterator:
        arrived = self.now
        yield self.rooms.seize()
        if self.fault == "doctor early":
            yield self.doctor.seize()
        yield self.hold(3)
        if self.fault != "doctor early":
            yield self.doctor.seize()
        yield self.hold(self.consultation())
        if self.fault != "doctor kept":
            self.doctor.release()
        if self.fault != "counted late":
            self.time_in_system.add(self.now - arrived)
        if self.fault != "not aired":
            yield self.hold(5)
        if self.fault == "counted late":
            self.time_in_system.add(self.now - arrived)
        if self.fault != "room kept":
            self.rooms.release()


@exercise(
    "clinic_rooms",
    hint="A process can have two resources at once, and it can go on after the patient has left.",
    solution=Clinic,
    why="The room is seized first and released last, and the doctor's part lies inside it.",
)
def clinic_rooms(answer: Any) -> None:
    causes = {
        "one room": "Only one room is in use. Give that resource a capacity of 2.",
        "doctor early": "The doctor is seized too soon, and stands by while the patient changes.",
        "doctor kept": "The doctor is never released.",
        "room kept": "The rooms are never released.",
        "counted late": "The patient does not stay while the room is aired. Record the time first.",
        "not aired": "The room is released at once. It must be aired for 5 minutes first.",
    }
    slips: dict[Maker, str] = {partial(_FaultyClinic, f): cause for f, cause in causes.items()}
    expect_model(answer, Clinic, "time_in_system", until=600, slips=slips)
