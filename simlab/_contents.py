"""The course's notebooks: where they are, and what each of them asks for."""

import json
import os
import re
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

MANIFEST = ".simlab.json"  # the simlab command leaves one in each folder that it fills


class Lesson(NamedTuple):
    file: str
    title: str
    tasks: dict[str, str]  # the name of each exercise and problem, and the heading above it


def originals() -> Path:
    """Inside the package when installed from a wheel; beside it in a checkout."""
    package = Path(__file__).parent
    return package / "lessons" if (package / "lessons").is_dir() else package.parent / "lessons"


@cache
def lessons() -> list[Lesson]:
    return [_outline(path) for path in sorted(originals().glob("*.ipynb"))]


def _outline(path: Path) -> Lesson:
    headings: list[str] = []
    tasks: dict[str, str] = {}
    for cell in json.loads(path.read_bytes())["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            headings += re.findall(r"^#+ (.+)", re.sub(r"(?s)```.*?```", "", source), re.MULTILINE)
        else:
            tasks |= dict.fromkeys(re.findall(r'\bcheck\(\s*"(\w+)"', source), headings[-1])
    return Lesson(path.name, headings[0], tasks)


def course_folder() -> Path | None:
    """The working folder, or the nearest above it, that holds most of the course's notebooks.
    One that the simlab command has filled counts, however few are left in it."""
    notebooks = {path.name for path in originals().glob("*.ipynb")}
    with suppress(OSError):  # the working folder may be gone, and one above it private
        for folder in [Path.cwd(), *Path.cwd().parents]:
            names = os.listdir(folder)
            if MANIFEST in names or len(notebooks.intersection(names)) > len(notebooks) / 2:
                return folder
    return None
