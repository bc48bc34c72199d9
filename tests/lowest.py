"""Try the floors in pyproject.toml.

python -m tests.lowest pins    print each dependency at its lowest version, for pip
python -m tests.lowest         run each lab and solution, upload files, and use the other libraries
"""

import io
import re
import sys
import tempfile
import tomllib
from pathlib import Path
from unittest import mock

QUEUE = "arrival,service\n1,3\n2,5\n"


def pins():
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
    return [needed.replace(">=", "==") for needed in project["project"]["dependencies"]]


def run_labs():
    """Open each lab, move its first control that can move, and press its buttons."""
    from simlab import labs
    from tests.widgets.driving import buttons, settings

    def no_error():
        if lab.error:
            raise RuntimeError(f"labs.{name}() fails") from lab.error

    for name, make in labs.ALL.items():
        lab = make()
        no_error()
        assert lab._repr_png_() or "<img " in lab._repr_mimebundle_()["text/html"], name
        control = next(c for c in lab.controls.values() if len(settings(c)) > 1)
        control.value = next(value for value in settings(control) if value != control.value)
        no_error()
        for label, button in buttons(lab).items():
            if label in ("Pin", "Code", "Reset"):
                button._click_handlers.callbacks[0](button)  # click() would swallow an error
                no_error()
        lab.close()
    print(f"{len(labs.ALL)} labs ran")


def upload_files():
    from simlab import labs
    from tests.widgets.driving import buttons, send

    # Services of 3 and 5 minutes, a minute apart, give delays of 0 and 2.
    lab = labs.your_own_queue()
    opening = repr(lab)
    assert "soon" in send(lab, "arrival,service\n1,3\n2,soon\n")
    for _ in range(2):  # the same file again, after Reset
        assert re.search(r"Mean delay: 1(\.0+)?\s", said := send(lab, QUEUE)), said
        buttons(lab)["Reset"].click()
        assert repr(lab) == opening
    assert "which column is which" in send(lab, "komt,duur\n1,3\n2,5\n", "deur.csv")
    lab.controls["arrival"].value, lab.controls["service"].value = "komt", "duur"
    assert re.search(r"Mean delay: 1(\.0+)?\s", repr(lab)), repr(lab)
    print("Uploads were read")


def use_the_rest():
    import openpyxl

    import simlab as sl
    from simlab.checking._exercises import EXERCISES
    from simlab.exercises import PROBLEMS, check, solution

    for name, task in EXERCISES.items():
        assert (verdict := check(name, task.solution)), f"{name}: {verdict}"
    for name in PROBLEMS:
        assert (verdict := check(name, solution(name).answer)), f"{name}: {verdict}"

    def job(seed):
        return sl.Exponential(mean=1).sample(1, seed=seed)[0]

    bar = io.StringIO()
    with mock.patch.multiple("simlab.analysis._progress", _PATIENCE=0, _screen=lambda: bar):
        assert sl.replicate(job, 4, seed=1, n_jobs=2).equals(sl.replicate(job, 4, seed=1))
    assert bar.getvalue()
    book = openpyxl.Workbook()
    for row in [("week", "demand"), (1, 3), (2, 5)]:
        book.active.append(row)
    with tempfile.TemporaryDirectory() as folder:
        book.save(file := Path(folder, "demand.xlsx"))
        assert list(sl.read_demands(file)) == [3, 5]


if __name__ == "__main__":
    if sys.argv[1:] == ["pins"]:
        print(*pins())
    else:
        use_the_rest()
        upload_files()
        run_labs()
