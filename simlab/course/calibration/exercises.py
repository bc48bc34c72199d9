"""Exercises for lesson 26, calibration."""

from random import Random
from typing import Any

import numpy as np

from simlab.checking import Case, amounts, exercise, expect_function, expect_number, seeded


@exercise(
    "three_residuals",
    hint="The first residual is 10 − 12 = −2. Find the other two, square each, and add.",
    solution=29,
    why="(−2)² + 3² + (−4)² = 29. The last count gives over half of it, with an error of only 10%.",
)
def three_residuals(answer: Any) -> None:
    slips = {
        -3: "That adds the residuals, so they partly cancel. Square each one first.",
        3: "That adds the residuals, so they partly cancel. Square each one first.",
        9: "Square each residual first, and then add the squares.",
        29 / 3: "That is the mean of the squares. The question asks for their sum.",
        29**0.5: "The question asks for the sum of the squares, and not for its square root.",
    }
    expect_number(answer, 29, slips, "A residual is the observation minus the prediction.")


@exercise(
    "herd_immunity",
    hint="Find R₀ first. A case must then infect fewer than one other, on average.",
    solution=2 / 3,
    why="R₀ = 1.2 × 2.5 = 3, so two of each case's three contacts must be immune: 1 − 1/3.",
)
def herd_immunity(answer: Any) -> None:
    slips = {
        3: "That is R₀. Now find the fraction who must be immune.",
        1 / 3: "That is the fraction who may stay susceptible.",
        1
        - 1 / 1.2: "R₀ is not β alone. Multiply β by the mean time for which a case is infectious.",
        1 - 2.5 / 1.2: "2.5 is the mean time, 1/γ. So R₀ is 1.2 × 2.5, and not 1.2/2.5.",
        200 / 3: "That is a percentage. Give a fraction between 0 and 1.",
    }
    expect_number(answer, 2 / 3, slips, "The threshold is 1 − 1/R₀, with R₀ = β/γ.", within=0.011)


def typical_factor(observed: np.ndarray, predicted: np.ndarray) -> float:
    errors = np.log(observed / predicted)
    return np.exp(np.sqrt(np.mean(errors**2)))


def _two_series(chance: Random, size: int) -> Case:
    return tuple(np.array(amounts(chance, 1 + size, 1, 20), dtype=float) for _ in range(2))


@exercise(
    "typical_factor",
    hint="From the inside out: np.log of the ratios, square, np.mean, np.sqrt, and np.exp.",
    solution=typical_factor,
    why="A result of 1.4 says that a forecast is typically 1.4 times too high or too low.",
)
def judge_typical_factor(answer: Any) -> None:
    cases = [(np.array([2.0, 8]), np.array([4.0, 4])), *seeded(_two_series, 20)]
    slips = {
        lambda o, p: np.log(typical_factor(o, p)): (
            "That is the RMS error in logarithms. Use np.exp to turn it into a factor."
        ),
        lambda o, p: np.exp(np.mean(np.log(o / p))): (
            "Errors that are too high cancel those that are too low. Square each one first."
        ),
        lambda o, p: np.exp(
            np.mean(np.log(o / p) ** 2)
        ): "Take the square root of the mean square.",
        lambda o, p: np.exp(np.sqrt(np.sum(np.log(o / p) ** 2))): (
            "That sums the squares, so a longer record would look worse. Take their mean."
        ),
        lambda o, p: np.exp(np.mean(abs(np.log(o / p)))): (
            "That uses the mean absolute error. It is a fair measure, but this one uses squares."
        ),
    }
    expect_function(answer, typical_factor, cases, slips)


def seir(t: float, state: np.ndarray) -> list[float]:
    susceptible, exposed, infectious, _ = state
    infection = 2 * susceptible * infectious / 1000
    onset, recovery = exposed / 2, infectious / 4
    return [-infection, infection - onset, onset - recovery, recovery]


def _village(chance: Random, size: int) -> Case:
    exposed, infectious, recovered = (4 * chance.randrange(1, 8 * size) for _ in range(3))
    return 0, np.array([1000.0 - exposed - infectious - recovered, exposed, infectious, recovered])


@exercise(
    "seir_rates",
    hint="There are three flows. A stock's rate is the flow into it, minus the flow out of it.",
    solution=seir,
    why="The four rates add up to zero, since nobody is gained or lost. R₀ is still 2 × 4 = 8: "
    "the wait before a case is infectious slows the outbreak, and does not make it smaller.",
)
def judge_seir(answer: Any) -> None:
    def stocks(infection: float, onset: float, recovery: float) -> list[float]:
        return [-infection, infection - onset, onset - recovery, recovery]

    cases = [(0, np.array([900.0, 60, 40, 0])), *seeded(_village, 20)]
    slips = {
        lambda t, x: stocks(2 * x[0] * x[2] / 1000, 2 * x[1], 4 * x[2]): (
            "2 and 4 are mean times. The flow out of a stock is its size divided by that time."
        ),
        lambda t, x: stocks(2 * x[0] * x[2], x[1] / 2, x[2] / 4): (
            "Only the fraction S/1,000 of a case's contacts are susceptible."
        ),
        lambda t, x: stocks(2 * x[0] * x[1] / 1000, x[1] / 2, x[2] / 4): (
            "Infections come from the infectious, and not from the exposed."
        ),
        lambda t, x: stocks(2 * x[0] * (x[1] + x[2]) / 1000, x[1] / 2, x[2] / 4): (
            "The exposed cannot yet infect anybody."
        ),
        lambda t, x: x + seir(t, x): "Return the rates, not the next state.",
    }
    expect_function(answer, seir, cases, slips)
