import linecache

import pytest

from simlab.course.event_graphs.exercises import Cafe
from simlab.course.processes.exercises import CafeProcesses, Clinic
from simlab.exercises import check
from tests.checking.limits import lower_the_limits


def told(base, method, *steps):
    """The model `base`, with its story replaced by these lines."""
    names = {"__name__": "__main__"}
    source = "\n    ".join([f"def {method}(self):", "came = self.now", *steps])
    cell = f"cell {hash(source)}"  # a notebook keeps each cell's source in this way
    linecache.cache[cell] = len(source), None, source.splitlines(keepends=True), cell
    exec(compile(source, cell, "exec"), names)
    return type("Mine", (base,), {method: names[method]})


def cafe(*steps):
    return told(CafeProcesses, "customer", *steps)


def clinic(*steps):
    return told(Clinic, "patient", *steps)


RECORD = "self.time_in_system.add(self.now - came)"
GAP, ADMIT = "yield self.hold(self.interarrival())", "self.start(self.patient)"
NOTE = "came = self.now"
SHARE, RECORD_SHARED = "self.came = came", "self.time_in_system.add(self.now - self.came)"
TILL, BARISTA, ROOM, DOCTOR = (
    f"yield self.{name}.seize()" for name in ["checkout", "barista", "rooms", "doctor"]
)
NO_TILL, NO_BARISTA, NO_ROOM, NO_DOCTOR = (
    f"self.{name}.release()" for name in ["checkout", "barista", "rooms", "doctor"]
)
PAY, BREW, CHANGE, CONSULT, AIR = (
    f"yield self.hold({time})"
    for time in ["self.paying()", "self.brewing()", 3, "self.consultation()", 5]
)


@pytest.mark.parametrize(
    ("model", "diagnosis"),
    [
        (cafe(TILL, PAY, BARISTA, BREW, NO_BARISTA, RECORD), "the checkout is never freed"),
        (cafe(TILL, PAY, NO_TILL, BARISTA, BREW, RECORD), "the barista is never freed"),
        (cafe(TILL, PAY, BARISTA, BREW, NO_BARISTA, NO_TILL, RECORD), "released too late"),
        (cafe(TILL, PAY, BARISTA, NO_TILL, BREW, NO_BARISTA, RECORD), "released too late"),
        (cafe(TILL, PAY, NO_TILL, BREW, RECORD), "Nobody ever waits for the barista"),
        (cafe(SHARE, TILL, PAY, NO_TILL, BARISTA, BREW, NO_BARISTA, RECORD_SHARED), "overwrites"),
        (cafe(TILL, NOTE, PAY, NO_TILL, BARISTA, BREW, NO_BARISTA, RECORD), "leaves out that wait"),
        (
            told(
                CafeProcesses,
                "door",
                "while True:",
                "  yield self.hold(self.interarrival())",
                "  self.customer()",
            ),
            "self.start",
        ),
        (cafe(TILL, "self.hold(self.paying())", NO_TILL), "hold without yield"),
        (cafe(TILL, PAY, BARISTA, BREW, BREW, NO_BARISTA, RECORD), "also a warning"),
        (cafe("def pay():", f"  {PAY}", TILL, "pay()", NO_TILL), "yield from"),
    ],
)
def test_slips_in_the_cafe(model, diagnosis):
    verdict = check("cafe_story", model)
    assert not verdict.passed
    assert diagnosis in verdict.text


@pytest.mark.parametrize(
    ("model", "diagnosis"),
    [
        (clinic(ROOM, DOCTOR, CHANGE, CONSULT, NO_DOCTOR, RECORD, AIR, NO_ROOM), "too soon"),
        (clinic(ROOM, CHANGE, DOCTOR, CONSULT, RECORD, AIR, NO_ROOM), "doctor is never"),
        (clinic(ROOM, CHANGE, DOCTOR, CONSULT, NO_DOCTOR, RECORD, AIR), "rooms are never"),
        (clinic(ROOM, CHANGE, DOCTOR, CONSULT, NO_DOCTOR, AIR, NO_ROOM, RECORD), "does not stay"),
        (clinic(ROOM, CHANGE, DOCTOR, CONSULT, NO_DOCTOR, NO_ROOM, RECORD), "must be aired"),
        (clinic(ROOM, CHANGE, DOCTOR, CONSULT, RECORD, AIR, NO_DOCTOR, NO_ROOM), "too late"),
        (clinic(ROOM, CHANGE, DOCTOR, CONSULT, NO_DOCTOR, NO_ROOM, RECORD, AIR), "must be aired"),
        (clinic(ROOM, DOCTOR, CONSULT, NO_DOCTOR, RECORD, AIR, NO_ROOM), "3 minutes to change"),
        (clinic(ROOM, NOTE, CHANGE, DOCTOR, CONSULT, NO_DOCTOR, RECORD, AIR, NO_ROOM), "that wait"),
        (clinic(CHANGE, ROOM, DOCTOR, CONSULT, NO_DOCTOR, RECORD, AIR, NO_ROOM), "first differs"),
        (told(Clinic, "door", GAP, ADMIT), "needs a loop"),
        (told(Clinic, "door", "while True:", f"  {ADMIT}", f"  {GAP}"), "comes at time 0"),
    ],
)
def test_slips_in_the_clinic(model, diagnosis):
    verdict = check("clinic_rooms", model)
    assert not verdict.passed
    assert diagnosis in verdict.text


@pytest.mark.parametrize("loop", ["while self.checkout: pass", "while True: yield self.hold(0)"])
def test_a_story_that_never_ends_is_stopped(loop, monkeypatch):
    lower_the_limits(monkeypatch)
    assert "never ends" in check("cafe_story", cafe(loop, TILL)).text


def test_right_answers_in_other_styles_pass():
    assert check("cafe_story", Cafe).passed
    early = "need = self.consultation()", ROOM, "yield self.hold(1)", "yield self.hold(2)", DOCTOR
    model = clinic(*early, "yield self.hold(need)", RECORD, NO_DOCTOR, AIR, NO_ROOM)
    assert check("clinic_rooms", model).passed


@pytest.mark.parametrize(
    "airing",
    [
        ["self.schedule(5, self.rooms.release)"],
        ["def air():", f"  {AIR}", f"  {NO_ROOM}", "self.start(air)"],
    ],
)
def test_the_room_can_be_aired_by_an_event_or_a_process_of_its_own(airing):
    model = clinic(ROOM, CHANGE, DOCTOR, CONSULT, NO_DOCTOR, RECORD, *airing)
    assert check("clinic_rooms", model).passed


@pytest.mark.parametrize(("answer", "diagnosis"), [(2 + 3, "the wait"), (5 + 3 + 3, "one server")])
def test_slips_by_hand(answer, diagnosis):
    assert diagnosis in check("third_story", answer).text
