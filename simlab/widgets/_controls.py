"""Controls: making them, and reading their values."""

import inspect
import io
import tempfile
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Any

import ipywidgets as w
from traitlets import Int

from simlab import _checks


def slider(
    label: str, low: float, high: float, step: float | None = None, value: float | None = None
) -> w.Widget:
    """A slider: of whole numbers if all of low, high, step and value are."""
    _checks.finite(f"the low end of {label}", low)
    _checks.finite(f"the high end of {label}", high)
    value = low if value is None else value
    if not low <= value <= high:
        raise ValueError(f"{label} starts at {value}, outside its range of {low} to {high}")
    if all(isinstance(number, int) for number in (low, high, step or 1, value)):
        return w.IntSlider(value, low, high, step or 1, description=label, readout_format=",d")
    step = step or (high - low) / 100
    decimals = next((d for d in range(9) if abs(round(step, d) - step) < 1e-12), 3)
    return w.FloatSlider(
        value, min=low, max=high, step=step, description=label, readout_format=f",.{decimals}f"
    )


def choice(label: str, options: Any, value: Any = None) -> w.Widget:
    """A drop-down list. `options` is a list of values, or a mapping from text to value."""
    options = list(options.items() if isinstance(options, Mapping) else options)
    if any((option[-1] if isinstance(option, tuple) else option) is None for option in options):
        raise ValueError(f'{label} offers None, which a menu shows as a blank. Use "none" or 0')
    start = {} if value is None else {"value": value}
    return w.Dropdown(options=options, description=label, **start)


def make_controls(function: Callable[..., Any], given: Mapping[str, Any]) -> dict[str, w.Widget]:
    """A widget for each control that was asked for, and one for `seed` if the function has it."""
    signature = inspect.signature(function)
    if "seed" in signature.parameters and "seed" not in given:
        seed = signature.parameters["seed"].default
        seed = seed if isinstance(seed, int) else 1
        given = {**given, "seed": slider("Seed", min(seed, 1), max(seed, 100), value=seed)}
    try:
        signature.bind(*["axes"] * takes_axes(function, given), **given)
    except TypeError as error:
        raise TypeError(
            f"a lab's function takes the axes first, if it draws, and then one argument for each "
            f"control: {error}"
        ) from None
    defaults = {n: p.default for n, p in signature.parameters.items() if p.default is not p.empty}
    return {name: _widget(name, spec, defaults.get(name)) for name, spec in given.items()}


def takes_axes(function: Callable[..., Any], controls: Mapping[str, Any]) -> bool:
    """A function that only animates needs none. Its first argument is a control, or has a value."""
    first = next(iter(inspect.signature(function).parameters.values()), None)
    if first is None or first.kind in (first.KEYWORD_ONLY, first.VAR_KEYWORD):
        return False
    return first.name not in controls and (first.default is first.empty or first.default is None)


def _widget(name: str, spec: Any, default: Any) -> w.Widget:
    label = name.replace("_", " ").capitalize()
    if isinstance(spec, w.ValueWidget):
        return spec
    if isinstance(spec, bool):
        return w.Checkbox(spec, description=label, indent=False)
    if isinstance(spec, tuple) and len(spec) in (2, 3):
        return slider(label, spec[0], spec[1], spec[2] if len(spec) == 3 else None, default)
    if isinstance(spec, list | dict):
        return choice(label, spec, default)
    raise TypeError(
        f"the control {name} must be (low, high), (low, high, step), a list of options, "
        f"True or False, or a widget, not {spec!r}"
    )


class Upload(io.BytesIO):
    """An uploaded file."""

    name: str
    withheld: bool  # it is too large to send, so the browser has sent only its name

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"open({self.path!r}, 'rb')"

    @cached_property
    def path(self) -> str:
        """Where a lab's code will find it. It is saved only when that is first asked."""
        try:
            return self._save(Path("uploads"))
        except OSError:  # the notebook's folder is read-only
            return self._save(Path(tempfile.mkdtemp(prefix="simlab-")))

    def _save(self, folder: Path) -> str:
        """Never in place of another file."""
        folder.mkdir(exist_ok=True)
        path = first = folder / Path(self.name).name
        numbers = count(2)
        while path.exists() and path.read_bytes() != self.getvalue():
            path = first.with_stem(f"{first.stem}_{next(numbers)}")
        if not path.exists():
            path.write_bytes(self.getvalue())
        return path.as_posix()


def uploaded(value: Any) -> Upload | None:
    """The last file in an upload's value: a list of files, or in ipywidgets 7 a dict by name."""
    if not value:
        return None
    name, sent = (
        [*value.items()][-1] if isinstance(value, Mapping) else (value[-1]["name"], value[-1])
    )
    file = Upload(sent["content"])
    file.name = name
    file.withheld = sent.get("metadata", sent).get("type") == "application/x-withheld"
    return file


class Unusable(Exception):
    """Says why a control's setting gives the lab's function nothing to work on."""


class Group(w.VBox, w.ValueWidget):
    """Several controls that together give one argument of a lab's function."""

    value = Int()  # counts the changes to its parts
    parts: dict[str, w.Widget]

    def argument(self) -> Any:
        """What the function is given. It may raise Unusable."""
        raise NotImplementedError

    def code(self) -> str:
        """An expression that gives the same, with the library imported as sl."""
        raise NotImplementedError


def parts_by_name(inputs: Mapping[str, w.Widget]) -> dict[str, w.Widget]:
    """The controls, with each group's parts in place of the group."""
    found: dict[str, w.Widget] = {}
    for name, control in inputs.items():
        parts = control.parts if isinstance(control, Group) else {name: control}
        if clash := found.keys() & parts.keys():
            raise ValueError(f"two controls are named {min(clash)!r}. Rename yours")
        found |= parts
    return found


def code_of(control: w.Widget) -> str:
    return control.code() if isinstance(control, Group) else repr(_setting(control))


def value_of(control: w.Widget) -> Any:
    if isinstance(control, Group):
        return control.argument()
    if isinstance(value := _setting(control), Upload) and value.withheld:
        raise Unusable(f"{value.name} is over 10 MB, which is more than Jupyter sends to Python.")
    return value


def _setting(control: w.Widget) -> Any:
    if isinstance(control, w.FileUpload):
        return uploaded(control.value)
    if isinstance(control, w.FloatSlider):
        return float(f"{control.value:.12g}")  # browsers send 0.30000000000000004 for 0.3
    return control.value


def describe(control: w.Widget) -> str:
    """A control and its setting, in words."""
    value = getattr(control, "label", None) or _setting(control)
    return f"{control.description}: {'none' if value is None else value}"
