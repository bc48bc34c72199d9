"""A second model: two processors that keep in step, one lookahead at a time."""

from functools import partial

import numpy as np
import scipy

import simlab as sl
from simlab.course._setting import Draw, Number, Problem, define_problem


def in_step(east: float, west: float, swap: float, short: float, long: int, seed: int = 1) -> dict:
    def busier(window: float) -> float:
        at_east = sl.Poisson(east * window).sample(200_000, seed, stream="east")
        at_west = sl.Poisson(west * window).sample(200_000, seed, stream="west")
        return np.maximum(at_east, at_west).mean()

    def speed_up(window: float) -> float:
        return (east + west) * window / (busier(window) + swap)

    return {"busier": busier(short), "short": speed_up(short), "long": speed_up(long)}


def _larger(first: float, second: float) -> float:
    """The mean of the larger of two Poisson counts: the sum over k of P(larger > k)."""
    k = np.arange(400)
    return float(np.sum(1 - scipy.special.pdtr(k, first) * scipy.special.pdtr(k, second)))


@define_problem
def signal_boxes(draw: Draw) -> Problem:
    east = draw.between(1.5, 6, 0.1)
    west = round(east * draw.between(0.8, 1, 0.05), 1)
    swap, short, long = draw.between(1, 6, 0.5), draw.between(0.5, 1.5, 0.25), draw.between(4, 9)
    busier = {window: _larger(east * window, west * window) for window in (short, long)}
    gain = {window: (east + west) * window / (busier[window] + swap) for window in busier}
    smooth = {window: (east + west) * window / (east * window + swap) for window in busier}
    draw.require(smooth[long] > 1.03 * gain[long] and smooth[short] > 1.03 * gain[short])
    draw.require(swap > 0.04 * busier[long])
    means_only = (
        "That uses the mean counts, or draws both counts from the same random numbers. In any one "
        "window, either box may be the busier."
    )
    asks = {
        "busier": Number(
            "The mean of the larger count, in a short window",
            busier[short],
            {east * short: means_only, (east + west) * short: "That is both counts together."},
            "Draw the two counts independently, take the larger, and average over many windows.",
            within=0.015,
        )
    }
    for name, window in {"short": short, "long": long}.items():
        inverted = {1 / gain[window]: "That is upside down. One processor's time goes on top."}
        asks[name] = Number(
            f"The speed-up with windows of {window:g} min",
            gain[window],
            {
                smooth[window]: means_only,
                (east + west) * window / busier[window]: "That leaves out the swap of messages.",
            }
            | (inverted if abs(gain[window] - 1) > 0.02 else {}),
            "Divide one processor's mean time for a window by the pair's mean time for it. Draw "
            "new counts for each length of window, and do not average the windows' own ratios.",
            within=0.015,
        )
    return Problem(
        title="Two signal boxes",
        text=f"""
        A railway model is split between two processors, one for each signal box. Nothing that
        one box does can affect the other for {short:g} min, which is the lookahead. So they use
        a simple conservative method. Each runs its own events for a window of that length. When
        both have finished, they swap messages, and begin the next window.

        An event takes 1 ms of wall time, and the swap takes {swap:g} ms, even if there is nothing
        to say. Events come as a Poisson process: {east:g} in a simulated minute at East, and
        {west:g} at West. Take the two counts in a window to be independent and Poisson. One
        processor, running the whole model alone, would run the same events and need no swaps.

        Find the mean of the larger of the two counts in a window, and the speed-up of a long run
        over one processor. Then the border between the boxes is moved to a long stretch of plain
        track, which allows windows of {long} min and leaves the rates as they were. Find the new
        speed-up.

        Calculate or simulate, on one core. If you simulate, bring each 95% half-width to 0.5%.
        """,
        asks=asks,
        hint="A window's wall time is set by whichever box has more to do in that window. "
        "sl.Poisson(mean).sample gives counts, and each box needs a stream of its own.",
        worked=f"""
        In a short window, one processor alone would spend {(east + west) * short:.2f} ms on
        average. The pair must wait for the busier box. The larger count has a mean of
        {busier[short]:.3f}, although neither box averages more than {east * short:.2f}. With the
        swap, the speed-up is {(east + west) * short:.2f}/({busier[short]:.3f} + {swap:g}) =
        {gain[short]:.3f}. So the split run is {"faster" if gain[short] > 1 else "no faster"}.

        In a long window the larger count averages {busier[long]:.2f}, and the speed-up is
        {gain[long]:.3f}. Lookahead helps twice. There are fewer swaps, and the two counts vary
        less, in proportion: the larger count is {busier[long] / (east * long) - 1:.0%} above East's
        mean, where it was {busier[short] / (east * short) - 1:.0%}. So cut a model where influence
        travels slowly.
        """,
        program=partial(in_step, east=east, west=west, swap=swap, short=short, long=long),
    )
