import pytest

from simlab.exercises import check
from tests.support import lesson_code

KINDS = {"a": "verification", "b": "validation", "c": "verification", "d": "validation"}


@pytest.fixture(scope="module")
def planted():
    return lesson_code("16", "DAY, WEEK", "class Depot")["Depot"]


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("which_check", KINDS | {"a": "validation"}, "not the world"),
        ("which_check", KINDS | {"b": "verification"}, "supervisor"),
        ("which_check", KINDS | {"c": "both"}, "For (c), write"),
        ("which_check", {"a": "verification"}, "the keys"),
        ("break_even_fine", 143, "late trucks too"),
        ("break_even_fine", 318, "not free"),
        ("break_even_fine", 2000 // 11, "nearest dollar"),
        ("break_even_fine", 82, "present 100"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


def test_capitals_and_rounding_are_forgiven():
    assert check("which_check", KINDS | {"a": "Verification "}).passed
    assert check("break_even_fine", 182).passed


def test_the_planted_bug_is_diagnosed(planted):
    verdict = check("planted_bug", planted)
    assert "still there" in verdict.text
    assert "first differs from the reference" in verdict.text


def test_joining_the_queue_at_its_other_end_is_a_fix_too(planted):
    class Cured(planted):
        def arrival(self):
            self.schedule(self.interarrival(), self.arrival)
            self.queue.insert(0, self.now)
            self.fill_a_bay()

    assert check("planted_bug", Cured).passed
