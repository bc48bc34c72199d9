"""A layout as SVG, with the counts of one moment. The player finds the parts by class."""

import math
from collections.abc import Iterable
from html import escape
from itertools import groupby, pairwise

from simlab._text import figure
from simlab.widgets.animation._card import HISTORY, PAD, RADIUS, TEXT_ROW, TOP, Card
from simlab.widgets.animation._labels import clipped, clipped_apart
from simlab.widgets.animation._layout import Layout
from simlab.widgets.animation._log import LOSSES, MOVED_ON, SERVED, WAITING, Station, Stay
from simlab.widgets.animation._looks import look
from simlab.widgets.animation._recording import Recording

Counts = dict[str, float]
Leg = tuple[complex, complex]
_NAME, _SMALLEST_NAME, _LETTER = 12.5, 9.5, 0.58  # font sizes, and a letter's width for each
_BEND, _BREAK = 7, 3.5  # a corner's radius; half the gap where a route passes under another


def counts_at(recording: Recording, station: Station, tick: int) -> Counts:
    roles = [stay.role for stay in recording.under_way(station, tick)]
    endings = [stay.ending for stay in recording.at[station] if stay.end <= tick]
    levels = [value for n, (time, value) in enumerate(station.levels) if time <= tick or not n]
    return {
        "waiting": roles.count(WAITING),
        "busy": roles.count(SERVED),
        "here": len(roles),
        "passed": endings.count(MOVED_ON),
        "level": levels[-1] if levels else 0,
        **{label: endings.count(ending) for ending, label in LOSSES.items()},
    }


def scene(recording: Recording, layout: Layout, tick: int, histories: dict[Station, str]) -> str:
    """Everything but the tokens. Cards get the history of their line if it is given."""
    parts = [_routes(recording, layout)]
    letters = (layout.cards[recording.cards[0]].width - 2 * PAD) / (_LETTER * _SMALLEST_NAME)
    names = dict(zip(recording.cards, clipped_apart([s.name for s in recording.cards], letters)))
    for station in recording.stations:
        counts = counts_at(recording, station, tick)
        if card := layout.cards.get(station):
            served = (stay for stay in recording.under_way(station, tick) if stay.role == SERVED)
            taken = {stay.slot: _holders_colour(recording, stay) for stay in served}
            corner = card.corner
            inside = _card(card, names[station], counts, taken, histories.get(station, ""))
            inside += _items(card, counts, tick)
        else:
            corner, inside = layout.gates[station], _gate(station, counts)
        parts.append(f'<g class="station is-{station.kind}" transform="translate({xy(corner)})">')
        parts.append(f"<title>{escape(station.name)}</title>{inside}</g>")
    return "".join(parts).replace('"', "'")  # which JSON need not escape


def steps(history: list[int], most: int) -> str:
    """The outline of a history, in a box that is 100 high and has a unit of width for each span."""
    runs = [(round(100 - 100 * value / most), len(list(run))) for value, run in groupby(history)]
    return "M0 100" + "".join(f"V{y}h{width}" for y, width in runs) + "V100z"


def xy(point: complex) -> str:
    return f"{_n(point.real)} {_n(point.imag)}"


def _n(number: float) -> str:
    return f"{round(number, 1) + 0.0:g}"


def _holders_colour(recording: Recording, stay: Stay) -> str:
    """The attribute that tells a server who has it, if there is more than one kind of token."""
    colour = look(recording.kinds[stay.token])[1]
    return f' style="--serving: {colour}"' if len(recording.legend) > 1 else ""


def _routes(recording: Recording, layout: Layout) -> str:
    """A route that only one kind of token takes has its colour, like a line on a metro map."""
    number = {station: n for n, station in enumerate(recording.stations)}
    busiest = max((route.traffic for route in layout.routes.values()), default=1)
    shared: list[str] = []
    own: list[str] = []
    paths = {ends: path for ends, path in layout.paths().items() if layout.routes[ends].traffic}
    levels = {leg for c in paths.values() for leg in pairwise(c) if leg[0].real != leg[1].real}
    for (start, end), corners in paths.items():
        traffic, kind = layout.routes[start, end]
        colour = "" if kind is None else f' stroke="{look(kind)[1]}"'
        (own if colour else shared).append(
            f'<path data-route="{number[start]}-{number[end]}"{colour} '
            f'stroke-width="{1.3 + 1.2 * traffic / busiest:.1f}" d="{_round(corners, levels)}"/>'
        )
    heads = "".join(f"M{xy(tip)}l-7-4v8z" for tip in dict.fromkeys(c[-1] for c in paths.values()))
    return (
        f'<g class="routes">{"".join(shared)}</g><g class="routes own">{"".join(own)}</g>'
        f'<path class="heads" d="{heads}"/>'
    )


