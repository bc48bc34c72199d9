"""What lesson 4 says in words."""

from itertools import islice

import numpy as np
import pytest

import simlab as sl
from simlab import labs
from simlab.course.event_scheduling.single_server import Desk, law_desk
from simlab.engine._trace import trace
from tests.support import lesson_code, printed

SEEDS = range(1, 101)


def pending(step):
    return [(event.name[0], round(event.time, 9)) for event in step.pending]


def test_the_pencil_table_and_what_is_left_at_the_end():
    desk = law_desk()
    steps = list(trace(desk))
    assert [pending(step) for step in steps[:5]] == [
        [("a", 0.4)],
        [("a", 1.6), ("d", 2.4)],
        [("a", 2.1), ("d", 2.4)],
        [("d", 2.4), ("a", 3.8)],
        [("d", 3.1), ("a", 3.8)],
    ]
    assert pending(steps[6]) == [("a", 3.8)]
    assert pending(steps[13]) == [("a", 9.1), ("d", 9.2)]
    assert [desk.now - arrived for arrived in desk.queue] == pytest.approx([2.8, 1.4])


def test_the_plain_loop_gives_the_books_figures():
    run = lesson_code("04", "interarrivals = deque")
    figures = sum(run["delays"]), run["queue_area"], run["busy_area"], run["clock"]
    assert figures == pytest.approx((5.7, 9.9, 7.7, 8.6))


@pytest.mark.parametrize(("arrivals_first", "longest"), [(False, 1), (True, 2)])
def test_the_tie_rule_changes_the_longest_line_but_no_delay(arrivals_first, longest):
    class Ruled(Desk):
        def schedule(self, delay, handler, priority=0):
            super().schedule(delay, handler, priority=-priority if arrivals_first else priority)

    desk = Ruled([0, 4, 4, 2, 7, 1, 1, 1, 7, 2], [5, 5, 1, 3, 2, 1, 4, 7, 3, 1])
    lines = [(desk.now, len(desk.queue)) for _ in islice(trace(desk), 15)]
    assert lines[-1][0] == 20
    for tie in (10, 19, 20):
        assert max(length for time, length in lines if time == tie) == longest
    desk.run()
    assert desk.delay.total == desk.in_queue.area == sum([0, 1, 2, 1, 0, 1, 1, 4, 4, 5])


def test_the_shops_day_is_in_the_middle():
    lesson, means = lesson_code("04", "class Shop"), []
    for seed in SEEDS:
        shop = lesson["Shop"](seed=seed)
        shop.run(until=480)
        means.append(shop.delay.mean)
    assert lesson["shop"].delay.mean in sorted(means)[49:51]
    assert (min(means), max(means)) == (printed("2.1"), printed("36.6"))


def test_the_puzzles_open_on_the_median_line():
    def mean_line(seed):
        gaps = np.ceil(sl.Uniform(0, 6).sample(40, seed, "arrivals"))
        desk = Desk(gaps, np.ceil(sl.Uniform(0, 5).sample(40, seed, "service")))
        for _ in range(30):
            desk.step()
        return desk.in_queue.mean

    assert labs.guess_the_next_event().controls["seed"].value in sorted(SEEDS, key=mean_line)[49:51]
