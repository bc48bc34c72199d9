import numpy as np
import pytest

from simlab.exercises import check


def village(contacts, onset=0.5, recovery=0.25):
    def rates(t, x):
        flows = np.array([0, contacts(*x), onset * x[1], recovery * x[2], 0])
        return flows[:-1] - flows[1:]

    return rates


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("three_residuals", 2 + 3 + 4, "Square each"),
        ("three_residuals", 9.67, "mean of the squares"),
        ("herd_immunity", 0.333, "stay susceptible"),
        ("herd_immunity", 66.7, "percentage"),
        ("typical_factor", lambda o, p: np.mean((np.log(o) - np.log(p)) ** 2) ** 0.5, "np.exp"),
        ("typical_factor", lambda o, p: np.prod(o / p) ** (1 / len(o)), "cancel"),
        ("seir_rates", village(lambda s, e, i, r: s * i / 500, 2, 4), "mean times"),
        ("seir_rates", village(lambda s, e, i, r: s * e / 500), "not from the exposed"),
        ("seir_rates", village(lambda s, e, i, r: 2 * s * i), "fraction"),
    ],
)
def test_a_mistake_is_named(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed and diagnosis in verdict.text


def test_other_right_answers_pass():
    assert check("herd_immunity", 0.67).passed
    assert check("seir_rates", village(lambda s, e, i, r: 2 * i * s / (s + e + i + r))).passed
    assert check("typical_factor", lambda o, p: np.e ** np.mean(np.log(p / o) ** 2) ** 0.5).passed
