"""What must hold for each lab in labs.ALL."""

import io
import linecache
import random
import warnings

import ipywidgets as w
import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

from simlab import labs
from simlab.widgets._readout import Readout
from tests.widgets.driving import buttons, set_all, settings

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module", params=labs.ALL)
def built(request):
    made = labs.ALL[request.param]()
    yield made, repr(made)
    made.close()


@pytest.fixture
def lab(built):
    """Each lab is built once, and is reset if an earlier test has moved it."""
    made, _ = built
    if any(control.value != made._defaults[name] for name, control in made.controls.items()):
        made._reset(None)
    return made


def drive(lab):
    """Each slider to both ends, each other control through its options, each button once."""
    assert lab.error is None, repr(lab.error)
    for name, control in lab.controls.items():
        start, values = control.value, settings(control)
        for value in values if isinstance(control, w.Dropdown) else [values[0], values[-1]]:
            control.value = value
            assert lab.error is None, f"{name}={value}: {lab.error!r}"
        lab._resetting = True  # the opening setting has been drawn already
        control.value = start
        lab._resetting = False
    for label, button in buttons(lab).items():
        for callback in button._click_handlers.callbacks:  # click() would swallow an error
            callback(button)
        assert lab.error is None, f"{label}: {lab.error!r}"


def test_every_control_and_button(lab, built):
    assert "simlab-lab" in lab._dom_classes
    assert all(control.description for control in lab.controls.values())
    assert lab._screen.outputs if lab._screen else not lab._figure.is_blank
    drive(lab)
    assert repr(lab) == built[1]  # Reset was the last button
    lab._show_code = False  # or each later move would write the listing again


@pytest.mark.parametrize("fault", [lambda: 1 / 0, lambda: int("x"), lambda: warnings.warn("x")])  # noqa: B028
def test_driving_finds_a_planted_fault(fault):
    def faulty(ax, n=5):
        ax.plot([0, n])
        if n == 10:
            fault()

    with pytest.raises(AssertionError, match="n=10"):
        drive(labs.Lab(faulty, n=(1, 10)))


def test_the_cached_picture_equals_a_full_redraw(lab):
    control = next(iter(lab.controls.values()))
    start, values = control.value, settings(control)
    opening = lab._repr_mimebundle_()["text/html"] if lab._screen else None
    control.value = min((v for v in values if v != start), key=values.index, default=start)
    control.value = start
    lab._update()
    if opening:
        [output] = lab._screen.outputs
        assert output["data"]["text/html"] in opening
        return
    cached = np.asarray(Image.open(io.BytesIO(lab._picture.value)))
    lab._figure.canvas.draw()
    assert np.array_equal(cached, np.asarray(lab._figure.image()))


def test_the_code_runs_and_gives_the_readout(lab):
    if "Code" not in buttons(lab):
        assert "The code that just ran" in lab._text.value  # a stepper shows the handler's
        return
    control = next(iter(lab.controls.values()))
    control.value = settings(control)[len(settings(control)) // 3]
    code, names = lab._code(), {"__name__": "learner"}
    linecache.cache["<code>"] = len(code), None, code.splitlines(keepends=True), "<code>"
    exec(compile(code, "<code>", "exec"), names)
    if not lab._screen:
        plt.close(names["figure"])
    assert lab._readout.lines()
    assert Readout.of(names["readout"]) == lab._readout


def test_random_combinations(built):
    lab, _ = built  # every control is set, so it needs no reset
    chance = random.Random(lab._title)
    for _ in range(8):
        values = {name: chance.choice(settings(c)) for name, c in lab.controls.items()}
        set_all(lab, values)
        assert lab.error is None, f"{values}: {lab.error!r}"
