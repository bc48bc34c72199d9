"""Exercises on functions as values, and on generators."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from simlab.checking import Wrong, exercise, expect_callable
from simlab.course.python_for_simulation.exercises._errors import explaining, result_of


def reorder_rules(points: list[int]) -> list[Callable[[int], bool]]:
    def rule_for(point: int) -> Callable[[int], bool]:
        return lambda level: level < point

    rules = []
    for point in points:
        rules.append(rule_for(point))
    return rules


@exercise(
    "reorder_rules",
    hint="Write a small function that takes one point and returns a lambda. Call it in the loop.",
    solution=reorder_rules,
    why="Each rule must keep a point of its own, not look up the loop's variable later.",
)
def judge_reorder_rules(answer: Any) -> None:
    points, levels = [20, 40, 5], [0, 5, 19, 20, 25, 40, 60]
    errors = {
        r"NameError: name '(level|stock)": "The level is not known yet. Make it a rule's argument.",
        r"positional argument|multiple values": "Each rule should take one argument: the level.",
    }
    rules = result_of(answer, [points], errors)
    if callable(rules):
        raise Wrong("That is one function. Return a list, with a function for each point.")
    if not isinstance(rules, list | tuple) or len(rules) != len(points):
        raise Wrong(f"For the points {points}, return a list of three functions.")
    if not all(map(callable, rules)):
        raise Wrong(
            "Your list holds results. Put in the functions themselves, without calling them."
        )
    with explaining(errors):
        got = [[rule(level) for level in levels] for rule in rules]

    def table(rule: Callable[[int, int], Any]) -> list[list[Any]]:
        return [[rule(level, point) for level in levels] for point in points]

    if got == (right := table(lambda level, point: level < point)):
        return
    slips: dict[Callable[[int, int], Any], str] = {
        lambda level, point: level < points[-1]: (
            "Every rule uses the last point. This is late binding: a function looks up the loop's "
            "variable when it is called. Store the point at once, with partial or a helper. "
        ),
        lambda level, point: level <= point: "A level equal to the point is not below it. ",
        lambda level, point: level > point: (
            "The comparison is the wrong way round. If you used partial, it fills in the first "
            "argument, so that must be the point. "
        ),
        lambda level, point: None: "Your rules return nothing. Is a return missing? ",
    }
    cause = next((why for slip, why in slips.items() if got == table(slip)), "")
    i, j = next((i, j) for i in range(3) for j in range(len(levels)) if got[i][j] != right[i][j])
    raise Wrong(
        f"{cause}With the points {points}, your rule for {points[i]} gives {got[i][j]} at level "
        f"{levels[j]}, and should give {right[i][j]}."
    )


def arrival_times(gaps: Iterable[float]) -> Iterator[float]:
    clock = 0.0
    for gap in gaps:
        clock += gap
        yield clock


@exercise(
    "times_from_gaps",
    hint="Start a clock at 0. In a for loop over the interarrival times, add each to it, and then "
    "yield it.",
    solution=arrival_times,
    why="The generator remembers its clock between one next and the following one.",
)
def judge_arrival_times(answer: Any) -> None:
    expect_callable(answer)
    errors = {
        r"has no len|not subscriptable": (
            "The input may come from a generator, which has no length and no positions. "
            "Go through it with a for loop."
        ),
        r"is not an iterator|raised StopIteration": (
            "The input may be a list, and may run out. Unlike next, a for loop works for both."
        ),
        r"UnboundLocalError": "Give the clock a starting value, before the loop.",
    }
    gaps, right = [4, 1, 6, 2], [4, 5, 11, 13]
    with explaining(errors):
        times = answer(list(gaps))
    if not isinstance(times, Iterator):
        raise Wrong(
            "That is an ordinary function, which ends at its first return. To make a generator, "
            "hand out each time with yield, inside the loop."
        )
    with explaining(errors):
        got = list(islice(times, 8))
    if any(time is ... for time in got):
        raise NotImplementedError
    if got != right:
        slips = [
            (
                gaps,
                "Those are the interarrival times. Keep a running total, and start it before the "
                "loop. ",
            ),
            (right[-1:], "Only the last time comes out. Indent the yield, into the loop. "),
            ([0, *right[:-1]], "Add the interarrival time first, and then yield. "),
            (
                [0, *right],
                "Nobody arrives at time 0: the first comes after the first interarrival time. ",
            ),
            ([right], "That yields one whole list. Yield each time by itself. "),
            ([None] * 4, "A bare yield gives None. Put the time after it. "),
        ]
        cause = next((why for slip, why in slips if got == slip), "")
        raise Wrong(
            f"{cause}For the interarrival times {gaps} you yield {got}, and it should be {right}."
        )
    supply = iter([2.5] * 1000)
    with explaining(errors):
        got = list(islice(answer(supply), 3))
    if next(supply, None) is None:
        raise Wrong(
            "Your generator reads all its input before it yields, so an endless supply would hang "
            "it. Yield each time as soon as you can."
        )
    if got != [2.5, 5, 7.5]:
        raise Wrong(
            f"With interarrival times of 2.5, a new generator should begin 2.5, 5, 7.5, not {got}."
        )
