"""Exercises on deques, comprehensions, unpacking, f-strings, exceptions and short forms."""

from collections import deque
from collections.abc import Callable
from typing import Any

from simlab.checking import Wrong, exercise, expect_function
from simlab.course.python_for_simulation.exercises._errors import result_of

Slips = dict[Callable[..., Any], str]


def order_served(events: list[str]) -> list[str]:
    queue: deque[str] = deque()
    served = []
    for event in events:
        if event != "next":
            queue.append(event)
        elif queue:
            served.append(queue.popleft())
    return served


@exercise(
    "order_served",
    hint="Keep a deque for the queue and a list of those served. Ask `if queue:` before you take.",
    solution=order_served,
    why="append at the back and popleft at the front make a queue first in, first out.",
)
def judge_order_served(answer: Any) -> None:
    cases = [
        (["Ann", "Bo", "next", "Cy", "next", "Di"],),
        (["next", "Ann", "next", "next", "Bo", "Cy", "Di", "next", "next"],),
    ]
    errors = {
        r"pop from (an )?empty": "The clerk may call when nobody is there. Ask `if queue:` first.",
        r"'list' object has no attribute 'popleft'": "Only a deque has popleft: queue = deque().",
        r"deque.pop\(\) takes no arg": "A deque's pop takes from the back. Use popleft().",
    }
    for case in cases:
        served = result_of(answer, case, errors)
        if not isinstance(served, list | tuple | deque):
            raise Wrong(f"Return a list of the names, after the loop has ended, not {served!r}.")
        if any(map(callable, served)):
            raise Wrong("popleft needs its brackets. Without them nobody leaves the queue.")

    def serving(take: Callable[[deque[str]], str], left: bool = False) -> Callable[..., Any]:
        def slip(events: list[str]) -> list[str]:
            queue: deque[str] = deque()
            served = []
            for event in events:
                if event != "next":
                    queue.append(event)
                elif queue:
                    served.append(take(queue))
            return list(queue) if left else served

        return slip

    slips: Slips = {
        serving(
            deque.pop
        ): "That serves the newest first. Join with append, and take with popleft.",
        serving(lambda queue: queue[0]): "queue[0] only looks. popleft removes the person too.",
        serving(deque.popleft, left=True): "Those are the people still waiting, not those served.",
    }
    expect_function(lambda events: list(answer(events)), order_served, cases, slips)


def over_the_limit(delays: list[float], limit: float) -> list[float]:
    return [delay - limit for delay in delays if delay > limit]


@exercise(
    "over_the_limit",
    hint="[what to give   for delay in delays   if it is to be kept]",
    solution=over_the_limit,
    why="The if at the end chooses the customers, and the front says what to give for each.",
)
def judge_over_the_limit(answer: Any) -> None:
    cases = [([2, 9, 5, 6], 5), ([12, 0, 3.5, 12], 3), ([1, 2], 10)]
    errors = {r"'list' and": "delays is the whole list. Use the loop's variable for one delay."}
    got = result_of(answer, cases[0], errors)
    if isinstance(got, set):
        raise Wrong("Curly brackets make a set, which drops repeats. A list has square ones.")
    slips: Slips = {
        lambda ds, limit: [
            d for d in ds if d > limit
        ]: "Those are the whole delays, not the excess.",
        lambda ds, limit: [d > limit for d in ds]: (
            "A comparison at the front gives True or False. To keep some, put an if at the end."
        ),
        lambda ds, limit: [d - limit for d in ds]: "That keeps everyone. Add an if at the end.",
        lambda ds, limit: [max(d - limit, 0) for d in ds]: (
            "That gives 0 for the others. To leave them out, put the if at the end, with no else."
        ),
        lambda ds, limit: [d - limit for d in ds if d >= limit]: (
            "A delay of exactly the limit keeps the promise."
        ),
    }
    expect_function(answer, over_the_limit, cases, slips)


def longest_wait(arrivals: list[float], starts: list[float]) -> tuple[int, float]:
    who, longest = 0, -1.0
    for number, (arrival, start) in enumerate(zip(arrivals, starts), start=1):
        if start - arrival > longest:
            who, longest = number, start - arrival
    return who, longest


