"""Listening to a ProcessSimulation, and noting who is where."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable
from itertools import chain, islice
from typing import Any

from simlab._paused import paused_frames
from simlab._text import figure
from simlab.engine._attributes import walk
from simlab.engine.processes import (
    Listener,
    Process,
    ProcessSimulation,
    Resource,
    Signal,
    Stock,
    Store,
)
from simlab.engine.processes.process import IDLE, MET, AnyOf, Hold, Join, Wait
from simlab.engine.processes.queues import Request, Waitable
from simlab.engine.processes.reports import names
from simlab.randomness.schedule import Schedule
from simlab.widgets.animation._labels import hold_name, item_label, kind_label, signal_name
from simlab.widgets.animation._log import (
    GAVE_UP,
    ITEMS_NAMED,
    MOVED_ON,
    PREEMPTED,
    PRESENT,
    SERVED,
    WAITING,
    WITHDRAWN,
    Load,
    Log,
    Station,
    Stay,
    Token,
)

_KINDS = {Resource: "resource", Stock: "stock", Store: "store", Signal: "signal"}
_MOST_OWNERS = 6


def watch_processes(model: ProcessSimulation, until: float | None) -> Log:
    watcher = _Watcher(model)
    with watcher.listening_to(model):
        model.run(until)
    watcher.finish()
    return watcher.log


class _Actor:
    """What is known of one process."""

    def __init__(self, token: Token, parent: "_Actor | None") -> None:
        self.token, self.parent = token, parent
        self.entered = token.last  # its stay at the entrance
        self.made_at = parent.token.last if parent else None  # where its parent was then
        self.assembly: Station | None = None  # where another process joins it
        self.pause = 0  # the number of its present pause, among all in the run
        self.stays: dict[Wait, Stay] = {}  # for each simple wait of that pause
        self.open: set[Wait] = set()  # those of them that are still waiting
        self.joins = 0  # how many of those are joins
        self.seats: dict[Wait, list[Stay]] = {}  # for each seize, one for each server
        self.carrier: Token | None = None  # who has just let it board
        self.ride: Load | None = None  # itself, aboard that carrier
        self.cargo: Load | None = None  # the batch that it has taken from a store


class _Watcher(Listener):
    def __init__(self, model: ProcessSimulation) -> None:
        self.model, self.log = model, Log(model)
        self.actors: dict[Process, _Actor] = {}
        self.stations: dict[Any, Station] = {}  # by a resource or the like, or by a line of code
        self.capacities: dict[Resource, list[tuple[float, Schedule]]] = defaultdict(list)
        self.priorities: dict[tuple[str, Station], dict[Token, float]] = defaultdict(dict)
        self.owners: dict[Hashable, dict[str, Station]] = defaultdict(dict)  # of each line's holds
        self.pauses = 0
        self.riding: set[Stay] = set()  # the waits of those who are aboard a carrier
        self.catch_up()

    def catch_up(self) -> None:
        """Note the model as it stands, as if all of that had just happened."""
        model = self.model
        for process in model._processes:
            self.process_started(process)
        for target in names(model):
            if not isinstance(target, Signal):
                self.level_changed(target)
        for seize in (user for resource in model._resources for user in resource._users):
            if seize.process not in self.actors:  # it has ended, but its server is not yet free
                self.process_started(seize.process)
            if seize in seize.process._holding:
                self.begin_pause(seize.process)
                self.show_wait(seize)
                self.wait_met(seize)
        for process in model._processes:
            if process._wait is not None:
                self.begin_pause(process)
                for part in process._wait._simple_waits():
                    if part._state is not IDLE:
                        self.show_wait(part)
                    if part._state is MET:
                        self.wait_met(part)

    # What the model tells

    def process_started(self, process: Process) -> None:
        token = self.log.enter(process.__name__, kind_label(process))
        running = self.model._running
        self.actors[process] = _Actor(token, self.actors[running] if running else None)

    def process_ended(self, process: Process) -> None:
        actor = self.actors[process]
        self.log.unload(actor.ride)
        self.log.unload(actor.cargo)
        if not actor.seats:
            self.log.leave(actor.token)

    def wait_began(self, wait: Wait) -> None:
        if wait._whole is None and wait not in self.actors[wait.process].stays:
            self.begin_pause(wait.process)
        self.show_wait(wait)

    def wait_met(self, wait: Wait) -> None:
        log, actor = self.log, self.actors[wait.process]
        self.end_stay(wait, MOVED_ON)
        if not isinstance(wait, Request):
            return
        if isinstance(wait.target, Resource):
            self.take_seats(wait, actor)
        elif isinstance(wait.target, Store) and wait.verb == "get" and wait.wanted.count:
            actor.cargo = log.load(actor.token, wait.wanted.count)
        elif isinstance(wait.target, Signal) and wait.target._limit < math.inf:
            firing = self.model._running
            actor.carrier = self.actors[firing].token if firing else None

    def wait_withdrawn(self, wait: Wait) -> None:
        actor = self.actors[wait.process]
        self.end_stay(wait, WITHDRAWN)
        for seat in actor.seats.pop(wait, []):
            self.log.end(seat, WITHDRAWN)
        if isinstance(wait, Request) and isinstance(wait.target, Store):
            self.log.unload(actor.cargo)

    def gave_up(self, request: Request) -> None:
        actor = self.actors[request.process]
        if request not in actor.stays:  # another part of its `|` won before it could begin
            self.show_wait(request)
            self.end_stay(request, WITHDRAWN)
        self.log.lose(actor.stays[request], GAVE_UP)

    def server_released(self, request: Request, preempted: bool) -> None:
        actor = self.actors[request.process]
        first, *others = actor.seats.pop(request)
        self.log.end(first, PREEMPTED if preempted else MOVED_ON)
        for seat in others:  # so that the loss is counted once
            self.log.end(seat, WITHDRAWN if preempted else MOVED_ON)
        if request.process._ended and not actor.seats:
            self.log.leave(actor.token)

    def level_changed(self, target: Waitable) -> None:
        station, now = self.station(target), self.model.now
        if isinstance(target, Resource):
            self.capacities[target].append((now, target._shifts.schedule))
        elif isinstance(target, Stock):
            self.log.level(station, target.level, now)
        elif isinstance(target, Store):
            labels = tuple(map(item_label, islice(target.items, ITEMS_NAMED)))
            self.log.level(station, len(target.items), now, labels)

    # Noting it

    def station(self, target: Any) -> Station:
        if target not in self.stations:
            kind = next(kind for cls, kind in _KINDS.items() if isinstance(target, cls))
            room = target.capacity if kind in ("stock", "store") else math.inf
            self.stations[target] = self.log.station(kind, room=room)
        return self.stations[target]

    def begin_pause(self, process: Process) -> None:
        actor = self.actors[process]
        self.pauses += 1
        actor.pause, actor.stays = self.pauses, {}
        actor.token.variety = actor.token.variety or kind_label(process)
        self.log.unload(actor.ride)
        # One whom a counted firing woke is aboard for its next pause, unless it queues for more.
        if actor.carrier and process._wait is not None:
            if all(request.verb == "wait" for request in process._wait._requests()):
                actor.ride = self.log.load(actor.carrier, 1)
            actor.carrier = None

    def show_wait(self, wait: Wait) -> None:
        log, process, actor = self.log, wait.process, self.actors[wait.process]
        if isinstance(wait, Request):
            station = self.station(wait.target)
            stay = log.begin(actor.token, station, WAITING, wait.rank, wait.verb)
            self.priorities[actor.token.name, station].setdefault(actor.token, wait.rank[0])
            if station.kind == "store":
                log.unload(actor.cargo)
            if station.kind == "signal" and not station.name:
                station.name = signal_name(paused_frames(process)[-1])
            if actor.ride and actor.ride.end == math.inf:
                self.riding.add(stay)
        elif isinstance(wait, Join):
            key: Hashable = "join", process.__name__
            if key not in self.stations:
                self.stations[key] = log.station("signal", f"{process.__name__} joins")
            if wait.other in self.actors:
                self.actors[wait.other].assembly = self.stations[key]
            # All the joins of one pause share a stay, which lasts until the last is over.
            shared = (actor.stays[other] for other in actor.open if isinstance(other, Join))
            stay = next(shared, None) or log.begin(actor.token, self.stations[key], WAITING)
            actor.joins += 1
        elif isinstance(wait, Hold) and not actor.seats and not _is_time_limit(wait):
            frame = paused_frames(process)[-1]
            name, owner = hold_name(frame)
            key = frame.f_code, frame.f_lineno, owner
            if key not in self.stations:
                self.stations[key] = log.station("hold", name)
                self.owners[frame.f_code, frame.f_lineno][owner] = self.stations[key]
            stay = log.begin(actor.token, self.stations[key], PRESENT)
            stay.end = wait.end
        else:
            return
        stay.pause, actor.stays[wait] = actor.pause, stay
        actor.open.add(wait)

    def end_stay(self, wait: Wait, ending: int) -> None:
        actor = self.actors[wait.process]
        if wait in actor.open:
            actor.open.remove(wait)
            actor.joins -= isinstance(wait, Join)
            if not (isinstance(wait, Join) and actor.joins):
                self.log.end(actor.stays[wait], ending)

    def take_seats(self, seize: Request, actor: _Actor) -> None:
        first = self.log.serve(actor.stays[seize])
        others = range(seize.wanted - 1)
        seats = [first, *(self.log.begin(actor.token, first.station, SERVED) for _ in others)]
        for seat in seats:
            seat.pause = actor.pause
        actor.seats[seize] = seats

    # After the run

    def finish(self) -> None:
        log = self.log
        self.note_capacities()
        self.hide_doors()
        self.send_parts_to_assembly()
        self.name_holds()
        used = {stay.station for stay in log.stays if stay.end > stay.start}
        log.stations = [s for s in log.stations if s.kind != "hold" or s in used]
        self.name_stations()
        waits = Counter(stay.station for stay in log.stays)
        for station, rides in Counter(stay.station for stay in self.riding).items():
            if rides > waits[station] / 2:
                station.in_queue = "aboard"
        for priorities in self.priorities.values():
            if len(set(priorities.values())) > 1 and not any(t.variety for t in priorities):
                for token, priority in priorities.items():
                    token.variety = f"priority {figure(priority)}"

    def note_capacities(self) -> None:
        for resource, given in self.capacities.items():
            ends = [time for time, _ in given[1:]] + [self.model.now]
            for (start, schedule), end in zip(given, ends):
                for time, servers in chain([(start, schedule(start))], schedule._changes(start)):
                    if time > end:
                        break
                    self.log.level(self.stations[resource], servers, time)

    def hide_doors(self) -> None:
        """A door only lets time pass between one arrival and the next. The entrance stands for it.

        It was there from the start, or is the only one of its name. If it has several holds, each
        leads to an arrival: any other is work of its own.
        """
        stays, leads_to_arrival = defaultdict(list), defaultdict(set)
        for stay in self.log.stays:
            stays[stay.token.name].append(stay)
        for actor in self.actors.values():
            if actor.made_at:
                leads_to_arrival[actor.made_at.token.name].add(actor.made_at.station)
        children = {actor.token.name for actor in self.actors.values() if actor.parent}

        def is_door(name: str) -> bool:
            entries = [stay.start for stay in stays[name] if stay.station is self.log.entrance]
            holds = {stay.station for stay in stays[name] if stay.station.kind != "gate"}
            return (
                all(station.kind == "hold" for station in holds)
                and (len(entries) == 1 or max(entries) == self.log.start)
                and (len(holds) <= 1 or holds <= leads_to_arrival[name])
            )

        doors = set(filter(is_door, leads_to_arrival.keys() - children))
        self.log.stays = [stay for stay in self.log.stays if stay.token.name not in doors]

    def send_parts_to_assembly(self) -> None:
        """A process that another joins goes there, and not out. If it is a part of one order among
        many, it sets off from where that order is, and is not counted as an arrival."""
        log = self.log
        numbers = Counter(actor.token.name for actor in self.actors.values())
        for actor in self.actors.values():
            first, last = actor.entered, actor.token.last
            if actor.assembly and last and last.station is log.exit:
                last.station, last.role = actor.assembly, WAITING
            if actor.assembly and first and actor.made_at and numbers[actor.made_at.token.name] > 1:
                if actor.made_at.station is log.entrance:
                    first.ending = WITHDRAWN
                elif actor.made_at.station.kind != "gate":
                    first.station, first.role = actor.made_at.station, WAITING

    def name_holds(self) -> None:
        """A few rides that share a line of code each have a station. Many patients do not."""
        visits = Counter(stay.station for stay in self.log.stays)
        merged: dict[Station, Station] = {}
        for by_owner in self.owners.values():
            first, *others = stations = list(by_owner.values())
            if 1 < len(stations) <= _MOST_OWNERS and all(visits[s] > 1 for s in stations):
                for owner, station in by_owner.items():
                    station.name = f"{owner}: {station.name}" if owner else station.name
            else:
                merged |= dict.fromkeys(others, first)
        self.log.merge(merged)

    def name_stations(self) -> None:
        """Signals that were made for each customer or trip share a station, by their name."""
        log, targets = self.log, [key for key in self.stations if isinstance(key, Waitable)]
        held = {id(thing) for _, thing in walk(self.model)}
        visits = Counter(stay.station for stay in log.stays)
        known = names(self.model, targets)
        groups: dict[str, Station] = {}
        merged = {}
        for target in targets:
            station, is_held = self.stations[target], id(target) in held
            is_old, is_shared = target._made_at <= log.start, visits[station] > 1
            if station.kind != "signal" or (is_old and is_held):
                station.name = known[target]
            elif is_old and is_shared:
                station.name = target._name or station.name
            else:
                station.name = target._name or (
                    known[target] if is_held and is_shared else station.name
                )
                if groups.setdefault(station.name, station) is not station:
                    merged[station] = groups[station.name]
        log.merge(merged)
        # Signals stand in their order of making, as bus stops do, and not in order of first use.
        made = {self.stations[t]: t._number for t in targets if isinstance(t, Signal)}
        in_order = iter(sorted((s for s in log.stations if s in made), key=made.__getitem__))
        log.stations = [next(in_order) if s in made else s for s in log.stations]
        uses: Counter[str] = Counter()
        for station in log.stations:
            uses[station.name] += 1
            station.name += f" ({uses[station.name]})" * (uses[station.name] > 1)


def _is_time_limit(hold: Hold) -> bool:
    """Such as the hold in `desk.seize() | hold(5)`, during which the process is at the desk."""
    whole = hold._whole
    return isinstance(whole, AnyOf) and not all(isinstance(part, Hold) for part in whole.parts)
