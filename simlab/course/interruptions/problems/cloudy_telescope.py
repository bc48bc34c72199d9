"""A derivation: the cost of restarting, and how finely to divide a job."""

import math

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


@define_problem
def cloudy_telescope(draw: Draw) -> Problem:
    light, setup = draw.between(60, 240, 5), draw.between(3, 12)
    clear, cloud = draw.between(30, 120, 5), draw.between(5, 30)
    whole = light + setup
    draw.require(1.2 <= whole / clear <= 3.2 and cloud >= 0.1 * clear)

    def restarting(length: float) -> float:
        return math.expm1(length / clear) * (clear + cloud)

    times = {n: n * restarting(light / n + setup) for n in range(1, 30)}
    best, next_best = sorted(times, key=times.__getitem__)[:2]
    draw.require(best >= 3 and times[next_best] > 1.001 * times[best])
    resume, tries = whole * (1 + cloud / clear), math.exp(whole / clear)
    near = range(best - 2, best + 3)
    return Problem(
        title="Clouds over the telescope",
        text=f"""
        An astronomer needs {light} minutes of light from a faint galaxy. An exposure begins with
        {setup} minutes of locking on to a guide star, which gather no light. Clear periods are
        exponential with a mean of m = {clear} minutes. Between them come clouds, which last
        d = {cloud} minutes on average. The sky is clear when she starts. Count only night-time.

        Take a job that needs t minutes of clear sky. Derive the mean time until it is done, in
        terms of t, m and d, in two cases: if it **resumes** after each cloud, and if it must
        **restart** from the beginning. Put in t = {whole}, for one long exposure.

        In truth a cloud ruins the exposure under way, and it must restart, locking on and all. But
        finished exposures are safe, and can be added together. So she can take n equal ones, one
        after another, each needing {light}/n + {setup} minutes. Which n gets her the light soonest
        on average, and how soon?
        """,
        asks={
            "resume": Number(
                "The mean time for one long exposure, if it could resume, in minutes",
                resume,
                {
                    whole + cloud: "That allows for just one cloud. Their number grows with t.",
                    whole + cloud * (1 - 1 / tries): "That allows for one cloud at most.",
                    whole + cloud * whole / (clear + cloud): "Clouds come once in every m minutes "
                    "of clear sky, and the job needs t of those.",
                },
                "How many clouds come, on average, during t minutes of clear sky?",
            ),
            "restart": Number(
                "The mean time for one long exposure that must restart, in minutes",
                times[1],
                {
                    times[1] + whole: "That gives each failed attempt a clear period of mean m. "
                    "But an attempt fails only in a period that is shorter than t.",
                    (tries - 1) * clear: "That is the clear time alone. Add the clouds.",
                    tries * whole + (tries - 1) * cloud: "A failed attempt does not use all of t. "
                    "It ends when the cloud comes.",
                },
                "An attempt lasts for t or until the next cloud, whichever is sooner. If it fails, "
                "she waits until the cloud has gone, and is back where she began.",
            ),
            "pieces": Choice(
                "The best number of exposures, n",
                best,
                {
                    best - 1: "Close, but one cloud still ruins too much. Keep more digits.",
                    best + 1: "Close, but that spends too long locking on. Keep more digits.",
                },
                "Multiply the mean time for one piece by n, and try each n in turn.",
            ),
            "soonest": Number(
                "The mean time for all n of them, in minutes",
                times[best],
                {
                    times[best] / best: "That is for one of the exposures.",
                    best * restarting(light / best): "Each exposure needs its locking on too.",
                },
                "Use your formula for a restart, with the length of one piece as t.",
            ),
        },
        hint="The exponential has no memory, so after a failed attempt she starts afresh. "
        "For an attempt's mean length, notice that clouds come at rate 1/m, and that it meets one "
        "cloud if it fails and none if it succeeds.",
        worked=f"""
        **Resuming**, the job needs t minutes of clear sky, which bring t/m clouds on average. The
        mean is t (1 + d/m) = {resume:.1f} minutes.

        **Restarting**, an attempt succeeds with probability p = exp(−t/m) = {1 / tries:.4f}. It
        lasts m (1 − p) on average, and with probability 1 − p a cloud follows. She needs 1/p
        attempts, so the mean is (m + d)(exp(t/m) − 1) = {times[1]:.1f} minutes.

        Each piece starts under a clear sky, so n pieces take n times the mean for one.

        {table({"n": near, "Mean time": [f"{times[n]:.1f}" for n in near]})}

        The cost of resuming grows in proportion to the job, but that of restarting grows
        exponentially. Here the two differ by a factor of {times[1] / resume:.1f}, so a model must
        have the right one. Long computations save their work at intervals for the same reason.
        """,
    )
