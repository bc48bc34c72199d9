"""Self-checked exercises. Each lesson's file registers its own when it is imported here."""

import pkgutil
from importlib import import_module

from simlab.exercises._checker import check, hint, solution

__all__ = ["check", "hint", "solution"]

for _file in pkgutil.iter_modules(__path__):
    if _file.name.startswith("_lesson"):
        import_module(f"{__name__}.{_file.name}")
