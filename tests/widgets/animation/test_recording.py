"""A recording against the model's own state, and what recording must leave alone."""

import itertools
import random

import pytest

import simlab as sl
from simlab import labs
from simlab.widgets.animation import _log
from simlab.widgets.animation._labels import clipped_apart
from simlab.widgets.animation._scene import counts_at
from tests.support import Shop
from tests.widgets.animation.shapes import (
    SHAPES,
    AssemblyLine,
    BusRoute,
    Clinic,
    JobShop,
    Line,
    Open,
    Overflow,
    ThemePark,
    Trucks,
    bank,
)
from tests.widgets.animation.truth import own_counts


def recorded(model, until):
    return labs.animate(model, until)._recording


def tick(recording, time):
    return round((time - recording.start) * 10**recording.digits)


def card(recording, name):
    [station] = [station for station in recording.cards if station.name == name]
    return station


def line_at(recording, station, time):
    present = recording.under_way(station, tick(recording, time))
    return sorted((s for s in present if s.role == _log.WAITING), key=lambda stay: stay.slot)


@pytest.mark.parametrize("warm_up", [0, 30])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_counts_are_the_models_own(shape, warm_up):
    make, until = SHAPES[shape]
    watched, plain = make(), make()
    if warm_up:
        watched.run(until=warm_up)
    recording = recorded(watched, until)
    for time in range(warm_up, until + 1, 10):
        plain.run(until=time)
        for name, own in own_counts(plain).items():
            shown = counts_at(recording, card(recording, name), tick(recording, time))
            assert {key: shown[key] for key in own} == own, (name, time)
    assert (watched.now, watched._scheduled) == (plain.now, plain._scheduled)
    if isinstance(plain, sl.ProcessSimulation):
        assert watched.report().equals(plain.report())


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"discipline": "lifo"},
        {"discipline": "random", "capacity": 6},
        {"discipline": "sjf", "preemptive": True},
        {"discipline": "priority", "priority": sl.Discrete([1, 2, 3], [0.2, 0.3, 0.5])},
        {"patience": sl.Exponential(mean=4), "balking": lambda waiting: waiting / 10},
    ],
    ids=" and ".join,
)
def test_a_queues_line_is_in_the_models_order(options):
    queue = sl.Queue(sl.Exponential(mean=1), sl.Exponential(mean=2.2), servers=2, **options)
    plain = queue.simulation(until=200, seed=3)
    recording = recorded(queue.simulation(until=200, seed=3), 200)
    numbers = {token: number for number, token in enumerate(recording.kinds, 1)}
    for time in range(0, 200, 5):
        plain.run(until=time)
        shown = [numbers[stay.token] for stay in line_at(recording, recording.cards[0], time)]
        assert shown == [customer.number for customer in plain.line]
    outcomes = list(queue.run(until=200, seed=3).customers.outcome)
    counts = counts_at(recording, recording.cards[0], recording.length)
    assert counts["gave up"] == outcomes.count("balked") + outcomes.count("reneged")
    assert counts["turned away"] == outcomes.count("blocked")
    assert counts_at(recording, recording.exit, recording.length)["passed"] == outcomes.count(
        "served"
    )


def test_a_rank_that_draws_random_numbers_is_not_asked_again():
    def model():
        u = random.Random(1).random
        queue = sl.Queue(service=sl.Exponential(mean=1.5), discipline=lambda _: u())
        return queue.simulation(until=100, seed=1)

    watched, plain = model(), model()
    labs.animate(watched, 100)
    plain.run()
    assert watched._gone == plain._gone


class Triage(Open):
    def __init__(self):
        super().__init__(1, seed=1)
        self.nurse = sl.Resource(self)

    def customer(self):
        yield self.nurse.seize(priority=1 + (self.u() < 0.7))
        yield self.hold(1.5)
        self.nurse.release()


