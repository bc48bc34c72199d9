"""Exercises for lesson 16, a sound study."""

from collections.abc import Mapping
from typing import Any

import simlab as sl
from simlab.checking import Wrong, exercise, expect_model, expect_number

_CHECKS = {
    "a": ("verification", "A formula describes the model, not the world."),
    "b": ("validation", "The supervisor knows the real depot, and has never seen the program."),
    "c": ("verification", "A hand table follows the same assumptions as the program does."),
    "d": ("validation", "The invoices come from the real depot."),
}


@exercise(
    "which_check",
    hint="Ask what each is compared with: the model as it was written down, or the real depot?",
    solution={letter: kind for letter, (kind, _) in _CHECKS.items()},
    why="Verification compares the program with the model, validation the model with the world.",
)
def which_check(answer: Any) -> None:
    if not isinstance(answer, Mapping) or set(answer) != set(_CHECKS):
        raise Wrong('Give a dictionary with the keys "a", "b", "c" and "d".')
    for letter, (kind, reason) in _CHECKS.items():
        if answer[letter] is ...:
            raise NotImplementedError
        given = str(answer[letter]).strip().lower()
        if given not in ("verification", "validation"):
            raise Wrong(f'For ({letter}), write "verification" or "validation".')
        if given != kind:
            raise Wrong(f"Look again at ({letter}). {reason}")


@exercise(
    "break_even_fine",
    hint="Write each design's weekly cost as price + fine × late trucks, and set the two equal.",
    solution=(3500 - 1500) / (14 - 3),
    why="The bay costs 2,000 more and saves 11 fines, so it pays from 2,000/11 = 182 dollars a "
    "fine. Prices do not change how trucks queue, so this needed no new run.",
)
def break_even_fine(answer: Any) -> None:
    slips = {
        2000 / 14: "The third bay has late trucks too. It saves only the difference.",
        3500 / 11: "The conveyor is not free. Use the difference between the two prices.",
        2000 / 17: "Subtract the two numbers of late trucks, rather than adding them.",
        181: "That drops the fraction. Round to the nearest dollar.",
        900 / 11: "That is how far the fine must rise. Add the present 100.",
    }
    expect_number(
        answer, 2000 / 11, slips, "Solve 1500 + 14 × fine = 3500 + 3 × fine.", within=0.002
    )


class Depot(sl.Simulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=40 / 1.35))
        self.in_bay = self.sampler("service", sl.Lognormal(mean=45, sd=20))
        self.free_bays = 2
        self.queue: list[float] = []
        self.delay = sl.Tally()
        self.late = sl.Tally()
        self.schedule(self.interarrival(), self.arrival)

    def arrival(self) -> None:
        self.schedule(self.interarrival(), self.arrival)
        self.queue.append(self.now)
        self.fill_a_bay()

    def departure(self) -> None:
        self.free_bays += 1
        self.fill_a_bay()

    def fill_a_bay(self) -> None:
        if self.queue and self.free_bays:
            self.free_bays -= 1
            delay = self.now - self.queue.pop(0)
            self.delay.add(delay)
            self.late.add(delay > 60)
            self.schedule(self.in_bay(), self.departure)


class _NewestFirst(Depot):
    def fill_a_bay(self) -> None:
        self.queue.sort(reverse=True)
        super().fill_a_bay()


@exercise(
    "planted_bug",
    hint="What could change who waits, but not how many? Follow three waiting trucks in "
    "labs.stepper(Depot(seed=1)).",
    solution=Depot,
    why="pop() takes the newest truck, and pop(0) the oldest. The order of service leaves the "
    "queue length unchanged, and so by Little's law the mean delay too: verify the measure "
    "that you will report.",
)
def planted_bug(answer: Any) -> None:
    still_there = "The bug is still there. Unloading starts at the right times, but of which truck?"
    for tally in ("delay", "late"):
        expect_model(answer, Depot, tally, until=3000, slips={_NewestFirst: still_there})
