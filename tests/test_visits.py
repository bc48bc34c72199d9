"""record, against report(), against Queue's customers, against Little's law, and by hand."""

import logging

import numpy as np
import pytest
from pandas.testing import assert_frame_equal

import simlab as sl


class Shop(sl.ProcessSimulation):
    """Two classes of customer, with the streams of sl.Queue."""

    def __init__(self, patience=None, preemptive=False, classes=1, closes=np.inf, servers=2):
        super().__init__(seed=3)
        self.interarrival = self.sampler("arrivals", sl.Exponential(1))
        self.work = self.sampler("service", sl.Exponential(0.85 * servers))
        self.priority = self.sampler("class", sl.Discrete(range(classes), [1 / classes] * classes))
        self.desk = sl.Resource(self, servers, preemptive=preemptive)
        self.patience, self.closes, self.resumed = patience, closes, 0
        self.present = sl.TimeAverage(self)
        self.start(self.door)

    def door(self):
        while self.now < self.closes:
            yield self.hold(self.interarrival())
            self.start(self.customer, self.priority(), self.work())

    def customer(self, kind, work):
        self.present.level += 1
        while work and (yield self.desk.seize(kind, self.patience)):
            try:
                yield self.hold(work)
                work = 0
                self.desk.release()
            except sl.Interrupted as stop:
                work = stop.remaining
                self.resumed += 1
        self.present.level -= 1


CASES = [{}, {"patience": 2}, {"preemptive": True, "classes": 2}]
CASES.append({"patience": 2, "preemptive": True, "classes": 3})


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("warm_up", [0, 100])
def test_recording_changes_no_result(case, warm_up):
    plain, recorded = Shop(**case), Shop(**case)
    if warm_up:
        plain.run(warm_up)
        plain.reset_counters()
    plain.run(400)
    sl.record(recorded, 400, warm_up)
    assert_frame_equal(plain.report(), recorded.report(), check_exact=True)
    assert plain.present.mean == recorded.present.mean


@pytest.mark.parametrize("case", CASES[:2])
def test_the_summary_agrees_with_the_report(case, caplog):
    model = Shop(**case)
    visits = sl.record(model, 505).visits
    summary, report = sl.summarize(visits), model.report().loc["desk"]
    assert summary.arrivals == report.started + report.gave_up
    assert summary.abandoned * summary.arrivals == pytest.approx(report.gave_up)
    assert summary.mean_delay == pytest.approx(report.mean_delay)
    assert visits.served.isna().sum() == len(model.desk.line)
    assert "left out" in caplog.text


@pytest.mark.parametrize("case", CASES)
def test_littles_law_is_exact_once_the_model_has_emptied(case):
    model = Shop(closes=500, **case)
    run = sl.record(model)
    assert run.visits.delay.sum() == pytest.approx(model.desk.in_queue.area)
    assert run.entities.delay.sum() == pytest.approx(model.desk.in_queue.area)
    assert run.visits.service.sum() == pytest.approx(model.desk.busy.area)
    assert run.entities.time_in_system.sum() == pytest.approx(model.present.area)
    report = model.report().loc["desk"]
    assert len(run.visits) == report.started + report.gave_up - model.resumed
    assert (~run.visits.served).sum() == (~run.entities.served).sum() == report.gave_up
    assert (model.resumed > 20) == ("preemptive" in case)


@pytest.mark.parametrize("case", CASES)
def test_a_warm_up_leaves_out_the_rows_that_began_in_it(case):
    whole, late = sl.record(Shop(**case), 400), sl.record(Shop(**case), 400, warm_up=100)
    for table, part in (whole.visits, late.visits), (whole.entities, late.entities):
        assert_frame_equal(table[table.arrival >= 100].reset_index(drop=True), part)


def test_the_report_also_has_the_waits_that_span_the_end_of_the_warm_up():
    whole = sl.record(Shop(patience=5), 400).visits.dropna(subset="delay")
    warm_up = whole.arrival[whole.delay.idxmax()] + 0.001
    model = Shop(patience=5)
    late = sl.record(model, 400, warm_up).visits
    spanning = ((whole.arrival < warm_up) & (whole.arrival + whole.delay > warm_up)).sum()
    report = model.report().loc["desk"]
    assert spanning > 0
    assert late.served.count() + spanning == report.started + report.gave_up


@pytest.mark.parametrize("servers", [1, 3])
def test_the_visits_are_the_customers_of_the_queue_model(servers):
    queue = sl.Queue(sl.Exponential(1), sl.Exponential(0.85 * servers), servers=servers)
    theirs = queue.run(until=300, seed=3).customers[:200]
    ours = sl.record(Shop(servers=servers), 300).visits[:200]
    for column in "arrival", "delay", "service":
        assert ours[column].tolist() == pytest.approx(theirs[column].tolist())


def scene(*plans, preemptive=False):
    """Resources a and b, and a process that starts at each time and follows each plan."""
    model = sl.ProcessSimulation()
    model.a, model.b = sl.Resource(model, preemptive=preemptive), sl.Resource(model)
    for time, plan in plans:
        model.schedule(time, model.start, plan, model)
    return model


