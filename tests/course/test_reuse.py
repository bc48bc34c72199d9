"""A price or a view simulates nothing, and more replications reuse those already run."""

import sys
from collections import Counter

import pytest

from simlab import labs
from simlab.course.choosing_the_best import experiments
from tests.widgets.driving import forget_runs, settings

# The functions that draw random numbers, run the engine, or stand in for it.
SIMULATING = {
    "Streams.uniforms",
    "Lehmer.random",
    "Simulation.run",
    "arrivals_and_delays",
    "daily_costs",
    "departures",
    "hours_up",
    "kiosk_delays",
    "many_days",
    "quick_costs",
    "replays",
    "run_with_progress",
    "stretches",
    "tilted",
}

# For each lab: a control that does need a new run, and then those that do not.
VIEWS = {
    "coin_walk": "seed number",
    "running_average": "seed plays",
    "inverse_transform": "seed u",
    "random_cubes": "seed degrees",
    "customer_timeline": "seed clock",
    "disciplines": "discipline first seed",
    "profit_curve": "seed income salary",
    "stock_level": "s weeks",
    "cost_curve": "shuffle shortage setup holding",
    "one_policy": "seed months",
    "cost_map": "seed shortage",
    "oil_terminal": "seed hour",
    "hundred_intervals": "seed level",
    "intervals_from_one_run": "seed batches",
    "warm_up": "seed window cut",
    "depot_decision": "seed fine",
    "speed_up": "seed serial",
    "time_warp": "seed step",
    "rejection_darts": "seed shown",
    "generator_bench": "seed k",
    "buffers": "seed buffer",
    "control_variate": "seed control",
    "rare_event": "seed deadline",
    "race": "seed shown rival indifference",
    "clinic_roster": "third_hours walk_out_price",
}


def opened(name):
    """A lab that remembers no run from another test."""
    forget_runs()
    lab = labs.ALL[name]()
    lab._figure.png = lambda: b"picture"  # which takes most of the time
    return lab


def calls(lab, name, notches=1):
    """Move a control, and count the calls of each function that simulates."""
    control, counts = lab.controls[name], Counter()
    values = settings(control)
    if hasattr(control, "step"):
        here = round((control.value - control.min) / control.step)
    else:
        here = values.index(control.value)

    def count(frame, event, _):
        if frame.f_code.co_qualname in SIMULATING:
            counts[frame.f_code.co_qualname] += 1

    tracer = sys.gettrace()
    sys.settrace(count)
    try:
        control.value = values[(here + notches) % len(values)]
    finally:
        sys.settrace(tracer)
    assert lab.error is None, repr(lab.error)
    return counts


@pytest.mark.parametrize("name", VIEWS)
def test_a_price_or_a_view_simulates_nothing(name):
    lab = opened(name)
    simulates, *views = VIEWS[name].split()
    assert calls(lab, simulates)
    if name == "running_average":  # it plays ahead as far as the next power of two
        assert calls(lab, "plays")
    for view in views:
        assert not calls(lab, view), view
    lab.close()


@pytest.mark.parametrize(
    ("name", "control", "run", "added"),
    [
        ("cost_map", "runs", "quick_costs", 20),  # one for each policy
        ("warm_up", "replications", "kiosk_delays", 20),
        ("paired_comparison", "replications", "quick_costs", 2 * 5),
        ("depot_decision", "replications", "arrivals_and_delays", 2 * 5),
    ],
)
def test_more_replications_run_only_the_new_ones(name, control, run, added):
    lab = opened(name)
    assert calls(lab, control)[run] == added
    assert not calls(lab, control, -1)
    lab.close()


def test_more_months_of_the_factorial_design_run_only_the_new_ones(monkeypatch):
    lab, months, real = opened("effects_and_interactions"), [], experiments.daily_costs

    def counted(slot, lead, scans):
        months.append(scans.shape[1])
        return real(slot, lead, scans)

    monkeypatch.setattr(experiments, "daily_costs", counted)
    lab.controls["replications"].value += 10
    assert months == [10] * 4
    assert not calls(lab, "replications", -2)
    lab.close()
