"""labs.animate, and what it returns."""

import re
from typing import Any

from simlab import _checks
from simlab._text import figure
from simlab.engine import diagnostics
from simlab.engine._trace import _not_a_simulation
from simlab.engine.processes import ProcessSimulation
from simlab.engine.simulation import Simulation
from simlab.models.queue._simulation import _QueueSimulation
from simlab.widgets.animation._animation import Animation, Still
from simlab.widgets.animation._fallback import in_words, still
from simlab.widgets.animation._floor_plan import FloorPlan
from simlab.widgets.animation._layout import Layout
from simlab.widgets.animation._packing import packed
from simlab.widgets.animation._recording import Recording
from simlab.widgets.animation._scene import scene, steps
from simlab.widgets.animation._watch_processes import watch_processes
from simlab.widgets.animation._watch_queue import watch_queue

_BYTES_A_MOVE = 10  # roughly


def animate(
    model: Simulation,
    until: float | None = None,
    *,
    title: str | None = None,
    clock: str | None = None,
) -> "RecordedRun":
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
        return RecordedRun(Recording(watch_queue(model, until), minutes), "Queue", title)
    if isinstance(model, ProcessSimulation):
        recording = Recording(watch_processes(model, until), minutes)
        return RecordedRun(recording, type(model).__name__, title)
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


class RecordedRun(Animation):
    def __init__(self, recording: Recording, model_name: str, title: str | None) -> None:
        super().__init__(title, model_name, recording.start, _BYTES_A_MOVE * len(recording.stays))
        self._recording = recording

    def _contents(self, plan: FloorPlan | None, whole: bool) -> tuple[dict[str, Any], Still | None]:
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
        if not whole:
            return data, None
        moment = recording.busy_moment()
        return data, Still(still(recording, layouts[0], moment, lines), in_words(recording, moment))

    def __repr__(self) -> str:
        recording = self._recording
        span = f"from {recording.reading(recording.start)} to {recording.reading(recording.end)}"
        return f"Animation: {self._title}, {span}: {', '.join(p.name for p in recording.cards)}"