def use(name, length, priority=0):
    def user(model):
        yield getattr(model, name).seize(priority)
        yield model.hold(length)
        getattr(model, name).release()

    return user


def rows(table, process):
    own = table[table.process == process].drop(columns=["process", "kind"])
    return own.astype(object).where(own.notna(), None).values.tolist()


def test_a_seize_that_loses_to_another_has_no_row():
    def either(model):
        first, second = model.a.seize(), model.b.seize()
        winner = yield first | second
        yield model.hold(1)
        winner.target.release()

    run = sl.record(scene((0, use("a", 9)), (0, use("b", 4)), (1, either)))
    assert rows(run.visits, "either(1)") == [["b", 1, 3, 1, True]]
    assert rows(run.entities, "either(1)") == [[1, 3, True, 4]]


@pytest.mark.parametrize("limit", [0, 2])
def test_one_who_gives_up_on_two_queues_is_one_row(limit):
    def hasty(model):
        yield model.hold(limit) | model.a.seize() | model.b.seize()

    model = scene((0, use("a", 9)), (0, use("b", 9)), (1, hasty))
    assert rows(sl.record(model).visits, "hasty(1)") == [["a", 1, limit, None, False]]
    assert model.report().gave_up.tolist() == [1, 0]


def test_time_in_two_queues_at_once_counts_once_and_half_a_grant_is_still_waiting():
    def both(model):
        yield model.a.seize() & model.b.seize()
        yield model.hold(1)
        model.a.release()
        model.b.release()

    plans = (0, use("a", 3)), (0, use("b", 5)), (1, both)
    run = sl.record(scene(*plans))
    assert rows(run.visits, "both(1)") == [["a", 1, 2, 3, True], ["b", 1, 4, 1, True]]
    assert rows(run.entities, "both(1)") == [[1, 4, True, 5]]
    model = scene(*plans)
    early = sl.record(model, until=4)
    assert early.visits.served.sum() == model.report().started.sum() == 2
    assert rows(early.entities, "both(1)") == [[1, None, None, None]]
    assert "2 are still" in repr(early)


def test_one_who_is_interrupted_in_the_queues_left_unserved():
    def sent_home(model):
        try:
            yield model.a.seize() | model.b.seize()
        except sl.Interrupted:
            return

    model = scene((0, use("a", 9)), (0, use("b", 9)), (1, sent_home))
    model.schedule(3, lambda: model.b.line[0].interrupt())
    assert rows(sl.record(model).visits, "sent_home(1)") == [["a", 1, 2, None, False]]


def test_a_grant_that_is_preempted_before_its_process_wakes_keeps_one_row():
    model = scene((0, use("a", 1, priority=2)), (0, use("a", 3, priority=1)), preemptive=True)
    visits = sl.record(model).visits
    assert visits[["kind", "delay", "service"]].values.tolist() == [
        ["priority 2", 3, 1],
        ["priority 1", 0, 3],
    ]


def test_a_kind_is_a_variable_or_else_the_name_of_the_function():
    def patient(model):
        yield model.hold(1)
        yield model.b.seize()
        kind = "urgent"
        yield model.hold(len(kind))
        model.b.release()

    run = sl.record(scene((0, patient), (0.5, use("a", 1))))
    assert run.entities.kind.tolist() == ["urgent", "user"]  # in order of starting
    assert run.visits.kind.tolist() == ["user", "urgent"]  # in order of seizing
    assert sl.summarize(sl.record(Shop(classes=2), 50).visits, by="kind").index.tolist() == [0, 1]


def test_a_model_that_has_run_already_is_recorded_from_there():
    model = Shop(preemptive=False, patience=3)
    model.run(100)
    later, warmed = sl.record(model, 200), sl.record(Shop(patience=3), 200, warm_up=100)
    assert_frame_equal(later.visits, warmed.visits)
    assert_frame_equal(later.entities, warmed.entities)


def test_no_seizes_give_empty_logs():
    run = sl.record(sl.ProcessSimulation(), 10)
    assert sl.summarize(run.visits).arrivals == sl.summarize(run.entities).arrivals == 0


def test_many_runs_say_once_that_some_customers_were_unfinished(caplog):
    def job(seed):
        return sl.summarize(sl.record(scene((0, use("a", 9)), (0, use("a", 9))), 5).visits)

    with caplog.at_level(logging.WARNING):
        sl.replicate(job, 4, seed=1)
    (note,) = caplog.messages
    assert note.startswith("4 of the 4 runs") and "still waiting" in note


def test_mistakes_are_named():
    with pytest.raises(TypeError, match="not the class Shop"):
        sl.record(Shop, 10)
    with pytest.raises(TypeError, match="not Queue"):
        sl.record(sl.Queue(), 10)
    with pytest.raises(ValueError, match="leaves nothing after warm_up"):
        sl.record(Shop(), 10, warm_up=10)
    with pytest.raises(TypeError, match=r"\.visits"):
        sl.summarize(sl.record(Shop(), 10))
    model = Shop()
    model.schedule(5, model.stop)
    with pytest.raises(ValueError, match="stopped at 5, during its warm-up"):
        sl.record(model, 20, warm_up=10)
