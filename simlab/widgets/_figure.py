"""A cached figure that redraws fast.

Most of the time in drawing a plot goes on ticks, labels and layout, and those seldom change.
They are rendered once as a background; each update paints only the data over it. New limits
need a new background, but the panels stay where they are unless their labels need more room.
"""

import math
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox
from PIL import Image

from simlab._colours import CYCLE, MUTED
from simlab._fonts import supply_fonts, without_glyph_warnings
from simlab._still import DPI, WIDTH, Panels, add_legend, mosaic, style, texts_of
from simlab.widgets._background import Background, frame_of, look_of, ticks_of, wording_of
from simlab.widgets._limits import Limits, steady_limits
from simlab.widgets._png import quick_png

_SPARE = 0.015  # of the figure, at the top and right, for the label of a tick that moves there
_SPARE_DIGITS = 4  # the longest label along x that this leaves room for
_WIDTHS = WIDTH, 6.8, 4.8, 4.2, 3.3  # inches
_STACKED_BELOW = 5  # inches
_LEGEND, _NARROW_LEGEND = 0.5, 0.8  # inches of height
_LEAST_SCALE = 80  # pixels to the inch, at which a tick's label is 10 pixels high
ROOMY = round(_LEAST_SCALE * WIDTH)  # pixels that a figure needs at its full width