def test_priorities_order_the_line_and_tell_tokens_apart():
    recording, plain = recorded(Triage(), 60), Triage()
    assert recording.legend == ["priority 1", "priority 2"]
    numbers = {token: number for number, token in enumerate(recording.kinds, 1)}
    for time in range(60):
        plain.run(until=time)
        shown = [numbers[stay.token] for stay in line_at(recording, recording.cards[0], time)]
        assert shown == [process.number for process in plain.nurse.line]


def test_stories_and_kinds_are_told_apart_and_doors_are_left_out():
    assert recorded(JobShop(), 20).legend == ["bracket", "gear", "shaft"]
    recording = recorded(model := Clinic(), 480)
    assert recording.legend == ["customer", "emergency"]
    assert [station.name for station in recording.cards] == ["desk", "nurse", "x_ray"]
    counts = counts_at(recording, card(recording, "nurse"), recording.length)
    assert counts["gave up"] == model.gave_up > 0
    assert counts["pre-empted"] == model.displaced > 0


@pytest.mark.parametrize("preemptive, count", [(True, 2), (False, 0)])
def test_a_queue_counts_each_time_that_a_service_is_cut_short(preemptive, count):
    rules = {"discipline": "priority", "priority": [2, 1, 1], "preemptive": preemptive}
    recording = recorded(sl.Queue.from_trace([1, 2, 5], [10, 1, 1], **rules).simulation(), 20)
    assert counts_at(recording, recording.cards[0], recording.length)["pre-empted"] == count


def test_a_hold_with_no_server_is_a_place_so_no_truck_is_ever_unseen():
    recording = recorded(Trucks(), 480)
    assert [station.name for station in recording.stations] == ["loader", "scale", "travel"]
    for time in range(481):
        moment = tick(recording, time)
        assert sum(len(recording.under_way(p, moment)) for p in recording.cards) == 8


class Errands(sl.ProcessSimulation):
    """Joins, a signal each, a hold for ever and endless servers."""

    def __init__(self):
        super().__init__()
        self.park = sl.Resource(self, float("inf"))
        for n in range(10):
            self.start(self.parent, n)

    def parent(self, n):
        done = sl.Signal(self)
        child = self.start(self.child, n, done)
        yield done.wait()
        yield child.join()
        yield self.hold(float("inf"))

    def child(self, n, done):
        yield self.park.seize()
        yield self.hold(n + 1)
        done.fire()
        yield self.hold(1)
        self.park.release()


def test_joins_signals_and_endless_things():
    animation = labs.animate(Errands(), 20)
    recording = animation._recording
    assert [counts(recording, name, 3.5)["waiting"] for name in ("done", "parent joins")] == [7, 1]
    assert counts_at(recording, card(recording, "parent"), recording.length)["here"] == 10
    assert "Infinity" not in animation._repr_html_().partition("</script>")[0]


def test_the_model_can_go_on_afterwards():
    watched, plain = Clinic(), Clinic()
    labs.animate(watched, 100)
    for model in (watched, plain):
        model.run(until=480)
    assert watched.report().equals(plain.report())
    assert "step" not in vars(watched)


def test_a_clinics_week_fits_and_a_longer_run_is_refused_with_advice(monkeypatch):
    assert len(recorded(Clinic(), 7 * 24 * 60).stays) < _log.MOST_MOVES / 5
    monkeypatch.setattr(_log, "MOST_MOVES", 500)
    with pytest.raises(ValueError, match=r"at most 500 moves.* at time \d.*earlier until"):
        labs.animate(Line(), 1e12)


@pytest.mark.parametrize(
    "make, until, error, words",
    [
        (lambda: Line, 10, TypeError, r"Line\(\), with brackets"),
        (sl.Queue, 10, TypeError, r"\.simulation\("),
        (Shop, 10, TypeError, "only events.*labs.stepper"),
        (Line, "10", TypeError, "until must be a number"),
        (Line, float("inf"), ValueError, "until must be a finite"),
        (bank, 0, ValueError, "already reads 0"),
        (sl.ProcessSimulation, 10, ValueError, "nothing to animate"),
        (lambda: Line(61), 1, ValueError, "at most 60 stations, and this model has 61"),
    ],
)
def test_bad_input(make, until, error, words):
    with pytest.raises(error, match=words):
        labs.animate(make(), until)


