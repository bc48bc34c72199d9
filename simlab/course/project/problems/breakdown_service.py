"""A derivation: how errors in two inputs reach a delay, and which data to buy."""

import math

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


@define_problem
def breakdown_service(draw: Draw) -> Problem:
    mean, load = draw.between(25, 70), draw.between(0.4, 0.75, 0.01)
    hours, timed = draw.between(400, 2400, 50), draw.between(400, 1500, 10)
    calls = round(load * 60 * hours / mean)
    more_calls, more_timed = draw.between(1000, 4000, 100), draw.between(50, 400, 10)
    load = calls * mean / (60 * hours)
    delay = mean * load / (1 - load)
    by_rate, by_mean = 1 / (1 - load), (2 - load) / (1 - load)

    def margin(n: int, k: int, a: float = by_rate, b: float = by_mean) -> float:
        return 2 * delay * math.sqrt(a**2 / n + b**2 / k)

    now = margin(calls, timed)
    after = {"calls": margin(calls + more_calls, timed), "jobs": margin(calls, timed + more_timed)}
    best, other = sorted(after, key=after.__getitem__)
    draw.require(timed < calls and now < 0.45 * delay and after[other] > 1.025 * after[best])
    from_rate, from_mean = 2 * delay * by_rate / calls**0.5, 2 * delay * by_mean / timed**0.5
    return Problem(
        title="The breakdown service",
        text=f"""
        A breakdown service has one truck, and is well described by M/M/1. With arrival rate λ and
        mean job time m, its mean delay is Wq = λm²/(1 − λm). The log shows n = {calls} calls in
        {hours} hours. Only k = {timed} jobs were timed, and they averaged {mean} minutes.

        Both inputs are estimates, with independent errors. A Poisson count of n has a standard
        error of 1/√n of itself. A mean of k exponential times has one of 1/√k of itself.

        Suppose that λ is too high by a small fraction e. Show that Wq is then too high by about
        the fraction a × e, and derive a in terms of the load ρ. Derive the corresponding factor b
        for m. From those, derive the margin of Wq, which is two standard errors.

        There is money for one more piece of work. A clerk could extend the count back in time, with
        {more_calls} more **calls** from old telephone bills. Or the driver could time {more_timed}
        more **jobs**. The new data would be added to the old. If the estimates stay as they are,
        which leaves the smaller margin?
        """,
        asks={
            "b": Number(
                "The factor b, for the mean job time",
                by_mean,
                {
                    by_rate: "That is the factor for λ. But m is squared in the numerator.",
                    2: "That is from the numerator alone. The denominator depends on m too.",
                },
                "Take the logarithm of Wq, differentiate with respect to m, and multiply by m.",
                within=0.01,
            ),
            "margin": Number(
                "The margin of the mean delay today, in minutes",
                now,
                {
                    from_rate + from_mean: "Independent errors add their variances, not their "
                    "margins.",
                    margin(calls, timed, 1, 1): "That passes the inputs' errors on unchanged. The "
                    "queue magnifies them.",
                    now / 2: "That is one standard error.",
                },
                "Find the relative error that each input gives Wq. Variances add.",
                within=0.01,
            ),
            "collect": Choice(
                '`"calls"` or `"jobs"`',
                best,
                {other: "Work out the margin for each, with the new data added to the old."},
                'Answer "calls" or "jobs".',
            ),
            "after": Number(
                "The margin after that work, in minutes",
                after[best],
                {
                    after[other]: "That is the margin after the other piece of work.",
                    after[best] / 2: "That is one standard error.",
                },
                "Use the same formula, with the new data added to n or to k.",
                within=0.01,
            ),
        },
        hint="A small change in ln Wq is the fraction by which Wq changes. Write ln Wq as a sum "
        "of three terms, and keep λ and m in the same unit of time.",
        worked=f"""
        The load is ρ = {calls} × {mean}/({hours} × 60) = {load:.4f}, and Wq = {delay:.2f} minutes.

        From ln Wq = ln λ + 2 ln m − ln(1 − λm), the factors are a = 1/(1 − ρ) = {by_rate:.3f} and
        b = (2 − ρ)/(1 − ρ) = {by_mean:.3f}. So an error of 1% in the mean job time makes the delay
        wrong by {by_mean:.1f}%.

        The margin is 2 Wq √(a²/n + b²/k) = {now:.2f} minutes. Alone, the calls would give
        {from_rate:.2f} and the jobs {from_mean:.2f}. More calls bring the margin to
        {after["calls"]:.2f}, and more jobs to {after["jobs"]:.2f}.

        The bootstrap gives a margin for any model. This calculation also says where the margin
        comes from, and so which data are worth collecting. Without a formula, you can measure a
        and b by changing each input a little, with common random numbers.
        """,
    )
