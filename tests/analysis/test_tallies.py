import math
import statistics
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


@pytest.mark.parametrize("values", [[2, 7, 3], [1e9 + 0.25, 1e9 + 0.5, 1e9], [True, False]])
def test_a_tally_has_the_spread_and_the_least(values):
    tally = sl.Tally()
    tally.add(-50)
    assert math.isnan(tally.sd)
    tally.reset()
    for value in values:
        tally.add(value)
    assert (tally.sd, tally.min) == (pytest.approx(statistics.stdev(values)), min(values))


def test_a_time_average_has_its_greatest_level_since_the_reset():
    level = sl.TimeAverage(sl.Simulation(), level=-3)
    assert level.max == -3
    level.set(5)
    level.set(2)
    assert level.max == 5
    level.reset()
    assert level.max == 2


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
