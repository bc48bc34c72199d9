"""The problems that have no program, by other routes."""

import re

import numpy as np
import pytest

import simlab as sl
from simlab.exercises import check, problem
from tests.course.reading import row
from tests.course.solving import students

pytestmark = pytest.mark.parametrize("student", students(6))


def test_the_photo_booth_on_the_librarys_two_clocks(student):
    rows = {heading: row("photo_booth", student, heading) for heading in ("Arrives at", "Needs")}
    step = int(re.search(r"ticks\s+at (\d+)", problem("photo_booth", student).text)[1])
    trace = rows["Arrives at"], rows["Needs"]
    jump = sl.Queue.from_trace(*trace).run().customers
    tick = sl.fixed_increment(*trace, step, until=3600).customers
    answer = {
        "jump_delay": jump.delay.mean(),
        "jump_end": jump.departure.max(),
        "tick_delay": (
            tick.departure - tick.arrival - np.ceil(np.divide(trace[1], step)) * step
        ).mean(),
        "tick_end": tick.departure.max(),
    }
    assert check("photo_booth", answer, student).passed


def test_stretched_scans_by_rounding_many(student):
    g, m, h = map(int, re.findall(r"\*[gmh]\* = (\d+)", problem("stretched_scans", student).text))
    scans = -m * np.log((np.arange(20_000) + 0.5) / 20_000)
    steps = np.arange(1, g, 0.02)
    answer = {
        "rounded_up": h * np.ceil(scans / h).mean(),
        "worst_step": next(step for step in steps if step * np.ceil(scans / step).mean() >= g),
        "nearest": h * np.round(scans / h).mean(),
    }
    assert check("stretched_scans", answer, student).passed
