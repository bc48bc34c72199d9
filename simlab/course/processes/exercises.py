"""Exercises for lesson 6, processes."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import simlab as sl
from simlab.checking import ModelFactory, exercise, expect_model, expect_number
from simlab.course.event_graphs.exercises import Cafe, cafe_slips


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
    expect_number(answer, 7, slips, "Find when each of the first two releases a server.", within=0)


class CafeProcesses(sl.ProcessSimulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=1.0))
        self.paying = self.sampler("till", sl.Exponential(mean=0.7))
        self.brewing = self.sampler("barista", sl.Exponential(mean=0.8))
        self.checkout = sl.Resource(self)
        self.barista = sl.Resource(self)
        self.time_in_system = sl.Tally()
        self.start(self.door)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.customer)

    def customer(self) -> Iterator:
        arrived = self.now
        yield self.checkout.seize()
        yield self.hold(self.paying())
        self.checkout.release()
        yield self.barista.seize()
        yield self.hold(self.brewing())
        self.barista.release()
        self.time_in_system.add(self.now - arrived)


_SHARED = (
    "The arrival time is kept on self, which everyone shares, so each newcomer overwrites it. "
    "Use a plain variable: each process has its own."
)
_NOTED_LATE = "The arrival time is noted after the first seize, which leaves out that wait."


class _FaultyProcesses(CafeProcesses):
    def __init__(self, fault: str, seed: int) -> None:
        super().__init__(seed)
        self.fault = fault

    def customer(self) -> Iterator:
        if self.fault == "not started":
            return
        arrived = self.latest = self.now
        yield self.checkout.seize()
        if self.fault == "noted late":
            arrived = self.now
        yield self.hold(self.paying())
        if self.fault not in ("kept in the queue", "kept to the end"):
            self.checkout.release()
        yield self.barista.seize()
        if self.fault == "kept in the queue":
            self.checkout.release()
        yield self.hold(self.brewing())
        if self.fault == "kept to the end":
            self.checkout.release()
        self.barista.release()
        self.time_in_system.add(self.now - (self.latest if self.fault == "shared" else arrived))


@exercise(
    "cafe_story",
    hint="Note the time, then seize, hold and release each resource in turn.",
    solution=CafeProcesses,
    why="These are the same times, customer for customer, as the event model of lesson 5 gives.",
)
def cafe_story(answer: Any) -> None:
    kept = "The checkout is released too late. Give it back before waiting for the barista."
    causes = {
        "kept in the queue": kept,
        "kept to the end": kept,
        "shared": _SHARED,
        "noted late": _NOTED_LATE,
        "not started": "Customers come, but none is served. Does the door start each process with "
        "self.start(self.customer), and does the process reach its first hold?",
    }
    slips: dict[ModelFactory, str] = {
        partial(_FaultyProcesses, f): cause for f, cause in causes.items()
    }
    expect_model(answer, Cafe, "time_in_system", until=100, slips=slips | cafe_slips())


class Clinic(sl.ProcessSimulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=10))
        self.consultation = self.sampler("doctor", sl.Uniform(4, 10))
        self.time_in_system = sl.Tally()
        self.rooms = sl.Resource(self, capacity=2)
        self.doctor = sl.Resource(self)
        self.start(self.door)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.interarrival())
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

    def door(self) -> Iterator:
        if self.fault == "patient at time 0":
            self.start(self.patient)
        if self.fault == "one patient":
            yield self.hold(self.interarrival())
            self.start(self.patient)
        else:
            yield from super().door()

    def patient(self) -> Iterator:
        fault = self.fault
        arrived = self.latest = self.now
        yield self.rooms.seize()
        if fault == "noted late":
            arrived = self.now
        if fault == "doctor early":
            yield self.doctor.seize()
        if fault != "no changing":
            yield self.hold(3)
        if fault != "doctor early":
            yield self.doctor.seize()
        yield self.hold(self.consultation())
        if fault not in ("doctor kept", "doctor late"):
            self.doctor.release()
        if fault != "counted late":
            self.time_in_system.add(self.now - (self.latest if fault == "shared" else arrived))
        if fault != "not aired":
            yield self.hold(5)
        if fault == "counted late":
            self.time_in_system.add(self.now - arrived)
        if fault == "doctor late":
            self.doctor.release()
        if fault != "room kept":
            self.rooms.release()


@exercise(
    "clinic_rooms",
    hint="A process can have two resources at once, and it can go on after the patient has left.",
    solution=Clinic,
    why="The room is seized first and released last, and the doctor's part lies inside it.",
)
def clinic_rooms(answer: Any) -> None:
    causes = {
        "patient at time 0": "A patient comes at time 0. The door should hold for an interarrival "
        "time first.",
        "one patient": "Only one patient ever comes. The door needs a loop.",
        "shared": _SHARED,
        "noted late": _NOTED_LATE,
        "no changing": "The patient needs 3 minutes to change before seeing the doctor.",
        "doctor late": "The doctor is released too late, and is idle while the room is aired.",
        "one room": "Only one room is in use. Give that resource a capacity of 2.",
        "doctor early": "The doctor is seized too soon, and is idle while the patient changes.",
        "doctor kept": "The doctor is never released.",
        "room kept": "The rooms are never released.",
        "counted late": "The patient does not stay while the room is aired. Record the time first.",
        "not aired": "The room is released at once. It must be aired for 5 minutes first.",
    }
    slips: dict[ModelFactory, str] = {
        partial(_FaultyClinic, f): cause for f, cause in causes.items()
    }
    expect_model(answer, Clinic, "time_in_system", until=600, slips=slips)
