"""Run All and memory, in real kernels. Memory is read from /proc, so this needs Linux."""

import nbformat
from nbclient import NotebookClient

from tests.benchmarks.timing import seconds, table
from tests.refresh import LESSONS, chosen

MEGABYTES = """
def megabytes(field):
    import re, pathlib
    status = pathlib.Path("/proc/self/status").read_text()
    return round(int(re.search(field + r":\\s*(\\d+)", status)[1]) * 1024 / 1e6)
"""
MOVES = """
from simlab import labs
slider, sizes = labs.queue().controls["mean_service"], []
for move in range(601):
    slider.value = 0.3 + abs(move % 100 - 50) / 100
    if move % 100 == 0:
        sizes.append(megabytes("VmRSS"))
print(*sizes[1:])
"""


def run(notebook, last_cell):
    """The seconds that a notebook takes, kernel start included, and what `last_cell` prints."""
    notebook.cells.append(nbformat.v4.new_code_cell(MEGABYTES + last_cell))
    client = NotebookClient(
        notebook, kernel_name="python3", resources={"metadata": {"path": LESSONS}}
    )
    return seconds(client.execute), notebook.cells[-1].outputs[-1].text.split()


def each_lesson():
    def row(path):
        duration, [peak] = run(nbformat.read(path, as_version=4), 'print(megabytes("VmHWM"))')
        return path.stem, f"{duration:.1f} s", f"{peak} MB"

    table(["Lesson", "Run All (target 20 s)", "Peak memory (target 400 MB)"], map(row, chosen([])))
    _, sizes = run(nbformat.v4.new_notebook(), MOVES)
    table(["Slider moves", *map(str, range(0, 501, 100))], [["Kernel memory (MB)", *sizes]])
