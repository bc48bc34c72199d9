"""A derivation: what autocorrelation does to the variance of a mean."""

from statistics import NormalDist

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def ward_beds(draw: Draw) -> Problem:
    sd, r = draw.between(3, 8, 0.1), draw.between(0.6, 0.92, 0.01)
    nights = draw.between(1200, 4000, 100)
    factor, naive = (1 + r) / (1 - r), 1.96 * sd / nights**0.5
    half, one_sided = naive * factor**0.5, 1 / (1 - r)
    wanted = round(half * draw.between(0.3, 0.7, 0.05), 2)
    needed = factor * (1.96 * sd / wanted) ** 2
    coverage = _within(1.96 / factor**0.5)
    return Problem(
        title="Beds on the ward",
        text=f"""
        A model of a hospital ward records the number of beds in use each midnight. In the steady
        state that count has a standard deviation of σ = {sd:g}. Most patients stay on from one
        night to the next, so counts k nights apart have the correlation rᵏ, with r = {r:g}.

        Derive the variance of the mean of n successive counts, for large n. Start from this rule:
        the variance of a sum is the sum of the covariances of all ordered pairs of its terms,
        including each term with itself.

        An analyst runs {nights:,} nights after a warm-up, and reports the mean ± 1.96 σ/√n. Taking
        the mean to be normal, what should the 95% half-width be? What is the real coverage of the
        analyst's interval? And how many nights would give a true half-width of {wanted:g} beds?
        """,
        asks={
            "half_width": Number(
                "The true half-width of the analyst's run, in beds",
                half,
                {
                    naive: "That is the analyst's number, which takes the nights as independent.",
                    naive * one_sided**0.5: "A night is correlated with those before it as well "
                    "as those after it.",
                    naive * factor: "The factor multiplies the variance. Take its square root.",
                },
                "Add up one night's covariances with all nights. They make two geometric series.",
                within=0.015,
            ),
            "coverage": Number(
                "The coverage of the analyst's interval, as a fraction",
                coverage,
                {
                    0.95: "That is what the interval promises. It is too narrow to deliver it.",
                    (1 + coverage) / 2: "The interval can miss on either side.",
                    _within(1.96 / one_sided**0.5): "Count the earlier nights as well as the "
                    "later ones.",
                },
                "Express the analyst's half-width in true standard errors, and use the normal.",
                give_or_take=0.007,
            ),
            "nights": Number(
                "The nights needed in all, after the warm-up",
                needed,
                {
                    needed / factor: "That many independent nights would do. These are not.",
                    needed / (1 + r): "Count the earlier nights as well as the later ones.",
                    nights * half / wanted: "The half-width falls with the square root of n.",
                },
                "Set your formula for the half-width equal to the one wanted, and solve for n.",
                within=0.03,
            ),
        },
        hint="The covariance of two counts is their correlation times σ². In a long run, nearly "
        "every night has two neighbours at each distance, one before it and one after.",
        worked=f"""
        One night's covariances add up to σ² (1 + 2r + 2r² + …) = σ² (1 + r)/(1 − r). There are n
        nights, and the mean divides the sum by n. So its variance is σ²/n times the factor
        (1 + r)/(1 − r), which here is {factor:.2f}.

        The analyst's half-width is {naive:.3f}. The true one is √{factor:.2f} times that, or
        {half:.3f}. So the analyst's interval reaches only {1.96 / factor**0.5:.3f} standard errors
        each way, and a normal value falls within that with probability {coverage:.3f}. The run's
        length has cancelled out, which is why a longer run never fixes a naive interval.

        For a half-width of {wanted:g}, n = {factor:.2f} × (1.96 × {sd:g}/{wanted:g})², or about
        {needed:,.0f}. It takes {factor:.1f} nights to learn what one independent night would tell.
        """,
    )


def _within(deviations: float) -> float:
    return 2 * NormalDist().cdf(deviations) - 1
