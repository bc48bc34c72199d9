"""A debugger for simulated time."""

from html import escape
from itertools import islice
from typing import Any

import ipywidgets as w
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from simlab import _checks
from simlab._colours import ALERT, SECOND, SIMULATED
from simlab.engine.simulation import Simulation
from simlab.widgets._controls import choice, slider
from simlab.widgets._lab import Lab, button
from simlab.widgets._limits import round_up
from simlab.widgets._readings import Reading, show
from simlab.widgets._snapshots import Frame, record

_NOTHING = Reading("")


def stepper(model: Simulation, events: int = 100, title: str | None = None) -> Lab:
    """Step through any model, forward and back, from where it stands now.

    This runs the model itself: `events` events at once, and as many again whenever Forward
    reaches the last of them.
    """
    _checks.whole("events", events)
    return _Stepper(model, events, title or f"{type(model).__name__.strip('_')}, event by event")


class _Stepper(Lab):
    def __init__(self, model: Simulation, events: int, title: str) -> None:
        self._recorder, self._batch = record(model), events
        self._frames = [next(self._recorder)]
        self._ending = ""
        self._record_more()
        pictured = self._frames[0].picture is not None
        super().__init__(
            self._draw_frame,
            title=title,
            panels=["aabbb"] if pictured else 1,
            height=2.1,
            play="event",
            event=slider("Events so far", 0, len(self._frames) - 1),
            history=choice("History of", _plottable(self._frames)),
        )

    def _saved(self, values: dict[str, Any]) -> str:
        raise TypeError("a stepper cannot be saved as a page. Save a Lab, or an animation")

    def _record_more(self) -> None:
        wanted = len(self._frames) + self._batch
        try:
            for frame in islice(self._recorder, self._batch):
                self._frames.append(frame)
        except Exception as error:  # the way up to a bug is just what a debugger should show
            self._ending = f"The next event raised {type(error).__name__}: {error}"
        else:
            if len(self._frames) < wanted:
                empty = all(mark == "cancelled" for *_, mark in self._frames[-1].event_list)
                cause = "nothing is left to happen" if empty else "the model has stopped"
                self._ending = f"The run ends here: {cause}."

    def _buttons(self) -> list[w.Widget]:
        return [
            button("Back", "Go back one event", self._back),
            button("Forward", "Run the next event", self._forward),
            button("Reset", "Go back to the start", self._reset),
        ]

    def _back(self, _: w.Button) -> None:
        self.controls["event"].value -= 1

    def _forward(self, _: w.Button) -> None:
        scrubber = self.controls["event"]
        if scrubber.value == scrubber.max and not self._ending:
            self._record_more()
            scrubber.max = len(self._frames) - 1
            self._update()
        scrubber.value += 1

    def _draw_frame(self, ax: Any, event: int, history: str | None) -> str:
        if picture := self._frames[event].picture:
            picture(ax[0])
        _draw_history(ax[1] if picture else ax, self._frames, event, history)
        if event < len(self._frames) - 1:
            return ""
        return self._ending or "Forward runs more events."

    def _panes(self) -> tuple[str, Frame, list[tuple[str, str, str]]]:
        """The headline, the frame, and its state as rows of name, value and former value."""
        number = self.controls["event"].value
        frame, before = self._frames[number], self._frames[max(number - 1, 0)]
        what = f"Event {number}: {frame.event}" if number else "Before the first event"
        rows = []
        for name, reading in frame.state.items():
            was = before.state.get(name, Reading("not set")).text
            change = "" if was == reading.text else f"was {was}"
            if name in frame.curves:  # it moves between events, and may jump at one as well
                reached = frame.curves[name][1, -1]
                if reading.number != reached:
                    change = f"jumped from {show(reached)}"
                elif change:
                    change = f"flowed from {was}"
            rows.append((name, reading.text, change))
        return f"Clock {show(frame.time)} · {what}", frame, rows

    def _waits(self) -> list[tuple[str, str, str]]:
        number = self.controls["event"].value
        now, before = (self._frames[n].processes or [] for n in (number, max(number - 1, 0)))
        return [(*row, "" if row in before else " ") for row in now]

    def _html(self) -> str:
        headline, frame, state = self._panes()
        code = "\n\n".join(
            _listing(source, line, "waits here" if inner == len(frame.code) else "is inside this")
            for inner, (source, line) in enumerate(frame.code, 1)
        )
        pending = _table(frame.event_list)
        if frame.watched is not None:
            pending += f"<h4>Thresholds being watched</h4>{_table(frame.watched)}"
        if frame.processes is not None:
            pending += f"<h4>What each process waits for</h4>{_table(self._waits())}"
        hint = ". Press Forward to run it." if frame is self._frames[0] and frame.event_list else ""
        return (
            f'<p class="simlab-headline"><b>{escape(headline)}</b>{hint}</p>{super()._html()}'
            f'<div class="simlab-panes"><div><h4>Event list</h4>{pending}</div>'
            f"<div><h4>State and counters</h4>{_table(state)}</div>"
            f"<div><h4>The code that just ran</h4><pre>{code}</pre></div></div>"
        )

    def _lines(self) -> list[str]:
        if self.error:
            return super()._lines()
        headline, frame, state = self._panes()
        events = "; ".join(f"{name} at {time}" for time, name, _ in frame.event_list)
        values = [f"{name}: {text}" for name, text, _ in state]
        if frame.watched is not None:
            watched = (f"{name} when {test}" for test, name, m in frame.watched if m != "cancelled")
            values.insert(0, f"Watching: {'; '.join(watched) or 'nothing'}")
        if frame.processes:
            waits = "; ".join(f"{process} for {what}" for process, what in frame.processes)
            values.insert(0, f"Waiting: {waits.replace('… for ', 'and ')}")
        return [headline, f"Event list: {events or 'empty'}", *values, *super()._lines()]


