"""labs.film: grids of states, checked, and packed as the text that player/film.js unpacks."""

import io
import re
from base64 import b64encode
from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

import numpy as np
from matplotlib.colors import is_color_like, to_hex
from numpy.typing import ArrayLike
from PIL import Image

from simlab import _checks
from simlab.widgets.animation._animation import Animation, Still
from simlab.widgets.animation._fallback import RUN_THE_CELL
from simlab.widgets.animation._floor_plan import FloorPlan
from simlab.widgets.animation._packing import DIGITS

MOST_STATES, LONGEST_SIDE, MOST_FRAMES, MOST_CELLS = 16, 400, 5000, 10_000_000


def film(
    frames: Iterable[ArrayLike],
    colours: Mapping[str, Any],
    *,
    title: str | None = None,
    counts: bool = True,
) -> "Film":
    """Play a sequence of grids, whose cells hold the states 0, 1, 2 and so on.

    `colours` maps each state's name to its colour, in the order of the states' numbers. With
    `counts`, the number of cells in each state is shown, and plotted through time.
    """
    _checks.flag("counts", counts)
    palette = _palette(colours)
    return Film(_grids(frames, len(palette)), palette, title, bool(counts))


def _palette(colours: Mapping[str, Any]) -> list[tuple[str, str]]:
    if not isinstance(colours, Mapping):
        raise TypeError(
            'colours must map each state\'s name to its colour, as in {"dead": "white", '
            f'"alive": "black"}}, and not be a {type(colours).__name__}'
        )
    if not 2 <= len(colours) <= MOST_STATES:
        raise ValueError(f"colours must name 2 to {MOST_STATES} states, not {len(colours)}")
    for name, colour in colours.items():
        if not is_color_like(colour):
            raise ValueError(f'{name!r} needs a colour such as "red" or "#0072B2", not {colour!r}')
    return [(str(name), to_hex(colour, keep_alpha=True)) for name, colour in colours.items()]


