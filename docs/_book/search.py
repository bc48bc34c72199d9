"""The search index: Pagefind's, with each section as a document. static/search.js reads it."""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

from _book.contents import README_TITLE
from _book.notebooks import section_of

FOLDER = "pagefind"

# What a word counts for, by where it stands. The lessons put a term in bold where they define it.
HEADING, DEFINED, PROSE, CODE = 4, 4, 1, 0.4


def as_words(text: str) -> str:
    """Pagefind reads M/M/1 as one word, and warm-up as one and as two. This extends the first rule
    to (s, S), by taking out its space, and the second to Runge–Kutta, which has a dash."""
    return re.sub(r"(?<=\(\w,) (?=\w\))", "", re.sub(r"(?<=\w)–(?=\w)", "-", text))


def with_initials(term: str) -> str:
    """So that LCG finds the linear congruential generator."""
    words = re.findall(r"[a-z]{2,}", term)
    return f"{term} {''.join(word[0] for word in words)}" if len(words) > 2 else term


def weighted(html: str, weight: float) -> str:
    return f'<span data-pagefind-weight="{weight}">{html}</span>'


def indexed(node: nodes.Node) -> str:
    """A part of a page as plain HTML, less its subsections and what nobody would search for."""
    if isinstance(node, nodes.Text):
        return escape(node.astext(), quote=False)
    if isinstance(node, nodes.section | nodes.title | nodes.raw | nodes.math_block):
        return " "
    if isinstance(node, nodes.math) and "\\" in node.astext():
        return " … "
    if {"launch", "how-to-run"} & set(node["classes"]):
        return ""
    if node.get("nb_element") == "cell_code_output":  # of outputs, only the problems are prose
        forms = node.findall(lambda n: isinstance(n, nodes.container))
        return "".join(indexed(f) for f in forms if f.get("mime_type") == "text/markdown")
    html = "".join(map(indexed, node.children))
    if isinstance(node, nodes.strong):
        return weighted(html, DEFINED)
    if isinstance(node, nodes.literal_block):
        return f"<div>{weighted(html, CODE)}</div>"
    return f"<div>{html}</div>" if isinstance(node, nodes.paragraph) else html


def home_of_each_term(lessons: list[nodes.document]) -> dict[str, nodes.Node]:
    """The section that teaches a term: its first definition in the lesson that uses it most.

    Bold words are a definition if they stand inside a sentence. A whole sentence is a label.
    """
    best: dict[str, tuple[int, nodes.Node]] = {}
    for lesson in lessons:
        prose = (
            p for p in lesson.findall(nodes.paragraph) if not isinstance(p.parent, nodes.entry)
        )
        text = "\n".join(paragraph.astext() for paragraph in prose).lower()
        for bold in lesson.findall(nodes.strong):
            term = bold.astext().lower()
            uses = text.count(term)
            if not term.endswith((".", "?", ":")) and uses > best.get(term, (0,))[0]:
                best[term] = uses, section_of(bold)
    return {term: section for term, (_, section) in best.items()}


def document(page: str, section: nodes.section, defines: list[str]) -> str:
    heading = section[0].astext()
    anchor = f"#{section['ids'][0]}" if isinstance(section.parent, nodes.section) else ""
    about = {
        "title": heading,
        "defines": as_words("; ".join(map(with_initials, defines))),
        "page": section.document.next_node(nodes.title).astext(),
        "url": f"{page}.html{anchor}",
    }
    head = "".join(
        f'<meta data-pagefind-meta="{name}[content]" content="{escape(text)}">'
        for name, text in about.items()
    )
    kind = "lesson" if page.startswith("lessons/") else "other"
    body = f"<div>{weighted(escape(heading), HEADING)}</div>{''.join(map(indexed, section))}"
    body = f'<body data-pagefind-filter="kind:{kind}">{as_words(body)}</body>'
    return f'<html lang="en"><head>{head}</head>{body}</html>'


def documents(app: Sphinx) -> Iterator[str]:
    pages = {page: app.env.get_doctree(page) for page in sorted(app.env.found_docs)}
    pages[app.config.root_doc].next_node(nodes.title)[:] = [nodes.Text(README_TITLE)]
    homes = home_of_each_term([pages[page] for page in pages if page.startswith("lessons/")])
    for page, tree in pages.items():
        for section in tree.findall(nodes.section):
            yield document(page, section, [term for term in homes if homes[term] is section])


def write_index(app: Sphinx, error: Exception | None) -> None:
    if error is not None or app.builder.name != "html":
        return
    shutil.rmtree(app.outdir / FOLDER, ignore_errors=True)  # its files' names change with the text
    with tempfile.TemporaryDirectory() as scratch:
        for number, html in enumerate(documents(app)):
            Path(scratch, f"{number}.html").write_text(html, "utf-8")
        pagefind = [sys.executable, "-m", "pagefind", "--site", ".", "--output-path"]
        done = subprocess.run(
            [*pagefind, app.outdir / FOLDER], cwd=scratch, capture_output=True, text=True
        )
    if done.returncode:
        raise ExtensionError(f"Pagefind could not index the site:\n{done.stderr}")


def turn_off_sphinxs_search(app: Sphinx) -> None:
    builder: Any = app.builder
    builder.search = False


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", turn_off_sphinxs_search)
    app.connect("html-collect-pages", lambda app: [("search", {}, "search.html")])
    app.connect("build-finished", write_index)
    return {"parallel_read_safe": True}
