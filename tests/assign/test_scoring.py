import json
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import simlab as sl
from simlab.assign import _kernel
from simlab.assign._key import pack
from simlab.assign._scoring import score
from simlab.checking._problems import verdict
from simlab.exercises import Choice, Number, Problem

THREE = {"a": Number("", 1), "b": Number("", 2), "buy": Choice("", "yes")}


def marked(asks, answer, partial=False):
    packed = json.loads(_kernel.answers({"p": answer}, {"p": list(asks)}))
    outcome = {"answers": packed, "errors": {"p": []}, "stops": []}
    return score("p", pack(Problem(title="", text="", asks=asks)), outcome, partial)


@pytest.mark.parametrize(
    ("answer", "thirds"),
    [
        ({"a": 1, "b": 2, "buy": "yes"}, 3),
        ({"a": 1, "b": 2, "buy": "no"}, 2),
        ({"a": 1, "b": 9, "buy": "yes"}, 1),
        ({"a": 1, "b": ..., "buy": "yes"}, 1),
        ({"a": 9, "b": 9, "buy": "yes"}, 0),
        ({"a": 1, "b": 2}, 2),
        (1, 0),
    ],
)
def test_each_part_earns_its_fraction_but_a_decision_needs_the_numbers(answer, thirds):
    assert marked(THREE, answer, partial=True).points == Fraction(thirds, 3)
    assert marked(THREE, answer).points == (thirds == 3)


def test_a_decision_that_earns_nothing_is_explained():
    yes, no = (marked(THREE, {"a": 1, "b": 9, "buy": buy}, partial=True) for buy in ("yes", "no"))
    assert "buy: Not judged." in yes.diagnosis and yes.diagnosis == no.diagnosis
    assert yes.parts[2].diagnosis == no.parts[2].diagnosis != ""


RIGHT = [2, 2.001, np.float32(2), np.int64(2), np.array(2.0), Decimal(2), Fraction(2), "2"]
ODD = [True, np.True_, " Yes", [2], np.array([2]), 10**400, np.nan, -np.inf, 2j, len, None, ...]
WHOLE = [sl.confidence_interval([1, 3]), pd.Series({"x": 2}), {"x": 2, 5: 6}, {"y": 2}, {"x": {}}]


@pytest.mark.parametrize("part", [Number("", 2), Choice("", 2), Choice("", "yes")], ids=repr)
def test_an_answer_that_leaves_the_kernel_is_judged_as_check_judges_it(part):
    for answer in RIGHT + ODD + WHOLE:
        expected = verdict(Problem(title="", text="", asks={"x": part}), answer)
        mark = marked({"x": part}, answer)
        assert mark.points == expected.passed, answer
        if expected.heading == "Not yet" and not isinstance(answer, Decimal | Fraction):
            assert (
                mark.diagnosis.split(", not ")[0]
                == " ".join(expected.text.split()).split(", not ")[0]
            )
