"""Running a command within limits of time and memory, and ending all that it started."""

import os
import signal
import subprocess
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import psutil

POLL_SECONDS = 0.2


@dataclass(frozen=True)
class Limits:
    seconds: float
    megabytes: float
    cancelled: threading.Event = field(default_factory=threading.Event)

    def run(self, command: list[str], **options: Any) -> str:
        """Return "" if the command ends by itself, or else why it was stopped."""
        process = psutil.Popen(command, stdin=subprocess.DEVNULL, **options)
        family = {process}
        began = time.monotonic()
        try:
            while process.poll() is None:
                family = with_descendants(family)
                if limit := self.passed(family, began):
                    return f"It was stopped at {limit}."
                if self.cancelled.wait(POLL_SECONDS):
                    return "It was cancelled."
            return ""
        finally:
            kill_all(with_descendants(family))
            process.wait()

    def passed(self, family: set[psutil.Process], began: float) -> str:
        """The limit that those processes have passed, if any."""
        if time.monotonic() - began > self.seconds:
            return f"the time limit of {self.seconds:g} seconds"
        if sum(map(_bytes, family)) > self.megabytes * 1e6:
            return f"the memory limit of {self.megabytes:g} MB"
        return ""


def with_descendants(family: set[psutil.Process]) -> set[psutil.Process]:
    """Those still running. One that has been seen is remembered when its parent has gone."""
    found: set[psutil.Process] = set()
    for member in sorted(family, key=lambda process: process.pid):
        with suppress(psutil.Error):
            if member not in found and member.is_running():
                found |= {member, *member.children(recursive=True)}
    return found


def _bytes(process: psutil.Process) -> int:
    with suppress(psutil.Error):
        return process.memory_info().rss
    return 0


def kill_all(family: set[psutil.Process]) -> None:
    for process in family:
        with suppress(psutil.Error, OSError):
            # A kernel leads a group, which also holds whatever it left running in the background.
            if hasattr(os, "killpg") and os.getpgid(process.pid) == process.pid:
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