def test_no_two_tokens_share_a_server():
    recording = recorded(Clinic(), 480)
    seats = [s for s in recording.at[card(recording, "nurse")] if s.role == _log.SERVED]
    for a, b in itertools.combinations(seats, 2):
        assert a.slot != b.slot or a.end <= b.start or b.end <= a.start


def counts(recording, name, time):
    return counts_at(recording, card(recording, name), tick(recording, time))


def routes(recording):
    return {(start.station.name, end.station.name) for start, end in recording.journeys()}


def test_one_caller_in_two_queues_is_one_token_that_gives_up_once():
    recording, plain = recorded(model := Overflow(), 120), Overflow()
    plain.run(until=50)
    own, spare = (line_at(recording, station, 50) for station in recording.cards)
    assert [s.token for s in own] == [s.token for s in spare] and len(own) == len(plain.agents.line)
    assert max(recording.line_history(recording.held_up(), 1)) == model.agents.in_queue.max > 3
    assert [counts(recording, name, 120)["gave up"] for name in ("agents", "overflow")] == list(
        model.report().gave_up
    )
    assert not {("agents", "overflow"), ("overflow", "agents")} & routes(recording)


def test_seven_stops_stay_apart_and_the_bus_has_its_passengers_aboard():
    recording, plain = recorded(BusRoute(), 120), BusRoute()
    assert [s.name for s in recording.cards if "stop" in s.name] == [
        f"stops[{n}]" for n in range(7)
    ]
    for time in range(1, 120, 3):
        plain.run(until=time)
        [bus] = recording.under_way(card(recording, "drive"), tick(recording, time))
        assert bus.load == len(plain.terminus.line)


def test_rides_that_share_their_code_have_a_station_each():
    names = {station.name for station in recorded(ThemePark(), 60).cards}
    assert {"coaster: duration", "wheel: duration", "coaster queue", "wheel queue"} <= names


def test_parts_go_to_their_assembly_and_are_not_counted_as_orders():
    recording = recorded(model := AssemblyLine(), 240)
    arrivals = counts_at(recording, recording.entrance, recording.length)["passed"]
    assert arrivals == model._started["customer"]
    assert counts_at(recording, recording.exit, recording.length)["passed"] == model.made
    assert {("welder", "customer joins"), ("lathe", "customer joins")} <= routes(recording)
    assert {stay.load for stay in recording.at[card(recording, "delivery")]} == {3}
    assert ("cart 1", "cart 2") in card(recording, "dock").labels


class Quarry(sl.ProcessSimulation):
    def __init__(self):
        super().__init__()
        self.rng, self.load = random.Random(1), lambda: 2.5
        self.start(self.truck)

    def truck(self):
        while True:
            yield self.hold(int(self.load()))
            yield self.hold(self.rng.uniform(a=3, b=4))
            self.start(self.inspection)

    def inspection(self):
        pager = sl.Signal(self, name="pager")
        self.schedule(1, pager.fire)
        yield pager.wait()


def test_one_that_works_and_starts_others_is_drawn_and_its_holds_have_telling_names():
    assert [station.name for station in recorded(Quarry(), 99).cards] == ["load", "truck", "pager"]


@pytest.mark.parametrize(
    "names",
    [
        ["emergency department triage", "emergency department x-ray", "desk"],
        [f"wards['cardiology'].beds[{n}]" for n in range(12)],
        [f"a long name with {a} and then a long tail {b}" for a in "xy" for b in "12"],
    ],
)
def test_long_names_that_differ_stay_different(names):
    short = clipped_apart(names, 15)
    assert len(set(short)) == len(names) and max(map(len, short)) <= 15
