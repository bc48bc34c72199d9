"""How long a model's run will be, and running it with a progress bar."""

import math
from bisect import bisect_right
from numbers import Real

import numpy as np

from simlab.analysis._progress import OF_A_RUN, Progress
from simlab.engine.simulation import Simulation
from simlab.models._time_sources import Source, Trace
from simlab.randomness.distributions import Distribution
from simlab.randomness.poisson_process import PoissonProcess
from simlab.randomness.schedule import Schedule

_BATCH = 200  # events between looks at the progress


def run_with_progress(model: Simulation, events: float) -> None:
    """As model.run(), for a model that has about so many events to come."""
    with Progress(events, OF_A_RUN) as progress:
        while True:
            for _ in range(_BATCH):
                if not model.step() or model._stopped:
                    return
            progress.step(_BATCH)


def mean_of(distribution: Distribution) -> float:
    """A learner's own distribution may have only a quantile function."""
    if isinstance(mean := getattr(distribution, "mean", None), Real):
        return float(mean)
    return float(np.mean(distribution.quantile(np.arange(0.0005, 1, 0.001))))


def expected_arrivals(source: Source | PoissonProcess, until: float) -> float:
    """About how many come by that time. A trace runs out, and so may a schedule of rates."""
    if isinstance(source, Trace):
        return bisect_right(source.values, until)
    if isinstance(source, Distribution):
        return until / (mean_of(source) or math.inf)
    if not isinstance(rate := source.rate, Schedule):
        return until * rate
    turns, rest = divmod(until, rate.period) if rate.period else (0, until)
    return turns * _area(rate, rate.period or 0) + _area(rate, rest)


def _area(rate: Schedule, until: float) -> float:
    steps = zip(rate.starts, [*rate.starts[1:], math.inf], rate.values)
    return sum(value * (min(end, until) - start) for start, end, value in steps if start < until)
