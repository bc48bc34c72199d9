"""Process models: speed beside SimPy's, and how time and memory grow."""

import gc
import random
import time
from contextlib import suppress
from functools import partial

import simlab as sl
from tests.benchmarks.engine import LOAD, N, with_simpy
from tests.benchmarks.timing import best, ms, peak_bytes, table


class Till(sl.ProcessSimulation):
    """The model of `with_simpy`: a process for each customer."""

    def __init__(self, record, patience=None):
        super().__init__(seed=1)
        self.gap = self.sampler("arrivals", sl.Exponential(1))
        self.service = self.sampler("service", sl.Exponential(LOAD))
        self.server = sl.Resource(self)
        self.record, self.patience = record, patience
        self.start(self.door)

    def door(self):
        while True:
            yield self.hold(self.gap())
            self.start(self.customer)

    def customer(self):
        arrived = self.now
        yield self.server.seize(patience=self.patience)
        self.record(self.now - arrived)
        yield self.hold(self.service())
        self.server.release()


class Crowd(sl.ProcessSimulation):
    """So many join one queue at once, and leave it in a random order."""

    def __init__(self, size, interrupted):
        super().__init__()
        self.desk, draw = sl.Resource(self, 0), random.Random(1).random
        for _ in range(size):
            process = self.start(self.person, None if interrupted else draw())
            if interrupted:
                self.schedule(draw(), process.interrupt)

    def person(self, patience):
        try:
            yield self.desk.seize(patience=patience)
        except sl.Interrupted:
            return


class Named(Till):
    """Each customer reads the resource's name, while the model's list of results grows."""

    def __init__(self):
        self.names = []
        super().__init__(lambda delay: self.names.append([self.server.name, delay]))


class Shifts(Till):
    """The capacity has a step for each customer."""

    def __init__(self, steps):
        super().__init__(sl.Tally().add)
        self.server.capacity = sl.Schedule({time: 1 + time % 2 for time in range(steps)})


class Takeover(sl.ProcessSimulation):
    """So many servers are busy, and each is then pre-empted."""

    def __init__(self, size):
        super().__init__()
        self.servers = sl.Resource(self, size, preemptive=True)
        for number in range(2 * size):
            self.schedule(number // size, self.start, self.job, -(number // size))

    def job(self, priority):
        yield self.servers.seize(priority)
        with suppress(sl.Interrupted):
            yield self.hold(2)
            self.servers.release()


def till(n, patience=None):
    Till(sl.Tally().add, patience).run(until=n)


def crowd(n, interrupted):
    Crowd(n, interrupted).run()


def backlog(n):
    model = Till(sl.Tally().add)
    for _ in range(n):
        model.start(model.customer)
    model.run(until=n)


def processes():
    timed = partial(best, clock=time.process_time)
    ours, peer = timed(lambda: Till([].append).run(until=N), with_simpy)
    table(
        ["What", "simlab", "Peer", "Speed ratio", "Target"],
        [
            (
                "A process for each customer, against SimPy",
                ms(ours),
                ms(peer),
                f"{peer / ours:.2f}×",
                "1.2×",
            )
        ],
    )
    works = [
        ("Customers served", till, N),
        ("The same, each with a patience that outlasts the run", partial(till, patience=1e9), N),
        ("All in one queue, and served", backlog, N),
        ("All in one queue, and giving up", partial(crowd, interrupted=False), N // 10),
        ("All in one queue, and interrupted", partial(crowd, interrupted=True), N // 10),
        ("A capacity with a step for each customer", lambda n: Shifts(n).run(until=n), N // 10),
        ("Each reads an unnamed resource's name", lambda n: Named().run(until=n), N // 10),
        ("As many servers, each pre-empted", lambda n: Takeover(n).run(), N // 10),
    ]
    rows = []
    for what, work, n in works:
        small, large = partial(work, n // 10), partial(work, n)
        short, long = timed(small, large, rounds=3)
        gc.disable()
        short_bare, long_bare = timed(small, large, rounds=3)
        gc.enable()
        growth = f"{long / short:.1f}×", f"{long_bare / short_bare:.1f}×"
        peaks = " to ".join(f"{peak_bytes(run) / 1e6:.2f}" for run in (small, large))
        rows.append((what, f"{n // 10:,} to {n:,}", *growth, f"{peaks} MB"))
    table(["What", "Customers", "Time (target 13×)", "With no collector", "Peak memory"], rows)
