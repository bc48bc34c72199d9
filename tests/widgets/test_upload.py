"""A learner's own file in a lab: its first rows, its menus, and its code."""

import re
from pathlib import Path

import ipywidgets as w
import matplotlib.pyplot as plt
import pytest

import simlab as sl
from simlab import labs
from simlab.widgets import _upload
from simlab.widgets._controls import uploaded
from simlab.widgets._lifetime import parts_of
from simlab.widgets._upload import OwnFile
from tests.files.saving import workbook
from tests.widgets.driving import buttons, send, set_all, settings

DOOR = "nr,komt,klaar\n1,8:00,8:03\n2,8:01,8:08\n"
SHOPS = "week,shop,item,sold\n" + "".join(
    f"{week},{shop},{item},{week * n}\n"
    for week in (1, 2)
    for shop, item, n in zip("NNSS", "abab", (1, 2, 4, 8))
)


def shows(ax, read, times=1):
    return "no file" if read is None else f"read {read.to_numpy().tolist()}"


@pytest.fixture
def make(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # Code saves the file
    made = []
    yield (
        lambda reader: made.append(labs.Lab(shows, times=(1, 3), read=OwnFile(reader))) or made[-1]
    )
    for lab in made:
        lab.close()


def visible(lab):
    return {name for name, control in lab.controls.items() if control.layout.display != "none"}


def page(lab):
    return "".join(part.value for part in parts_of(lab) if isinstance(part, w.HTML))


def test_menus_come_with_the_file_and_go_with_reset(make):
    lab = make(sl.read_trace)
    assert visible(lab) == {"times", "file"}
    assert "which column is which" in send(lab, DOOR)
    assert "<td>8:08</td>" in page(lab)
    assert settings(lab.controls["arrival"]) == ["", "nr", "komt", "klaar"]
    lab.controls["arrival"].value, lab.controls["departure"].value = "komt", "klaar"
    assert "read [[0.0, 3.0], [1.0, 5.0]]" in repr(lab)
    buttons(lab)["Reset"].click()
    assert "no file" in repr(lab) and "8:08" not in page(lab)
    assert visible(lab) == {"times", "file"}


@pytest.mark.parametrize(
    ("reader", "text", "menus", "result"),
    [
        (sl.read_trace, DOOR, {"arrival": "komt", "departure": "klaar"}, [[0.0, 3.0], [1.0, 5.0]]),
        (sl.read_trace, "arrival,service\n0,120", {"service_units": "s"}, [[0.0, 2.0]]),
        (sl.read_demands, SHOPS, {"where": "shop", "where_value": "N", "combine": "sum"}, [3, 6]),
        (sl.read_demands, SHOPS, {"column": "sold", "combine": "count"}, [4, 4]),
        (sl.read_demands, "Ware;Mai;Juni\nTee;7;9", {"column": ("Mai", "Juni")}, [7, 9]),
        (sl.read_demands, "week,sold\n2,7\n1,9", {"period": False}, [7, 9]),
        (sl.read_values, "service\n2:30", {"units": "mm:ss"}, [2.5]),
    ],
)
def test_the_menus_set_the_reading_and_the_code(make, reader, text, menus, result):
    lab = make(reader)
    send(lab, text)
    for name, value in menus.items():
        lab.controls[name].value = value
    assert f"read {result}" in repr(lab)
    exec(lab._code(), names := {})
    plt.close(names["figure"])
    assert names["readout"] == f"read {result}"


def test_a_file_is_opened_once_and_a_move_reads_nothing(make, monkeypatch):
    calls = []
    for owner, name in [(_upload, "load"), (type(_upload.VALUES), "result")]:
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *a, n=name, f=real: calls.append(n) or f(*a))
    lab = make(sl.read_values)
    send(lab, "x\n120\n60")
    lab.controls["times"].value = 2
    buttons(lab)["Code"].click()
    assert calls == ["load", "result"]
    lab.controls["units"].value = "s"
    assert "read [2.0, 1.0]" in repr(lab) and calls.count("load") == 1


def test_choices_outlast_a_mended_file_but_not_another(make):
    lab = make(sl.read_values)
    send(lab, "x\n120\noops")
    lab.controls["units"].value = "s"
    assert "read [2.0, 1.0]" in send(lab, "x\n120\n60")
    assert "as you had set them" in lab._inputs["read"].argument().attrs["note"]
    assert "read [120.0, 60.0]" in send(lab, "x\n120\n60", "other.csv")


