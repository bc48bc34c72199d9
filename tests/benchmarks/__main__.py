"""Print the tables of docs/performance.md: python -m tests.benchmarks [peers growth ...]"""

import os
import platform
import sys
from importlib.metadata import version

from tests.benchmarks.animation import animation
from tests.benchmarks.decisions import decisions
from tests.benchmarks.engine import growth, peers
from tests.benchmarks.inputs import fitted_queues, fitting
from tests.benchmarks.lessons import each_lesson
from tests.benchmarks.live import first_slider, front_slider
from tests.benchmarks.logs import reading_a_log, recording
from tests.benchmarks.processes import processes
from tests.benchmarks.sliders import each_lab, key_press

ENGINE = (peers, growth, processes, fitting, fitted_queues, reading_a_log, recording, decisions)
COURSE = (key_press, each_lab, animation, each_lesson, first_slider, front_slider)
PARTS = {part.__name__: part for part in ENGINE + COURSE}

if __name__ == "__main__":
    packages = ", ".join(
        f"{p} {version(p)}" for p in ("numpy", "matplotlib", "simpy", "ciw", "jupyterlab")
    )
    machine = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
    print(f"{machine}, {packages}\n")
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"No benchmark named {', '.join(unknown)}. Choose from {', '.join(PARTS)}.")
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
