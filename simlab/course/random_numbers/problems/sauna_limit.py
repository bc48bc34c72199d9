"""A derivation: two ways to put a limit on an exponential time."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def sauna_limit(draw: Draw) -> Problem:
    mean, limit, u = draw.between(12, 40), draw.between(20, 60, 5), draw.between(0.3, 0.8, 0.01)
    beyond = math.exp(-limit / mean)
    draw.require(0.1 < beyond < 0.4 and u < 0.97 - beyond and abs(u - 0.5) > 0.03)
    free, cut = -mean * math.log(1 - u), -mean * math.log(1 - u * (1 - beyond))
    return Problem(
        title="The sauna's time limit",
        text=f"""
        With no limit, guests would stay in a hotel's sauna for an exponential time with a
        mean of *m* = {mean} minutes. The hotel sets a limit of *T* = {limit} minutes, and there
        are two views of what will happen.

        - **Sent out.** Everyone still comes, and those who would have stayed longer leave at *T*.
        - **Stay away.** Those who would have stayed longer do not come at all. The rest stay as
          they always did.

        For each view, sketch the CDF of a visit's length. Then derive a
        formula that turns a single *u* into a visit by the inverse transform. Try both formulas
        on *u* = {u}. If guests are sent out, what fraction of visits last exactly *T*?
        """,
        asks={
            "at_limit": Number(
                "Sent out: the fraction of visits that last exactly *T*",
                beyond,
                {
                    1 - beyond: "That is the fraction who leave before the limit.",
                    0: "No exponential time is exactly T, but every longer one is cut to T.",
                },
                "It is the probability that an exponential time is longer than T.",
            ),
            "sent_out": Number(
                f"Sent out: the visit that *u* = {u} gives, in minutes",
                free,
                {
                    cut: "That is for the other view. Here, short visits are as common as ever.",
                    -mean * math.log(u): "The inverse transform has ln(1 − u), not ln(u).",
                },
                "Below T, the CDF is still the exponential's.",
            ),
            "put_off": Number(
                f"Stay away: the visit that *u* = {u} gives, in minutes",
                cut,
                {
                    free: "That is the plain exponential. With the long visits gone, the short "
                    "ones are a larger fraction, so F must be scaled up to reach 1 at T.",
                    free * (1 - beyond): "It is u that must be scaled, not the time.",
                    -mean * math.log(1 - u / (1 - beyond)): "That scales u the wrong way. With "
                    "the long visits gone, a given u must make a shorter one.",
                },
                "F(x) is the fraction who would stay x or less, among those who would stay T or "
                "less.",
            ),
        },
        hint="In one view F jumps to 1 at T. In the other it is stretched upwards, so that it "
        "reaches 1 at T with no jump.",
        worked=f"""
        The fraction who would stay beyond the limit is e^(−{limit}/{mean}) = {beyond:.4f}.

        **Sent out.** *F* follows the exponential's curve up to {1 - beyond:.4f}, and then jumps
        to 1. Any *u* above that height gives exactly {limit}. Ours is below it, so the visit is
        −{mean} × ln(1 − {u}) = {free:.2f} minutes.

        **Stay away.** *F* is the exponential's, divided by {1 - beyond:.4f}. Setting it equal to
        *u* is the same as giving the exponential the smaller number {u} × {1 - beyond:.4f} =
        {u * (1 - beyond):.4f}, which makes {cut:.2f} minutes.

        Both models are "exponential, with a limit", and they give different visits for every
        *u* above 0. A specification has to say which it means.
        """,
    )
