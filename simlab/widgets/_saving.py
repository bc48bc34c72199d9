"""A lab as a web page. Every setting is run now, and the page's controls choose among the runs."""

import gc
import io
import json
import math
from base64 import b64encode
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from html import escape
from itertools import islice, product
from numbers import Real
from typing import Any

import ipywidgets as w
import numpy as np
from PIL import Image

from simlab import _checks
from simlab._text import figure, joined
from simlab.analysis._progress import with_progress
from simlab.widgets._controls import Group, describe, parts_by_name, value_of
from simlab.widgets._figure import CachedFigure
from simlab.widgets._page import asset, data_script
from simlab.widgets._readout import Readout
from simlab.widgets.animation import PLAYER, Animation, FloorPlan, RecordedRun

MOST_SETTINGS, MOST_MEGABYTES = 200, 20
_PHONE = 360  # pixels


@dataclass
class Run:
    """What the lab's function gave for one setting."""

    figure: CachedFigure
    animation: Animation | None
    readout: Readout


def saved_lab(
    title: str,
    inputs: Mapping[str, w.Widget],
    listed: Mapping[str, Any],
    run: Callable[[dict[str, Any]], Run],
) -> str:
    """The HTML of a lab with these controls, for every combination of the values listed."""
    options = {name: _options(name, inputs, values) for name, values in listed.items()}
    count = math.prod(map(len, options.values()))
    if count > MOST_SETTINGS:
        raise ValueError(
            f"a page holds at most {MOST_SETTINGS} settings, and these values make "
            f"{' × '.join(str(len(values)) for values in options.values())} = {count:,}. "
            "List fewer values, or fewer controls."
        )
    controls, fixed, opening = [], [], 0
    for name, choices in options.items():
        start = _nearest(list(choices.values()), value_of(inputs[name]))
        opening = opening * len(choices) + start
        if len(choices) > 1:
            controls.append(_control(inputs[name], list(choices), start))
        else:
            fixed.append(f"{inputs[name].description}: {next(iter(choices))}")
    others = parts_by_name({name: c for name, c in inputs.items() if name not in options})
    fixed += [_as_text(control) for control in others.values() if control.layout.display != "none"]

    grid = product(*(choices.values() for choices in options.values()))
    runs = _run_all(run, [dict(zip(options, values)) for values in grid])
    plan = FloorPlan()
    animations = [each.animation for each in runs if each.animation]
    recordings = [each._recording for each in animations if isinstance(each, RecordedRun)]
    for recording in sorted(recordings, key=lambda recording: -len(recording.cards)):
        plan.include(recording)
    _share_limits([each.figure for each in runs])

    views, size = [], 0
    for number in with_progress(range(count), count, "pictures"):
        each = runs.pop(0)
        if number % 20 == 19:
            gc.collect()  # a figure that has been drawn holds megabytes, and refers to itself
        picture, animation = _picture(each.figure, title), each.animation
        if number == opening:  # which shows even where scripts do not run
            first = picture + (animation._html(plan) if animation else "")
        view = picture + (animation._html(plan, whole=False) if animation else "")
        views.append([view, each.readout.html(None)])
        _check_size(size := size + len(view), number + 1, count)
    return (
        f'<div class="simlab-lab simlab-saved" data-run="{opening}">'
        f"<style>{asset('_style.css')}{asset('_saved.css')}</style>"
        f'<form class="simlab-controls" autocomplete="off">{"".join(controls)}</form>'
        f'<p class="simlab-fixed">{escape(" · ".join(fixed))}</p>'
        f'<div class="simlab-view">{first}</div><div role="status">{views[opening][1]}</div>'
        f"{data_script({'views': views, 'player': PLAYER if animations else ''})}"
        f"<script>{asset('_saved.js')}</script></div>"
    )


# The controls


def _options(name: str, inputs: Mapping[str, w.Widget], values: Any) -> dict[str, Any]:
    """The values that are listed for a control, by the text that the page shows for each."""
    offered = [name for name, c in inputs.items() if not isinstance(c, Group | w.FileUpload)]
    if name not in offered:
        raise TypeError(
            f"save cannot vary {name}. This lab's controls are: {joined(offered) or 'none'}"
        )
    control = inputs[name]
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values]
    values = list(islice(values, MOST_SETTINGS + 1))  # a range may be enormous
    if len(values) > MOST_SETTINGS:
        raise ValueError(f"a page holds at most {MOST_SETTINGS} settings, and {name} has more")
    values = [value.item() if isinstance(value, np.generic) else value for value in values]
    if not values:
        raise ValueError(f"{name} has no values. List at least one, or leave it out")
    if hasattr(control, "options"):
        return dict(_menu_entry(name, control, value) for value in values)
    if isinstance(control.value, bool):
        if any(value not in (False, True) for value in values):
            raise ValueError(f"{name} is a tick box, so its values are True and False: {values}")
        return {"yes" if value else "no": bool(value) for value in sorted(values)}
    if _is_slider(control):
        numbers = sorted(_slider_value(name, control, value) for value in values)
        return {f"{number:,}".removesuffix(".0"): number for number in numbers}
    return {str(value): value for value in values}


