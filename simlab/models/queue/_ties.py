"""Keeping times that are equal on paper equal in the computer.

In floating point, 0.1 + 0.2 is not 0.3. But recorded times are whole numbers of some tick: a
tenth of a minute, or a second. So are their sums. Moving each sum to the nearest tick removes
its rounding error before that can build up, or break a tie.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

_BLUR = 0.01  # rounding errors must be a smaller fraction of a tick than this


@dataclass(frozen=True)
class Ticks:
    per_unit: int
    slack: float  # how far from a tick rounding errors may have put a recorded time

    def snap(self, time: float) -> float:
        """The tick that `time` was meant to be. A time between ticks is left as it is."""
        ticks = time * self.per_unit
        if not ticks < 2**53:  # too large for a float to count ticks, or NaN
            return time
        nearest = round(ticks) / self.per_unit
        return nearest if abs(nearest - time) <= self.slack + 1e-15 * time else time


def ticks_of(times: NDArray[np.float64]) -> Ticks | None:
    """A tick that all these times are multiples of, if there is one."""
    times = times[np.isfinite(times)]
    # Typed times are off by one rounding; times added up from others, by one for each term.
    for roundings in (4, 4 + len(times)):
        slack, per_unit = roundings * math.ulp(times.max(initial=0)), 1
        while per_unit * slack < _BLUR and per_unit < 2**53:
            counts = times * per_unit
            between = counts[abs(counts - counts.round()) > per_unit * slack]
            if not len(between):
                return Ticks(per_unit, slack)
            per_unit *= _denominator(float(between[0]), per_unit * slack)
    return None


def _denominator(x: float, slack: float) -> int:
    """What x must be multiplied by to make it whole: a power of ten, for choice."""
    powers = [10**digits for digits in range(1, 16) if 10**digits * slack < _BLUR]
    others = [Fraction(x).limit_denominator(power).denominator for power in powers]
    fitting = (n for n in powers + others if n > 1 and abs(x * n - round(x * n)) <= n * slack)
    return next(fitting, 2**53)
