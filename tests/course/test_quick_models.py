"""Each quick model that a lab uses gives what the engine's model gives, seed for seed."""

import numpy as np
import pandas as pd
import pytest

import simlab as sl
from simlab.course.a_sound_study.labs import INPUTS, depot
from simlab.course.a_sound_study.quick_depot import arrivals_and_delays
from simlab.course.choosing_the_best.experiments import corner_costs
from simlab.course.choosing_the_best.scanner import daily_costs, sample_scans
from simlab.course.combined_models import labs as terminal_labs
from simlab.course.fitting_inputs.labs import CUSTOMERS, three_services
from simlab.course.inventory_from_data.labs import dealer_demands
from simlab.course.inventory_from_data.quick_dealer import replays
from simlab.course.inventory_policies.labs import store
from simlab.course.inventory_policies.quick_store import quick_costs
from simlab.course.output_analysis.labs import hundred_runs, kiosk_delays, total_costs
from simlab.course.project.clinic import ALL_DAY, Clinic, visits
from simlab.course.project.quick_clinic import many_days
from simlab.course.single_server_queue.labs import load_curve
from tests.support import readout


@pytest.mark.parametrize("review", ["level", "position"])
@pytest.mark.parametrize("lag", [0, 0.75, 4])
@pytest.mark.parametrize(("s", "S"), [(0, 40), (20, 60), (100, 100)])
def test_the_store(s, S, lag, review):
    model = store(s, S, lag, review)
    run = model.run(seed=s).summary
    expected = run.ordering_cost + run.holding_cost, run.mean_shortage
    assert quick_costs(model, s) == pytest.approx(expected, rel=1e-9)


def test_replications_of_the_store():
    expected = sl.replicate(sl.Inventory(25, 70).run, 3, seed=4).total_cost
    assert total_costs(25, 70, 3, 4) == pytest.approx(expected.to_numpy(), rel=1e-9)


@pytest.mark.parametrize(("bays", "close_at"), [(1, 5000), (2, 20_000), (3, 20_000), (2, 100)])
def test_the_depot(bays, close_at):
    model = depot(bays, 0.1, **INPUTS)
    lorries = model.run(close_at=close_at, seed=bays).customers
    arrivals, delays = arrivals_and_delays(model, close_at, bays)
    assert arrivals == pytest.approx(lorries.arrival.to_numpy())
    assert delays == pytest.approx(lorries.delay.to_numpy(), abs=1e-8)


@pytest.mark.parametrize("demands", [dealer_demands(), [0, 0.9, 0, 100, 0.1], [0], [79.9, 0.1, 3]])
def test_the_dealer(demands):
    points = 0, 0.1, 20, 79.1, 80
    for s, figures in zip(points, replays(tuple(demands), points, 80).T, strict=True):
        run = sl.PeriodicReview(demands, s, 80).run().summary
        assert figures == pytest.approx([run.setup_frequency, run.mean_holding, run.mean_shortage])


@pytest.mark.parametrize("shifts", [(), ((12, 16),), ((8, 11), (9, 10)), ((10, 20), (19, 20))])
def test_the_clinic(shifts):
    roster = (*ALL_DAY, *shifts)
    quick, full = many_days(roster, 4), visits(*(Clinic(roster, seed) for seed in range(1, 5)))
    assert full.walked_out.any()
    pd.testing.assert_frame_equal(
        *(each.sort_values("arrival", ignore_index=True) for each in (quick, full)), atol=1e-9
    )


@pytest.mark.parametrize("sd", [1, 5])
def test_the_tables_of_service_times(sd):
    u = sl.Uniform(0, 1).sample(CUSTOMERS, 3, "service")
    some = [*range(2000), u.argmin(), u.argmax()]
    _, gamma, lognormal = three_services(sd, 3)[:, some]
    assert gamma == pytest.approx(sl.Gamma(4, sd).quantile(u[some]), rel=1e-6, abs=0)
    assert lognormal == pytest.approx(sl.Lognormal(4, sd).quantile(u[some]))


@pytest.mark.parametrize(("sd", "service"), [(0, sl.Constant(1)), (2, sl.Gamma(1, 2))])
def test_the_delay_at_a_load(sd, service):
    run = sl.Queue(sl.Exponential(mean=1 / 0.9), service).run(delays=500, seed=2)
    shown, _ = readout(load_curve, sd, 500, 2, panels=1)["Delay at load 0.9 (min)"]
    assert shown == pytest.approx(run.summary.mean_delay)


@pytest.mark.parametrize("hour", [1, 6, 24, 77, 131, 240])
@pytest.mark.parametrize(("tank", "mean_gap"), [(100, 12), (200, 48)])
def test_the_terminal_part_way_through_its_run(hour, tank, mean_gap, monkeypatch):
    drawn = []
    monkeypatch.setattr(terminal_labs, "draw_terminal", lambda ax, _, now: drawn.append(now))
    shown = readout(terminal_labs.ten_days, hour, tank, mean_gap, 5)
    terminal = sl.OilTerminal(tank_capacity=1000 * tank, interarrival=sl.Exponential(mean_gap))
    run = terminal.run(until=hour, seed=5)
    figures = run.summary[["shutdowns", "refinery_off_time", "mean_time_in_port"]]
    assert list(shown.values())[2:] == pytest.approx(figures.tolist(), nan_ok=True)
    state = ["level", "cargo", "tankers", "dock_open", "unloading", "refining"]
    assert drawn[0][state].tolist() == pytest.approx(run.path.iloc[-1][state].tolist(), abs=0.01)


def test_batches_of_batches():
    runs = [kiosk_delays(0.5, 4000, 200 + study)[1000:] for study in range(100)]
    expected = np.mean([sl.batch_means(run, 20).half_width for run in runs])
    shown = readout(hundred_runs, 0.5, 3000, 20, 2)
    assert shown["Mean half-width (min)"] == pytest.approx(expected)


def test_months_added_later_are_those_of_one_long_sample():
    for months in 3, 8, 5:
        costs = corner_costs([19, 23], [0, 7], months, seed=1234)
        assert costs[1, 1] == pytest.approx(daily_costs(23, 7, sample_scans(months, 1234)))
