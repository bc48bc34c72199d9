"""Labs for lesson 9, the bank and the machine shop."""

from collections.abc import Iterator
from functools import lru_cache

import ipywidgets as w
import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, SIMULATED, THIRD
from simlab.course._pictures import draw_queue
from simlab.course.bank_and_machine_shop.quick_shop import hours_up
from simlab.models.machine_shop import _MachineShopSimulation
from simlab.widgets import Drawing, Lab, animate, picture, slider


@picture.register
def _machine_shop(model: _MachineShopSimulation) -> Drawing:
    waiting, in_repair = [""] * model.waiting, [""] * model.in_repair
    at_work = max(model.on_duty, model.in_repair)
    return lambda ax: draw_queue(ax, waiting, in_repair, at_work)


class Bank(sl.ProcessSimulation):
    """The lesson's bank, as processes. It has the same streams, and so the same days."""

    def __init__(self, tellers: int, fraction: float, merchants_first: bool, seed: int) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=1))
        self.priority = self.sampler("priority", sl.Discrete([1, 2], [fraction, 1 - fraction]))
        self.service = {
            1: self.sampler("service 1", sl.Lognormal(mean=6, sd=3)),
            2: self.sampler("service 2", sl.Lognormal(mean=3, sd=2)),
        }
        self.tellers, self.merchants_first = sl.Resource(self, tellers), merchants_first
        self.delay = {"merchant": sl.Tally(), "other customer": sl.Tally(), "all": sl.Tally()}
        self.start(self.door)

    def door(self) -> Iterator:
        yield self.hold(self.interarrival())
        while self.now <= 360:
            priority = self.priority()
            self.start(self.customer, "merchant" if priority == 1 else "other customer", priority)
            yield self.hold(self.interarrival())

    def customer(self, kind: str, priority: int) -> Iterator:
        arrived, service = self.now, self.service[priority]()
        yield self.tellers.seize(priority=priority if self.merchants_first else 0)
        self.delay[kind].add(self.now - arrived)
        self.delay["all"].add(self.now - arrived)
        yield self.hold(service)
        self.tellers.release()


def bank_day(tellers: int, merchants: int, merchants_first: bool, minute: int, seed: int) -> tuple:
    fraction = merchants / 100
    day = Bank(tellers, fraction, merchants_first, seed)
    if minute > 0:
        day.run(until=minute)
    animation = animate(day)  # until the last customer has left
    load = (6 * fraction + 3 * (1 - fraction)) / tellers
    return animation, {
        "Merchants' mean delay (min)": day.delay["merchant"].mean,
        "Others' mean delay (min)": day.delay["other customer"].mean,
        "Mean of all (min)": day.delay["all"].mean,
        "Load": load,
        "note": load > 0.999
        and "The tellers cannot keep up: only closing the door ends the queue.",
    }


def bank() -> Lab:
    return Lab(
        bank_day,
        title="A day at the bank",
        tellers=slider("Tellers", 3, 8, value=4),
        merchants=slider("Merchants (% of customers)", 10, 50, 5, value=20),
        merchants_first=w.Checkbox(True, description="Merchants go first", indent=False),
        minute=slider("Watch from minute", 0, 350, 10),
        seed=slider("Seed", 1, 100, value=7),  # the median of the 100, by the others' delay
    )


@lru_cache(maxsize=2000)  # prices do not change a run, so their sliders need no new ones
def five_years(machines: int, technicians: int, vacation_days: int, seed: int) -> tuple[float, ...]:
    """Machine-hours of work in each of five replications of a year."""
    shop = sl.MachineShop(machines, technicians, vacation_days=vacation_days)
    return tuple(hours_up(shop, 5 * seed + year) for year in range(5))


def yearly_profit(
    ax: list[Axes], income: int, salary: int, machines: int, vacation_days: int, seed: int
) -> dict:
    staff = np.arange(1, 8)
    hours = np.array([five_years(machines, n, vacation_days, seed) for n in staff])
    runs = income * hours / 1000 - salary * staff[:, None]  # a row for each size of staff
    best, second = np.argsort(-runs.mean(axis=1))[:2]
    profits = [sl.confidence_interval(row) for row in runs]
    shortfalls = [sl.paired_difference(row, runs[best]) for row in runs]  # they share their seeds

    for panel, estimates in zip(ax, [profits, shortfalls]):
        means, margins = np.array([(each.mean, each.half_width) for each in estimates]).T
        panel.vlines(staff, means - margins, means + margins, THIRD, lw=3, label="95% interval")
        panel.plot(staff, means, "o", color=SIMULATED, markersize=4, label="mean of 5 replications")
        panel.axvline(staff[best], color=ALERT, linestyle=":", zorder=1, label="best")
        panel.set(xlabel="Technicians", xlim=(0.5, 7.5))
    ax[0].set_ylabel("Yearly profit (thousand dollars)")
    ax[1].set(ylabel="Difference from the best\n(thousand dollars)", ylim=(-300, 50))

    note = ""
    if staff[best] == 7:
        note = "Seven is the most that this lab tries. More might do better."
    elif any(shortfall.high > 0 for shortfall in shortfalls):
        note = "Another number's difference may be zero: more replications might change the winner."
    return {
        "Best number": staff[best],
        "Its yearly profit (thousand dollars)": f"{profits[best]:,.0f}",
        "Runner-up": staff[second],
        "Runner-up minus the best (thousand dollars)": f"{shortfalls[second]:,.1f}",
        "note": note,
    }


def profit_curve() -> Lab:
    return Lab(
        yearly_profit,
        title="The machine shop: profit against technicians",
        panels=2,
        income=slider("Income (dollars a machine-hour)", 2, 60, 2, value=20),
        salary=slider("Salary (thousand dollars a year)", 20, 200, 4, value=52),
        machines=slider("Machines", 50, 250, 25, value=150),
        vacation_days=slider("Vacation (days a year)", 0, 40, 5, value=20),
        seed=slider("Seed", 1, 100, value=46),  # the median of the 100, by the best profit
    )
