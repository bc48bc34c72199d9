"""Exercises for lesson 14, Monte Carlo."""

import math
from collections.abc import Callable
from random import Random
from typing import Any

import numpy as np

from simlab.checking import Case, exercise, expect_function, expect_number, seeded


@exercise(
    "points_needed",
    hint="The half-width is proportional to 1/√n. By what factor must it shrink?",
    solution=25_600,
    why="An interval 8 times as narrow takes 8² = 64 times the points: 64 × 400 = 25,600.",
)
def points_needed(answer: Any) -> None:
    slips = {
        3200: "That assumes that the error falls as 1/n. It falls only as 1/√n.",
        400 * math.sqrt(8): "The square root is on the wrong side: square the factor of 8.",
        25_200: "That is how many more are needed. The question asks for the points in all.",
        64: "That is the factor by which the sample must grow. It had 400 points.",
    }
    otherwise = "Halving the half-width takes four times the points."
    expect_number(answer, 25_600, slips, otherwise, within=0.025)  # the task says "about"


@exercise(
    "ball_volume",
    hint="Let g be true where the squares of the five coordinates add up to 1 or less. Each "
    "coordinate runs from −1 to 1.",
    solution=8 * math.pi**2 / 15,
    why="sl.integrate(lambda *x: sum(c**2 for c in x) <= 1, [(-1, 1)] * 5, 1_000_000) comes close "
    "to the exact 8π²/15. The ball fills only a sixth of its box.",
)
def ball_volume(answer: Any) -> None:
    volume = 8 * math.pi**2 / 15
    slips = {
        volume / 32: "That is the ball's fraction of its box, or the one corner of the ball "
        "that lies between 0 and 1. The box runs from −1 to 1, and its volume is 32.",
        4 * math.pi / 3: "That is the ball in three dimensions.",
        32 - volume: "That is the part of the box that lies outside the ball.",
    }
    otherwise = "That is not within 2%. Check g and the bounds, and use a million points."
    expect_number(answer, volume, slips, otherwise, within=0.02)


def antithetic(g: Callable, low: float, high: float, u: np.ndarray) -> float:
    width = high - low
    pairs = (g(low + width * u) + g(low + width * (1 - u))) / 2
    return width * pairs.mean()


def _integral(chance: Random, size: int) -> Case:
    low, u = chance.choice([-1, 0, 0.5, 2]), np.array(chance.sample(range(1, 100), size + 1)) / 100
    return chance.choice([np.exp, np.square, np.sin]), low, low + chance.choice([0.5, 1, 3]), u


@exercise(
    "antithetic",
    hint="Turn u into a point with low + (high − low) × u, and do the same with 1 − u.",
    solution=antithetic,
    why="Mirror u, not x, and the method works for any bounds and for any inverse transform.",
)
def judge_antithetic(answer: Any) -> None:
    cases = [
        (np.exp, 0, 1, np.array([0.1, 0.3])),
        (np.square, 0, 3, np.array([0.25, 0.9, 0.6])),
        (np.exp, 1, 3, np.array([0.2, 0.4, 0.45, 0.95])),
        *seeded(_integral, 30),
    ]

    def mirrored(mirror: Callable) -> Callable:
        def estimate(g: Callable, a: float, b: float, u: np.ndarray) -> float:
            x = a + (b - a) * u
            return (b - a) * np.mean(g(x) + g(mirror(x, a, b))) / 2

        return estimate

    slips = {
        mirrored(lambda x, a, b: x): "That is plain Monte Carlo: the mirror images are not used.",
        mirrored(lambda x, a, b: 1 - x): "1 − x mirrors x only between 0 and 1. Mirror u instead.",
        mirrored(lambda x, a, b: b - x): "high − x mirrors x only when low is 0. Mirror u instead.",
        lambda g, a, b, u: antithetic(g, a, b, u) / (b - a): (
            "That is the mean height. Multiply it by the width."
        ),
        lambda g, a, b, u: 2 * antithetic(g, a, b, u): "Average each pair: you have added it up.",
        lambda g, a, b, u: antithetic(g, 0, b - a, u): "Your points start at 0, not at low.",
        lambda g, a, b, u: (b - a) * antithetic(g, 0, 1, u): (
            "Your points lie between 0 and 1. Stretch each u to lie between low and high."
        ),
        lambda g, a, b, u: [antithetic(g, a, b, pair) for pair in u]: (
            "That is one estimate for each pair. Return their mean."
        ),
    }
    expect_function(answer, antithetic, cases, slips)


@exercise(
    "range_limit",
    hint="The lesson's normal_samples(10) has a sample in each row. Take each row's max − min, "
    "then a quantile.",
    solution=4.474,
    why="np.quantile(np.ptp(normal_samples(10), axis=1), 0.95) is about 4.47 (np.ptp is max − "
    "min). In this way you can find a critical value for any statistic that you can compute.",
)
def range_limit(answer: Any) -> None:
    slips = {
        1.863: "That is exceeded 95% of the time. The alarm is for large ranges.",
        3.078: "That is the mean range, which is exceeded about half the time.",
        4.784: "That is the 97.5th percentile. Only large ranges count, so all 5% go in one tail.",
        0.963: "That is for uniform numbers between 0 and 1. These are normal.",
    }
    otherwise = "Find the 95th percentile of the range, over at least 10,000 samples of ten."
    expect_number(answer, 4.474, slips, otherwise, within=0.02)
