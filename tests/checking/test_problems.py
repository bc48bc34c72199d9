"""Drawing a student's numbers, judging the parts of an answer, and a teacher's own problem."""

import hashlib
import math
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from functools import partial

import numpy as np
import pandas as pd
import pytest
import scipy

import simlab as sl
from simlab._attempts import Attempts
from simlab.checking import _checker, _problems
from simlab.checking._draw import Draw
from simlab.exercises import (
    PROBLEMS,
    Choice,
    Number,
    Problem,
    check,
    define_problem,
    hint,
    problem,
    progress,
    solution,
)


@pytest.fixture(autouse=True)
def shed(monkeypatch):
    """A teacher's problem, which is forgotten after the test."""
    monkeypatch.setattr(_checker, "_ATTEMPTS", Attempts())
    course = PROBLEMS[:]

    @define_problem
    def shed(draw):
        side = draw.between(2, 2000)
        draw.require(side % 2 == 0)
        return Problem(
            title="The shed",
            text=f"""
            A square shed is {side} m long.
            """,
            asks={
                "area": Number("Its area", side**2, {4 * side: "That is the way round."}),
                "share": Number("A quarter", 0.25, give_or_take=0.01),
                "big": Choice("Is it big?", "yes", {"no": "It is."}),
                "doors": Choice("Doors", 2, {5: "Too many."}, also=[3]),
            },
            hint=f"Square {side}.",
        )

    yield shed
    for name in set(PROBLEMS) - set(course):
        del _problems.SETTERS[name]
    PROBLEMS[:] = course


def verdict(**changes):
    return check("shed", solution("shed").answer | changes)


def test_the_numbers_follow_the_documented_recipe():
    draw = Draw("shed", "Zoë")
    for count in range(3):
        key = f'["shed", "Zo\\u00eb", {count}]'.encode()
        assert draw.between(10, 1009) == 10 + int(hashlib.sha256(key).hexdigest(), 16) % 1000


def test_a_range_is_covered_evenly_and_in_tidy_decimals():
    counts = Counter(Draw("x", None).several(7000, 0.1, 0.7, 0.1))
    assert sorted(counts) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
    assert scipy.stats.chisquare(list(counts.values())).pvalue > 0.001


def test_an_id_is_text_and_only_its_spelling_counts():
    text = {s: problem("shed", s).text for s in ["007", " 007\n", "7", 7, "Zoë", "Zoe\u0308"]}
    assert text["007"] == text[" 007\n"] != text["7"] == text[7]
    assert text["Zoë"] == text["Zoe\u0308"]
    assert hint("shed", "007").text.split()[1].rstrip(".") in text["007"]


@pytest.mark.parametrize("student", ["", "  ", 7.0, True, ..., ["a"]])
def test_a_bad_id_is_named(student):
    with pytest.raises((TypeError, ValueError), match="^student "):
        problem("shed", student)


def test_an_id_stays_text():
    shown = problem("shed", "<img src=x> $a$ *b* `c`\n# d")._repr_markdown_().rpartition("\n")[2]
    inside = shown.partition("<code>")[2].partition("</code>")[0]
    assert inside.startswith("&#60;img") and not set(inside) & set("<>$*` ")


def test_only_numbers_that_meet_the_requirements_are_used():
    assert all(solution("shed", str(n)).answer["area"] % 4 == 0 for n in range(50))


@pytest.mark.parametrize("opening", ["", "\n    "])
def test_the_margin_goes_wherever_the_text_begins(opening):
    assert _problems.dedent(opening + "One\n\n    Two\n| a |\n    ") == "One\n\nTwo\n| a |"


def test_the_text_says_what_to_hand_in_and_holds_no_answer():
    page = problem("shed")
    assert page.text.startswith("A square shed") and page.answer is None
    assert "| `area` | Its area | within 0.5% |" in page.text and "within 0.01" in page.text


@pytest.mark.parametrize(
    "share",
    [0.26, 0.24, np.float32(0.25), np.array(0.25), Fraction(1, 4), Decimal("0.25")]
    + [sl.confidence_interval([0.2, 0.3])],
    ids=repr,
)
def test_a_number_passes_in_any_form(share):
    assert verdict(share=share).passed


def test_a_choice_passes_in_any_spelling():
    for big, doors in (" Yes", 2.0), (True, np.int64(3)), (np.True_, "2"):
        assert verdict(big=big, doors=doors).passed


def test_a_comparison_makes_a_choice_of_yes_or_no():
    assert Choice("Is it so?", np.float64(2) > 1).right == "yes"


def test_a_series_is_as_good_as_a_dictionary():
    assert check("shed", pd.Series(solution("shed").answer)).passed


