"""A model to build: select the best of nine ways to pick orders."""

from functools import partial
from itertools import product

import numpy as np

import simlab as sl
from simlab.course._references import fifo_delays, mean_of, time_in_states
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def choose_picking(
    interarrival: float, walk: int, wage: int, price: float, sizes: list[int], seed: int = 1
) -> dict:
    def shift(pickers: int, size: int, seed: int) -> dict:
        arrivals = sl.Exponential(mean=interarrival).sample(400, seed, "orders").cumsum()
        orders = arrivals[arrivals < 240].tolist()
        tours = sl.Exponential(mean=walk + size).sample(len(orders) // size, seed, "tours").tolist()
        minutes: float = 240 * len(orders) - sum(orders)  # as if every order stayed to the end
        unfinished, free = len(orders), [0.0] * pickers
        for full, tour in zip(orders[size - 1 :: size], tours):
            free.sort()
            free[0] = max(free[0], full) + tour
            minutes -= size * max(240 - free[0], 0)  # but these are done early
            unfinished -= size * (free[0] < 240)
        return {"cost": 4 * wage * pickers + price * minutes, "unfinished": unfinished}

    def cost(pickers: int, size: int, seed: int) -> float:
        return shift(pickers, size, seed)["cost"]

    designs = dict(zip("ABCDEFGHI", product([2, 3, 4], sizes)))
    jobs = {name: partial(cost, *design) for name, design in designs.items()}
    best = sl.select_best(jobs, indifference=8, seed=seed).best
    return {
        "load": (walk + sizes[0]) / (2 * sizes[0] * interarrival),
        "today": sl.replicate_until(jobs["A"], half_width=10, seed=seed + 1).mean,
        "design": best,
        "cost": sl.replicate_until(jobs[str(best)], half_width=6, seed=seed + 1).mean,
        "unfinished": sl.replicate(partial(shift, *designs["I"]), 1000, seed).unfinished.mean(),
    }


def _means(interarrival: float, tour: int, pickers: int, size: int) -> tuple[float, float, float]:
    """Minutes of all orders; those spent in an unfilled trolley; orders unfinished at the end.

    The chain's state is the number of orders inside.
    """
    times = time_in_states(
        0,
        lambda n: [(n + 1, (n < 260) / interarrival), (n - size, min(n // size, pickers) / tour)],
        240,
    )
    tours = mean_of(times, lambda n: min(n // size, pickers)) / tour
    unfinished = 240 / interarrival - size * tours
    return mean_of(times, lambda n: n), mean_of(times, lambda n: n % size), unfinished


def _miscounts(interarrival: float, tour: int, size: int) -> dict[float, str]:
    """The order-minutes that typical faults add, with two pickers, from 1,000 shifts at once."""
    generator = np.random.default_rng(1)
    arrivals = generator.exponential(interarrival, (240 // size, size, 1000))
    arrivals = arrivals.reshape(-1, 1000).cumsum(axis=0).reshape(arrivals.shape)
    tours = generator.exponential(tour, (240 // size, 1000))
    first, full = arrivals[:, 0], arrivals[:, -1]
    done, early = (sent + fifo_delays(sent, tours, 2) + tours for sent in (full, first))
    late, sent_in_time = done > 240, full < 240
    inside = np.maximum(np.minimum(done, 240)[:, None] - arrivals, 0).sum(axis=1)
    totals = {
        size * ((done - 240) * late * sent_in_time).sum(): "That is too high. Do your orders go "
        "on costing money after minute 240?",
        -(inside * late).sum(): "That is too low. Did you count the orders that are unfinished at "
        "minute 240?",
        size * ((early.clip(max=240) - done.clip(max=240)) * sent_in_time).sum(): "That is too "
        "low. Does a trolley leave before its last order has come?",
    }
    return {total / 1000: why for total, why in totals.items()}


@define_problem
def warehouse_trolleys(draw: Draw) -> Problem:
    return _warehouse(draw, strict=True)


@define_problem
def warehouse_pickers(draw: Draw) -> Problem:
    """The earlier form, kept for work already set. Leaving out the unfilled trolley can pass."""
    return _warehouse(draw, strict=False)


def _warehouse(draw: Draw, strict: bool) -> Problem:
    interarrival, walk = draw.between(1.4, 3, 0.1), draw.between(6, 16)
    wage, price = draw.between(12, 45), draw.between(0.04, 0.26, 0.01)
    first = draw.between(2, 4)
    sizes = [first, first + draw.between(1, 3), first + draw.between(5, 8)]
    load = (walk + first) / (2 * first * interarrival)
    draw.require(1.02 < load < 1.6 and price <= 0.1 * interarrival)
    designs = dict(zip("ABCDEFGHI", product([2, 3, 4], sizes)))
    means = {name: _means(interarrival, walk + b, c, b) for name, (c, b) in designs.items()}
    costs = {name: 4 * wage * designs[name][0] + price * means[name][0] for name in designs}
    best = min(costs, key=costs.__getitem__)
    close = [name for name in designs if name != best and costs[name] < costs[best] + 16]
    pickers, size = designs[best]
    draw.require(not strict or price * means[best][1] > 45)
    left, on_trolley = means["I"][2], (sizes[2] - 1) / 2
    unfinished = Number(
        "The mean number of orders unfinished at minute 240, with design I",
        left,
        {left - on_trolley: "Did you count those in the trolley that is not full?"},
        "Count the orders that have arrived, and subtract those whose tour has ended.",
        give_or_take=1.6,
    )
    last_task = "From 1,000 shifts of design I, estimate how many orders a shift leaves unfinished."

    def grid(cells: list[str]) -> str:
        head = ["| | b = {} | b = {} | b = {} |".format(*sizes), "|:--|--:|--:|--:|"]
        rows = [f"| {i + 2} pickers | {' | '.join(cells[3 * i : 3 * i + 3])} |" for i in range(3)]
        return "\n".join(head + rows)

    def part(name: str, what: str, tolerance: int) -> Number:
        wages = 4 * wage * designs[name][0]
        slips = {
            costs[name] - wages: "That is too low. Did you count the wages, for all four hours?",
            costs[name] - price * means[name][1]: "That is too low. Does an order's time start "
            "when it arrives, and not only when its trolley is full?",
        }
        otherwise = "Get today's cost and the design right first, and then use the same model."
        if name == "A":  # a fault elsewhere may change the design, and then no number names it
            slips[costs[name] - 0.75 * wages] = "That is too low. Did you pay four hours' wages?"
            for extra, why in _miscounts(interarrival, walk + first, first).items():
                slips[costs[name] + price * extra] = why
            otherwise = (
                "Count every order from its arrival until its tour ends or the shift does, "
                "whichever is first. That includes those that are unfinished at the end."
            )
        return Number(
            f"The mean cost of a shift {what}, in dollars",
            costs[name],
            {slip: why for slip, why in slips.items() if abs(costs[name] - slip) > tolerance + 1},
            otherwise,
            give_or_take=tolerance,
        )

    return Problem(
        title="The warehouse's pickers",
        text=f"""
        A warehouse's shift lasts 240 minutes, and starts with no orders. Orders arrive as a Poisson
        process, one every {interarrival:g} minutes on average, and are put on a trolley. When that
        holds b orders it joins a first-in, first-out queue for the pickers, and a new one is begun.
        No trolley goes until it is full. A picker takes one on a tour, whose time is exponential
        with mean {walk} + b minutes. All of its orders are done when the tour ends.

        A picker costs {wage} dollars an hour. Each order costs {price:g} dollars for every minute
        from its arrival until it is done. All costs stop at minute 240, even for unfinished
        orders. There are nine designs, and today's is A.

        {grid(list(designs))}

        Work out the pickers' load today. Build the model, and estimate today's mean cost to a 95%
        half-width of 10 dollars. Select the cheapest design, with an indifference amount of 8
        dollars. Any within 16 of the best is accepted. Then estimate its cost on fresh seeds, to a
        half-width of 6. {last_task if strict else ""}
        """,
        asks={
            "load": Number(
                "The pickers' load with design A",
                load,
                {
                    2 * load: "Two pickers share that work.",
                    1: "The load is the work that arrives, so it can be more than 1.",
                },
                "Multiply the rate of full trolleys by the mean tour, and divide by the pickers.",
            ),
            "today": part("A", "with design A", 21),
            "design": Choice(
                "The letter of the design that you select",
                best,
                {
                    name: "Another design is clearly cheaper. Check the model on design A first, "
                    "and then let sl.select_best decide how many runs to make."
                    for name in designs
                    if name not in [best, *close]
                },
                "Answer with one of the letters from A to I.",
                also=close,
            ),
            "cost": part(best, "with that design", 28),
            **({"unfinished": unfinished} if strict else {}),
        },
        hint="Write one function of the pickers, the trolley's size and a seed, and give "
        "sl.select_best a partial of it for each design. Take care over the end of the shift.",
        worked=f"""
        Today a trolley fills every {first * interarrival:g} minutes on average, and takes
        {walk + first} to pick. With two pickers the load is {load:.3f}, so the queue tends to grow
        all shift.

        The program works out a shift from lists, as lesson 22's fast job shop does, since selection
        needs thousands of runs. A process model gives the same answers more slowly. These are the
        exact mean costs, from a Markov chain:

        {grid([f"{name}: {cost:.0f}" for name, cost in costs.items()])}

        The best is {best}, with {pickers} pickers and {size} orders in a trolley. It saves
        {costs["A"] - costs[best]:.0f} dollars a shift.

        A larger trolley shares the walk among more orders, so it adds capacity, as a picker does.
        But each order then waits for the trolley to fill, and for a longer tour. So the factors
        interact. Going from the smallest trolley to the middle one changes the cost by
        {costs["B"] - costs["A"]:+.0f} with two pickers, and by {costs["H"] - costs["G"]:+.0f} with
        four. They must be chosen together.
        """,
        program=partial(
            choose_picking,
            interarrival=interarrival,
            walk=walk,
            wage=wage,
            price=price,
            sizes=sizes,
        ),
    )
