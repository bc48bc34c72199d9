"""What Jupyter does for a notebook and MyST-NB does not: its anchors, and text for its pictures."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import unquote

from docutils import nodes
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx.application import Sphinx

WIDTH = "840px"  # as in a notebook. Sphinx links a picture that has a width to its full size.


def outputs(page: nodes.document) -> Iterator[tuple[nodes.Element, str]]:
    """Each rich output of a notebook, with its plain text."""
    for output in list(page.findall(nodes.container)):
        if output.get("nb_element") == "mime_bundle":
            plain = [form for form in output.children if form["mime_type"] == "text/plain"]
            yield output, plain[0].astext() if plain else ""


def section_of(node: nodes.Node) -> nodes.Node:
    """The innermost section that holds a node, or else the page."""
    while not isinstance(node, nodes.section | nodes.document):
        node = node.parent
    return node


def translate_anchors(app: Sphinx, page: str, source: list[str]) -> None:
    """Jupyter calls a heading #Classes-and-self, and MyST calls it #classes-and-self."""
    source[0] = re.sub(
        r"(\]\((?:[\w./-]+\.ipynb)?#)([^)\s]+)",
        lambda link: link[1] + default_slugify(unquote(link[2])),
        source[0],
    )


def describe_pictures(app: Sphinx, page: nodes.document) -> None:
    """A plot from a cell's own code is described by that cell's "# Plot:" comment."""
    for output, text in outputs(page):
        for picture in output.findall(nodes.image):
            if text.startswith("<Figure"):
                comment = re.search(r"# (Plot: .+)", output.parent.parent.astext())
                picture["alt"] = comment[1] if comment else "The plot that the code above draws"
            else:
                picture["alt"] = text
            picture.setdefault("width", WIDTH)


def unlink_saved_pages(app: Sphinx, page: nodes.document) -> None:
    """The build runs nothing, so it has no such file to download."""
    for raw in page.findall(nodes.raw):
        if raw.astext().startswith('<p class="simlab-download">'):
            raw[:] = [nodes.Text(re.sub(": <a .*</a>", "", raw.astext()))]


def keep_pictures_in_the_build(app: Sphinx) -> None:
    """MyST-NB would unpack them beside the output folder, which may be in the repository's top."""
    env: Any = app.env  # MyST-NB adds the attribute
    env.mystnb_config = env.mystnb_config.copy(output_folder=str(app.doctreedir / "outputs"))


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", keep_pictures_in_the_build, priority=600)
    app.connect("source-read", translate_anchors)
    app.connect("doctree-read", describe_pictures)
    app.connect("doctree-read", unlink_saved_pages)
    return {"parallel_read_safe": True}
