"""Exercises for lesson 23, fewer runs."""

from typing import Any

import numpy as np

from simlab.checking import exercise, expect_function, expect_number


@exercise(
    "runs_for_a_quarter",
    hint="Set 1.96 × s / √n equal to the half-width that is wanted, and solve for n.",
    solution=2213,
    why="(1.96 × 6 / 0.25)² = 2,212.8, which rounds up to 2,213. The pilot's size plays no part.",
)
def runs_for_a_quarter(answer: Any) -> None:
    slips = {
        2212: "That falls just short. Round up.",
        47.04: "That is √n. Square it.",
        576: "That makes the standard error 0.25. The half-width is 1.96 standard errors.",
        368.8: "The formula squares the standard deviation as well.",
        1129: "The factor 1.96 is squared as well.",
    }
    expect_number(answer, 2213, slips, "Use n = (1.96 × s / half-width)².")


@exercise(
    "corrected_delay",
    hint="Were these days' services longer or shorter than they should have been?",
    solution=7.6,
    why="Services ran 0.05 short, which lowered the delay by 24 × 0.05 = 1.2: 6.4 + 1.2 = 7.6.",
)
def corrected_delay(answer: Any) -> None:
    slips = {
        5.2: "The services were shorter than usual, so the delays were too. Correct upwards.",
        1.2: "That is the correction alone. Apply it to the plain mean.",
        6.45: "Multiply the control's error by the slope b, to turn it into minutes of delay.",
        6.4: "That is the plain mean, with no correction.",
    }
    otherwise = "Use: mean of Y − b × (mean of X − known mean of X)."
    expect_number(answer, 7.6, slips, otherwise, within=0.001)


def chance_beyond(limit: float, draws: np.ndarray, stretched: float) -> float:
    true_density = np.exp(-draws)
    tilted_density = np.exp(-draws / stretched) / stretched
    return ((draws > limit) * true_density / tilted_density).mean()


@exercise(
    "chance_beyond",
    hint="A variate scores f/g if it is beyond the limit, and 0 if not. Average over all the "
    "variates.",
    solution=chance_beyond,
    why="The weight f/g undoes the tilt. For a limit of 20, the truth is exp(−20), 2 in a billion.",
)
def judge_chance_beyond(answer: Any) -> None:
    cases = [
        (2, np.array([1.0, 3.0]), 2),
        (1, np.array([0.5, 1.5, 4.0, 0.25]), 3),
        (3, np.array([3.5, 0.1, 6.0, 2.0, 4.5]), 5),
        (5, np.array([0.5, 2.0]), 2),
    ]
    slips = {
        lambda c, x, m: (
            x > c
        ).mean(): "That is the probability under the tilt. Weight each variate.",
        lambda c, x, m: chance_beyond(c, x, m) * len(x): "That is a sum. Take the mean.",
        lambda c, x, m: chance_beyond(c, x, m) / m: (
            "The tilted density lacks its factor: it is exp(−x / stretched) / stretched."
        ),
        lambda c, x, m: ((x > c) * np.exp(x - x / m) / m).mean(): (
            "The weight is upside down: it is the true density over the tilted one."
        ),
        lambda c, x, m: (m * np.exp(x / m - x)).mean(): "A variate within the limit must score 0.",
        lambda c, x, m: chance_beyond(c, x, m) / ((x > c).mean() or np.nan): (
            "Average over all the variates, counting those within the limit as 0."
        ),
    }
    expect_function(answer, chance_beyond, cases, slips)
