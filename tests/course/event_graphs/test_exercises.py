"""The model diagnosis is tested here too, on the two queues in series."""

import linecache
from collections import deque

import pytest

import simlab as sl
from simlab.course.processes.exercises import CafeProcesses
from simlab.exercises import check
from tests.checking.limits import lower_the_limits

LEARNER = """
class Mine(sl.Simulation):
    def __init__(self, seed=None):
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=1.0))
        self.paying = self.sampler("till", sl.Exponential(mean=0.7))
        self.brewing = self.sampler("barista", sl.Exponential(mean=0.8))
        self.time_in_system = sl.Tally()
        self.q1, self.q2 = deque(), deque()
        self.busy1 = self.busy2 = False
        self.schedule(self.interarrival(), self.come)  # first

    def come(self):
        self.schedule(self.interarrival(), self.come)  # next
        self.q1.append(self.now)
        if not self.busy1:
            self.pay()

    def pay(self):
        self.busy1 = True
        self.schedule(self.paying(), self.paid, self.q1.popleft())

    def paid(self, came):
        self.busy1 = False
        if self.q1:
            self.pay()
        self.q2.append(came)
        if not self.busy2:
            self.brew()

    def brew(self):
        self.busy2 = True
        self.schedule(self.brewing(), self.go, self.q2.popleft())

    def go(self, came):
        self.time_in_system.add(self.now - came)
        self.busy2 = False  # free
        if self.q2:
            self.brew()
"""
FIRST = "self.schedule(self.interarrival(), self.come)  # first"
NEXT = "self.schedule(self.interarrival(), self.come)  # next"


def edited(old, new):
    assert LEARNER.count(old) == 1
    names = {"sl": sl, "deque": deque, "__name__": "__main__"}
    code = LEARNER.replace(old, new)
    cell = f"cell {hash(code)}"  # a notebook keeps the text of each cell in this way
    linecache.cache[cell] = len(code), None, code.splitlines(keepends=True), cell
    exec(compile(code, cell, "exec"), names)
    return names["Mine"]


class Station:
    def __init__(self, model, then):
        self.model, self.then, self.queue, self.idle = model, then, [], True

    def join(self, customer):
        self.queue.append(customer)
        self.model.schedule(0, self.begin)

    def begin(self):
        if self.idle and self.queue:
            self.idle, customer = False, self.queue.pop(0)
            self.model.schedule(customer["needs"].pop(0), self.finish, customer)

    def finish(self, customer):
        self.idle = True
        self.model.schedule(0, self.begin)
        self.then(customer)


class Stations(sl.Simulation):
    """Objects, begin events, services drawn on arrival, arrivals laid out ahead, extra events."""

    def __init__(self, seed=None):
        super().__init__(seed)
        gap = self.sampler("arrivals", sl.Exponential(mean=1.0))
        paying = self.sampler("till", sl.Exponential(mean=0.7))
        brewing = self.sampler("barista", sl.Exponential(mean=0.8))
        self.time_in_system = tally = sl.Tally()
        barista = Station(self, lambda customer: tally.add(self.now - customer["came"]))
        till, time = Station(self, barista.join), 0
        for _ in range(5000):
            time += gap()
            self.schedule(time, till.join, {"came": time, "needs": [paying(), brewing()]})
        self.schedule(7, lambda: None)
        self.schedule(480, self.stop)


@pytest.mark.parametrize("model", [edited(NEXT, NEXT), Stations, CafeProcesses])
def test_right_models_in_other_styles_pass(model):
    assert check("two_queues", model).passed


