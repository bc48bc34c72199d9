"""Re-run lessons and store their outputs: python -m tests.refresh [04 07 ...]"""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

LESSONS = Path(__file__).parent.parent / "lessons"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def chosen(prefixes):
    return [path for p in prefixes or [""] for path in sorted(LESSONS.glob(f"{p}*.ipynb"))]


def refresh(path):
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": LESSONS}},
    ).execute(env=os.environ | {"SIMLAB_PROGRESS": "off"})
    notebook.metadata = nbformat.from_dict(METADATA)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"{path.name[:2]}-{number}"
        cell.metadata = {key: cell.metadata[key] for key in ["tags"] if key in cell.metadata}
        for output in cell.get("outputs", []):
            # A stored widget has no kernel behind it, and would show "model not found".
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    nbformat.write(nbformat.from_dict(notebook), path)


if __name__ == "__main__":
    for lesson in chosen(sys.argv[1:]):
        refresh(lesson)
        print(f"{lesson.name}: {lesson.stat().st_size // 1000} kB")
