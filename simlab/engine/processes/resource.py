"""Servers that processes queue for."""

import sys
from typing import Any

from simlab import _checks
from simlab.analysis.tallies import TimeAverage
from simlab.engine.processes import diagnostics
from simlab.engine.processes.preemption import Preemption
from simlab.engine.processes.process import Process, Wait
from simlab.engine.processes.queues import Line, Request, Waitable
from simlab.engine.processes.shifts import Shifts
from simlab.randomness.schedule import Schedule


class Resource(Waitable):
    """Identical servers with one queue in front of them: by priority, and then first come."""

    _not_state = "_queue", "_users", "_shifts", "_preemption"

    def __init__(
        self,
        model: Any,
        capacity: int | Schedule = 1,
        name: str | None = None,
        preemptive: bool = False,
    ) -> None:
        super().__init__(model, name)
        _checks.flag("preemptive", preemptive)
        self._queue = self._queues[0]
        self._users: dict[Request, float] = {}  # the requests that have servers, and since when
        self._in_use = 0  # the number of servers that they have
        self._preemption = Preemption(self) if preemptive else None
        self._released_for_another = False  # diagnostics asks
        self.line = Line(self._queue)
        self.in_queue = TimeAverage(model)
        self.busy = TimeAverage(model)
        self._shifts = Shifts(self, capacity)
        self._reset_counters()
        model._resources.append(self)
        for listener in model._listeners:
            listener.level_changed(self)

    def seize(self, priority: float = 0, patience: float | None = None, *, units: int = 1) -> Wait:
        """Yield this to wait for `units` servers, and take them. False if patience ends first.

        The lower `priority` goes first. To take two servers, write `seize(units=2)`.
        """
        if priority != 0 or units != 1:
            diagnostics.check_seize(self, priority, units)
        return Request("seize", self, self._queue, units, patience, priority)

    def release(self) -> None:
        """Give back what the latest seize took. This takes no time, so it needs no yield."""
        request = self._request_to_release(self._model._running)
        if request is not None:
            self._free(request)
            self._admit(self._queue)
            self._update_counters()

    @property
    def users(self) -> list[Process]:
        """The processes that have a server. One that has two is here twice."""
        return [request.process for request in self._users for _ in range(request.wanted)]

    @property
    def capacity(self) -> Any:
        """The number of servers now. Assign a number or a Schedule to change it."""
        return self._shifts.servers()

    @capacity.setter
    def capacity(self, capacity: int | Schedule) -> None:
        self._shifts.follow(capacity)
        for listener in self._model._listeners:
            listener.level_changed(self)
        self._update(self._queue)

    def _grant(self, request: Request) -> bool:
        """The rule: enough servers must be free, or else be taken from less urgent users."""
        free = self._shifts.servers() - self._in_use
        if request.wanted > free and not (self._preemption and self._preemption.make_room(request)):
            return False
        self._users[request] = self._model.now
        self._in_use += request.wanted
        if self._preemption:
            self._preemption.add_user(request)
        return True

    def _take_back(self, request: Request) -> None:
        del self._users[request]
        self._in_use -= request.wanted
        if self._preemption:
            self._preemption.remove_user(request)

    def _hand_over(self, request: Request) -> bool:
        request.process._holding.insert(0, request)
        self._started += 1
        self._total_delay += self._users[request] - request.since
        return True

    def _give_up(self, request: Request) -> bool:
        self._gave_up += 1
        return False

    def _free(self, request: Request, preempted: bool = False) -> None:
        request.process._holding.remove(request)
        self._take_back(request)
        for listener in self._model._listeners:
            listener.server_released(request, preempted)

    def _request_to_release(self, caller: Process | None) -> Request | None:
        """The caller's latest, or else one that a process ended with. None frees nothing."""
        if caller is not None:
            for request in caller._holding:
                if request.target is self:
                    return request
        # The rest is rare: the caller has no server here.
        if isinstance(sys.exception(), GeneratorExit):
            return None  # Python is discarding a paused process, and runs its `finally`
        if self._preemption and self._preemption.excuse(caller):
            return None  # it had one, and lost it to pre-emption
        for request in self._users:
            if request.process._ended:
                self._released_for_another = True
                return request
        if self._preemption and self._preemption.excuse_anybody():
            return None  # it releases for another, who lost theirs in that way
        raise diagnostics.nothing_to_release(self, caller)

    def _update_counters(self) -> None:
        if len(self._queue) != self.in_queue._level:
            self.in_queue.set(len(self._queue))
        if self._in_use != self.busy._level:
            self.busy.set(self._in_use)
        if self._shifts.varies:
            self._shifts.schedule_next_change()

    def _reset_counters(self) -> None:
        for counter in (self.in_queue, self.busy, self._shifts):
            counter.reset()
        self._started = self._gave_up = 0
        self._total_delay: float = 0

    def _describe(self, request: Request) -> str:
        return "" if request.wanted == 1 else f"units={request.wanted}"
