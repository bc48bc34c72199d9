import math
from collections import deque

import pytest

import simlab as sl


def test_a_tally():
    tally = sl.Tally()
    assert math.isnan(tally.mean)
    for value in (2, 7, 3):
        tally.add(value)
    assert (tally.count, tally.total, tally.mean, tally.max) == (3, 12, 4, 7)
    tally.reset()
    tally.add(-1)
    assert (tally.count, tally.mean, tally.max) == (1, -1, -1)


def test_a_time_average_includes_the_last_stretch_and_keeps_its_level_at_a_reset():
    model = sl.Simulation()
    level = sl.TimeAverage(model, level=1)
    assert math.isnan(level.mean)
    model.schedule(2, level.set, 4)
    model.run(until=5)
    assert (level.area, level.mean) == (1 * 2 + 4 * 3, 14 / 5)
    level.reset()
    model.schedule(1, level.set, 0)
    model.run(until=9)
    assert (level.area, level.mean) == (4, 1)


def test_assigning_to_the_level_does_not_rewrite_the_past():
    model = sl.Simulation()
    busy = sl.TimeAverage(model)
    model.run(until=3)
    busy.level += 1
    model.run(until=4)
    assert (busy.level, busy.mean) == (1, 1 / 4)


@pytest.mark.parametrize("value", [None, "3", [1, 2], deque()], ids=repr)
def test_what_is_not_a_number_is_refused_at_once(value):
    model = sl.Simulation()
    with pytest.raises(TypeError, match="a Tally adds one number"):
        sl.Tally().add(value)
    with pytest.raises(TypeError, match="a level is a number"):
        sl.TimeAverage(model).set(value)
    with pytest.raises(TypeError, match="a level is a number"):
        sl.TimeAverage(model, level=value)
