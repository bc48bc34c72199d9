"""The frame, on a learner's own functions."""

import io

import ipywidgets as w
import matplotlib.pyplot as plt
import numpy as np
import pytest
from hypothesis import example, given, strategies as st
from IPython.core.formatters import DisplayFormatter
from PIL import Image

import simlab as sl
from simlab import labs
from simlab.widgets import _poster
from simlab.widgets._limits import steady_limits
from tests.widgets.driving import buttons


def line(ax, slope=1.0):
    ax.plot([0, 1], [0, slope], label="line")
    return {"Slope": slope, "Inverse": (1 / slope, 1)}


def pixels(lab):
    return np.asarray(Image.open(io.BytesIO(lab._picture.value)))


def test_controls_from_shorthand():
    def everything(ax, whole=3, part=0.5, kind="b", flag=False, seed=7):
        return repr((whole, part, kind, flag, seed))

    lab = labs.Lab(everything, whole=(1, 5), part=(0, 1, 0.1), kind=["a", "b"], flag=True)
    assert "(3, 0.5, 'b', True, 7)" in repr(lab)
    lab.controls["part"].value = 0.1 + 0.2
    assert "(3, 0.3, " in repr(lab)


@pytest.mark.parametrize(
    ("controls", "message"),
    [
        ({"slop": (0, 1)}, "slop"),
        ({"slope": "x"}, "control slope"),
        ({"slope": (2, 3)}, "outside"),
        ({"slope": {"flat": None, "steep": 2}}, "offers None"),
    ],
)
def test_a_bad_control_is_named(controls, message):
    with pytest.raises((TypeError, ValueError), match=message):
        labs.Lab(line, **controls)


def test_an_error_is_shown_and_the_next_move_recovers():
    lab = labs.Lab(line, slope=(0.0, 2.0))
    first = pixels(lab)
    lab.controls["slope"].value = 0
    assert isinstance(lab.error, ZeroDivisionError)
    assert "ZeroDivisionError" in lab._text.value
    lab.controls["slope"].value = 1
    assert lab.error is None
    assert np.array_equal(pixels(lab), first)


def test_a_stopped_lab_does_not_pass_off_its_last_picture_as_the_new_one():
    def stopped(ax, slope=1):
        if slope == 2:
            raise KeyboardInterrupt
        return line(ax, slope)

    lab = labs.Lab(stopped, slope=(1, 3))
    with pytest.raises(KeyboardInterrupt):
        lab.controls["slope"].value = 2
    assert "Stopped" in lab._text.value and "simlab-stale" in lab._picture._dom_classes
    lab.controls["slope"].value = 3
    assert lab.error is None and "simlab-stale" not in lab._picture._dom_classes


def test_a_label_that_cannot_be_drawn_is_an_error_too_and_passes():
    def labelled(ax, text):
        ax.plot([0, 1])
        ax.set_title(text)

    lab = labs.Lab(labelled, text=[r"$\nonsense$", "fine"])
    assert "nonsense" in repr(lab)
    assert lab._repr_png_()
    lab.controls["text"].value = "fine"
    assert lab.error is None


def test_pin_keeps_a_ghost_and_reset_restores_the_first_picture():
    lab, plain = labs.Lab(line, slope=(0.0, 9.0)), labs.Lab(line, slope=(0.0, 9.0))
    first = pixels(lab)
    buttons(lab)["Pin"].click()
    lab.controls["slope"].value = 8
    assert sorted(drawn.get_ydata()[-1] for drawn in lab._figure.ax.lines) == [1, 8]
    assert "pinned 1" in lab._text.value
    assert np.array_equal(pixels(plain), first)
    buttons(lab)["Reset"].click()
    assert "Pin" in buttons(lab) and "pinned" not in lab._text.value
    assert np.array_equal(pixels(lab), first)
    assert not plt.get_fignums()


