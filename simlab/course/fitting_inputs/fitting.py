"""The picture and the readout of the lab that fits a distribution by eye, then by likelihood."""

from dataclasses import asdict
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
import scipy
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import MUTED, SIMULATED, THEORY

LINE = "For a model"


def pharmacy_times() -> np.ndarray:
    """The made-up numbers of data/synthetic_pharmacy.csv."""
    return sl.Lognormal(mean=4, sd=2.5).sample(200, seed=65).round(2)


def with_moments(family: str, mean: float, sd: float) -> tuple[sl.Distribution, Any]:
    """The family's member with this mean and standard deviation: simlab's, and SciPy's."""
    if family == "exponential":
        return sl.Exponential(mean), scipy.stats.expon(scale=mean)
    if family == "normal":
        return sl.Normal(mean, sd), scipy.stats.norm(mean, sd)
    if family == "gamma":
        return sl.Gamma(mean, sd), scipy.stats.gamma((mean / sd) ** 2, scale=sd**2 / mean)
    log_variance = np.log1p((sd / mean) ** 2)
    if family == "lognormal":
        median = mean / np.exp(log_variance / 2)
        return sl.Lognormal(mean, sd), scipy.stats.lognorm(log_variance**0.5, scale=median)
    gammaln = scipy.special.gammaln
    power = scipy.optimize.brentq(
        lambda p: gammaln(1 + 2 * p) - 2 * gammaln(1 + p) - log_variance, 0, 1000
    )
    shape, scale = 1 / power, mean / scipy.special.gamma(1 + power)
    return sl.Weibull(shape, scale), scipy.stats.weibull_min(shape, scale=scale)


@lru_cache(maxsize=1)
def fits_to(values: tuple[float, ...]) -> Any:
    return sl.fit(values)


def log_likelihood(law: Any, values: pd.Series) -> float:
    """Where a density is 0 or infinite at 0, a value of 0 counts as less than all the others."""
    logs, least = law.logpdf(values), values[values > 0].min()
    return np.where((values == 0) & np.isinf(logs), law.logcdf(least) - np.log(least), logs).sum()


def as_typed(distribution: Any, narrowness: float) -> str:
    """The call that makes a distribution. A narrow one needs more digits."""
    digits = 4 + int(np.log10(max(narrowness, 1)))
    given = [f"{k}={v:.{digits}g}" for k, v in asdict(distribution).items() if k != "mirror"]
    return f"sl.{type(distribution).__name__}({', '.join(given)})"


def draw_fit(ax: list[Axes], ordered: np.ndarray, law: Any, name: str) -> None:
    bars, quantiles = ax
    n, margin = len(ordered), np.ptp(ordered) / 10
    low, high = ordered[0] - margin, ordered[-1] + margin
    low = max(low, 0) if ordered[0] >= 0 else low
    heights, edges = np.histogram(ordered, min(round(2 * n**0.5), 40), (low, high), density=True)
    x = np.linspace(low, high, 400)[1:]
    bars.stairs(heights, edges, fill=True, color=MUTED, alpha=0.6, label="the values")
    bars.plot(x, law.pdf(x), color=SIMULATED, label="the distribution")
    bars.set_xlabel(name, parse_math=False)
    bars.set(ylabel="Density", xlim=(low, high), ylim=(0, 1.4 * heights.max()))

    ranks = np.unique(np.linspace(0, n - 1, 500).round().astype(int))
    quantiles.plot(law.ppf((ranks + 0.5) / n), ordered[ranks], ".", color=SIMULATED, markersize=4)
    quantiles.plot([low, high], [low, high], "--", color=THEORY, lw=1, label="a perfect fit")
    quantiles.set(xlabel="Quantile of the distribution", ylabel="Sorted value")
    quantiles.set(xlim=(low - margin, high + 2 * margin), ylim=(low, high))


def fit_values(
    ax: list[Axes], family: str, method: str, mean: int, sd: int, values: pd.Series | None
) -> dict | str:
    if values is None:
        values = pd.Series(pharmacy_times(), name="Service time (min)")
        values.attrs["note"] = "These are the synthetic pharmacy's times. Upload a file of yours."
    notes = [values.attrs["note"]]
    try:
        fits = fits_to(tuple(values))
        best = fits[family]
    except (ValueError, KeyError) as reason:
        return f"No fit. {reason.args[0]}"
    if method == "eye":
        distribution, law = with_moments(
            family, values.mean() * mean / 100, values.std() * sd / 100
        )
        if family == "exponential":
            notes.append("An exponential's standard deviation is its mean: one slider sets both.")
    else:
        distribution, law = with_moments(family, best.mean, best.variance**0.5)
        remarks = str(fits).partition("\n\n")[2].replace("\n  ", " ").splitlines()
        notes += ["The sliders now play no part. Of all the families:"]
        notes += [remark.removeprefix("- ") for remark in remarks]

    if values.min() >= 0 > distribution.quantile(1e-12):
        distribution = fits[next(name for name in fits if name != "normal")]
        notes[1:1] = [
            "This normal can give a negative time, which would stop a model.",
            "So the line for a model has the best of the other families.",
        ]

    unit = values.attrs.get("unit")
    name = str(values.name)[:40]
    name += f" ({unit})" if unit and not name.endswith((")", "]")) else ""
    draw_fit(ax, np.sort(values), law, name)
    return {
        "Log-likelihood": f"{log_likelihood(law, values):,.1f}",
        "Mean (%)": round(100 * law.mean() / values.mean()) if values.mean() else 100,
        "Standard deviation (%)": round(100 * law.std() / values.std()),
        LINE: as_typed(distribution, abs(law.mean()) / law.std()),
        "note": " ".join(notes).strip(),
    }
