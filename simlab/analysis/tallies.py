"""The two kinds of average: over observations, and over time."""

import math
from typing import Protocol

from simlab.analysis._has_level import HasLevel


class Tally:
    """An average over observations, such as one delay for each customer."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        """Forget all observations, as at the end of a warm-up."""
        self.count = 0
        self.total: float = 0
        self.min, self.max = math.inf, -math.inf
        self._running_mean = self._squares = 0.0

    def add(self, value: float) -> None:
        try:
            self.total += value
        except TypeError:
            raise TypeError(f"a Tally adds one number at a time, not {value!r}") from None
        self.count += 1
        if value > self.max:
            self.max = value
        if value < self.min:
            self.min = value
        # Welford's way to sum squared deviations, which loses no digits if the values are large.
        deviation = float(value) - self._running_mean
        step = deviation / self.count
        self._running_mean += step
        self._squares += deviation * (deviation - step)

    @property
    def mean(self) -> float:
        """NaN while there are no observations."""
        return self.total / self.count if self.count else math.nan

    @property
    def sd(self) -> float:
        """The sample standard deviation, dividing by count − 1. NaN until there are two."""
        return math.sqrt(self._squares / (self.count - 1)) if self.count > 1 else math.nan

    def __repr__(self) -> str:
        return f"<Tally: count {self.count}, mean {float(self.mean):g}>"


class _Clock(Protocol):
    now: float


class TimeAverage(HasLevel):
    """An average over time of a level that moves in steps, such as the length of a queue."""

    def __init__(self, model: _Clock, level: float = 0) -> None:
        if not hasattr(model, "now"):
            raise TypeError("a TimeAverage needs the model's clock: write TimeAverage(self)")
        self._model = model
        self._level: float = 0
        self.reset()
        self.set(level)
        self.max: float = self._level

    def reset(self) -> None:
        """Clear the area and keep the level, as at the end of a warm-up."""
        self._started = self._changed = self._model.now
        self._area: float = 0
        self.max = self._level

    def set(self, level: float) -> None:
        """Close the rectangle under the old level, and start one under the new."""
        now = self._model.now
        self._area += self._level * (now - self._changed)
        self._changed = now
        try:
            self._level = level + 0  # so that a mistake fails here, not at a later event
        except TypeError:
            raise TypeError(f"a level is a number, such as len(self.line), not {level!r}") from None
        if level > self.max:
            self.max = self._level

    @property
    def level(self) -> float:
        """The level now. Assigning to it is the same as calling `set`."""
        return self._level

    @level.setter
    def level(self, level: float) -> None:
        self.set(level)

    @property
    def area(self) -> float:
        """The area under the level up to now, including the stretch since its last change."""
        return self._area + self._level * (self._model.now - self._changed)

    @property
    def mean(self) -> float:
        """NaN while no time has passed."""
        elapsed = self._model.now - self._started
        return self.area / elapsed if elapsed else math.nan

    def __repr__(self) -> str:
        return f"<TimeAverage: level {self.level}, mean {float(self.mean):g}>"
