"""The exercise that shows how exercises work."""

from typing import Any

from simlab.checking import exercise, expect_number


@exercise(
    "first_try",
    hint="How many seconds of work arrive in every 60 seconds?",
    solution=0.75,
    why="Every 60 seconds bring 45 seconds of work, and 45/60 = 0.75.",
)
def first_try(answer: Any) -> None:
    slips = {
        75: "That is a percentage. Give it as a fraction, between 0 and 1.",
        0.25: "That is the fraction of the time for which the barista is idle.",
        60 / 45: "Divide the other way: a fraction of the time cannot be more than 1.",
    }
    expect_number(
        answer, 0.75, slips, "Compare the time for a coffee with the time per customer.", within=0
    )
