"""A notebook tells its reader to run cells. A page has none, so its words must say where to go."""

import re
from base64 import b64decode, b64encode

from docutils import nodes
from sphinx.application import Sphinx

from _book.launch import to_download, to_live

RUN_CELLS = re.compile(
    r"\b(run(?: all)?) (?:the same|the|this|that|these|those|its|both|each|every) cells?\b"
    r"((?: above)?(?: again| in order)?)",
    re.IGNORECASE,
)
LAST_SENTENCE = re.compile(r"(?:^|(?<=[.!?] ))([A-Z])([^.!?]*)$")
ON_THE_SITE = re.compile(r"\b([Oo])n the (?:course's )?web site\b")
MENU = "▸"  # as in Run ▸ Run All Cells
SVG = re.compile(r"(?<=data:image/svg\+xml;base64,)[\w+/=]+")


def prose(page: nodes.document) -> list[nodes.Text]:
    """The text that may take a link."""
    plain = nodes.paragraph | nodes.strong | nodes.emphasis
    return [text for text in page.findall(nodes.Text) if isinstance(text.parent, plain)]


def where(app: Sphinx, place: nodes.Node) -> nodes.Node:
    if not app.env.docname.startswith("lessons/"):
        return nodes.Text("the notebook")
    if app.config.has_live:
        return to_live(app, "the live lesson", place)
    return to_download(app, "your own copy")


def splice(text: nodes.Text, pieces: list[nodes.Node]) -> None:
    """`replace` would look for an equal text, and may find an earlier one."""
    at = next(n for n, child in enumerate(text.parent.children) if child is text)
    text.parent[at : at + 1] = pieces


def reword_cells(app: Sphinx, page: nodes.document) -> None:
    """For "run the cells again", a page has "run the code again in the live lesson"."""
    for text in prose(page):
        before, *found = RUN_CELLS.split(text)
        pieces = [nodes.Text(before)]
        for verb, how, after in zip(found[::3], found[1::3], found[2::3]):
            pieces += [nodes.Text(f"{verb} the code{how} in "), where(app, text), nodes.Text(after)]
        if found:
            splice(text, pieces)


def reword_menus(app: Sphinx, page: nodes.document) -> None:
    """A lesson's sentence that names one of Jupyter's menus begins "In the live lesson"."""
    if not app.env.docname.startswith("lessons/"):
        return
    for menu in [bold for bold in page.findall(nodes.strong) if MENU in bold.astext()]:
        text = menu.previous_sibling()
        found = LAST_SENTENCE.search(text) if isinstance(text, nodes.Text) else None
        if found and not found[0].startswith(("In ", "On ", "Elsewhere")):  # says where already
            opening = nodes.Text(f"{text[: found.start()]}In ")
            splice(text, [opening, where(app, text), nodes.Text(f", {found[1].lower()}{found[2]}")])


def reword_the_site(app: Sphinx, page: nodes.document) -> None:
    """What a lesson says of "the web site" holds for the live course, and not for its own page."""
    if not app.env.docname.startswith("lessons/"):
        return
    for text in prose(page):
        before, *found = ON_THE_SITE.split(text)
        pieces = [nodes.Text(before)]
        for initial, after in zip(found[::2], found[1::2]):
            if app.config.has_live:
                pieces += [nodes.Text("In " if initial == "O" else "in "), where(app, text)]
            else:
                pieces += [nodes.Text(f"{initial}n a site that has the live course")]
            pieces += [nodes.Text(after)]
        if found:
            splice(text, pieces)


def with_reworded_still(animation: str) -> str:
    """An animation's still, which shows where scripts do not run, has the words in its picture."""

    def reworded(picture: re.Match[str]) -> str:
        svg = RUN_CELLS.sub("Allow scripts", b64decode(picture[0]).decode())
        return b64encode(svg.encode()).decode()

    return SVG.sub(reworded, animation)


def reword_stills(app: Sphinx, page: nodes.document) -> None:
    for raw in page.findall(nodes.raw):
        if "simlab-animation" in raw.astext():
            raw[:] = [nodes.Text(with_reworded_still(raw.astext()))]


def setup(app: Sphinx) -> dict[str, bool]:
    for reword in [reword_menus, reword_cells, reword_the_site, reword_stills]:
        app.connect("doctree-read", reword)
    return {"parallel_read_safe": True}
