"""Labs: controls, a picture and a readout.

Each lesson's file lists its labs in `__all__`. They are gathered here, so that the lab named
"queue" is both `ALL["queue"]` and `labs.queue`.
"""

import pkgutil
from collections.abc import Callable
from importlib import import_module

from simlab.labs._controls import choice, slider
from simlab.labs._lab import Lab
from simlab.labs._stepper import stepper

__all__ = ["ALL", "Lab", "choice", "slider", "stepper"]

ALL: dict[str, Callable[[], Lab]] = {}

for _file in pkgutil.iter_modules(__path__):
    if _file.name.startswith("_lesson"):
        _lesson = import_module(f"{__name__}.{_file.name}")
        for _name in _lesson.__all__:
            if _name in globals():
                raise ImportError(f"{_file.name} adds a second lab named {_name}")
            ALL[_name] = globals()[_name] = getattr(_lesson, _name)
