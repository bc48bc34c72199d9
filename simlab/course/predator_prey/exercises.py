"""Exercises for lesson 12, predator and prey."""

import math
from collections.abc import Callable
from random import Random
from typing import Any

import numpy as np

from simlab.checking import Case, amounts, exercise, expect_function, expect_number, seeded


@exercise(
    "cooling_tea",
    hint="The rate is −8 at the start. Go on at that rate for 5 minutes, then find the new rate.",
    solution=20,
    why="80 − 5 × 8 = 40, and 40 − 5 × 4 = 20. The truth is 29.4, so this step is far too long.",
)
def cooling_tea(answer: Any) -> None:
    slips = {
        40: "That is after one step. Take a second one from there.",
        0: "That keeps the first rate for both steps. Work it out afresh after the first.",
        80 / math.e: "That is the true difference. Euler's method gives another.",
        64.8: "That takes steps of 1 minute. Multiply each rate by the step, 5.",
        -20: "That is the change in the second step. The question asks what is left.",
        60: "That is how much the tea has cooled. The question asks what is left.",
    }
    expect_number(answer, 20, slips, "Each step is: new x = x + h × rate, with h = 5.", within=0)


@exercise(
    "step_for_accuracy",
    hint="The error must shrink 81-fold, and it is proportional to the step to the power 4.",
    solution=40 / 3,
    why="81 is 3⁴, so a third of the step is enough. Euler would need 81 times as many steps.",
)
def step_for_accuracy(answer: Any) -> None:
    slips = {
        40 / 81: "That would be right for order 1. RK4 has order 4.",
        40 / 9: "That would be right for order 2. RK4 has order 4.",
        3: "That is the factor by which the step must shrink. Divide 40 by it.",
        120: "A smaller error needs a shorter step: divide by that factor.",
        13.5: "That is rounded up, and any longer step leaves an error above 0.01.",
        10: "That is short enough, but shorter than need be: the error falls 256-fold.",
    }
    expect_number(answer, 40 / 3, slips, "The error is proportional to step⁴.", within=0.03)


def crowded(t: float, state: np.ndarray) -> list[float]:
    r, a, s, b = 0.001, 2e-6, 0.01, 1e-6
    x, y = state
    return [r * x * (1 - x / 20_000) - a * x * y, -s * y + b * x * y]


def _populations(chance: Random, size: int) -> Case:
    state = [500.0 * chance.randrange(60), 50.0 * chance.randrange(20)]
    return 100 * chance.randrange(size), np.array(state)


@exercise(
    "crowded_prey",
    hint="Start from the lesson's `rates`. Only the term r * x changes.",
    solution=crowded,
    why="Now the path spirals in, to 10,000 hares and 250 lynxes, however short the step. "
    "With these lynxes, whose appetite has no limit, limited grass ends the cycles.",
)
def judge_crowded(answer: Any) -> None:
    def with_prey_rate(rate: Callable[[float, float], float]) -> Callable[..., list[float]]:
        return lambda t, state: [rate(*state), crowded(t, state)[1]]

    cases = [(0, np.array([12e3, 600])), (0, np.array([0.0, 100])), *seeded(_populations, 20)]
    slips = {
        with_prey_rate(lambda x, y: 0.001 * x - 2e-6 * x * y): "These hares are not crowded yet.",
        with_prey_rate(lambda x, y: 0.001 * x * (1 - x / 2e4)): "The hares are still eaten, too.",
        with_prey_rate(lambda x, y: (0.001 * x - 2e-6 * x * y) * (1 - x / 2e4)): (
            "Crowding slows the births alone, not the rate at which hares are eaten."
        ),
        lambda t, state: crowded(t, state)[::-1]: "Return the prey's rate first.",
        lambda t, state: state + crowded(t, state): "Return the rates, not the next state.",
    }
    expect_function(answer, crowded, cases, slips)


def midpoint(rates: Callable, t: float, state: np.ndarray, h: float) -> np.ndarray:
    middle = state + h / 2 * rates(t, state)
    return state + h * rates(t + h / 2, middle)


class _TestRates:
    """Rates that print as their formula, so that a diagnosis can be followed by hand."""

    def __call__(self, t: float, state: np.ndarray) -> np.ndarray:
        return t - state**2

    def __repr__(self) -> str:
        return "the rates t − state²"


def _start(chance: Random, size: int) -> Case:
    state = np.array(amounts(chance, 1 + size // 4, -2, 2), dtype=float)
    return _TestRates(), chance.randrange(4), state, chance.choice([0.1, 0.25, 0.5, 1, 2])


@exercise(
    "midpoint_step",
    hint="It is the first two lines of rk4, and then a whole step at the rate k2.",
    solution=midpoint,
    why="It has order 2: halving the step quarters the error, for two looks at the rates a step.",
)
def judge_midpoint(answer: Any) -> None:
    cases = [(_TestRates(), 0, np.array([1.0]), 0.5), *seeded(_start, 20)]
    slips = {
        lambda f, t, x, h: x + h * f(t, x): "That is Euler's method: it uses the first rates.",
        lambda f, t, x, h: x + h / 2 * f(t, x): (
            "That is the middle. Find the rates there, and use them for a whole step."
        ),
        lambda f, t, x, h: x + h * f(t, x + h / 2 * f(t, x)): (
            "The clock moves to the middle too: find the second rates at t + h / 2."
        ),
        lambda f, t, x, h: midpoint(f, t, x, h) + h / 2 * f(t, x): (
            "Take the whole step from the start, not from the middle."
        ),
        lambda f, t, x, h: x + h / 2 * (f(t, x) + f(t + h, x + h * f(t, x))): (
            "That averages the rates at both ends, which is Heun's method. Use the middle's."
        ),
        lambda f, t, x, h: midpoint(f, t, x, h) - x: "That is the change. Add it to the state.",
    }
    expect_function(answer, midpoint, cases, slips)
