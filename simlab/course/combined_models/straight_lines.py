"""The oil terminal with no solver. Between events its rates are constant, and its lines straight.

The time to a crossing is then a distance divided by a rate.
"""

import math
from collections import deque

import simlab as sl


def quick_run(
    tank: float,
    until: float,
    seed: int | None,
    mean_gap: float = 24,
    opens: float = 6,
    *,
    warm_up: float = 0,
) -> dict[str, float]:
    """The main results of an sl.OilTerminal that starts with 50,000 barrels, after `warm_up`."""
    rules = sl.OilTerminal(tank_capacity=tank, initial_level=50_000, opens=opens)
    if not 0 < until < math.inf:
        raise ValueError(f"until must be a number of hours greater than 0, not {until}")
    if not 0 <= warm_up < until:
        raise ValueError(f"warm_up must be from 0 to less than until ({until}), not {warm_up}")
    interarrival = sl.Simulation(seed).sampler("arrivals", sl.Exponential(mean_gap))
    load = (1 - rules.leave_share) * rules.tanker_capacity
    now, level, cargo = 0.0, rules.initial_level, load  # cargo is what remains to be unloaded
    dock_open, paused, refining = False, False, True
    next_tanker, dock_changes = interarrival(), opens
    tankers: deque[float] = deque()
    shutdowns, off_time, time_in_port = 0, 0.0, sl.Tally()

    while now < until:
        inflow = rules.unload_rate if tankers and dock_open and not paused else 0
        rate = inflow - (rules.refinery_rate if refining else 0)

        # When would each threshold be reached, if nothing else happened first?
        leaves = now + cargo / inflow if inflow else math.inf
        pump_switches = refinery_switches = math.inf
        if rate > 0 or (rate < 0 and paused):
            pump_switches = now + (tank * (rules.resume_share if paused else 1) - level) / rate
        if rate < 0 or (rate > 0 and not refining):
            threshold = rules.stop_level if refining else rules.restart_level
            refinery_switches = now + (threshold - level) / rate

        then = min(leaves, pump_switches, refinery_switches, next_tanker, dock_changes, until)
        level += rate * (then - now)
        cargo -= inflow * (then - now)
        if not refining and then > warm_up:
            off_time += then - max(now, warm_up)
        now = then

        due = now * (1 + 1e-12)  # events that only rounding keeps apart happen together
        if leaves <= due:
            arrived = tankers.popleft()
            if now >= warm_up:
                time_in_port.add(now - arrived)
            cargo = load
        if pump_switches <= due:
            paused = not paused
        if refinery_switches <= due:
            shutdowns += refining and now >= warm_up
            refining = not refining
        if next_tanker <= due:
            tankers.append(now)
            next_tanker += interarrival()
        if dock_changes <= due:
            dock_open = not dock_open
            dock_changes += 24 - opens if dock_open else opens

    return {
        "shutdowns": shutdowns,
        "refinery_off_time": off_time,
        "mean_time_in_port": time_in_port.mean,
    }
