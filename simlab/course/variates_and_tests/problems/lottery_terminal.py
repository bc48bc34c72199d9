"""By hand: a perfect generator, made unfair by taking a remainder."""

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def lottery_terminal(draw: Draw) -> Problem:
    values, balls = draw.choice([128, 256, 512]), draw.between(30, 90)
    rounds = draw.between(10, 90)
    each, spare = divmod(values, balls)
    draw.require(each >= 2 and 0.06 * values <= spare <= balls - 5 and abs(2 * spare - balls) > 2)
    picks = rounds * values
    expected, high, low = picks / balls, rounds * (each + 1), rounds * each
    squares = (high - expected) ** 2, (low - expected) ** 2
    statistic = (spare * squares[0] + (balls - spare) * squares[1]) / expected
    kept = values - spare
    return Problem(
        title="The lottery terminal",
        text=f"""
        A lottery terminal picks a ball from 1 to {balls} for customers who want a random number.
        Its generator is perfect: it gives independent whole numbers z from 0 to {values - 1}, all
        equally likely. The ball is (z mod {balls}) + 1.

        Work by hand. Some balls are likelier than the rest. How many are favoured, and what is
        the probability that a pick is one of them?

        An inspector tests {picks:,} picks for uniformity, with a cell for each ball. Suppose that
        every z happens to come up exactly {rounds} times. What is her χ²?

        Fix the terminal by rejection: throw away as few values of z as will make it fair, and
        draw again whenever one of them comes up. How many z does a pick then take, on average?
        """,
        asks={
            "favoured": Number(
                "The number of favoured balls",
                spare,
                {balls - spare: "That is the number of the less likely balls."},
                "Give the values of z to the balls in turn. How far does the last round get?",
                within=0,
            ),
            "chance": Number(
                "The probability that a pick is one of the favoured balls",
                spare * (each + 1) / values,
                {
                    spare / balls: "That would be their fraction on a fair terminal.",
                    (each + 1) / values: "That is the probability of just one favoured ball.",
                },
                "Count the values of z that lead to any favoured ball.",
            ),
            "chi_square": Number(
                "The inspector's χ²",
                statistic,
                {
                    0: "The values of z come up equally often, but her cells count the balls.",
                    sum(squares) / expected: "That is one cell of each kind. Add up all the cells.",
                    statistic * expected: "Divide each squared difference by the expected count.",
                },
                "There are only two different counts. A fair terminal expects the picks divided "
                "by the balls.",
                within=0.01,
            ),
            "draws": Number(
                "The mean number of z for a pick, once fixed",
                values / kept,
                {
                    kept / values: "That is the fraction of z that are kept.",
                    1 + spare / values: "A z that is drawn again may be rejected too.",
                    values / balls: "That keeps only one z for each ball. Fewer need be rejected.",
                },
                "Keep the largest number of values that the balls can share equally, and find "
                "the probability that a z is kept.",
                within=0.002,
            ),
        },
        hint="Write the number of values of z as a multiple of the number of balls, plus a "
        "remainder. Which balls do the remaining values go to?",
        worked=f"""
        {values} = {each} × {balls} + {spare}. So balls 1 to {spare} have {each + 1} values of z
        each, and the others have {each}. The favoured balls take {spare * (each + 1)}/{values} of
        the picks, where {spare}/{balls} would be fair.

        The inspector expects {expected:.2f} in each cell. She finds {high} in {spare} cells, and
        {low} in {balls - spare}. So χ² = ({spare} × {squares[0]:.2f} + {balls - spare} ×
        {squares[1]:.2f})/{expected:.2f} = {statistic:.1f}. This part of χ² grows in proportion to
        the picks. In a real test chance adds about {balls - 1}, the degrees of freedom, however
        many picks there are. So a long enough test will always find the fault.

        Reject every z from {kept} up. Each ball then has {each} values, and a pick takes
        {values}/{kept} values of z on average. The generator was never at fault, so test what a
        program finally puts out, as well as the numbers that go in.
        """,
    )
