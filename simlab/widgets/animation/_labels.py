"""Names for what a model leaves unnamed, and names cut to fit."""

import builtins
import keyword
import linecache
import math
import os
import random
import re
from collections import Counter
from numbers import Integral, Real
from types import FrameType
from typing import Any

import numpy as np

from simlab._paused import kind_of
from simlab._text import figure
from simlab.engine.processes import Process
from simlab.engine.processes.queues import Waitable

_DOTTED_NAME = re.compile(r"(?<![\w.])[^\W\d][\w.]*(?![\w.]|\s*=[^=])")  # but not a keyword's
_STRING = re.compile(r"'[^']*'|\"[^\"]*\"")
_MODULES = {"math", "np", "numpy", "random", "sl", "stats"}
# These say how a number is worked out or drawn, and not what takes the time.
_NOT_TELLING = {*dir(builtins), *dir(math), *dir(random), *dir(np.random.Generator)}
_NOT_TELLING |= {"self", "model", "now", "rng", "rvs", "get", "pop", *keyword.kwlist}


def kind_label(process: Process) -> str:
    kind = kind_of(process)
    return f"kind {kind}" if isinstance(kind, Integral) else kind or ""


def hold_name(frame: FrameType) -> tuple[str, str]:
    """The name of the hold at which a frame is paused, and of whatever its delay belongs to.

    `self.hold(self.travel())` is "travel". A delay with no telling name takes the function's.
    In `self.hold(ride.duration)`, the delay belongs to `ride.name`, if there is one.
    """
    delay = _STRING.sub("", _line(frame).partition("hold(")[2])
    for chain in _DOTTED_NAME.findall(delay):
        first, *rest = parts = chain.split(".")
        telling = [part for part in parts if len(part) > 2 and part not in _NOT_TELLING]
        if telling and first not in _MODULES:
            owner = getattr(frame.f_locals.get(first), "name", "") if rest else ""
            return telling[-1], owner if isinstance(owner, str) else ""
    return frame.f_code.co_name, ""


def signal_name(frame: FrameType) -> str:
    """Such as "pager", where a process is paused at `yield pager.wait()`."""
    found = re.search(r"(\w+)(?:\[[^\]]*\])*\.wait\(", _line(frame))
    return found[1] if found else "signal"


def _line(frame: FrameType) -> str:
    return linecache.getline(frame.f_code.co_filename, frame.f_lineno).partition("#")[0]


def item_label(item: Any) -> str:
    """A word or two for an item in a store."""
    if isinstance(item, tuple | list):
        text = " ".join(map(item_label, item[:3]))
    elif isinstance(item, dict):
        text = item_label(item.get("name", item.get("kind", list(item.values()))))
    elif isinstance(item, Waitable):
        text = item._name or type(item).__name__.lower()
    elif isinstance(item, Real) and not isinstance(item, bool):
        text = figure(float(item))
    elif isinstance(item, str | Process | bool | None):
        text = str(item)
    else:
        labels = (getattr(item, name, None) for name in ("name", "kind"))
        found = next((label for label in labels if isinstance(label, str | Integral)), None)
        text = type(item).__name__ if found is None else str(found)
    return clipped(text, 20)


def clipped(text: str, letters: float) -> str:
    return text if len(text) <= letters else text[: int(letters) - 1] + "…"


def clipped_apart(names: list[str], letters: float) -> list[str]:
    """Cut names to fit. Those that would then be alike keep the part in which they differ."""
    room, short = int(letters), [clipped(name, letters) for name in names]
    alike = {text for text, count in Counter(short).items() if count > 1}
    for text in alike:
        group = [n for n, other in enumerate(short) if other == text]
        shared = len(os.path.commonprefix([names[n] for n in group]))
        word = len(re.sub(r"[^\W_]*$", "", names[group[0]][:shared]))  # where that word begins
        start = max(word, shared - room // 3)
        for n in group:
            tail = clipped(names[n][start:], room - room // 3 - 1)
            short[n] = f"{names[n][: room - len(tail) - 1].rstrip()}…{tail}"
    uses: Counter[str] = Counter()
    for n, text in enumerate(short):  # the last resort is a number
        uses[text] += 1
        if uses[text] > 1:
            short[n] = f"{clipped(text, room - 4)} ({uses[text]})"
    return short
