"""SciPy's distributions stand in for ours, and no time can be negative."""

import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

import simlab as sl

CLASSES = sl.Discrete([1, 2], [0.5, 0.5])


def queue(**options):
    return sl.Queue(**options).run(200, seed=1).summary


TIMES = {
    "interarrival": lambda d: queue(interarrival=d),
    "service": lambda d: queue(service=d),
    "service by class": lambda d: queue(service={1: d, 2: sl.Constant(0.1)}, priority=CLASSES),
    "patience": lambda d: queue(patience=d),
    "trace": lambda d: sl.Queue.from_trace(range(9), [3] * 9, patience=d).run(seed=1).summary,
    "interdemand": lambda d: sl.Inventory(interdemand=d).run(seed=1).summary,
    "demand_size": lambda d: sl.Inventory(demand_size=d).run(24, seed=1).summary,
    "lag": lambda d: sl.Inventory(lag=d).run(24, seed=1).summary,
    "uptime": lambda d: sl.MachineShop(3, uptime=d).run(0.1, seed=1).summary,
    "repair": lambda d: sl.MachineShop(repair=d).run(0.1, seed=1).summary,
    "tankers": lambda d: sl.OilTerminal(interarrival=d).run(24, seed=1).summary,
    "season": lambda d: sl.PredatorPrey(season=d).run(20, seed=1).summary,
    "time warp": lambda d: sl.TimeWarp(gap=d, ride=d, message_delay=d).run(seed=1).summary,
    "mg1": lambda d: sl.mg1(3, d),
    "priority_delays": lambda d: sl.priority_delays(3, d, CLASSES),
}
OTHERS = {
    "priority": lambda d: queue(priority=d, discipline="priority"),
    "growth": lambda d: sl.PredatorPrey(d, season=sl.Constant(1)).run(2, seed=1).summary,
    "truth": lambda d: sl.NormalityTest(truth=d).run(100, seed=1).summary,
}


@pytest.mark.parametrize("use", TIMES | OTHERS)
def test_scipys_gives_the_same_run_as_ours(use):
    run = (TIMES | OTHERS)[use]
    theirs, ours = run(stats.gamma(4, scale=0.25)), run(sl.Gamma(mean=1, sd=0.5))
    assert list(theirs) == pytest.approx(list(ours), nan_ok=True)


@pytest.mark.parametrize("use", TIMES)
@pytest.mark.parametrize(
    "times", [sl.Normal(2, 0.5), stats.norm(2, 0.5), sl.Discrete([2, -1, 3], [0.4, 0.2, 0.4])]
)
def test_a_time_that_can_be_negative_is_refused_with_what_to_use(use, times):
    with pytest.raises(ValueError, match=r"can give negative.*such as Gamma\(mean="):
        TIMES[use](times)


def test_the_substitute_has_the_same_mean_and_spread():
    with pytest.raises(ValueError, match=r"Gamma\(mean=0.5, sd=0.3\)"):
        sl.mg1(1, sl.Normal(0.5, 0.3))
    with pytest.raises(ValueError, match="a Gamma or a Lognormal"):
        sl.mg1(1, stats.cauchy())


def test_a_normal_too_narrow_ever_to_be_negative_will_do():
    assert sl.mg1(20, sl.Normal(10, 1)).mean_delay == pytest.approx(101 / 20)


@pytest.mark.parametrize(
    "use",
    [
        lambda staff: sl.Queue(servers=staff),
        lambda staff: sl.Queue.from_trace([1], [2], servers=staff),
        lambda staff: sl.MachineShop(technicians=staff),
        lambda staff: sl.mmc(1, 1, staff),
        lambda staff: sl.priority_delays(1, sl.Exponential(1), CLASSES, staff),
        lambda staff: sl.machine_repair(5, staff, 10, 1),
    ],
)
def test_shifts_are_refused_with_a_pointer_to_resource(use):
    with pytest.raises(TypeError, match=r"not a Schedule.*Resource\(self, capacity=schedule\)"):
        use(sl.Schedule({0: 1, 120: 3}))


def test_a_discrete_that_ends_in_zero_is_not_always_zero():
    assert queue(interarrival=sl.Discrete([2, 0], [0.5, 0.5])).end_time == 200


def test_scipys_counts_are_whole_and_in_range():
    draw = sl.Simulation(seed=1).sampler("n", stats.poisson(3))
    draws = [draw() for _ in range(100)]
    assert draws == list(sl.Poisson(3).sample(100, seed=1, stream="n"))
    assert {type(count) for count in draws} == {int}
    stuck = sl.Lehmer(2, 4, seed=2)  # always gives u = 0
    assert sl.Simulation(stuck).sampler("n", stats.binom(5, 0.5))() == 0
    halves = stats.rv_discrete(values=([0.5, 1.5], [0.5, 0.5]))()
    assert sl.Simulation(stuck).sampler("n", halves)() == 0.5


def test_an_infinite_variance_means_an_infinite_delay():
    assert sl.mg1(10, stats.pareto(1.5)).mean_delay == np.inf


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (stats.gamma, "first be called with its parameters"),
        (stats.gamma(-1), r"gamma\(-1\) needs one valid number"),
        (stats.expon(scale=[1, 2]), "needs one valid number"),
        (sl.Schedule({0: 1}), r"write PoissonProcess\(schedule\)"),
        (sl.PoissonProcess(1), "interarrival times"),
        (sl.fit([1, 2, 4]), r"add \.best"),
        (sl.Discrete(["long"], [1]), "must give numbers"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_slips_are_explained(given, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sl.Queue(service=given)


def test_importing_simlab_does_not_load_scipys_statistics():
    code = "import sys, simlab; simlab.Queue().run(9); sys.exit('scipy.stats' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
