"""A derivation: looking one step ahead, through two examinations."""

import random
from functools import partial

from simlab.course._setting import Draw, Number, Problem, define_problem


def qualify(
    written: float, flying: float, written_fee: int, flying_fee: int, seed: int = 1
) -> dict:
    chance = random.Random(seed)
    candidates = 400_000
    papers = flights = 0
    for _ in range(candidates):
        licensed = False
        while not licensed:
            papers += 1
            if chance.random() < written:
                for _ in range(2):
                    if not licensed:
                        flights += 1
                        licensed = chance.random() < flying
    cost = papers * written_fee + flights * flying_fee
    return {"papers": papers / candidates, "cost": cost / candidates}


@define_problem
def pilots_licence(draw: Draw) -> Problem:
    p, q = draw.between(0.4, 0.9, 0.01), draw.between(0.3, 0.65, 0.01)
    paper, flight = draw.between(60, 200, 5), draw.between(150, 400, 10)
    success = 1 - (1 - q) ** 2
    papers, round_cost = 1 / (p * success), paper / p + flight * (2 - q)
    cost = round_cost / success
    return Problem(
        title="The pilot's licence",
        text=f"""
        To get a licence, a candidate must pass a written exam (a *paper*) and then a flying test.
        She passes the paper with probability *p* = {p} at each try, and takes it until she does.
        She then passes the flying test with probability *q* = {q} at each try. If she fails that
        twice in a row, she must begin again with the paper. Tries are independent, and she
        never gives up. Each paper costs *a* = {paper} dollars, and each flying test *b* = {flight}.

        Draw the states that she can be in, with arrows between them. By looking one try
        ahead, derive a formula in *p*, *q*, *a* and *b* for the mean cost of a licence. How can
        the same formula give the mean number of papers that she takes? Put in your numbers.
        """,
        asks={
            "papers": Number(
                "The mean number of written papers",
                papers,
                {
                    1 / p: "That is for one written pass. She may need more than one.",
                    1 / (p * q): "That sends her back after one failed flight. She has two tries.",
                },
                "Count a cost of 1 for a paper and 0 for a flight, and solve the same equations.",
                within=0.01,
            ),
            "cost": Number(
                "The mean cost of a licence, in dollars",
                cost,
                {
                    paper / p + flight / q: "That lets a written pass last for ever.",
                    (paper / p + 2 * flight) / success: "That pays for a second flight even when "
                    "she has passed the first.",
                    round_cost: "That is the cost of one round. After two failed flights, the "
                    "whole cost of a licence lies ahead of her again.",
                },
                "Write one equation for each state: this try's fee, plus the mean cost still "
                "to come from wherever the try leads.",
                within=0.01,
            ),
        },
        hint="Is her future the same before a first flight as before a second? Give a name to the "
        "mean cost still to come from each state that differs.",
        worked=f"""
        Call it a round when she passes the paper and then flies once or twice. A written pass
        takes 1/*p* = {1 / p:.3f} papers on average. She always flies once, and flies again with
        probability 1 − *q*, so a round has {2 - q:.2f} flights. It costs {paper} × {1 / p:.3f} +
        {flight} × {2 - q:.2f} = {round_cost:.1f} dollars.

        A round fails with probability (1 − *q*)² = {1 - success:.4f}, and she is then back where
        she began. So the mean cost *E* obeys *E* = {round_cost:.1f} + {1 - success:.4f} *E*. With
        *a* = 1 and *b* = 0, the same equation counts papers.

        The state has to hold more than "has she a written pass?". It must also say whether she
        has failed a flight since. The program below simulates the rules, so it and the formula
        check each other.
        """,
        program=partial(qualify, written=p, flying=q, written_fee=paper, flying_fee=flight),
    )