def _grids(frames: Iterable[ArrayLike], states: int) -> np.ndarray:
    """Each frame is copied as it comes, so a generator may yield one grid again and again."""
    if not isinstance(frames, Iterable):
        raise TypeError(f"frames must be a list of grids, not a {type(frames).__name__}")
    grids: list[np.ndarray] = []
    for number, frame in enumerate(frames):
        grids.append(grid := _grid(frame, f"frame {number}", states))
        if grid.shape != grids[0].shape:
            raise ValueError(
                f"frame {number} is {_by(grid)}, but frame 0 is {_by(grids[0])}. "
                "Every frame must have the same shape."
            )
        if len(grids) > (most := min(MOST_FRAMES, MOST_CELLS // grid.size)):
            raise ValueError(
                f"a film of a {_by(grid)} grid holds at most {most:,} frames. "
                "Show fewer steps, or every tenth one: frames[::10]"
            )
    if len(grids) < 2:
        raise ValueError(f"a film needs at least 2 frames, not {len(grids)}")
    if isinstance(frames, list) and all(frame is frames[0] for frame in frames):
        raise ValueError(
            "every frame is the very same grid, so only its last state is left. Keep a copy at "
            "each step: frames.append(np.array(grid))"
        )
    return np.array(grids)


def _grid(frame: ArrayLike, name: str, states: int) -> np.ndarray:
    try:
        grid = np.asarray(frame)
    except ValueError:
        raise ValueError(f"the rows of {name} are not all of the same length") from None
    if grid.ndim != 2 or not grid.size:
        raise ValueError(
            f"{name} must be a grid of rows and columns, but its shape is {grid.shape}. "
            "Give film a list of grids, one for each step."
        )
    if max(grid.shape) > LONGEST_SIDE:
        raise ValueError(f"{name} is {_by(grid)}, and a side has at most {LONGEST_SIDE} cells")
    known = np.any([grid == state for state in range(states)], axis=0)
    if not known.all():
        row, column = np.argwhere(~known)[0]
        raise ValueError(
            f"{name} has {grid.item(row, column)!r} in row {row}, column {column}, but colours "
            f"names only the states 0 to {states - 1}"
        )
    return grid.astype(np.uint8)


def _by(grid: np.ndarray) -> str:
    return f"{grid.shape[0]} by {grid.shape[1]}"


class Film(Animation):
    def __init__(
        self, grids: np.ndarray, palette: list[tuple[str, str]], title: str | None, counts: bool
    ) -> None:
        self._grids, self._palette = grids, palette
        per_letter = max(n for n in range(1, 7) if len(palette) ** n <= len(DIGITS))
        cells = _packed(grids, len(palette), per_letter)
        self._data = {
            "start": 0,
            "end": len(grids) - 1,
            "clock": None,
            "digits": 2,  # so a step is 100 ticks, and the clock comes to rest on a whole step
            "length": 100 * (len(grids) - 1),
            "pace": 100 * min(max(len(grids) / 15, 3), 30),  # 15 seconds, at 3 to 30 steps in each
            "shape": grids.shape,
            "states": palette,
            "counts": counts,
            "perLetter": per_letter,
            "cells": cells,
        }
        super().__init__(title, "Film", 0, len(cells))

    def _contents(self, plan: FloorPlan | None, whole: bool) -> tuple[dict[str, Any], Still | None]:
        return self._data, self._still() if whole else None

    def _still(self) -> Still:
        """The middle frame. It is a bitmap, since the bytes of a PNG depend on the machine."""
        step = len(self._grids) // 2
        grid, file = self._grids[step], io.BytesIO()
        tints = np.array([list(bytes.fromhex(colour[1:])) for _, colour in self._palette])
        image = Image.fromarray(grid)
        image.putpalette((255 - (255 - tints[:, :3]) * tints[:, 3:] // 255).ravel().tolist())
        image.save(file, "bmp")
        width, height = (360 * side // max(grid.shape) + 1 for side in image.size)
        legend = "".join(
            f'<rect x="384" y="{42 + 20 * n}" width="12" height="12" rx="3" fill="{colour}"/>'
            f'<text x="402" y="{53 + 20 * n}">{escape(name)}</text>'
            for n, (name, colour) in enumerate(self._palette)
        )
        svg = (
            '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="404" '
            'viewBox="0 0 600 404" font-family="sans-serif" font-size="13" fill="#222">'
            '<rect width="100%" height="100%" rx="6" fill="#fff"/>'
            f'<image x="12" y="12" width="{width}" height="{height}" preserveAspectRatio="none" '
            'style="image-rendering: pixelated" '
            f'href="data:image/bmp;base64,{b64encode(file.getvalue()).decode()}"/>'
            f'<text x="384" y="28" font-size="18">Step {step}</text>{legend}'
            f'<text x="12" y="394" font-size="11">{RUN_THE_CELL}</text></svg>'
        )
        return Still(svg, f"A grid of {_by(grid)}, at step {step}: {self._census(step)}.")

    def _census(self, step: int) -> str:
        counts = np.bincount(self._grids[step].ravel(), minlength=len(self._palette))
        return ", ".join(f"{count:,} {name}" for (name, _), count in zip(self._palette, counts))

    def __repr__(self) -> str:
        size = f"{len(self._grids):,} frames of {_by(self._grids[0])}"
        return f"Film: {f'{self._title}, ' * self._has_title}{size}, ending with {self._census(-1)}"


def _packed(grids: np.ndarray, states: int, per_letter: int) -> str:
    """Each cell's change since the frame before, mod `states`, as the digits of a letter, lowest
    first. "A" is then no change, and a long run of them is written as its length: "(120)"."""
    changes = (np.diff(grids, axis=0, prepend=np.uint8(0)) + np.uint8(states)).ravel() % states
    digits = np.pad(changes, (0, -len(changes) % per_letter)).reshape(-1, per_letter)
    values = sum(digits[:, place] * states**place for place in range(per_letter))
    letters = np.frombuffer(DIGITS.encode(), np.uint8)[values].tobytes().decode()
    return re.sub("AAAAA+", lambda run: f"({len(run[0])})", letters)
