"""Breaking out of a loop in a learner's code that would never end."""

import linecache
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from simlab.exercises._checker import Wrong

_MOST_VISITS = 200_000  # to any one line
_MOST_SECONDS = 10  # for a loop whose every turn is slow
_LIBRARIES = {"simlab", "numpy", "scipy", "pandas", "ipykernel", *sys.stdlib_module_names}


class _Endless(BaseException):
    """Not an Exception, so that the learner's own `except Exception` lets it through."""


@contextmanager
def watchdog() -> Iterator[None]:
    """Raise Wrong from code that goes round and round.

    It counts lines as a debugger would. Unlike an alarm signal, that works on any thread and
    on Windows, and unlike a second thread it leaves nothing running.
    """
    visits: Counter[tuple[object, int]] = Counter()
    deadline = time.monotonic() + _MOST_SECONDS

    def on_call(frame: FrameType, *_: object) -> Any:
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        return None if package in _LIBRARIES else on_line

    def on_line(frame: FrameType, *_: object) -> Any:
        place = frame.f_code, frame.f_lasti
        visits[place] += 1
        if visits[place] > _MOST_VISITS or time.monotonic() > deadline:
            line = linecache.getline(frame.f_code.co_filename, frame.f_lineno or 0).strip()
            raise _Endless(frame.f_code.co_name + (f", at `{line}`" if line else ""))
        return on_line

    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    except _Endless as place:
        raise Wrong(
            f"Your model never ends, so it was stopped in {place}. The clock stands still while "
            "your code runs, so a loop cannot wait for time to pass: schedule an event, or yield "
            "in a process. Leave calling run() to the checker."
        ) from None
    finally:
        sys.settrace(previous)
