"""A derivation: a switch with one threshold and a slow valve."""

import math
from functools import partial

import simlab as sl
from simlab.course._setting import Draw, Number, Problem, define_problem
from simlab.course._slips import apart


class Vat(sl.CombinedSimulation):
    def __init__(self, target: int, heat: float, k: float, coolant: int, lag: float) -> None:
        super().__init__()
        self.heat, self.k, self.coolant = heat, k, coolant
        self.temperature, self.cooling = target - 1.0, False
        self.switches: list[tuple[float, float]] = []
        # Each crossing only schedules the valve's move.
        self.when("temperature", self.schedule, lag, self.valve, True, rises_to=target)
        self.when("temperature", self.schedule, lag, self.valve, False, falls_to=target)

    def rates(self) -> dict:
        removed = self.k * (self.temperature - self.coolant) if self.cooling else 0
        return {"temperature": self.heat - removed}

    def valve(self, cooling: bool) -> None:
        self.cooling = cooling
        self.switches.append((self.now, self.temperature))


def one_cycle(target: int, heat: float, k: float, coolant: int, lag: float) -> dict:
    vat = Vat(target, heat, k, coolant, lag)
    vat.run(until=24)
    (opens, highest), (_, lowest), (opens_again, _) = vat.switches[:3]
    return {"over": highest - target, "under": target - lowest, "period": opens_again - opens}


@define_problem
def brewery_vat(draw: Draw) -> Problem:
    target, coolant = draw.between(12, 22), draw.between(0, 6)
    heat, k = draw.between(0.4, 1.2, 0.05), draw.between(0.12, 0.4, 0.02)
    lag = draw.between(0.2, 0.8, 0.05)
    floor = coolant + heat / k
    room, over = target - floor, heat * lag
    under = room * (1 - math.exp(-k * lag))
    draw.require(room > 3 and 1.2 * over < under < min(2.5, 6 * over))
    down, up = math.log(1 + over / room) / k, under / heat
    period = 2 * lag + down + up
    deeper = (target - coolant) * (1 - math.exp(-k * lag))
    longer = 2 * lag + math.log(1 + over / (target - coolant)) / k + deeper / heat
    ferments = "Fermentation goes on while the valve is open, so x does not tend to c."
    return Problem(
        title="The brewery's slow valve",
        text=f"""
        Fermentation warms a vat of beer by *a* = {heat:g} °C an hour. While a valve is open,
        coolant at *c* = {coolant} °C flows round the vat, and the beer's temperature *x* changes
        at the rate *a* − *k*(*x* − *c*) instead, with *k* = {k:g}. The numbers are made up.

        The controller has only one threshold, *T* = {target} °C. It signals "open" when *x*
        rises to *T*, and "shut" when *x* falls to *T*. But the valve obeys each signal
        *d* = {lag:g} hours after it is sent. The vat starts below *T*, with the valve shut.

        Sketch one cycle. Derive formulas for how far *x* goes above and below *T*, and for the
        period. Why does this model not chatter, and what happens as *d* shrinks? Then put in
        your numbers. You may quote this: if *x*′ = −*k*(*x* − *F*), then in a time *t* the
        distance *x* − *F* is multiplied by exp(−*kt*).
        """,
        asks={
            "over": Number(
                "The highest temperature minus T",
                over,
                {
                    target + over: "That is the temperature itself. Take T off.",
                    0: "The vat goes on warming until the valve obeys.",
                },
                "For d hours after the crossing, the valve is still shut.",
            ),
            "under": Number(
                "T minus the lowest temperature",
                under,
                {
                    deeper: ferments,
                    room * k * lag: "That follows the tangent. The cooling slows as x falls.",
                    over: "The vat does not cool at the rate at which it warms.",
                },
                "Find the temperature F at which the rate is zero with the valve open.",
            ),
            "period": Number(
                "The time from one opening of the valve to the next, in hours",
                period,
                {
                    **apart(period, {longer: ferments}),
                    down + up: "That leaves out the two waits for the valve.",
                    period - lag: "The valve is late twice in a cycle: to open, and to shut.",
                },
                "Add four stretches: T to the peak, back to T, down to the trough, and back to T.",
            ),
        },
        hint="A cycle has four events: two crossings, and two moves of the valve. Write the rate "
        "with the valve open as −k(x − F).",
        worked=f"""
        With the valve open, *x* tends to *F* = *c* + *a*/*k* = {floor:.3f}. Follow one cycle from
        the moment that *x* rises to *T*.

        1. The vat warms for *d* more hours, and overshoots by *ad* = {over:.4g}.
        2. The valve opens. The distance from *F* shrinks from {room + over:.3f} to {room:.3f},
           which takes ln({room + over:.3f}/{room:.3f})/*k* = {down:.4f} hours.
        3. It cools for *d* more hours, and undershoots by (*T* − *F*)(1 − exp(−*kd*)) =
           {under:.4f}.
        4. The valve shuts, and warming back to *T* takes {up:.4f} hours.

        The period is {period:.3f} hours. The valve's delay does the job of a second threshold: it
        keeps the events apart. But the swing is not symmetric, for this vat cools faster than it
        warms, so the beer spends most of its time below the setting. The program confirms the
        results.
        """,
        program=partial(one_cycle, target=target, heat=heat, k=k, coolant=coolant, lag=lag),
    )