def _round(corners: list[complex], levels: Iterable[Leg]) -> str:
    """A path through the corners, with each rounded off. It passes under level legs."""
    path, at = f"M{xy(corners[0])}", corners[0]
    for n, (before, corner, after) in enumerate(zip(corners, corners[1:], corners[2:])):
        back, on = before - corner, after - corner
        reach_back = min(_BEND, abs(back) * (0.5 if n else 1))
        reach_on = min(_BEND, abs(on) / 2 if n < len(corners) - 3 else abs(on) - 7)
        path += _under(at, corner + reach_back * back / (abs(back) or 1), levels)
        at = corner + reach_on * on / (abs(on) or 1)
        path += f"Q{xy(corner)} {xy(at)}"
    return f"{path}L{xy(corners[-1] - 7)}"


def _under(start: complex, end: complex, levels: Iterable[Leg]) -> str:
    """A straight line, broken at each crossing so that nobody takes that for a junction."""
    x, down = start.real, math.copysign(1, end.imag - start.imag)
    crossings = {down * a.imag for a, b in levels if (a.real - x) * (b.real - x) < -0.01}
    path, reached, last = "", down * start.imag, down * end.imag
    for y in sorted(y for y in crossings if reached < y < last):
        path += f"V{_n(down * (y - _BREAK))}" * (y - _BREAK > reached)
        reached = min(y + _BREAK, last)
        path += f"M{xy(complex(x, down * reached))}"
    return f"{path}L{xy(end)}"


def _count(name: str, counts: Counts) -> str:
    value = counts[name]
    return f'<tspan data-count="{name}">{figure(value)}</tspan>'


def _gate(station: Station, counts: Counts) -> str:
    passed = _count("passed", counts)
    return f'<circle r="5"/><text y="-11">{station.name}</text><text y="19">{passed}</text>'


def _card(card: Card, name: str, counts: Counts, taken: dict[int, str], history: str) -> str:
    station, right = card.station, card.width - PAD
    y = TOP + card.body + TEXT_ROW - 3
    font = min(_NAME, (card.width - 2 * PAD) / (_LETTER * max(len(name), 1)))
    parts = [
        f'<rect class="frame" width="{card.width}" height="{card.height}" rx="10" '
        f'data-radius="{_n(card.radius)}"/>',
        f'<text class="name" x="{PAD}" y="18" font-size="{_n(font)}">{escape(name)}</text>',
    ]
    if station.kind == "hold":
        parts.append(
            f'<rect class="field" x="{PAD + RADIUS}" y="{TOP + RADIUS}" '
            f'width="{card.width - 2 * (PAD + RADIUS)}" height="{card.body - 2 * RADIUS}"/>'
            f'<text x="{PAD}" y="{y}">{_count("here", counts)} here</text>'
        )
        return "".join(parts)
    tail = card.spots[-2] + RADIUS - 1  # the count grows leftwards from here
    first = complex(min(spot.real for spot in card.spots), card.spots[0].imag) - RADIUS * (1 + 1j)
    size = complex(card.spots[0].real, card.spots[-1].imag) + RADIUS * (1 + 1j) - first
    beyond = counts["waiting"] - len(card.spots)
    parts.append(
        f'<rect class="track" x="{_n(first.real)}" y="{_n(first.imag)}" width="{_n(size.real)}" '
        f'height="{_n(size.imag)}" rx="{RADIUS}"/>'
        f'<polyline class="spots" points="{" ".join(map(xy, card.spots))}"/>'
        f'<text class="more end" x="{_n(tail.real)}" y="{_n(tail.imag + 4)}">'
        f"{f'+{beyond + 2:,}' if beyond > 0 else ''}</text>{_body(card, counts, taken)}"
        f'<text x="{PAD}" y="{y}">{_count("waiting", counts)} {station.in_queue}</text>'
    )
    parts.append(f'<text class="end" x="{right}" y="{y}">{_status(card, counts)}</text>')
    for row, ending in enumerate(card.losses, 1 + (station.kind == "store")):
        lost = f"{_count(LOSSES[ending], counts)} {LOSSES[ending]}"
        parts.append(f'<text class="lost" x="{PAD}" y="{y + TEXT_ROW * row - 2}">{lost}</text>')
    if card.has_history:
        top, stretch = card.height - HISTORY - 1, (card.width - 2 * PAD) / 100
        box = f"translate({PAD} {top}) scale({stretch:g} .11)"
        parts.append(f'<path class="ground" d="M{PAD} {top + 11.5}H{right}"/>')
        parts.append(f'<path class="past" transform="{box}" d="{history}"/>')
    return "".join(parts)


