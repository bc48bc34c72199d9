"""Several designs on the same seeds: which of them may be the best?"""

from contextlib import closing
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import scipy

from simlab import _checks
from simlab._colours import MUTED, SIMULATED, THEORY
from simlab._still import Shown, still
from simlab._text import figure
from simlab.analysis import _designs
from simlab.analysis._designs import SHOWN, listed, plain, quoted
from simlab.analysis._rounds import Rounds
from simlab.analysis.intervals import check_level, confidence_interval

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def compare(
    jobs: _designs.Jobs,
    replications: int,
    seed: int | None = None,
    n_jobs: int = 1,
    *,
    best: str = "min",
    level: float = 0.95,
) -> "_Comparison":
    """Run every design on the same seeds, and rule out those that some other clearly beats.

    `jobs` maps each design's name to a function of a seed that returns a number. The design with
    the lowest true mean (the highest, with best="max") is among the result's `contenders` with
    probability `level` or more. Variances may differ, and designs may be correlated in any way.
    """
    names, runners = _designs.read_designs(jobs)
    _designs.cost_sign(best)  # to refuse a wrong one before any run
    _checks.whole("replications", replications, least=2)
    check_level(level)
    with closing(Rounds(runners, replications, seed, n_jobs)) as rounds:
        rounds.take(int(replications), range(len(names)))
    return compare_runs(rounds.table(names), best, level)


def compare_runs(runs: pd.DataFrame, best: str, level: float) -> "_Comparison":
    """The comparison, from a row for each seed and a column for each design."""
    sign, names, replications = _designs.cost_sign(best), runs.columns, len(runs)
    values = np.ascontiguousarray(runs)

    # The true best is ruled out only if one of its rivals seems to beat it by more than the
    # margin. Bonferroni's rule shares the risk of that among the rivals.
    behind, sd = _designs.paired(sign * values)
    t = scipy.special.stdtrit(replications - 1, 1 - (1 - level) / max(len(names) - 1, 1))
    margin = max(t, 0) * sd / np.sqrt(replications)
    at_least = (behind - margin).max(axis=1)  # never below 0: a design is level with itself
    contender = at_least <= 0
    estimates = [confidence_interval(column, level) for column in values.T]
    table = pd.DataFrame(
        {
            "mean": [estimate.mean for estimate in estimates],
            "half_width": [estimate.half_width for estimate in estimates],
            "behind_at_least": at_least,
            "behind_at_most": (behind + margin)[:, contender].max(axis=1),
            "contender": contender,
        },
        names,
    )
    order = np.lexsort([sign * table["mean"], ~contender])
    caution = _designs.never_varied(values, names, order[0])
    return _Comparison(runs, table.iloc[order], best, level, caution)


def _rough(bound: float) -> str:
    return figure(float(f"{bound:.3g}"))


@dataclass(frozen=True, repr=False, eq=False)
class _Comparison(Shown):
    runs: pd.DataFrame
    table: pd.DataFrame
    _best: str
    _level: float
    _caution: str

    @property
    def contenders(self) -> list[Any]:
        """The designs that may be the best, in order of their means in these runs."""
        return self.table.index[self.table["contender"]].tolist()

    def __str__(self) -> str:
        """The conclusion, in words for a report."""
        leader, *others = self.contenders
        if len(self.table) == 1:
            mean = confidence_interval(self.runs.iloc[:, 0], self._level)
            return f"{quoted(leader)} is the only design. Its mean is {mean!r}."
        text = (
            f"From {len(self.runs):,} replications of each of {len(self.table):,} designs, with "
            f"{100 * self._level:g}% confidence, the design with the "
            f"{_designs.SUPERLATIVE[self._best]} true mean is {listed(self.contenders, 'or')}"
        )
        if others:
            loss = _rough(self.table["behind_at_most"].iloc[0])
            text += f", and {quoted(leader)} is no more than {loss} behind the best"
        return f"{text}.{self._caution}"

    def _cells(self) -> list[list[str]]:
        """The table in words, headings first."""
        rows = [["Design", "Mean", "Behind the best by", "May be the best"]]
        for name, _, _, least, most, contender in self.table[:SHOWN].itertuples():
            mean = confidence_interval(self.runs[name], self._level)
            behind = f"{_rough(least)} to {_rough(most)}"
            rows.append([plain(name), f"{mean}", behind, "yes" if contender else "no"])
        return rows

    def _left_off(self) -> str:
        hidden = len(self.table) - SHOWN
        return f"The other {hidden:,} are in .table." if hidden > 0 else ""

    def __repr__(self) -> str:
        return _designs.text_table(str(self), self._cells(), self._left_off())

    def _repr_html_(self) -> str:
        return _designs.html_table(str(self), self._cells(), self._left_off())

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        alt = "An interval for each design's mean, and one for how far it is behind the best."
        return still(self._draw, alt, _designs.picture_height(len(self.table)), panels=2)

    def _draw(self, ax: list["Axes"]) -> None:
        means, gaps = ax
        table = self.table[:SHOWN]
        for row, (_, mean, half, least, most, contender) in enumerate(table.itertuples()):
            colour, label = (SIMULATED, "may be the best") if contender else (MUTED, "ruled out")
            means.plot([mean - half, mean + half], [row, row], color=colour, lw=2)
            means.plot(mean, row, "o", color=colour, markersize=4)
            gaps.plot([least, most], [row, row], "|-", color=colour, lw=2, mew=2, label=label)
        gaps.axvline(0, color=THEORY, linewidth=1, zorder=1)
        for panel in ax:
            _designs.label_rows(panel, table.index)
        gaps.tick_params(labelleft=False)
        means.set_xlabel(f"Mean, with its own {100 * self._level:g}% interval")
        gaps.set_xlabel("Behind the best by")
