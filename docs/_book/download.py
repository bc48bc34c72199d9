"""The course as one file, in which the README's commands work as they do in a clone."""

import zipfile
from collections.abc import Iterator
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

ARCHIVE = "simlab.zip"
FOLDER = "simlab"  # the one folder in it
# Named one by one, because whatever else lies in a teacher's clone may be a class list or a secret.
CONTENTS = ["README.md", "pyproject.toml", "conftest.py"]
CONTENTS += ["binder", "docs", "lessons", "simlab", "tests"]


def files_under(path: Path, build: set[Path]) -> Iterator[Path]:
    if path.name.startswith(".") or path.name == "__pycache__" or path in build:
        return
    if path.is_dir():
        for child in sorted(path.iterdir()):
            yield from files_under(child, build)
    elif path.is_file():
        yield path


def write_archive(app: Sphinx, env: object) -> None:
    """Before the pages, so that the front page can give its size."""
    top, build = Path(app.srcdir), {Path(app.outdir), Path(app.doctreedir)}
    with zipfile.ZipFile(
        app.outdir / ARCHIVE, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False
    ) as archive:
        for name in CONTENTS:
            for file in files_under(top / name, build):
                archive.write(file, FOLDER / file.relative_to(top))


def offer_archive(app: Sphinx, page: nodes.document) -> None:
    """The README is written for a clone. Its page offers the download above the first commands."""
    commands = page.next_node(nodes.literal_block)
    if app.env.docname != app.config.root_doc or commands is None:
        return
    offer = nodes.paragraph(classes=["offer"])
    offer += [
        nodes.Text("The download does as well as a clone: unpack "),
        nodes.reference(text=ARCHIVE, refuri=ARCHIVE),
        nodes.Text(", open a terminal in its folder, "),
        nodes.literal(text=FOLDER),
        nodes.Text(", and paste the first of these commands."),
    ]
    commands.parent.insert(commands.parent.index(commands), offer)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("env-updated", write_archive)
    app.connect("doctree-read", offer_archive)
    return {"parallel_read_safe": True}