def _items(card: Card, counts: Counts, tick: int) -> str:
    """Under a store's shelf, its items by name, oldest first."""
    station, letters = card.station, int((card.width - 2 * PAD) / 6)
    if station.kind != "store":
        return ""
    labels = station.labels[max(sum(time <= tick for time, _ in station.levels) - 1, 0)]
    text = ", ".join(labels) + ", …" * (counts["level"] > len(labels))
    return (
        f'<text class="items end" x="{card.width - PAD}" y="{TOP + card.body + 2 * TEXT_ROW - 5}" '
        f'data-letters="{letters}">{escape(clipped(text, letters))}</text>'
    )


def _status(card: Card, counts: Counts) -> str:
    """The servers or the level in figures, and in words as far as there is room."""
    station, level, most = card.station, _count("level", counts), len(figure(card.full))
    if station.kind == "resource":
        figures, words, letters = f"{_count('busy', counts)}/{level}", " busy", 2 * most + 1
    elif station.kind == "signal":
        return ""
    else:
        words = f" of {figure(station.room)}" if station.room < math.inf else " in store"
        figures, letters = level, 5 if station.kind == "stock" else most
    letters += len(words) + len(f"{card.longest:,} waiting")
    return figures + words * (6.3 * letters < card.width - 2 * PAD)


def _body(card: Card, counts: Counts, taken: dict[int, str]) -> str:
    """What the line waits for."""
    left, middle = card.width - PAD - card.right, card.port
    if card.station.kind == "stock":
        depth = card.body - 4
        filled = depth * counts["level"] / card.full
        return (
            f'<g transform="translate({left} {_n(middle + depth / 2)}) scale(1 -1)">'
            f'<rect class="amount" width="{card.right}" height="{_n(filled)}" rx="3" '
            f'data-scale="{depth / card.full:.6g}"/>'
            f'<rect class="tank" width="{card.right}" height="{depth}" rx="3"/></g>'
        )
    if card.station.kind == "signal":
        waves = "m6-5a7 7 0 0 1 0 10m4-14a12 12 0 0 1 0 18"
        at = xy(complex(left + 7, middle))
        return f'<path class="signal" d="M{at}m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0M{at}{waves}"/>'
    if card.station.kind == "store":
        side = card.pitch - 3
        corners = [seat - side * (0.5 + 0.5j) for seat in card.seats]
        return "".join(
            f'<rect class="seat {"busy" if n < counts["level"] else "off"}" x="{_n(at.real)}" '
            f'y="{_n(at.imag)}" width="{side}" height="{side}" rx="2"/>'
            for n, at in enumerate(corners)
        )
    free = [n for n in range(len(card.seats)) if n not in taken]
    states = {
        n: "idle" if turn < counts["level"] - len(taken) else "off" for turn, n in enumerate(free)
    }
    return "".join(
        f'<circle class="seat {states.get(n, "busy")}" cx="{_n(at.real)}" cy="{_n(at.imag)}" '
        f'r="{_n(0.42 * card.pitch)}"{taken.get(n, "")}/>'
        for n, at in enumerate(card.seats)
    )
