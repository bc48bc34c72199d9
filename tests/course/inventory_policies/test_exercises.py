import numpy as np
import pytest

from simlab.exercises import check


def over_time(times, values):
    return np.average(values[:-1], weights=np.diff(times))


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("position_order", 80 + 5, "by level"),
        ("position_order", 0, "owed"),
        ("demand_to_cover", 12 * 3, "lead time alone"),
        ("demand_to_cover", 12 * 2, "still to arrive"),
        ("demand_to_cover", 12 * (1 + 3), "waits two"),
        ("demand_to_cover", 2 + 3, "number of weeks"),
        ("demand_to_cover", 12 * 2 * 3, "add the two"),
        ("mean_backlog", lambda t, n: np.mean([max(-x, 0) for x in n]), "over events"),
        ("mean_backlog", lambda t, n: max(0, -over_time(t, n)), "does not cancel"),
        ("mean_backlog", lambda t, n: over_time(t, np.minimum(n, 0)), "positive"),
        ("slow_supplier", (20, 60), "a higher s together with a higher S"),
        ("slow_supplier", (20, 110), "reorder sooner"),
        ("slow_supplier", (70, 70), "S is too low"),
        ("slow_supplier", (70, 220), "S is too high"),
        ("slow_supplier", (95, 96), "s is too high"),
        ("slow_supplier", (110, 70), "comes first"),
    ],
)
def test_typical_slips_get_their_diagnosis(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


def test_other_right_answers_pass():
    assert check("mean_backlog", lambda t, n: over_time(t, -np.minimum(n, 0))).passed
    assert check("slow_supplier", [80, 120]).passed
