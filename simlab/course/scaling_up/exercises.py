"""Exercises for lesson 17, scaling up."""

import math
from numbers import Real
from random import Random
from typing import Any

import numpy as np

import simlab as sl
from simlab.checking import (
    Case,
    Wrong,
    amounts,
    call,
    exercise,
    expect_callable,
    expect_function,
    expect_number,
    no_result,
    seeded,
)


@exercise(
    "eight_workers",
    hint="Find the time on eight workers first. Only 270 of the 300 seconds are shared out.",
    solution=300 / (30 + 270 / 8),
    why="30 + 270/8 = 63.75 seconds, and 300/63.75 = 4.7. No number of workers could pass 10.",
)
def eight_workers(answer: Any) -> None:
    slips = {
        8: "That would need all the work to be shared. The 30 seconds are not.",
        10: "That is the limit, with as many workers as you like. There are only eight.",
        63.75: "That is the time in seconds. Speed-up is the old time divided by the new.",
        7.2: "That is 90% of eight. Add up the serial and the shared time instead.",
        300 / (30 + 300 / 8): "The 300 seconds include the serial 30, so only 270 are shared.",
    }
    otherwise = "Speed-up = time on one worker / (serial time + shared time / workers)."
    expect_number(answer, 300 / 63.75, slips, otherwise, within=0.002)


def longest_repair(seed: int) -> float:
    return sl.Exponential(mean=2).sample(5, seed).max()


def _one_number(job: Any, seed: int) -> float:
    if (result := call(job, seed)) is None:
        raise Wrong(f"Given {seed}, your function {no_result(job)}")
    if not isinstance(result, Real):
        raise Wrong(f"The job should return one number, not {type(result).__name__}.")
    return float(result)


@exercise(
    "longest_repair",
    hint="Draw all five variates inside the function, from one stream that starts from `seed`.",
    solution=longest_repair,
    why="Its result depends on its seed and on nothing else, so any worker can run it.",
)
def judge_longest_repair(answer: Any) -> None:
    expect_callable(answer)
    # With 5,000 runs, the means for five repairs and for six are ten standard errors apart.
    seeds = np.random.default_rng(17).integers(1, 2**31 - 1, 5000).tolist()
    results = [_one_number(answer, seed) for seed in seeds]
    if [call(answer, seed) for seed in seeds[9::-1]] != results[9::-1]:
        raise Wrong(
            "The same seed gave two different results, so some of the randomness comes from "
            "elsewhere. Make the generator inside the function, from the seed."
        )
    if len(set(results)) == 1:
        raise Wrong("Every seed gives the same result. Use the seed that is passed in.")
    neighbours = [call(answer, seed) for seed in range(1_000_001, 1_000_201)]
    if np.mean(np.diff(neighbours) == 0) > 0.4:
        raise Wrong(
            "Neighbouring seeds often give the same result. In sl.replicate, seed + 1 belongs to "
            "the next replication, so draw all five variates from `seed` itself."
        )
    # Until the next of k repairs ends, the time is exponential with mean 2/k.
    stages = 2 / np.arange(1, 7)
    right, spread = stages[:5].sum(), math.hypot(*stages[:5])
    slips = {
        2: "On average that is the length of one repair. If you start again from the seed for "
        "each variate, all five are the same.",
        10: "That is the total of the five repairs. They go on side by side: take the longest.",
        2 / 5: "On average that is the shortest of the five repairs. Take the longest.",
        right / 4: "Those repairs have a rate of 2. It is their mean that should be 2 hours.",
        stages[:4].sum(): "On average that is the longest of four repairs. There are five.",
        stages[:6].sum(): "On average that is the longest of six repairs. There are five.",
    }
    mean, sd = float(np.mean(results)), float(np.std(results))
    otherwise = (
        f"Over 5,000 seeds your results have mean {mean:.2f} and standard deviation {sd:.2f}. "
        f"The longest of five such repairs has {right:.2f} and {spread:.2f}."
    )
    expect_number(mean, right, slips, otherwise, within=0.04)
    if not math.isclose(sd, spread, rel_tol=0.1):
        raise Wrong(otherwise)


def settled(done: list[float], pending: list[float], in_transit: list[float]) -> list[float]:
    gvt = min([*pending, *in_transit], default=math.inf)
    return [time for time in done if time < gvt]


def _notes(chance: Random, size: int) -> Case:
    pending, in_transit = (amounts(chance, chance.randrange(4), 0, 9) for _ in range(2))
    return sorted(amounts(chance, size - 1, 0, 9)), pending, in_transit


@exercise(
    "settled",
    hint="Find the global virtual time first. What should it be when nothing is unfinished?",
    solution=settled,
    why="Nothing can roll back past the global virtual time, so these notes can be thrown away. "
    "That is called fossil collection, and it keeps time warp's memory from growing for ever.",
)
def judge_settled(answer: Any) -> None:
    cases = [
        ([1, 4, 6, 9], [12, 7], [15]),
        ([2, 3, 8, 11], [14, 10], [9, 5]),
        ([1, 5, 6], [8], [5]),
        ([3, 7], [4], []),
        ([3, 7], [], [2]),
        ([2, 9], [], []),
        ([], [], []),
        ([], [4], [2]),
        ([0, 1], [0], []),
        *seeded(_notes),
    ]
    slips = {
        lambda d, p, m: settled(d, p, []): "A message on its way can cause a rollback too.",
        lambda d, p, m: settled(d, [], m): "An event not yet run can still send a message.",
        lambda d, p, m: settled(d, p, m) if p + m else []: (
            "When nothing is pending or in transit, the run is over and every event is safe."
        ),
        lambda d, p, m: [t for t in d if all(t <= x for x in p + m)]: (
            "An event at exactly the global virtual time can still be cancelled."
        ),
    }
    expect_function(answer, settled, cases, slips)
