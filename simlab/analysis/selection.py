"""Selecting the best design with few runs: Kim and Nelson's fully sequential procedure."""

import warnings
from contextlib import closing
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab._colours import MUTED, SIMULATED
from simlab._still import Shown, still
from simlab._text import figure
from simlab.analysis import _designs
from simlab.analysis._designs import SHOWN, as_html, listed, quoted
from simlab.analysis._rounds import Rounds, check_cap
from simlab.analysis.intervals import check_level

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FIRST_STAGE = 20  # replications of every design, from which the variances are estimated


def select_best(
    jobs: _designs.Jobs,
    indifference: float,
    seed: int | None = None,
    n_jobs: int = 1,
    *,
    best: str = "min",
    level: float = 0.95,
    max_replications: int = 10_000,
) -> "_Selection":
    """Run the designs on the same seeds, dropping each when it is too far behind another.

    `jobs` maps each design's name to a function of a seed that returns a number. If one design's
    true mean beats all the others by `indifference` or more, it is the result's `best` with
    probability `level` or more. If several are left after `max_replications` of each, there is a
    warning, and `best` is None.
    """
    names, runners = _designs.read_designs(jobs)
    sign = _designs.cost_sign(best)
    _checks.positive("indifference", indifference)
    check_level(level)
    check_cap(max_replications, least=FIRST_STAGE)
    with closing(Rounds(runners, max_replications, seed, n_jobs)) as rounds:
        left = np.arange(len(names))
        first = sign * rounds.take(FIRST_STAGE, left.tolist())
        opening = openings(first, indifference, level)
        totals = first.sum(axis=0)
        while True:
            # How far one design's total may be behind another's. It shrinks to 0 round by round.
            allowed = np.maximum(opening - indifference * rounds.done / 2, 0)
            if not (stay := _survivors(totals, allowed)).all():
                left, totals, opening = left[stay], totals[stay], opening[np.ix_(stay, stay)]
            if len(left) == 1 or rounds.done == max_replications:
                break
            # A design is likely to last until the allowance meets its present rate of falling back.
            leader = totals.argmin()
            closing_rate = (totals - totals[leader]) / rounds.done + indifference / 2
            ends = np.clip(opening[leader] / closing_rate, rounds.done, max_replications)
            to_come = int(ends.sum() + ends.max()) - (len(left) + 1) * rounds.done
            totals += sign * rounds.take(1, left.tolist(), to_come)[0]

    left = left[totals.argsort(kind="stable")]
    caution = _designs.never_varied(first, names, left[0])
    runs = rounds.table(names)
    result = _Selection(runs, names[left].tolist(), indifference, best, level, caution)
    if len(left) > 1:
        warnings.warn(str(result), RuntimeWarning, stacklevel=2)
    return result


def openings(first: np.ndarray, indifference: float, level: float) -> np.ndarray:
    """For each pair of designs, the half-height of their triangle at round 0: h²S² / 2δ.

    The constants are those of Kim and Nelson (2001), with their c = 1. S² is the variance of the
    pair's differences in the first stage, which has a row for each replication.
    """
    n, designs = first.shape
    eta = ((2 * (1 - level) / max(designs - 1, 1)) ** (-2 / (n - 1)) - 1) / 2
    h_squared = 2 * eta * (n - 1)
    _, sd = _designs.paired(first)
    return h_squared * sd * (sd / indifference) / 2


def _survivors(totals: np.ndarray, allowed: np.ndarray) -> np.ndarray:
    """Which designs are behind no other by more than is allowed."""
    behind = totals[:, None] - totals
    # When the allowance is used up and two are still level, the first in the dictionary stays.
    tied = np.tril((behind == 0) & (allowed == 0), -1)
    return ~((behind > allowed) | tied).any(axis=1)


@dataclass(frozen=True, repr=False, eq=False)
class _Selection(Shown):
    runs: pd.DataFrame
    contenders: list[Any]
    _indifference: float
    _best: str
    _level: float
    _caution: str

    @property
    def best(self) -> Any:
        """The design that was selected, or None if the cap came first."""
        return self.contenders[0] if len(self.contenders) == 1 else None

    @property
    def replications(self) -> pd.Series:
        return self.runs.count().rename("replications")

    def __repr__(self) -> str:
        """The conclusion, in words for a report."""
        if len(self.contenders) > 1:
            return (
                f"No design was selected. At the cap of {len(self.runs):,} replications, "
                f"{listed(self.contenders)} were still contenders. The runs are kept in .runs. "
                "Raise indifference or max_replications, or make each run longer."
            )
        if (designs := self.runs.shape[1]) == 1:
            return f"{quoted(self.best)} is the only design, so there was nothing to choose."
        return (
            f"{quoted(self.best)} was selected from {designs:,} designs, after "
            f"{self.replications.sum():,} runs in all. If one design's mean is the "
            f"{_designs.SUPERLATIVE[self._best]} by {figure(self._indifference)} or more, this "
            f"procedure selects it at least {100 * self._level:g}% of the time.{self._caution}"
        )

    def _repr_html_(self) -> str:
        return f'<p class="tex2jax_ignore mathjax_ignore">{as_html(repr(self))}</p>'

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        alt = "A bar for each design shows how many replications it lasted."
        return still(self._draw, alt, _designs.picture_height(self.runs.shape[1]))

    def _draw(self, ax: "Axes") -> None:
        counts = self.replications.to_numpy()
        stayed = np.array([name in self.contenders for name in self.runs.columns])
        order = np.lexsort([-counts, ~stayed])[:SHOWN]
        ahead = "selected" if len(self.contenders) == 1 else "not dropped by the cap"
        for which, colour, label in [(stayed, SIMULATED, ahead), (~stayed, MUTED, "dropped")]:
            if len(rows := np.flatnonzero(which[order])):
                bars = ax.barh(rows, counts[order][rows], 0.7, color=colour, label=label)
                ax.bar_label(bars, fmt="{:,.0f}", padding=3, fontsize=9)
        _designs.label_rows(ax, self.runs.columns[order])
        part = f" (the {SHOWN} designs that lasted longest)" if len(counts) > SHOWN else ""
        ax.set(xlabel=f"Replications{part}", xlim=(0, 1.08 * counts.max()))
        ax.grid(False, axis="y")