def test_pin_holds_through_a_setting_that_draws_nothing():
    def sometimes(ax, n=1):
        return "Nothing to draw." if n == 0 else line(ax, n)

    lab = labs.Lab(sometimes, n=(0, 2))
    buttons(lab)["Pin"].click()
    lab.controls["n"].value = 0
    assert "simlab-stale" in lab._picture._dom_classes and "Nothing to draw" in lab._text.value
    lab.controls["n"].value = 2
    assert len(lab._figure.ax.lines) == 2


STYLES = {
    "plain": lambda ax: ax.plot([1, 2], [1, 3]),
    "log": lambda ax: ax.loglog([1, 100], [1, 1000]),
    "categories": lambda ax: ax.bar(["a", "b"], [1, 2]),
    "twin": lambda ax: ax.twinx().plot([1, 2]),
    "colour bar": lambda ax: ax.figure.colorbar(ax.imshow([[1, 2]])),
    "legend": lambda ax: (ax.plot([1, 2], label="x"), ax.legend(), ax.set_title("t", loc="left")),
    "ticks": lambda ax: (ax.plot([1, 2]), ax.set_xticks([0, 1], ["a", "b"]), ax.invert_yaxis()),
    "pie": lambda ax: ax.pie([1, 2]),
    "bare": lambda ax: (ax.plot([1, 2]), ax.set_axis_off()),
}


@pytest.mark.parametrize("style", STYLES)
def test_one_setting_leaves_nothing_behind_for_the_next(style):
    lab = labs.Lab(lambda ax, style: STYLES[style](ax) and None, style=list(STYLES))
    first = pixels(lab)
    lab.controls["style"].value = style
    assert lab.error is None
    for room in 300, 840:
        lab._room.value = room
        assert lab.error is None
    buttons(lab)["Reset"].click()
    assert np.array_equal(pixels(lab), first)


def two_lines(ax, top=1, right=1):
    ax[0].plot([0, right], [0, top], label="line")
    ax[0].set(xlabel="x", ylabel="y", xlim=(0, right), ylim=(0, top))
    ax[0].ticklabel_format(style="plain")
    ax[1].plot([0, 1], [0, 1 / top])
    ax[1].set(xlim=(0, right), ylim=(0, 1))
    ax[1].ticklabel_format(style="plain")


def test_only_what_changes_is_drawn_or_laid_out_again(monkeypatch):
    lab, done = labs.Lab(two_lines, panels=2, top=(1, 10**6), right=(1, 9)), []
    figure = lab._figure
    for owner, method, name in [
        (figure, "_lay_out", "layout"),
        (figure.axes[0], "draw", "left"),
        (figure.axes[1], "draw", "right"),
    ]:
        real = getattr(owner, method)
        monkeypatch.setattr(owner, method, lambda x, r=real, n=name: (done.append(n), r(x)))
    lab._update()
    assert done == []
    lab.controls["top"].value = 3
    assert done == ["left"]
    lab.controls["top"].value = 10**6
    assert done[1] == "layout" and done[-2:] == ["left", "right"]
    cached = pixels(lab)
    figure.canvas.draw()
    assert np.array_equal(cached, np.asarray(figure.image()))


def test_labels_stay_on_the_page_as_their_numbers_change():
    lab = labs.Lab(two_lines, panels=2, top=(1, 10**6), right=(1, 10**6))
    for name, value in [("right", 930), ("right", 1000), ("top", 10**5), ("right", 10**6)]:
        lab.controls[name].value = value
        picture = pixels(lab)
        for edge in picture[0], picture[-1], picture[:, 0], picture[:, -1]:
            assert (edge == 255).all(), (name, value)


@given(st.floats(-1e9, 1e9), st.floats(0, 1e9), st.sampled_from([None, (0, 10), (-5, 5)]))
@example(5e-324, 0, None)
@example(0, 5e-324, None)
def test_limits_hold_the_data(low, span, held):
    bottom, top = steady_limits(low, low + span, held)
    slack = 1e-8 * (abs(low) + span) + 1e-200
    assert bottom < top and bottom - slack <= low and low + span <= top + slack


