import math

import pytest
from hypothesis import given, settings, strategies as st

import simlab as sl
from simlab import labs
from simlab.models.time_warp._processor import BIKE, RIDER, Processor, StationEvent


def in_time_order(riders, bikes):
    """Count the bikes that have come and gone before each rider: no event list, no messages."""
    rides = []
    for rider in riders.sort_values("time", kind="stable").itertuples():
        came = sum(r.station != rider.station and r.time + r.ride < rider.time for r in rides)
        if bikes + came > sum(r.station == rider.station for r in rides):
            rides.append(rider)
    rode = {rider.Index for rider in rides}
    north = bikes + sum(1 if r.station == "South" else -1 for r in rides)
    return ["rides" if number in rode else "walks" for number in riders.index], north


def one_of(values):
    return st.lists(values, min_size=1, max_size=6).map(sl.Empirical)


WITH_TIES = one_of(st.integers(0, 4))
MODELS = st.builds(
    sl.TimeWarp,
    bikes=st.integers(0, 3),
    riders=st.integers(1, 12),
    gap=WITH_TIES | st.just(sl.Exponential(mean=10)),
    ride=WITH_TIES | st.just(sl.Uniform(0, 8)),
    message_delay=one_of(st.floats(0, 1000) | st.integers(0, 5))
    | st.floats(0.1, 30).map(sl.Exponential),
    south_cost=st.floats(0.05, 20),
)


@settings(max_examples=400)
@given(MODELS, st.integers(0, 10**6))
def test_it_ends_with_the_sequential_result_whatever_the_delays(model, seed):
    run = model.run(seed=seed)
    outcomes, north = in_time_order(run.riders, model.bikes)
    assert run.riders.outcome.tolist() == run.riders.sequential.tolist() == outcomes
    assert (run.summary.north_bikes, run.summary.south_bikes) == (north, 2 * model.bikes - north)
    kept = run.summary.events_run - run.summary.events_undone
    assert kept == 2 * model.riders + outcomes.count("rides")
    assert run.steps.gvt.is_monotonic_increasing and run.steps.gvt.iloc[-1] == math.inf
    for work in run.work[run.work.undone < math.inf].itertuples():
        assert work.time >= run.steps.gvt[int(work.undone) - 1]


def test_a_rollback_worked_by_hand():
    """Riders come at minutes 10 and 20, and a bike from the first is there in time for the second.

    Each processor has let its second rider walk by 2 ms; the messages come at 6 ms.
    """
    times = sl.Constant(10), sl.Constant(5), sl.Constant(5)
    run = sl.TimeWarp(1, 2, *times, south_cost=1).run()
    assert run.steps.north.drop_duplicates().tolist() == [0, 10, 20, 15, 25]
    assert run.steps.north.diff().min() == -10
    north = run.work[run.work.station == "North"]
    assert north.outcome.tolist() == ["rides", "walks", "bike", "rides", "bike"]
    figures = run.summary[["rides", "rollbacks", "events_undone", "anti_messages", "wall_time"]]
    assert figures.tolist() == [4, 2, 2, 0, 14]
    careless = sl.TimeWarp(1, 2, *times, south_cost=1, roll_back=False).run().summary
    assert (careless.rides, careless.sequential_rides, careless.rollbacks) == (2, 4, 0)


def test_an_anti_message_can_cause_a_rollback_of_its_own():
    model = sl.TimeWarp(riders=12, message_delay=sl.Exponential(mean=4), south_cost=1)
    runs = [model.run(seed=seed) for seed in range(10)]
    assert any(
        run.steps.what.str.contains("gets an anti-message.*rolls back").any() for run in runs
    )


def test_an_anti_message_that_overtakes_its_message_waits_for_it():
    station, bike = (
        Processor("North", 0, [StationEvent(9, RIDER, 1, 2)]),
        StationEvent(5, BIKE, 2, serial=1),
    )
    station.run_next()
    assert station.receive(bike, anti=True, roll_back=True) == []
    assert station.receive(bike, anti=False, roll_back=True) == []
    assert (station.clock, station.pending, station.cancelled) == (9, [], set())


def test_it_runs_in_the_stepper():
    lab = labs.stepper(sl.TimeWarp().simulation(seed=1))
    control = next(iter(lab.controls.values()))
    control.value = control.max
    assert lab.error is None
    assert f"rollbacks: {sl.TimeWarp().run(seed=1).summary.rollbacks:.0f}\n" in repr(lab)
    lab.close()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"bikes": -1}, "bikes must be"),
        ({"riders": 0}, "riders must be"),
        ({"south_cost": 0}, "south_cost must be"),
        ({"message_delay": 2}, "message_delay must be a distribution"),
        ({"ride": sl.Uniform(-1, 5)}, "ride can give negative times"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sl.TimeWarp(**options)
