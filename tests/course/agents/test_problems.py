"""Each problem with no program, solved by another route from the numbers in its text."""

import numpy as np
import pytest
from scipy.special import lambertw

from simlab.exercises import check
from tests.course.reading import read, row
from tests.course.solving import students


@pytest.mark.parametrize("student", students(5))
def test_the_crew_by_a_table_of_changes(student):
    phrases = "crew of #", "# are infectious, # have", "β = # and γ = #"
    crew, ill, immune, beta, gamma = read("ship_crew", student, *phrases)
    state, time = np.array([crew - ill - immune, ill]), 0

    def rates():
        return np.cumsum([beta * state.prod() / crew, gamma * state[1]])

    for u, v in zip(row("ship_crew", student, "*u*"), row("ship_crew", student, "*v*")):
        time += np.log(1 / u) / rates()[1]
        state += [(-1, 1), (0, -1)][np.searchsorted(rates(), v * rates()[1])]
    answer = {"time": time, "infectious": state[1], "rate": rates()[1]}
    assert check("ship_crew", answer, student).passed


@pytest.mark.parametrize("student", students(5))
def test_the_island_by_lamberts_function(student):
    phrases = "#% of the people", "at # a day", "for # days", "If # visitors"
    immune, beta, days, visitors = read("island_visitors", student, *phrases)
    m = beta * days * (100 - immune) / 100
    q = -lambertw(-m * np.exp(-m)).real / m
    answer = {"exponential": 1 / m, "fixed": q, "major": 1 - q**visitors}
    assert check("island_visitors", answer, student).passed
