"""Each problem with no program, solved by another route from the numbers in its text."""

import numpy as np
import pytest
import scipy

import simlab as sl
from simlab.exercises import check
from tests.course.reading import read, row
from tests.course.solving import students

pytestmark = pytest.mark.parametrize("student", students(5))


class Listed(sl.Distribution):
    """These values in turn, and then the last for ever."""

    def __init__(self, values):
        self.values = list(values)

    def quantile(self, u):
        return np.array(self.values + self.values[-1:] * np.size(u))[: np.size(u)].reshape(
            np.shape(u)
        )


def test_the_tyre_depot_on_the_engine(student):
    [start] = read("tyre_depot", student, "with # tyres")
    s, full = read("tyre_depot", student, "is below #, it orders up to #")
    times = row("tyre_depot", student, "Time")
    sizes = row("tyre_depot", student, "Tyres wanted")
    lags = read(
        "tyre_depot", student, "a lead time of # days, the second #, the third #", "is one, #"
    )
    gaps = np.diff([0, *times, 100]) / 5  # the engine reviews once in a unit of time
    on_time = [Listed(gaps - 1e-9), Listed(sizes), Listed(np.array(lags) / 5 - 1e-6)]
    run = sl.Inventory(s, full, *on_time, review="position", initial_level=start).run(4, seed=1)
    level = run.path.level.to_numpy()
    answer = {
        "ordered": run.summary.ordered,
        "backlog": run.summary.mean_shortage,
        "clear": np.diff(run.path.time)[level[:-1] >= 0].sum() / 4,
        "at_once": np.maximum(-np.diff(np.maximum(level, 0)), 0).sum() / sum(sizes),
    }
    assert check("tyre_depot", answer, student).passed


def test_the_spares_by_scipy_and_by_a_long_history(student):
    gap, lag, spares = read("aircraft_spares", student, "one every #", "*T* = #", "*S* = #")
    own, ground = read("aircraft_spares", student, "spare costs #", "aircraft costs #")
    away = scipy.stats.poisson(lag / gap)
    counts = np.arange(60)
    backlog = np.maximum(counts - counts[:, None], 0) @ away.pmf(counts)
    grounded = backlog[int(spares)]
    answer = {"no_spare": away.sf(spares - 1), "grounded": grounded, "wait": grounded * gap}
    answer["own"] = np.argmin(own * counts + ground * backlog)
    assert check("aircraft_spares", answer, student).passed
    # Each aircraft gets the pump that failed `spares` failures before its own.
    failures = np.random.default_rng(1).exponential(gap, 1_000_000).cumsum()
    waits = np.maximum(failures[: -int(spares)] + lag - failures[int(spares) :], 0)
    assert np.mean(waits > 0) == pytest.approx(answer["no_spare"], abs=0.005)
    assert waits.mean() == pytest.approx(answer["wait"], rel=0.05)


def test_the_salt_by_the_librarys_interval(student):
    [price] = read("road_salt", student, "salt at #")
    names = "Lean, cost", "Full, cost", "Lean, final position", "Full, final position"
    lists = read("road_salt", student, *(f"{name}: `[{', '.join('#' * 8)}]" for name in names))
    lean, full, lean_left, full_left = np.reshape(lists, (4, 8))
    interval = sl.paired_difference(full - price * full_left, lean - price * lean_left)
    cheaper = "unsure" if 0 in interval else "lean" if interval.mean > 0 else "full"
    answer = {"difference": interval.mean, "half_width": interval.half_width, "cheaper": cheaper}
    assert check("road_salt", answer, student).passed
    assert all(lean < full)
