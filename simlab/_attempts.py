"""The record of a learner's attempts at exercises and problems, in their course folder.

It is a hidden folder of empty files, NAME.passed and NAME.attempted, and files are only ever added.
So two notebooks need no lock, which a browser lacks, and two records are merged by copying.
The file `latest` names the last exercise or problem that was worked on.
"""

import os
from contextlib import suppress
from pathlib import Path

from simlab._contents import course_folder

RECORD = ".simlab-progress-v1"  # another format takes another number, and leaves this one whole


class Attempts:
    """Those of this Python, which outlast a record that cannot be written, and the recorded."""

    def __init__(self) -> None:
        self._files: set[str] = set()
        self._latest = ""

    def add(self, name: str, passed: bool) -> None:
        folder = home()
        recorded = _files_in(folder)
        if f"{name}.passed" not in self._files | recorded:  # Run All is no work on an old answer
            self._files.add(f"{name}.{'passed' if passed else 'attempted'}")
            self._latest = name
        if folder and self._latest:
            with suppress(OSError):
                (folder / RECORD).mkdir(exist_ok=True)
                for file in self._files - recorded:
                    (folder / RECORD / file).write_bytes(b"")
                (folder / RECORD / "latest").write_bytes(self._latest.encode())
                self._files, self._latest = set(), ""

    def passed(self) -> dict[str, bool]:
        """For each name that has been attempted, whether it has ever been passed."""
        files = self._files | _files_in(home())
        names = {Path(file).stem for file in files if file.endswith((".passed", ".attempted"))}
        return {name: f"{name}.passed" in files for name in sorted(names)}

    def latest(self) -> str:
        return self._latest or latest_in(home())[1]

    @property
    def unsaved(self) -> bool:
        return bool(self._files)


def home() -> Path | None:
    """The course folder, unless the record is turned off, as it is for tests and for marking."""
    return None if os.environ.get("SIMLAB_PROGRESS") == "off" else course_folder()


def latest_in(folder: Path | None) -> tuple[float, str]:
    """When an exercise or a problem was last worked on, and its name."""
    if folder:
        with suppress(OSError):
            file = folder / RECORD / "latest"
            return file.stat().st_mtime, file.read_bytes().decode(errors="replace")
    return 0, ""


def _files_in(folder: Path | None) -> set[str]:
    with suppress(OSError):
        return set(os.listdir(folder / RECORD)) if folder else set()
    return set()
