"""Law's job shop, with each job's tasks sampled on arrival so that designs meet the same jobs."""

from collections.abc import Iterator

import simlab as sl

ROUTES = {  # type of job: its (station, mean hours) in order
    1: [(3, 0.50), (1, 0.60), (2, 0.85), (5, 0.50)],
    2: [(4, 1.10), (1, 0.80), (3, 0.75)],
    3: [(2, 1.20), (5, 0.25), (1, 0.70), (4, 0.90), (3, 1.00)],
}
MIX = {1: 0.3, 2: 0.5, 3: 0.2}


def loads(machines: list[int], rate: float) -> list[float]:
    """Each machine's hours of work for each hour, if every job reached every one of its tasks."""
    work = [0.0] * len(machines)
    for kind, route in ROUTES.items():
        for number, mean in route:
            work[number - 1] += rate * MIX[kind] * mean
    return [hours / count for hours, count in zip(work, machines)]


class JobShop(sl.ProcessSimulation):
    def __init__(self, machines: list[int], rate: float, seed: int) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", sl.Exponential(1 / rate))
        self.kind = self.sampler("type", sl.Discrete(list(MIX), list(MIX.values())))
        self.half = self.sampler("tasks", sl.Exponential(0.5))
        self.station = {
            number: sl.Resource(self, count, name=f"station {number}")
            for number, count in enumerate(machines, 1)
        }
        self.in_shop = sl.Tally()
        self.start(self.door)

    def door(self) -> Iterator:
        while True:
            yield self.hold(self.interarrival())
            number = self.kind()
            self.start(self.job, f"type {number}", ROUTES[number])

    def job(self, kind: str, route: list[tuple[int, float]]) -> Iterator:
        arrived = self.now
        tasks = [(number, mean * (self.half() + self.half())) for number, mean in route]
        for number, hours in tasks:
            yield self.station[number].seize()
            yield self.hold(hours)
            self.station[number].release()
        self.in_shop.add(self.now - arrived)
