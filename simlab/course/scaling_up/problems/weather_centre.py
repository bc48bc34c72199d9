"""A model to build: more machines do the work sooner, and fail more often."""

import math
import random
from functools import partial

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem

MACHINES = [100, 200, 400, 800]


def forecast(work: int, load: int, save: int, pieces: int, life: int, seed: int = 1) -> dict:
    stream = random.Random(seed)

    def wall_time(machines: int, pieces: int) -> float:
        piece = work / machines / pieces + save
        clock, loading, left = 0.0, load, pieces
        while True:  # each turn is one attempt: load, and then work until a machine fails
            lasts = stream.expovariate(machines / (60 * life))
            if lasts >= loading + left * piece:
                return clock + loading + left * piece
            left -= int(max(lasts - loading, 0) / piece)  # the pieces that were saved
            clock += lasts

    def mean(machines: int, pieces: int) -> float:
        return sum(wall_time(machines, pieces) for _ in range(25_000)) / 25_000

    means = {machines: mean(machines, pieces) for machines in MACHINES}
    best = min(MACHINES, key=lambda machines: means[machines])
    return {"whole": mean(100, 1), "pieces": means[100], "machines": best}


def _mean(work: float, load: float, save: float, pieces: int, between: float) -> float:
    """To get t unbroken minutes takes `between` × (exp(t / between) - 1) on average."""
    each = math.exp(load / between) * math.expm1((work / pieces + save) / between)
    return between * (math.expm1(load / between) + pieces * each)


@define_problem
def weather_centre(draw: Draw) -> Problem:
    work, load = draw.between(4000, 14000, 200), draw.between(10, 30)
    save, pieces, life = draw.between(1, 5), draw.between(4, 8), draw.between(80, 240, 5)
    between = 60 * life / 100
    draw.require(800 * load <= 3 * 60 * life and 0.7 <= work / (60 * life) <= 1.7)
    means = {k: _mean(work / k, load, save, pieces, 60 * life / k) for k in MACHINES}
    whole, best = _mean(work / 100, load, save, 1, between), min(MACHINES, key=means.__getitem__)
    draw.require(all(means[k] > 1.04 * means[best] for k in MACHINES if k != best))
    draw.require(whole > 1.1 * means[100])

    def part(what: str, count: int) -> Number:
        right = _mean(work / 100, load, save, count, between)
        no_reload = between * math.expm1(load / between) + _mean(
            work / 100, 0, save, count, between
        )
        return Number(
            f"The mean wall time on 100 machines, {what}, in minutes",
            right,
            {
                _mean(work / 100, load, save, count, 60 * life): "That has few failures or "
                "none. The run rolls back when any one of the machines fails.",
                no_reload: "After each failure, the data must be loaded again.",
            },
            "Draw the time to the next failure, and see how much is saved by then. Every new "
            "attempt begins by loading the data, and that can fail too.",
            within=0.025,
        )

    return Problem(
        title="The weather centre",
        text=f"""
        A weather centre splits one forecast run over k machines. First it loads the data, which
        takes {load} minutes whatever k is. Then come {work:,} machine-minutes of work, shared
        perfectly evenly. The work is done in equal pieces. After each piece, the last included,
        the state is saved, which takes {save} min.

        Each machine's failures form a Poisson process. It fails once in {life} hours on average,
        and is replaced at once. A failure can come at any time, even during loading or saving. When
        any machine fails, the whole run rolls back: it loads the data again, and goes on from the
        last completed save, or from the beginning if there is none.

        Build a model, which needs only one core. Estimate the mean wall time until the last save
        is complete on 100 machines, with the work in one piece, and in {pieces} pieces. With
        {pieces} pieces, is the mean least on 100, 200, 400 or 800 machines? Bring each 95%
        half-width to 1% of its mean.
        """,
        asks={
            "whole": part("in one piece", 1),
            "pieces": part(f"in {pieces} pieces", pieces),
            "machines": Choice(
                f"The fastest number of machines, with {pieces} pieces",
                best,
                {
                    k: "More machines would save more time than their failures cost."
                    if k < best
                    else "So many machines lose more time to failures than they save."
                    for k in MACHINES
                    if k != best
                },
                "Answer 100, 200, 400 or 800.",
            ),
        },
        hint="Failures among k machines form a Poisson process, at k times the rate of one. You "
        "need not model each machine, but only the time to the next failure.",
        worked=f"""
        On 100 machines, a failure comes every {between:g} minutes on average. With none, one
        piece would take {load + work / 100 + save:g} minutes. With them it takes {whole:.1f},
        since each failure loses everything. In {pieces} pieces it takes {means[100]:.1f}, in spite
        of the extra saves. This is time warp's trade-off again: pay to note the state, so that a
        rollback need not go far.

        | Machines | {" | ".join(map(str, MACHINES))} |
        |:--|--:|--:|--:|--:|
        | Mean wall time | {" | ".join(f"{means[k]:.1f}" for k in MACHINES)} |

        These means are exact, and {best} machines are best. Doubling the machines halves the
        shared work, but it also halves the time between failures, while loading and saving take
        as long as ever. So the serial part is paid more and more often, and past some size a
        larger cluster is a slower one.
        """,
        program=partial(forecast, work=work, load=load, save=save, pieces=pieces, life=life),
    )
