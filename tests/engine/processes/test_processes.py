import numpy as np
import pytest
import simpy

import simlab as sl
from simlab import labs
from tests.support import lesson_code, printed


@pytest.fixture(scope="module")
def lesson():
    return lesson_code("06", "class ProcessCheckout", "class EventCheckout", "class Kitchen")


def simpy_delays(arrivals, services, servers):
    env = simpy.Environment()
    server, delays = simpy.Resource(env, servers), []

    def customer(arrival, service):
        yield env.timeout(arrival)
        with server.request() as request:
            yield request
            delays.append(env.now - arrival)
            yield env.timeout(service)

    for arrival, service in zip(arrivals, services):
        env.process(customer(arrival, service))
    env.run()
    return delays


def replay(till, arrivals, services, servers):
    """Run one of the lesson's models with a trace in place of its samplers."""
    draws = {"arrivals": [*np.diff(arrivals, prepend=0), np.inf], "service": services}

    class Replay(till):
        def sampler(self, name, distribution):
            return iter(draws[name]).__next__

    model = Replay(servers)
    model.run()
    return model


@pytest.mark.parametrize("servers", [1, 2, 3])
@pytest.mark.parametrize("seed", [1, 2])
def test_the_two_views_give_identical_delays(lesson, servers, seed):
    events, stories = (lesson[name](servers, seed) for name in ["EventCheckout", "ProcessCheckout"])
    events.run(until=2000)
    stories.run(until=2000)
    assert len(events.delays) > 1800 and max(events.delays) > 0
    assert events.delays == stories.delays


@pytest.mark.parametrize("servers", [1, 2, 5])
@pytest.mark.parametrize("decimals", [0, 12], ids=["with ties", "without ties"])
def test_both_views_match_simpy_on_one_trace(lesson, servers, decimals):
    chance = np.random.default_rng(servers)
    arrivals = chance.exponential(3, 1000).round(decimals).cumsum()
    services = chance.exponential(2.7 * servers, 1000).round(decimals)
    expected = simpy_delays(arrivals, services, servers)
    assert np.count_nonzero(expected) > 400
    for name in ["EventCheckout", "ProcessCheckout"]:
        assert replay(lesson[name], arrivals, services, servers).delays == pytest.approx(
            expected, abs=1e-9
        )


def test_leemis_and_parks_ten_jobs(lesson):
    arrivals = [15, 47, 71, 111, 123, 152, 166, 226, 310, 320]
    till = replay(lesson["ProcessCheckout"], arrivals, [43, 36, 34, 30, 38, 40, 31, 29, 36, 30], 1)
    assert till.delays == [0, 11, 23, 17, 35, 44, 70, 41, 0, 26]
    assert till.server.in_queue.mean == printed("0.710")
    assert till.server.busy.mean == printed("0.923")


def test_the_stepper_shows_where_a_process_waits():
    lab = labs.stepper(Story(good), events=5)
    marked = []
    for event in [1, 2, 3]:
        lab.controls["event"].value = event
        assert "good(1)" in repr(lab)
        marked += [line for line in lab._text.value.splitlines() if "waits here" in line]
    assert len(marked) == 2 and "seize()" in marked[0] and "hold(2)" in marked[1]


class Story(sl.ProcessSimulation):
    def __init__(self, story):
        super().__init__()
        self.server = sl.Resource(self)
        self.start(story, self)


def good(model):
    yield model.server.seize()
    yield model.hold(2)
    model.server.release()


def twice(model):
    yield from good(model)
    yield from good(model)


def test_a_story_can_have_parts_and_share_the_list_with_handlers():
    model, seen = Story(twice), []
    model.schedule(3, lambda: seen.append(model.server.busy.level))
    model.run()
    assert (model.now, seen, model.server.users) == (4, [1], [])


def seize_without_yield(model):
    model.server.seize()
    yield model.hold(1)


def hold_without_yield(model):
    yield model.server.seize()
    model.hold(1)
    model.server.release()


def last_hold_without_yield(model):
    yield model.hold(1)
    model.hold(1)


@pytest.mark.parametrize(
    ("story", "message"),
    [
        (seize_without_yield, r"seize_without_yield\(1\) called seize without yield"),
        (hold_without_yield, "called hold without yield"),
        (last_hold_without_yield, "called hold without yield"),
        (lambda model: (yield 3), "yielded 3. A process pauses with yield self.hold"),
        (lambda model: (yield model.server.seize), "seize without its brackets"),
        (lambda model: (yield good(model)), "yield from"),
        (lambda model: (yield model.start(good, model)), "take no yield"),
        (lambda model: (yield model.server.release()), "does not have"),
        (lambda model: (yield model.hold(-1)), "negative"),
        (lambda model: model.hold(1), "only inside a process"),
        (lambda model: (yield from model.schedule(1, good, model)[:0]), r"self.start\(self.good\)"),
        (lambda model: None, "has no yield"),
        (good(None), "no brackets after good"),
        (None, "start takes a method"),
    ],
)
def test_slips_are_explained(story, message):
    with pytest.raises((TypeError, ValueError, RuntimeError), match=message):
        Story(story).run()


def test_a_server_cannot_be_taken_from_a_story_that_is_under_way():
    model = Story(good)
    model.schedule(1, model.server.release)
    with pytest.raises(RuntimeError, match="an event releases a resource that it does not have"):
        model.run()


def test_a_resource_checks_its_arguments():
    with pytest.raises(ValueError, match="capacity"):
        sl.Resource(sl.ProcessSimulation(), capacity=-1)
    for model in [2, sl.Simulation()]:
        with pytest.raises(TypeError, match="inherits from ProcessSimulation"):
            sl.Resource(model)


def test_a_forgotten_init_is_explained():
    class Forgetful(sl.ProcessSimulation):
        def __init__(self):
            self.start(good, self)

    with pytest.raises(RuntimeError, match=r"super\(\).__init__"):
        Forgetful()
