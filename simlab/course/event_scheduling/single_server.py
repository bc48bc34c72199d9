"""One server on given times, with the counters that the textbooks keep by hand."""

from collections import deque
from collections.abc import Iterable

from simlab.analysis.tallies import Tally, TimeAverage
from simlab.engine.simulation import Simulation


class Desk(Simulation):
    """Each handler is whole in itself, so that the stepper shows all that an event does."""

    def __init__(
        self, interarrivals: Iterable[float], services: Iterable[float], delays: int | None = None
    ) -> None:
        super().__init__()
        self.interarrivals, self.services = deque(interarrivals), deque(services)
        self.queue: deque[float] = deque()  # the arrival time of each one waiting
        self.in_queue = TimeAverage(self)
        self.busy = TimeAverage(self)
        self.delay = Tally()
        self._delays_wanted = delays
        self.schedule(self.interarrivals.popleft(), self.arrival, priority=1)

    def arrival(self) -> None:
        if self.interarrivals:
            self.schedule(self.interarrivals.popleft(), self.arrival, priority=1)
        if self.busy.level:
            self.queue.append(self.now)
            self.in_queue.set(len(self.queue))
        else:
            self.busy.set(1)
            self.delay.add(0)
            self.schedule(self.services.popleft(), self.departure)
        if self.delay.count == self._delays_wanted:
            self.stop()

    def departure(self) -> None:
        if self.queue:
            self.delay.add(self.now - self.queue.popleft())
            self.in_queue.set(len(self.queue))
            self.schedule(self.services.popleft(), self.departure)
        else:
            self.busy.set(0)
        if self.delay.count == self._delays_wanted:
            self.stop()


def law_desk() -> Desk:
    """Law and Kelton's example, which ends after thirteen events."""
    interarrivals = [0.4, 1.2, 0.5, 1.7, 0.2, 1.6, 0.2, 1.4, 1.9]
    return Desk(interarrivals, services=[2.0, 0.7, 0.2, 1.1, 3.7, 0.6], delays=6)
