"""Exercises for lesson 18, variates and tests."""

import math
import random
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from simlab.checking import Wrong, exercise, expect_callable, expect_number

Variate = Callable[[random.Random], float]

_DRAWS = 10_000
_MOST_NUMBERS = 20_000
# The largest distance in F that chance may cause. By the Dvoretzky–Kiefer–Wolfowitz inequality,
# a right answer goes past it fewer than once in 100,000 times.
_BY_CHANCE = 0.025


@exercise(
    "cost_of_darts",
    hint="Find the box's area. The area under any density is 1, so what fraction of candidates is "
    "kept?",
    solution=6,
    why="The box is 5 wide and 0.6 high, with area 3. So a variate takes 3 candidates of 2 "
    "numbers.",
)
def cost_of_darts(answer: Any) -> None:
    no_width = "That leaves out the box's width. What counts is its area, and it is 5 wide."
    slips = {
        3: "That is the number of candidates. Each takes two random numbers.",
        1 / 3: "That is the fraction of candidates kept. How many candidates does it take to keep "
        "one?",
        4: "That counts the rejected candidates alone. The one that is kept takes two numbers too.",
        2: "That is the cost of one candidate, but most candidates are rejected.",
        0.6: no_width,
        1.2: no_width,
        10: "That is for a box of height 1. The lowest box just reaches the peak, f(5).",
    }
    expect_number(answer, 6, slips, "The box must be 5 wide, and as high as f(5).", within=0.011)


@exercise(
    "five_cells",
    hint="Each cell expects 20. Square each count's distance from 20, divide by 20, and add up.",
    solution=6.5,
    why="(64 + 25 + 4 + 36 + 1)/20 = 6.5. With 4 degrees of freedom p is 0.16, so it passes.",
)
def five_cells(answer: Any) -> None:
    slips = {
        130: "That is the sum of the squares. Divide each by the expected count.",
        1.3: "That divides by all 100 numbers. Divide by the count expected in one cell.",
        1.1: "That adds up the distances from 20 without squaring them.",
        0: "The differences cancel unless you square them first.",
        64 / 28 + 25 / 15 + 4 / 22 + 36 / 14 + 1 / 21: (
            "That divides by the observed counts. Divide by the expected one."
        ),
    }
    expect_number(answer, 6.5, slips, "Add up (observed − expected)²/expected over the five cells.")


