"""The lessons and their data, as the live course gives them."""

import hashlib
import json
import re
import shutil
from pathlib import Path


def write_lessons(lessons: Path, into: Path) -> None:
    """Each lesson is stamped with its edition, which changes with its cells and not its outputs."""
    shutil.copytree(lessons / "data", into / "data", dirs_exist_ok=True)
    for path in lessons.glob("*.ipynb"):
        notebook = json.loads(path.read_text("utf-8"))
        cells = json.dumps(["".join(cell["source"]) for cell in notebook["cells"]])
        notebook["metadata"]["simlab_edition"] = hashlib.sha256(cells.encode()).hexdigest()[:12]
        (into / path.name).write_text(json.dumps(notebook), "utf-8")


def outline(lesson: Path) -> bytes:
    """A notebook cut down to what progress() reads in the package's copy: headings and checks."""
    cells = []
    for cell in json.loads(lesson.read_text("utf-8"))["cells"]:
        wanted = r"(?m)^(?:#|```).*\n?" if cell["cell_type"] == "markdown" else r"\bcheck\(\s*.*\n?"
        if source := re.findall(wanted, "".join(cell["source"])):
            cells.append({"cell_type": cell["cell_type"], "source": source})
    return json.dumps({"cells": cells}).encode()
