"""Names in alphabets that matplotlib's own font lacks."""

import io

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from PIL import Image

import simlab as sl
from simlab import _fonts, labs

NAMES = "甲乙", "नया"
pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def install(monkeypatch):
    """Say which fonts the computer has."""

    def only(*files):
        monkeypatch.setattr(_fonts, "_installed", lambda: [str(file) for file in files])
        _fonts._search.cache_clear()

    monkeypatch.setattr(font_manager.fontManager, "ttflist", [*font_manager.fontManager.ttflist])
    yield only
    _fonts._search.cache_clear()


@pytest.fixture(scope="module")
def blots(tmp_path_factory):
    """A font in which each letter of the names is a black square."""
    pen, font = TTGlyphPen(None), FontBuilder(1000, isTTF=True)
    pen.moveTo((0, 0))
    for corner in (0, 900), (900, 900), (900, 0):
        pen.lineTo(corner)
    pen.closePath()
    glyphs = dict.fromkeys([".notdef", "blot"], pen.glyph())
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord(letter): "blot" for letter in "".join(NAMES)})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 0)))
    font.setupHorizontalHeader(ascent=900, descent=-100)
    font.setupNameTable({"familyName": "Blots", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(file := tmp_path_factory.mktemp("fonts") / "blots.ttf")
    return file


def has_blots(png):
    black = np.asarray(Image.open(io.BytesIO(png)).convert("L")) < 60
    return np.lib.stride_tricks.sliding_window_view(black, (12, 12)).all(axis=(2, 3)).any()


def comparison():
    return sl.compare({name: lambda seed, n=n: n + seed % 3 for n, name in enumerate(NAMES)}, 5, 1)


def bars(ax):
    ax.bar(NAMES, [1, 2], color="pink")


def test_with_no_font_there_is_one_note(install, caplog, tmp_path):
    (damaged := tmp_path / "damaged.ttf").write_text("no font")
    install(damaged)
    assert not has_blots(comparison()._repr_png_()[0])
    assert caplog.messages == [_fonts.NO_FONT]
    lab = labs.Lab(bars)
    assert lab.error is None and lab._text.value.count(_fonts.NO_FONT) == 1


def test_a_font_that_has_the_letters_is_used(install, blots, caplog):
    install(blots)
    lab, titled = labs.Lab(bars), labs.Lab(lambda ax: None, title=NAMES[0])
    assert lab.error is None and _fonts.NO_FONT not in lab._text.value
    for png in comparison()._repr_png_()[0], lab._picture.value, titled._repr_png_()[0]:
        assert has_blots(png)
    assert caplog.messages == []