class CachedFigure:
    """Call clear(), draw on `ax` with plain matplotlib, then call png()."""

    def __init__(self, panels: Panels = 1, height: float = 3.2) -> None:
        self.height = height
        self.width = WIDTH
        self.mosaic = mosaic(panels)
        self.has_fonts = True
        self.held: dict[tuple[int, str], Limits] = {}
        self._build()

    def _build(self) -> None:
        self.figure = Figure(figsize=(WIDTH, self.height), dpi=DPI, facecolor="white")
        for engine in "constrained", "none":  # a colour bar must know how it will be laid out
            self.figure.set_layout_engine(engine)
        self.canvas = FigureCanvasAgg(self.figure)
        self.axes: list[Axes] = list(self.figure.subplot_mosaic(self.mosaic).values())
        self.ghosts: list[tuple[Axes, list[Artist], Bbox]] = []
        self._key: object = None
        self._laid_out: object = None
        self._room: list[int] = []
        self._places: list[Any] = [ax.get_subplotspec() for ax in self.axes]
        for ax in self.axes:
            style(ax)
        self._arrange()

    def fit(self, pixels: int) -> bool:
        """Take the greatest width that can be read in so many pixels. Say if it is a new one."""
        former = self.width
        self.width = next((w for w in _WIDTHS if pixels >= _LEAST_SCALE * w), _WIDTHS[-1])
        if self.width != former:
            self._arrange()
        return self.width != former

    def _arrange(self) -> None:
        places, height = self._places, self.height
        if self.width < _STACKED_BELOW:
            order = sorted(places, key=lambda place: (place.colspan.start, place.rowspan.start))
            shares = [len(place.rowspan) / len(self.mosaic) for place in order]
            grid = self.figure.add_gridspec(len(places), 1, height_ratios=shares)
            places = [grid[order.index(place)] for place in places]
            height = sum(shares) * (height - _LEGEND) + _NARROW_LEGEND
        for ax, place in zip(self.axes, places):
            ax.set_subplotspec(place)
        self.figure.set_size_inches(self.width, height)
        self._key = self._laid_out = None

    @property
    def ax(self) -> Any:
        return self.axes[0] if len(self.axes) == 1 else self.axes

    @property
    def is_blank(self) -> bool:
        return not any(_data(ax) for ax in self.axes)

    def _has_extras(self) -> bool:
        """Twin axes, colour bars, categories and the like cannot be undone by removing data."""
        return (
            len(self.figure.axes) > len(self.axes)
            or bool(self.figure.texts)
            or any(a.child_axes or a.xaxis.have_units() or a.yaxis.have_units() for a in self.axes)
        )

    def clear(self) -> None:
        if self._has_extras():
            self._build()
        for ax in self.axes:
            for artist in _data(ax):
                artist.remove()
            ax.containers.clear()
            for place in ("left", "center", "right"):
                if ax.get_title(place):
                    ax.set_title("", loc=place)
            ax.set(xlabel="", ylabel="", xscale="linear", yscale="linear", aspect="auto")
            ax.set_xlim(0, 1, auto=True)
            ax.set_ylim(0, 1, auto=True)
            ax.set_prop_cycle(color=CYCLE)
            ax.set_axis_on()
            ax.relim()

    def forget(self) -> None:
        """Drop what earlier settings have left: the pinned run, the limits and the layout."""
        self.ghosts, self.held = [], {}
        self._key = self._laid_out = None

    def pin(self) -> None:
        """Keep what is drawn now, in grey, behind whatever is drawn next."""
        for ax in self.axes:
            shapes: list[Artist] = [*ax.lines, *ax.patches, *ax.collections]
            if ax.axison and not ax.images:
                self.ghosts.append((ax, shapes, ax.dataLim.frozen()))
                for shape in shapes:
                    _fade(shape)

    @without_glyph_warnings()
    def png(self) -> bytes:
        self._finish_axes()
        legend = self._legend_entries()
        looks = [(label, look_of(handle)) for label, handle in legend.items()]
        if self._has_extras():
            self._lay_out(legend)
            self.canvas.draw()
        else:
            frames = {ax: frame_of(ax) for ax in self.axes}
            if (frames, looks) != self._key:
                self._key = None
                self._make_room(legend, looks)
                self._key = frames, looks
            layers = [(ax, [*_data(ax), *_spines(ax)]) for ax in self.axes]
            self._background.paint(frames, [artist for _, artists in layers for artist in artists])
            for ax, artists in layers:
                for artist in sorted(artists, key=Artist.get_zorder):
                    ax.draw_artist(artist)
        size, pixels = self.canvas.get_width_height(), self.canvas.buffer_rgba()
        return quick_png(Image.frombuffer("RGBA", size, pixels, "raw", "RGBA", 0, 1))  # no copy

    def in_words(self, title: str) -> str:
        """The picture's text alternative, from its titles, labels and legend."""
        sentences = [f"A picture of: {title}"]
        for ax in self.axes:
            x, y = ax.get_xlabel(), ax.get_ylabel()
            sentences += [ax.get_title(), f"{y} against {x}" if x and y else x or y]
        shown = [text.get_text() for key in self.figure.legends for text in key.get_texts()]
        sentences += [f"It shows: {', '.join(shown)}"] * bool(shown)
        return " ".join(f"{sentence}." for sentence in sentences if sentence)

    def image(self) -> Image.Image:
        size = self.canvas.get_width_height()
        pixels = self.canvas.get_renderer().buffer_rgba()  # blank, if not yet drawn at this size
        return Image.frombytes("RGB", size, pixels, "raw", "RGBX")

    def _finish_axes(self) -> None:
        for ax, shapes, extent in self.ghosts:
            for shape in shapes:
                ax.add_artist(shape)
            ax.update_datalim(extent.get_points())
        for index, ax in enumerate(self.axes):
            ax.title.set_fontsize(10)
            self.has_fonts &= supply_fonts(ax.texts)
            for artist in _data(ax):
                artist.set_zorder(max(artist.get_zorder(), 0.6))  # the grid is at 0.5
            for name in "xy":
                self._hold_still(index, ax, name)

    def _hold_still(self, index: int, ax: Axes, name: str) -> None:
        """Choose the limits of an axis, unless the drawing code has set them."""
        axis = getattr(ax, f"{name}axis")
        low, high = getattr(ax.dataLim, f"interval{name}")
        if not getattr(ax, f"get_autoscale{name}_on")() or axis.have_units():
            return
        if log := axis.get_scale() == "log":
            low = axis.get_minpos()
        if math.isfinite(high - low) and low <= high:
            limits = steady_limits(low, high, self.held.get((index, name)), log)
            self.held[index, name] = limits
            if name == "y" and not log:  # so that data that reach the top do not look cut off
                limits = limits[0], limits[1] + 0.03 * (limits[1] - limits[0])
            getattr(ax, f"set_{name}lim")(sorted(limits, reverse=bool(axis.get_inverted())))

    def _legend_entries(self) -> dict[str, Artist]:
        entries: dict[str, Artist] = {}
        for ax in self.figure.axes:
            if ax.get_legend() is None:
                for handle, label in zip(*ax.get_legend_handles_labels()):
                    entries.setdefault(label, handle)
        if self.ghosts:
            entries["pinned"] = Line2D([], [], color=MUTED, alpha=0.6)
        return entries

    def _make_room(self, legend: dict[str, Artist], looks: object) -> None:
        """Lay the figure out, unless nothing has changed but numbers, and those still fit."""
        wording = [wording_of(ax) for ax in self.axes], looks
        needed = [
            max([least, *map(len, ticks_of(axis)[1])])
            for ax in self.axes
            for axis, least in [(ax.xaxis, _SPARE_DIGITS), (ax.yaxis, 0)]
        ]
        if wording != self._laid_out or any(a > b for a, b in zip(needed, self._room)):
            self._laid_out = None
            self._lay_out(legend)
            self._background = Background(self.canvas)
            self._laid_out, self._room = wording, needed

    def _lay_out(self, legend: dict[str, Artist]) -> None:
        self.figure.legends.clear()
        add_legend(self.figure, legend)
        self.has_fonts = supply_fonts(texts_of(self.figure))
        self.figure.set_layout_engine("constrained", rect=(0, 0, 1 - _SPARE, 1 - _SPARE))
        self.figure.get_layout_engine().execute(self.figure)  # type: ignore[union-attr]
        self.figure.set_layout_engine("none")


def _data(ax: Axes) -> list[Artist]:
    """What the drawing code added, in the order in which it was added."""
    kinds = ax.lines, ax.patches, ax.collections, ax.images, ax.texts, ax.artists, ax.tables
    added = {artist for kind in kinds for artist in kind} | {ax.get_legend()}
    return [artist for artist in ax.get_children() if artist in added]


def _spines(ax: Axes) -> list[Artist]:
    return list(ax.spines.values()) if ax.axison else []


def _fade(shape: Any) -> None:
    filled = not isinstance(shape, Line2D)
    if hasattr(shape, "set_array"):
        shape.set_array(None)
    if not filled:
        hollow = str(shape.get_markerfacecolor()) in ("none", "white")
        shape.set(markerfacecolor="none" if hollow else MUTED, markeredgecolor=MUTED)
    shape.set(color=MUTED, alpha=0.3 if filled else 0.6, zorder=0.6, label="_pinned")
