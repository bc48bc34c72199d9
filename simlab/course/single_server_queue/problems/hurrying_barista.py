"""A derivation: the birth-death chain of a server who hurries when there is a queue."""

from simlab.course._references import mean_of, steady_state
from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def hurrying_barista(draw: Draw) -> Problem:
    rate = draw.between(14, 48)
    slow, fast = rate + draw.between(2, 14), rate + draw.between(8, 40)
    draw.require(fast >= 1.3 * slow and rate <= 0.8 * fast)
    a, r = rate / slow, rate / fast
    draw.require(abs(a + r - 1) > 0.05)  # or she would be idle and busy for the same fraction
    shares = steady_state(
        0, lambda n: [(n + 1, rate * (n < 120)), (n - 1, (fast if n > 1 else slow) * (n > 0))]
    )
    idle, present = shares[0], mean_of(shares, lambda n: n)
    waiting = present - (1 - idle)
    return Problem(
        title="The barista who hurries",
        text=f"""
        Customers reach a coffee cart as a Poisson process, λ = {rate} an hour. With one customer at
        the cart the barista chats, and serves at the rate μ₁ = {slow} an hour. Whenever two or more
        are there, counting the one being served, she works at μ₂ = {fast} an hour. Her pace changes
        the moment that the number does, and all times are exponential.

        Draw the birth–death chain. From its balance equations, derive formulas in λ, μ₁ and μ₂ for
        the fraction of time that she is idle, the mean number at the cart, and the mean delay. Say
        which rates decide whether there is a steady state. Then put in your numbers.
        """,
        asks={
            "idle": Number(
                "The fraction of time with nobody at the cart",
                idle,
                {
                    1 - a: "That is M/M/1 at her slow pace. Only the first cut has that rate.",
                    1 - r: "That is M/M/1 at her fast pace. A lone customer is served slowly.",
                    1 - idle: "That is the fraction of time for which she is busy.",
                },
                "Write each fraction as a multiple of p₀, and make them add up to 1.",
            ),
            "present": Number(
                "The mean number at the cart, L",
                present,
                {
                    waiting: "That is the mean queue length. Count the one being served too.",
                    a / (1 - a): "That is M/M/1 at her slow pace. Only the first cut has that "
                    "rate.",
                },
                "L is the sum of n pₙ. Note that 1 + 2r + 3r² + … = 1/(1 − r)².",
            ),
            "delay": Number(
                "The mean delay, in minutes",
                60 * waiting / rate,
                {
                    waiting / rate: "That is in hours.",
                    60
                    * present
                    / rate: "That is the time in the system. Use the number in the queue.",
                    60 * (present / rate - 1 / slow): "That takes off a service at her slow pace, "
                    "but part of her serving is done at the fast one.",
                    60 * (present - r) / rate: "The mean number in service is her busy fraction, "
                    "1 − p₀. With two paces, that is not λ/μ₂.",
                },
                "Take the mean number in service from L, and then use Little's law.",
            ),
        },
        hint="The cut between 0 and 1 has μ₁, and every later cut has μ₂. So from p₁ onwards the "
        "fractions are a geometric series.",
        worked=f"""
        Write a = λ/μ₁ = {a:.4f} and r = λ/μ₂ = {r:.4f}. The first cut gives p₁ = a p₀, and each
        later one multiplies by r.

        The fractions add up to p₀ (1 + a/(1 − r)), which must be 1. So p₀ = {idle:.4f}.

        The mean number at the cart is p₁ (1 + 2r + 3r² + …) = a p₀/(1 − r)² = {present:.4f}.

        One customer is in service whenever she is busy, so the queue holds L − (1 − p₀) =
        {waiting:.4f} on average. Little's law turns that into a delay: divide by {rate} an hour,
        and multiply by 60. As a check, a newcomer finds L ahead on average, and while anyone
        waits the barista hurries. So the mean delay is also L/μ₂ hours.

        The sums need only r < 1. However slowly she serves a lone customer, the fast pace
        decides whether the queue stays under control.
        """,
    )
