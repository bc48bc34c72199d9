"""Which cells are run again after a stop. tests/test_commands.py has real kernels that crash."""

import pytest

from simlab.assign import _execution
from simlab.assign._hand_in_limits import Limits

ASKS = {"a": {"x": {}}, "b": {"x": {}}}


def crash():
    raise SystemError


@pytest.fixture
def runs(monkeypatch):
    """Run cells in this process, where crash() stands for the kernel's death."""
    seen = []

    def run(cells, parts, limits):
        seen.append(limits.seconds)
        result, names = _execution._KernelRun(), {"crash": crash}
        for i, source in enumerate(cells):
            try:
                exec(source, names)
            except SystemError:
                result.stop, result.culprit = "crashed", i
                break
            except NameError:
                result.errors[i] = "NameError"
            result.answers = {name: names[name] for name in parts if name in names}
        return result

    monkeypatch.setattr(_execution, "_run", run)
    return seen


def execute(*cells, **options):
    return _execution.execute(list(cells), ASKS, Limits(10, 1000), **options)


def test_a_later_problem_keeps_the_imports_and_functions_of_the_cell_at_fault(runs):
    working = "# Mine\nimport math\ndef two(): return 2\nx = crash()"
    outcome = execute(working, "a_answer = x", "b_answer = math.floor(two())")
    assert outcome["answers"] == {"b": 2}
    assert outcome["errors"] == {
        "a": ["Code cell 1 (which begins `import math`) crashed.", "Code cell 2 raised NameError"],
        "b": [],
    }


def test_many_crashes_in_one_problem_take_two_runs(runs):
    outcome = execute(*["crash()"] * 20, "a_answer = 1", "b_answer = 2", "crash()")
    assert outcome["answers"] == {"b": 2} and len(outcome["stops"]) == 3 and len(runs) == 4


def test_a_definition_that_crashes_is_left_out_too(runs):
    assert execute("class C: crash()", "a_answer = 1", "b_answer = 2")["answers"]["b"] == 2


def test_when_the_time_for_all_runs_is_over_the_answers_so_far_count(runs):
    outcome = execute("a_answer = 1", "crash()", "b_answer = 2", seconds_in_all=0)
    assert outcome["answers"] == {"a": 1} and runs == [1]


def test_the_slowest_cell_is_blamed_and_not_the_one_that_was_running():
    cells = ["import time; time.sleep(1.2)", "time.sleep(100)"]
    run = _execution._run(cells, {}, Limits(1.5, 5000))
    assert (run.culprit, run.stop) == (0, "was stopped at the time limit of 1.5 seconds")
