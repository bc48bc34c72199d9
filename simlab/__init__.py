"""The library under the simlab course. Labs and exercises are imported on their own."""

import pkgutil
from importlib import import_module
from typing import Any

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

for _file in pkgutil.iter_modules(__path__):
    if _file.name.startswith("_exports"):
        _part = import_module(f"{__name__}.{_file.name}")
        globals().update({_name: getattr(_part, _name) for _name in _part.__all__})
        __all__ += _part.__all__


def __getattr__(name: str) -> Any:
    raise AttributeError(f"module 'simlab' has no attribute {name!r}")
