"""Running a problem's program as a student would: from the text that the solution shows."""

import ast
from importlib import import_module
from pathlib import Path

from simlab.checking._problems import is_simulated, pose
from simlab.exercises import solution

WRONG_MODELS = {
    name: faults
    for path in sorted(Path(__file__).parent.glob("*/wrong_models.py"))
    for name, faults in import_module(
        f"tests.course.{path.parent.name}.wrong_models"
    ).WRONG_MODELS.items()
}


def students(count):
    return [None, *(f"{number:03}" for number in range(1, count))]


def solve(name, student, seed=None, fault=None):
    """What the shown program returns, on another seed if it takes one, and perhaps with a fault."""
    code = solution(name, student).code
    if fault:
        assert fault[0] in code, f"{name}'s program has no {fault[0]!r}"
        code = code.replace(*fault)
    tree, names = ast.parse(code), {"__name__": "learner"}
    call = tree.body.pop().value
    if seed is not None and is_random(name):
        call.keywords.append(ast.keyword("seed", ast.Constant(seed)))
    exec(compile(tree, name, "exec"), names)
    return eval(ast.unparse(call), names)


def is_random(name):
    return is_simulated(pose(name, None))
