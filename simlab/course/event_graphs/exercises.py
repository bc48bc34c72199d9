"""Exercises for lesson 5, event graphs."""

from collections import deque
from functools import partial
from itertools import product
from typing import Any

import simlab as sl
from simlab.checking import ModelFactory, Wrong, exercise, expect_model
from simlab.graphs.event_graph import EventGraph

_BAKERY = EventGraph(
    timed=[("order", "order"), ("bake", "done"), ("open", "close"), ("close", "open")],
    zero_delay=[("order", "bake"), ("done", "bake"), ("done", "pack"), ("open", "bake")],
    cancelling=[("close", "done")],
)


def _event_names(answer: Any) -> set[str]:
    names = [answer] if isinstance(answer, str) else answer
    if not isinstance(names, list | tuple | set | frozenset):
        raise Wrong(f'The answer should be a list of names, such as ["done"], not {answer!r}.')
    for name in names:
        if not isinstance(name, str) or name not in _BAKERY.events:
            raise Wrong(f"The events are {', '.join(sorted(_BAKERY.events))}, and not {name!r}.")
    return set(names)


@exercise(
    "merge_away",
    hint="For each event, look only at the arcs that point to it.",
    solution=sorted(_BAKERY.mergeable),
    why="Only zero-delay arcs enter bake and pack, so the events before them could call them.",
)
def merge_away(answer: Any) -> None:
    names = _event_names(answer)
    if extra := sorted(names - _BAKERY.mergeable):
        raise Wrong(
            f"A timed arc enters {extra[0]}, so it has to wait on the event list. "
            "The rule is about the arcs that enter an event, not those that leave it."
        )
    if names != _BAKERY.mergeable:
        raise Wrong(
            "There is more to merge. An event qualifies however many zero-delay arcs enter it, "
            "and whatever arcs leave it."
        )


@exercise(
    "initial_events",
    hint="Group the events that can all reach each other. Which groups does no arc enter?",
    solution=[min(group) for group in _BAKERY.needs_initial],
    why="No arc enters {order} or {open, close}, so each of the two needs one initial event.",
)
def initial_events(answer: Any) -> None:
    names, groups = _event_names(answer), _BAKERY.needs_initial
    if extra := sorted(names.difference(*groups)):
        raise Wrong(f"Arcs lead to {extra[0]} from outside its component, so it needs no start.")
    for group in groups:
        if not names & group:
            raise Wrong(
                f"With those, {max(group)} never happens. A loop keeps itself going, but it "
                "cannot start itself."
            )
        if len(names & group) > 1:
            raise Wrong(f"{' and '.join(sorted(group))} schedule each other: one is enough.")


class Cafe(sl.Simulation):
    def __init__(self, seed: int | None = None) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=1.0))
        self.paying = self.sampler("till", sl.Exponential(mean=0.7))
        self.brewing = self.sampler("barista", sl.Exponential(mean=0.8))
        self.time_in_system = sl.Tally()
        self.at_checkout: deque[float] = deque()  # arrival times; the first is being served
        self.at_barista: deque[float] = deque()
        self.schedule(self.interarrival(), self.arrival)

    def arrival(self) -> None:
        self.schedule(self.interarrival(), self.arrival)
        self.at_checkout.append(self.now)
        if len(self.at_checkout) == 1:
            self.schedule(self.paying(), self.leave_checkout)

    def leave_checkout(self) -> None:
        self.at_barista.append(self.at_checkout.popleft())
        if self.at_checkout:
            self.schedule(self.paying(), self.leave_checkout)
        if len(self.at_barista) == 1:
            self.schedule(self.brewing(), self.leave_barista)

    def leave_barista(self) -> None:
        self.time_in_system.add(self.now - self.at_barista.popleft())
        if self.at_barista:
            self.schedule(self.brewing(), self.leave_barista)


class _FaultyCafe(sl.Simulation):
    """The café with one fault, at one server or both. `early` draws service times on arrival."""

    def __init__(self, fault: str, where: tuple[int, ...], early: bool, seed: int) -> None:
        super().__init__(seed)
        given = Cafe(seed)
        self.interarrival, self.draws = given.interarrival, [given.paying, given.brewing]
        self.faults = [fault if server in where else "" for server in (0, 1)]
        self.early = early
        self.time_in_system = sl.Tally()
        self.lines: list[list[Any]] = [[], []]
        self.busy = [False, False]
        self.schedule(given._event_list[0][0], self.arrival)

    def arrival(self) -> None:
        if self.faults[0] != "one arrival":
            self.schedule(self.interarrival(), self.arrival)
        self.join(0, self.now, [draw() for draw in self.draws] if self.early else [])

    def join(self, server: int, arrived: float, needs: list[float]) -> None:
        if self.faults[server] == "clock restarted":
            arrived = self.now
        self.lines[server].append((arrived, needs))
        if not self.busy[server] and self.faults[server] != "never starts":
            first = 0 if self.faults[server] == "queue left" else -1
            self.serve(server, *self.lines[server].pop(first))

    def serve(self, server: int, arrived: float, needs: list[float]) -> None:
        self.busy[server] = self.faults[server] != "never busy"
        service = needs[server] if needs else self.draws[server]()
        self.schedule(service, self.leave, server, arrived, needs)

    def leave(self, server: int, arrived: float, needs: list[float]) -> None:
        fault, line = self.faults[server], self.lines[server]
        self.busy[server] = fault in ("never idle", "never freed")
        if line and fault not in ("queue ignored", "queue left", "never freed"):
            self.serve(server, *line.pop(-1 if fault == "wrong end" else 0))
        if server == 0:
            self.join(1, arrived, needs)
        else:
            self.time_in_system.add(self.now - arrived)


def cafe_slips() -> dict[ModelFactory, str]:
    """Wrong cafés, each with the cause to name if an answer behaves like it."""
    places = {(0,): "the checkout", (1,): "the barista", (0, 1): "each server"}
    anywhere = {
        "never starts": "Customers reach {}, but their service never begins.",
        "never freed": "It looks as if {} is never freed, so nobody after the first is served.",
        "never idle": "It looks as if {} is never freed: it stays busy when its queue is empty.",
        "queue ignored": "When a service ends, {} does not take the next customer from the queue.",
        "queue left": "When a service ends, {} does not take the next customer until another "
        "comes.",
        "never busy": "Nobody ever waits for {}. Is it marked as busy when a service begins?",
        "wrong end": "The queue for {} is served from the wrong end: the newest goes first. "
        "A deque gives its oldest with popleft().",
    }
    faults = [
        ("one arrival", (0,), "Only one customer ever comes. Each arrival must schedule the next."),
        (
            "clock restarted",
            (1,),
            "The time in system starts on arrival, not on leaving the checkout.",
        ),
        *(
            (f, where, text.format(places[where]))
            for f, text in anywhere.items()
            for where in places
        ),
    ]
    return {
        partial(_FaultyCafe, fault, where, early): cause
        for (fault, where, cause), early in product(faults, [False, True])
    }


@exercise(
    "two_queues",
    hint="Three events are enough. Leaving the checkout is a departure from one queue and an "
    "arrival at the other. Keep each customer's arrival time with them all the way through.",
    solution=Cafe,
    why="Leaving the checkout is a departure from one queue and an arrival at the next. In the "
    "long run the mean time in system is 0.7/0.3 + 0.8/0.2 = 6.33 minutes.",
)
def two_queues(answer: Any) -> None:
    expect_model(answer, Cafe, "time_in_system", until=100, slips=cafe_slips())
