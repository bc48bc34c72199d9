"""Several servers, finite room, classes and machines, against figures found another way."""

from fractions import Fraction
from math import factorial, inf

import pytest

import simlab as sl
from tests.support import printed

HALVES = sl.Discrete([2, 1], [0.5, 0.5])


class NoMoments(sl.Distribution):
    def quantile(self, u):
        return u


@pytest.mark.parametrize(("work", "servers"), [(1, 2), (2, 3), (8, 10), (480, 500)])
def test_erlang_c_against_its_factorials_in_exact_arithmetic(work, servers):
    terms = [Fraction(work**n, factorial(n)) for n in range(servers + 1)]
    full = terms[-1] * servers / (servers - work)
    delayed = float(full / (sum(terms[:-1]) + full))
    figures = sl.mmc(0.5, 0.5 * work, servers)
    assert figures.share_delayed == pytest.approx(delayed)
    assert figures.mean_in_queue == pytest.approx(delayed * work / (servers - work))


def test_finite_room_against_the_geometric_series():
    assert sl.mm1k(1, 0.5, 3).share_lost == pytest.approx(1 / 15)
    assert sl.mm1k(1, 0.5, 3).mean_in_system == pytest.approx(11 / 15)
    assert sl.mm1k(1, 1, 4).mean_in_system == pytest.approx(2)
    assert sl.mm1k(1, 10, 5000).share_lost == pytest.approx(0.9)


def test_each_reduces_to_mm1():
    mm1 = sl.mm1(1, 0.8)
    assert sl.mmc(1, 0.8, 1).tolist() == pytest.approx(mm1.tolist())
    assert sl.mm1k(1, 0.8, 500)[mm1.index].tolist() == pytest.approx(mm1.tolist())
    assert sl.priority_delays(1, sl.Exponential(0.8), HALVES).mean() == pytest.approx(3.2)
    interrupting = sl.priority_delays(1, sl.Exponential(0.8), HALVES, preemptive=True)
    assert interrupting[1] == pytest.approx(sl.mm1(2, 0.8).mean_delay)
    assert interrupting.mean() == pytest.approx(3.2)


def test_overload_is_infinite_only_for_those_it_reaches():
    assert sl.mmc(1, 3, 3).mean_delay == sl.mmc(0.1, 0.3, 3).mean_delay == inf
    # The server is never idle, so the first class always meets half a service: 0.6 / (1 − 0.6).
    assert sl.priority_delays(1, sl.Constant(1.2), HALVES).tolist() == pytest.approx([1.5, inf])


@pytest.mark.parametrize(
    ("technicians", "down"),
    [(2, "18.503"), (3, "3.524"), (4, "2.479"), (5, "2.279"), (6, "2.232")],
)
def test_machines_down(technicians, down):
    assert sl.machine_repair(150, technicians, 100, 1.5).mean_down == printed(down)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sl.mg1(1, NoMoments()), "service to have a .mean and a .variance"),
        (lambda: sl.mmc(1, 1, 0), "servers"),
        (lambda: sl.mm1k(1, 1, None), "capacity"),
        (lambda: sl.priority_delays(1, sl.Constant(1), HALVES, servers=2), "Exponential"),
        (lambda: sl.priority_delays(1, {1: sl.Constant(1)}, HALVES), "class 2"),
        (lambda: sl.priority_delays(1, sl.Constant(1), [0.5, 0.5]), "Discrete"),
        (lambda: sl.machine_repair(10, 2, 0, 1), "mean_uptime"),
    ],
)
def test_refusals(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
