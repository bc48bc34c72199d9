"""Running a hand-in's cells for its answers. A cell that ends the run is left out of the next.

Otter's own kernel gives nothing if one cell crashes or never ends, so the plugin runs this first.
"""

import ast
import json
import math
import os
import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty
from typing import Any, TypedDict

import psutil
from IPython.core.inputtransformer2 import TransformerManager
from jupyter_client.manager import KernelManager

from simlab.assign._hand_in_limits import POLL_SECONDS, Limits, kill_all, with_descendants
from simlab.assign._key import Asks, answer_name

START_SECONDS = 120  # for a kernel, on a very busy machine

# No name is left in the student's namespace, and none that they are likely to take is used.
_HELPER = "__import__('sys').modules['simlab marking']"
_PREPARE = f"""\
__import__('sys').path.insert(0, __import__('os').getcwd())  # the autograder's simlab is here
__import__('sys').modules['simlab marking'] = __import__('types').ModuleType('simlab marking')
vars({_HELPER}).update(__import__('runpy').run_path({str(Path(__file__).with_name("_kernel.py"))!a}))
{_HELPER}.namespace = globals()
{_HELPER}.prepare(globals())"""


class Outcome(TypedDict):
    answers: dict[str, Any]  # by problem, as _kernel.answers gives them
    errors: dict[str, list[str]]  # by problem
    stops: list[str]  # for each run that was cut short, the cell at fault and why


@dataclass
class _KernelRun:
    answers: dict[str, Any] = field(default_factory=dict)  # by variable
    errors: dict[int, str] = field(default_factory=dict)  # by the cell's index
    stop: str = ""
    culprit: int = 0


class _Stopped(Exception):
    """Why the kernel cannot go on."""


def max_runs(problems: int) -> int:
    """Two stops in each problem, and in the cells after the last; then a whole run."""
    return 2 * (problems + 1) + 1


def execute(
    cells: list[str], asks: dict[str, Asks], limits: Limits, seconds_in_all: float = math.inf
) -> Outcome:
    parts = {answer_name(problem): list(asks[problem]) for problem in asks}
    owners = _owners(cells, list(asks))
    sources = cells[:]
    answers: dict[str, Any] = {}
    stops: list[tuple[int, str]] = []
    deadline = time.monotonic() + seconds_in_all
    for _ in range(max_runs(len(asks))):
        left = max(round(min(deadline - time.monotonic(), 1e9)), 1)
        run = _run(sources, parts, Limits(min(limits.seconds, left), limits.megabytes))
        answers = answers | run.answers if run.stop else run.answers
        if not run.stop:
            break
        at, is_second = run.culprit, any(owners[i] == owners[run.culprit] for i, _ in stops)
        stops.append(
            (at, f"Code cell {at + 1} (which begins {_first_line(cells[at])}) {run.stop}.")
        )
        if time.monotonic() >= deadline:
            break
        before = sources[at]
        for i in range(len(cells)):
            if i == at or (is_second and owners[i] == owners[at]):
                sources[i] = _definitions(sources[i])
        if sources[at] == before:  # an import was at fault
            sources[at] = ""
    faults = [*stops, *((i, f"Code cell {i + 1} raised {e}") for i, e in run.errors.items())]
    return {
        "answers": {p: answers[answer_name(p)] for p in asks if answer_name(p) in answers},
        "errors": {p: [text for i, text in faults if p in owners[i]] for p in asks},
        "stops": [text for _, text in stops],
    }


def _run(cells: list[str], parts: dict[str, list[str]], limits: Limits) -> _KernelRun:
    run, seconds = _KernelRun(), []
    collect = {"answers": f"{_HELPER}.answers({_HELPER}.namespace, {parts!a})"}
    with _kernel() as kernel:
        began = time.monotonic()
        for i, source in enumerate(cells):
            start = time.monotonic()
            try:
                reply = kernel.execute(source, limits, began)
                if reply["status"] == "error":
                    words = f"{reply['ename']}: {' '.join(reply['evalue'].split())}"
                    run.errors[i] = words[:200].rstrip(": ")
                reply = kernel.execute("", limits, began, silent=True, user_expressions=collect)
                with suppress(KeyError, ValueError, SyntaxError):  # then the last ones stand
                    shown = reply["user_expressions"]["answers"]["data"]["text/plain"]
                    run.answers = json.loads(ast.literal_eval(shown))
            except _Stopped as stopped:
                run.stop, run.culprit = str(stopped), i
            seconds.append(time.monotonic() - start)
            if run.stop:
                if time.monotonic() - began > limits.seconds:  # the last cell may be innocent
                    run.culprit = seconds.index(max(seconds))
                break
    return run


class _Kernel:
    def __init__(self, manager: KernelManager) -> None:
        self.manager, self.client = manager, manager.client()
        self.client.start_channels(iopub=False, stdin=False, hb=False, control=False)
        self.family = {psutil.Process()}

    def execute(self, source: str, limits: Limits, began: float, **options: Any) -> dict[str, Any]:
        self.client.execute(source, allow_stdin=False, stop_on_error=False, **options)
        while True:
            with suppress(Empty):
                return self.client.get_shell_msg(timeout=POLL_SECONDS)["content"]
            self.family = with_descendants(self.family)
            if not self.manager.is_alive():
                raise _Stopped("made Python itself crash or quit")
            if limit := limits.passed(self.family, began):
                raise _Stopped(f"was stopped at {limit}")


@contextmanager
def _kernel() -> Iterator[_Kernel]:
    manager = KernelManager(kernel_name="python3")
    environment = os.environ | {"MPLBACKEND": "agg", "SIMLAB_PROGRESS": "off"}
    manager.start_kernel(env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    kernel = _Kernel(manager)
    try:
        try:
            reply = kernel.execute(_PREPARE, Limits(START_SECONDS, math.inf), time.monotonic())
        except _Stopped as stopped:
            reply = {"evalue": f"it {stopped}"}
        if "evalue" in reply:
            raise RuntimeError(f"A kernel could not be started: {reply['evalue']}")
        yield kernel
    finally:
        kernel.client.stop_channels()
        family = with_descendants(kernel.family) - {psutil.Process()}
        manager.shutdown_kernel(now=True)
        kill_all(family)


def _owners(cells: list[str], problems: list[str]) -> list[list[str]]:
    """For each cell, its problems: those of the first cell, from there on, that names an answer."""
    owners: list[list[str]] = []
    named: list[str] = []
    for source in reversed(cells):
        named = [p for p in problems if re.search(rf"\b{answer_name(p)}\b", source)] or named
        owners.append(named)
    return owners[::-1]


def _definitions(source: str) -> str:
    """Only the imports, functions and classes of a cell, since other problems may use them."""
    try:
        body = ast.parse(TransformerManager().transform_cell(source)).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return ""
    kinds = ast.Import, ast.ImportFrom, ast.FunctionDef, ast.ClassDef
    return "\n".join(ast.unparse(node) for node in body if isinstance(node, kinds))


def _first_line(source: str) -> str:
    lines = [line.strip() for line in source.splitlines()]
    line = next((line for line in lines if line and not line.startswith("#")), "")
    return f"`{line[:50]}{'…' if len(line) > 50 else ''}`"
