import numpy as np
import pytest

from simlab import labs
from simlab.course.arrivals.counter import sample_days, starts_of_service
from simlab.course.arrivals.rush import by_thinning
from tests.widgets.driving import set_all


def customers_on_the_first_day(seed):
    candidates = by_thinning(0.4, 2.0, seed)
    return np.sum(candidates.kept & (candidates.day == 0))


def delay_at_noon(seed):
    arrivals, services = sample_days(400, seed)
    by_one = (arrivals < 180).any(axis=0)  # later customers cannot affect it
    arrivals, services = arrivals[:, by_one], services[:, by_one]
    delays = starts_of_service([6], arrivals, services) - arrivals
    return delays.mean(where=arrivals // 60 == 2)


@pytest.mark.parametrize(
    ("make", "figure"), [(labs.thinning, customers_on_the_first_day), (labs.roster, delay_at_noon)]
)
def test_a_lab_opens_on_the_median_seed(make, figure):
    lab = make()
    figures = [figure(seed) for seed in range(1, 101)]
    assert figures[lab.controls["seed"].value - 1] in sorted(figures)[49:51]
    lab.close()


@pytest.mark.parametrize(
    ("staff", "verdict"),
    [
        ([2, 3, 7, 4, 2], "kept in every hour"),
        ([2, 3, 7, 3, 2], "broken for 13:00."),
        ([2, 3, 6, 4, 2], "cannot decide"),
    ],
)
def test_a_roster_gets_its_verdict_on_the_same_days(staff, verdict):
    lab = labs.roster()
    draws = sample_days.cache_info().misses
    set_all(lab, dict(zip(lab.controls, staff)))
    assert verdict in repr(lab) and f"Staff-hours: {sum(staff)}" in repr(lab)
    assert sample_days.cache_info().misses == draws
    lab.close()
