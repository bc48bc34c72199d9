"""The problems' figures by another route, from the numbers in their text."""

import numpy as np
import pytest
from scipy import optimize

import simlab as sl
from simlab.exercises import check
from tests.course.reading import numbers

pytestmark = pytest.mark.parametrize("student", [None, "007"])


def test_the_visa_office_agrees_with_a_search(student):
    new, p, q, r, total = (numbers("visa_desks", student, rf"\b{x} = \S+")[0] for x in "γpqrC")
    rates = np.linalg.solve([[1 - p, -r], [-q, 1]], [new, 0])

    def days(consul):
        desks = [sl.mmc(1 / a, 1 / b, 1) for a, b in zip(rates, [total - consul, consul])]
        return sum(desk.mean_in_queue + desk.utilization for desk in desks) / new

    best = optimize.minimize_scalar(days, bounds=(rates[1], total - rates[0]))
    equal = days(total * rates[1] / rates.sum())
    answer = {"screened": rates[0], "equal": equal, "consul": best.x, "best": best.fun}
    assert check("visa_desks", answer, student).passed


def test_the_pathology_lab_agrees_with_following_the_piles_hour_by_hour(student):
    new, percent, staining, reading = (
        numbers("pathology_backlog", student, pattern)[0]
        for pattern in [r"\d+ new", r"\d+%", r"averages \d+", r"together\s+\d+"]
    )

    def last_hour(readers):
        unstained = unread = read = 0
        for _ in range(200):
            unstained += new + read * percent / 100
            stained = min(unstained, staining)
            read = min(unread + stained, readers)
            unstained, unread = unstained - stained, unread + stained - read
        return {
            "finished": read * (1 - percent / 100),
            "keeps_up": unstained == 0,
            "pile": stained - read,
        }

    answer = last_hour(reading) | {"later": last_hour(1000)["finished"]}
    assert check("pathology_backlog", answer, student).passed
