"""A progress bar that appears only on long work, only to a person, and is wiped at the end."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

_PATIENCE = 2.0  # seconds before the bar appears
_FORMAT = "{n_fmt} of {total_fmt} replications |{bar:30}| {remaining} to go"

_Item = TypeVar("_Item")


def with_progress(items: Iterable[_Item], total: int) -> Iterator[_Item]:
    rest, started = iter(items), time.monotonic()
    for done, item in enumerate(rest, start=1):
        yield item
        if done < total and time.monotonic() - started >= _PATIENCE:
            if screen := _screen():
                from tqdm import tqdm

                rest = tqdm(
                    rest, total=total, initial=done, file=screen, leave=False, bar_format=_FORMAT
                )
            break
    yield from rest


def _screen() -> Any:
    """Somewhere to draw the bar, or None if nobody is watching."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if kernel := getattr(shell, "kernel", None):
        # Only a cell run by a person may ask for input: not one run by a test or a converter,
        # and not the callback of a lab's slider.
        request = kernel.get_parent() if hasattr(kernel, "get_parent") else {}
        return _CellLine() if request.get("content", {}).get("allow_stdin") else None
    return sys.stderr if sys.stderr and sys.stderr.isatty() else None


class _CellLine:
    """One line under a notebook's cell. Each write replaces it, and a blank one removes it."""

    encoding = "utf-8"

    def __init__(self) -> None:
        from IPython.display import display

        self._line = display({}, raw=True, display_id=True)

    def write(self, text: str) -> None:
        self._line.update({"text/plain": text.strip()} if text.strip() else {}, raw=True)

    def flush(self) -> None:
        """Nothing is held back, but tqdm asks."""
