"""Each problem with no program, solved by another route from the numbers in its text."""

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from simlab.exercises import check
from tests.course.reading import read, row
from tests.course.solving import students


@pytest.mark.parametrize("student", students(5))
def test_the_yeast_by_a_search(student):
    first, ahead = read("growing_yeast", student, "exactly # million", "forecast hour #")
    counts = np.array(row("growing_yeast", student, "Millions of cells"))
    least = minimize_scalar(lambda r: np.sum(np.log(counts / first / np.exp(r * np.r_[1:5])) ** 2))
    r = round(least.x, 4)
    answer = {"r": r, "squares": least.fun, "forecast": first * np.exp(r * ahead)}
    assert check("growing_yeast", answer, student).passed
