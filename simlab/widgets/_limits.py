"""Axis limits that hold still while a slider moves, and change only in round steps."""

import math

Limits = tuple[float, float]

_ROOM_TO_GROW = 0.4  # of the data's range


def round_up(x: float) -> float:
    """The first of 1, 2, 5, 10, 20, 50, ... (or a tenth, a hundredth of these) to reach x > 0."""
    decade = 10.0 ** math.floor(math.log10(x))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= x * (1 - 1e-9))


def _rounded(low: float, high: float, held: Limits | None) -> Limits:
    """Limits close to the data. Data that have outgrown `held` get room to grow further."""
    if 0 <= low <= high / 4:
        low = 0
    room = _ROOM_TO_GROW * (high - low)
    if held and low < held[0]:
        low = max(low - room, 0) if low >= 0 else low - room
    if held and high > held[1]:
        high = min(high + room, 0) if high <= 0 else high + room
    step = round_up((high - low) / 8)
    return step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)


def steady_limits(low: float, high: float, held: Limits | None, log: bool = False) -> Limits:
    """Round limits for data from low to high. `held` is kept while the data fit and fill it."""
    if not log:  # a decay can end in numbers so small that their arithmetic underflows
        low, high = (value if abs(value) > 1e-250 else 0 for value in (low, high))
    if log:
        fresh = 10.0 ** math.floor(math.log10(low)), 10.0 ** math.floor(math.log10(high) + 1)
    elif high - low <= 1e-12 * abs(high):
        fresh = min(low, 0), round_up(1.1 * high) if high > 0 else 1
    else:
        fresh = _rounded(low, high, held)
    if held is None or low < held[0] or high > held[1]:
        return fresh
    if log:
        return held if held[0] > 0 and held[1] / held[0] < 11 * fresh[1] / fresh[0] else fresh
    return held if high - low >= 0.3 * (held[1] - held[0]) else fresh
