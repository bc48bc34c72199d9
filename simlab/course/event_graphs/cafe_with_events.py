"""A café's checkout, written with events."""

from collections import deque

from simlab.analysis.tallies import Tally
from simlab.engine.event import Entry
from simlab.engine.simulation import Simulation
from simlab.randomness.distributions import Exponential
from simlab.randomness.streams import Seed


class EventCheckout(Simulation):
    """One customer a minute. Each option adds an event to the graph."""

    def __init__(
        self, begin_event: bool, patience: float | None, end_at: float | None, seed: Seed
    ) -> None:
        super().__init__(seed)
        self.interarrival = self.sampler("arrivals", Exponential(mean=1.0))
        self.service = self.sampler("service", Exponential(mean=0.7))
        self.begin_event, self.patience = begin_event, patience
        self.queue: deque[float] = deque()
        self.timers: deque[Entry] = deque()
        self.busy = False
        self.delay = Tally()
        self.lost = 0
        self.schedule(self.interarrival(), self.arrival)
        if end_at is not None:
            self.schedule(end_at, self.end)

    def arrival(self) -> None:
        self.schedule(self.interarrival(), self.arrival)
        self.queue.append(self.now)
        if not self.busy:
            self._call_next()
        elif self.patience is not None:
            self.timers.append(self.schedule(self.patience, self.give_up))

    def begin(self) -> None:
        self.busy = True
        self.delay.add(self.now - self.queue.popleft())
        self.schedule(self.service(), self.departure)
        if self.timers:
            self.cancel(self.timers.popleft())

    def departure(self) -> None:
        self.busy = False
        if self.queue:
            self._call_next()

    def give_up(self) -> None:
        self.queue.popleft()  # all are equally patient, so it is the one who came first
        self.timers.popleft()
        self.lost += 1

    def end(self) -> None:
        self.stop()

    def _call_next(self) -> None:
        if self.begin_event:
            self.schedule(0, self.begin, priority=-1)
        else:
            self.begin()
