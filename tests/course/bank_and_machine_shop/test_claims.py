"""What lesson 9 says in words, tried on many seeds."""

from functools import cache

import numpy as np
import pytest

import simlab as sl
from simlab import labs
from simlab.course.bank_and_machine_shop.labs import five_years
from tests.refresh import chosen
from tests.support import lesson_code, printed

PAGE = lesson_code("09", "from collections", "def bank", "def erlang_c", "class ShopFloor")
RUSH = sl.PoissonProcess(sl.Schedule({0: 0.8, 150: 2, 210: 0.8}))
MERCHANTS, OTHERS, ALL = range(3)


@cache
def days(tellers, discipline="priority", arrivals=PAGE["INTERARRIVAL"], count=100):
    """A row of mean delays for each seed from 1. The page's tables use other seeds."""
    model = PAGE["bank"](tellers, discipline, arrivals)
    runs = (model.run(close_at=360, seed=seed) for seed in range(1, count + 1))
    return np.array([[*PAGE["by_class"](run).values(), run.summary.mean_delay] for run in runs])


def interval(delays, who):
    return sl.confidence_interval(delays[:, who], level=0.999)


def middle_seeds(figures):
    """The two of the seeds 1 to 100 that stand either side of the median."""
    return 1 + np.argsort(figures)[49:51]


def default_seed(make):
    lab = make()
    seed = lab.controls["seed"].value
    lab.close()
    return seed


def test_the_bank_opens_on_the_median_day():
    assert default_seed(labs.bank) == 7 and 7 in middle_seeds(days(4)[:, OTHERS])
    assert list(days(4)[6, :ALL]) == [printed("0.8"), printed("4.5")]
    assert list(days(4, "fifo")[6, :ALL]) == [printed("3.2"), printed("3.5")]
    assert days(5)[6, OTHERS] == printed("0.9")
    assert [f(days(4)[:5, OTHERS]) for f in (min, max)] == [printed("1.9"), printed("11.1")]


def test_a_fifth_teller_cuts_the_delay_by_about_three_quarters():
    cut = 1 - days(5)[:, OTHERS] / days(4)[:, OTHERS]
    assert np.mean(cut > 0.625) >= 0.95  # nearer to three quarters than to a half
    assert np.mean((cut > 0.7) & (cut < 0.9)) >= 0.75


def test_without_priority_merchants_lose_and_the_mean_of_all_falls():
    change = days(4, "fifo") - days(4)
    assert (np.mean(np.sign(change) == [1, -1, -1], axis=0) >= 0.95).all()


def test_five_tellers_with_priority_or_six_without():
    assert interval(days(4), MERCHANTS).low > 0.5 and interval(days(4), OTHERS).low > 2
    assert interval(days(5, "fifo"), MERCHANTS).low > 0.5
    for plan in (days(5), days(6, "fifo")):
        assert interval(plan, MERCHANTS).high < 0.5 and interval(plan, OTHERS).high < 2


def test_the_lunch_hour():
    five, six, seven, eight = (interval(days(n, arrivals=RUSH), OTHERS) for n in range(5, 9))
    assert 10 in five and six.low > 2 and 2 in seven and eight.high < 2
    many = interval(days(7, arrivals=RUSH, count=600), OTHERS)
    assert 1.7 in many and many.high < 2


@pytest.mark.parametrize("work, servers", [(0.5, 1), (1.5, 2), (3.6, 5), (10, 14)])
def test_the_pages_erlang_c_solves_the_chain(work, servers):
    """Against the balance equations of 400 states, solved as a linear system."""
    rates = np.diag(np.full(399, work), 1) + np.diag(np.minimum(np.arange(1, 400), servers), -1)
    equations = (rates - np.diag(rates.sum(axis=1))).T
    equations[0] = 1  # the shares add up to 1
    shares = np.linalg.solve(equations, np.eye(400)[0])
    assert PAGE["erlang_c"](work, servers) == pytest.approx(shares[servers:].sum())
    delay = shares @ np.maximum(np.arange(400) - servers, 0)  # Little's law, with λ = 1
    assert PAGE["erlang_c"](work, servers) * work / (servers - work) == pytest.approx(delay)