def _menu_entry(name: str, menu: w.Widget, wanted: Any) -> tuple[str, Any]:
    """An entry may be asked for by its value, or by its text."""
    entries = list(zip(menu._options_labels, menu._options_values))
    for label, value in entries:
        if value is wanted or value == wanted or label == wanted:
            return label, value
    labels = [repr(label) for label, _ in entries]
    raise ValueError(f"{name} offers {joined(labels)}, and not {wanted!r}")


def _is_slider(control: w.Widget) -> bool:
    return hasattr(control, "min") and isinstance(control.value, Real)


def _slider_value(name: str, slider: w.Widget, value: Any) -> float:
    _checks.finite(name, value)
    low, high, is_whole = slider.min, slider.max, isinstance(slider.value, int)
    if isinstance(slider, w.FloatLogSlider):
        low, high = slider.base**low, slider.base**high
    number = value if is_whole else float(f"{value:.12g}")  # as 0.1 + 0.2 stands for 0.3
    if not low <= number <= high or (is_whole and number % 1):
        raise ValueError(
            f"{name} takes {'whole ' * is_whole}numbers from {figure(low)} to {figure(high)}, "
            f"and not {value}"
        )
    return int(number) if is_whole else number


def _nearest(values: list[Any], standing: Any) -> int:
    """The page opens as the lab stands, or as near to that as it can."""
    if all(isinstance(value, Real) for value in [*values, standing]):
        return min(range(len(values)), key=lambda n: abs(values[n] - standing))
    return values.index(standing) if standing in values else 0


def _as_text(control: w.Widget) -> str:
    if isinstance(control, w.Checkbox):
        return f"{control.description}: {'yes' if control.value else 'no'}"
    return describe(control)


def _control(widget: w.Widget, labels: list[str], start: int) -> str:
    """Whatever its kind, its value is a place in `labels`."""
    name, about = escape(widget.description), f'data-labels="{escape(json.dumps(labels))}"'
    if _is_slider(widget):
        return (
            f'<label>{name}<span><input type="range" aria-label="{name}" {about} '
            f'max="{len(labels) - 1}" value="{start}" aria-valuetext="{labels[start]}">'
            f'<b aria-hidden="true">{labels[start]}</b></span></label>'
        )
    if isinstance(widget, w.Checkbox):
        box = f'<input type="checkbox" {about}{" checked" * start}>'
        return f"<label><span>{box}{name}</span></label>"
    options = (
        f'<option value="{n}"{" selected" * (n == start)}>{escape(label)}</option>'
        for n, label in enumerate(labels)
    )
    return f'<label>{name}<select aria-label="{name}" {about}>{"".join(options)}</select></label>'


# The runs


def _run_all(run: Callable[[dict[str, Any]], Run], settings: list[dict[str, Any]]) -> list[Run]:
    runs, size = [], 0
    for setting in with_progress(settings, len(settings), "settings"):
        try:
            runs.append(run(setting))
        except Exception as error:
            words = ", ".join(f"{name}={value!r}" for name, value in setting.items())
            error.add_note(f"Nothing was saved. The lab raised this with {words or 'its setting'}.")
            raise
        if animation := runs[-1].animation:  # these fill the memory long before the page is made
            size += animation._size
            _check_size(size, len(runs), len(settings))
    return runs


def _check_size(size: int, done: int, count: int) -> None:
    if size > MOST_MEGABYTES * 1e6:
        raise ValueError(
            f"a page holds at most {MOST_MEGABYTES} MB, and this one passed that at setting "
            f"{done} of {count}. List fewer values, or animate a shorter time."
        )


def _share_limits(figures: list[CachedFigure]) -> None:
    """Give a panel the same limits in every run, so that its axes hold still on the page."""
    alike = defaultdict(list)
    for each in figures:
        for place, ax in enumerate(each.axes):
            alike[place, ax.get_xlabel(), ax.get_ylabel()].append(ax)
    for axes in alike.values():
        corners = np.concatenate([ax.dataLim.get_points() for ax in axes])
        for ax in axes:
            ax.update_datalim(corners)  # which passes over those of an empty panel


def _picture(drawn: CachedFigure, title: str) -> str:
    """Drawn twice: at full width, and for a phone."""
    if drawn.is_blank:
        return ""
    wide = _image(drawn, "src")
    drawn.fit(_PHONE)
    return (
        f'<picture><source media="(max-width: 640px)" {_image(drawn, "srcset")}>'
        f'<img class="simlab-picture" decoding="sync" alt="{escape(drawn.in_words(title))}" '
        f"{wide}></picture>"
    )


def _image(drawn: CachedFigure, attribute: str) -> str:
    drawn.png()
    image, file = drawn.image(), io.BytesIO()
    image.quantize(128, Image.Quantize.MAXCOVERAGE).save(file, "png")
    address = f"data:image/png;base64,{b64encode(file.getvalue()).decode()}"
    return f'width="{image.width}" height="{image.height}" {attribute}="{address}"'
