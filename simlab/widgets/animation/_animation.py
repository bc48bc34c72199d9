"""What a recorded run and a film have in common: a title, the player and a page."""

from abc import ABC, abstractmethod
from base64 import b64encode
from html import escape
from os import PathLike
from typing import Any, NamedTuple

from simlab.widgets._page import SavedPage, data_script, page_path, write_page
from simlab.widgets.animation._floor_plan import FloorPlan
from simlab.widgets.animation._looks import PLAYER


class Still(NamedTuple):
    svg: str
    words: str


class Animation(ABC):
    """A notebook shows it as a player, paused at the start."""

    def __init__(self, title: str | None, default: str, start: float, size: int) -> None:
        self._title, self._has_title, self._start = str(title or default), bool(title), start
        self._size = size  # in bytes, roughly

    def save(self, path: str | PathLike[str]) -> SavedPage:
        """Write a web page that plays with no Python and no network."""
        return write_page(page_path(path), self._title, self._html(headed=False))

    def _repr_html_(self) -> str:
        return self._html()

    def _html(
        self, plan: FloorPlan | None = None, *, whole: bool = True, headed: bool = True
    ) -> str:
        """Unless it is `whole`, it has no still, and its page must add the PLAYER."""
        data, still = self._contents(plan, whole)
        title, inside = escape(self._title), data_script(data)
        if still:
            picture = b64encode(still.svg.encode(errors="replace")).decode()
            inside = (
                f'<img style="max-width: 100%" alt="{escape(still.words)}" '
                f'src="data:image/svg+xml;base64,{picture}">\n{inside}\n{PLAYER}'
            )
        caption = f'<p class="simlab-caption">{title}</p>' if headed and self._has_title else ""
        return (
            f'<div class="simlab-animation mathjax_ignore tex2jax_ignore" data-clock="'
            f'{self._start}" role="group" aria-label="{title}, animated">{caption}{inside}</div>'
        )

    @abstractmethod
    def _contents(self, plan: FloorPlan | None, whole: bool) -> tuple[dict[str, Any], Still | None]:
        """The player's data and, if it is to be `whole`, a still."""