@exercise(
    "longest_wait",
    hint="Loop over enumerate(zip(arrivals, starts), start=1), and remember the worst so far.",
    solution=longest_wait,
    why="zip pairs the times, enumerate numbers the pairs, and a tuple carries both results back.",
)
def judge_longest_wait(answer: Any) -> None:
    cases = [([1, 2, 4, 9], [1, 5, 11, 13]), ([0, 3], [6.5, 8]), ([2], [3])]
    errors = {
        r"values to unpack|cannot unpack": (
            "The names must match the shape of the values. zip gives (arrival, start), and "
            "enumerate around it gives (number, (arrival, start))."
        ),
        r"'list' and 'list'": "Lists cannot be subtracted. Walk along both with zip.",
    }
    result_of(answer, cases[0], errors)
    slips: Slips = {
        lambda a, s: (longest_wait(a, s)[0] - 1, longest_wait(a, s)[1]): (
            "That counts from 0. Give enumerate start=1."
        ),
        lambda a, s: longest_wait(a, s)[::-1]: "Return the number first, and then the delay.",
        lambda a, s: longest_wait(a, s)[1]: "Return the number too, with a comma between the two.",
        lambda a, s: (len(a), s[-1] - a[-1]): (
            "That is the last customer. The max of pairs goes by their first values, and a "
            "loop's variables end on its last iteration."
        ),
    }
    expect_function(answer, longest_wait, cases, slips)


def report_line(delay: float, utilization: float) -> str:
    return f"delay {delay:.1f} min, busy {utilization:.0%}"


@exercise(
    "report_line",
    hint="One format gives one decimal place, and another a percentage with none.",
    solution=report_line,
    why="A format rounds what is shown, and % also multiplies by 100.",
)
def judge_report_line(answer: Any) -> None:
    errors = {
        r"concatenate|unsupported operand": "+ cannot join text to a number. Use an f-string."
    }
    for delay, busy in [(8.137, 0.902), (12.0, 0.5), (0.26, 0.078)]:
        got, right = result_of(answer, [delay, busy], errors), report_line(delay, busy)
        if not isinstance(got, str):
            raise Wrong("Return one piece of text, with both numbers inside the same quotes.")
        if got == right:
            continue
        signs = {
            "{": "The curly brackets were not filled in. Put an f before the opening quote. ",
            f"{100 * busy:.0%}": "The % format multiplies by 100 for you. ",
            f" {delay:.1} ": "Without the f, .1 counts significant digits. Use .1f. ",
            "8.137": "The delay needs a format, after a colon. ",
            f" {busy:.1f}": "The utilization is a fraction. The format .0% makes it a percentage. ",
            f" {busy:.1%}": "The percentage should have no decimals: .0%. ",
        }
        cause = next((why for sign, why in signs.items() if sign in got and sign not in right), "")
        raise Wrong(
            f"{cause}For {delay} and {busy} you return {got!r}, and it should be {right!r}."
        )


def unreadable(entries: list[str]) -> list[str]:
    bad = []
    for entry in entries:
        try:
            float(entry)
        except ValueError:
            bad.append(entry)
    return bad


@exercise(
    "unreadable_entries",
    hint="Inside the loop, try float(entry). In the except part, append the entry to a list.",
    solution=unreadable,
    why="With the try inside the loop, one bad entry does not stop the rest from being read.",
)
def judge_unreadable(answer: Any) -> None:
    errors = {
        r"could not convert": "Put float(entry) under try, and follow it with except ValueError."
    }
    for entries in [["2.5", "n/a", "4", "3 min", "-1"], ["1e2", "", " 7", "2,5"], ["6"]]:
        got, right = result_of(answer, [entries], errors), unreadable(entries)
        if not isinstance(got, list | tuple):
            raise Wrong(f"Return a list of the entries, after the loop has ended, not {got!r}.")
        if list(got) == right:
            continue
        good = [entry for entry in entries if entry not in right]
        slips: list[tuple[list[Any], str]] = [
            (
                right[:1],
                "It stops at the first. Put the try inside the loop, the return after it. ",
            ),
            (good, "Those are the good entries. Append in the except part. "),
            ([float(entry) for entry in good], "Those are the numbers. Return what is left over. "),
            ([e for e in entries if not e.isdigit()], "A number can hold more than digits. "),
        ]
        cause = next((why for slip, why in slips if list(got) == slip), "")
        raise Wrong(f"{cause}For {entries} you return {got}, and it should be {right}.")


def hour_of_day(minutes: float) -> int:
    return int(minutes // 60 % 24)


@exercise(
    "hour_of_day",
    hint="First find the whole hours since the start. Then take away the whole days.",
    solution=hour_of_day,
    why="// 60 counts the whole hours, and % 24 starts them again at each midnight.",
)
def judge_hour_of_day(answer: Any) -> None:
    cases = [(135,), (1575,), (59.5,), (1440,), (4319,), (10_000,)]
    result_of(answer, cases[0], {})
    slips: Slips = {
        lambda m: m // 60: "That counts on past midnight. Take the remainder on division by 24.",
        lambda m: m / 60 % 24: "/ keeps the fraction, and // rounds down.",
        lambda m: m / 60: "/ keeps the fraction, and // rounds down. Then allow for midnight.",
        lambda m: m % 60: "That is the minute within the hour.",
        lambda m: round(m / 60) % 24: "round goes to the nearest hour, and // rounds down.",
    }
    expect_function(answer, hour_of_day, cases, slips)
