"""The frame of every lab: controls, a picture and a readout."""

import sys
import time
from collections.abc import Callable
from html import escape
from os import PathLike
from typing import Any

import ipywidgets as w

from simlab._fonts import NO_FONT
from simlab._source import standalone
from simlab._still import WIDTH, Panels, shown_as
from simlab.widgets._controls import (
    Group,
    Unusable,
    code_of,
    describe,
    make_controls,
    parts_by_name,
    takes_axes,
    value_of,
)
from simlab.widgets._figure import ROOMY, CachedFigure
from simlab.widgets._lifetime import parts_of, tie_to_cell
from simlab.widgets._page import SavedPage, asset, page_path, write_page
from simlab.widgets._poster import REVIVE, poster
from simlab.widgets._readout import Readout
from simlab.widgets._saving import Run, saved_lab
from simlab.widgets.animation import Animation, Screen, animation_and_readout

# An HTML widget runs no <script>, but it does run a handler.
_STYLE = (
    f'<style onload="{escape(asset("_browser.js"))}">{asset("_style.css")}</style>'
    f"<style>{asset('_notebook.css')}</style>"
)
_TOO_SLOW_TO_DRAG = 0.25  # seconds in the lab's function; past this, sliders act on release


class Lab(w.VBox):
    """Put controls on `function(ax, **controls)`, which draws on `ax` with plain matplotlib.

        def wave(ax, cycles=2):
            x = np.linspace(0, 1, 500)
            ax.plot(x, np.sin(2 * np.pi * cycles * x))
            return {"Period": 1 / cycles}

        Lab(wave, cycles=(1, 10))

    A control is (low, high), (low, high, step), a list of options, True or False, or a widget.
    A function with a `seed` argument gets a seed control unasked.

    What the function returns is the readout: a mapping from label to a value or to a pair
    (value, theory), in which the key "note" holds a sentence; or a sentence alone. It may
    instead return an animation, or a pair (animation, readout), and then needs no `ax`.

    `panels` is a number of axes side by side, or rows of letters such as ["aab", "ccb"]; with
    more than one, `ax` is a list. `height` is in inches. `play` names a slider of whole
    numbers that gets a play button.
    """

    children: tuple[w.Widget, ...]

    def __init__(
        self,
        function: Callable[..., Any],
        /,
        *,
        title: str | None = None,
        panels: Panels = 1,
        height: float = 3.2,
        play: str | None = None,
        **controls: Any,
    ) -> None:
        self._inputs = make_controls(function, controls)  # one for each argument
        self.controls = parts_by_name(self._inputs)
        self.error: BaseException | None = None
        self._function, self._takes_axes = function, takes_axes(function, self._inputs)
        self._title = title or getattr(function, "__name__", "Lab").replace("_", " ").capitalize()
        self._figure = CachedFigure(panels, height)
        self._defaults = {name: control.value for name, control in self.controls.items()}
        self._readout = Readout({})
        self._pinned: Readout | None = None
        self._resetting = False
        self._links: list[w.Widget] = []
        self._players = self._player(play)
        self._room = _styled(w.BoundedIntText(ROOMY, max=ROOMY), "room")  # set by _browser.js
        self._room.observe(self._fit, "value")
        self._picture = _styled(w.Image(format="png"), "picture")
        self._screen: Screen | None = None  # until the function returns an animation
        self._text = w.HTML()
        self._listing = w.HTML()
        self._show_code = False
        heading = _styled(w.HTML(_STYLE + escape(self._title)), "title")
        bar = _styled(w.HBox([heading, *self._players, *self._buttons()]), "bar")
        panel = _styled(w.Box(list(self._inputs.values())), "controls")
        super().__init__([bar, panel, self._picture, self._text, self._listing, self._room])
        _styled(self, "lab")
        for control in self._inputs.values():
            control.observe(self._update, "value")
        tie_to_cell(self)
        self._update()

    def save(self, path: str | PathLike[str], **values: Any) -> SavedPage:
        """Write a web page that needs no Python or network, with a control for each of `values`.

            lab.save("clinic.html", doctors=[2, 3, 4], seed=range(1, 6))

        Every combination is run now: at most 200, in 20 MB. Other controls stay as they stand.
        """
        return write_page(page_path(path), self._title, self._saved(values))

    def _saved(self, values: dict[str, Any]) -> str:
        def run(setting: dict[str, Any]) -> Run:
            figure = CachedFigure(self._figure.mosaic, self._figure.height)
            return Run(figure, *self._call(figure, self._values() | setting))

        return saved_lab(self._title, self._inputs, values, run)

    def close(self) -> None:
        """Free the lab and everything in it."""
        if getattr(self, "comm", None) is not None:
            for control in self._inputs.values():
                control.unobserve(self._update, "value")
            for part in [*self._links, *parts_of(self)]:
                part.close()
            super().close()
            # Jupyter's output history still refers to the lab, so let go of what is large.
            self._picture.value, self._screen = b"", None
            del self._figure, self._function

    # Updating

    def _values(self) -> dict[str, Any]:
        return {name: value_of(control) for name, control in self._inputs.items()}

    def _fit(self, _: object) -> None:
        if self._figure.fit(self._room.value):
            self._update()

    def _update(self, _: object = None) -> None:
        if self._resetting:
            return
        self._text.add_class("simlab-busy")
        with self._text.hold_sync():  # each message to the browser costs it a few milliseconds
            self._text.remove_class("simlab-busy")
            try:
                self._draw()
                self.error = None
                self._text.value = self._html() + self._about_picture()
            except (Exception, KeyboardInterrupt) as error:  # Jupyter would show nothing at all
                self.error = error
                self._dim()
                self._text.value = f'<p class="simlab-error">{escape(self._lines()[0])}</p>'
                if isinstance(error, KeyboardInterrupt):
                    raise
        self._list_code()

    def _draw(self) -> None:
        self._figure.clear()
        started = time.perf_counter()
        try:
            values = self._values()
            started = time.perf_counter()  # a file is read once, which says nothing of a move
            animation, self._readout = self._call(self._figure, values)
        except Unusable as reason:
            animation, self._readout = None, Readout.of(str(reason))
        quick = time.perf_counter() - started < _TOO_SLOW_TO_DRAG and not animation
        for control in self.controls.values():
            if hasattr(control, "orientation") and hasattr(control, "continuous_update"):
                control.continuous_update = quick
        if self._figure.is_blank and (self._picture.value or animation or not self._takes_axes):
            self._picture.add_class("simlab-stale")
        else:
            self._picture.value = self._figure.png()
            self._picture.remove_class("simlab-stale")
        self._show_animation(animation)

    def _call(
        self, figure: CachedFigure, values: dict[str, Any]
    ) -> tuple[Animation | None, Readout]:
        returned = self._function(*[figure.ax] * self._takes_axes, **values)
        animation, readout = animation_and_readout(returned)
        if not (self._takes_axes or animation or isinstance(readout, str)):
            raise TypeError("a lab's function takes the axes first, or else returns an animation")
        return animation, Readout.of(readout)

    def _show_animation(self, animation: Animation | None) -> None:
        if animation:
            if self._screen is None:
                self._screen, at = Screen(), self.children.index(self._picture)
                self.children = (*self.children[:at], self._screen, *self.children[at:])
            self._screen.show(animation)
        elif self._screen:
            self._screen.add_class("simlab-stale")
        is_unused = self._figure.is_blank and (animation or not self._picture.value)
        self._picture.layout.display = "none" if is_unused else None

    def _dim(self) -> None:
        self._picture.add_class("simlab-stale")
        self._show_animation(None)

    def _html(self) -> str:
        return self._readout.html(self._pinned)

    def _about_picture(self) -> str:
        """An Image widget takes no text alternative, so _browser.js copies it from here."""
        note = "" if self._figure.has_fonts else f'<p class="simlab-note">{NO_FONT}</p>'
        return f'<div data-alt="{escape(self._figure.in_words(self._title))}">{note}</div>'

    def _lines(self) -> list[str]:
        if isinstance(self.error, KeyboardInterrupt):
            return ["Stopped before this setting was drawn. Move a control to go on."]
        if self.error:
            return [f"This setting raised {type(self.error).__name__}: {self.error}"]
        return self._readout.lines()

    # Buttons

    def _buttons(self) -> list[w.Widget]:
        return [
            button("Pin", "Keep this run in grey, to compare with the next", self._pin),
            button("Code", "Show or hide the Python behind this picture", self._toggle_code),
            button("Reset", "Put every control back", self._reset),
        ]

    def _player(self, name: str | None) -> list[w.Widget]:
        if name is None:
            return []
        control = self.controls.get(name)
        if not isinstance(control, w.IntSlider):
            raise ValueError(f"play must name a slider of whole numbers, and {name!r} is not one")
        player = w.Play(
            control.value, min=control.min, max=control.max, step=control.step, show_repeat=False
        )
        player.interval = max(120, min(700, 20_000 * control.step // max(control.max, 1)))
        for key in ("value", "max"):
            if "google.colab" in sys.modules:  # a link made in the browser is not reliable there
                w.link((control, key), (player, key))
            else:
                self._links.append(w.jslink((control, key), (player, key)))
        return [player]

    def _pin(self, pin: w.Button) -> None:
        if self._pinned:
            self._pinned, self._figure.ghosts = None, []
        elif not self.error:
            self._pinned = self._readout
            self._figure.pin()
        pin.description = "Unpin" if self._pinned else "Pin"
        self._update()

    def _reset(self, _: w.Button) -> None:
        self._resetting = True
        try:
            for player in self._players:
                player.playing = player._playing = False  # the second is ipywidgets 7's name
            for name, control in self.controls.items():
                control.set_trait("value", self._defaults[name])  # an upload's may be read-only
        finally:
            self._resetting = False
        self._pinned = None
        self._figure.forget()
        if self._screen:
            self._screen.forget()
        for part in self.children[0].children:
            if part.description == "Unpin":
                part.description = "Pin"
        self._update()

    def _toggle_code(self, _: w.Button) -> None:
        self._show_code = not self._show_code
        self._list_code()

    def _list_code(self) -> None:
        self._listing.value = f"<pre>{escape(self._code())}</pre>" if self._show_code else ""

    def _code(self) -> str:
        """A program that draws the picture and computes the readout, with no widgets."""
        function, figure = self._function, self._figure
        if not hasattr(function, "__name__") or hasattr(function, "__self__"):
            return "# Code can be shown only for a function that was written with def."
        size = f'figsize=({WIDTH}, {figure.height}), layout="constrained"'
        if len(figure.axes) == 1:
            axes = f"figure, ax = plt.subplots({size})"
        else:
            axes = f"figure, panels = plt.subplot_mosaic({figure.mosaic}, {size})"
            axes += "\nax = list(panels.values())"
        arguments = [f"{name}={code_of(control)}" for name, control in self._inputs.items()]
        call = f"{function.__name__}({', '.join(['ax'] * self._takes_axes + arguments)})"
        imports = ["import matplotlib.pyplot as plt"] * self._takes_axes
        if any(isinstance(control, Group) for control in self._inputs.values()):
            imports.append("import simlab as sl")
        if self._screen and self._screen.is_live and self._readout.lines():
            imports.append("from IPython.display import display")
            call = f"animation, readout = {call}\ndisplay(animation)"
        else:
            call = f"readout = {call}"
        lines = [standalone(function, *imports), "", *[axes] * self._takes_axes, call]
        if any(ax.get_legend_handles_labels()[0] for ax in figure.axes):
            lines.append('figure.legend(loc="outside upper center", ncols=4)')
        return "\n".join([*lines, "readout"])

    # Display

    def __repr__(self) -> str:
        return "\n".join([f"Lab: {self._title}", *self._lines()])

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        if self.comm is None:
            return {"text/plain": "This lab was closed when its cell ran again."}
        bundle = {"application/vnd.jupyter.widget-view+json": self.get_view_spec()}
        if self._screen:  # a notebook that is not running keeps the animation itself
            above = f"<b>{escape(self._title)}</b><br>{escape(' · '.join(self._settings()))}"
            bundle["text/html"] = (
                f'<div class="mathjax_ignore tex2jax_ignore"><p>This is a recording. {REVIVE}</p>'
                f"<p>{above}</p>{self._screen.page}<p>{escape(' · '.join(self._lines()))}</p></div>"
            )
        return bundle | {"text/plain": repr(self)}

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]] | None:
        if self.comm is None or self._screen:
            return None
        settings = "  |  ".join(setting.replace(" ", "\xa0") for setting in self._settings())
        still = poster([self._title.upper(), settings], self._figure.image(), self._lines())
        return still, shown_as(self._figure.in_words(self._title), self._figure.width)

    def _settings(self) -> list[str]:
        return [describe(c) for c in self.controls.values() if c.layout.display != "none"]


def button(label: str, tooltip: str, action: Callable[[w.Button], None]) -> w.Button:
    widget = w.Button(description=label, tooltip=tooltip)
    widget.on_click(action)
    return _styled(widget, label.lower())


def _styled(widget: w.Widget, role: str) -> w.Widget:
    return widget.add_class(f"simlab-{role}")