def test_the_check_against_erlang_passes_on_other_seeds():
    simple = sl.Exponential(mean=3.6)
    model = PAGE["bank"](5, service=simple)
    runs = (model.run(until=5000, warm_up=500, seed=seed) for seed in range(20))
    rows = [[*PAGE["by_class"](run).values(), run.summary.share_delayed] for run in runs]
    theory = [*sl.priority_delays(1, simple, PAGE["CLASSES"], 5), PAGE["erlang_c"](3.6, 5)]
    for column, value in enumerate(theory):
        assert value in interval(np.array(rows), column)


def test_the_animated_shop_is_typical_and_settles_where_repairs_balance_failures():
    means, at_the_end = [], []
    for seed in range(1, 101):
        (model := PAGE["ShopFloor"](technicians=2, seed=seed)).run(until=500)
        means.append(model.report().mean_in_queue.iloc[0])
        at_the_end.append(len(model.technicians.line))
    text = chosen(["09"])[0].read_text("utf-8")
    assert any(f"technicians=2, seed={seed})" in text for seed in middle_seeds(means))
    assert 150 - 100 * 2 / 1.5 - 2 in sl.confidence_interval(at_the_end, level=0.999)
    assert max(at_the_end) < (15 + 80) / 2  # so the prediction has one answer on every seed


@pytest.mark.parametrize("seed", range(2, 6))
def test_the_flows_balance(seed):
    shop = sl.MachineShop().run(seed=seed).summary
    rate = shop.failures / shop.end_time
    assert rate == pytest.approx((150 - shop.mean_down) / 100, rel=0.04)  # three standard errors
    assert shop.mean_in_repair == pytest.approx(1.5 * rate, rel=0.01)
    assert shop.utilization == pytest.approx(0.6, abs=0.025)


def profits(staff, income=20, machines=150, vacation_days=20, seeds=10):
    """Thousands of dollars a year: a row for each of the lab's seeds, a column for each staff."""
    hours = [
        [np.mean(five_years(machines, n, vacation_days, seed)) for n in staff]
        for seed in range(1, seeds + 1)
    ]
    return income * np.array(hours) / 1000 - 52 * np.array(staff)


def winners(staff, **settings):
    return {staff[best] for best in profits(staff, **settings).argmax(axis=1)}


def test_the_profit_curve_opens_on_the_median_seed():
    assert default_seed(labs.profit_curve) in middle_seeds(profits([4], seeds=100)[:, 0])


@pytest.mark.parametrize(
    "income, best", [(2, {3}), (8, {3}), (10, {3, 4}), (12, {4}), (20, {4}), (60, {4})]
)
def test_the_best_staff_at_each_income(income, best):
    assert winners([2, 3, 4, 5], income=income) == best


def test_the_best_staff_with_no_vacations_and_with_more_machines():
    assert winners([2, 3, 4], vacation_days=0) == {3}
    assert winners([4, 5, 6, 7], machines=250) == {5, 6}


def test_what_one_too_few_and_one_too_many_cost_in_two_years():
    three, four, five = 2 * profits([3, 4, 5]).T
    assert 110 in sl.paired_difference(four, three, level=0.999)
    assert 84 in sl.paired_difference(four, five, level=0.999)


def test_three_technicians_win_if_vacations_are_single_days():
    calendar = {"hours_per_day": 1, "days_per_year": 100, "vacation_days": 8, "salary": 2600}
    three, four = (
        [
            sl.MachineShop(technicians=n, **calendar).run(40, seed=x).summary.profit
            for x in range(15)
        ]
        for n in (3, 4)
    )
    lead = sl.paired_difference(three, four, level=0.999)
    assert lead.low > 0 and 18_000 in lead
