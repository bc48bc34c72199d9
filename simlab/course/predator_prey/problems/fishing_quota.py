"""A model to build: a fixed catch and a fixed share, in a sea with noise."""

from functools import partial

import numpy as np

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem
from simlab.course._slips import apart


def compare(r: float, most: int, sigma: float, quota: float, share: float, seed: int = 1) -> dict:
    def futures(fixed: float, part: float) -> tuple[float, float]:
        rng, h = np.random.default_rng(seed), 0.1
        x = np.full(10_000, 0.7 * most)  # one stock for each future
        landed = np.zeros(10_000)
        for _ in range(300):
            catch = (fixed + part * x) * (x > 0)
            landed += h * catch
            x += h * (r * x * (1 - x / most) - catch)
            x *= 1 + sigma * h**0.5 * rng.standard_normal(10_000)
            x[x < 0.1 * most] = 0
        return np.mean(x == 0), landed.mean() / 30

    collapse, by_quota = futures(quota, 0)
    by_share = futures(0, share)[1]
    rule = "quota" if by_quota > by_share else "share"
    return {"collapse": collapse, "by_quota": by_quota, "by_share": by_share, "rule": rule}


def _exact(r: float, shock: float, fixed: float, part: float) -> tuple[float, float]:
    """The probability of collapse and the mean catch, with K = 1, by a Markov chain on a grid."""
    width = np.log(7) / 90.5  # so that 0.1 is the edge of a cell, and 0.7 the middle of one
    x = 0.1 * np.exp(width * (np.arange(170) + 0.5))
    catch = fixed + part * x
    moved = (x + 0.1 * (r * x * (1 - x) - catch))[:, None]
    z = (x / moved - 1) / shock
    step = np.exp(-(z**2) / 2) * width * x / (moved * shock * np.sqrt(2 * np.pi))
    step[step < 1e-30] = 0
    shares, total = np.eye(170)[90], 0.0
    for _ in range(300):
        total += shares @ catch
        shares = shares @ step
    return 1 - shares.sum(), total / 300


def _calm_catch(r: float, part: float) -> float:
    """The mean catch under a share, with K = 1 and no noise."""
    x, total = 0.7, 0.0
    for _ in range(300):
        total += part * x
        x += 0.1 * x * (r * (1 - x) - part)
    return total / 300


@define_problem
def fishing_quota(draw: Draw) -> Problem:
    r, most = draw.between(0.4, 0.8, 0.02), draw.between(200, 900, 20)
    sigma, share = draw.between(0.12, 0.22, 0.01), draw.between(0.08, 0.3, 0.01)
    quota = draw.between(15, 160)
    strain, noise = 4 * quota / (r * most), sigma**2 / r
    draw.require(0.035 < noise < 0.07 and 1 < strain + 3 * noise < 1.08 and 0.17 < share / r < 0.4)
    calm = most * _calm_catch(r, share)
    draw.require(1.01 * calm < quota < 1.2 * calm)  # so that leaving out the noise can mislead
    shock = sigma * 0.1**0.5
    collapse, by_quota = _exact(r, shock, quota / most, 0)
    risk, by_share = _exact(r, shock, 0, share)
    draw.require(0.1 < collapse < 0.55 and abs(by_quota / by_share - 1) > 0.03)
    wild = _exact(r, sigma, quota / most, 0)
    by_quota, by_share = most * by_quota, most * by_share
    best, other = ("quota", "share") if by_quota > by_share else ("share", "quota")
    unscaled = "The shocks are too large. Each must be scaled by the square root of the step."
    faint = "That is a sea with little or no noise. Scale each shock by √h, and not by h."
    other_seas = {
        calm: faint,
        most * _exact(r, sigma, 0, share)[1]: unscaled,
    }
    return Problem(
        title="A quota, or a share?",
        text=f"""
        A stock of *x* thousand tonnes of fish grows at the rate *rx*(1 − *x*/*K*) a year, less
        the catch. Here *r* = {r:g} and *K* = {most}, and the stock starts at {0.7 * most:g}. The
        numbers are made up. The fleet can fish all year round by one of two rules:

        - A **quota**: a steady {quota} thousand tonnes a year.
        - A **share**: a catch at the rate {share:g}*x* a year.

        Without noise the quota is safe, since the stock can grow by as much as
        {r * most / 4:.4g} thousand tonnes a year. But the sea has noise of strength σ = {sigma:g},
        with time in years. Model 30 years by Euler steps of 0.1, with the growth and the catch
        both taken from the stock at the start of the step. After each step, change the stock by
        a normally distributed fraction of itself, scaled for the step as in lesson 12. If it is
        then below {0.1 * most:g}, it has collapsed, and nothing more is ever caught.

        Run 10,000 futures under each rule. How often does the quota end in collapse? Which rule
        catches more fish on average?
        """,
        asks={
            "collapse": Number(
                "The probability of collapse within 30 years, under the quota",
                collapse,
                {
                    0: faint,
                    wild[0]: unscaled,
                },
                "Multiply each stock by 1 + σ√h Z at every step, with a new Z for each.",
                give_or_take=0.025,
            ),
            "by_quota": Number(
                "The mean catch under the quota, in thousand tonnes a year, over all 30 years",
                by_quota,
                {
                    quota: "That is the catch while the stock lasts. Some futures collapse, and "
                    "their later years count as 0.",
                    most * wild[1]: unscaled,
                },
                "A step's catch is h times the rate of catch. Divide each future's total by 30.",
                within=0.015,
            ),
            "by_share": Number(
                "The same, under the share",
                by_share,
                {
                    **apart(by_share, other_seas, 0.015 * by_share),
                    10 * by_share: "A step lasts a tenth of a year, so its catch is a tenth too.",
                    most * share: "The share is of the stock as it is, not of K.",
                },
                "Work out the catch afresh at every step, from that future's own stock.",
                within=0.015,
            ),
            "rule": Choice(
                'The rule that catches more: `"quota"` or `"share"`',
                best,
                {other: "Compare the two mean catches, with the collapsed futures included."},
                'Answer "quota" or "share".',
            ),
        },
        hint="Keep the 10,000 stocks in one NumPy array, as the lesson's function spread does. "
        "Set a collapsed stock to 0, and catch nothing from it.",
        worked=f"""
        The program moves all the futures at once. The numbers here come from following the
        stock's whole distribution on a grid, so your run's will differ a little.

        Under the quota, {collapse:.0%} of futures collapse, and the mean catch is {by_quota:.1f}
        in place of {quota}. Under the share it is {by_share:.1f}, and {abs(risk):.1%} collapse.
        So the {best} catches more. A model with no noise would give the share {calm:.1f}, and so
        would favour the quota.

        Set the rate to zero under the quota, and you find *two* equilibria, at
        {most / 2 * (1 + (1 - strain) ** 0.5):.0f} and {most / 2 * (1 - (1 - strain) ** 0.5):.0f}.
        The stock is drawn towards the upper one. But below the lower one the catch exceeds the
        growth, and the more the stock falls, the faster it falls. A run without noise never goes
        there, while a few bad years can. A share takes less when the stock is low, so it has no
        such trap.

        The mean catch is not all that matters. A collapse also loses every year after the 30th.
        """,
        program=partial(compare, r=r, most=most, sigma=sigma, quota=quota, share=share),
    )
