"""What several test files share."""

from collections import deque

import nbformat
import pytest

import simlab as sl
from tests.refresh import chosen


def printed(text):
    """A figure as a book prints it: equal to anything within half a unit in its last digit."""
    decimals = len(text.partition(".")[2])
    return pytest.approx(float(text), abs=0.5 * 10**-decimals + 1e-12)


def lesson_code(number, *starts):
    """Run the imports of a lesson, then its cells that begin with one of `starts`."""
    [path] = chosen([number])
    cells = [c.source for c in nbformat.read(path, as_version=4).cells if c.cell_type == "code"]
    imports = [line for line in cells[0].splitlines() if line.startswith(("import ", "from "))]
    names = {"__name__": "lesson"}
    for source in [*imports, *(cell for cell in cells if cell.startswith(starts))]:
        exec(source, names)
    if "plt" in names:
        names["plt"].close("all")
    return names


def readout(function, *settings, panels=2, **named):
    """What a lab's function reports, with nothing drawn."""
    return function(_Nowhere() if panels == 1 else [_Nowhere()] * panels, *settings, **named)


class _Nowhere:
    """Axes that swallow every call."""

    def __getattr__(self, name):
        return self

    def __call__(self, *arguments, **named):
        return self

    __getitem__ = __call__


def is_median(figure):
    """Whether figure(), on its default seed, is a middle one of figure(seed=1 to 100)."""
    return figure() in sorted(figure(seed=seed) for seed in range(1, 101))[49:51]


class Shop(sl.Simulation):
    """One server; first come, first served."""

    def __init__(self, mean_service=0.5, seed=None):
        super().__init__(seed)
        self.gap = self.sampler("arrivals", sl.Exponential(mean=1.0))
        self.service = self.sampler("service", sl.Exponential(mean=mean_service))
        self.line = deque()
        self.busy = False
        self.delay = sl.Tally()
        self.in_queue = sl.TimeAverage(self)
        self.schedule(self.gap(), self.arrival)

    def arrival(self):
        self.schedule(self.gap(), self.arrival)
        if self.busy:
            self.line.append(self.now)
            self.in_queue.set(len(self.line))
        else:
            self.serve(arrived=self.now)

    def departure(self):
        self.busy = False
        if self.line:
            self.serve(arrived=self.line.popleft())
            self.in_queue.set(len(self.line))

    def serve(self, arrived):
        self.busy = True
        self.delay.add(self.now - arrived)
        self.schedule(self.service(), self.departure)
