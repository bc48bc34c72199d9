"""Lesson 26's own code, against fits from a separate program; and its prose, against its labs."""

import numpy as np
import pytest
from scipy.signal import find_peaks

from simlab.course.calibration import labs, records
from tests.support import lesson_code, printed, readout


@pytest.fixture(scope="module")
def lesson():
    cells = "import matplotlib", "def ", "guess =", "residuals =", "in_bed ="
    return lesson_code("26", *cells)


@pytest.mark.parametrize(
    ("fit", "residuals", "parameters", "squares"),
    [
        ("plain", "plain_residuals", [0.4812, 0.02483, 0.9260, 0.02753, 34.91, 3.862], 594.74),
        ("best", "log_residuals", [0.5402, 0.02717, 0.7964, 0.02369, 34.60, 5.845], 2.0187),
    ],
)
def test_the_fits_to_the_pelts(lesson, fit, residuals, parameters, squares):
    assert lesson[fit] == pytest.approx(parameters, rel=3e-4)
    found = lesson[residuals](lesson[fit], lesson["pelts"])
    assert found @ found == pytest.approx(squares, rel=5e-5)


def test_the_fit_to_the_school(lesson):
    beta, gamma = lesson["beta"], lesson["gamma"]
    assert [beta, gamma, beta / gamma] == pytest.approx([1.6692, 0.44345, 3.764], rel=2e-4)
    found = lesson["bed_residuals"]([beta, gamma], lesson["in_bed"])
    assert found @ found == pytest.approx(4121.9, rel=1e-4)
    assert lesson["outbreak"](beta, gamma, 60).R.iloc[-1] == printed("743.6")
    assert 1 - found @ found / (14 * lesson["in_bed"].var()) == printed("0.97")


def test_the_labs_have_the_lessons_data_and_model(lesson):
    assert (lesson["hares"], lesson["lynxes"]) == (records.HARES, records.LYNXES)
    assert lesson["in_bed"].tolist() == records.IN_BED
    r, _, s, *_ = best = lesson["best"]
    assert labs.slice_of_fit(r, s)[::4, :, 0] == pytest.approx(lesson["predict"](best), rel=2e-3)


# The rest hold the prose to the output.


def test_what_the_means_alone_score(lesson):
    assert 21 * lesson["pelts"].var(axis=0).sum() == printed("14720")


def test_the_lead_over_copying_depends_on_the_cut(lesson):
    pelts, rms = lesson["pelts"], lesson["rms"]
    curve = lesson["predict"](lesson["fit"](lesson["log_residuals"], pelts[:11], lesson["guess"]))
    assert rms(np.log(pelts / curve)[11:]) == printed("0.43")
    assert rms(np.log(pelts[11:] / pelts[1:11])) == printed("0.37")


def test_fitting_by_eye():
    def squares(r=0.55, s=0.55, hares=34, lynxes=20):
        return readout(labs.by_eye, r, s, hares, lynxes)["Sum of squares"]

    rates = np.arange(0.7, 1, 0.01)
    assert round(min(squares(r=r) for r in rates), -3) == 7000
    assert round(min(squares(s=s) for s in rates), -3) == 1000
    assert round(squares(0.55, 0.84, 32, 19), -1) == 770


@pytest.mark.parametrize(
    ("guess", "squares", "peaks"),
    [((0.3, 1.5), "2.0", 2), ((1, 1.2), "24", 3), ((0.3, 0.3), "33", 1)],
)
def test_where_a_search_ends(guess, squares, peaks):
    r, s, found = labs.descend(*guess)[-1]
    assert found == printed(squares)
    assert len(find_peaks(labs.slice_of_fit(r, s)[:, 1, 0])[0]) == peaks


@pytest.mark.parametrize(
    ("repair", "squares", "reproduction"),
    [((2.33, 3.45, 250, 1), 11_000, 8.0), ((1.65, 3.45, 0, 0.67), 9_600, 5.7)],
)
def test_each_repair_of_the_school(repair, squares, reproduction):
    found = readout(labs.school, *repair, panels=1)
    assert found["Sum of squares"] == pytest.approx(squares, rel=0.02)
    assert round(found["Boys who go to bed, in all"], -1) == 510 and found["R₀"] == reproduction
    for change in [(0.03, 0, 0, 0), (-0.03, 0, 0, 0), (0, 0.1, 0, 0), (0, -0.1, 0, 0)]:
        near = readout(labs.school, *np.add(repair, change), panels=1)
        assert near["Sum of squares"] > found["Sum of squares"]
