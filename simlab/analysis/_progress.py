"""A progress bar that appears only on long work, only to a person, and is wiped at the end."""

import math
import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any, Self, TypeVar

_PATIENCE = 2.0  # seconds before the bar appears
OF_A_RUN = "% of the run"  # with such a unit, the bar gives a percentage and not a count

_Item = TypeVar("_Item")


class Progress:
    """Counts the work that is done. `total` may be revised as it goes on, or be passed."""

    def __init__(self, total: float, unit: str = "replications") -> None:
        self.total, self._unit = total, unit
        self._done: float = 0
        self._due = time.monotonic() + _PATIENCE
        self._bar: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def step(self, more: int = 1) -> None:
        self.reach(self._done + more)

    def reach(self, done: float) -> None:
        self._done = done
        if self._bar is not None:
            self._bar.n, self._bar.total = done, max(self.total, done)
            self._bar.update(0)
        elif self._done < self.total and time.monotonic() >= self._due:
            self._due = math.inf
            if screen := _screen():
                from tqdm import tqdm

                class Bar(tqdm):
                    monitor_interval = 0  # or it starts a thread, and a browser has none

                amount = "{percentage:.0f}" if "%" in self._unit else "{n_fmt} of {total_fmt} "
                self._bar = Bar(
                    total=self.total,
                    initial=self._done,
                    unit=self._unit,
                    file=screen,
                    leave=False,
                    bar_format=amount + "{unit} |{bar:30}| {remaining} to go",
                )

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def with_progress(
    items: Iterable[_Item], total: int, unit: str = "replications"
) -> Iterator[_Item]:
    with Progress(total, unit) as progress:
        for item in items:
            yield item
            progress.step()


def _screen() -> Any:
    """Somewhere to draw the bar, or None if nobody is watching."""
    processes = sys.modules.get("multiprocessing")
    if processes and processes.current_process().name != "MainProcess":
        return None  # workers share a terminal, and would draw over each other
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
