"""A log made ready to show: in whole ticks, with servers numbered and lines in order."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import accumulate
from statistics import median

import numpy as np
from numpy.typing import NDArray

from simlab._text import figure
from simlab.widgets._limits import round_up
from simlab.widgets.animation._log import (
    MOST_STATIONS,
    SERVED,
    UNFINISHED,
    WAITING,
    WITHDRAWN,
    Log,
    Station,
    Stay,
    Token,
)

_MOST_VARIETIES = 6  # of one process function; more than that would be names, not kinds


class Recording:
    """Times count ticks from the start. Each is rounded up, so the state on a tick is exact."""

    def __init__(self, log: Log, clock: int | None = None) -> None:
        self.clock = clock  # the time of day at time 0, in minutes from midnight
        self.start, self.end = log.start, log.model.now
        self.digits = 5 - math.floor(math.log10((self.end - self.start) or 1))  # decimals of a tick
        self.length = max(self._ticks(self.end), 1)
        self.entrance, self.exit = log.entrance, log.exit
        self.stays = _worth_showing(log)
        _note_loads(log)
        self.at: dict[Station, list[Stay]] = defaultdict(list)
        far = self.end + 100 * (self.end - self.start)  # stands for never
        for stay in self.stays:
            stay.start, stay.end = self._ticks(stay.start), self._ticks(min(stay.end, far))
            if stay.ending == UNFINISHED:
                stay.end = max(stay.end, self.length + 1)
            self.at[stay.station].append(stay)
        self.cards = log.stations
        self.stations = self.cards + [gate for gate in (log.entrance, log.exit) if gate in self.at]
        _check_stations(len(self.cards) if self.end > self.start else 0)
        for station in self.cards:
            levels = {self._ticks(time): value for time, value in station.levels}
            ticks = [self._ticks(time) for time, _ in station.levels]
            station.labels = list(dict(zip(ticks, station.labels)).values())
            station.levels = list(levels.items())
            _number_slots(self.at[station])
        names = _names(self.stays)
        # So a kind keeps its look from seed to seed, and a customer from model to model.
        at_gates = (s for s in self.stays if s.station.kind == "gate" and s.ending != WITHDRAWN)
        visitors = {names[stay.token] for stay in at_gates}
        self.legend = sorted(set(names.values()), key=lambda name: (name not in visitors, name))
        numbers = {name: number for number, name in enumerate(self.legend)}
        self.kinds = {token: numbers[name] for token, name in names.items()}

    def _ticks(self, time: float) -> int:
        return math.ceil(round((time - self.start) * 10.0**self.digits, 6))

    def time(self, tick: float) -> float:
        return min(self.start + tick / 10.0**self.digits, self.end)

    def reading(self, time: float) -> str:
        """A time as the clock shows it. So does `timeOfDay` in player/player.js."""
        if self.clock is None:
            return figure(time)
        day, minute = divmod(math.floor(self.clock + time + 1e-9), 1440)
        prefix = f"day {day + 1}, " if self.clock + self.end >= 1440 else ""
        return f"{prefix}{minute // 60:02}:{minute % 60:02}"

    def under_way(self, station: Station, tick: int) -> list[Stay]:
        return [stay for stay in self.at[station] if stay.start <= tick < stay.end]

    def head_counts(self, stays: list[Stay], ticks: NDArray[np.int64]) -> NDArray[np.int64]:
        """How many of these stays are under way at each of the ticks."""
        starts, ends = np.sort([s.start for s in stays]), np.sort([s.end for s in stays])
        return np.searchsorted(starts, ticks, "right") - np.searchsorted(ends, ticks, "right")

    def held_up(self) -> list[Stay]:
        """The waits, less riding and idling. A process that never comes or goes, such as a
        supplier, idles at a signal; and at a stock or a store too, if it has visitors to serve."""
        visitors = {stay.token.name for stay in self.stays if stay.station.kind == "gate"}
        idling = ("signal", "stock", "store") if visitors else ("signal",)
        longest: dict[object, Stay] = {}  # one who is in several queues at once counts once
        for stay in self.stays:
            if stay.station.in_queue == "aboard":
                continue
            if stay.role == WAITING and (
                stay.token.name in visitors or stay.station.kind not in idling
            ):
                key = stay.pause or stay
                longest[key] = max(longest.get(key, stay), stay, key=lambda stay: stay.end)
        return list(longest.values())

    def line_history(self, stays: list[Stay], spans: int) -> list[int]:
        """The most of these stays that were waits, in each of some equal spans of time."""
        stays = [stay for stay in stays if stay.role == WAITING]
        edges = -(-np.arange(spans) * self.length // spans)
        joins = np.array([stay.start for stay in stays], np.int64)
        most = self.head_counts(stays, edges)
        span = np.minimum(joins * spans // self.length, spans - 1)
        np.maximum.at(most, span, self.head_counts(stays, joins))
        return most.tolist()

    def busy_moment(self) -> int:
        """A round time at which there is something to see in as many stations as may be."""
        step = max(int(round_up(self.length / 100)), 1)
        ticks = np.arange(0, self.length + 1, step)
        score = np.zeros(len(ticks), np.int64)
        for station in self.cards:
            present = self.head_counts(self.at[station], ticks)
            score += 3 * np.minimum(present, 1) + np.minimum(present, 12)
        best = np.flatnonzero(score == score.max())
        return int(ticks[best[len(best) // 2]])

    def pace(self) -> float:
        """Ticks to a second: slow enough to see a service, and to follow the traffic."""
        served = [s for s in self.stays if s.role == SERVED] or self.stays
        lengths = [s.end - s.start for s in served if s.end > s.start] or [self.length]
        traffic = 10 * self.length / max(len(self.stays), 1)
        return round_up(0.6 * min(median(lengths) / 1.5, traffic, self.length / 20))

    def journeys(self) -> Iterator[tuple[Stay, Stay]]:
        """Each move from one station to another, as the stays at its two ends."""
        trails: dict[Token, list[list[Stay]]] = defaultdict(list)  # the stays of each pause
        for stay in self.stays:
            trail = trails[stay.token]
            own = trail.pop() if trail and trail[-1][0].pause == stay.pause != 0 else []
            while trail and all(earlier.end < stay.start for earlier in trail[-1]):
                trail.pop()
            if trail and all(other.station is not stay.station for other in own):
                # A token comes from the parts of its last pause that were met.
                met = [earlier for earlier in trail[-1] if earlier.ending != WITHDRAWN]
                origins = {earlier.station: earlier for earlier in met or trail[-1]}
                yield from ((o, stay) for o in origins.values() if o.station is not stay.station)
            trail.append([*own, stay])


def _worth_showing(log: Log) -> list[Stay]:
    """Leave out holds that took no time, waits that were withdrawn at once, and the entrance of
    processes that were all there at the start."""
    arriving = {
        s.token.name for s in log.stays if s.station is log.entrance and s.start > log.start
    }

    def is_shown(stay: Stay) -> bool:
        if stay.station is log.entrance:
            return stay.token.name in arriving
        may_be_empty = stay.station.kind == "hold" and stay.role != WAITING
        if (may_be_empty or stay.ending == WITHDRAWN) and stay.end == stay.start:
            return False
        return stay.station in shown

    shown = {*log.stations, log.exit}
    return list(filter(is_shown, log.stays))


def _note_loads(log: Log) -> None:
    """Give each stay of a carrier the number that is aboard as it begins."""
    totals = {}
    for token, loads in log.loads.items():
        changes = sorted(
            c for load in loads for c in [(load.start, load.count), (load.end, -load.count)]
        )
        totals[token] = [time for time, _ in changes], [0, *accumulate(n for _, n in changes)]
    for stay in log.stays:
        if stay.token in totals:
            times, aboard = totals[stay.token]
            stay.load = aboard[bisect_right(times, stay.start)]


def _check_stations(count: int) -> None:
    if not count:
        raise ValueError(
            "There is nothing to animate: no process waited for anything in this time. Check that "
            "__init__ calls self.start(...), and that until is late enough."
        )
    if count > MOST_STATIONS:
        raise ValueError(
            f"An animation shows at most {MOST_STATIONS} stations, and this model has {count}. "
            "Animate a smaller case, make servers that share a queue one Resource with a capacity, "
            "or give the signals of different customers the same name."
        )


def _number_slots(stays: list[Stay]) -> None:
    """Give those who wait their turn in line, and the others the first free seat."""
    line = [stay for stay in stays if stay.role == WAITING and stay.end > stay.start]
    turn, previous = 0, None
    for stay in sorted(line, key=lambda stay: stay.rank):
        turn += previous is not None and stay.start <= previous.start and stay.rank != previous.rank
        stay.slot, previous = turn, stay
    taken: list[tuple[float, int]] = []
    free: list[int] = []
    for stay in stays:
        if stay.role != WAITING:
            while taken and taken[0][0] <= stay.start:
                heappush(free, heappop(taken)[1])
            stay.slot = heappop(free) if free else len(taken)
            heappush(taken, (stay.end, stay.slot))


def _names(stays: list[Stay]) -> dict[Token, str]:
    """What the legend calls each token, in order of appearance."""
    tokens = dict.fromkeys(stay.token for stay in stays)
    varieties = defaultdict(set)
    for token in tokens:
        varieties[token.name].add(token.variety)
    split = {name for name, seen in varieties.items() if 1 < len(seen) <= _MOST_VARIETIES}

    def name(token: Token) -> str:
        if not (token.variety and token.name in split):
            return token.name
        return token.variety if len(varieties) == 1 else f"{token.name}: {token.variety}"

    return {token: name(token) for token in tokens}
