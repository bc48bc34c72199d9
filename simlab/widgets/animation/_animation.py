"""labs.animate, and what it returns."""

import re
from base64 import b64encode
from html import escape
from os import PathLike

from simlab import _checks
from simlab._text import figure
from simlab.engine import diagnostics
from simlab.engine._trace import _not_a_simulation
from simlab.engine.processes import ProcessSimulation
from simlab.engine.simulation import Simulation
from simlab.models.queue._simulation import _QueueSimulation
from simlab.widgets._page import SavedPage, data_script, page_path, write_page
from simlab.widgets.animation._fallback import in_words, still
from simlab.widgets.animation._floor_plan import FloorPlan
from simlab.widgets.animation._layout import Layout
from simlab.widgets.animation._looks import PLAYER
from simlab.widgets.animation._packing import packed
from simlab.widgets.animation._recording import Recording
from simlab.widgets.animation._scene import scene, steps
from simlab.widgets.animation._watch_processes import watch_processes
from simlab.widgets.animation._watch_queue import watch_queue


def animate(
    model: Simulation,
    until: float | None = None,
    *,
    title: str | None = None,
    clock: str | None = None,
) -> "Animation":
    """Run a model from where it stands to time `until`, and return an animation of that run.

    The model is a ProcessSimulation, or what a Queue's `simulation()` returns. Afterwards it is
    just as `model.run(until)` would have left it. With a `clock` such as "08:00", the model's time
    is in minutes from then, and is shown as the time of day.
    """
    if not isinstance(model, Simulation):
        raise TypeError(_not_a_simulation(model))
    diagnostics.check_initialised(model)
    minutes = None if clock is None else _minutes_from_midnight(clock)
    if until is not None:
        _checks.finite("until", until)
        if until <= model.now:
            raise ValueError(
                f"until is {figure(until)}, but the model's clock already reads "
                f"{figure(model.now)}. animate runs the model itself: give it one that has not "
                "run, or a later until."
            )
    if isinstance(model, _QueueSimulation):
        return Animation(Recording(watch_queue(model, until), minutes), "Queue", title)
    if isinstance(model, ProcessSimulation):
        recording = Recording(watch_processes(model, until), minutes)
        return Animation(recording, type(model).__name__, title)
    raise TypeError(
        f"animate follows processes, or the customers of a Queue, and {type(model).__name__} has "
        "only events. Watch it with labs.stepper(model), or write it as a ProcessSimulation."
    )


def _minutes_from_midnight(clock: object) -> int:
    found = re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)", clock) if isinstance(clock, str) else None
    if not found:
        raise ValueError(
            f'clock is the time of day at time 0, from "00:00" to "23:59", not {clock!r}'
        )
    return 60 * int(found[1]) + int(found[2])


class Animation:
    """A recorded run. A notebook shows it as a player, paused at the start."""

    def __init__(self, recording: Recording, model_name: str, title: str | None) -> None:
        self._recording, self._title = recording, str(title or model_name)
        self._has_title = bool(title)

    def save(self, path: str | PathLike[str]) -> SavedPage:
        """Write a web page that plays with no Python and no network."""
        untitled = Animation(self._recording, self._title, None)  # the page has the heading
        return write_page(page_path(path), self._title, untitled._html())

    def _repr_html_(self) -> str:
        return self._html()

    def _html(self, plan: FloorPlan | None = None, *, whole: bool = True) -> str:
        """Unless it is `whole`, it has no still, and its page must add the PLAYER."""
        recording, routes, layers = (plan or FloorPlan()).include(self._recording)
        widest = 700 if sum(map(len, layers)) <= 2 else 840  # a small model is shown larger
        loss_rows = plan.loss_rows if plan else None
        layouts = [Layout(recording, routes, layers, w, loss_rows) for w in (widest, 560, 340)]
        lines = {p: recording.line_history(recording.at[p], 100) for p in recording.stations}
        longest = max(max(history) for history in lines.values()) or 1
        total = recording.line_history(recording.held_up(), 400)
        data = packed(recording) | {
            "scenes": [[a.width, a.height, scene(recording, a, 0, {})] for a in layouts],
            "histories": [steps(history, longest) for history in lines.values()],
            "history": steps(total, max(total) or 1),
            "longest": max(total),
        }
        title, inside = escape(self._title), data_script(data)
        if whole:
            moment = recording.busy_moment()
            picture = b64encode(still(recording, layouts[0], moment, lines).encode()).decode()
            inside = (
                f'<img style="max-width: 100%" alt="{escape(in_words(recording, moment))}" '
                f'src="data:image/svg+xml;base64,{picture}">\n{inside}\n{PLAYER}'
            )
        caption = f'<p class="simlab-caption">{title}</p>' if self._has_title else ""
        return (
            f'<div class="simlab-animation mathjax_ignore tex2jax_ignore" data-clock="'
            f'{recording.start}" role="group" aria-label="{title}, animated">'
            f"{caption}{inside}</div>"
        )

    def __repr__(self) -> str:
        recording = self._recording
        span = f"from {recording.reading(recording.start)} to {recording.reading(recording.end)}"
        return f"Animation: {self._title}, {span}: {', '.join(p.name for p in recording.cards)}"
