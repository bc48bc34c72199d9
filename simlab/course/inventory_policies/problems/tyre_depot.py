"""By hand: orders that overtake each other, and two measures of service."""

from itertools import accumulate

from simlab.course._setting import Draw, Number, Problem, define_problem, table
from simlab.course._slips import apart


def _trace(
    wanted: dict[int, int],
    lags: list[int],
    s: int,
    full: int,
    start: int,
    position: bool = True,
    review_first: bool = False,
) -> tuple[list[int], list[tuple[int, int, int]], list[int]]:
    """The level after each day's events; each order's day, size and due day; tyres got at once."""
    level, levels, at_once = start, [], []
    orders: list[tuple[int, int, int]] = []
    for day in range(20):
        level += sum(size for _, size, due in orders if due == day)
        if day in wanted:
            at_once.append(min(max(level, 0), wanted[day]))
            level -= wanted[day]
        seen = level + position * sum(size for _, size, due in orders if due > day)
        seen += review_first * wanted.get(day, 0)
        if day % 5 == 0 and seen < s:
            orders.append((day, full - seen, day + lags[len(orders)]))
        levels.append(level)
    return levels, orders, at_once


def _figures(levels: list[int], orders: list[tuple[int, int, int]], got: list[int]) -> list[float]:
    """Tyres ordered, mean backlog, fraction of time with no backlog, and tyres got at once."""
    owed = [-level for level in levels if level < 0]
    return [sum(size for _, size, _ in orders), sum(owed) / 20, 1 - len(owed) / 20, sum(got)]


@define_problem
def tyre_depot(draw: Draw) -> Problem:
    days, sizes = list(accumulate(draw.several(7, 2, 3))), draw.several(7, 4, 16, 2)
    lags = [draw.between(9, 12), draw.between(2, 3), draw.between(3, 8), draw.between(6, 8)]
    s = draw.between(20, 30)
    full, start = s + draw.between(6, 14), s - draw.between(1, 6)
    draw.require(17 <= days[-1] < 20)
    wanted = dict(zip(days, sizes))
    levels, orders, at_once = _trace(wanted, lags, s, full, start)
    ordered = sum(size for _, size, _ in orders)
    by_level = _figures(*_trace(wanted, lags, s, full, start, position=False))
    owed = [-level for level in levels if level < 0]
    fill, clear = sum(at_once) / sum(sizes), 1 - len(owed) / 20
    whole = [size for size, got in zip(sizes, at_once) if got == size]
    draw.require(len(orders) >= 3 and orders[1][0] == 5 and by_level[0] > ordered)
    draw.require(len(owed) >= 3)
    draw.require(abs(fill - clear) > 0.04 and abs(fill - len(whole) / 7) > 0.02 and fill > 0.55)
    draw.require(sum(whole) < sum(at_once) and len(owed) != 10 and 0 not in levels)
    changes = [day for day in range(20) if day == 0 or levels[day] != levels[day - 1]]
    early = _figures(*_trace(wanted, lags, s, full, start, review_first=True))

    def misread(part: int, right: float, out_of: int = 1) -> dict[float, str]:
        slips = {
            early[part] / out_of: "At equal times the garage comes before the review.",
            by_level[part] / out_of: "That reviews the level. The position includes what is on "
            "order.",
        }
        return apart(right, slips)

    return Problem(
        title="The tyre depot",
        text=f"""
        A depot opens at time 0 with {start} tyres and nothing on order. It reviews its
        **position** at times 0, 5, 10 and 15, in days. If that is below {s}, it orders up to
        {full}. Garages call as follows. Each takes what it can from the shelf, and is owed the
        rest. A delivery goes first to those who are owed.

        {table({"Time": days, "Tyres wanted": sizes})}

        The first order placed has a lead time of {lags[0]} days, the second {lags[1]}, the third
        {lags[2]}, and the fourth, if there is one, {lags[3]}. At equal times a delivery comes
        first, then a garage, then a review. The run ends at time 20.

        Trace it by hand. The manager judges the service by the fraction of the time with no
        backlog. The garages judge it by the proportion of their tyres that they get at once. Find
        both, with the tyres ordered and the mean backlog.
        """,
        asks={
            "ordered": Number(
                "Tyres ordered in all, whether or not they have come",
                ordered,
                misread(0, ordered),
                "At each review, add all outstanding orders to the level, even if it is negative.",
                within=0,
            ),
            "backlog": Number(
                "The time average of the backlog, in tyres",
                sum(owed) / 20,
                {
                    **misread(1, sum(owed) / 20),
                    sum(owed): "That is the area, in tyre-days. Divide by the length of the run.",
                    sum(owed) / len(owed): "Average over all 20 days, not just days of backlog.",
                },
                "Multiply each backlog by the days for which it lasted, add, and divide by 20.",
            ),
            "clear": Number(
                "The fraction of the time with no backlog",
                clear,
                {
                    **misread(2, clear),
                    1 - clear: "That is the fraction of the time with a backlog.",
                },
                "Add up the stretches in which the level is not negative, as far as time 20.",
            ),
            "at_once": Number(
                "The proportion of the tyres wanted that are handed over at once",
                fill,
                {
                    **misread(3, fill, sum(sizes)),
                    len(whole) / 7: "That counts garages that got everything. Count tyres.",
                    sum(whole) / sum(sizes): "A garage that gets only some of its tyres still "
                    "gets those at once.",
                },
                "For each garage, take the smaller of what it wants and what is on the shelf.",
            ),
        },
        hint="Keep two columns, the level and the position. An order moves only the position, a "
        "delivery only the level, and a garage both.",
        worked=f"""
        The reviews place these orders. The second overtakes the first, so each delivery has to
        carry its own amount.

        {table(dict(zip(["Placed at", "Tyres", "Due at"], zip(*orders))))}

        {table({"From time": changes, "Level": [levels[day] for day in changes]})}

        The level is negative for {len(owed)} of the 20 days, with an area of {sum(owed)}
        tyre-days. The garages get {" + ".join(map(str, at_once))} = {sum(at_once)} tyres at
        once, of the {sum(sizes)} that they want.

        So the manager reports {clear:.0%}, and the garages {fill:.0%}. His measure is an average
        over time, and theirs, called the **fill rate**, is an average over items. A promise
        about "service" means little until it says which.
        """,
    )
