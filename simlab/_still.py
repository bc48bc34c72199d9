"""The course's style of figure, for whatever draws itself. matplotlib is imported only then."""

import io
import logging
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from simlab._colours import CYCLE

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.text import Text

WIDTH = 8.4  # inches, shown at 100 pixels to the inch
DPI = 150  # half as many again as are shown, so that text is sharp on a dense screen

Panels = int | Sequence[Sequence[str]]


def mosaic(panels: Panels) -> list[Any]:
    """Rows of names for matplotlib, from a number of axes side by side or rows of letters."""
    if isinstance(panels, int):
        return [[str(column) for column in range(panels)]]
    return [list(row) for row in panels]


def style(ax: "Axes") -> None:
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(color="#e8e8e8", linewidth=0.7)
    ax.set_axisbelow(True)
    ax.tick_params(labelsize=9)
    ax.set_prop_cycle(color=CYCLE)


def still(
    draw: Callable[[Any], object], alt: str, height: float = 3.2, panels: Panels = 1
) -> tuple[bytes, dict[str, Any]]:
    """What `_repr_png_` returns for `draw(ax)`. Its white ground keeps it legible in any theme.

    With several panels `ax` is a list. Labelled artists go into one legend above them.
    """
    from matplotlib.figure import Figure

    figure = Figure(figsize=(WIDTH, height), dpi=DPI, facecolor="white", layout="constrained")
    axes = list(figure.subplot_mosaic(mosaic(panels)).values())
    for ax in axes:
        style(ax)
    draw(axes[0] if len(axes) == 1 else axes)
    legend: dict[str, Any] = {}
    for ax in axes:
        ax.title.set_fontsize(10)
        if ax.get_legend() is None:
            legend |= {label: handle for handle, label in zip(*ax.get_legend_handles_labels())}
    add_legend(figure, legend)
    return png_of(figure), shown_as(alt)


def png_of(figure: "Figure") -> bytes:
    from PIL import Image

    from simlab._fonts import NO_FONT, supply_fonts, without_glyph_warnings

    if not supply_fonts(texts_of(figure)):
        logging.getLogger("simlab").warning(NO_FONT)
    full, small = io.BytesIO(), io.BytesIO()
    with without_glyph_warnings():
        figure.savefig(full, format="png", dpi=DPI, pil_kwargs={"compress_level": 0})
    Image.open(full).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE).save(small, "png")
    return small.getvalue()


def shown_as(alt: str, inches: float = WIDTH) -> dict[str, Any]:
    """A picture's metadata. In a narrow window it scrolls, where it would shrink past reading."""
    return {"width": round(100 * inches), "alt": alt, "unconfined": True}


def texts_of(figure: "Figure") -> list["Text"]:
    from matplotlib.text import Text

    for ax in figure.axes:
        ax.get_xticklabels(), ax.get_yticklabels()  # which writes them
    return figure.findobj(Text)


class Shown:
    """A result that a notebook shows as text and, under it, a picture."""

    def _ipython_display_(self: Any) -> None:
        from IPython.display import display

        png, about = self._repr_png_()
        display({"text/plain": repr(self), "text/html": self._repr_html_()}, raw=True)
        picture = {"text/plain": about["alt"], "image/png": png}
        display(picture, metadata={"image/png": about}, raw=True)


def add_legend(figure: "Figure", entries: dict[str, Any]) -> None:
    if entries:
        figure.legend(
            entries.values(),
            entries.keys(),
            loc="outside upper center",
            ncols=_legend_columns(list(entries), figure.get_figwidth()),
            frameon=False,
            fontsize=9,
        )


def _legend_columns(labels: list[str], inches: float) -> int:
    """The most legend columns that fit across the figure."""
    for rows in range(1, len(labels)):
        columns = [labels[start : start + rows] for start in range(0, len(labels), rows)]
        if sum(max(map(len, column)) + 9 for column in columns) <= 115 * inches / WIDTH:
            return len(columns)
    return 1
