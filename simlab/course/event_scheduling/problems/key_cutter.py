"""By hand: one place to wait, and a tie that matters."""

from itertools import accumulate

from simlab.course._setting import Draw, Number, Problem, define_problem, table


def _starts(arrivals: list[int], services: list[int], arrival_first: bool) -> dict[int, int]:
    """When each customer who gets in starts service, by their place in the lists."""
    starts: dict[int, int] = {}
    for i, arrival in enumerate(arrivals):
        ends = [start + services[k] for k, start in starts.items()]
        if sum(end > arrival or (arrival_first and end == arrival) for end in ends) < 2:
            starts[i] = max([arrival, *ends])
    return starts


@define_problem
def key_cutter(draw: Draw) -> Problem:
    arrivals, services = list(accumulate(draw.several(8, 1, 7))), draw.several(8, 2, 9)
    starts, other = (_starts(arrivals, services, first) for first in (False, True))
    served, end = len(starts), max(start + services[i] for i, start in starts.items())
    waited = sum(start - arrivals[i] for i, start in starts.items())
    other_waited = sum(start - arrivals[i] for i, start in other.items())
    draw.require(5 <= served <= 7 and len(other) < served and end > arrivals[-1])
    draw.require(abs(waited / served - other_waited / len(other)) > 0.1)
    other_line = other_waited / max(start + services[i] for i, start in other.items())
    draw.require(abs(other_line - waited / end) > 0.01)
    work = sum(services[i] for i in starts)
    rows = {
        "Customer": [i + 1 for i in starts],
        "Arrives": [arrivals[i] for i in starts],
        "Starts": list(starts.values()),
        "Leaves": [start + services[i] for i, start in starts.items()],
    }
    tied = min(set(starts) - set(other))
    return Problem(
        title="The key cutter",
        text=f"""
        A key cutter's booth has room for the customer being served, and for one more to wait.
        Anyone who finds both places taken goes elsewhere. The booth is empty at time 0, eight
        people come, and the run ends when the last one served has left. Times are in minutes.

        {table({"Customer": range(1, 9), "Arrives at": arrivals, "Needs": services})}

        Simulate it with a pencil, keeping the clock, the state, the event list and the counters.
        At a tie, the departure goes first. Then do it again with the arrival going first, to see
        whether the rule matters.
        """,
        asks={
            "delay": Number(
                "Departure first: the mean delay of those who are served, in minutes",
                waited / served,
                {
                    waited / 8: "Those who went elsewhere have no delay. Leave them out.",
                    other_waited / len(other): "That is with the arrival first at a tie.",
                    (waited + work) / served: "That includes the service.",
                },
                "Add up start minus arrival for those who get in, and divide by their number.",
            ),
            "in_line": Number(
                "Departure first: the mean queue length",
                waited / end,
                {
                    waited / arrivals[-1]: "The run goes on after the last arrival.",
                    other_line: "That is with the arrival first at a tie.",
                    (waited + work) / end: "That counts the customer being served too.",
                },
                "Divide the area under the queue-length curve by the time of the last departure.",
            ),
            "lost_otherwise": Number(
                "Arrival first: the number who go elsewhere",
                8 - len(other),
                {8 - served: "That is with the departure first. Look for a tie in a full booth."},
                "At a tie, the newcomer now sees the one who is about to leave as still there.",
                within=0,
            ),
        },
        hint="At each arrival, count those who have got in and not yet left. Somebody who is "
        "turned away still schedules the next arrival, but changes nothing else.",
        worked=f"""
        With the departure first, these customers get in:

        {table(rows)}

        Their {served} delays add up to {waited} minutes. The queue holds one
        person for just those {waited} minutes, and nobody otherwise, so that is its area too. The
        run lasts {end} minutes.

        Customer {tied + 1} arrives at time {arrivals[tied]}, just as somebody leaves. With the
        departure first, there is room. With the arrival first there is none, and the
        two runs differ: the number who go elsewhere rises from {8 - served} to {8 - len(other)}.
        Where room is limited, the tie rule is part of the model, and belongs in its specification.
        """,
    )
