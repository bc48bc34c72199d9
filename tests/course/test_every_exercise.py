"""What must hold for each exercise."""

import ast
import inspect
import linecache
import sys

import pytest

from simlab.checking import Wrong
from simlab.checking._exercises import EXERCISES
from simlab.exercises import check, hint, solution
from tests.checking.limits import lower_the_limits

NAMES = list(EXERCISES)  # before another test adds its own


@pytest.fixture(params=NAMES)
def name(request):
    return request.param


def test_the_solution_passes_as_it_is_shown(name):
    code, names = solution(name).code, {"__name__": "learner"}
    if callable(right := EXERCISES[name].solution):
        linecache.cache[name] = len(code), None, code.splitlines(keepends=True), name
        exec(compile(code, name, "exec"), names)
        answer = names[right.__name__]
    else:
        answer = eval(code)
    verdict = check(name, answer)
    assert verdict.passed, verdict


def test_the_solution_has_no_annotations(name):
    for node in ast.walk(ast.parse(solution(name).code)):
        if isinstance(node, ast.FunctionDef):
            inside = list(ast.walk(node))
            assert not any(getattr(n, "annotation", 0) or getattr(n, "returns", 0) for n in inside)


def test_untouched_says_so(name):
    assert check(name, ...).heading == "Not attempted"
    assert hint(name).text


@pytest.mark.parametrize("nonsense", ["banana", -12345.678, float("nan"), [], lambda *_: -1.5])
def test_nonsense_is_refused_without_raising(name, nonsense):
    assert check(name, nonsense).heading == "Not yet"


def comparisons(name, monkeypatch):
    """Each call of an expect_ function with slips that the judge makes, for the solution."""
    task, calls = EXERCISES[name], []

    def spy(expect):
        def record(*args, **options):
            calls.append((expect, inspect.signature(expect).bind(*args, **options).arguments))

        return record

    with monkeypatch.context() as patch:
        for module in [m for key, m in sys.modules.items() if key.startswith("simlab.course.")]:
            for key, value in list(vars(module).items()):
                if key.startswith("expect_") and "slips" in inspect.signature(value).parameters:
                    patch.setattr(module, key, spy(value))
        task.judge(task.solution)
    return calls


@pytest.mark.filterwarnings("ignore::UserWarning")  # the engine warns of some of them
def test_every_known_slip_is_refused_and_named(monkeypatch):
    """Judges that do their own comparing list no slips, and their lessons' tests cover them."""
    calls = [(name, *call) for name in NAMES for call in comparisons(name, monkeypatch)]
    known = [(*call, slip) for call in calls for slip in call[2]["slips"]]
    assert known
    for name, expect, arguments, slip in known:
        cause = arguments["slips"][slip]
        # Two wrong programs may behave alike, so each is tried with its own cause alone.
        slips = {slip: cause} if callable(slip) else arguments["slips"]
        try:
            expect(**arguments | {"answer": slip, "slips": slips})
        except Wrong as wrong:
            assert cause in str(wrong), name
        else:
            pytest.fail(f"{name} accepts this mistake: {cause}")


def code_that(act, like):
    """An answer of the same kind as `like`, which calls act() whenever it is used."""
    if inspect.isclass(like):
        return type("Mine", (like,), {"__init__": lambda *_, **options: act()})
    return lambda *_, **options: act()


def test_an_error_is_shown_with_its_line_and_a_loop_is_stopped(name, monkeypatch):
    def crash():
        return [][7]

    def spin():
        while True:
            pass

    if not callable(right := EXERCISES[name].solution):
        assert check(name, spin).heading == "Not yet"
        return
    text = check(name, code_that(crash, right)).text
    assert "IndexError" in text and "`return [][7]`" in text and "no item at that" in text
    lower_the_limits(monkeypatch)
    assert "never ends" in check(name, code_that(spin, right)).text
