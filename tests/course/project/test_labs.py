from functools import cache

import numpy as np
import pandas as pd
import pytest

from simlab import labs
from simlab.course.project import clinic
from simlab.course.project.clinic import ALL_DAY, Clinic, in_queue, visits
from simlab.course.project.quick_clinic import many_days
from tests.course.project.study import study

TODAY = (*ALL_DAY, (12, 16))


def figures(day):
    patients = visits(day)
    delays = patients.groupby("kind").delay.mean()
    return delays.urgent, delays.routine, patients.walked_out.sum()


@cache
def days(count, **options):
    rows = {seed: figures(Clinic(TODAY, seed, **options)) for seed in range(1, count + 1)}
    return pd.DataFrame(rows, ["urgent", "routine", "walk_outs"]).T


def test_the_labs_clinic_is_the_lessons():
    names = study("def outputs")
    assert names["DELAY_PRICE"] == clinic.DELAY_PRICE and names["WAGE"] == clinic.WAGE
    for seed in (1, 2):
        lessons = names["one_day"](names["inputs"], "today", seed)
        patients = visits(Clinic(TODAY, seed)).sort_values("arrival")
        assert patients.kind.tolist() == lessons.kind.tolist()
        assert (~patients.walked_out).tolist() == lessons.served.tolist()
        assert patients.delay.tolist() == pytest.approx(lessons.delay.tolist(), abs=0.5)


def test_the_first_day_is_typical_and_days_differ_threefold():
    middle = days(100).median()
    typical = days(100)[days(100).walk_outs == middle.walk_outs]
    lab = labs.clinic_day()
    assert lab.controls["seed"].value == abs(typical.routine - middle.routine).idxmin()
    lab.close()
    assert days(100).walk_outs.quantile(0.9) >= 3 * days(100).walk_outs.quantile(0.1)


def test_priority_moves_delay_and_walk_outs_relieve_it():
    usual = days(100)[:30]
    change = days(30, urgent_first=False) - usual
    assert (change.urgent > -change.routine).all() and change.routine.mean() < 0
    assert (days(30, walk_outs=False).routine > usual.routine).all()


def test_the_queue_counts_those_who_have_come_and_not_yet_gone():
    patients = pd.DataFrame({"arrival": [1, 2, 3], "delay": [0, 5, 1]})
    assert in_queue(patients, np.array([1.5, 2.5, 3.5, 5, 8])).tolist() == [0, 1, 2, 1, 0]


def test_what_the_roster_lab_should_show():
    lab = labs.clinic_roster()

    def read(**settings):
        for name, value in settings.items():
            lab.controls[name].value = value
        cost, walk_outs = (line.split(": ")[1] for line in repr(lab).splitlines()[1:3])
        return np.array([float(cost.replace(",", "")), float(walk_outs)])

    today, doubled = read(), read(third_hours=8)
    moved, both = read(third_hours=4, third_starts=9), read(fourth_hours=4)
    assert round((today - moved)[1]) == 4 and 0 < (today - doubled)[1] < 3
    assert 0 < (both - moved)[0] < 150
    assert 0 < (moved - read(fourth_starts=17, fourth_hours=2))[0] < 150
    read(fourth_starts=16, fourth_hours=4)
    runs = many_days.cache_info().misses
    assert read(walk_out_price=400)[0] < read(fourth_hours=0)[0] - 300
    assert many_days.cache_info().misses == runs
    read(fourth_hours=5)
    assert "ends at 20:00" in repr(lab) and many_days.cache_info().misses == runs
    lab.close()
