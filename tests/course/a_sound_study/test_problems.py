"""The problems that have no program, solved from their text by another route."""

from itertools import count

import pytest
from scipy import optimize, stats

import simlab as sl
from simlab.exercises import check
from tests.course.reading import read
from tests.course.solving import students

pytestmark = pytest.mark.parametrize("student", students(3))


def test_recycling_centre_has_one_figure_far_out(student):
    name = "recycling_centre"
    bays, rate, mean, hours = read(name, student, "# bays", "# an hour", "takes #", "of # hours")
    arrived, lost, delay, shown_busy, shown_line = read(
        name,
        student,
        "those turned away | #",
        "Turned away | #",
        "minutes | #",
        "bays | #",
        "queue length | #",
    )
    arrivals, flow = stats.poisson(rate * hours), (arrived - lost) / hours / 60
    z, busy, line = (arrived - arrivals.mean()) / arrivals.std(), flow * mean / bays, flow * delay
    far_out = {
        "arrivals": abs(z) > 3,
        "utilization": abs(shown_busy / busy - 1) > 0.03,
        "line": abs(shown_line / line - 1) > 0.03,
    }
    [fails] = [figure for figure in far_out if far_out[figure]]
    answer = {"arrivals": z, "utilization": busy, "line": line, "fails": fails}
    assert check(name, answer, student).passed


def test_library_returns_by_nudging_the_formula(student):
    n, g, m, s, wanted = read(
        "library_returns", student, "n = #", "g = #", "m = #", "s = #", "to # seconds"
    )
    stay = sl.mm1(g, s).mean_time_in_system
    by_gap = (sl.mm1(g * 1.00001, s).mean_time_in_system - stay) / 0.00001
    by_service = (sl.mm1(g, s * 1.00001).mean_time_in_system - stay) / 0.00001

    def half_width(timings):
        return 1.96 * (by_gap**2 / n + by_service**2 / timings) ** 0.5

    answer = {
        "gap_factor": -by_gap / stay,
        "half_width": half_width(m),
        "timings": next(k for k in count(m) if half_width(k) <= wanted),
    }
    assert check("library_returns", answer, student).passed


def test_car_park_by_the_truncated_poisson(student):
    name = "consultants_car_park"
    spaces, logged, stay, percent = read(name, student, "has #", "# an hour", "of # h", "most #%")

    def lost(spaces, rate):
        return stats.poisson.pmf(spaces, rate * stay) / stats.poisson.cdf(spaces, rate * stay)

    demand = optimize.brentq(lambda x: x * (1 - lost(spaces, x)) - logged, logged, 3 * logged)
    answer = {
        "let_in": logged * (1 - lost(spaces, logged)),
        "demand": demand,
        "spaces": next(k for k in count(spaces) if lost(k, demand) <= percent / 100),
    }
    assert check(name, answer, student).passed
