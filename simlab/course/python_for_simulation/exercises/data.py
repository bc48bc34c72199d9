"""Exercises on arrays, tables and plots."""

import math
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from simlab.checking import Wrong, exercise, expect_callable, expect_function
from simlab.course.python_for_simulation.exercises._errors import explaining, result_of

_NO_BRACKETS = "That is the method itself. Call it, with brackets: .mean()."


def quick_jobs_delay(delays: np.ndarray, services: np.ndarray, limit: float) -> float:
    return delays[(delays > 0) & (services < limit)].mean()


@exercise(
    "quick_jobs_delay",
    hint="Make two masks, join them with &, and use the result to pick from the delays.",
    solution=quick_jobs_delay,
    why="The mask chooses the customers, and the mean is of the delays that it lets through.",
)
def judge_quick_jobs_delay(answer: Any) -> None:
    cases = [
        (np.array([0.0, 3, 7, 0, 5, 2]), np.array([4.0, 6, 1, 2, 3, 5]), 5),
        (np.array([1.5, 0, 8, 4, 0.5]), np.array([1.0, 1, 9, 2, 0.5]), 2.5),
    ]
    errors = {
        r"ambiguous|bitwise_(and|or)|operand type\(s\) for [&|]": (
            "Join masks with &, not with the word and, and put round brackets around each "
            "comparison. An if cannot test a whole array, either."
        ),
        r"boolean index did not match": (
            "Picking shortens an array, so a second mask does not fit it. Join the masks first."
        ),
    }
    got = result_of(answer, cases[0], errors)
    if callable(got):
        raise Wrong(_NO_BRACKETS)
    slips: dict[Callable[..., Any], str] = {
        lambda d, s, x: ((d > 0) & (s < x)).mean(): (
            "The mean of a mask is a fraction. Use the mask to pick delays, and average those."
        ),
        lambda d, s, x: d[(d > 0) & (s < x)]: "Those are the right delays. Now take their mean.",
        lambda d, s, x: d[s < x].mean(): "That includes customers who did not wait.",
        lambda d, s, x: d[d > 0].mean(): "That includes the long services.",
        lambda d, s, x: d[(d > 0) | (s < x)].mean(): "| means or. For both at once, use &.",
        lambda d, s, x: d[
            (d > 0) & (s <= x)
        ].mean(): "A service equal to the limit is not below it.",
        lambda d, s, x: s[(d > 0) & (s < x)].mean(): "That averages the services, not the delays.",
        lambda d, s, x: (d * (s < x)).mean(): (
            "That turns the other delays into zeros, which still count. Pick with square brackets."
        ),
    }
    expect_function(answer, quick_jobs_delay, cases, slips)


def delay_by_kind(customers: pd.DataFrame, warm_up: float) -> pd.Series:
    later = customers[customers.arrival > warm_up]
    return later.assign(delay=later.start - later.arrival).groupby("kind").delay.mean()


@exercise(
    "delay_by_kind",
    hint="Three steps: make a delay column, keep the later rows, and group them by kind.",
    solution=delay_by_kind,
    why="A new column, a choice of rows and a result for each group: most analysis is just these.",
)
def judge_delay_by_kind(answer: Any) -> None:
    table = pd.DataFrame(
        {
            "kind": ["cash", "card", "card", "cash", "card", "cash", "card"],
            "arrival": [1.0, 2, 4, 9, 10, 12, 15],
            "start": [1.0, 5, 8, 10, 17, 20, 21],
        }
    )
    errors = {
        r"UndefinedVariableError.*warm_up": (
            "Inside query's text, a name means a column. Write @warm_up for your variable."
        ),
        r"(KeyError|AttributeError).*delay": (
            'The table has no delay column until you make one, with customers["delay"] = ...'
        ),
        r"ambiguous": "An if cannot test a whole column. Put the comparison in square brackets.",
        r"agg function failed|support operation|string dtype|not convert": (
            "Text has no mean. Group by kind, and pick the delay column before you average."
        ),
    }
    for warm_up in (4, 1.5):
        got = result_of(answer, [table, warm_up], errors)
        if isinstance(got, pd.DataFrame) and "kind" in got and got.kind.is_unique:
            got = got.set_index("kind")
        if isinstance(got, pd.DataFrame) and got.shape[1] == 1:
            got = got.iloc[:, 0]
        if not isinstance(got, pd.Series | Mapping):
            raise Wrong(_not_a_series(got))
        if _same(got, right := delay_by_kind(table, warm_up)):
            continue
        later = table[table.arrival > warm_up]
        slips = [
            (
                delay_by_kind(table, 0),
                "That counts everyone. Pick the rows, and use what you get. ",
            ),
            (
                delay_by_kind(table, warm_up - 0.01),
                "Arriving at warm_up is not arriving after it. ",
            ),
            (delay_by_kind(table[table.start > warm_up], 0), "Choose by arrival, not by start. "),
            (-right, "A delay is the start minus the arrival. "),
            (right * later.kind.value_counts(), "Those are totals, not means. "),
        ]
        cause = next((why for slip, why in slips if _same(got, slip)), "")
        raise Wrong(
            f"{cause}With warm_up={warm_up} and the table below, you return "
            f"{pd.Series(got).to_dict()}, and it should be {right.to_dict()}.\n\n{table}"
        )