def _listing(source: str, paused_at: int | None, remark: str) -> str:
    lines = [escape(line) for line in source.splitlines()]
    if paused_at is not None and 0 <= paused_at < len(lines):
        lines[paused_at] = f'<span class="simlab-changed">{lines[paused_at]}  ◀ {remark}</span>'
    return "\n".join(lines) or "(no source available)"


def _plottable(frames: list[Frame]) -> list[str]:
    """The variables that have a history: continuous ones and time averages first, and those
    that never move last."""
    seen: dict[str, list[Reading]] = {}
    for frame in frames:
        for name, reading in frame.state.items():
            if reading.number is not None:
                seen.setdefault(name, []).append(reading)
    flowing = {n for frame in frames for n, curve in frame.curves.items() if np.ptp(curve[1])}
    return sorted(
        seen, key=lambda n: (n not in flowing, len(set(seen[n])) == 1, not seen[n][0].averaged)
    )


def _draw_history(ax: Axes, frames: list[Frame], event: int, name: str | None) -> None:
    readings = [frame.state.get(name or "", _NOTHING) for frame in frames]
    values = [float("nan") if r.number is None else r.number for r in readings]
    times, past = [frame.time for frame in frames[: event + 1]], values[: event + 1]
    ahead = frames[: max(25, int(round_up(event + 1)))]
    known = [v for v in values[: len(ahead)] if abs(v) < float("inf")]
    if any(name in frame.curves for frame in ahead):
        # Each curve ends just before its event, so a jump shows as an upright line.
        parts = [
            np.hstack([frame.curves.get(name or "", np.empty((2, 0))), [[frame.time], [value]]])
            for frame, value in zip(ahead, values)
        ]
        ax.plot(*np.hstack(parts[: event + 1]), color=SIMULATED)
        known += [float(end(part[1])) for part in parts if part.size > 2 for end in (min, max)]
    else:
        ax.step(times, past, where="post", color=SIMULATED)
    if frames[0].watched is not None:
        crossed = [i for i in range(event + 1) if frames[i].by_crossing]
        marks = np.take(times, crossed), np.take(past, crossed)
        ax.plot(*marks, "D", markersize=5, color=SECOND, label="state event")
    if readings[event].averaged:
        ax.fill_between(times, past, step="post", color=SIMULATED, alpha=0.2, linewidth=0)
    ax.plot(times[-1], past[-1], "o", color=ALERT, clip_on=False)
    # Limits cover the events to come as well, so that the axes hold still while stepping.
    start, low, high = frames[0].time, min([0, *known]), max([1, *known])
    margin = 0.06 * (high - low)
    ax.set_xlim(start, start + (1.03 * (ahead[-1].time - start) or 1))
    ax.set_ylim(low - margin, high + margin)
    ax.yaxis.set_major_locator(MaxNLocator(5, integer=all(v % 1 == 0 for v in known)))
    ax.set_xlabel("Clock")
    ax.set_ylabel(name or "", parse_math=False)


def _table(rows: list[tuple[str, str, str]]) -> str:
    """Rows with a remark in their last cell are highlighted."""
    lines = []
    for row in rows or [("(empty)", "", "")]:
        style = {"": "same", "cancelled": "cancelled"}.get(row[2], "changed")
        cells = "".join(f"<td>{escape(cell)}</td>" for cell in row)
        lines.append(f'<tr class="simlab-{style}">{cells}</tr>')
    return f"<table>{''.join(lines)}</table>"