@pytest.mark.parametrize(("bars", "limits"), [("bar", "get_xlim"), ("barh", "get_ylim")])
def test_an_axis_fits_its_data_and_then_holds_still(bars, limits):
    def hours(ax, close=24):
        getattr(ax, bars)(range(7, close), range(7, close))

    lab = labs.Lab(hours, close=(8, 40))
    low, high = first = getattr(lab._figure.ax, limits)()
    assert 4 <= low <= 6.6 and 23.4 <= high <= 26
    lab.controls["close"].value = 20
    assert getattr(lab._figure.ax, limits)() == first
    seen = set()
    for close in range(25, 41):
        lab.controls["close"].value = close
        low, high = getattr(lab._figure.ax, limits)()
        assert close - 7 > (high - low) / 2
        seen.add(high)
    assert len(seen) <= 3


def test_in_a_narrow_window_panels_stack_and_a_pinned_run_stays():
    def three(ax, slope=1):
        for panel in ax:
            line(panel, slope)

    lab = labs.Lab(three, panels=["aab", "ccb"], slope=(1, 9))
    a, b, c = lab._figure.axes
    first = b.bbox.bounds
    buttons(lab)["Pin"].click()
    for room in 600, 450, 346, 270:
        lab._room.value = room
        inches = pixels(lab).shape[1] / lab._figure.figure.dpi
        assert 9 / 72 * room / inches >= 10  # pixels, for a label of 9 points
        assert len(a.lines) == 2
    assert a.bbox.y0 > c.bbox.y1 > c.bbox.y0 > b.bbox.y1
    lab._room.value = 840
    buttons(lab)["Reset"].click()
    assert b.bbox.bounds == pytest.approx(first, abs=0.5)


def test_reset_stops_the_player():
    lab = labs.Lab(line, slope=labs.slider("Slope", 1, 9), play="slope")
    lab._players[0].playing = True
    buttons(lab)["Reset"].click()
    assert not lab._players[0].playing


def test_a_still_says_that_it_is_one(monkeypatch):
    written = []
    monkeypatch.setattr(_poster, "_write", lambda pen, baseline, line: written.append(line))
    data, about = DisplayFormatter().format(labs.stepper(sl.Queue().simulation(9, seed=1)))
    assert written[0].startswith("This is a still.") and "Shift+Enter" in written[0]
    assert "Forward" not in "".join(written)
    assert data["image/png"] and "against Clock" in about["image/png"]["alt"]


def test_text_stays_text():
    hostile = "<img src=x>"
    lab = labs.Lab(lambda ax: {hostile: hostile, "note": hostile}, title=hostile)
    buttons(lab)["Code"].click()
    for part in (lab._text, lab._listing, lab.children[0].children[0]):
        assert hostile not in part.value


def test_an_upload_arrives_as_a_named_file_and_reset_clears_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def size(ax, file):
        return f"{file.name}: {len(file.read())}" if file else "no file"

    lab = labs.Lab(size, file=w.FileUpload(description="File"))
    sent = {"name": "a.csv", "type": "", "size": 3, "last_modified": 0, "content": b"1,2"}
    lab.controls["file"].set_state({"value": [sent]})
    assert "a.csv: 3" in repr(lab)
    exec(lab._code(), names := {})
    plt.close(names["figure"])
    assert names["readout"] == "uploads/a.csv: 3"
    withheld = sent | {"type": "application/x-withheld", "content": b""}
    lab.controls["file"].set_state({"value": [withheld]})
    assert "a.csv is over 10 MB" in repr(lab)
    buttons(lab)["Reset"].click()
    assert "no file" in repr(lab)


@pytest.mark.parametrize("name", ["queue", "law_by_hand"])
def test_closing_frees_every_widget(name):
    alive = w.widgets.widget._instances
    before = set(alive)
    labs.ALL[name]().close()
    assert set(alive) <= before
