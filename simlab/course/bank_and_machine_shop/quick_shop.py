"""A year of sl.MachineShop in one loop, for a lab that needs 35 of them at each move of a slider.

It samples the same times in the same order, but calls no event routine and records no path.
"""

import math
from heapq import heappop, heappush
from itertools import groupby

import simlab as sl
from simlab.models.machine_shop import _roster


def hours_up(shop: sl.MachineShop, seed: int) -> float:
    """Machine-hours of work in a year: the sum of the uptimes, less what falls after its end."""
    streams = sl.Simulation(seed)
    uptime, repair = streams.sampler("uptime", shop.uptime), streams.sampler("repair", shop.repair)
    failures = sorted(uptime() for _ in range(shop.machines))  # to come, or awaiting a technician
    hours = sum(failures)
    failures.append(math.inf)  # so that neither heap is ever empty
    ends = [math.inf]  # of the repairs under way
    until = 0.0
    for on_duty, days in groupby(_roster(shop)):
        now, until = until, until + len(list(days)) * shop.hours_per_day
        while True:
            if ends[0] <= failures[0] or len(ends) > on_duty:  # a repair ends before one can begin
                if ends[0] >= until:
                    break
                now, spell = heappop(ends), uptime()
                hours += spell
                heappush(failures, now + spell)
            elif failures[0] < until:
                failed = heappop(failures)
                heappush(ends, (failed if failed > now else now) + repair())
            else:
                break
    return hours - sum(time - until for time in failures if until < time < math.inf)
