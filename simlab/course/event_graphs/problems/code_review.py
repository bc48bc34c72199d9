"""A colleague's model, tested by counting events along the arcs of its graph."""

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


def _counts(fail: float, again: float, slow: float) -> dict[str, float]:
    """The mean number of events of each kind, for one change."""
    reviews = 1 / (1 - again)
    builds = reviews / (1 - fail)
    return {
        "submit": 1,
        "build": builds,
        "built": builds,
        "ask": reviews,
        "remind": slow * reviews,
        "verdict": reviews,
        "fix": builds - 1,
        "accept": 1,
    }


@define_problem
def code_review(draw: Draw) -> Problem:
    failing, returned, late = draw.between(8, 40), draw.between(15, 60), draw.between(10, 45)
    fail, again, slow = failing / 100, returned / 100, late / 100
    right = _counts(fail, again, slow)
    builds, reviews, total = right["build"], right["ask"], sum(right.values())
    merged = total - builds - reviews - 1
    faults = {
        "verdict": (
            right | {"remind": reviews},
            "every `ask` has led to a reminder, so `verdict` is not cancelling them",
        ),
        "built": (
            _counts(1 - fail, again, slow),
            f"{100 - failing}% of builds have led to a fix, so `built` has its test the wrong "
            "way round",
        ),
        "fix": (
            right | {"build": 1, "built": 1, "fix": fail + again * reviews},
            "there are no more builds than submissions, so `fix` is not scheduling `build`. It "
            "goes straight to `ask`",
        ),
    }
    culprit = draw.choice(faults)
    seen, symptom = faults[culprit]
    counts = {"Event": [f"`{name}`" for name in seen]}
    counts["For each change"] = [f"{count:.2f}" for count in seen.values()]
    return Problem(
        title="Counting a code review",
        text=f"""
        A software team has planned a model of how its changes are tested and reviewed. Each
        percentage is a probability that applies independently every time.

        | Event | Schedules for later | Schedules with zero delay |
        |:--|:--|:--|
        | `submit` | `submit`, of the next change | `build` |
        | `build` | `built` | |
        | `built` | `fix`, if the tests fail ({failing}%) | `ask`, if they pass |
        | `ask` | `verdict` and `remind` | |
        | `remind` | | |
        | `verdict` | `fix`, if the reviewer objects ({returned}%) | `accept`, if not |
        | `fix` | | `build` |
        | `accept` | | |

        A `verdict` also cancels its `remind`, if that is still on the list. For {late}% of
        requests it is too late, because the reminder has already happened.

        Draw the graph. Without simulating, find how many times `build` happens for each change
        submitted, on average, and how many events of all kinds. How many would be left if every
        event that rule 1 allows were merged away?

        A colleague has coded the plan, with no merging. A very long run gives these (made-up)
        counts. All his delays are right, but one handler is wrong in what it schedules or cancels.
        Which?

        {table(counts)}
        """,
        asks={
            "builds": Number(
                "The mean number of `build` events for each change, by the plan",
                builds,
                {
                    1 / (1 - fail): "A change that the reviewer sends back is built again too.",
                    reviews: "That is the number of reviews. Each takes one or more builds.",
                },
                "Each change is accepted once. Work back from there to `verdict`, then to `built`.",
            ),
            "events": Number(
                "The mean number of events of all kinds for each change",
                total,
                {
                    total + (1 - slow) * reviews: "A reminder that is cancelled never happens.",
                    total - slow * reviews: "Some reminders do happen. Count them too.",
                },
                "Find a count for each of the eight nodes, `submit` included, and add them up.",
            ),
            "merged": Number(
                "The same, after merging",
                merged,
                {
                    merged + 1: "An event that schedules nothing can be merged away too.",
                    total: "Merging removes each event that only zero-delay arcs enter.",
                },
                "Take out the counts of the events that only zero-delay arcs enter.",
            ),
            "faulty": Choice(
                "The name of the event whose handler is wrong",
                culprit,
                {
                    name: f"The arcs that leave `{name}` are not the cause. Look for a count that "
                    "does not follow from the counts of the events that lead to it."
                    for name in faults
                    if name != culprit
                }
                | {"remind": "`remind` schedules nothing, so its handler cannot change a count."},
                "Find a count that does not follow from those that lead to it. The fault is in a "
                "handler that should schedule or cancel that event.",
            ),
        },
        hint="An event happens as often as it is scheduled, less the times that it is cancelled. "
        "That gives an equation for each node. Begin with accept, which happens once a change.",
        worked=f"""
        An event happens as often as the arcs into it are taken, less its cancellations.

        Each change is accepted once, and {100 - returned}% of verdicts accept. So there are
        1/{1 - again:g} = {reviews:.4f} verdicts, and as many of `ask`. Each `ask` needs a build
        that passes, so there are {reviews:.4f}/{1 - fail:g} = {builds:.4f} builds. All but the
        first follow a `fix`.

        {table({"Event": counts["Event"], "By the plan": [f"{n:.3f}" for n in right.values()]})}

        These add up to {total:.3f}. Only zero-delay arcs enter `build`, `ask` and `accept`, and
        without them {merged:.3f} are left.

        In the colleague's run, {symptom}.

        None of this used a single delay. The graph alone says what a run will cost, and gives
        counts against which to test the code.
        """,
    )
