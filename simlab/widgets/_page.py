"""A web page in one file, which needs no Python and no network."""

import json
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from os import PathLike
from pathlib import Path
from urllib.parse import quote

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{title}</title>
<style>
main {{ max-width: 840px; margin: 3vh auto; font: 15px/1.4 system-ui, sans-serif; }}
h1 {{ margin: 0 0 10px; font-size: 22px; font-weight: 600; overflow-wrap: anywhere; }}
</style>
<main>
<h1>{title}</h1>
{body}
</main>
</html>
"""


@dataclass(frozen=True, repr=False)
class SavedPage:
    """A notebook shows a link, since the file may be on a server or in a browser's storage."""

    path: Path

    def __repr__(self) -> str:
        return f"Saved {self.path.as_posix()}"

    def _repr_html_(self) -> str | None:
        if self.path.is_absolute():  # Jupyter serves only what is in its own folder
            return None
        link = f'<a href="{quote(self.path.as_posix())}" download="{escape(self.path.name)}">'
        return f'<p class="simlab-download">{escape(repr(self))}: {link}download it</a>.</p>'


def page_path(path: str | PathLike[str]) -> Path:
    """Check where a page is to go, before the work of making it."""
    file = Path(path)
    if file.suffix.lower() not in (".html", ".htm"):
        raise ValueError(f"save writes a web page, so {path} must end in .html")
    if not file.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {file.parent} to save {file.name} in")
    return file


def write_page(file: Path, title: str, body: str) -> SavedPage:
    file.write_bytes(_PAGE.format(title=escape(title), body=body).encode(errors="replace"))
    return SavedPage(file)


def asset(name: str) -> str:
    """A style sheet or script of this folder."""
    return files(__package__).joinpath(name).read_text("utf-8")


def data_script(data: object) -> str:
    """With no "<" in it, nothing in a user's text can end the script or begin a comment."""
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>'
