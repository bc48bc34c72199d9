"""Logs of a million rows: read_log beside pandas, and record beside a plain run."""

import logging
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import simlab as sl
from tests.benchmarks.processes import Till
from tests.benchmarks.timing import best, ms, peak_bytes, table

ROWS = 1_000_000


def layouts():
    """For each: the file's columns, read_log's arguments, and the formats that pandas is given."""
    chance = np.random.default_rng(1)
    seconds = chance.exponential(30, ROWS).cumsum().round()
    wait, talk = chance.exponential([[40], [180]], (2, ROWS)).round().astype(int)
    came, seen, left = (
        pd.Series(pd.Timestamp("2024-01-01") + pd.to_timedelta(seconds + later, unit="s"))
        for later in (0, wait, wait + talk)
    )
    others = {
        "id": np.arange(ROWS),
        "outcome": chance.choice(["AGENT", "HANG"], ROWS, p=[0.9, 0.1]),
    }
    lengths = {"delay": "wait", "service": "talk", "units": "s", "served": {"outcome": "AGENT"}}
    clocks = {"start": "seen", "end": "left"}
    yield (
        "Three ISO timestamps",
        {"came": came, "seen": seen, "left": left, **others},
        clocks,
        dict.fromkeys(["came", "seen", "left"], "ISO8601"),
    )
    yield (
        "One ISO timestamp and two lengths",
        {"came": came, "wait": wait, "talk": talk, **others},
        lengths,
        {"came": "ISO8601"},
    )
    dates, times = came.dt.strftime("%y%m%d"), came.astype(str).str[11:]
    yield (
        "A date, a clock time and two lengths",
        {"date": dates, "came": times, "wait": wait, "talk": talk, **others},
        lengths | {"date": "date", "date_format": "%y%m%d"},
        {"date": "%y%m%d", "came": "%H:%M:%S"},
    )
    yield (
        "One timestamp with the day first, in no order",
        pd.DataFrame({"came": came.dt.strftime("%d/%m/%Y %H:%M:%S"), **others}).sample(frac=1),
        {},
        {"came": "%d/%m/%Y %H:%M:%S"},
    )


def by_pandas(path, formats):
    frame = pd.read_csv(path)
    for heading, form in formats.items():
        frame[heading] = pd.to_datetime(frame[heading], format=form)
    return frame


def reading_a_log():
    logging.getLogger("simlab").setLevel(logging.ERROR)
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv")
        for name, columns, arguments, formats in layouts():
            pd.DataFrame(columns).to_csv(path, index=False)
            works = (
                partial(sl.read_log, path, "came", **arguments),
                partial(by_pandas, path, formats),
            )
            ours, theirs = best(*works, rounds=3, clock=time.process_time)
            held, peer = (peak_bytes(work) / 1e6 for work in works)
            ratios = (
                f"{ours / theirs:.1f}",
                f"{held:.0f} MB",
                f"{peer:.0f} MB",
                f"{held / peer:.1f}",
            )
            rows.append((name, ms(ours), ms(theirs), *ratios))
    table(["Columns of time", "`read_log`", "pandas", "Ratio", "Memory", "pandas's", "Ratio"], rows)


def recording():
    """The model has one arrival in a unit of time, and each customer is a row of both logs."""

    def model():
        return Till(sl.Tally().add)

    works = lambda: sl.record(model(), ROWS / 20), lambda: model().run(ROWS / 20)
    recorded, plain = best(*works, clock=time.process_time)
    tracemalloc.start()
    run = sl.record(model(), ROWS)
    kept, peak = (f"{size / len(run.visits):.0f}" for size in tracemalloc.get_traced_memory())
    tracemalloc.stop()
    header = ["Recorded", "Not recorded", "Ratio (target 2)", "Bytes kept (target 200)", "At peak"]
    table(header, [(ms(recorded), ms(plain), f"{recorded / plain:.2f}", kept, peak)])
