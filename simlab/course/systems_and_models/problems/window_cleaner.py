"""By hand: two weeks' weather from random digits."""

from simlab.course._setting import Draw, Number, Problem, define_problem, table


def _weather(digits: list[int], after_dry: int, after_wet: int) -> list[str]:
    days = ["dry"]
    for digit in digits:
        days.append("wet" if digit < (after_wet if days[-1] == "wet" else after_dry) else "dry")
    return days[1:]


def _earnings(days: list[str], usual: int, extra: int) -> list[int]:
    pairs = zip(["dry", *days], days)
    return [0 if day == "wet" else usual + extra * (before == "wet") for before, day in pairs]


@define_problem
def window_cleaner(draw: Draw) -> Problem:
    digits, after_dry, after_wet = draw.several(14, 0, 9), draw.between(2, 3), draw.between(5, 7)
    usual, extra = draw.between(90, 190, 5), draw.between(25, 80, 5)
    days = _weather(digits, after_dry, after_wet)
    wet, forgetful = days.count("wet"), _weather(digits, after_dry, after_dry).count("wet")
    shifted = _weather(digits, after_dry + 1, after_wet + 1).count("wet")
    earnings = _earnings(days, usual, extra)
    draw.require(3 <= wet <= 8 and forgetful != wet and shifted != wet)
    total, catching_up = sum(earnings), earnings.count(usual + extra)
    draw.require(2 <= catching_up < wet)
    return Problem(
        title="The window cleaner's two weeks",
        text=f"""
        A window cleaner works every day that is dry, and earns {usual} dollars. On a wet day he
        earns nothing. On the first dry day after rain the windows are dirty, and he earns
        {usual + extra} dollars in place of {usual}.

        Wet days tend to come together. After a dry day, the probability that the next is wet is
        {after_dry / 10}. After a wet day it is {after_wet / 10}. Yesterday, day 0, was dry.

        Simulate fourteen days with a pencil, using one of these random digits for each. Let
        the lowest digits, starting from 0, stand for wet.

        {table({"Day": range(1, 15), "Digit": digits})}

        What is the state of your model, and what kind of model is it?
        """,
        asks={
            "wet_days": Number(
                "The number of wet days",
                wet,
                {
                    forgetful: "That uses the same probability of rain every day. It depends on "
                    "the day before.",
                    shifted: "One digit too many stands for wet. A probability of "
                    f"{after_dry / 10} takes {after_dry} digits, and the first of them is 0.",
                },
                "Decide each day from its digit and from the weather of the day before.",
                within=0,
            ),
            "mean_earnings": Number(
                "His mean earnings a day over all fourteen, in dollars",
                total / 14,
                {
                    total: "That is the total. Divide it by the number of days.",
                    total / (14 - wet): "That is the mean of the dry days. The wet ones count too.",
                    usual * (14 - wet) / 14: "That leaves out the extra that he earns after rain.",
                    (total + extra * (wet - catching_up)) / 14: "The extra comes once after a "
                    "wet period has ended, not once for each wet day.",
                },
                "Get the weather right first. Then write down each day's earnings, with 0 for a "
                "wet day, and take their mean.",
            ),
        },
        hint=f"After a dry day, the digits 0 to {after_dry - 1} mean wet. Which digits mean wet "
        "after a wet day?",
        worked=f"""
        Each digit has a probability of 0.1. So after a dry day, 0 to {after_dry - 1} mean wet, and
        after a wet day, 0 to {after_wet - 1} do.

        {table({"Day": range(1, 15), "Digit": digits, "Weather": days, "Dollars": earnings})}

        That is {total:,} dollars in fourteen days.

        The state is yesterday's weather. It is all that you need to continue, since it decides
        both the probability of rain and what a dry day pays. The model is stochastic, dynamic and
        discrete: it is a Markov chain. A model with no state, which sampled each day independently,
        could be given the right fraction of wet days. But it would have the wrong number of wet
        *periods*, and those are what earn the extra.
        """,
    )
