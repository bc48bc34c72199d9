"""One way to print a figure, for results, readouts and the stepper."""

import math
from numbers import Real
from typing import Any


def figure(value: Any) -> str:
    """Four significant digits, and more only where they stand before the decimal point."""
    if isinstance(value, bool) or not isinstance(value, Real):
        return str(value)
    number = float(value) + 0.0  # adding zero turns -0.0 into 0.0
    if math.isnan(number):
        return "n/a"
    if math.isinf(number):
        return "∞" if number > 0 else "-∞"
    return f"{number:,.0f}" if 999.95 <= abs(number) < 1e15 else f"{number:.4g}"
