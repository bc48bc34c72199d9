"""Labs for lesson 21, interruptions. The two models are those on the lesson's page."""

from collections.abc import Generator, Iterator
from functools import lru_cache
from typing import Any

import simlab as sl
from simlab.widgets import Lab, animate, slider


def finish(
    model: sl.ProcessSimulation, server: sl.Resource, work: Any, priority: float
) -> Iterator:
    """Do the work on a server that we have seized, through any number of pre-emptions."""
    while work > 0:
        try:
            yield model.hold(work)
            work = 0
        except sl.Interrupted as interrupt:
            work = interrupt.remaining
            yield server.seize(priority=priority)


class RepairShop(sl.ProcessSimulation):
    def __init__(
        self,
        uptime: float = 1080,
        repair: float = 120,
        patience: float = 60,
        seed: int | None = None,
    ) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=30))
        self.work = self.sampler("work", sl.Exponential(mean=20))
        self.lift = sl.Resource(self, preemptive=True)
        self.patience = patience
        self.delay, self.lost = sl.Tally(), sl.Tally()
        self.start(self.door)
        if repair > 0:
            self.uptime = self.sampler("uptime", sl.Exponential(mean=uptime))
            self.repair = self.sampler("repair", sl.Exponential(mean=repair))
            self.start(self.breakdown)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.car)

    def car(self) -> Generator[Any, bool, None]:
        arrived, work = self.now, self.work()
        served = yield self.lift.seize(priority=arrived, patience=self.patience)
        self.lost.add(0 if served else 1)
        if served:
            self.delay.add(self.now - arrived)
            yield from finish(self, self.lift, work, priority=arrived)
            self.lift.release()

    def breakdown(self) -> Iterator:
        while True:
            yield self.hold(self.uptime())
            yield self.lift.seize(priority=-1)
            yield self.hold(self.repair())
            self.lift.release()


class FillingStation(sl.ProcessSimulation):
    def __init__(
        self, pumps: int = 2, call_at: float = 500, drive: float = 60, seed: int | None = None
    ) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(mean=2))
        self.litres = self.sampler("litres", sl.Uniform(20, 60))
        self.pumps = sl.Resource(self, capacity=pumps)
        self.tank = sl.Stock(self, capacity=5000, level=5000)
        self.low_fuel = sl.Signal(self)
        self.call_at = call_at
        self.lost = sl.Tally()
        self.start(self.door)
        self.start(self.tanker, drive)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.interarrival())
            self.start(self.car)

    def car(self) -> Generator[Any, bool, None]:
        litres = self.litres()
        served = yield self.pumps.seize(patience=10)
        self.lost.add(0 if served else 1)
        if served:
            yield self.tank.get(litres)
            if self.tank.level < self.call_at:
                self.low_fuel.fire()
            yield self.hold(2.5)
            self.pumps.release()

    def tanker(self, drive: float) -> Iterator:
        while True:
            yield self.low_fuel.wait()
            yield self.hold(drive)
            yield self.tank.put(self.tank.capacity - self.tank.level)


@lru_cache(maxsize=256)
def long_run_of_shop(uptime: float, repair: float, patience: float, seed: int) -> tuple:
    """The percentage of cars lost in 1,000 hours, and the mean delay of the others."""
    shop = RepairShop(uptime, repair, patience, seed)
    shop.run(until=60_000)
    return 100 * shop.lost.mean, shop.delay.mean


def week_at_the_shop(repair: int, down: int, patience: int, seed: int = 1) -> tuple:
    uptime = repair * (100 - down) / down
    shop = RepairShop(uptime, repair, patience, seed)
    animation = animate(shop, until=2400)
    lost, delay = long_run_of_shop(uptime, repair, patience, seed)
    lost_anyway, _ = long_run_of_shop(0, 0, patience, seed)
    return animation, {
        "Cars lost in these 40 hours": shop.lost.total,
        "Lost in 1,000 hours (%)": round(lost, 1),
        "Lost with no breakdowns (%)": round(lost_anyway, 1),
        "Mean delay of those served (min)": round(delay, 1),
    }


def repair_shop() -> Lab:
    return Lab(
        week_at_the_shop,
        title="The repair shop",
        repair=slider("Mean repair time (min)", 10, 240, 10, value=120),
        down=slider("Time out of order (%)", 5, 30, 5, value=10),
        patience=slider("Patience (min)", 15, 240, 15, value=60),
    )


@lru_cache(maxsize=256)
def long_run_of_station(pumps: int, call_at: float, drive: float, seed: int) -> tuple:
    """The percentage of cars lost in 40 hours, and the percentage of pump time with a car."""
    station = FillingStation(pumps, call_at, drive, seed)
    station.run(until=2400)
    return 100 * station.lost.mean, 100 * station.pumps.busy.mean / pumps


def day_at_the_station(pumps: int, call_at: int, drive: int, seed: int = 13) -> tuple:
    station = FillingStation(pumps, call_at, drive, seed)
    animation = animate(station, until=480)
    lost, occupied = long_run_of_station(pumps, call_at, drive, seed)
    return animation, {
        "Cars lost in these 8 hours": station.lost.total,
        "Lost in 40 hours (%)": round(lost, 1),
        "Pumps occupied (% of the time)": round(occupied),
    }


def filling_station() -> Lab:
    return Lab(
        day_at_the_station,
        title="The filling station",
        pumps=slider("Pumps", 1, 6, value=2),
        call_at=slider("Call the tanker below (litres)", 100, 3000, 100, value=500),
        drive=slider("Tanker's drive (min)", 15, 120, 15, value=60),
    )
