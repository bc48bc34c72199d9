"""Where the cards stand and the routes run, for a picture of a given width.

Columns of cards go from left to right, and wrap into bands as words wrap into lines. A route
leaves a card on the right and enters one on the left. In between it keeps to the aisles beside
the columns and the bands, in a lane that it shares only with routes from one station, or to one.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable
from itertools import count
from typing import TypeVar

from simlab.widgets.animation._card import Card
from simlab.widgets.animation._log import Station
from simlab.widgets.animation._order import Routes
from simlab.widgets.animation._recording import Recording

T = TypeVar("T")
_LANE, _ROW_GAP = 7, 14
_LEVEL_LANE = 11  # more than a corner takes, so that routes cross squarely


class _Aisle:
    """Lanes side by side. Two users share a lane if their stretches do not meet."""

    def __init__(self) -> None:
        self.stretches: dict[Hashable, list[float]] = defaultdict(list)
        self.sides: dict[Hashable, set[int]] = defaultdict(set)  # of its ports: -1 left, 1 right

    def lanes(self, clearance: float) -> dict[Hashable, int]:
        """Each keeps to the side of its port, or a route that leaves one card would run into
        another that enters the card opposite."""
        spans = {user: (min(marks), max(marks)) for user, marks in self.stretches.items()}
        side = {user: sum(self.sides[user]) for user in spans}
        lanes: dict[Hashable, int] = {}
        for user in sorted(spans, key=lambda user: (side[user], spans[user][0])):
            low, high = spans[user][0] - clearance, spans[user][1] + clearance
            met = [other for other in lanes if spans[other][0] <= high and low <= spans[other][1]]
            first = max((lanes[other] + 1 for other in met if side[other] < side[user]), default=0)
            lanes[user] = next(n for n in count(first) if all(lanes[other] != n for other in met))
        return lanes


class Layout:
    def __init__(
        self,
        recording: Recording,
        routes: Routes,
        layers: list[list[Station]],
        width: int,
        loss_rows: int | None = None,
    ) -> None:
        self.width, self.routes = width, routes
        narrow = width < 500
        self._gap = 24 if narrow else 44
        placed = [station for layer in layers for station in layer]
        gates = [
            any(gate in ends for ends in routes) for gate in (recording.entrance, recording.exit)
        ]
        margins = [(18 if narrow else 26) if gate else (0 if narrow else -10) for gate in gates]
        room = width - sum(margins) - self._gap
        most = room // (132 + self._gap) if not narrow else 1 + (len(placed) > 4)
        tallest = max(4, math.ceil(len(placed) / most)) if most > 1 else 60
        columns = [part for layer in layers for part in _split(layer, tallest)]
        self._bands = _split(columns, most)
        across = len(self._bands[0])
        if len(routes) > len(placed) + 5 and not narrow:  # crossings need wider aisles
            extra = max(0, min(32, (room - across * (150 + self._gap)) // (across + 1)))
            self._gap, room = self._gap + extra, room - extra
        self._pitch = min(room // across, 480 + self._gap)
        self._left = margins[0] + self._gap + (room - across * self._pitch) // 2

        lines = sum(station.kind != "hold" for station in placed)
        self.cards: dict[Station, Card] = {}
        self._cell = {recording.entrance: (0, -1)}  # band and column
        self._cell[recording.exit] = len(self._bands) - 1, len(self._bands[-1])
        for band, in_band in enumerate(self._bands):
            for column, stations in enumerate(in_band):
                for station in stations:
                    [longest] = recording.line_history(recording.at[station], 1)
                    size, stays = self._pitch - self._gap, recording.at[station]
                    self.cards[station] = Card(station, stays, longest, size, lines > 1, loss_rows)
                    self._cell[station] = band, column
        self._exit, self._ways_on = recording.exit, Counter(start for start, _ in routes)
        axes = self._stack(is_steady=loss_rows is not None)
        self.gates = {
            recording.entrance: complex(self._left - self._gap - 5, axes[0]),
            recording.exit: complex(self._x(len(self._bands[-1])) + 5, axes[-1]),
        }

    def _x(self, column: int) -> int:
        return self._left + column * self._pitch

    def _user(self, start: Station, end: Station) -> Hashable:
        """Routes of a colour fan out from their start. Those to the exit gather into one, and so
        do those that are the only way on from their start."""
        gathers = end is self._exit or self._ways_on[start] == 1
        return end if gathers else start, gathers, self.routes[start, end].kind

    def _crossing(self, start: Station, end: Station) -> int | None:
        """The aisle between bands that a route takes, if any. Aisle n is above band n."""
        (band, column), (to_band, to_column) = self._cell[start], self._cell[end]
        if to_column == column + 1:
            return None
        return to_band if (to_band, to_column) > (band, column) else to_band + 1

    def _stack(self, is_steady: bool) -> list[float]:
        """Set the cards down, band under band, and return the height of each band's middle."""
        aisles = [_Aisle() for _ in range(len(self._bands) + 1)]
        for start, end in self.routes:
            if (n := self._crossing(start, end)) is not None:
                marks = [self._cell[start][1] + 1, self._cell[end][1]]
                aisles[n].stretches[self._user(start, end)] += marks
        self._lane_y: dict[tuple[int, Hashable], float] = {}
        y, axes = 2.0, []
        for n, aisle in enumerate(aisles):
            lanes = aisle.lanes(0)
            wide = 1 + max(lanes.values(), default=-1)
            if is_steady and n < len(self._bands):  # leave room for a route that another run takes
                wide = max(wide, 2 if n else 1)
            y += (12 if n else 4) * bool(wide)
            self._lane_y |= {(n, user): y + _LEVEL_LANE * lane for user, lane in lanes.items()}
            y += _LEVEL_LANE * (wide - 1) + 12 if wide else _ROW_GAP * (n > 0)
            if n < len(self._bands):
                axis, y = self._set_down(self._bands[n], y)
                axes.append(axis)
        self.height = math.ceil(y)
        return axes

    def _set_down(self, columns: list[list[Station]], top: float) -> tuple[float, float]:
        """Centre a band's columns on one line, so that a chain of single cards has straight
        routes. Return that line, and the band's foot."""
        cards = []
        for column, stations in enumerate(columns):
            stack, y = [self.cards[station] for station in stations], 0.0
            for card in stack:
                card.corner, y = complex(self._x(column), y), y + card.depth + _ROW_GAP
            middle = (stack[0].port + stack[-1].corner.imag + stack[-1].port) / 2
            for card in stack:
                card.corner -= 1j * middle
            cards += stack
        axis = top - min(card.corner.imag for card in cards)
        for card in cards:
            card.corner += 1j * axis
        return axis, max(card.corner.imag + card.depth for card in cards)

    def _port(self, station: Station, leaving: bool) -> complex:
        if card := self.cards.get(station):
            return card.corner + complex(card.width * leaving, card.port)
        return self.gates[station] + (5 if leaving else -5)

    def paths(self) -> dict[tuple[Station, Station], list[complex]]:
        """The corners of each route."""
        aisles: dict[int, _Aisle] = defaultdict(_Aisle)  # aisle n is left of column n
        plans = {}
        for start, end in self.routes:
            user, crossing = self._user(start, end), self._crossing(start, end)
            ys = [self._port(start, True).imag, self._port(end, False).imag]
            if crossing is not None:
                ys.insert(1, self._lane_y[crossing, user])
            turns = list(zip([self._cell[start][1] + 1, self._cell[end][1]], ys, ys[1:]))
            plans[start, end] = [turn for turn in turns if abs(turn[1] - turn[2]) > 0.01]
            for column, *stretch in plans[start, end]:
                aisles[column].stretches[user] += stretch
                sides = {self._cell[start][1] + 1: {-1}, self._cell[end][1]: {1}}
                aisles[column].sides[user] |= {-1, 1} if crossing is None else sides[column]
        lane_x: dict[tuple[int, Hashable], float] = {}
        for column, aisle in aisles.items():
            lanes = aisle.lanes(10)
            last = max(lanes.values())
            spacing = min(_LANE, max(self._gap - 18, 10) / max(last, 1))
            middle = self._x(column) - self._gap / 2 - 3
            lane_x |= {(column, u): middle + spacing * (n - last / 2) for u, n in lanes.items()}
        return {
            (start, end): [
                self._port(start, True),
                *(complex(lane_x[c, self._user(start, end)], y) for c, *ys in turns for y in ys),
                self._port(end, False),
            ]
            for (start, end), turns in plans.items()
        }


def _split(things: list[T], most: int) -> list[list[T]]:
    """Cut a list into as few parts as will do, of much the same length."""
    size = math.ceil(len(things) / math.ceil(len(things) / most))
    return [things[start : start + size] for start in range(0, len(things), size)]
