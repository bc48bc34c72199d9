"""A recording as the short text that player/recording.js unpacks."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from simlab._colours import ALERT, SERVING
from simlab.widgets.animation._log import Station
from simlab.widgets.animation._looks import look
from simlab.widgets.animation._recording import Recording

DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"


def packed(recording: Recording) -> dict[str, Any]:
    """Each stay is six numbers: ticks since the start of the one before; its length; how far
    back its token is from the newest; its station, role and ending in one; its slot; its load."""
    stations = {station: number for number, station in enumerate(recording.stations)}
    tokens = {token: number for number, token in enumerate(recording.kinds)}
    names = dict.fromkeys(name for s in recording.cards for labels in s.labels for name in labels)
    labels = {name: number for number, name in enumerate(names, 1)}
    numbers: list[float] = []
    time, count = 0.0, 0
    for stay in recording.stays:
        what = (stations[stay.station] * 3 + stay.role) * 6 + stay.ending
        numbers += stay.start - time, stay.end - stay.start, count - tokens[stay.token]
        numbers += what, stay.slot, stay.load
        time, count = stay.start, max(count, tokens[stay.token] + 1)
    return {
        "start": float(recording.start),
        "end": float(recording.end),
        "clock": recording.clock,
        "digits": recording.digits,
        "length": recording.length,
        "pace": recording.pace(),
        "legend": [[name, *look(number)] for number, name in enumerate(recording.legend)],
        "serving": SERVING if len(recording.legend) == 1 else None,  # or else its holder's colour
        "alert": ALERT,
        "kinds": _text(recording.kinds.values()),
        "stays": _text(numbers),
        "levels": [
            [
                _text(tick for tick, _ in station.levels),
                [_short(value) for _, value in station.levels],
            ]
            for station in recording.stations
        ],
        "labels": list(labels),
        "items": [_text(_items(station, labels)) for station in recording.stations],
    }


def _items(station: Station, numbers: dict[str, int]) -> Iterator[int]:
    """For each level of a store, the numbers of its first items' labels, and then a zero."""
    if station.kind == "store":
        for labels in station.labels:
            yield from [*(numbers[label] for label in labels), 0]


def _short(value: float) -> float | None:
    if value == math.inf:
        return None  # JSON has no infinity
    return int(value) if value % 1 == 0 else float(f"{value:.5g}")


def _text(numbers: Iterable[float]) -> str:
    """Whole numbers, five bits to a letter, lowest first. A sixth bit says that more follow."""
    letters = []
    for number in map(int, numbers):
        while number > 31:
            letters.append(DIGITS[32 + number % 32])
            number //= 32
        letters.append(DIGITS[number])
    return "".join(letters)
