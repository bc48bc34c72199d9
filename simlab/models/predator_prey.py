"""Two species, one of which eats the other: the equations of Lotka and Volterra."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import scipy

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.analysis._progress import OF_A_RUN, Progress
from simlab.engine.continuous.solvers import (
    _FEWER_STEPS,
    Vector,
    _adapt,
    _check_method,
    _grid,
    _march,
)
from simlab.models._long_runs import mean_of
from simlab.models._result import Result
from simlab.models._time_sources import accept
from simlab.randomness._accepting import as_times, converted
from simlab.randomness.distributions import Distribution
from simlab.randomness.sampling import sampler
from simlab.randomness.streams import Seed, Streams

_PARAMETERS = "prey_growth", "predation", "predator_death", "conversion"  # r, a, s and b


@dataclass(frozen=True, repr=False, eq=False)
class _PredatorPreyResult(Result):
    path: pd.DataFrame
    seasons: pd.DataFrame


@dataclass(frozen=True)
class PredatorPrey:
    """Prey x and predators y, with x′ = r·x − a·x·y and y′ = −s·y + b·x·y.

    Randomness can enter in two ways. `noise` shakes each population all the time: it is the
    standard deviation that one unit of time adds to its logarithm. And any of r, a, s and b may be
    a distribution, drawn afresh for each season; `season` is the distribution of their lengths.
    """

    prey_growth: float | Distribution = 0.001  # r
    predation: float | Distribution = 2e-6  # a
    predator_death: float | Distribution = 0.01  # s
    conversion: float | Distribution = 1e-6  # b
    prey: float = 12_000
    predators: float = 600
    noise: float = 0
    season: Distribution | None = None

    def __post_init__(self) -> None:
        _checks.positive("prey", self.prey)
        _checks.positive("predators", self.predators)
        _checks.not_negative("noise", self.noise)
        for name in _PARAMETERS:
            object.__setattr__(self, name, given := converted(getattr(self, name)))
            if isinstance(given, Distribution) and self.season is None:
                raise ValueError(
                    f"{name} is random, so say how long each value lasts: "
                    "season=Exponential(mean=100), for example"
                )
            _checks.positive(name, given.mean if isinstance(given, Distribution) else given)
        if self.season is not None:
            accept(self, as_times, "season")
            if self.season.quantile(np.array([0.5])) <= 0:
                raise ValueError(f"season must give lengths greater than 0: {self.season}")

    @property
    def equilibrium(self) -> tuple[float, float]:
        """The prey and predators at which neither changes. Random parameters count at the mean."""
        r, a, s, b = self._means()
        return s / b, r / a

    def run(
        self, until: float = 4000, method: str = "rk4", step: float = 1.0, seed: Seed = None
    ) -> _PredatorPreyResult:
        """Solve by "euler", "rk4" or "adaptive"; for the last, `step` only spaces the rows.

        A step that is too long can give a population that is negative or infinite. The path then
        ends with that row, and `failed_at` in the summary is its time.
        """
        _checks.positive("until", until)
        _checks.positive("step", step)
        _check_method(method, step)
        if self.noise and method == "adaptive":
            raise ValueError('noise needs fixed steps: use the method "euler" or "rk4"')
        if self.season is not None:
            advice = "Lengthen the seasons, or use noise for changes that are so quick"
            check_size(until / mean_of(self.season), "seasons", 800, advice)
        check_size(until / step, "steps", 200, _FEWER_STEPS)
        streams = Streams(seed)
        time, path = [np.zeros(1)], [np.array([[self.prey, self.predators]], dtype=float)]
        seasons = []
        with Progress(until, OF_A_RUN) as progress:
            for start, end, parameters in self._seasons(until, streams):
                progress.reach(start)
                seasons.append((start, *parameters))
                rates, state = partial(_rates, *parameters), path[-1][-1]
                if method == "adaptive":
                    times, states = _adapt(rates, state, start, end, step, 1e-11, progress)
                else:
                    times = _grid(start, end, step)
                    shocks = self._shocks(times, streams)
                    times, states = _march(rates, state, times, method, progress, shocks)
                time.append(times[1:])
                path.append(states[1:])
                if not _possible(states).all():
                    break
        table = pd.DataFrame(seasons, columns=["start", *_PARAMETERS], dtype=float)
        smooth = method != "euler" and not self.noise and self.season is None
        return self._report(np.concatenate(time), np.concatenate(path), table, smooth)

    def _means(self) -> list[float]:
        given = [getattr(self, name) for name in _PARAMETERS]
        return [value.mean if isinstance(value, Distribution) else value for value in given]

    def _seasons(self, until: float, streams: Streams) -> Iterator[tuple[float, float, list[Any]]]:
        """The start, end and parameters of each stretch in which the parameters hold still."""
        given = {name: getattr(self, name) for name in _PARAMETERS}
        draws = {n: sampler(streams, n, v) for n, v in given.items() if isinstance(v, Distribution)}
        length = sampler(streams, "season", self.season) if self.season else lambda: until
        start = 0.0
        while start < until:
            end = min(start + length(), until)
            if end > start:
                yield start, end, [draws[n]() if n in draws else given[n] for n in given]
            start = end

    def _shocks(self, times: Vector, streams: Streams) -> Vector | None:
        """A random factor, of mean 1, for each step and species.

        Variances add, so a spread that goes as the square root of the step gives the same total
        however time is cut up.
        """
        if not self.noise:
            return None
        spread = self.noise * np.sqrt(np.diff(times))[:, np.newaxis]
        normal = scipy.special.ndtri(streams.uniforms("noise", 2 * len(spread))).reshape(-1, 2)
        return np.exp(spread * normal - spread**2 / 2)

    def _report(
        self, time: Vector, states: Vector, seasons: pd.DataFrame, smooth: bool
    ) -> _PredatorPreyResult:
        good = int(np.argmin(np.append(_possible(states), False)))  # the rows before a failure
        t, (x, y) = time[:good], states[:good].T
        r, a, s, b = self._means()
        invariant = b * x - s * np.log(x) + a * y - r * np.log(y)
        summary = {
            "min_prey": -_peak(t, -x, smooth),
            "max_prey": _peak(t, x, smooth),
            "min_predators": -_peak(t, -y, smooth),
            "max_predators": _peak(t, y, smooth),
            "period": _period(t, np.log(x) - math.log(s / b), np.log(y) - math.log(r / a)),
            "drift": invariant[-1] - invariant[0],
            "failed_at": time[good] if good < len(time) else math.nan,
        }
        path = pd.DataFrame({"time": time, "prey": states[:, 0], "predators": states[:, 1]})
        return _PredatorPreyResult(pd.Series(summary, dtype=float), path[: good + 1], seasons)


def _rates(r: float, a: float, s: float, b: float, t: float, state: Vector) -> Vector:
    x, y = state.tolist()
    return np.array([r * x - a * x * y, -s * y + b * x * y])


def _possible(states: Vector) -> Any:
    return ((states > 0) & (states < math.inf)).all(axis=1)


def _peak(time: Vector, values: Vector, smooth: bool) -> float:
    """The greatest value. A smooth curve peaks between rows, near the top of a parabola."""
    inner = values[1:-1]
    tops = np.flatnonzero((inner > values[:-2]) & (inner >= values[2:])) + 1
    if not smooth or not len(tops):
        return values.max()
    before, after = time[tops] - time[tops - 1], time[tops + 1] - time[tops]
    rise, fall = (inner[tops - 1] - values[tops - 1]) / before, np.diff(values)[tops] / after
    slope, bend = (
        (rise * after + fall * before) / (before + after),
        (fall - rise) / (before + after),
    )
    return max(values.max(), (values[tops] - slope**2 / (4 * bend)).max())


def _period(time: Vector, across: Vector, up: Vector) -> float:
    """The mean time of the whole turns that the path makes round the equilibrium, at (0, 0)."""
    from scipy.interpolate import PchipInterpolator

    angle = np.unwrap(np.arctan2(up, across))
    furthest, rows = np.unique(np.maximum.accumulate(angle - angle[0]), return_index=True)
    turns = furthest[-1] // (2 * math.pi)
    if not turns or np.hypot(across, up).max() < 1e-9:
        return math.nan
    return float(PchipInterpolator(furthest, time[rows])(2 * math.pi * turns)) / turns
