"""The figures of the problems that have no program, against models that run on the engine."""

import pytest

import simlab as sl
from simlab.exercises import solution
from tests.course.reading import read, row
from tests.course.solving import students


def shipyard(arrivals, repairs, tow, swapped):
    model, left, moves = sl.ProcessSimulation(), {}, []
    dock, tug = sl.Resource(model, 2), sl.Resource(model)

    def ship(arrival, repair):
        yield model.hold(arrival)
        for resource in [tug, dock] if swapped else [dock, tug]:
            yield resource.seize()
        yield model.hold(tow)
        tug.release()
        yield model.hold(repair)
        moves.append(model.now)
        yield tug.seize()
        yield model.hold(tow)
        tug.release()
        dock.release()
        left[arrival] = model.now

    for times in zip(arrivals, repairs):
        model.start(ship, *times)
    model.run()
    return left, max(moves)


@pytest.mark.parametrize("student", students(10))
def test_the_dry_dock_agrees_with_its_stories(student):
    arrivals, repairs = (row("dry_dock", student, name) for name in ["Arrives at", "Repair"])
    [tow] = read("dry_dock", student, "Hold for #")
    left, _ = shipyard(arrivals, repairs, tow, swapped=False)
    got_out, last = shipyard(arrivals, repairs, tow, swapped=True)
    stay = (sum(left.values()) - sum(arrivals)) / 3
    found = {"c_leaves": left[arrivals[2]], "stay": stay, "last_move": last}
    assert solution("dry_dock", student).answer == pytest.approx(found)
    assert not got_out


def crib_jams(needs, stock, permits, trolleys):
    """With the worst timing: the neediest go first, and each dawdles before the last clamp."""
    model = sl.ProcessSimulation()
    clamps, permit, trolley = (sl.Resource(model, n) for n in (stock, permits, trolleys))

    def worker(need):
        yield permit.seize()
        yield trolley.seize()
        for taken in range(1, need + 1):
            yield model.hold(100 if taken == need else 1)
            yield clamps.seize()
        trolley.release()
        yield model.hold(500)
        for _ in range(need):
            clamps.release()
        permit.release()

    for need in sorted(needs, reverse=True):
        model.start(worker, need)
    model.run()
    return len(clamps.line) > 0


@pytest.mark.parametrize("student", students(5))
def test_each_limit_of_the_tool_crib_is_just_where_deadlock_begins(student):
    phrases = "# fitters, who need #", "# welders, who need #", "has only #"
    fitters, small, welders, large, stock = read("tool_crib", student, *phrases)
    needs, answer = [small] * fitters + [large] * welders, solution("tool_crib", student).answer
    for beyond in 0, 1:
        assert crib_jams(needs, answer["safe_stock"] - beyond, 99, 99) == beyond
        assert crib_jams(needs, stock, answer["permits"] + beyond, 99) == beyond
        assert crib_jams(needs, answer["with_trolley"] - beyond, 99, 1) == beyond


class Studio(sl.ProcessSimulation):
    def __init__(self, author, seed=1):
        super().__init__(seed)
        phrases = "has # rooms", "time of #", "check of #", "probability #", "a mean of #"
        rooms, gap, self.check, self.percent, session = read("recording_studio", None, *phrases)
        self.interarrival = self.sampler("gap", sl.Exponential(gap))
        self.session = self.sampler("session", sl.Exponential(session))
        self.u = self.sampler("ready", sl.Uniform(0, 100))
        self.author, self.rooms, self.bands, self.kept = author, sl.Resource(self, rooms), 0, 0
        self.start(self.door)

    def door(self):
        while self.kept < self.rooms.capacity:
            yield self.hold(self.interarrival())
            if self.author == "Asha":
                yield from self.band()
            else:
                self.start(self.band)

    def band(self):
        yield self.rooms.seize()
        self.bands += 1
        yield self.hold(self.check)
        if self.u() >= self.percent:
            yield self.hold(self.session())
        elif self.author == "Ben":
            self.kept += 1
            return
        self.rooms.release()


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_studios_report_what_was_predicted():
    answer = solution("recording_studio").answer
    right, asha, bens = Studio(None), Studio("Asha"), [Studio("Ben", seed) for seed in range(300)]
    for studio in right, asha, *bens:
        studio.run(until=1440 * 1500)
    assert answer["utilization"] == pytest.approx(right.report().utilization.item(), rel=0.05)
    assert answer["asha_utilization"] == pytest.approx(asha.report().utilization.item(), rel=0.04)
    assert answer["asha_bands"] == pytest.approx(asha.bands / 1500, rel=0.04)
    assert answer["ben_bands"] == pytest.approx(sum(ben.bands for ben in bens) / 300, rel=0.16)
