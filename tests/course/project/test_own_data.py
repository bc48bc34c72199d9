"""The code in lesson 25's "Your own data", on the kinds of data that it describes."""

import random
import re

import numpy as np
import pandas as pd
import pytest

import simlab as sl
from tests.course.project.study import PROSE, study
from tests.course.project.true_clinic import TODAY, one_day

READING, STAFFING = re.findall(r"```python\n(.*?)```", PROSE, re.DOTALL)


def test_a_telephone_log_gives_the_days_the_hours_and_the_staff(tmp_path, monkeypatch):
    rows = ["date\tqueued at\twait\ttalk\tresult\tagent"]
    for date in "250106", "250107", "250111":  # a Monday, a Tuesday and a Saturday
        for hour, agents in (3, 1), (9, 4), (10, 6):
            rows += [
                f"{date}\t{hour}:{10 + n}:00\t30\t90\tanswered\ta{n % agents}" for n in range(12)
            ]
        rows += [f"{date}\t9:30:00\t60\t0\t{result}\tnone" for result in ("hung up", "test")]
    (tmp_path / "calls.txt").write_text("\n".join(rows))
    monkeypatch.chdir(tmp_path)

    names = {"sl": sl, "OPENS": 9, "CLOSES": 11}
    exec(f"{READING}\nbuilding = log\n{STAFFING}", names)
    summary = sl.summarize(names["log"])
    assert summary[["arrivals", "abandoned", "mean_delay"]].tolist() == [50, 2 / 50, 0.5]
    staff = names["on_duty"](0.5, extra=1)
    assert [staff(60 * hour) for hour in (8, 9, 10)] == [0, 3, 4]


def test_the_factor_for_days_that_differ_reaches_the_model():
    chance = np.random.default_rng(1)
    totals = chance.poisson(300 * chance.gamma(25, 1 / 25, 45))  # the factor's sd is 0.2
    names = study("real = ")
    names["building"] = pd.DataFrame({"day": np.repeat(range(45), totals)})
    exec("\n".join(re.findall(r"`((?:totals|day_factor) = .*?)`", PROSE)), names)
    assert names["day_factor"].sd == pytest.approx(0.2, abs=0.06)
    counts = [len(names["one_day"](names["inputs"], "today", seed)) for seed in range(60)]
    assert np.var(counts) == pytest.approx(81 + (0.2 * 81) ** 2, rel=0.5)


def test_the_stopwatch_sheet_is_read_as_the_lesson_says(tmp_path):
    def clock(time):
        return (
            "" if time is None else f"{time // 60:.0f}:{int(time % 60):02}:{int(time % 1 * 60):02}"
        )

    [heading] = re.findall(r"\| (ticket .*) \|", PROSE)
    rows, patients = [heading.replace(" | ", ",")], []
    for day in re.findall(r"\| 1 \| (\S+) \|", PROSE) + ["2025-12-31"]:
        for ticket, p in enumerate(one_day(TODAY, random.Random(day))):
            times = map(clock, [p.arrived, p.seen, p.left])
            rows.append(f"{ticket},{day},{p.triage},{','.join(times)},")
            patients.append(p)
    (tmp_path / "sheet.csv").write_text("\n".join(rows))

    columns = {"date": "date", "start": "start", "end": "end", "kind": "kind"}
    log = sl.read_log(tmp_path / "sheet.csv", "arrival", **columns)
    assert log.delay.tolist() == pytest.approx([p.waited for p in patients], abs=1 / 60)
    assert log.served.tolist() == [p.seen is not None for p in patients]


def test_a_roster_becomes_staff_on_duty():
    staff = study("def work_and_staff")["on_duty"]("morning and evening")
    assert [staff(60 * hour) for hour in (7, 8, 9, 12.9, 13, 16, 21)] == [0, 2, 3, 3, 2, 3, 3]
