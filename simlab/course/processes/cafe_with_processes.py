"""A café's checkout, written with processes."""

import math
from collections.abc import Iterator

from simlab.engine.processes import ProcessSimulation, Resource
from simlab.randomness.distributions import Exponential
from simlab.randomness.streams import Seed


class ProcessCheckout(ProcessSimulation):
    """One customer a minute, until so many have come. `times` has a row for each of them."""

    def __init__(self, customers: int, mean_service: float, servers: int, seed: Seed) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", Exponential(mean=1.0))
        self.service = self.sampler("service", Exponential(mean=mean_service))
        self.server = Resource(self, capacity=servers)
        self.times: list[list[float]] = []  # of arriving, starting service and leaving
        self.start(self.door, customers)

    def door(self, customers: int) -> Iterator[object]:
        for _ in range(customers):
            yield self.hold(self.interarrival())
            self.start(self.customer)

    def customer(self) -> Iterator[object]:
        times = [self.now, math.nan, math.nan]
        self.times.append(times)
        yield self.server.seize()
        times[1] = self.now
        yield self.hold(self.service())
        self.server.release()
        times[2] = self.now
