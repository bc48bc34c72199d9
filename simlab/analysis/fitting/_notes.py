"""What a reader should be told about a table of fits, in sentences."""

from dataclasses import fields
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from simlab._text import figure, joined
from simlab.analysis.fitting._families import FAMILIES
from simlab.analysis.fitting._goodness import LEVEL, Bootstrap, distance
from simlab.analysis.fitting._rounding import Rounding
from simlab.analysis.fitting._sample import Sample
from simlab.randomness._accepting import can_be_negative
from simlab.randomness.distributions import Distribution

_CLOSE = 2  # a smaller difference in AIC is no evidence either way
_FAR = 10  # and a larger one is strong evidence
_FEW, _MANY = 20, 1000
FEWEST_TO_TEST = 3  # two values are always the same distance from their fit


def notes(sample: Sample, table: pd.DataFrame, fitted: dict[str, Distribution]) -> list[str]:
    names = list(table.index)
    counts = names == ["poisson"]
    censored = len(sample.exceeded) > 0
    causes = [] if censored else [*_as_counts(sample, names), *_with_shift(sample, table)]
    said = (
        _censored(sample, fitted, names)
        if censored
        else [_verdict(sample, table, counts, causes), *causes]
    )
    if len(close := list(table.index[table.aic < table.aic.min() + _CLOSE])) > 1:
        said.append(
            f"These data cannot tell {_listed(close)} apart: their AICs are within {_CLOSE}. "
            "Run the model with each, and see whether its answer changes."
        )
    if can_be_negative(fitted[names[0]]) and sample.ordered[0] + sample.shift >= 0:
        advice = f' The next best is fit["{names[1]}"].' if len(names) > 1 else ""
        said.append(f"This normal can give negative values, so it cannot model a time.{advice}")
    if "poisson" in names and not counts:
        said.append(
            "The Poisson's AIC comes from probabilities and the others' from densities, so "
            "they compare only roughly."
        )
    if sample.zeros and (positive := [n for n in names if FAMILIES[n].allows == "positive"]):
        bound = "the rounding step" if sample.rounding.step else "the least of the others"
        said.append(
            f"{sample.zeros:,} of the {len(sample):,} values {'is' if sample.zeros == 1 else 'are'}"
            f" 0{' after the shift' if sample.shift else ''}. For {_listed(positive)}, 0 was taken "
            f"as less than {bound}, {figure(sample.resolution)}. If it means that nothing "
            "happened, give those cases a probability of their own, and fit the rest."
        )
    if censored:
        return said
    if FEWEST_TO_TEST <= len(sample) < _FEW:
        said.append(
            f"With only {len(sample)} values the parameters are uncertain, and the test "
            "will seldom reject even a wrong family."
        )
    said += sample.doubts(counts)
    rounding = sample.rounding
    if rounding.distinct <= 0.9 * (len(sample) - sample.pile) and not (counts or rounding.heaped):
        said.append(_rounded(rounding, len(sample) - sample.pile))
    if sample.is_sorted and len(sample) >= 10:
        said.append("The values are sorted, so their independence cannot be checked.")
    return said


def _verdict(sample: Sample, table: pd.DataFrame, counts: bool, causes: list[str]) -> str:
    if len(sample) < FEWEST_TO_TEST:
        return f"{len(sample)} values are too few to test a fit, or to choose a family."
    best, test = _listed([table.index[0]]), f"the Kolmogorov–Smirnov test at {LEVEL:.0%}"
    for name in table.index:
        if not Bootstrap(FAMILIES[name], sample.ordered, sample.rounding.step).rejects():
            if name == table.index[0]:
                return f"The {best} fit passes {test}. That does not prove it right."
            return f"The {best} fit fails {test}, but the {_listed([name])} fit passes."
    failed = "every family here fails" if len(table) > 1 else f"the {best} fit fails"
    if causes or sample.pile:
        return f"As the values stand, {failed} {test}. The likely cause is below."
    if sample.rounding.heaped and not counts:
        return f"Nothing fits the values as they stand: {failed} {test}."
    if len(sample) >= _MANY and table.ks.iloc[0] < 0.05:
        return (
            f"Nothing fits exactly: {failed} {test}. But so large a sample reveals any flaw, and "
            f"the {best} distribution function is never off by more than {table.ks.iloc[0]:.3f}. "
            "Judge by its Q–Q plot, or use sl.Empirical(values)."
        )
    return (
        f"Nothing fits: {failed} {test}. Look for stray values, or for kinds that should be "
        "fitted separately, or else use sl.Empirical(values)."
    )


