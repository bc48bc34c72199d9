"""Exercises for lesson 13, combined models."""

from functools import partial
from typing import Any

import numpy as np

import simlab as sl
from simlab.checking import (
    Wrong,
    check_fresh,
    exercise,
    expect_behaviour,
    expect_class,
    expect_number,
)


@exercise(
    "next_crossing",
    hint="Two thresholds are being approached: a full tank and an empty tanker. Which is first?",
    solution=8,
    why="The level gains 12,500 − 6,250 an hour, so it is full in 8; the tanker needs 11.4.",
)
def next_crossing(answer: Any) -> None:
    slips = {
        4: "The refinery draws oil all the while: the level's rate is inflow minus outflow.",
        11.4: "That is when the tanker would leave, but another threshold is reached first.",
        12: "The tanker does not get that far: another threshold is reached first.",
        16: "That is the time of day. The question asks for the hours from 08:00.",
    }
    expect_number(answer, 8, slips, "Divide the distance to each threshold by the rate.", within=0)


@exercise(
    "longer_night",
    hint="At worst the dock closes with the tank at 80%. The refinery stops at 5,000 barrels.",
    solution=84_375,
    why="(10 × 6,250 + 5,000) / 0.8 = 84,375, which is why 75,000 failed in the lab.",
)
def longer_night(answer: Any) -> None:
    slips: dict[float, str] = {
        62_500: "That is what the night uses. 5,000 must remain, and the tank may not be full.",
        67_500: "That needs a full tank at closing time, but it may be down to 80%.",
        78_125: "The refinery stops at 5,000 barrels, not at 0.",
        83_125: "The last 5,000 barrels must be within the 80% too: add first, then divide.",
        54_000: "The night's oil is 80% of the tank, so divide by 0.8.",
        53_125: "That is for a night of six hours.",
        84_000: "That is rounded down, and a tank that is any smaller than the limit can fail.",
        84.375: "That is in thousands. Give the number of barrels.",
    }
    expect_number(
        answer,
        84_375,
        slips,
        "Find the exact size of which 80% covers the night, and 5,000 more.",
        within=2e-5,
    )


class Room(sl.CombinedSimulation):
    def __init__(self, low: float, high: float) -> None:
        super().__init__()
        self.temperature = 15.0
        self.heating = True
        self.when("temperature", self.switch_off, rises_to=high)
        self.when("temperature", self.switch_on, falls_to=low)

    def rates(self) -> dict[str, float]:
        return {"temperature": -0.2 * (self.temperature - 5) + (6 if self.heating else 0)}

    def switch_off(self) -> None:
        self.heating = False

    def switch_on(self) -> None:
        self.heating = True


class _FaultyRoom(Room):
    def __init__(self, fault: str, low: float, high: float) -> None:
        limits = {"swapped": (high, low), "fixed limits": (18, 22)}
        super().__init__(*limits.get(fault, (low, high)))
        self.fault, self.heating, self.cycles = fault, fault != "starts off", 0

    def rates(self) -> dict[str, float]:
        return {"temperature": super().rates()["temperature"] - (self.fault == "no outside")}

    def switch_off(self) -> None:
        self.heating = self.fault == "never off" or (self.fault == "once" and self.cycles > 0)
        self.cycles += 1

    def switch_on(self) -> None:
        self.heating = self.fault != "never on"


_TIMES = np.arange(0.5, 12.5, 0.5)


def _temperatures(kind: Any, low: float, high: float) -> np.ndarray:
    check_fresh(room := kind(low, high))
    if isinstance(rates := room.rates(), dict) and "temperature" not in rates:
        raise Wrong('rates must name the variable: return {"temperature": its rate}.')
    readings = []
    for time in _TIMES.tolist():
        room.run(until=time)
        readings.append(room.temperature)
    return np.array(readings)


def _contrast(got: np.ndarray, expected: np.ndarray) -> str:
    first = np.argmin(np.isclose(got, expected, rtol=1e-6))
    return (
        f"at time {_TIMES[first]:g} it should be at {expected[first]:.3f} degrees, and yours is "
        f"at {got[first]:.3f}."
    )


@exercise(
    "thermostat",
    hint="Keep an attribute that says whether the heater is on, and use it in rates. Call "
    "self.when twice, with a handler that switches off and one that switches on.",
    solution=Room,
    why="Each crossing triggers an event, and each event changes the equation. The distance "
    "between low and high is what keeps the heater from chattering.",
)
def judge_thermostat(answer: Any) -> None:
    expect_class(answer, sl.CombinedSimulation)
    causes = {
        "starts off": "The room is not heated at first. The heater starts on, and adds 6.",
        "no outside": "The room cools towards 0 degrees, not towards 5: check the rate.",
        "never off": "The heater never goes off. Watch with rises_to=high, and have the handler "
        "change something that rates uses.",
        "never on": "The heater never comes on again. Watch with falls_to=low.",
        "once": "The first cycle is right. The thresholds must be watched in every later one too.",
        "swapped": "The heater goes off at `low`. It should go off at `high`, and on at `low`.",
        "fixed limits": "That works for 18 and 22 alone. Use the arguments `low` and `high`.",
    }
    slips = {partial(_FaultyRoom, fault): cause for fault, cause in causes.items()}
    cases = [(18, 22), (16.5, 24.5)]
    setting = "With Room({}, {})".format
    expect_behaviour(answer, Room, cases, slips, _temperatures, setting, _contrast)
