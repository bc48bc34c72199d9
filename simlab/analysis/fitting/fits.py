"""`fit`, and what it returns."""

import html
import re
import textwrap
import warnings
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab._still import Shown
from simlab.analysis.fitting import _notes
from simlab.analysis.fitting._families import FAMILIES, Family, Parameters
from simlab.analysis.fitting._goodness import Bootstrap, distance
from simlab.analysis.fitting._picture import picture
from simlab.analysis.fitting._sample import Sample
from simlab.analysis.intervals import observations
from simlab.randomness.distributions import Distribution
from simlab.randomness.streams import Seed

_USUAL = [name for name in FAMILIES if name != "poisson"]
_KEPT, _SHOWN = 8, 4  # significant digits of a parameter


def fit(
    values: Iterable[float],
    families: str | Iterable[str] | None = None,
    *,
    censored: Iterable[bool] | None = None,
    shift: float = 0,
) -> "Fit":
    """Fit each family by maximum likelihood, and rank them. Give the values in the order seen.

    The families are "exponential", "gamma", "lognormal", "weibull" and "normal", and on request
    "poisson". All but the normal start at zero, or at `shift` if the minimum is known.

    `censored` is True for each value whose real size is larger than the one given, such as the
    patience of a customer who was served after that delay.
    """
    numbers = observations("values", values)
    least, most = numbers.min(), numbers.max()
    _checks.finite("shift", shift)
    if shift and least < shift:
        raise ValueError(f"shift={shift:g} is the least possible value, but one is {least:g}")
    sample = Sample(numbers, _flags(censored, values, len(numbers)), shift, _name(values))
    if not 1e-100 < (size := max(abs(least), abs(most)) or 1) < 1e100:
        raise ValueError(f"values of the size {size:g} are too extreme to fit: change their unit")
    if most - least <= 1e-13 * size:
        raise ValueError(
            f"all {len(sample):,} values are {least:g}, so there is no spread to fit. "
            f"Use sl.Constant({least:g})."
        )
    return Fit(sample, _chosen(families))


def _flags(censored: Any, values: Any, n: int) -> np.ndarray:
    if censored is None:
        return np.zeros(n, bool)
    if not pd.api.types.is_list_like(censored):
        raise TypeError(
            f"censored must be True or False for each value, as values >= 18 is, not {censored!r}"
        )
    flags = censored if isinstance(censored, pd.Series) else pd.Series(list(censored))
    if len(flags) != n:
        raise ValueError(f"there are {n:,} values, but censored has {len(flags):,} entries")
    if flags is censored and isinstance(values, pd.Series) and not flags.index.equals(values.index):
        raise ValueError("values and censored are not of the same rows, in the same order")
    if wrong := int((flags.isna() | ~flags.isin([True, False])).sum()):
        raise ValueError(
            f"censored must hold only True and False, but {wrong:,} of its entries do not"
        )
    if (known := n - int(flags.astype(bool).sum())) < 2:
        raise ValueError(
            f"a fit needs at least 2 values that are not censored, but there are {known}"
        )
    return flags.to_numpy(bool, copy=True)


def _name(values: object) -> str:
    """For the histogram's axis: a column's heading, with the unit that read_values gave it."""
    if not (isinstance(values, pd.Series) and isinstance(values.name, str) and values.name):
        return "Value"
    name, unit = values.name[:40], values.attrs.get("unit")
    return f"{name} ({unit})" if unit and str(unit) not in re.findall(r"\w+", name) else name


def _chosen(families: str | Iterable[str] | None) -> list[Family]:
    if not isinstance(families, Iterable | None):
        raise TypeError(f'families must be a list of names, such as ["gamma"], not {families!r}')
    names = _USUAL if families is None else [families] if isinstance(families, str) else families
    try:
        chosen = [_checks.named("family", name, FAMILIES) for name in names]
    except ValueError as error:
        raise ValueError(f"{error} The families are {', '.join(map(repr, FAMILIES))}.") from None
    if not chosen:
        raise ValueError("families is empty: name at least one, or leave it out for the usual five")
    return chosen