def _censored(sample: Sample, fitted: dict[str, Distribution], names: list[str]) -> list[str]:
    known, greatest = len(sample.ordered), sample.ordered[-1] + sample.shift
    said = [
        "The fits allow for censoring, and are not tested. Compare them with the Kaplan–Meier "
        "curve. It is rough at its far end, where few values remain, and so is ks."
    ]
    if beyond := np.mean(fitted[names[0]].quantile(np.arange(0.005, 1, 0.01)) > greatest):
        means = ", ".join(f"{_listed([name])} {figure(fitted[name].mean)}" for name in names)
        said.append(
            f"About {beyond:.0%} of the best fit lies beyond the greatest known value, "
            f"{figure(greatest)}. The data say little of that tail, so do not rely on it, or on a "
            f"mean that depends on it ({means})."
        )
    if known < _FEW:
        said.append(f"With only {known} known values, the parameters are uncertain.")
    return said


def _as_counts(sample: Sample, names: list[str]) -> list[str]:
    """Point to the Poisson, for whole numbers whose variance is near their mean."""
    values, near = sample.ordered, min(max(4 * (2 / len(sample)) ** 0.5, 0.2), 0.5)
    if "poisson" in names or FAMILIES["poisson"].obstacle(values):
        return []
    if abs(values.var(ddof=1) / values.mean() - 1) > near:
        return []
    return [
        "The values are whole numbers, and their variance is near their mean. If they are counts, "
        'fit them with families=["poisson"].'
    ]


def _with_shift(sample: Sample, table: pd.DataFrame) -> list[str]:
    """Point to `shift`, if a family that starts just below the least value would do far better."""
    values, n = sample.ordered, len(sample)
    if n < _FEW or values[0] < values.std() / 2:
        return []
    above = (
        values
        - values[0]
        + max((values[5] - values[0]) / 5, sample.rounding.step / 2, 1e-6 * values.std())
    )
    for family in (FAMILIES[name] for name in table.index if name not in ("normal", "poisson")):
        parameters = family.parameters(above)
        aic = 2 * (len(family.arguments) + 1 - family.scipy.logpdf(above, *parameters).sum())
        near = distance(family, parameters, above, sample.rounding.step) < 1.63 / n**0.5
        if near and aic < table.aic.min() - _FAR:
            return [
                f"The values start abruptly at {figure(values[0] + sample.shift)}, and a family "
                "that starts near there fits far better. If no value can be less than some "
                "minimum, give that as shift=."
            ]
    return []


def _rounded(rounding: Rounding, n: int) -> str:
    ties = f"there are {rounding.distinct:,} different ones among {n:,}"
    if not rounding.step:
        return f"The values seem rounded: {ties}."
    return (
        f"The values are rounded, to steps of {figure(rounding.step)}: {ties}. That adds to ks in "
        "the table, but the test allows for rounding to the nearest step. If they were always "
        f"rounded down, add {figure(rounding.step / 2)} to each and fit again."
    )


def left_out(reasons: dict[str, str]) -> list[str]:
    """A sentence for each reason, with the families that it ruled out."""
    return [
        f"Left out {_listed(list(names))}: {reason}."
        for reason, names in groupby(sorted(reasons, key=reasons.__getitem__), reasons.get)
    ]


def as_typed(distribution: Any) -> str:
    """The call that makes a distribution, without the options that it leaves alone."""
    given = {field.name: getattr(distribution, field.name) for field in fields(distribution)}
    arguments = [f"{name}={value:.15g}" for name, value in given.items() if value is not False]
    return f"sl.{type(distribution).__name__}({', '.join(arguments)})"


def _listed(names: list[str]) -> str:
    return joined([name.title() if name in ("weibull", "poisson") else name for name in names])
