"""One hand-in's outcome: from `otter run` in a process and a folder of its own, or as saved."""

import hashlib
import json
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from ipykernel.kernelspec import write_kernel_spec
from nbformat import NotebookNode

from simlab.assign._execution import START_SECONDS, Outcome, max_runs
from simlab.assign._hand_in_limits import Limits
from simlab.assign._hand_ins import Unmarkable
from simlab.assign._writing import write_whole

REQUEST = "SIMLAB_MARKING"  # the variable that gives the plugin its limits, and a file to write


class SavedRuns:
    """The outcome of each notebook that has been run, so that it need not be run again."""

    def __init__(self, folder: Path, autograder: Path, limits: Limits) -> None:
        self.folder, self.limits = folder, [limits.seconds, limits.megabytes]
        self.autograder = hashlib.sha256(autograder.read_bytes()).hexdigest()

    def get(self, student: str, notebook: NotebookNode) -> Outcome | None:
        with suppress(OSError, ValueError, KeyError, TypeError):
            saved = json.loads(self._path(student, notebook).read_bytes())
            are_looser = all(now >= then for now, then in zip(self.limits, saved["limits"]))
            if self.limits == saved["limits"] or (are_looser and not saved["outcome"]["stops"]):
                return saved["outcome"]
        return None

    def put(self, student: str, notebook: NotebookNode, outcome: Outcome) -> None:
        content = json.dumps({"limits": self.limits, "outcome": outcome}).encode()
        write_whole(self.folder, {self._path(student, notebook).name: content})

    def _path(self, student: str, notebook: NotebookNode) -> Path:
        what = json.dumps([self.autograder, student, [cell.source for cell in notebook.cells]])
        return self.folder / f"{hashlib.sha256(what.encode()).hexdigest()[:32]}.json"


def run_otter(notebook: NotebookNode, autograder: Path, problems: int, limits: Limits) -> Outcome:
    with tempfile.TemporaryDirectory(prefix="simlab-", ignore_cleanup_errors=True) as temporary:
        folder = Path(temporary)
        (folder / "hand-in.ipynb").write_text(json.dumps(notebook))
        write_kernel_spec(folder / "kernels" / "python3")  # this Python, and no other
        # Otter's folders go inside this one, so that a stopped run leaves nothing behind.
        places = ["TMPDIR", "JUPYTER_PATH", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
        request = {"limits": [limits.seconds, limits.megabytes], "outcome": f"{folder}/outcome"}
        environment = os.environ | dict.fromkeys(places, temporary)
        environment |= {"PYTHONUTF8": "1", REQUEST: json.dumps(request)}
        command = [sys.executable, "-m", "otter", "run", "-a", str(autograder.resolve())]
        # The plugin holds the notebook to the limits. These looser ones hold Otter itself.
        seconds = max_runs(problems) * (limits.seconds + START_SECONDS)
        with (folder / "log").open("wb") as log:
            stopped = Limits(seconds, 2 * limits.megabytes + 2000, limits.cancelled).run(
                [*command, "hand-in.ipynb"],
                cwd=folder,
                env=environment,
                stdout=subprocess.DEVNULL,
                stderr=log,
            )
        try:
            return json.loads((folder / "outcome").read_text())
        except (OSError, ValueError):
            raise Unmarkable(stopped or _cause(folder / "log")) from None


def _cause(log: Path) -> str:
    try:
        with log.open("rb") as file:
            file.seek(max(0, log.stat().st_size - 2000))
            last = file.read().decode(errors="replace").strip().rpartition("\n")[2]
    except OSError:
        last = ""
    return f"Otter gave no marks. {last[:300]}".strip()