def test_the_columns_of_one_file_say_nothing_of_the_next():
    lab = labs.your_own_queue()
    send(lab, "1,1\n2,1\n")
    lab.controls["columns"].value = "gap, service"
    # By hand, the delays are 0, 3, 0 and 4.
    assert "Mean delay: 1.75\n" in send(lab, "1,5\n3,2\n10,6\n12,3\n", "other.csv")
    lab.close()


@pytest.mark.parametrize(
    ("reader", "text", "said"),
    [
        (sl.read_trace, "arrival,service\n5,1\n1,2", "one day with the menu “Only rows in which”"),
        (sl.read_trace, "1,2\n3,5\n4,9", "Choose “column 2” under “Or departure times”, or in"),
        (sl.read_trace, "arrival,service\n1,90\n2,80", "“seconds” under “Unit of service times”"),
        (sl.read_trace, "arrival,begin,end\n1,2,3", "“no such column” under “Starts of service”"),
        (sl.read_demands, SHOPS, "“add them up” under “Rows of one period”"),
        (sl.read_values, 'x\n"1,200"\n"3,400"', "Choose “point: 2.5” under “Decimal mark”"),
        (sl.read_values, "x\n1\n2\nunits=\n", "'units=' is not"),
    ],
)
def test_reasons_and_notes_speak_of_the_menus(make, reader, text, said):
    send(lab := make(reader), text)
    own = lab._inputs["read"]
    message = own._error or own.argument().attrs["note"]
    assert said in message and not re.search(r"\w=[^']", message + " ")


def test_a_file_that_is_too_large_is_refused_in_plain_words(make):
    said = send(make(sl.read_values), "1\n" * 2_600_000)
    assert said.endswith("mine.csv: it is over the limit of 5 MB. Use part of it.")


def test_code_saves_the_file_and_replaces_no_other(make):
    lab = make(sl.read_values)
    send(lab, "x\n1\n", "../mine.csv")
    assert not Path("uploads").exists()
    for text, name in [("x\n1\n", "mine"), ("x\n2\n", "mine_2"), ("x\n1\n", "mine")]:
        send(lab, text, "../mine.csv")
        assert f'sl.read_values("uploads/{name}.csv")' in lab._code()
        assert Path(f"uploads/{name}.csv").read_text() == text


def test_code_runs_where_the_folder_cannot_be_made(make, monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    Path("uploads").touch()
    send(lab := make(sl.read_values), "x\n7\n")
    assert list(eval(lab._inputs["read"].code())) == [7]


def test_sheets_and_conditions(make):
    lab = make(sl.read_values)
    days = [["t", "x"], ["2024-01-01 9:00", 5], ["2024-01-02 9:00", 7]]
    send(lab, workbook(A=[["y"], [1]], B=days).getvalue(), "mine.xlsx")
    lab.controls["column"].value = "y"
    lab.controls["sheet"].value = "B"
    set_all(lab, {"column": "x", "where": "t"})
    assert settings(lab.controls["where_value"]) == ["", "2024-01-01", "2024-01-02"]
    lab.controls["where_value"].value = "2024-01-02"
    assert "read [7.0]" in repr(lab)


@pytest.mark.parametrize("reader", [sl.read_trace, sl.read_demands, sl.read_values])
def test_no_option_of_any_menu_raises(make, reader):
    lab = make(reader)
    send(lab, SHOPS)
    own = lab._inputs["read"]
    own.unobserve(lab._update, "value")  # drawing is not what is tested
    for menu in [c for c in lab.controls.values() if isinstance(c, w.Dropdown)]:
        for value in [*settings(menu)[1:], ""]:
            menu.value = value
            try:
                assert len(own.argument())
            except _upload.Unusable as reason:
                assert str(reason).startswith("mine.csv: ")
    own.observe(lab._update, "value")


def test_a_file_s_text_stays_text(make):
    lab = make(sl.read_values)
    send(lab, "<b>a,<i>b\n4,5\n7,2\n<u>,1", "<s>.csv")
    assert "&lt;b&gt;a" in page(lab)
    assert not any(tag in page(lab) for tag in ("<b>a", "<i>", "<u>", "<s>"))


def test_the_value_that_ipywidgets_7_gives():
    file = uploaded({"a.csv": {"metadata": {"name": "a.csv"}, "content": b"1,2"}})
    assert (file.name, file.read()) == ("a.csv", b"1,2")
    assert uploaded({}) is None


def test_closing_frees_every_widget_and_names_may_not_clash():
    alive = w.widgets.widget._instances
    before = set(alive)
    labs.Lab(shows, read=OwnFile(sl.read_trace)).close()
    assert set(alive) <= before
    with pytest.raises(ValueError, match="two controls are named 'units'"):
        labs.Lab(lambda ax, units, read: None, units=[1], read=OwnFile(sl.read_values))
