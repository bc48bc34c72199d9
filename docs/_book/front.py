"""The front page, index.html: what fills in templates/front.html."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from _book.cafe import saved_lab
from _book.contents import pages_in, parts
from _book.download import ARCHIVE
from _book.launch import live_address, services
from _book.wording import with_reworded_still


def questions(notebook: Path) -> dict[str, str]:
    """The question of each lesson, from the table in the first one."""
    cells = json.loads(notebook.read_text("utf-8"))["cells"]
    text = "\n".join("".join(cell["source"]) for cell in cells)
    rows = re.findall(r"^\| *\[[^]]+\]\((\w+)\.ipynb\) *\|([^|]+)\|", text, re.MULTILINE)
    return {f"lessons/{name}": re.sub("[*`]", "", question).strip() for name, question in rows}


def front_page(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
    readme = Path(app.env.doc2path(app.config.root_doc)).read_text("utf-8")
    pages = pages_in(app, "lessons")
    first = min(pages)
    question = questions(Path(app.env.doc2path(first)))

    def described(page: str) -> dict[str, str]:
        number, title = re.fullmatch(r"(?:(\d+)\. )?(.*)", app.env.titles[page].astext()).groups("")
        return {
            "page": f"{page}.html",
            "start": live_address(page) if app.config.has_live else f"{page}.html",
            "number": number,
            "title": title,
            "question": question.get(page, ""),
        }

    context = {
        "first": described(first),
        "parts": {
            caption: [described(page) for page in members if page != first]
            for caption, members in parts(readme, pages).items()
        },
        "lesson_count": sum(bool(described(page)["number"]) for page in pages - {first}),
        "lab": with_reworded_still(saved_lab()),
        "has_live": app.config.has_live,
        "repository": app.config.repository,
        "services": {s.astext(): s["refuri"] for s in services(app.config.repository, first)},
        "archive": ARCHIVE,
        "megabytes": max(1, round((app.outdir / ARCHIVE).stat().st_size / 1e6)),
    }
    yield "index", context, "front.html"


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("html-collect-pages", front_page)
    return {"parallel_read_safe": True}
