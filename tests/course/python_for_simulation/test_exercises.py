import operator
from collections import deque
from functools import partial
from itertools import accumulate

import numpy as np
import pandas as pd
import pytest

from simlab.exercises import check


def late_binding(points):
    return [lambda level: level < point for point in points]  # noqa: B023


def serving(take, make=deque, careful=True, result=list):
    def answer(events):
        line, served = make(), []
        for event in events:
            if event != "next":
                line.append(event)
            elif line or not careful:
                served.append(take(line))
        return result(served)

    return answer


def try_round_the_loop(entries):
    try:
        for entry in entries:
            float(entry)
    except ValueError:
        return [entry]
    return []


def reads_everything(gaps):
    yield from np.cumsum(list(gaps))


def with_delay(table):
    return table.assign(delay=table.start - table.arrival)


def groups(table, warm_up):
    return with_delay(table).query(f"arrival > {warm_up}").groupby("kind")


def drawing(draw):
    def answer(ax, times, levels):
        draw(ax, times, levels)
        ax.set_xlabel("Day")
        ax.set_ylabel("Stock")

    return answer


SLIPS = {
    "reorder_rules": [
        (late_binding, "late binding"),
        (lambda ps: [partial(operator.ge, p) for p in ps], "not below it"),
        (lambda ps: [partial(operator.lt, p) for p in ps], "wrong way round"),
        (lambda ps: [p > 25 for p in ps], "holds results"),
        (lambda ps: lambda level: level < ps[0], "one function"),
        (lambda ps: [lambda level, p: level < p for p in ps], "one argument"),
    ],
    "times_from_gaps": [
        (lambda gaps: list(accumulate(gaps)), "ordinary function"),
        (lambda gaps: (gap for gap in gaps), "Those are the interarrival times"),
        (lambda gaps: iter([sum(gaps)]), "Indent the yield"),
        (lambda gaps: accumulate(gaps, initial=0), "time 0"),
        (lambda gaps: (sum(gaps[: i + 1]) for i in range(len(gaps))), "no length"),
        (reads_everything, "reads all its input"),
    ],
    "order_served": [
        (serving(deque.pop), "newest first"),
        (serving(lambda line: line[0]), "only looks"),
        (serving(lambda line: line.popleft), "needs its brackets"),
        (serving(lambda line: line.pop(0)), "Use popleft"),
        (serving(lambda line: line.popleft(), make=list), "Only a deque"),
        (serving(deque.popleft, careful=False), "nobody is there"),
        (serving(deque.popleft, result=print), "not print"),
    ],
    "over_the_limit": [
        (lambda ds, x: [d for d in ds if d > x], "whole delays"),
        (lambda ds, x: [d - x if d > x else 0 for d in ds], "no else"),
        (lambda ds, x: [d - x for d in ds if d >= x], "keeps the promise"),
        (lambda ds, x: {d - x for d in ds if d > x}, "make a set"),
        (lambda ds, x: [ds - x for d in ds if d > x], "whole list"),
    ],
    "quick_jobs_delay": [
        (lambda d, s, x: d[d > 0 and s < x].mean(), "Join masks with &"),
        (lambda d, s, x: d[d > 0 & s < x].mean(), "round brackets"),
        (lambda d, s, x: d[d > 0][s < x].mean(), "Join the masks first"),
        (lambda d, s, x: np.mean((d > 0) & (s < x)), "is a fraction"),
        (lambda d, s, x: d[s < x].mean(), "did not wait"),
        (lambda d, s, x: d[(d > 0) & (s < x)].mean, "Call it"),
    ],
    "delay_by_kind": [
        (lambda t, w: t.groupby("kind").delay.mean(), "no delay column"),
        (lambda t, w: t.query("arrival > warm_up"), "@warm_up"),
        (lambda t, w: with_delay(t).mean(), "Text has no mean"),
        (lambda t, w: with_delay(t).delay.mean(), "one number"),
        (lambda t, w: groups(t, 0).delay.mean(), "counts everyone"),
        (lambda t, w: groups(t, w).mean(), "whole table"),
        (lambda t, w: groups(t, w).delay, "made the groups"),
        (lambda t, w: groups(t, w).delay.mean, "Call it"),
        (lambda t, w: groups(t, w).delay.sum(), "totals"),
        (lambda t, w: groups(t[t.arrival >= w], 0).delay.mean(), "not arriving after"),
    ],
    "draw_stock": [
        (lambda ax, t, n: None, "Nothing is drawn"),
        (lambda ax, t, n: ax.step(t, n, where="post"), "label both"),
        (lambda ax, t, n: ax.xlabel("Day"), "ax.set("),
        (drawing(lambda ax, t, n: ax.plot(t, n)), "stay level"),
        (drawing(lambda ax, t, n: ax.step(t, n)), "before its time"),
        (drawing(lambda ax, t, n: ax.step(t, n, where="mid")), "stay level"),
        (drawing(lambda ax, t, n: ax.step(n, t, where="post")), "swapped"),
    ],
    "longest_wait": [
        (lambda a, s: max(enumerate(np.subtract(s, a)), key=lambda p: p[1]), "counts from 0"),
        (lambda a, s: max((y - x, i) for i, (x, y) in enumerate(zip(a, s), 1)), "number first"),
        (lambda a, s: max(enumerate(np.subtract(s, a), 1)), "last customer"),
        (lambda a, s: [i for i, x, y in enumerate(zip(a, s))], "match the shape"),
        (lambda a, s: max(s - a), "cannot be subtracted"),
    ],
    "report_line": [
        (lambda d, u: "delay {d:.1f} min, busy {u:.0%}", "Put an f"),
        (lambda d, u: f"delay {d:.1f} min, busy {100 * u:.0%}", "by 100 for you"),
        (lambda d, u: f"delay {d:.1} min, busy {u:.0%}", "significant"),
        (lambda d, u: f"delay {d} min, busy {u:.0%}", "needs a format"),
        (lambda d, u: f"delay {d:.1f} min, busy {u:.1%}", "no decimals"),
        (lambda d, u: "delay " + d, "Use an f-string"),
    ],
    "unreadable_entries": [
        (try_round_the_loop, "try inside the loop"),
        (lambda es: [e for e in es if not float(e)], "under try"),
        (lambda es: [e for e in es if not e.isdigit()], "more than digits"),
    ],
    "hour_of_day": [
        (lambda m: int(m / 60), "past midnight"),
        (lambda m: m / 60 % 24, "keeps the fraction"),
        (lambda m: round(m / 60) % 24, "nearest hour"),
    ],
}


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"), [(name, *slip) for name in SLIPS for slip in SLIPS[name]]
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("reorder_rules", lambda ps: [partial(operator.gt, p) for p in ps]),
        ("reorder_rules", lambda ps: [lambda level, p=p: level < p for p in ps]),
        ("times_from_gaps", accumulate),
        ("order_served", serving(lambda line: line.pop(0), make=list)),
        ("order_served", serving(deque.popleft, result=deque)),
        ("over_the_limit", lambda ds, x: np.array(ds)[np.array(ds) > x] - x),
        ("quick_jobs_delay", lambda d, s, x: np.mean([a for a, b in zip(d, s) if a and b < x])),
        ("delay_by_kind", lambda t, w: groups(t, w)["delay"].mean().to_dict()),
        ("delay_by_kind", lambda t, w: groups(t, w)[["delay"]].mean()),
        ("delay_by_kind", lambda t, w: groups(t, w).delay.mean().reset_index()),
        ("draw_stock", drawing(lambda ax, t, n: ax.plot(t, n, drawstyle="steps-post"))),
        ("draw_stock", drawing(lambda ax, t, n: ax.stairs(n[:-1], t))),
        ("draw_stock", drawing(lambda ax, t, n: ax.hlines(n[:-1], t[:-1], t[1:]))),
        ("draw_stock", drawing(lambda ax, t, n: ax.fill_between(t, n, step="post"))),
        ("draw_stock", drawing(lambda ax, t, n: ax.bar(t[:-1], n[:-1], np.diff(t), align="edge"))),
        ("longest_wait", lambda a, s: [np.argmax(d := np.subtract(s, a)) + 1, d.max()]),
        ("report_line", lambda d, u: f"delay {round(d, 1)} min, busy {round(100 * u)}%"),
        ("unreadable_entries", lambda es: [e for e in es if np.isnan(pd.to_numeric(e, "coerce"))]),
        ("hour_of_day", lambda m: m % 1440 // 60),
    ],
)
def test_right_answers_in_other_styles_pass(name, answer):
    verdict = check(name, answer)
    assert verdict.passed, verdict


def test_an_explained_error_shows_the_learners_line():
    def answer(delays, services, limit):
        return delays[delays > 0 and services < limit].mean()

    assert "at `return delays[delays > 0 and" in check("quick_jobs_delay", answer).text
