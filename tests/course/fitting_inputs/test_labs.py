import linecache

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy import stats

import simlab as sl
from simlab import labs
from simlab.course.fitting_inputs.fitting import pharmacy_times, with_moments
from simlab.course.fitting_inputs.labs import three_services
from tests.course.fitting_inputs.pharmacy_log import PATH, service_times
from tests.widgets.driving import send, set_all, settings

pytestmark = pytest.mark.filterwarnings("error")

TURNS = """17.88 28.92 33.00 41.52 42.12 45.60 48.48 51.84 51.96 54.12 55.56 67.80 68.64 68.64 68.88
84.12 93.12 98.64 105.12 105.84 127.92 128.04 173.40""".split()  # noqa: SIM905
BEARINGS = "last;toeren\n" + "".join(f"7;{turns.replace('.', ',')}\n" for turns in TURNS)


@pytest.fixture
def lab(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # Code saves an uploaded file
    made = labs.fit_by_eye()
    yield made
    made.close()


def pasted(lab):
    names = {}
    exec(lab._code().partition("\n\n")[0], names)
    return names["distribution"]


def test_the_file_and_the_lab_hold_the_recipes_times():
    assert list(sl.read_values(PATH, "service")) == list(service_times()) == list(pharmacy_times())


@pytest.mark.parametrize("family", ["gamma", "lognormal", "weibull", "normal"])
@pytest.mark.parametrize("sd", [0.01, 2, 30])
def test_both_forms_have_the_moments_asked_for(family, sd):
    ours, theirs = with_moments(family, 4, sd)
    assert (theirs.mean(), theirs.std()) == pytest.approx((4, sd))
    assert ours.quantile(0.9) == pytest.approx(theirs.ppf(0.9))


@pytest.mark.parametrize("family", ["exponential", "gamma", "lognormal", "weibull"])
def test_the_pasted_line_runs_in_a_model(lab, family):
    set_all(lab, {"family": family, "method": "eye", "mean": 50})
    run = sl.Queue(sl.Exponential(5), pasted(lab)).run(delays=2000, seed=1)
    assert run.summary.utilization == pytest.approx(0.5 * service_times().mean() / 5, rel=0.1)


def test_an_upload_gives_the_published_fit_and_code_that_runs(lab):
    assert "a choice of" in send(lab, BEARINGS)
    assert "To paste" not in lab._code()
    lab.controls["column"].value = "toeren"
    set_all(lab, {"family": "weibull", "method": "likelihood"})
    assert pasted(lab) == sl.Weibull(shape=2.102, scale=81.88)
    assert "Log-likelihood: -113.7" in repr(lab)
    assert "cannot tell gamma, lognormal and Weibull apart" in repr(lab)

    code, names = lab._code(), {"__name__": "learner"}
    linecache.cache["<code>"] = len(code), None, code.splitlines(keepends=True), "<code>"
    exec(compile(code, "<code>", "exec"), names)
    plt.close(names["figure"])
    assert names["readout"]["Log-likelihood"] == "-113.7"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("x\n3\n3\n3", "sl.Constant(3)"),
        ("x\n3", "No fit."),
        ("x\n0\n1\n2.5", "sl.Gamma("),
        ("x\n-1\n0\n1", "negative"),
        ("x $\\frac$\n1\n2", "sl.Gamma("),
        ("x\n1000000\n1000020\n1000050", "sl.Gamma("),
        ("x\n0.00001\n2\n3\n90000000", "sl.Gamma("),
    ],
)
def test_awkward_values_give_a_fit_or_the_reason(lab, text, said):
    assert said in send(lab, text)
    for family in settings(lab.controls["family"]):
        for method in "eye", "likelihood":
            set_all(lab, {"family": family, "method": method})
            assert lab.error is None, (family, method)


def test_a_normal_that_could_stop_a_model_is_not_offered_for_one(lab):
    times = abs(sl.Normal(4, 1.2).sample(400, seed=3)).round(2)
    fit = sl.fit(times)
    assert isinstance(fit.best, sl.Normal)
    send(lab, "\n".join(map(str, ["x", *times])))
    for method in "eye", "likelihood":
        set_all(lab, {"family": "normal", "method": method, "mean": 100, "sd": 100})
        assert "negative time" in repr(lab) and type(pasted(lab)) is type(fit[list(fit)[1]])
        sl.Queue(sl.Exponential(5), pasted(lab)).run(delays=10, seed=1)
    send(lab, "x\n-1\n0.5\n2")  # these are no times
    assert isinstance(pasted(lab), sl.Normal)


def test_a_zero_has_a_finite_likelihood(lab):
    assert "Log-likelihood: -" in send(lab, "x\n0\n1\n2.5\n4") and "inf" not in repr(lab)


def test_the_three_tails_share_their_moments():
    bounded, gamma, lognormal = services = three_services(3.0, 1)
    assert services.mean(axis=1) == pytest.approx([4] * 3, rel=0.01)
    assert services.std(axis=1) == pytest.approx([3] * 3, rel=0.02)
    assert np.all(np.diff(stats.skew([bounded, gamma, lognormal], axis=1)) > 0)
