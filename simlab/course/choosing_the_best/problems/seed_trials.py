"""A derivation: the size of the winner's curse, for two designs."""

import math
from statistics import NormalDist

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def seed_trials(draw: Draw) -> Problem:
    sd, n = draw.between(200, 900, 10), draw.between(3, 16)
    r, lead = draw.between(0.3, 0.85, 0.05), draw.between(20, 300, 5)
    s, apart = sd * math.sqrt(2 * (1 - r) / n), sd * math.sqrt(2 / n)
    draw.require(0.4 < lead / s < 1.5)
    normal = NormalDist()

    def wrong(spread: float) -> float:
        return normal.cdf(-lead / spread)

    def curse(spread: float) -> float:
        return spread * normal.pdf(lead / spread)

    loss = lead * wrong(s)
    return Problem(
        title="The seed trials",
        text=f"""
        A crop model compares two varieties of wheat. In truth, A's mean yield is d = {lead} kg a
        hectare above B's, but the grower does not know that. She simulates n = {n} seasons, with
        the same weather for both. She plants the variety with the higher sample mean, and reports
        that mean as its yield.

        A season's two yields are jointly normal, each with standard deviation σ = {sd} kg a
        hectare, and with correlation r = {r:g}. Seasons are independent. Let D be A's sample mean
        minus B's, and s the standard deviation of D.

        Derive formulas for s, for the probability that she plants the worse variety, and for her
        *optimism*: the mean amount by which her report exceeds the true mean of the variety that
        she plants. Then put in your numbers.

        You may use this fact. If Z is standard normal, with density φ, then the mean of a score
        that is Z when Z > z, and 0 otherwise, is φ(z). `scipy.stats.norm.pdf` gives φ.
        """,
        asks={
            "s": Number(
                "The standard deviation of D, in kg a hectare",
                s,
                {
                    apart: "That is for separate weather. Common weather takes off a covariance.",
                    s * math.sqrt(n): "That is for one season. D is a mean over n of them.",
                    sd * math.sqrt((2 - r) / n): "That takes off the covariance once, but the "
                    "variance of a difference loses it twice.",
                },
                "Var(A − B) = Var(A) + Var(B) − 2 Cov(A, B), and the covariance is r σ².",
            ),
            "wrong": Number(
                "The probability that she plants the worse variety",
                wrong(s),
                {
                    wrong(apart): "That is for separate weather.",
                    1 - wrong(s): "That is for planting the better one.",
                    2 * wrong(s): "Only one tail of D leads to the wrong choice.",
                },
                "D is normal with mean d. She goes wrong when it is below 0.",
                give_or_take=0.003,
            ),
            "optimism": Number(
                "Her optimism, in kg a hectare",
                curse(s),
                {
                    curse(s) - loss: "That measures her report from A's true mean. Sometimes it "
                    "is B that she plants.",
                    s * normal.pdf(0): "That is for two varieties with equal true means.",
                    0: "Each sample mean is unbiased, but she reports whichever is higher.",
                },
                "Her error is B's error, plus D − d whenever D is above 0. Take the mean of each.",
                within=0.01,
            ),
        },
        hint="Write the error of her report as the error of B's sample mean, plus a correction "
        "that applies only when she chooses A. Then write D as d + sZ.",
        worked=f"""
        One season's difference has variance 2σ²(1 − r), so s = σ √(2(1 − r)/n) = {s:.2f}. The true
        lead is d/s = {lead / s:.3f} of those. She goes wrong when D < 0, with probability
        Φ(−{lead / s:.3f}) = {wrong(s):.4f}, where Φ is the standard normal cdf.

        Her report's error is B's error, which averages 0, plus D − d whenever D > 0. By the fact
        given, that averages s φ(d/s) = {curse(s):.2f} kg a hectare.

        Compare that with what a wrong choice costs her: d times its probability, or {loss:.1f}
        on average. The report is misleading by more than the choice is harmful, because a
        wrong choice is likely only when the two are close.

        With separate weather her optimism would be {curse(apart):.1f}. Common random numbers
        shrink the curse, since luck that both varieties share cannot decide the winner.
        """,
    )
