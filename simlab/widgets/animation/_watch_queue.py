"""Watching a Queue's simulation, by looking at it after each event."""

import math
from array import array
from collections import deque
from typing import Any

from simlab._text import figure
from simlab.models.queue._disciplines import RankedLine
from simlab.models.queue._simulation import BALKED, BLOCKED, RENEGED, _QueueSimulation
from simlab.widgets.animation._log import (
    GAVE_UP,
    MOVED_ON,
    PREEMPTED,
    SERVED,
    TURNED_AWAY,
    WAITING,
    Log,
    Stay,
)

_ENDINGS: dict[float, int] = {BLOCKED: TURNED_AWAY, BALKED: GAVE_UP, RENEGED: GAVE_UP}


def watch_queue(model: _QueueSimulation, until: float | None) -> Log:
    watcher = _Watcher(model)
    model._stopped = False
    while not model._stopped and model.step(math.inf if until is None else until):
        watcher.look()
    if not model._stopped:
        model.run(until)  # no event is left, but the clock goes on
    return watcher.log


class _Watcher:
    def __init__(self, model: _QueueSimulation) -> None:
        self.model, self.log = model, Log(model)
        self.station = self.log.station("resource", "server" if model._servers == 1 else "servers")
        self.log.level(self.station, model._servers, model.now)
        self.stays: dict[int, Stay] = {}  # by the customer's number
        self.joined = getattr(model.line, "latest", None)
        self.arrived, self.read = model._arrived, len(model._gone)
        ranks = {entry[1]: entry for entry in getattr(model.line, "_heap", [])}
        for customer in model.in_service:
            self.move(customer.number, customer.priority, SERVED)
        for customer in model.line:
            self.move(customer.number, customer.priority, WAITING, ranks.get(customer.number, 0))

    def look(self) -> None:
        model = self.model
        if len(model._gone) > self.read:  # one event sees off one customer at most
            number, priority, *_times, outcome = array("d", model._gone[self.read :])
            self.read = len(model._gone)
            if number not in self.stays:
                self.move(int(number), priority, WAITING, None)
            stay = self.stays.pop(int(number))
            self.log.end(stay, _ENDINGS.get(outcome, MOVED_ON))
            self.log.leave(stay.token)
        elif (
            model._arrived > self.arrived and not isinstance(model.line, RankedLine) and model.line
        ):
            line = model.line
            newcomer = line[-1] if isinstance(line, deque) else line._waiting[model._arrived]
            self.move(newcomer.number, newcomer.priority, WAITING)
        self.arrived = model._arrived
        if isinstance(model.line, RankedLine) and model.line.latest is not self.joined:
            self.joined = _, number = model.line.latest  # one event adds one at most
            self.move(number, model.line._waiting[number].priority, WAITING, self.joined)
        for customer in model.in_service[-1:]:  # and starts one service at most
            if customer.number not in self.stays or self.stays[customer.number].role != SERVED:
                self.move(customer.number, customer.priority, SERVED)

    def move(self, number: int, priority: float, role: int, rank: Any = 0) -> None:
        if stay := self.stays.get(number):
            self.log.end(stay, PREEMPTED if stay.role == SERVED else MOVED_ON)
            token = stay.token
        else:
            token = self.log.enter("customer", f"priority {figure(priority)}")
        self.stays[number] = self.log.begin(token, self.station, role, rank)