class Fit(Shown):
    """Families fitted to one sample. `fit["gamma"]` and `fit.best` are ready for a model.

    `table` has a row for each family, best first: its `log_likelihood`; its `aic`, which charges
    for each parameter and is better when lower; and `ks`, its Kolmogorov–Smirnov distance.
    """

    def __init__(self, sample: Sample, families: list[Family]) -> None:
        self._sample = sample
        self._fitted: dict[str, Distribution] = {}
        self._left_out: dict[str, str] = {}
        parameters, rows = {}, {}
        for family in families:
            try:
                with np.errstate(all="ignore"):
                    found, row = _estimate(family, sample)
                    fitted = _distribution(family, found)
                self._fitted[family.name] = fitted + sample.shift if sample.shift else fitted
                parameters[family.name], rows[family.name] = found, row
            except _Unfit as reason:
                self._left_out[family.name] = str(reason)
        if not rows:
            raise ValueError(
                " ".join(["No family can be fitted.", *_notes.left_out(self._left_out)])
            )
        table = pd.DataFrame.from_dict(rows, orient="index").rename_axis("family")
        self._table = table.sort_values("aic", kind="stable")
        self._parameters = {name: parameters[name] for name in self._table.index}
        self.table = self._table.copy()
        self.best = self._fitted[self._table.index[0]]

    def __getitem__(self, family: str) -> Distribution:
        if family not in list(self):
            raise KeyError(self._absence(family))
        return self._fitted[family]

    def __iter__(self) -> Iterator[str]:
        """The names of the families that were fitted, best first."""
        return iter(self._parameters)

    def p_value(self, family: str, seed: Seed = None) -> float:
        """The probability that values which came from `family` would fit it as badly as these.

        It is the Kolmogorov–Smirnov test, allowing for the estimated parameters and for rounding.
        It comes from 999 simulated samples, so it varies a little with the seed.
        """
        if family not in list(self):
            raise ValueError(self._absence(family))
        sample = self._sample
        if len(sample.exceeded):
            raise ValueError("there is no p-value for censored values. Judge by ks and the plots")
        if len(sample) < _notes.FEWEST_TO_TEST:
            raise ValueError(f"{len(sample)} values are too few to test a fit")
        for doubt in sample.doubts(counts=family == "poisson"):
            warnings.warn(doubt, stacklevel=2)
        return Bootstrap(FAMILIES[family], sample.ordered, sample.rounding.step).p_value(seed)

    def _absence(self, family: object) -> str:
        if isinstance(family, str) and family in self._left_out:
            return _notes.left_out({family: self._left_out[family]})[0]
        return f"There is no fit named {family!r}, only {', '.join(map(repr, self))}."

    # Showing itself

    @cached_property
    def _remarks(self) -> list[str]:
        """These take a bootstrap, so they wait until somebody looks."""
        with np.errstate(all="ignore"):
            said = _notes.notes(self._sample, self._table, self._fitted)
        return said + _notes.left_out(self._left_out)

    def _heading(self) -> str:
        count = len(self._sample.exceeded)
        censored = f", {count:,} of them censored" if count else ""
        return f"Fits to {len(self._sample):,} values{censored}, best first:"

    def _shown(self) -> pd.DataFrame:
        digits = {"log_likelihood": "{:.2f}", "aic": "{:.2f}", "ks": "{:.4f}"}
        shown = pd.DataFrame({c: self._table[c].map(form.format) for c, form in digits.items()})
        with np.errstate(all="ignore"):
            rounded = [FAMILIES[n].distribution(p, _SHOWN) for n, p in self._parameters.items()]
        shift = f" + {self._sample.shift:.15g}" if self._sample.shift else ""
        shown["distribution"] = [_notes.as_typed(each) + shift for each in rounded]
        return shown.rename_axis(None)

    def __repr__(self) -> str:
        notes = [textwrap.fill(f"- {note}", 96, subsequent_indent="  ") for note in self._remarks]
        return "\n".join([self._heading(), self._shown().to_string(), "", *notes])

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        with np.errstate(all="ignore"):
            return picture(self._sample, self._parameters)

    def _repr_html_(self) -> str:
        notes = "".join(f"<li>{html.escape(note)}</li>" for note in self._remarks)
        table = self._shown().to_html(border=0).replace("<table", '<table style="margin-left: 0"')
        return f"<p>{self._heading()}</p>{table}<ul>{notes}</ul>"


class _Unfit(Exception):
    """Why a family is left out."""


def _estimate(family: Family, sample: Sample) -> tuple[Parameters, dict[str, float]]:
    """A family's parameters, and its row of the table."""
    if reason := family.obstacle(sample.values):
        raise _Unfit(reason)
    parameters = family.fit(sample)
    log_likelihood = family.log_likelihood(parameters, sample)
    return parameters, {
        "log_likelihood": log_likelihood,
        "aic": 2 * len(family.arguments) - 2 * log_likelihood,
        "ks": float(distance(family, parameters, sample.ordered, 0, sample.staircase)),
    }


def _distribution(family: Family, parameters: Parameters) -> Distribution:
    try:
        return family.distribution(parameters, _KEPT)
    except ValueError as error:
        raise _Unfit(f"its parameters come out too extreme to use ({error})") from None
