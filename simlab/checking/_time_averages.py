"""Judging a model by a TimeAverage: the level that it has at each time."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice, zip_longest
from typing import Any

from simlab.analysis.tallies import TimeAverage
from simlab.checking._cases import Case
from simlab.checking._functions import expect_behaviour
from simlab.checking._models import check_fresh, events_of, expect_class
from simlab.checking._wrong import Wrong
from simlab.engine.simulation import Simulation

_NO_MORE = math.inf, math.nan
_ENOUGH_TO_MATCH = 8  # so many changes of level show whether two wrong models have the same fault


def expect_levels(
    answer: Any,
    right: Callable[..., Simulation],
    name: str,
    until: float,
    cases: Iterable[Case],
    slips: Mapping[Any, str],
    setting: Callable[..., str],
) -> None:
    """Accept a class whose level `name` follows the right one's, when made from each case.

    A mistake is named only if, in every case, it goes wrong just as the answer does.
    """
    expect_class(answer)

    def first_difference(make: Callable[..., Simulation], *case: Any) -> list[float]:
        """When the level is first wrong, what it is and should be, and how it goes on."""
        yours, reference = changes(make(*case), name, until), changes(right(*case), name, until)
        level = math.nan
        for got, expected in zip_longest(yours, reference, fillvalue=_NO_MORE):
            if got != expected:
                time = min(got[0], expected[0])
                levels = [new if at == time else level for at, new in (got, expected)]
                later = [x for change in islice(yours, _ENOUGH_TO_MATCH) for x in change]
                return [time, *levels, *got, *later]
            level = got[1]
        return []

    def contrast(difference: list[float], _: Any) -> str:
        time, got, expected, *_ = difference
        return f"`{name}` should be {expected:g} just after time {time:g}, and yours is {got:g}."

    expect_behaviour(answer, right, cases, slips, first_difference, setting, contrast)


def changes(model: Simulation, name: str, until: float) -> Iterator[tuple[float, float]]:
    """Run a model, and give (time, level) for time 0 and for each time that changes the level."""
    check_fresh(model)
    if not isinstance(average := getattr(model, name, None), TimeAverage):
        raise Wrong(f"The checker reads self.{name}, so that must be an sl.TimeAverage(self).")
    area, time, level, given = 0.0, 0.0, average.level, None
    for event in events_of(model, until):
        if event.time > time + 1e-9 and level != given:
            yield round(time, 9), (given := level)
        area += level * (event.time - time)
        time, level, kept = event.time, average.level, getattr(model, name, None)
        if not isinstance(kept, TimeAverage):
            raise Wrong(f"An = replaces the TimeAverage. Change it with self.{name}.set(...).")
        if kept is not average or not math.isclose(average.area, area, abs_tol=1e-9):
            raise Wrong(
                f"At time {time:g}, {event.name} loses the area so far. Change the level with "
                f"self.{name}.set(...), and neither reset the TimeAverage nor make a new one."
            )
    if level != given:
        yield round(time, 9), level
