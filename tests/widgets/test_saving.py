"""lab.save, as far as it can be checked without a browser."""

import base64
import io
import json
import re

import ipywidgets as w
import numpy as np
import pytest
from PIL import Image

from simlab import labs
from simlab.widgets import _saving
from tests.widgets.animation.shapes import Line
from tests.widgets.driving import send


def views(file):
    return json.loads(re.findall('json">(.*?)</script>', file.read_text("utf-8"))[-1])["views"]


def power(base=2, exponent=1, sign="plus", halved=False):
    return f"[{base**exponent * (1 if sign == 'plus' else -1) / (1 + halved):g}]"


@pytest.fixture
def lab():
    return labs.Lab(power, base=(1, 500), exponent=(1, 3), sign=["plus", "minus"], halved=False)


def test_every_combination_is_saved_and_the_other_controls_stay_as_they_stand(lab, tmp_path):
    lab.controls["sign"].value = "minus"
    before = repr(lab)
    lab.save(
        file := tmp_path / "a.html", base=np.array([3, 2, 3]), exponent=2, halved=[True, False]
    )
    results = [re.search(r"\[(.*)\]", readout)[1] for _, readout in views(file)]
    assert results == ["-4", "-2", "-9", "-4.5"]
    assert "Exponent: 2 · Sign: minus</p>" in file.read_text("utf-8")
    assert repr(lab) == before


@pytest.mark.parametrize(
    "values, error, words",
    [
        ({"bass": [1]}, TypeError, "controls are: base, exponent, sign and halved"),
        ({"base": []}, ValueError, "no values"),
        ({"base": [1, 501]}, ValueError, "from 1 to 500, and not 501"),
        ({"base": [1.5]}, ValueError, "whole numbers"),
        ({"base": ["two"]}, (TypeError, ValueError), "base"),
        ({"sign": ["times"]}, ValueError, "'plus' and 'minus'"),
        ({"halved": ["yes"]}, ValueError, "True and False"),
        ({"base": range(1, 68), "exponent": [1, 2, 3]}, ValueError, "200 settings.*67 × 3 = 201"),
        ({"base": range(10**15)}, ValueError, "200 settings"),
    ],
)
def test_bad_values_are_refused(lab, tmp_path, values, error, words):
    with pytest.raises(error, match=words):
        lab.save(tmp_path / "a.html", **values)
    assert not list(tmp_path.iterdir())


def test_a_setting_that_fails_is_named_and_the_old_page_is_kept(tmp_path):
    (file := tmp_path / "a.html").write_text("mine")
    with pytest.raises(ZeroDivisionError) as raised:
        labs.Lab(lambda n=1: f"{1 / (3 - n)}", n=(1, 4)).save(file, n=[2, 3])
    assert "n=3" in raised.value.__notes__[0]
    assert file.read_text() == "mine"


def test_a_page_that_grows_too_large_is_refused_before_the_rest_is_run(tmp_path, monkeypatch):
    monkeypatch.setattr(_saving, "MOST_MEGABYTES", 0.02)
    seeds = []

    def line(seed=1):
        seeds.append(seed)
        return labs.animate(Line(seed=seed), 200)

    with pytest.raises(ValueError, match="at most 0.02 MB"):
        labs.Lab(line).save(tmp_path / "a.html", seed=range(1, 101))
    assert len(seeds) < 10


def test_the_axes_are_the_same_in_every_run(tmp_path):
    def ramp(ax, top=1):
        ax.plot([0, 1], [0, top])

    labs.Lab(ramp, top=w.IntSlider(1)).save(file := tmp_path / "a.html", top=[1, 90])
    pictures = [re.findall('base64,(.*?)"', view)[-1] for view, _ in views(file)]
    low, high = (
        np.asarray(Image.open(io.BytesIO(base64.b64decode(p))).convert("L")) for p in pictures
    )
    labels = np.s_[:, : low.shape[1] // 40]
    assert (low[labels] < 128).any()
    assert np.mean((low[labels] < 128) != (high[labels] < 128)) < 0.001
    assert (low != high).any()


def test_each_run_reads_an_upload_from_its_start(tmp_path):
    lab = labs.Lab(lambda n, file: str(file and file.read(n)), n=(1, 3), file=w.FileUpload())
    send(lab, "abc")
    lab.save(page := tmp_path / "a.html", n=[1, 2])
    assert "ab" in views(page)[1][1].split("&#x27;")


def test_a_stepper_says_that_it_cannot_be_saved(tmp_path):
    with pytest.raises(TypeError, match="stepper cannot be saved"):
        labs.stepper(Line(), events=3).save(tmp_path / "a.html")


def test_a_notebook_offers_the_file_to_download(lab, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved = lab.save("Q&A #1.html")
    assert repr(saved) == "Saved Q&A #1.html"
    assert 'href="Q%26A%20%231.html" download="Q&amp;A #1.html"' in saved._repr_html_()
    with pytest.raises(FileNotFoundError, match="no folder pages"):
        lab.save("pages/a.html")
