"""What must hold for each problem, for many students."""

import re
from itertools import permutations

import pytest

from simlab.checking._problems import pose
from simlab.exercises import PROBLEMS, Choice, check, hint, problem, solution
from tests.course.solving import WRONG_MODELS, is_random, solve, students

CLASS = students(30)
NAMES = list(PROBLEMS)  # before an example in the docs adds its own


@pytest.fixture(scope="module", params=NAMES)
def name(request):
    """With this scope, a problem's tests run together, while its class is in the cache."""
    return request.param


def test_the_solution_passes_and_each_slip_fails_with_its_cause(name):
    for student in CLASS:
        right = solution(name, student).answer
        assert check(name, right, student).passed
        for key, part in pose(name, student).asks.items():
            for slip, cause in part.slips.items():
                verdict = check(name, right | {key: slip}, student)
                assert not verdict.passed, f"{student}, {key}: {slip} passes. {cause}"
                assert f"{key}: {cause}" in verdict.text


def test_a_classmates_answer_almost_never_passes(name):
    answers = {student: solution(name, student).answer for student in CLASS}
    copied = [check(name, answers[a], b).passed for a, b in permutations(CLASS, 2)]
    assert sum(copied) <= 0.01 * len(copied)


def test_it_reads_well_for_everyone(name):
    for student in CLASS:
        posed = pose(name, student)
        assert posed.worked and len(hint(name, student).text) > 40
        assert all(part.slips for part in posed.asks.values())
        assert list(posed.asks) == list(pose(name, None).asks)  # the notebook's cell names them
        causes = [cause for part in posed.asks.values() for cause in part.slips.values()]
        for text in problem(name, student).text, solution(name, student).text, *causes:
            assert not re.search(r"\.\d*(0{7}|9{7})\d|\b(nan|inf)\b|np\.(float|int)\d", text), text
            assert not re.search(r"(?m)^ {4}", text), "Markdown would show this line as code"


def test_a_decision_is_not_the_same_for_everyone():
    parts = [(name, key, part) for name in NAMES for key, part in pose(name, None).asks.items()]
    decisions = [(name, key, part.right) for name, key, part in parts if isinstance(part, Choice)]
    assert decisions
    for name, key, right in decisions:
        assert any(pose(name, student).asks[key].right != right for student in CLASS), (name, key)


def test_nonsense_is_refused_without_raising(name):
    keys = pose(name, None).asks
    assert check(name, dict.fromkeys(keys, ...)).heading == "Not attempted"
    for nonsense in "banana", -12345.678, float("nan"), 10**400, [], print:
        assert check(name, nonsense).heading == "Not yet"
        assert "Parts right: 0" in check(name, dict.fromkeys(keys, nonsense)).text


@pytest.mark.models
def test_the_program_agrees_with_the_reference_and_wrong_models_do_not(name):
    if not pose(name, None).program:
        assert name not in WRONG_MODELS
        return
    verdict = check(name, solve(name, None))
    assert verdict.passed, verdict
    for fault in WRONG_MODELS[name] if is_random(name) else WRONG_MODELS.get(name, []):
        assert not check(name, solve(name, "007", fault=fault), "007").passed, fault
