"""A derivation: how much a fixed step stretches a service, and a better way to round."""

import math

import scipy

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def stretched_scans(draw: Draw) -> Problem:
    mean, interarrival, step = draw.between(6, 25), draw.between(9, 40), draw.between(4, 20)
    draw.require(0.55 <= mean / interarrival <= 0.85 and 0.6 <= step / mean <= 1.2)

    def stretched(h: float) -> float:
        return h / (1 - math.exp(-h / mean))

    up = stretched(step)
    nearest = up * math.exp(-step / (2 * mean))
    worst = scipy.optimize.brentq(lambda h: stretched(h) - interarrival, 1e-6, interarrival)
    draw.require(abs(_up(mean, step) / up - 1) > 0.01)
    return Problem(
        title="Stretched scans",
        text=f"""
        An archive scans old documents one at a time. They arrive every *g* = {interarrival} minutes
        on average, and a scan takes an exponential time with a mean of *m* = {mean} minutes. A
        simulation of it has a fixed step of *h* = {step} minutes. It loses no arrivals, starts each
        scan on a tick, and ends it at the first tick after it is really done.

        Derive a formula in *m* and *h* for the mean length of a simulated scan. It helps to know
        that a count's mean is the probability that it is at least 1, plus the probability that it
        is at least 2, and so on.

        With too long a step, the simulated scanner cannot keep up with the documents. Find by
        trial the step at which that begins; it need not be a whole number.

        Now go back to the step of {step}. The programmer suggests ending each scan at the *nearest*
        tick, even if that gives it no length at all. Derive the mean length then.
        """,
        asks={
            "rounded_up": Number(
                "The mean simulated scan, in minutes",
                up,
                {
                    up / step: "That is the number of steps. Multiply it by their length.",
                    mean + step / 2: "Half a step is only an approximation. An exponential time "
                    "is more likely to end early in a step than late.",
                    _up(mean, step): "That rounds the mean. Each scan is rounded, and then the "
                    "mean is taken.",
                },
                "A scan takes more than k steps with probability e^(−kh/m). Add that up from k = "
                "0.",
            ),
            "worst_step": Number(
                "The step at which the scanner just fails to keep up, in minutes",
                worst,
                {
                    2
                    * (
                        interarrival - mean
                    ): "That takes the extra time to be half a step. Use your formula.",
                    interarrival
                    - mean: "That takes the extra time to be a whole step. Use your formula.",
                },
                "Find the h at which the mean simulated scan equals the mean interarrival time.",
                within=0.01,
            ),
            "nearest": Number(
                "The mean simulated scan with the nearest tick, in minutes",
                nearest,
                {
                    mean: "Nearly, but rounding down is a little more likely than rounding up.",
                    up - step: "That always rounds down.",
                    up - step / 2: "The scans move by half a step before they are rounded, not "
                    "after. When does one get at least k steps?",
                },
                "A scan gets at least k steps if it lasts beyond (k − ½)h. Add those "
                "probabilities.",
            ),
        },
        hint="The probability that a scan lasts beyond x is e^(−x/m). The probabilities that you "
        "must add up make a geometric series, and 1 + r + r² + … = 1/(1 − r).",
        worked=f"""
        A scan outlasts a step with probability *r* = e^(−{step}/{mean}) = {1 - step / up:.4f}. It
        takes 1 + *r* + *r*² + … = {up / step:.4f} steps on average, which is {up:.2f} minutes:
        {up / mean - 1:.0%} too long.

        The scanner keeps up only while that mean is below the mean interarrival time of
        {interarrival}. Trying steps in the formula shows that it gets there at *h* = {worst:.2f}.
        With any longer step the simulated queue grows for ever, though the real scanner is idle
        {1 - mean / interarrival:.0%} of the time.

        With the nearest tick, every term of the series is multiplied by √*r*, so the mean is
        {nearest:.2f}: only {1 - nearest / mean:.1%} too short. That is a real gain for no more
        work. But it still makes false ties, and a next-event clock has no error at all.
        """,
    )


def _up(time: float, step: float) -> float:
    return step * math.ceil(time / step)
