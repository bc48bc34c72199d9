"""Lesson 25's input uncertainty, beside the truth: python -m tests.course.project.margins

The truth is the spread of the saving over logs that are drawn afresh from the true clinic. The
lesson's own cells do the cleaning, the fitting and the bootstrap. Only its days are made quicker.
"""

import io
import logging
import math
from contextlib import redirect_stdout

import numpy as np
import pandas as pd

from simlab.course.project.quick_clinic import _day
from tests.course.project.study import code, study
from tests.course.project.true_clinic import LOG, messy_log


def patients(inputs, seed):
    chance = np.random.default_rng(seed)
    counts = chance.poisson(60 * np.array(inputs["rate"].values))
    arrivals = np.sort(60 * (np.repeat(range(24), counts) + chance.random(counts.sum())))
    urgent = chance.random(len(arrivals)) < inputs["kinds"].probabilities[0]

    def lognormal(fitted):
        spread = math.log(1 + (fitted.sd / fitted.mean) ** 2)
        return chance.lognormal(math.log(fitted.mean) - spread / 2, spread**0.5, len(arrivals))

    service = np.where(urgent, *map(lognormal, inputs["service"].values()))
    patience = np.where(urgent, *inputs["patience"].values()) * chance.exponential(1, len(urgent))
    kinds = np.where(urgent, "urgent", "routine")
    return list(zip(*(column.tolist() for column in (kinds, arrivals, service, patience))))


def quick_study(text):
    """The lesson's names for this log, with a quicker `savings`."""
    with redirect_stdout(io.StringIO()):
        names = study("fresh = ", io.BytesIO(text.encode()))
    shifts = {}
    for roster in names["BEST"], *names["RIVALS"]:
        staff = names["on_duty"](roster)
        shifts[roster] = [*zip(staff.starts, staff.values, strict=True), (math.inf, 0)]

    def cost(day, roster):
        total = names["WAGE"] * sum(end - start for start, end in names["ROSTERS"][roster])
        for kind, _, delay, walked_out in _day(day, shifts[roster]):
            total += names["DELAY_PRICE"][kind] * delay + names["WALK_OUT_PRICE"] * walked_out
        return total

    def savings(inputs, seed):
        day = patients(inputs, seed)
        best = cost(day, names["BEST"])
        return {rival: cost(day, rival) - best for rival in names["RIVALS"]}

    names["savings"] = savings
    return names


def true_margins(logs, days):
    """Two standard deviations of the saving between logs, less what their runs add to it."""
    runs = []
    for log in range(1, logs + 1):
        names = quick_study(messy_log(log)[0])
        rows = [names["savings"](names["inputs"], [log, day]) for day in range(days)]
        runs.append(pd.DataFrame(rows))
    between = pd.DataFrame([each.mean() for each in runs]).var()
    return 2 * np.sqrt(between - pd.DataFrame([each.var() for each in runs]).mean() / days)


def lessons_margins(text, seed=3):
    """What step 8 prints as coming from the log."""
    names, printed = quick_study(text), io.StringIO()
    names["fresh"] = pd.DataFrame(dict.fromkeys(names["RIVALS"], [0, 1]))
    with redirect_stdout(printed):
        exec(code("SHORT, R", "factors = ").replace("seed=3", f"seed={seed}"), names)
    lines = [line for line in printed.getvalue().splitlines() if line.endswith("from the log")]
    return pd.Series([float(line.split()[-4]) for line in lines], names["RIVALS"])


if __name__ == "__main__":
    logging.getLogger("simlab").setLevel(logging.ERROR)
    print("The truth, from 80 logs:", true_margins(80, 100).round().to_dict())
    for what, margins in [
        ("12 other logs", [lessons_margins(messy_log(log)[0]) for log in range(1, 13)]),
        ("its log and 8 other seeds", [lessons_margins(LOG.read_text(), s) for s in range(8)]),
    ]:
        print(f"The lesson's method, on {what}:")
        print(pd.DataFrame(margins).agg(["min", "mean", "max"]).round())
