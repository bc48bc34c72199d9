"""An argument by swapping neighbours: the best order when some delays cost more than others."""

from fractions import Fraction
from itertools import accumulate

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def harbour_tug(draw: Draw) -> Problem:
    times, costs = draw.several(5, 20, 120, 5), draw.several(5, 4, 40)
    ratios = [Fraction(cost, time) for cost, time in zip(costs, times)]
    draw.require(len(set(times)) == len(set(costs)) == len(set(ratios)) == 5)

    def delays(order: list[int]) -> list[int]:
        return [0, *accumulate(times[ship] for ship in order[:-1])]

    def bill(order: list[int]) -> int:
        return sum(costs[ship] * delay for ship, delay in zip(order, delays(order)))

    best = sorted(range(5), key=lambda ship: -ratios[ship])
    shortest = sorted(range(5), key=times.__getitem__)
    costliest = sorted(range(5), key=lambda ship: -costs[ship])
    least, towing = bill(best), sum(cost * time for cost, time in zip(costs, times))
    draw.require(min(bill(shortest), bill(costliest)) > 1.03 * least)
    first, last = best[0], best[-1]
    claim = float(ratios[first] * times[last])
    draw.require(times[last] > times[first])
    ships = {"Ship": "ABCDE", "Tow, s (minutes)": times, "Cost, w (dollars a minute)": costs}
    plan: dict[str, list] = {
        "Ship": ["ABCDE"[ship] for ship in best],
        "w/s": [f"{float(ratios[ship]):.3f}" for ship in best],
        "Delay": delays(best),
        "Cost": [costs[ship] * delay for ship, delay in zip(best, delays(best))],
    }
    with_tows = "That charges for the tows as well. A ship's cost stops when its tow begins."
    return Problem(
        title="Five ships and one tug",
        text=f"""
        A fog lifts, and five ships are waiting for the harbour's one tug. No others will come.
        Each needs the tug for a time s, and loses w dollars for each minute until its tow begins.
        The tows follow one another with no pause, and the first begins at once.

        {table(ships)}

        The pilot would take the shortest tow first. The harbour master would take the costliest
        ship first. By swapping two neighbours in the queue, find a rule that gives the least total
        cost for any number of ships, and prove it. Then work out the cost of your order, and of
        the pilot's.

        The captain of the ship that your rule puts last thinks of overstating his w. Above what
        value would it put him first?
        """,
        asks={
            "least": Number(
                "The least total cost, in dollars",
                least,
                {
                    bill(shortest): "That is shortest first, which is best only when every "
                    "minute of delay costs the same.",
                    bill(costliest): "That is costliest first, which is best only when every tow "
                    "takes the same time.",
                    bill(best[::-1]): "That is the worst order. Invert your ratio.",
                    least + towing: with_tows,
                },
                "When neighbours swap, each one's delay changes by the other's tow. When does "
                "that save money?",
                within=0,
            ),
            "shortest_first": Number(
                "The total cost of the pilot's order, in dollars",
                bill(shortest),
                {bill(shortest) + towing: with_tows},
                "A ship's delay is the sum of the tows before its own. Multiply that by its w.",
                within=0,
            ),
            "claim": Number(
                "The w above which the last ship would go first, in dollars a minute",
                claim,
                {costs[first]: "Matching the first ship's cost is not enough. His tow is longer."},
                "Find the w at which your rule ranks him equal to the ship that is now first.",
            ),
        },
        hint="Suppose that ship i is just ahead of ship j, and swap them. Nobody else notices. "
        "What does j save, in dollars, and what does i lose?",
        worked=f"""
        Let ship i be just ahead of ship j. A swap saves j the time sᵢ, worth wⱼ sᵢ, and costs i
        the time sⱼ, worth wᵢ sⱼ. That pays if wⱼ/sⱼ is greater than wᵢ/sᵢ. So every order can be
        improved, except the one with the highest w/s first.

        {table(plan)}

        The total is {least:,} dollars. The pilot's order costs {bill(shortest):,}, and the harbour
        master's {bill(costliest):,}. Each of them has half of the rule.

        Ship {"ABCDE"[last]} goes first if w/{times[last]} is above {costs[first]}/{times[first]}.
        A tow can be timed, but a claimed cost cannot be checked, which is a weakness of the rule.
        """,
    )
