"""labs.film, short of a browser. tests/browser/test_animation.py plays one."""

import base64
import io
import itertools
import re

import numpy as np
import pytest
from PIL import Image

from simlab import labs

TWO = {"dead": "white", "alive": "black"}
BLINK = [[[0, 1]], [[1, 0]]]


def test_the_least_compressible_film_of_100_by_100_for_300_steps_is_under_2_mb(tmp_path):
    frames = np.random.default_rng(1).integers(8, size=(301, 100, 100))
    labs.film(frames, {n: f"C{n}" for n in range(8)}).save(tmp_path / "film.html")
    assert (tmp_path / "film.html").stat().st_size < 2e6


def test_cells_that_do_not_change_cost_almost_nothing():
    frames = [np.eye(100) for _ in range(300)]
    short, long = (len(labs.film(f, TWO)._repr_html_()) for f in (frames[:2], frames))
    assert long - short < 100


def test_a_generator_may_yield_one_grid_as_it_changes():
    def filling():
        grid = np.zeros((2, 2), bool)
        for place in np.ndindex(2, 2):
            grid[place] = True
            yield grid

    assert labs.film(filling(), TWO)._grids.sum(axis=(1, 2)).tolist() == [1, 2, 3, 4]


def test_the_still_is_the_middle_frame_on_white():
    frames = [[[0, 0, 0]], [[0, 1, 1]], [[1, 1, 1]]]
    page = labs.film(frames, {"off": "#00000033", "on": "red"})._repr_html_()
    assert 'alt="A grid of 1 by 3, at step 1: 1 off, 2 on."' in page
    svg = base64.b64decode(re.search(r'base64,(.*?)"', page)[1]).decode()
    image = Image.open(io.BytesIO(base64.b64decode(re.search(r'base64,(.*?)"', svg)[1])))
    assert np.array(image.convert("RGB")).tolist() == [[[204] * 3, [255, 0, 0], [255, 0, 0]]]


def test_a_lab_plays_and_saves_films(tmp_path):
    lab = labs.Lab(lambda n: (labs.film(BLINK * n, TWO), {"Frames": 2 * n}), n=(1, 3))
    lab.controls["n"].value = 3
    assert lab.error is None and '"shape":[6,1,2]' in lab._screen.page
    page = lab.save(tmp_path / "lab.html", n=[1, 2]).path.read_text("utf-8")
    assert "[2,1,2]" in page and "[4,1,2]" in page and page.count("class Film") == 2


@pytest.mark.parametrize(
    ("frames", "colours", "message"),
    [
        ([[[0, 1]], [[0], [1]]], TWO, "frame 1 is 2 by 1, but frame 0 is 1 by 2"),
        ([[[0, 1], [0]]] * 2, TWO, "rows of frame 0 are not all of the same length"),
        ([[[0, 1]], [[0, 2]]], TWO, "frame 1 has 2 in row 0, column 1, .* states 0 to 1"),
        *(
            ([[[bad]], [[0]]], TWO, f"frame 0 has {bad!r} in row 0")
            for bad in [-1, 256, 0.5, np.nan, "alive", None]
        ),
        (np.eye(3), TWO, "list of grids"),
        (7, TWO, "list of grids"),
        ([], TWO, "at least 2 frames"),
        ([np.eye(3)] * 5, TWO, "Keep a copy"),
        (np.zeros((2, 1, 401)), TWO, "at most 400 cells"),
        (itertools.repeat([[0]]), TWO, "at most 5,000 frames"),
        (itertools.repeat(np.eye(400)), TWO, "400 by 400 grid holds at most 62 frames"),
        (BLINK, ["white", "black"], "map each state's name"),
        (BLINK, {"only": "red"}, "2 to 16 states"),
        (BLINK, {"red": "dead", "blue": "alive"}, "'red' needs a colour"),
    ],
)
def test_a_mistake_is_named(frames, colours, message):
    with pytest.raises((TypeError, ValueError), match=message):
        labs.film(frames, colours)
