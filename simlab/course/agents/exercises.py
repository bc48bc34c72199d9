"""Exercises for lesson 27, agents."""

from random import Random
from typing import Any

from simlab.checking import Case, exercise, expect_function, expect_number, seeded


@exercise(
    "next_is_infection",
    hint="Find the two rates, β·S·I/N and γ·I. An event's probability is its part of their sum.",
    solution=0.6,
    why="The rates are 1.5 × 100 × 20/200 = 15 and 0.5 × 20 = 10 a day, and 15/25 = 0.6.",
)
def next_is_infection(answer: Any) -> None:
    slips = {
        0.4: "That is the probability of a recovery.",
        0.75: "That is β/(β + γ), which holds only while everybody is susceptible.",
        1.5: "That divides one rate by the other. Divide by the sum of the two.",
        15: "That is the rate of infection. Divide it by the total rate.",
        1 / 25: "That is the mean time until the next event.",
    }
    expect_number(answer, 0.6, slips, "Divide the rate of infection by the total rate.")


@exercise(
    "three_sparks",
    hint="Find the probability that one case's chain dies out. The three chains are independent.",
    solution=0.936,
    why="Each chain dies out with probability 1/2.5 = 0.4, and all three with 0.4³ = 0.064.",
)
def three_sparks(answer: Any) -> None:
    slips = {
        0.064: "That is the probability that all three chains die out.",
        0.6: "That is for one first case. There are three.",
        0.216: "That is the probability that all three chains survive. One is enough.",
        1.8: "Probabilities of events that can happen together do not add.",
        93.6: "That is a percentage. Give a probability between 0 and 1.",
    }
    expect_number(answer, 0.936, slips, "A major outbreak follows unless every chain dies out.")


def next_row(row: list[int]) -> list[int]:
    new = list(row)
    for i in range(len(row)):
        if row[i] == 1:
            new[i] = 2
        elif row[i] == 0 and 1 in (row[i - 1], row[(i + 1) % len(row)]):
            new[i] = 1
    return new


def _in_place(row: list[int]) -> list[int]:
    for i in range(len(row)):
        if row[i] == 1:
            row[i] = 2
        elif row[i] == 0 and 1 in (row[i - 1], row[(i + 1) % len(row)]):
            row[i] = 1
    return row


def _street(chance: Random, size: int) -> Case:
    return ([chance.choice([0, 0, 0, 1, 2]) for _ in range(3 + size)],)


@exercise(
    "next_row",
    hint="Read from row, and write to a copy. Next to i are i - 1 and (i + 1) % len(row).",
    solution=next_row,
    why="Every cell reads the old row, so the order of the loop cannot change the result.",
)
def judge_next_row(answer: Any) -> None:
    cases = [([0, 0, 1, 0, 0],), ([1, 0, 0, 0],), ([0, 0, 2, 1],), *seeded(_street, 20)]
    slips = {
        lambda row: _in_place(list(row)): (
            "That reads cells which it has already changed. Read the old row, and write to a copy."
        ),
        lambda row: next_row([*row, 2])[:-1]: "The two ends of the row are neighbours.",
        lambda row: [1 if old == 1 else new for old, new in zip(row, next_row(row))]: (
            "A cell that was infectious must recover."
        ),
    }
    expect_function(answer, next_row, cases, slips)
