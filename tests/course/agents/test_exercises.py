import pytest

from simlab.exercises import check


def street(copy=True, ends=True, recover=2):
    def step(row):
        old = row[:] if copy else row
        for i in range(len(row)):
            near = [old[j % len(row)] for j in (i - 1, i + 1) if ends or 0 <= j < len(row)]
            row[i] = [int(1 in near), recover, 2][old[i]]
        return row

    return step


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("next_is_infection", 10 / 25, "recovery"),
        ("next_is_infection", 1.5 / 2, "everybody is susceptible"),
        ("three_sparks", 0.4**3, "all three chains die out"),
        ("three_sparks", 0.6**3, "One is enough"),
        ("next_row", street(copy=False), "already changed"),
        ("next_row", street(ends=False), "two ends"),
        ("next_row", street(recover=1), "must recover"),
    ],
)
def test_a_mistake_is_named(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed and diagnosis in verdict.text


def test_another_right_answer_passes():
    assert check("next_row", street()).passed
