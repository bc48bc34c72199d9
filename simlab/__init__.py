"""The library under the simlab course. Labs and exercises are imported on their own."""

from simlab.analysis.formulas import mg1, mm1
from simlab.analysis.tallies import Tally, TimeAverage
from simlab.engine.simulation import Simulation
from simlab.models.queue import Queue
from simlab.randomness.distributions import (
    Constant,
    Discrete,
    Distribution,
    Exponential,
    Gamma,
    Lognormal,
    Uniform,
)
from simlab.randomness.lehmer import Lehmer

__all__ = [
    "Constant",
    "Discrete",
    "Distribution",
    "Exponential",
    "Gamma",
    "Lehmer",
    "Lognormal",
    "Queue",
    "Simulation",
    "Tally",
    "TimeAverage",
    "Uniform",
    "mg1",
    "mm1",
]