@exercise(
    "least_multiplier",
    hint="Which primes divide 40? Try multipliers from 2 upwards, with pow(a, 40 // q, 41).",
    solution=6,
    why="40 has the prime factors 2 and 5, and 6 is the first a for which neither a²⁰ nor a⁸ is 1.",
)
def least_multiplier(answer: Any) -> None:
    slips: dict[float, str] = {}
    for a in set(range(1, 41)) - {6}:
        powers = [40 // q for q in (2, 5) if pow(a, 40 // q, 41) == 1]
        slips[a] = (
            f"{a} to the power {powers[0]} is 1 mod 41, so z is back at its seed after {powers[0]} "
            "steps. Check every prime factor of 40."
            if powers
            else f"{a} has a full period, but a smaller multiplier has one too."
        )
    expect_number(answer, 6, slips, "A multiplier is a whole number from 1 to 40.", within=0)


def ticket_time(stream: random.Random) -> float:
    if stream.random() < 0.6:
        return 1 + 2 * stream.random()
    return -5 * math.log(1 - stream.random()) - 5 * math.log(1 - stream.random())


@exercise(
    "ticket_time",
    hint="Spend one random number on choosing the kind of ticket, and new ones on its time.",
    solution=ticket_time,
    why="Composition chooses the kind of ticket, and convolution adds the stages of a hard one.",
)
def judge_ticket_time(answer: Any) -> None:
    def cdf(x: Any) -> Any:
        t = np.maximum(x, 0) / 5
        return 0.6 * np.clip((x - 1) / 2, 0, 1) + 0.4 * (1 - np.exp(-t) * (1 + t))

    def ticket(share: float, stages: int, mean: float) -> Variate:
        return lambda s: s.uniform(1, 3) if s.random() < share else s.gammavariate(stages, mean)

    slips: dict[Variate, str] = {
        ticket(0.4, 2, 5): "The two probabilities are swapped: 60% of tickets are simple.",
        ticket(
            0.6, 1, 10
        ): "Two stages are two variates added, not one variate that is twice as long.",
        ticket(0.6, 2, 2.5): "Each stage has a mean of 5, so the two together have a mean of 10.",
        ticket(0.6, 2, 0.2): "The stages are too short. expovariate takes the rate, 1/5.",
        ticket(0.6, 1, 5): "A hard ticket has two stages, and yours has one.",
        lambda s: 0.6 * s.uniform(1, 3) + 0.4 * s.gammavariate(2, 5): (
            "That blends the two times. A ticket is of one kind or the other: choose with an if."
        ),
        lambda s: 1 + 2 * u if (u := s.random()) < 0.6 else s.gammavariate(2, 5): (
            "The u that chose a simple ticket is always below 0.6. Take a new one for its time."
        ),
        lambda s: s.uniform(1, 4) if s.random() < 0.6 else s.gammavariate(2, 5): (
            "From 1 to 3 is a width of 2, and your simple tickets run from 1 to 4."
        ),
    }
    _expect_variates(answer, cdf, slips)


def call_time(stream: random.Random) -> float:
    while True:
        x, y = 8 * stream.random(), 0.25 * stream.random()
        if y < (1 - math.cos(math.pi * x / 2)) / 8:
            return x


@exercise(
    "call_time",
    hint="The box runs from 0 to 8. A cosine is never below −1, so how high can f go?",
    solution=call_time,
    why="Rejection needs only f and a box that covers it. A box 0.25 high keeps half the "
    "candidates.",
)
def judge_call_time(answer: Any) -> None:
    def darts(width: float, height: float, under: bool = True, give: int = 0) -> Variate:
        def variate(stream: random.Random) -> float:
            while True:
                x, y = dart = width * stream.random(), height * stream.random()
                if (y < (1 - math.cos(math.pi * x / 2)) / 8) == under:
                    return dart[give]

        return variate

    too_low = "Your box is too low, and cuts off the peaks. f rises to 2/8."
    slips: dict[Variate, str] = {
        darts(1, 0.25): "Your candidates lie between 0 and 1. Stretch x to cover all 8 hours.",
        darts(4, 0.25): "Your candidates cover only the morning. Stretch x to cover all 8 hours.",
        darts(8, 0.125): too_low,
        darts(
            8, 0.25, under=False
        ): "You keep the candidates above the curve. Keep those under it.",
        darts(8, 0.25, give=1): "That is the candidate's height. The variate is its x.",
        lambda s: 8 * s.random(): "Every x is as likely as any other: none seems to be rejected.",
    }
    _expect_variates(answer, lambda x: x / 8 - np.sin(np.pi * x / 2) / (4 * np.pi), slips)
    # Flattened peaks hardly show in F. They lower the mean of f at the variates, which should be
    # 3/16, with a standard deviation of 1/16 for one variate.
    heights = (1 - np.cos(np.pi * np.array(_draws(answer, 4 * _DRAWS)) / 2)) / 8
    if heights.mean() < (3 - 4.5 / math.sqrt(len(heights))) / 16:
        raise Wrong(too_low)


def _expect_variates(answer: Any, cdf: Callable[[Any], Any], slips: Mapping[Variate, str]) -> None:
    """Accept any method whose variates follow `cdf`, however it spends its random numbers."""
    expect_callable(answer)
    draws = _draws(answer, _DRAWS)
    if any(x is None for x in draws):
        raise Wrong(
            "Your function can end without returning anything. Every path needs a return, and "
            "after a rejected candidate it must try another."
        )
    if not all(isinstance(x, Real) and math.isfinite(x) for x in draws):
        raise Wrong("Your function should return one number each time that it is called.")
    if _draws(answer, 100) != draws[:100]:
        raise Wrong("The same stream must give the same variates. Use the one that is passed in.")
    yours, shares = np.sort(draws), np.arange(1, _DRAWS + 1) / _DRAWS
    right = np.clip(cdf(yours), 0, 1)
    if abs(shares - right).max() <= _BY_CHANCE:
        return

    def distance(slip: Variate) -> float:
        stream = random.Random(2)
        theirs = np.sort([slip(stream) for _ in range(_DRAWS)])
        return abs(shares - np.searchsorted(theirs, yours) / _DRAWS).max()

    causes = (why for slip, why in slips.items() if distance(slip) <= math.sqrt(2) * _BY_CHANCE)
    shares_with_ties = np.searchsorted(yours, yours, side="right") / _DRAWS
    worst = abs(shares_with_ties - right).argmax()
    raise Wrong(
        f"{next(causes, '')} Of {_DRAWS:,} of your variates, {shares_with_ties[worst]:.0%} are "
        f"{yours[worst]:.3g} or less, and {right[worst]:.0%} should be.".strip()
    )


class _Rationed(random.Random):
    """A stream that refuses to go on feeding one variate for ever."""

    used = 0

    def random(self) -> float:
        self.used += 1
        if self.used > _MOST_NUMBERS:
            raise Wrong(
                f"One variate took more than {_MOST_NUMBERS:,} random numbers. Each turn of the "
                "loop must make a whole new candidate, with a new x as well as a new y, and a "
                "candidate that is kept must be returned."
            )
        return super().random()


def _draws(answer: Variate, n: int) -> list[float]:
    stream, draws = _Rationed(1), []
    for _ in range(n):
        stream.used = 0
        draws.append(answer(stream))
    return draws
