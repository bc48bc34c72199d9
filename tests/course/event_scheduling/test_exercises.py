import numpy as np
import pytest

import simlab as sl
from simlab.course.event_scheduling.exercises import Machine
from simlab.exercises import check


class BreaksOnce(Machine):
    def repaired(self):
        self.working.set(1)


class ClockTimeForDelay(Machine):
    def breakdown(self):
        self.working.set(0)
        self.schedule(self.now + self.repair_time, self.repaired)


class Overwrites(Machine):
    def breakdown(self):
        self.working = 0


class AssignsTheLevel(Machine):
    def breakdown(self):
        self.working.level = 0
        self.schedule(self.repair_time, self.repaired)


class StartsAfresh(Machine):
    def repaired(self):
        self.working = sl.TimeAverage(self, level=1)
        self.schedule(self.uptime, self.breakdown)


class SlowRepair(Machine):
    def breakdown(self):
        self.working.set(0)
        self.schedule(2 * self.repair_time, self.repaired)


class OneHandler(sl.Simulation):
    def __init__(self, up, down):
        super().__init__()
        self.working, self.spells = sl.TimeAverage(self), [down, up]
        self.flip()

    def flip(self):
        self.working.set(1 - self.working.level)
        self.schedule(self.spells[self.working.level], self.flip)


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("first_try", 75, "percentage"),
        ("three_customers", (3 + 3) / 2, "delay of 0 counts"),
        ("three_customers", (4 + 5 + 4) / 3, "time in the system"),
        ("time_average", lambda t, n, end: np.mean(n), "over events, not over time"),
        ("time_average", lambda t, n, end: np.diff(t) @ n[:-1] / end, "last change"),
        ("time_average", lambda t, n, end: np.diff(t) @ n[1:] / end, "old level"),
        ("machine", BreaksOnce, "schedule the next breakdown"),
        ("machine", ClockTimeForDelay, "the time from now"),
        ("machine", Overwrites, "replaces the TimeAverage"),
        ("machine", StartsAfresh, "loses the area"),
        ("machine", SlowRepair, "With uptime 7 and repair time 2, `working` should be 1"),
        ("machine", Machine(1, 1), "no brackets"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


def test_a_machine_in_another_style_passes():
    assert check("machine", OneHandler).passed
    assert check("machine", AssignsTheLevel).passed


def test_a_late_repair_is_not_taken_for_a_missing_one():
    assert check("machine", SlowRepair).text.startswith("With uptime")
