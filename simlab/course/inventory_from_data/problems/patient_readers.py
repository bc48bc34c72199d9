"""A derivation: the economic order quantity when a backlog is planned."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def patient_readers(draw: Draw) -> Problem:
    rate, setup = draw.between(20, 90), draw.between(30, 120, 5)
    hold, owe = draw.between(0.2, 0.6, 0.05), draw.between(0.8, 2.4, 0.1)
    share = hold / (hold + owe)
    draw.require(0.12 <= share <= 0.36)
    plain, plain_cost = math.sqrt(2 * setup * rate / hold), math.sqrt(2 * setup * rate * hold)
    size, cost = plain / math.sqrt(1 - share), plain_cost * math.sqrt(1 - share)
    return Problem(
        title="The bookshop that runs out on purpose",
        text=f"""
        A bookshop sells a dictionary at a steady *D* = {rate} copies a month. A delivery comes
        the moment that it is ordered, and costs *K* = {setup} dollars, whatever its size. A copy
        on the shelf costs *h* = {hold:.2f} dollars a month. Readers who find none will wait,
        and the shop gives them a discount of *p* = {owe:.2f} dollars for each month of waiting:
        half a month earns half as much.

        The owner lets the backlog grow to *B* copies, and then orders *Q*. The first *B* of
        those go straight to the waiting readers. Treat copies as a continuous quantity, and do not
        round.

        Draw the level against time, and derive the monthly cost of setups, holding and shortage
        as a formula in *Q* and *B*. Find the best *B* for any *Q*, and then the best *Q*. Show
        that some backlog lowers the cost, however large *p* is. Then put in your numbers.
        """,
        asks={
            "size": Number(
                "The best order, Q",
                size,
                {
                    plain: "That is the best order when nobody may wait.",
                    size * (1 - share): "That is the most on the shelf. The order must also "
                    "clear the backlog.",
                },
                "Put the best B into the cost. What is left has the form of lesson 10's cost.",
            ),
            "backlog": Number(
                "The best backlog at which to order, B",
                size * share,
                {
                    size * (1 - share): "That is the most on the shelf, Q − B.",
                    size * hold / owe: "The ratio h/p compares B with Q − B, not with Q.",
                    plain * share: "That is the right fraction of the wrong Q.",
                },
                "With Q fixed, the cost is a parabola in B. Find its lowest point.",
            ),
            "cost": Number(
                "The lowest policy cost, in dollars a month",
                cost,
                {
                    plain_cost: "That is the lowest cost when nobody may wait.",
                    cost / 2: "That is only half. Add the setups, the holding and the shortage.",
                },
                "Each triangle's area is half its height times its length in months.",
            ),
        },
        hint="Each cycle lasts Q/D months. It has one triangle above zero, of height Q − B, and "
        "one below, of height B.",
        worked=f"""
        The two triangles give a monthly cost of *KD*/*Q* + *h*(*Q* − *B*)²/(2*Q*) + *pB*²/(2*Q*).

        For any *Q*, that is lowest when *B* is the fraction *h*/(*h* + *p*) = {share:.4f} of *Q*.
        The last two terms then add up to *h*′*Q*/2, where *h*′ = *hp*/(*h* + *p*) =
        {hold * (1 - share):.4f}. This is lesson 10's cost with a lower price of holding.

        So *Q* = √(2*KD*/*h*′) = {size:.1f}, *B* = {size * share:.2f}, and the cost is
        √(2*KDh*′) = {cost:.2f} dollars a month. With no waiting the owner would order
        {plain:.1f} copies, and pay {plain_cost:.2f}.

        Nothing here is random, yet the best policy is out of stock for {share:.0%} of the time.
        In a small backlog readers wait only a moment, so it costs almost nothing, while
        it lowers the stock on the shelf all through the cycle.
        """,
    )
