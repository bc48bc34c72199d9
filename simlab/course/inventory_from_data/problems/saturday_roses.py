"""A flawed study: planning for the mean demand, when stock does not keep."""

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, listing
from simlab.course._slips import apart


@define_problem
def saturday_roses(draw: Draw) -> Problem:
    cost, markup, back = draw.between(8, 18), draw.between(4, 24), draw.between(2, 5)
    price, loss, low = cost + markup, cost - back, draw.between(12, 40)
    rank = 20 * markup // (markup + loss)
    draw.require(20 * markup % (markup + loss) and not 8 <= rank <= 12)
    demands = draw.several(19, low, low + 44)
    demands.append(low + 10 + (-sum(demands) - low - 10) % 20)  # so that the mean is whole
    mean, best = sum(demands) // 20, sorted(demands)[rank]

    def profit(stock: int, back: int = back) -> float:
        takings = sum(price * min(d, stock) + back * max(stock - d, 0) for d in demands)
        return takings / 20 - cost * stock

    draw.require(abs(best - mean) >= 4 and profit(best) > profit(mean) + 2 > 50)
    draw.require(best < max(demands) and profit(best, 0) < profit(best) - 1)
    no_hotel = max(sorted(demands), key=lambda stock: profit(stock, 0))
    hotel = "That leaves out what the hotel pays."
    total = "That is the total for 20 Saturdays. Give the mean."
    return Problem(
        title="Roses for Saturday",
        text=f"""
        A florist buys bunches of roses at dawn each Saturday, for {cost} dollars each, and sells
        them for {price}. She cannot get more during the day, and a customer who finds none is
        lost. At closing time a hotel takes all that are left, for {back} dollars each. She has
        noted how many bunches were asked for, sold or not, on 20 Saturdays. (They are made up.)

        {listing(demands)}

        Her accountant writes: "The mean demand is {mean} bunches, so buy {mean}. You make
        {markup} dollars on each, so your mean profit will be {markup * mean} dollars a Saturday."

        Replay his plan on the record, and find its real mean profit. Then find the number of
        bunches, the same every week, that would have earned most, and its mean profit. Can you
        see how to read that number directly from the sorted record?
        """,
        asks={
            "at_mean": Number(
                "The mean profit of the accountant's plan, in dollars",
                profit(mean),
                {
                    20 * profit(mean): total,
                    markup * mean: "That is the profit on a day of mean demand. Find each day's "
                    "profit first, and then their mean.",
                    profit(mean, 0): hotel,
                },
                "Each day she sells the smaller of her stock and the demand.",
                give_or_take=0.5,
            ),
            "buy": Choice(
                "The best number of bunches",
                best,
                {
                    **apart(best, {no_hotel: "That would be best if the hotel paid nothing."}, 0),
                    mean: "A bunch too many and a bunch too few do not cost the same.",
                    max(demands): "That never loses a sale, but pays too much for leftovers.",
                },
                "Replay the record for each stock, from the lowest demand to the highest.",
            ),
            "at_best": Number(
                "The mean profit with that number, in dollars",
                profit(best),
                {
                    20 * profit(best): total,
                    profit(no_hotel, 0): hotel,
                    markup * best: "That supposes that every bunch is sold at the full price.",
                    profit(best, 0): hotel,
                },
                "Add each day's sales and the hotel's payment, and take off the cost of the stock.",
                give_or_take=0.5,
            ),
        },
        hint="Think about one more bunch. On which Saturdays would it have been sold, and what "
        "would it have lost on the others?",
        worked=f"""
        With {mean} bunches, a quiet Saturday earns less than {markup * mean} dollars. A busy one
        earns no more, since she sells out. So the mean profit is only {profit(mean):.2f}. The
        profit at the mean demand is not the mean profit, which is why we replay the record.

        One more bunch gains {markup} dollars if it is sold, and loses {loss} if it is not. So it
        is worth buying as long as it is left over on less than {markup}/{markup + loss} of the
        Saturdays, which is {20 * markup / (markup + loss):.2f} of the 20. Sort the record:

        {listing(sorted(demands))}

        Number {rank + 1} in that list is {best}, and any bunch beyond it is left over too often.
        With {best} bunches she makes {profit(best):.2f} dollars a Saturday. This is the
        **newsvendor problem**, and the fraction is its **critical ratio**. As in the lesson, that
        profit is the best on one record, and so it probably overstates the profit in future weeks.
        """,
    )
