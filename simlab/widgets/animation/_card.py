"""The inside of a station's card, in pixels from its corner. A point is a complex number, x + iy.

The line is on the left, with its head beside the servers, the tank or the shelf on the right.
"""

import math

from simlab.widgets.animation._log import LOSSES, WAITING, Station, Stay

PAD, TOP = 9, 26
RADIUS, PITCH = 6.5, 16  # of a token in line, and from one to the next
TEXT_ROW, HISTORY = 17, 16
_MOST_BODY, _STEADY_BODY = 112, 58


class Card:
    """In a lab, `loss_rows` is given, and the card takes the same room whatever the run."""

    def __init__(
        self,
        station: Station,
        stays: list[Stay],
        longest: int,
        width: int,
        has_history: bool,
        loss_rows: int | None,
    ) -> None:
        self.station, self.width, self.corner = station, width, 0j
        self.is_steady = loss_rows is not None
        self.longest, self.has_history = longest, has_history and station.kind != "hold"
        self.losses = sorted({stay.ending for stay in stays} & set(LOSSES))
        most_in = max((stay.slot + 1 for stay in stays if stay.role != WAITING), default=0)
        finite = [value for _, value in station.levels if value < math.inf]
        self.full = station.room if station.room < math.inf else max([most_in, *finite]) or 1
        self.seats: list[complex] = []
        self.spots: list[complex] = []  # in line, from the head
        if station.kind == "hold":
            self.radius = RADIUS if most_in <= 16 else 4.5 if most_in <= 60 else 3.2
            self.body = _STEADY_BODY if self.is_steady else min(26 + 8 * most_in, 96)
        else:
            self._lay_out_station()
        self.port = TOP + self.body / 2
        self.height = (
            TOP + self.body + TEXT_ROW * (1 + len(self.losses) + (station.kind == "store"))
        )
        self.height += HISTORY + 3 if self.has_history else 7
        self.depth = self.height  # with the room that is kept under it
        if loss_rows and station.kind != "hold":
            self.depth += TEXT_ROW * (loss_rows - len(self.losses))

    def _lay_out_station(self) -> None:
        inner, longest = self.width - 2 * PAD, self.longest
        tallest = _STEADY_BODY if self.is_steady else _MOST_BODY
        if self.station.kind in ("resource", "store"):
            pitches = (28, 22, 16, 11) if self.station.kind == "resource" else (18, 13, 9)
            rows, columns, pitch = _grid(math.ceil(self.full), pitches, 0.5 * inner, tallest)
        else:
            rows, columns, pitch = (1, 1, 28) if self.station.kind == "signal" else (2, 1, 26)
        self.pitch, self.radius = pitch, min(RADIUS + 0.5, 0.28 * pitch)
        self.right = columns * pitch  # the width of whatever is waited for
        across = max(int((inner - self.right - 6) // PITCH), 3)
        folds = 3 if longest > 1.5 * across or (longest > across and rows * pitch > 50) else 1
        self.body = tallest if self.is_steady else max(rows * pitch, folds * (PITCH + 3), 32)
        middle, head = TOP + self.body / 2, self.width - PAD - self.right - 6 - PITCH / 2
        for fold in range(folds):
            xs = [head - PITCH * n for n in range(across)][:: -1 if fold % 2 else 1]
            self.spots += [complex(x, middle + (fold - folds // 2) * (PITCH + 3)) for x in xs]
        if self.station.kind in ("resource", "store"):
            first = complex(self.width - PAD - self.right, middle - rows * pitch / 2)
            for n in range(min(math.ceil(self.full), rows * columns)):
                column, row = divmod(n, rows)
                self.seats.append(first + pitch * complex(column + 0.5, row + 0.5))

    def in_field(self, lane: int, progress: float) -> complex:
        """Where a token is as it crosses a hold. The golden ratio spreads any number of lanes."""
        across = (self.width - 2 * PAD - 2 * RADIUS) * progress
        down = (self.body - 2 * RADIUS) * ((0.5 + 0.618 * lane) % 1)
        return complex(PAD + RADIUS + across, TOP + RADIUS + down)


def _grid(count: int, pitches: tuple[int, ...], width: float, height: int) -> tuple[int, int, int]:
    """Rows, columns and pitch for seats: as large as will fit, and as few rows as looks well."""
    for pitch in pitches:
        fit = max(int(width // pitch), 1)
        rows = max(math.ceil(count / fit), min(math.isqrt(count), 56 // pitch))
        if rows * pitch <= min(height, 67 if count <= 6 and pitch > 22 else height):
            return rows, math.ceil(count / rows), pitch
    return height // pitch, fit, pitch