@pytest.mark.parametrize(
    ("old", "new", "diagnosis"),
    [
        (NEXT, "pass", "Each arrival must schedule the next"),
        (FIRST, "pass", "should be scheduled at the start, where your model scheduled nothing"),
        ("self.busy1 = False\n", "pass\n", "the checkout is never freed"),
        ("self.busy2 = False  # free", "pass", "the barista is never freed"),
        ("q1.popleft()", "q1.pop()", "queue for the checkout is served from the wrong end"),
        ("q2.popleft()", "q2.pop()", "queue for the barista is served from the wrong end"),
        ("self.busy1 = True", "pass", "Nobody ever waits for the checkout"),
        ("if self.q2:", "if False:", "the barista does not take the next customer"),
        ("q2.append(came)", "q2.append(self.now)", "starts on arrival"),
        ("self.time_in_system.add(self.now - came)", "pass", "yours runs go and adds nothing"),
        ("if self.q2:", "if True:", "your code raised IndexError"),
        ("if self.q2:", "if True:", "in brew, at `self.schedule(self.brewing(), self.go"),
        ("if not self.busy2:", "if False:", "reach the barista, but their service never begins"),
        ("def pay(self):", "def paying(self):", "`self.paying = ...` hides it"),
        (".add(self.now - came)", " = self.now - came", "replaces the Tally"),
        ("__init__(seed)", "__init__()", "ignores its seed"),
        ('"till"', '"paying"', "stream named 'paying'"),
        ("sl.Tally()", "[]", "self.time_in_system, so that must be an sl.Tally"),
        (FIRST, f"{FIRST}\n        self.schedule(20, self.stop)", "called stop() at 20.000"),
        (FIRST, f"{FIRST}\n        self.run(until=480)", "Leave calling run() to the checker"),
        (NEXT, f"{NEXT}\n        self.now += 1", "Do not set self.now"),
        (NEXT, f"{NEXT}\n        yield", "has a yield"),
        (
            NEXT,
            "self.schedule(self.interarrival(), self.come())",
            "Write self.come, not self.come()",
        ),
    ],
)
def test_wrong_models_get_a_message_that_leads_to_the_bug(old, new, diagnosis):
    verdict = check("two_queues", edited(old, new))
    assert verdict.heading == "Not yet"
    assert diagnosis in verdict.text


def test_an_unforeseen_bug_is_traced_to_the_event_that_should_have_scheduled():
    [gap] = sl.Exponential(mean=1.0).sample(1, seed=1, stream="arrivals")
    paying = sl.Exponential(mean=0.7).sample(3, seed=1, stream="till")
    [brewing] = sl.Exponential(mean=0.8).sample(1, seed=1, stream="barista")
    paid = gap + paying[0]
    text = check("two_queues", edited("self.brewing(), self.go", "50, self.go")).text
    assert f"at time {paid + brewing:.3f}. There the reference runs leave_barista" in text
    assert f"scheduled it at {paid:.3f}, in leave_checkout" in text
    assert "your model ran paid" in text and f"go for {paid + 50:.3f}" in text


def test_an_event_that_comes_too_soon_is_traced_to_the_one_that_scheduled_it():
    [gap] = sl.Exponential(mean=1.0).sample(1, seed=1, stream="arrivals")
    [paying] = sl.Exponential(mean=0.7).sample(1, seed=1, stream="till")
    text = check("two_queues", edited("self.brewing(), self.go", "0.01, self.go")).text
    assert f"at time {gap + paying + 0.01:.3f}. There yours runs go" in text
    assert f"Yours scheduled it at {gap + paying:.3f}, in paid" in text


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (NEXT, "self.schedule(0, self.come)"),
        (NEXT, f"{NEXT}\n        {NEXT}"),
        (NEXT, "while True: pass"),
        (NEXT, "while True:\n            self.schedule(self.interarrival(), self.come)"),
        (NEXT, "while True:\n            try:\n                1 / 0\n            except: pass"),
        (FIRST, "while self.now < 480:\n            self.interarrival()"),
        (FIRST, f"{FIRST}\n        self.run()"),
    ],
)
def test_a_model_that_never_ends_is_stopped(old, new, monkeypatch):
    lower_the_limits(monkeypatch)
    assert "never ends" in check("two_queues", edited(old, new)).text


def test_a_model_with_a_great_many_events_of_its_own_passes():
    ticks = "for tick in range(21_000): self.schedule(tick / 1000, int)"
    assert check("two_queues", edited(FIRST, f"{FIRST}\n        {ticks}")).passed


def test_a_model_is_attempted_though_the_templates_dots_are_left_in():
    verdict = check("two_queues", edited("self.busy2 = False  # free", "..."))
    assert "the barista is never freed" in verdict.text


def test_an_instance_is_not_a_class():
    assert "no brackets" in check("two_queues", Stations()).text


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("merge_away", ["bake"], "more to merge"),
        ("merge_away", ["bake", "pack", "done"], "A timed arc enters done"),
        ("merge_away", ["baking"], "not 'baking'"),
        ("initial_events", ["order"], "open never happens"),
        ("initial_events", ["order", "open", "close"], "one is enough"),
        ("initial_events", ["order", "open", "bake"], "bake from outside"),
    ],
)
def test_slips_with_the_two_rules(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed
    assert diagnosis in verdict.text


def test_every_right_reading_of_the_bakery_passes():
    assert check("merge_away", {"pack", "bake"}).passed
    assert check("initial_events", ["order", "open"]).passed
    assert check("initial_events", ("close", "order")).passed
