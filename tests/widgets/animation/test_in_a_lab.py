"""A lab whose function returns an animation."""

import json
import re

import pytest

from simlab import labs
from simlab.widgets.animation._scene import counts_at
from tests.widgets.animation.shapes import JobShop, Line
from tests.widgets.driving import buttons, set_all


def data_of(lab):
    assert lab.error is None, lab.error
    return json.loads(re.search('json">(.*?)</script>', lab._screen.page)[1])


def places(lab):
    """At each width, the height of the floor and the corner of each station."""
    corner = r"translate\(([^)]*)\)'><title>(.*?)<"
    return [
        (height, {name: at for at, name in re.findall(corner, scene)})
        for _, height, scene in data_of(lab)["scenes"]
    ]


@pytest.mark.parametrize(
    "name, settings",
    [
        ("job_shop", [{"rate": 5}, {"at_4": 4}, {"at_1": 1, "at_5": 5}, {"rate": 2, "seed": 2}]),
        ("filling_station", [{"pumps": 6}, {"call_at": 3000}, {"drive": 120, "seed": 2}]),
        ("repair_shop", [{"patience": 240}, {"repair": 10, "seed": 2}]),
        ("clinic_day", [{"walk_outs": False}, {"urgent_first": False}]),
        ("bank", [{"tellers": 8}, {"tellers": 3, "minute": 350}]),
    ],
)
def test_the_stations_of_the_courses_labs_keep_their_places(name, settings):
    lab = labs.ALL[name]()
    opening = places(lab)
    assert all(stations for _, stations in opening)
    for setting in settings:
        set_all(lab, setting)
        assert places(lab) == opening, setting
    lab.close()


def test_a_station_that_goes_leaves_its_place_empty_until_reset():
    lab = labs.Lab(lambda stations=2: labs.animate(Line(stations), 30), stations=(1, 4))
    two = places(lab)
    lab.controls["stations"].value = 4
    _, four = places(lab)[0]
    lab.controls["stations"].value = 3
    del four["station[3]"], four["out"]
    assert four.items() <= places(lab)[0][1].items()
    buttons(lab)["Reset"].click()
    assert places(lab) == two


def test_a_kind_of_token_keeps_its_look_when_another_appears():
    lab = labs.Lab(lambda jobs: labs.animate(JobShop() if jobs else Line(), 20), jobs=False)
    [customer] = data_of(lab)["legend"]
    lab.controls["jobs"].value = True  # "bracket" comes before "customer"
    assert data_of(lab)["legend"][0] == customer


def test_a_car_looks_the_same_in_both_labs_of_lesson_21():
    shop, station = (data_of(make())["legend"] for make in (labs.repair_shop, labs.filling_station))
    assert shop[0] == station[0] and shop[0][0] == "car"


@pytest.mark.parametrize(
    "name, setting, on_card, count",
    [
        ("clinic_day", {"seed": 50}, "walk-outs|gave up", "gave up"),
        ("repair_shop", {}, "in these", "gave up"),
        ("filling_station", {}, "in these", "gave up"),
        ("job_shop", {}, "finished", "passed"),
    ],
)
def test_the_readout_agrees_with_the_end_of_the_animation(name, setting, on_card, count):
    lab = labs.ALL[name]()
    animation, readout = lab._function(**lab._values() | setting)
    recording = animation._recording
    stations = [recording.exit] if count == "passed" else recording.cards
    shown = sum(counts_at(recording, station, recording.length)[count] for station in stations)
    [number] = [n for label, n in readout.items() if re.search(on_card, label, re.IGNORECASE)]
    assert shown == number > 0
    lab.close()


def test_the_code_of_a_courses_lab_takes_animate_from_where_a_learner_does():
    assert "from simlab.labs import animate" in labs.bank()._code()


def test_it_may_draw_as_well_and_an_unused_picture_is_hidden():
    def line(ax, draws=False):
        if draws:
            ax.plot([0, 1])
        return labs.animate(Line(), 10)

    lab = labs.Lab(line, draws=False)
    assert lab._screen in lab.children and lab._picture.layout.display == "none"
    lab.controls["draws"].value = True
    assert lab._picture.layout.display is None and lab._picture.value


@pytest.mark.parametrize(
    "wrap", [lambda a: ({"n": 1}, a), lambda a: {"film": a}, lambda a: (a, a), lambda a: None]
)
def test_an_animation_that_is_misplaced_or_not_returned_is_explained(wrap):
    lab = labs.Lab(lambda seed=1: wrap(labs.animate(Line(), 10)))
    assert isinstance(lab.error, TypeError) and "animation" in str(lab.error)


@pytest.mark.parametrize(
    "clock, until, span",
    [("8:05", 60.5, "08:05 to 09:05"), ("22:00", 150, "day 1, 22:00 to day 2, 00:30")],
)
def test_a_clock_gives_the_time_of_day(clock, until, span):
    assert f"from {span}:" in repr(labs.animate(Line(), until, clock=clock))


@pytest.mark.parametrize("clock", ["24:00", "8", "8:60", "8am", 8])
def test_a_clock_that_is_no_time_of_day_is_refused_before_the_model_runs(clock):
    with pytest.raises(ValueError, match='from "00:00" to "23:59"'):
        labs.animate(model := Line(), 10, clock=clock)
    assert model.now == 0