def _not_a_series(got: Any) -> str:
    if isinstance(got, Real):
        return 'That is one number. For a mean for each kind, use .groupby("kind").'
    if isinstance(got, pd.DataFrame):
        return "That is a whole table. After groupby, pick the delay column, and take its mean."
    if callable(got):
        return _NO_BRACKETS
    if "GroupBy" in type(got).__name__:
        return "You have made the groups. Now say what to work out for each: the mean delay."
    return "Return a Series, with the kinds as its labels and the mean delays as its values."


def _same(got: Any, right: pd.Series) -> bool:
    return set(got.keys()) == set(right.index) and all(
        isinstance(got[kind], Real) and math.isclose(got[kind], mean)
        for kind, mean in right.items()
    )


def draw_stock(ax: Any, times: list[float], levels: list[int]) -> None:
    ax.step(times, levels, where="post")
    ax.set(xlabel="Time (days)", ylabel="Items in stock")


@exercise(
    "draw_stock",
    hint="A level holds after its time, until the next. ax.set takes xlabel and ylabel.",
    solution=draw_stock,
    why='With where="post", the area under the steps is the item-days of stock that were held.',
)
def judge_draw_stock(answer: Any) -> None:
    from matplotlib.figure import Figure

    expect_callable(answer)
    ax, times, levels = Figure().subplots(), [0, 2, 3, 7, 10], [9, 6, 1, 8, 5]
    errors = {
        r"no attribute '[xy]label'": "An axes is labelled with ax.set(xlabel=..., ylabel=...).",
        r"'where' argument|value for where": 'where is one of "pre", "mid" and "post".',
    }
    with explaining(errors):
        answer(ax, list(times), list(levels))
    paths = [line.get_path() for line in ax.lines]
    paths += [patch.get_patch_transform().transform_path(patch.get_path()) for patch in ax.patches]
    paths += [path for collection in ax.collections for path in collection.get_paths()]
    if not paths:
        raise Wrong("Nothing is drawn on the ax that was passed in. Use it, and make no new one.")
    corners = [np.asarray(path.vertices) for path in paths]
    strokes = [(a, b) for points in corners for a, b in zip(points, points[1:])]

    def holds(places: list[int], heights: list[int]) -> bool:
        """Whether a level stroke at each height spans the stretch from its place to the next."""
        return all(
            any(
                a[1] == b[1] == height and min(a[0], b[0]) <= start and max(a[0], b[0]) >= end
                for a, b in strokes
            )
            for start, end, height in zip(places, places[1:], heights)
        )

    if not holds(times, levels):
        if holds(times, levels[1:]):
            raise Wrong('Each level is drawn before its time. Give step where="post".')
        if any(list(a) == [levels[0], times[0]] for a, _ in strokes):
            raise Wrong("The two lists are swapped. The times go first, along the bottom.")
        raise Wrong(
            "The stock should stay level from each time to the next, and then jump. "
            'Use ax.step, with where="post".'
        )
    if not (ax.get_xlabel() and ax.get_ylabel()):
        raise Wrong(
            "The steps are right. Now label both axes, with ax.set(xlabel=..., ylabel=...)."
        )
