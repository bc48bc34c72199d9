"""One processor of the time-warp model: a bike station that runs ahead, and can take it back."""

from bisect import insort
from dataclasses import dataclass, field
from typing import NamedTuple

RIDER, BIKE = range(2)  # the order of events at equal times


class StationEvent(NamedTuple):
    """A rider who wants a bike, or a bike that comes in. They compare by time first."""

    time: float
    kind: int
    rider: int
    ride: float = 0  # how long the rider would take
    serial: int = 0  # tells a bike sent again after a rollback from the one that was cancelled


@dataclass(eq=False)
class Work:
    """An event that has been run, with what is needed to undo it."""

    event: StationEvent
    bikes_before: int
    sent: StationEvent | None


@dataclass(repr=False)
class Processor:
    name: str
    bikes: int
    pending: list[StationEvent]  # earliest first
    done: list[Work] = field(default_factory=list)
    cancelled: set[StationEvent] = field(default_factory=set)  # anti-messages that came first
    messages_sent: int = 0

    @property
    def clock(self) -> float:
        return self.done[-1].event.time if self.done else 0

    def run_next(self) -> Work:
        """Run the earliest event known here, in the hope that no earlier one is on its way."""
        event = self.pending.pop(0)
        work = Work(event, self.bikes, sent=None)
        if event.kind == BIKE:
            self.bikes += 1
        elif self.bikes:
            self.bikes -= 1
            self.messages_sent += 1
            work.sent = StationEvent(
                event.time + event.ride, BIKE, event.rider, serial=self.messages_sent
            )
        self.done.append(work)
        return work

    def receive(self, event: StationEvent, anti: bool, roll_back: bool) -> list[Work]:
        """Take in a message, or the anti-message that cancels it. Return the work undone."""
        undone = []
        if event in self.cancelled:
            self.cancelled.remove(event)
        elif not anti:
            undone = self._undo_from(event) if roll_back else []
            insort(self.pending, event)
        elif event in self.pending or any(work.event == event for work in self.done):
            undone = self._undo_from(event)
            self.pending.remove(event)
        else:
            self.cancelled.add(event)
        return undone

    def _undo_from(self, event: StationEvent) -> list[Work]:
        undone = []
        while self.done and self.done[-1].event >= event:
            work = self.done.pop()
            self.bikes = work.bikes_before
            insort(self.pending, work.event)
            undone.append(work)
        return undone

    def __repr__(self) -> str:
        return f"minute {self.clock:.1f}, bikes: {self.bikes}, events to run: {len(self.pending)}"
