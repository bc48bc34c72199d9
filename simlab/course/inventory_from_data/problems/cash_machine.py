"""By hand: a machine that runs out, and what its own log leaves out."""

from simlab.course._setting import Draw, Number, Problem, define_problem, table


def _starts(demands: list[int], s: int, full: int) -> list[int]:
    """The level on each morning."""
    starts = [full]
    for demand in demands[:-1]:
        end = max(starts[-1] - demand, 0)
        starts.append(full if end < s else end)
    return starts


def _refused(demands: list[int], s: int, full: int) -> int:
    return sum(max(d - start, 0) for d, start in zip(demands, _starts(demands, s, full)))


@define_problem
def cash_machine(draw: Draw) -> Problem:
    wanted, s, full = draw.several(7, 14, 48), draw.between(10, 20), draw.between(60, 90, 5)
    less = full - draw.between(10, 20, 5)
    starts = _starts(wanted, s, full)
    paid = list(map(min, starts, wanted))
    ends = [start - out for start, out in zip(starts, paid)]
    refused, on_log, truly = (
        sum(wanted) - sum(paid),
        *(_refused(d, s, less) for d in (paid, wanted)),
    )
    areas = [(a + b) / 2 * out / d for a, b, out, d in zip(starts, ends, paid, wanted)]
    held, all_day = sum(areas) / 7, (sum(starts) + sum(ends)) / 14
    dry = sum(out < d for out, d in zip(paid, wanted))
    draw.require(dry >= 2 and refused >= 12 and all_day > 1.015 * held and s not in ends)
    draw.require(0 < on_log < refused < truly and truly != on_log + refused)
    dollars = "That is in dollars. Give it in thousands."
    rows = {"Day": range(1, 8), "Start": starts, "Paid out": paid, "End": ends}
    return Problem(
        title="The cash machine",
        text=f"""
        A cash machine starts the week with {full} thousand dollars. Each night, if it holds less
        than {s} thousand, a van fills it to {full} thousand again. Demand flows evenly through
        each day, all 24 hours of it, and the van takes no time. Customers who find the machine
        empty go elsewhere, so nothing is ever owed. Here is a made-up week, in thousands.

        {table({"Day": range(1, 8), "Cash wanted": wanted})}

        By hand, find the cash refused in the week, and the time average of the cash held.

        The bank never sees that table. It has only the machine's log of what was *paid out*
        each day. An analyst proposes to start with only {less} thousand, and to fill to that
        level, with the same reorder point. He tests his plan by replaying it with this week's log
        as the demand. How much cash does his test refuse? How much would his plan really have
        refused?
        """,
        asks={
            "refused": Number(
                "The cash refused in the week, in thousands",
                refused,
                {
                    1000 * refused: dollars,
                    dry: "That is the number of days on which it ran out. Add up the cash.",
                    refused / 7: "That is the mean for a day. Give the week's total.",
                },
                "Each day pays the smaller of the demand and the morning's cash.",
            ),
            "held": Number(
                "The time average of the cash held, in thousands",
                held,
                {
                    1000 * held: dollars,
                    all_day: "On a day when it runs out, the cash lasts for only part of the day.",
                    sum(ends) / 7: "That is the mean of the nightly counts. Use the areas.",
                },
                "Add up each day's area under the level, and divide by 7.",
            ),
            "on_log": Number(
                "The cash refused in the analyst's test, in thousands",
                on_log,
                {
                    1000 * on_log: dollars,
                    truly: "He does not know what was wanted. Replay what was paid out.",
                },
                f"Start at {less}, and take each day's payments in your first table as its demand.",
            ),
            "truly": Number(
                "The cash that his plan would really have refused, in thousands",
                truly,
                {
                    1000 * truly: dollars,
                    on_log: "That replays the log. Use the cash that was wanted.",
                    on_log + refused: "The two losses do not simply add. Replay the week afresh.",
                },
                f"Make the first table again, with {less} in place of {full}.",
            ),
        },
        hint="Make a table of each day's start, payments and end. If 10 are left and 40 are "
        "wanted, the cash lasts for a quarter of the day.",
        worked=f"""
        {table({**rows, "Area": [round(area, 2) for area in areas]})}

        Customers wanted {sum(wanted)} and got {sum(paid)}, so {refused} were refused. A day's
        area is the mean of its start and end, times the fraction of the day for which the cash
        lasted. The areas add up to {sum(areas):.2f}, and a seventh of that is {held:.2f}.

        Under the analyst's plan, the mornings begin with these amounts.

        {table({"Day": range(1, 8), "On the log": _starts(paid, s, less)})}
        | In truth | {" | ".join(map(str, _starts(wanted, s, less)))} |

        His test refuses {on_log}, and the truth is {truly}. Had he replayed *today's* rule on
        the log, it would have refused nothing at all. A record of sales has been trimmed to fit
        the rule that made it, so it cannot show that rule's shortages.
        """,
    )
