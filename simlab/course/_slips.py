"""Mistakes that change the answer for some students, and not for others."""

from collections.abc import Mapping


def apart(right: float, slips: Mapping[float, str], by: float | None = None) -> dict[float, str]:
    """The mistakes that miss the right answer by more than `by`, or else by more than 1%."""
    margin = 0.01 * abs(right) if by is None else by
    return {wrong: why for wrong, why in slips.items() if abs(wrong - right) > margin + 1e-6}
