"""Answers as a learner would type them: a right one, and the same with one line changed."""

import pytest

import simlab as sl
from simlab import labs
from simlab.exercises import check

# Both are written differently from the solutions.
WASH = """
class Answer(sl.ProcessSimulation):
    def __init__(self, seed=None):
        super().__init__(seed)
        self.gap = self.sampler("arrivals", sl.Exponential(mean=10))
        self.uptime = self.sampler("uptime", sl.Exponential(mean=60))
        self.repair = self.sampler("repair", sl.Uniform(5, 15))
        self.time_in_system = sl.Tally()
        self.start(self.door)
        self.brushes = sl.Resource(self, preemptive=True)
        self.start(self.fail)

    def door(self):
        while True:
            yield self.hold(self.gap())
            self.start(self.car)

    def car(self):
        came = self.now
        if not (yield self.brushes.seize(priority=2, patience=15)):
            return  # gives up
        yield from self.wash(8)
        self.time_in_system.add(self.now - came)

    def wash(self, minutes):
        try:
            yield self.hold(minutes)
            self.brushes.release()
        except sl.Interrupted as stop:
            yield self.brushes.seize(priority=1)
            yield from self.wash(minutes)

    def fail(self):
        for _ in range(1000):
            yield self.hold(self.uptime())
            yield self.brushes.seize()
            yield self.hold(self.repair())
            self.brushes.release()
"""
PIZZA = """
class Answer(sl.ProcessSimulation):
    def __init__(self, seed=None):
        super().__init__(seed)
        self.gap = self.sampler("arrivals", sl.Exponential(mean=5))
        self.chopping = self.sampler("salad", sl.Uniform(3, 9))
        self.time_in_system = sl.Tally()
        self.balls = sl.Stock(self, level=8)
        self.oven = sl.Resource(self)
        self.staff = sl.Resource(self, sl.Schedule({0: 1, 60: 2}, period=180))
        self.start(self.van)
        self.start(self.door)

    def door(self):
        while True:
            yield self.hold(self.gap())
            self.start(self.order)

    def van(self):
        for _ in range(1000):
            yield self.hold(60); yield self.balls.put(12)

    def use(self, server, minutes):
        yield server.seize()
        yield self.hold(minutes)
        server.release()

    def order(self):
        came = self.now
        salad = self.start(self.use, self.staff, self.chopping())
        yield self.balls.get(1)
        yield from self.use(self.oven, 4)
        yield salad.join()
        self.time_in_system.add(self.now - came)
"""
TYPED = {"car_wash": WASH, "pizzeria": PIZZA}


def model(source):
    names = {"sl": sl, "__name__": "learner"}
    exec(source, names)
    return names["Answer"]


@pytest.mark.parametrize("name", TYPED)
def test_another_right_model_passes_and_can_be_watched(name):
    answer = model(TYPED[name])
    assert check(name, answer).passed
    assert "from 0 to 480" in repr(labs.animate(answer(seed=1), until=480))


@pytest.mark.parametrize(
    ("name", "right", "wrong", "diagnosis"),
    [
        ("car_wash", "self.start(self.fail)", "", "never breaks"),
        ("car_wash", "range(1000)", "range(1)", "only once"),
        ("car_wash", ", preemptive=True", "", "waits for the wash"),
        ("car_wash", ", patience=15", "", "Nobody gives up"),
        ("car_wash", "self.wash(minutes)", "self.wash(stop.remaining)", "start again"),
        ("car_wash", "seize(priority=1)", "seize(priority=2)", "back of the queue"),
        ("car_wash", "return  #", "return self.time_in_system.add(15)  #", "only the clean"),
        ("car_wash", "except sl.Interrupted", "except KeyError", "Interrupted"),
        ("pizzeria", "yield salad.join()", "", "Join the salad"),
        ("pizzeria", "yield self.balls.get", "yield salad.join(); yield self.balls.get", "both"),
        ("pizzeria", ", period=180", "", "period"),
        ("pizzeria", ", level=8", "", "no dough at opening"),
        ("pizzeria", "self.start(self.van)", "", "ever delivered"),
        ("pizzeria", "range(1000)", "range(1)", "only once"),
        ("pizzeria", "level=8", "level=20", "at time 0"),
    ],
)
def test_a_slip_in_a_model_is_named(name, right, wrong, diagnosis):
    verdict = check(name, model(TYPED[name].replace(right, wrong)))
    assert not verdict.passed and diagnosis in verdict.text


def waits(priorities=(2, 2, 1, 2), patience=5):
    """Exercise 1, simulated: the time in line of each caller, and whether they were answered."""
    line, found = sl.ProcessSimulation(), []
    agent = sl.Resource(line)

    def caller(rings_at, priority):
        yield line.hold(rings_at)
        answered = yield agent.seize(priority, patience)
        found.append((line.now - rings_at, answered))
        if answered:
            yield line.hold(6)
            agent.release()

    for rings_at, priority in zip([0, 2, 3, 4], priorities):
        line.start(caller, rings_at, priority)
    line.run()
    return found


def mean_wait(found):
    return sum(wait for wait, _ in found) / len(found)


def test_right_numbers_pass():
    assert check("time_in_line_of_all", mean_wait(waits())).passed
    assert check("end_of_a_resumed_job", 40 + 15 + 17).passed


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("time_in_line_of_all", mean_wait([w for w in waits() if w[1]]), "those served"),
        ("time_in_line_of_all", mean_wait(waits(priorities=[2] * 4)), "urgent"),
        ("time_in_line_of_all", mean_wait(waits(patience=None)), "nobody gives up"),
        ("time_in_line_of_all", 4 * mean_wait(waits()), "total"),
        ("end_of_a_resumed_job", 40 + 15, "first breakdown only"),
        ("end_of_a_resumed_job", 45 + 17 + 40, "restarts"),
        ("end_of_a_resumed_job", 45 + 17 + 40 - 20, "still counts"),
    ],
)
def test_a_wrong_number_is_diagnosed(name, answer, diagnosis):
    verdict = check(name, answer)
    assert not verdict.passed and diagnosis in verdict.text
