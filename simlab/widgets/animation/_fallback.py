"""One moment of a recording as a picture, for where scripts do not run.

It is SVG written here, and so is the same to the byte on every machine.
"""

from html import escape

from simlab._text import figure
from simlab.widgets.animation._card import RADIUS, Card
from simlab.widgets.animation._labels import clipped_apart
from simlab.widgets.animation._layout import Layout
from simlab.widgets.animation._log import SERVED, WAITING, Station, Stay
from simlab.widgets.animation._looks import SCENE_STYLE, look
from simlab.widgets.animation._recording import Recording
from simlab.widgets.animation._scene import counts_at, scene, steps, xy

RUN_THE_CELL = "A still picture. Run the cell to watch it move."
_MARGIN, _MOST_LANES = 12, 300
_THREAD_STYLE = (  # an edge in the colour of a card lets threads pass behind its words
    ".thread { fill: none; stroke-dasharray: 2.5 3; stroke-width: 1.5; }"
    ".station:not(.is-gate) text:not(.more) "
    "{ stroke: #f7f7f7; stroke-width: 5; stroke-linejoin: round; paint-order: stroke; }"
)


def still(recording: Recording, layout: Layout, tick: int, lines: dict[Station, list[int]]) -> str:
    """On a white ground, like the course's other pictures. `lines` holds each line's history."""
    most = max(max(history) for history in lines.values()) or 1
    so_far = {p: steps(h[: 1 + len(h) * tick // recording.length], most) for p, h in lines.items()}
    heading, top = _heading(recording, tick, layout.width)
    threads, tokens = _tokens(recording, layout, tick)
    width, height = layout.width + 2 * _MARGIN, top + layout.height + 26
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="simlab-scene" color="#222" '
        f'width="{width}" height="{height}" viewBox="0 0 {width} {height}">'
        f"<style>{SCENE_STYLE}{_THREAD_STYLE * bool(threads)}</style>"
        '<rect width="100%" height="100%" rx="6" fill="#fff"/>'
        f'{heading}<g transform="translate({_MARGIN} {top})">'
        f"{threads}{scene(recording, layout, tick, so_far)}{tokens}</g>"
        f'<text class="end" x="{width - _MARGIN}" y="{height - 9}">'
        f"{RUN_THE_CELL}</text></svg>"
    )


def in_words(recording: Recording, tick: int) -> str:
    """The text alternative to the still."""
    wording = {
        "resource": "{waiting} waiting, {busy} of {level} busy",
        "hold": "{here} here",
        "signal": "{waiting} {in_queue}",
    }
    parts = []
    for station in recording.cards:
        counts = {name: figure(n) for name, n in counts_at(recording, station, tick).items()}
        text = wording.get(station.kind, "{waiting} waiting, holds {level}")
        text = text.format(**counts, in_queue=station.in_queue)
        parts.append(f"{station.name}: {text}")
    return f"At time {recording.reading(recording.time(tick))}. {'; '.join(parts)}."


def _heading(recording: Recording, tick: int, width: int) -> tuple[str, int]:
    """The clock and the legend, and the height that they take."""
    clock = f'<tspan font-size="18">{recording.reading(recording.time(tick))}</tspan>'
    left = 140 if recording.clock is None else 190
    parts, x, y = [f'<text x="{_MARGIN}" y="26">Clock {clock}</text>'], left, 26
    for number, name in enumerate(clipped_apart(recording.legend, 40)):
        if number not in recording.kinds.values():
            continue
        if x + 7 * len(name) > width:
            x, y = left, y + 18
        parts.append(_token(number, complex(x, y - 4), 5.5))
        parts.append(f'<text x="{x + 11}" y="{y}">{escape(name)}</text>')
        x += 30 + 7 * len(name)
    return "".join(parts), y + 14


def _tokens(recording: Recording, layout: Layout, tick: int) -> tuple[str, str]:
    """The threads from hollow tokens, and the tokens."""
    spots: dict[Stay, tuple[complex, float]] = {}
    for station, card in layout.cards.items():
        spots |= _spots(card, recording.under_way(station, tick), tick)
    under_way = [stay for stay in recording.stays if stay.start <= tick < stay.end]
    seen = {stay.token: stay for stay in under_way}
    seen |= {stay.token: stay for stay in reversed(under_way) if stay.role == WAITING}
    threads, parts = [], []
    for stay in filter(spots.__contains__, under_way):
        kind, seen_at = recording.kinds[stay.token], seen[stay.token]
        parts.append(_token(kind, *spots[stay], hollow=stay is not seen_at))
        if stay.load and stay is seen_at:
            parts.append(_load(kind, *spots[stay], stay.load))
        if stay is not seen_at and seen_at in spots:
            (start, _), (end, _) = spots[stay], spots[seen_at]
            ends = f"M{xy(start)}Q{xy((start + end) / 2 - 26j)} {xy(end)}"
            threads.append(f'<path class="thread" stroke="{look(kind)[1]}" d="{ends}"/>')
    return "".join(threads), "".join(parts)


def _spots(card: Card, stays: list[Stay], tick: int) -> dict[Stay, tuple[complex, float]]:
    """The centre and the radius of each token that there is room to show."""
    line = sorted((stay for stay in stays if stay.role == WAITING), key=lambda stay: stay.slot)
    shown = card.spots if len(line) <= len(card.spots) else card.spots[:-2]
    spots = {stay: (card.corner + spot, RADIUS) for stay, spot in zip(line, shown)}
    for stay in stays:
        if stay.role == SERVED and stay.slot < len(card.seats):
            spots[stay] = card.corner + card.seats[stay.slot], card.radius
        elif card.station.kind == "hold" and stay.slot < _MOST_LANES:
            progress = (tick - stay.start) / (stay.end - stay.start)
            spots[stay] = card.corner + card.in_field(stay.slot, progress), card.radius
    return spots


def _load(kind: int, at: complex, radius: float, count: int) -> str:
    """The number aboard, on a tag at the token's shoulder."""
    return (
        f'<g transform="translate({xy(at + complex(radius - 2, -radius - 6))})">'
        f'<rect width="{7 + 6.5 * len(str(count))}" height="12" rx="6" fill="#fff" '
        f'stroke="{look(kind)[1]}"/><text class="more" x="3.5" y="10">{count}</text></g>'
    )


def _token(kind: int, at: complex, radius: float, hollow: bool = False) -> str:
    shape, colour = look(kind)
    paint = f'fill="none" stroke-width=".25" stroke="{colour}"' if hollow else f'fill="{colour}"'
    return f'<path {paint} transform="translate({xy(at)}) scale({radius:.2g})" d="{shape}"/>'
