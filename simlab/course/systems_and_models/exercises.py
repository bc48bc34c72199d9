"""Exercises for lesson 1, systems and models."""

import re
from collections.abc import Callable, Mapping
from random import Random
from typing import Any

import simlab as sl
from simlab.checking import Case, Wrong, exercise, expect_function, expect_number, seeded

# For each system: the right word, its opposite, and what to ask oneself if it is missed.
_KINDS = {
    "tea": [
        ("deterministic", "stochastic", "The law of cooling gives the same curve every time."),
        ("dynamic", "static", "The question is how the temperature changes with time."),
        ("continuous", "discrete", "Does the temperature jump, or change all the time?"),
    ],
    "car park": [
        ("stochastic", "deterministic", "Would two days be the same?"),
        ("dynamic", "static", "Whether it is full at noon depends on what happened before."),
        ("discrete", "continuous", "The number of cars changes only when one comes or goes."),
    ],
    "cards": [
        ("stochastic", "deterministic", "A shuffle gives a different hand each time."),
        ("static", "dynamic", "Dealing takes time, but does time have any part in the answer?"),
    ],
}


@exercise(
    "classify",
    hint="Ask in turn: is there randomness? Does time matter? If it does, does the state jump?",
    solution={system: ", ".join(kind[0] for kind in kinds) for system, kinds in _KINDS.items()},
    why="It is the model that is classified, and the question decides what the model must hold.",
)
def classify(answer: Any) -> None:
    if not isinstance(answer, Mapping) or not set(_KINDS) <= set(answer):
        raise Wrong(f"Pass a dictionary with the keys {', '.join(map(repr, _KINDS))}.")
    for system, kinds in _KINDS.items():
        if answer[system] is ...:
            raise NotImplementedError
        words = re.findall(r"(?:non-?|not )?[a-z]+", str(answer[system]).lower())
        for right, opposite, reason in kinds:
            if (right in words) == (opposite in words):
                raise Wrong(
                    f"For {system!r}, choose one: {' or '.join(sorted([right, opposite]))}."
                )
            if opposite in words:
                raise Wrong(f"The model for {system!r} is not {opposite}. {reason}")
    if "continuous" in str(answer["cards"]).lower():
        raise Wrong("The model for 'cards' is static, so nothing in it changes continuously.")


@exercise(
    "fair_prize",
    hint="A game is fair when the prize equals the mean cost. Average many plays with lead=4.",
    solution=sl.CoinGame(lead=4).expected_flips,
    why="A play to a lead of 4 lasts 16 flips on average. With a fair coin it is the lead squared.",
)
def fair_prize(answer: Any) -> None:
    slips: dict[float, str] = {
        9: "That is the fair prize for a lead of 3. Pass lead=4.",
        7: "That is the mean of the lesson's 14 plays, to a lead of 3. Pass lead=4, and play more.",
        12: "The length of a play grows faster than the lead does. Simulate it and see.",
        4: "That is the shortest play. A fair prize pays for the average one.",
        8: "That is the old prize, or the extra that is needed. Give the whole of the new prize.",
        -8: "That is the mean winnings with a prize of 8. What prize would make them 0?",
    }
    otherwise = "That is not within 3%. Average the flips of 10,000 plays or more, with lead=4."
    expect_number(answer, 16, slips, otherwise, within=0.03)


def two_heads(flips: str) -> int:
    heads_in_a_row = 0
    for count, flip in enumerate(flips, start=1):
        heads_in_a_row = heads_in_a_row + 1 if flip == "H" else 0
        if heads_in_a_row == 2:
            return count
    raise ValueError("the flips ran out")


_A_LEAD = "This waits for a lead of two. Here a tail sets the count of heads back to 0."


def _flips(chance: Random, size: int) -> Case:
    before, after = ("".join(chance.choices("HT", k=k)) for k in (size - 1, chance.randrange(6)))
    return (f"{before}HH{after}",)


def _until(is_over: Callable[[str], bool]) -> Callable[[str], int | None]:
    """A wrong two_heads, which stops by another rule, or else runs out of flips."""
    return lambda flips: next((n for n in range(len(flips) + 1) if is_over(flips[:n])), None)


@exercise(
    "two_heads",
    hint="The state is the number of heads in a row. What does a tail do to it?",
    solution=two_heads,
    why="The state is all that the next step needs: here, the heads in a row. Plays average 6.",
)
def judge_two_heads(answer: Any) -> None:
    cases = [("THTHHT",), ("HHTT",), ("TTHTTHHH",), ("HTHTHTHH",), ("TTTHHTHH",), *seeded(_flips)]
    slips: dict[Any, str] = {
        lambda flips: flips.index("HH") + 1: "That is one too few: count both of the heads.",
        lambda flips: flips.index("HH"): "That is two too few: the heads must be paid for too.",
        lambda flips: flips.index("H", flips.index("H") + 1) + 1: (
            "The heads must be in a row: a tail sets their count back to 0."
        ),
        lambda flips: min((flips + "TT").index("TT"), flips.index("HH")) + 2: (
            "This stops at two tails as well. Only heads end the game."
        ),
        _until(lambda seen: seen.endswith("TT")): "This waits for two tails. Heads end the game.",
        _until(lambda seen: seen.endswith("HHH")): "This waits for three heads. Two are enough.",
        _until(lambda seen: abs(seen.count("H") - seen.count("T")) == 2): _A_LEAD,
        _until(lambda seen: seen.count("H") - seen.count("T") == 2): _A_LEAD,
        len: "This uses up all the flips. Return as soon as the game is over.",
    }
    expect_function(answer, two_heads, cases, slips)
