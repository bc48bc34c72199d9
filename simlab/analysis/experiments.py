"""Every combination of some factors on the same seeds, with an interval for each output."""

import logging
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import islice, product
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab._colours import CYCLE
from simlab._still import Shown, still
from simlab._text import figure, joined
from simlab.analysis import _designs
from simlab.analysis._designs import SHOWN, listed, plain, quoted
from simlab.analysis.comparison import compare_runs
from simlab.analysis.intervals import Estimate, check_level, confidence_interval
from simlab.analysis.replication import (
    BLOCK,
    ReplicationError,
    as_row,
    check_workers,
    dotted,
    gather,
    seeded,
    seeds_for,
)

_MOST_PANELS = 12


def experiment(
    job: Callable[..., Any],
    factors: Mapping[str, Iterable[Any]],
    replications: int,
    seed: int | None = None,
    n_jobs: int = 1,
    *,
    level: float = 0.95,
) -> "_Experiment":
    """Call `job(seed, **levels)` for every combination of levels, on the same seeds.

    `factors` is such as {"doctors": [2, 3], "triage": [True, False]}. The job returns a number, or
    several outputs as a dictionary, a Series or a DataFrame. The result has `.runs`, `.means`,
    `.half_widths` and `.compare(output)`. Seeds and `n_jobs` are as in `replicate`.
    """
    _checks.whole("replications", replications, least=2)
    check_level(level)
    check_workers(n_jobs)
    grid = _read_factors(factors, replications)
    if not callable(job):
        raise TypeError(f"job must be a function of a seed and the factors, not {job!r}")
    seeds = seeds_for(seed, replications)
    designs = [dict(zip(grid, levels)) for levels in product(*grid.values())]
    runners = [seeded(partial(job, **each), _outputs, f" of {_words(each)}") for each in designs]

    # One seed for every design, and then the next seed: a design that fails does so early.
    calls = ((runner, each) for each in seeds for runner in runners)
    outputs: dict[str, float] = {}
    rows = []
    results = gather(calls, len(seeds) * len(designs), n_jobs)
    for row, (each, design) in zip(results, product(seeds, designs)):
        outputs = outputs or row
        if row.keys() != outputs.keys():
            raise _changed_outputs(row, outputs, design, each)
        rows.append([row[name] for name in outputs])
    values = np.reshape(rows, (len(seeds), len(designs), -1)).swapaxes(0, 1)

    runs = pd.DataFrame(np.concatenate(values), _index({**grid, "seed": seeds}), list(outputs))
    estimates = [[_estimate(column, level) for column in design.T] for design in values]
    if note := _missing(runs):
        logging.getLogger("simlab").warning(note)
    return _Experiment(runs, pd.DataFrame(estimates, _index(grid), list(outputs)), grid, level)


def _read_factors(factors: Any, replications: int) -> dict[str, list[Any]]:
    if not isinstance(factors, Mapping) or not factors:
        raise ValueError(
            "factors must be a dictionary from each factor's name to a list of its levels, such as "
            f'{{"doctors": [2, 3]}}, not {factors!r}'
        )
    grid = {}
    for name, levels in factors.items():
        if not isinstance(name, str) or name == "seed":
            raise ValueError(f"a factor is named for an argument of the job, and not {name!r}")
        if isinstance(levels, str | set) or not isinstance(levels, Iterable):
            raise TypeError(f"the levels of {name!r} must be a list, not {levels!r}")
        grid[name] = list(islice(levels, BLOCK))
        if not grid[name]:
            raise ValueError(f"the factor {name!r} has no levels, so there is nothing to run")
    if replications * math.prod(map(len, grid.values())) > BLOCK:
        sizes = " × ".join(f"{len(levels):,}" for levels in grid.values())
        raise ValueError(
            f"{sizes} levels × {replications:,} replications is over the limit of {BLOCK:,} runs. "
            "Begin with two levels of each factor, to see which factors matter"
        )
    for name, levels in grid.items():
        try:
            repeated = len(set(levels)) < len(levels)
        except TypeError:
            raise TypeError(
                f"the levels of {name!r} label a table's rows, which a list or a dictionary cannot "
                "do. Give each level a name, and let the job look the name up"
            ) from None
        if repeated:
            raise ValueError(f"the factor {name!r} has the same level twice: {listed(levels)}")
    return grid


