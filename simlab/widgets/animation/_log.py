"""Who was where, and when: what a watcher notes while a model runs."""

import math
from dataclasses import dataclass, field
from typing import Any

from simlab._text import figure
from simlab.engine.simulation import Simulation

MOST_MOVES = 100_000
MOST_STATIONS = 60
ITEMS_NAMED = 5  # of those in a store

WAITING, SERVED, PRESENT = range(3)  # what a token is doing in a station
MOVED_ON, GAVE_UP, TURNED_AWAY, PREEMPTED, WITHDRAWN, UNFINISHED = range(6)  # how its stay ended
LOSSES = {GAVE_UP: "gave up", TURNED_AWAY: "turned away", PREEMPTED: "pre-empted"}


@dataclass(eq=False)
class Station:
    """A `kind` is "resource", "stock", "store", "signal", "hold" or "gate"."""

    kind: str
    name: str = ""
    room: float = math.inf  # what a stock or a store can hold
    levels: list[tuple[float, float]] = field(default_factory=list)  # or a resource's capacity
    labels: list[tuple[str, ...]] = field(default_factory=list)  # a store's first items, likewise
    in_queue: str = "waiting"  # or "aboard", at a signal that ends a ride


@dataclass(eq=False, slots=True)
class Token:
    name: str  # of its process function
    variety: str = ""  # what sets it apart from others of that name
    last: "Stay | None" = None
    lost_at: float | None = None  # when it last gave up, or was turned away


@dataclass(eq=False, slots=True)
class Stay:
    """A token's stays overlap while it keeps a server, or stands in several queues.

    It is seen at the first in which it waits, or else at the latest. In the others it is hollow.
    """

    token: Token
    station: Station
    role: int
    start: float
    end: float = math.inf
    ending: int = UNFINISHED
    rank: Any = 0  # the lowest is at the head of the queue, and equals are in order of joining
    verb: str = ""  # "get" or "put", at a stock or a store
    slot: int = 0  # which server, or the turn in the queue
    pause: int = 0  # the same for stays that one yield began, such as those of `a | b`
    load: int = 0  # how many the token has aboard


@dataclass(eq=False, slots=True)
class Load:
    """So many customers or items, aboard a token for a time."""

    count: int
    start: float
    end: float = math.inf


class Log:
    def __init__(self, model: Simulation) -> None:
        self.model, self.start = model, model.now
        self.entrance, self.exit = Station("gate", "in"), Station("gate", "out")
        self.stations: list[Station] = []
        self.stays: list[Stay] = []
        self.loads: dict[Token, list[Load]] = {}
        self._moves = 0

    def station(self, kind: str, name: str = "", room: float = math.inf) -> Station:
        self.stations.append(Station(kind, name, room))
        return self.stations[-1]

    def enter(self, name: str, variety: str = "") -> Token:
        token = Token(name, variety)
        self.end(self.begin(token, self.entrance, PRESENT))
        return token

    def leave(self, token: Token) -> None:
        """One who has just given up slips away, and does not use the exit."""
        if token.lost_at != self.model.now:
            self.end(self.begin(token, self.exit, PRESENT))

    def begin(
        self, token: Token, station: Station, role: int, rank: Any = 0, verb: str = ""
    ) -> Stay:
        self._count()
        token.last = Stay(token, station, role, self.model.now, rank=rank, verb=verb)
        self.stays.append(token.last)
        return token.last

    def end(self, stay: Stay, ending: int = MOVED_ON) -> None:
        stay.end, stay.ending = self.model.now, ending
        if ending in (GAVE_UP, TURNED_AWAY):
            self.lose(stay, ending)

    def serve(self, stay: Stay) -> Stay:
        """One who has waited is served there. A wait that took no time leaves no trace."""
        if stay.start < self.model.now:
            return self.begin(stay.token, stay.station, SERVED)
        stay.role, stay.end, stay.ending = SERVED, math.inf, UNFINISHED
        return stay

    def lose(self, stay: Stay, ending: int) -> None:
        stay.ending, stay.token.lost_at = ending, self.model.now

    def load(self, carrier: Token, count: int) -> Load:
        self.loads.setdefault(carrier, []).append(load := Load(count, self.model.now))
        return load

    def unload(self, load: Load | None) -> None:
        if load:
            load.end = min(load.end, self.model.now)

    def level(
        self, station: Station, value: float, time: float, labels: tuple[str, ...] = ()
    ) -> None:
        if not station.levels or (station.levels[-1][1], station.labels[-1]) != (value, labels):
            self._count()
            station.levels.append((time, value))
            station.labels.append(labels)

    def merge(self, into: dict[Station, Station]) -> None:
        self.stations = [station for station in self.stations if station not in into]
        for stay in self.stays:
            stay.station = into.get(stay.station, stay.station)

    def _count(self) -> None:
        self._moves += 1
        if self._moves > MOST_MOVES:
            raise ValueError(
                f"An animation holds at most {MOST_MOVES:,} moves, and this run passed that at "
                f"time {figure(self.model.now)}. Make the model again and give an earlier until. "
                "To watch a late stretch, call model.run(until=...) first: the animation starts "
                "where the model stands."
            )
