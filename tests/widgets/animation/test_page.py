"""The layout, and the page that is made of it."""

import base64
import itertools
import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import simlab as sl
from simlab import labs
from simlab.widgets.animation._layout import Layout
from simlab.widgets.animation._order import routes_and_layers
from simlab.widgets.animation._scene import _round
from tests.widgets.animation.shapes import (
    SHAPES,
    Bakery,
    BusRoute,
    Checkouts,
    Kitchen,
    Line,
    Trucks,
)


def inside(card, point, margin):
    at = point - card.corner
    return margin < at.real < card.width - margin and margin < at.imag < card.height - margin


@pytest.mark.parametrize("make, until", [*SHAPES.values(), (lambda: Checkouts(12), 30)])
def test_at_any_width_cards_stand_clear_of_each_other_and_of_routes(make, until):
    recording = labs.animate(make(), until)._recording
    for width in (840, 700, 560, 340):
        layout = Layout(recording, *routes_and_layers(recording), width)
        cards = list(layout.cards.values())
        for card in cards:
            assert 0 <= card.corner.real <= width - card.width
            assert 0 <= card.corner.imag <= layout.height - card.height
            assert all(inside(card, card.corner + spot, 6) for spot in card.spots + card.seats)
        for a, b in itertools.combinations(cards, 2):
            apart = b.corner - a.corner
            assert not (-b.width < apart.real < a.width and -b.height < apart.imag < a.height)
        for corners in layout.paths().values():
            for start, end in itertools.pairwise(corners):
                for point in (start + (end - start) * n / 20 for n in range(21)):
                    assert 0 < point.real < width and 0 < point.imag < layout.height
                    assert not any(inside(card, point, 0.01) for card in cards)


@pytest.mark.parametrize(
    "model, columns",
    [
        (Line, [["station[0]"], ["station[1]"], ["station[2]"]]),
        (Trucks, [["loader"], ["scale"], ["travel"]]),
        (Bakery, [["baking"], ["rack"], ["packing"]]),
        (Checkouts, [["tills[0]", "tills[1]", "tills[2]"]]),
    ],
)
def test_places_stand_in_the_order_of_the_flow(model, columns):
    _, layers = routes_and_layers(labs.animate(model(), 200)._recording)
    assert [[station.name for station in layer] for layer in layers] == columns


@pytest.mark.parametrize("make, until", [*SHAPES.values(), (Kitchen, 480)])
def test_a_route_that_turns_off_does_not_run_into_one_that_turns_in_opposite(make, until):
    recording = labs.animate(make(), until)._recording
    for width in (840, 560, 340):
        layout = Layout(recording, *routes_and_layers(recording), width)
        detours = [corners for corners in layout.paths().values() if len(corners) == 6]
        for (port, turn, *_), (*_, other_turn, other_port) in itertools.product(detours, repeat=2):
            if port.imag == other_port.imag and port.real < other_port.real:
                assert turn.real < other_turn.real


@pytest.mark.parametrize("down", [1, -1])
def test_a_route_is_broken_where_it_crosses_another_and_not_where_it_meets_one(down):
    corners = [0j, 20 + 0j, 20 + 100j * down, 40 + 100j * down]
    crossing, meeting = (50j * down, 40 + 50j * down), (20 + 70j * down, 40 + 70j * down)
    breaks = re.findall("V(.*?)M20 (.*?)L", _round(corners, [crossing, meeting]))
    [(stop, resume)] = [[down * float(y) for y in ends] for ends in breaks]
    assert 45 < stop < 50 < resume < 55


class Halt(sl.ProcessSimulation):
    """A guard waits for the bell, a sweeper for a job, and each passenger for the bell too."""

    def __init__(self, passengers):
        super().__init__()
        self.bell, self.jobs = sl.Signal(self), sl.Store(self)
        self.start(self.guard)
        self.start(self.sweeper)
        self.start(self.door, passengers)

    def guard(self):
        yield self.bell.wait()

    def sweeper(self):
        yield self.jobs.get()

    def door(self, passengers):
        for _ in range(passengers):
            yield self.hold(1)
            self.start(self.passenger)

    def passenger(self):
        yield self.bell.wait()


def most_waiting(model):
    page = labs.animate(model, 100)._repr_html_()
    return json.loads(re.search('json">(.*?)</script>', page)[1])["longest"]


def test_the_number_waiting_counts_those_who_are_held_up_and_not_those_who_idle():
    assert most_waiting(Halt(passengers=3)) == 3
    assert most_waiting(Trucks()) >= 6  # eight trucks start at two loaders


def test_those_on_the_bus_are_aboard_and_not_waiting():
    recording = labs.animate(bus := BusRoute(), 74)._recording
    assert [s.name for s in recording.cards if s.in_queue == "aboard"] == ["terminus"]
    waiting = sum(stay.end > recording.length for stay in recording.held_up())
    assert waiting == sum(len(stop.line) for stop in bus.stops) > 0


def test_the_routes_from_seven_stops_gather_into_one_lane():
    recording = labs.animate(BusRoute(), 120)._recording
    paths = Layout(recording, *routes_and_layers(recording), 340).paths()
    last_turns = [path[-2] for (_, end), path in paths.items() if end.name == "terminus"]
    assert len(last_turns) == 7 and len(set(last_turns)) == 1


def test_a_seed_gives_the_same_bytes_in_another_process_and_few_of_them(tmp_path):
    program = (
        "import sys; from simlab.widgets.animation import animate\n"
        "from tests.widgets.animation.shapes import JobShop\n"
        "animate(JobShop(), 80).save(sys.argv[1])"
    )
    subprocess.run([sys.executable, "-c", program, tmp_path / "theirs.html"], check=True)
    make, until = SHAPES["job_shop"]
    labs.animate(make(), until).save(ours := tmp_path / "ours.html")
    assert ours.read_bytes() == (tmp_path / "theirs.html").read_bytes()
    assert ours.stat().st_size < 120_000  # so that a lesson has room for three


def test_the_still_is_well_formed_whatever_the_names():
    model = Line(1)
    model.station[0].name = name = "</script><b>&\"'$x$"
    page = labs.animate(model, 50)._repr_html_()
    assert page.count("</script>") == 2 and "<b>&" not in page
    still = ElementTree.fromstring(base64.b64decode(re.search('base64,(.*?)"', page)[1]))
    assert name in [node.text for node in still.iter()]


def test_save_will_not_write_over_another_kind_of_file(tmp_path):
    (notebook := tmp_path / "mine.ipynb").write_text("mine")
    with pytest.raises(ValueError, match="must end in .html"):
        labs.animate(Line(), 10).save(notebook)
    assert notebook.read_text() == "mine"


def test_a_labs_animation_fades_while_its_setting_makes_no_sense():
    def line(stations=2):
        if stations == 1:
            return "One station is no line."
        return labs.animate(Line(stations), 20), {"Share": 1 / (4 - stations)}

    lab = labs.Lab(line, stations=(1, 4))
    for stations, stale in [(1, True), (3, False), (4, True), (2, False)]:
        lab.controls["stations"].value = stations
        assert ("simlab-stale" in lab._screen._dom_classes) == stale
        assert ("station[2]" in str(lab._screen.outputs)) == (stations > 2)
    lab.close()