def _words(design: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={quoted(level)}" for name, level in design.items())


def _index(grid: Mapping[str, Any]) -> pd.Index:
    """Every combination, with the levels in the order given."""
    levels = [_designs.index_of(list(values), name) for name, values in grid.items()]
    codes = np.indices([len(each) for each in levels]).reshape(len(levels), -1)
    return pd.MultiIndex(levels, codes, names=list(grid)) if len(levels) > 1 else levels[0]


def _outputs(returned: Any) -> dict[str, float]:
    outputs = {}
    for name, value in as_row(returned).items():
        if not isinstance(value, Real | np.bool_) and value is not pd.NA:
            raise TypeError(f"the output {name!r} must be a number, not a {type(value).__name__}")
        outputs[dotted(name)] = math.nan if value is pd.NA else float(value)
    if not outputs:
        raise ValueError("the job returned no outputs")
    return outputs


def _changed_outputs(row: dict, first: dict, design: dict, seed: int) -> ReplicationError:
    lacks, adds = [n for n in first if n not in row], [n for n in row if n not in first]
    changes = [f"{verb} {listed(n)}" for verb, n in [("lacks", lacks), ("adds", adds)] if n]
    failure = ReplicationError(
        f"the replication of {_words(design)} with seed {seed} does not have the outputs of the "
        f"first: it {joined(changes)}. Return the same ones each time, with NaN for one that has "
        "no value. A table's reindex method adds the rows that it lacks."
    )
    failure.seed = seed
    return failure


def _estimate(values: np.ndarray, level: float) -> Estimate | float:
    """From the finite values. With fewer than two there is no interval, only a value or NaN."""
    finite = values[np.isfinite(values)]
    if len(finite) < 2:
        return float(finite[0]) if len(finite) else math.nan
    return confidence_interval(finite, level)


def _missing(runs: pd.DataFrame) -> str:
    counts = (~np.isfinite(runs)).sum()
    words = [f"{quoted(name)} in {count:,}" for name, count in counts.items() if count]
    if not words:
        return ""
    return (
        f"Outputs were NaN or infinite: {joined(words)} of the {len(runs):,} runs. Their means "
        "are over the other runs, which may not be typical."
    )


def _on_a_scale(level: Any) -> bool:
    return isinstance(level, Real) and not isinstance(level, bool) and math.isfinite(level)


@dataclass(frozen=True, repr=False, eq=False)
class _Experiment(Shown):
    runs: pd.DataFrame
    _estimates: pd.DataFrame
    _grid: dict[str, list[Any]]
    _level: float

    @property
    def means(self) -> pd.DataFrame:
        """A row for each combination of levels, and a column for each output."""
        return self._estimates.map(lambda cell: getattr(cell, "mean", cell))

    @property
    def half_widths(self) -> pd.DataFrame:
        """Of the confidence interval for each of the means."""
        return self._estimates.map(lambda cell: getattr(cell, "half_width", math.nan))

    def compare(self, output: str = "value", best: str = "min") -> Any:
        """What `sl.compare` gives for one output, from these runs."""
        if output not in self.runs:
            raise ValueError(f"there is no output {output!r}. Choose from {list(self.runs)}")
        if note := _missing(self.runs[[output]]):
            raise ValueError(f"A paired comparison needs every run. {note}")
        designs = _designs.index_of(list(self._estimates.index), "design")
        values = self.runs[output].to_numpy().reshape(len(designs), -1).T
        seeds = self.runs.index.unique("seed")
        return compare_runs(pd.DataFrame(values, seeds, designs), best, self._level)

    def _heading(self) -> str:
        return (
            f"Means and {100 * self._level:g}% confidence intervals, from "
            f"{len(self.runs) // len(self._estimates):,} replications of each combination."
        )

    def _cells(self) -> list[list[str]]:
        rows = [[*self._grid, *self.runs]]
        for levels, cells in zip(product(*self._grid.values()), self._estimates.values[:SHOWN]):
            words = [f"{cell}" if isinstance(cell, Estimate) else figure(cell) for cell in cells]
            rows.append([*map(plain, levels), *words])
        return rows

    def _footing(self) -> str:
        hidden = len(self._estimates) - SHOWN
        left_off = f"The other {hidden:,} are in .means and .half_widths. " if hidden > 0 else ""
        return (left_off + _missing(self.runs)).strip()

    def __repr__(self) -> str:
        return _designs.text_table(self._heading(), self._cells(), self._footing())

    def _repr_html_(self) -> str:
        return _designs.html_table(self._heading(), self._cells(), self._footing())

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        outputs = list(self.runs)[:_MOST_PANELS]
        across = 2 if len(outputs) == 4 else min(len(outputs), 3)
        names = [str(n) if n < len(outputs) else "." for n in range(_MOST_PANELS)]  # "." is a blank
        panels = [names[n : n + across] for n in range(0, len(outputs), across)]
        alt = f"The mean of {joined(outputs)}, with intervals, against {next(iter(self._grid))}."
        height = 3 if self._long_labels() else 2.2
        return still(self._draw, alt, 0.6 + height * len(panels), panels)

    def _long_labels(self) -> bool:
        """Whether the first factor's levels are words that must be slanted to fit."""
        levels = next(iter(self._grid.values()))
        return not all(map(_on_a_scale, levels)) and len("  ".join(map(plain, levels))) > 28

    def _draw(self, ax: Any) -> None:
        """A panel for each output, and a line for each combination of the later factors."""
        (factor, levels), *others = self._grid.items()
        lines = list(product(*([f"{n} = {plain(v)}" for v in values] for n, values in others)))
        numeric = all(_on_a_scale(level) for level in levels)
        x = np.array(levels if numeric else range(len(levels)), float)
        order, shown = np.argsort(x), min(len(lines), len(CYCLE))
        means, half_widths = self.means, self.half_widths
        for panel, output in zip(np.atleast_1d(ax), self.runs):
            for line, words in enumerate(lines[:shown]):
                y, half = (
                    table[output].to_numpy()[line :: len(lines)] for table in (means, half_widths)
                )
                aside = 0 if numeric else 0.1 * (line - (shown - 1) / 2)
                style = "os^Dv*"[line] + ("-" if numeric else "")
                label = ", ".join(words).replace("$", r"\$")
                panel.errorbar(
                    x[order] + aside, y[order], half[order], fmt=style, ms=4, label=label
                )
            panel.set_title(output, parse_math=False)
            panel.set_xlabel(factor, parse_math=False)
            if not numeric:
                slant = {"rotation": 30, "ha": "right"} if self._long_labels() else {}
                panel.set_xticks(x, map(_designs.short, levels), parse_math=False, **slant)
                panel.set_xlim(-0.5, len(levels) - 0.5)
            elif len(levels) <= 8:
                panel.set_xticks(x, map(figure, levels))
        if shown < len(lines) or len(self.runs.columns) > _MOST_PANELS:
            limits = f"Only the first {len(CYCLE)} lines and {_MOST_PANELS} outputs are drawn."
            panel.figure.supxlabel(limits, fontsize=9)
