"""Exercises for lesson 8, queues from data."""

from random import Random
from typing import Any

import numpy as np

import simlab as sl
from simlab.checking import (
    Case,
    amounts,
    exercise,
    expect_behaviour,
    expect_callable,
    expect_function,
    expect_number,
    given,
    seeded,
)


@exercise(
    "fourth_delay",
    hint="Work forward from the first customer, whose delay is 0. No delay can be negative.",
    solution=4,
    why="The delays are 0, 2, 0 and 4. The server idles from 7 to 10, so the third does not wait.",
)
def fourth_delay(answer: Any) -> None:
    slips = {
        1: "That lets the third delay be −3. A server cannot save idle time: take the max with 0.",
        7: "That is the time in the system. The delay ends when the service begins.",
        16: "That is the time at which the service begins. Subtract the arrival time.",
        1.5: "That is the mean of the four delays. The question asks for the last one.",
    }
    expect_number(
        answer,
        4,
        slips,
        "delay = max(0, previous delay + previous service − interarrival time).",
        within=0,
    )


@exercise(
    "four_at_the_door",
    hint="Choose the order first. Each customer then waits for all the services ahead of theirs.",
    solution=4.5,
    why="In the order 2, 3, 6, 9 the delays are 0, 2, 5 and 11. In order of arrival the mean would "
    "be 9.25.",
)
def four_at_the_door(answer: Any) -> None:
    slips = {
        9.25: "That serves them in order of arrival. Which neighbours should be swapped?",
        10.5: "That serves the longest first, which gives the highest mean.",
        18: "That is the total of the delays. Divide by the number of customers.",
        9.5: "That is the mean time in the system. A delay leaves out one's own service.",
        6: "The first customer's delay of 0 counts too: divide by 4.",
        2.75: "Each waits for all the services ahead, not only for the one just before.",
    }
    expect_number(answer, 4.5, slips, "Serve the shortest first, and list the delays.", within=0)


def express(customer: Any) -> int:
    return 0 if customer.service <= 3 else 1


def _orders(chance: Random, size: int) -> Case:
    spacing = chance.choice([1, 1, 100, 100_000])  # a slow job waits, however long it has waited
    arrivals = sorted(spacing * time for time in amounts(chance, size + 1, 0, 20))
    return arrivals, chance.choices([0.5, 1, 2, 2.99, 3, 3, 3.01, 4, 9, 60], k=size + 1)


def _order_of_service(rank: Any, arrivals: list[float], services: list[float]) -> list[int]:
    """All come during the service of one more customer, so the rank alone decides their order."""
    queue = sl.Queue.from_trace([0, *arrivals], [arrivals[-1] + 1, *services], discipline=rank)
    return (np.argsort(queue.run().customers.delay.to_numpy()[1:] + arrivals) + 1).tolist()


def _waiting(arrivals: list[float], services: list[float]) -> str:
    return f"{given([arrivals, services])} as the arrivals and services of a queue that is waiting"


def _contrast(got: list[int], expected: list[int]) -> str:
    turn = next(i for i in range(len(got)) if got[i] != expected[i])
    return (
        f"your rank serves customer {got[turn]} of them before customer {expected[turn]}. "
        "Give one rank to services of up to 3, and a higher one to the rest."
    )


@exercise(
    "express_lane",
    hint="The lowest rank goes first. What happens to customers whose ranks are equal?",
    solution=express,
    why="Two ranks are enough, because equal ranks are served in order of arrival. In the shop, "
    "fewer than one job in ten is this quick, so there are few swaps to gain from.",
)
def express_lane(answer: Any) -> None:
    expect_callable(answer)
    long_line = list(range(1200)), [5] * 1199 + [1]
    cases = [
        ([1, 2], [5, 1]),
        ([1, 100], [5, 1]),
        ([1, 2], [3, 1]),
        ([1, 2], [5, 3]),
        long_line,
        *seeded(_orders, 20),
    ]
    slips = {
        lambda c: c.service <= 3: "The lowest rank goes first, and False is lower than True.",
        lambda c: c.service >= 3: "A job of exactly 3 minutes counts as quick.",
        lambda c: (
            c.service
        ): "That is shortest job first. Within each group, keep the order of arrival.",
        lambda c: 0 if c.service <= 3 else c.arrival: "A slow job at time 0 ties with quick ones.",
        lambda c: min(c.service, 3.001): "Quick jobs should keep their order of arrival too.",
        lambda c: max(c.service, 3): "Slow jobs should keep their order of arrival too.",
        lambda c: (
            c.arrival
        ): "That serves everyone in order of arrival: quick jobs need a lower rank.",
    }
    expect_behaviour(answer, express, cases, slips, _order_of_service, _waiting, _contrast)


def delays_with(arrivals: list[float], services: list[float], servers: int) -> list[float]:
    free_at = [0.0] * servers
    delays = []
    for arrival, service in zip(arrivals, services):
        first = free_at.index(min(free_at))
        start = max(arrival, free_at[first])
        free_at[first] = start + service
        delays.append(start - arrival)
    return delays


def _taking_turns(arrivals: list[float], services: list[float], servers: int) -> np.ndarray:
    delays = np.zeros(len(arrivals))
    for turn in range(servers):
        delays[turn::servers] = sl.lindley(arrivals[turn::servers], services[turn::servers])
    return delays


def _never_late(arrivals: list[float], services: list[float], servers: int) -> list[float]:
    free_at, delays = [0.0] * servers, []
    for arrival, service in zip(arrivals, services):
        delays.append(max(0, min(free_at) - arrival))
        free_at[free_at.index(min(free_at))] = arrival + service
    return delays


def _in_whole_numbers(arrivals: list[float], services: list[float], servers: int) -> list[float]:
    free_at, delays = np.zeros(servers, dtype=int), []
    for arrival, service in zip(arrivals, services):
        delays.append(max(0, free_at.min() - arrival))
        free_at[free_at.argmin()] = arrival + delays[-1] + service
    return delays


def _trace(chance: Random, size: int) -> Case:
    arrivals = sorted(amounts(chance, size, 0, size))
    return arrivals, amounts(chance, size, 1, 6), chance.randint(1, 4)


@exercise(
    "several_servers",
    hint="Keep the time at which each server is next free. Each customer takes the earliest.",
    solution=delays_with,
    why="No event list is needed so long as nobody can overtake in the queue, or leave it.",
)
def several_servers(answer: Any) -> None:
    cases = [
        ([0, 1, 2, 3, 4, 20], [10, 2, 2, 4, 1, 1], 2),
        ([1, 4, 11, 13], [5, 2, 6, 3], 1),
        ([0, 0, 0.5, 1, 1, 2, 2.5, 9], [7, 3, 1.5, 4, 2, 2, 6, 1], 3),
        ([0, 1], [2.5, 1], 1),
        *seeded(_trace),
    ]
    slips = {
        _taking_turns: "The servers do not take turns: use whichever is free first.",
        _never_late: "A service runs from its start, which may be later than the arrival.",
        _in_whole_numbers: "The times at which servers come free lose their fractions. An array "
        "made from whole numbers holds nothing else: use np.zeros(servers), or a list.",
        lambda a, s, n: sl.lindley(a, s): "That uses only one server.",
        lambda a, s, n: sl.lindley(a, np.divide(s, n)): "That is one fast server, not several.",
        lambda a, s, n: np.add(delays_with(a, s, n), s): "Those are times in the system.",
        lambda a, s, n: np.add(delays_with(a, s, n), a): "Those are the times when service starts.",
    }
    expect_function(answer, delays_with, cases, slips)