@pytest.mark.parametrize(
    "part, answer, says",
    [
        ("share", 0.2601, "not the right number"),
        ("share", 25, "percentage"),
        ("share", 0.9, "not the right number"),
        ("share", "0.25", "one number, not '0.25'"),
        ("share", [0.25], "type list"),
        ("share", math.inf, "not a finite number"),
        ("share", ..., "Not attempted"),
        ("big", False, "It is."),
        ("doors", 5, "Too many."),
        ("doors", 2.5, "a whole number"),
    ],
)
def test_each_part_gets_its_own_diagnosis(part, answer, says):
    lines = verdict(**{part: answer}).text.splitlines()
    assert lines[:2] == [f"Parts right: {1 if part == 'share' else 3} of 4.", "area: Right."]
    assert any(line.startswith(part) and says in line for line in lines)


@pytest.mark.parametrize("right, rounded", [(0.1462, 0.15), (0.093, 0.09), (1449.0, 1400)])
def test_a_right_number_with_too_few_digits_is_told_so(right, rounded):
    fault = Number("", right)._diagnosis(rounded)
    assert "give more digits" in fault


def test_a_choice_is_not_judged_until_the_numbers_are_right():
    for share in 0.9, ...:
        right, wrong = verdict(share=share), verdict(share=share, big="no", doors=5)
        assert right.text == wrong.text and "big: Not judged." in right.text
        assert "begin with the first" not in right.text


@pytest.mark.parametrize(
    "program, changes, could",
    [
        (lambda seed=1: 0, {"a": 107.1}, True),
        (lambda seed=1: 0, {"a": 107.1, "b": 51.6}, True),
        (lambda: 0, {"a": 107.1}, False),  # nothing is simulated
        (lambda seed=1: 0, {"a": 112.1}, False),  # too far
        (lambda seed=1: 0, {"a": 107.1, "b": 80}, False),  # another part shows a wrong model
        (lambda seed=1: 0, {"a": 92.1}, False),  # a known mistake
        (lambda seed=1: 0, {"exact": 10.07}, False),
    ],
)
def test_a_short_run_is_suggested_only_when_it_could_explain_the_error(program, changes, could):
    asks = {
        "a": Number("", 100, {92: "A known mistake."}, within=0.05),
        "b": Number("", 50, give_or_take=1),
        "exact": Number("", 10),
    }
    posed = Problem(title="", text="", asks=asks, program=partial(program))
    text = _problems.verdict(posed, {"a": 100, "b": 50, "exact": 10} | changes).text
    assert ("shorter than asked" in text) == could and "round" not in text


def test_with_several_faults_the_first_is_to_be_mended_first():
    assert "begin with the first" in verdict(area=-1, share=0.9).text


def test_a_missing_name_is_answered_with_the_form():
    assert '{"area": ..., "share": ..., "big": ..., "doors": ...}' in check("shed", {"are": 1}).text


def test_progress_keeps_a_pass_and_ignores_a_blank():
    check("clinic_line", ...)
    check("first_try", 75, student="007")
    verdict()
    verdict(area=-1)
    totals, *lines = progress().text.splitlines()
    assert totals.count(" 0 of ") == 2  # no lesson sets the shed, so it is in neither total
    assert "Also passed: shed." in lines
    assert "Not yet: first_try." in lines


def test_a_problem_may_replace_itself_but_not_the_courses(shed):
    define_problem(shed)
    assert PROBLEMS.count("shed") == 1
    for name in "canal_lock", "clinic_line":
        shed.__name__ = name
        with pytest.raises(ValueError, match=f"already .* named {name}"):
            define_problem(shed)


def test_a_teachers_mistakes_are_named():
    @define_problem
    def never(draw):
        draw.require(False)

    @define_problem
    def forgetful(draw):
        pass

    for mistake, says in [
        (lambda: problem("never"), "passed draw.require"),
        (lambda: problem("forgetful"), "must return a Problem"),
        (lambda: problem("shde"), "Did you mean 'shed'"),
        (lambda: Problem(title="", text="", asks={"x": 3}), "must be a Number or a Choice"),
        (lambda: Number("x", math.nan), "right must be a finite number"),
        (lambda: Number("x", 1, within=5), "0.05 for 5%"),
        (lambda: Choice("x", 1, [2]), "slips must be a dictionary"),
        (lambda: Draw("x", None).between(5, 1), "high must be at least low"),
        (lambda: Draw("x", None).choice({"a", "b"}), "order of a set"),
    ]:
        with pytest.raises((TypeError, ValueError), match=says):
            mistake()
