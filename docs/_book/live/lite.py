"""JupyterLite, set up for the course: its settings, its extensions and the lessons."""

import json
import subprocess
import sys
from importlib import metadata
from pathlib import Path
from typing import Any

from . import packing
from .lessons import write_lessons

HERE = Path(__file__).parent
KERNEL = "@jupyterlite/pyodide-kernel-extension"
WORK_MENU = ["download-work", "restore-work", "fresh-lesson", "open-files", "about-work"]
SETTINGS = {
    "appName": "simlab",
    "appUrl": "./tree",
    "faviconUrl": "./tree/favicon.ico",
    "disabledExtensions": [
        "@jupyter-notebook/notebook-extension:checkpoints",  # its age is not that of the last save
        "@jupyter-notebook/notebook-extension:scroll-output",  # it puts a tall lab in a box
        "@jupyter-notebook/notebook-extension:tab-icon",  # it asks for files that are not there
    ],
    "exposeAppInBrowser": True,
    "showLoadingIndicator": True,
    "litePluginSettings": {
        f"{KERNEL}:kernel": {
            "pyodideUrl": "./python/start.js",
            "disablePyPIFallback": True,
            "loadPyodideOptions": {
                "packages": [
                    *["comm", "ipykernel", "ipython", "jedi"],
                    *["micropip", "piplite", "pyodide-kernel"],
                ]
            },
        }
    },
    "settingsOverrides": {
        "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
        "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},
        "@jupyterlab/mainmenu-extension:plugin": {
            "menus": [
                {
                    "id": "simlab-work",
                    "label": "Your work",
                    "rank": 0,
                    "items": [{"command": f"simlab:{name}"} for name in WORK_MENU],
                }
            ]
        },
    },
}


def extension(distribution: str, name: str) -> Path:
    """Where a distribution has installed its extension of JupyterLab."""
    files = metadata.files(distribution) or []
    wanted = f"share/jupyter/labextensions/{name}/package.json"
    return Path(next(file for file in files if file.as_posix().endswith(wanted)).locate()).parent


def write_app(project: Path, settings: dict[str, Any], out: Path, *own: Path) -> None:
    """Build JupyterLite with the notebooks in `project`/files, the kernel and the widgets."""
    extensions = [
        extension("jupyterlite-pyodide-kernel", KERNEL),
        extension("jupyterlab-widgets", "@jupyter-widgets/jupyterlab-manager"),
        *own,
    ]
    options = {
        "apps": ["notebooks", "tree", "edit"],
        "federated_extensions": [str(folder.resolve()) for folder in extensions],
        "ignore_sys_prefix": True,  # whatever else happens to be installed
        "no_sourcemaps": True,
        "output_dir": str(out),
    }
    page = {"jupyter-lite-schema-version": 0, "jupyter-config-data": settings}
    (project / "jupyter-lite.json").write_text(json.dumps(page))
    (project / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": options}))
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    subprocess.run(command, cwd=project, check=True, capture_output=True, text=True)


def write_course(pyodide: Path, top: Path, scratch: Path, out: Path) -> None:
    write_lessons(top / "lessons", scratch / "project/files")
    write_app(scratch / "project", SETTINGS, out, HERE / "page")
    with (out / "extensions/simlab-live/static/style.css").open("ab") as style:
        style.write((top / "simlab/widgets/_notebook.css").read_bytes())
    (out / "python").mkdir()
    wheels = extension("jupyterlite-pyodide-kernel", KERNEL) / "static/pypi"
    packing.pack(pyodide, top, wheels, scratch, out / "python")
