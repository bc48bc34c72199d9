"""By hand: a model's three inputs, from a messy stopwatch sheet."""

from itertools import accumulate

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def museum_cloakroom(draw: Draw) -> Problem:
    arrivals = list(accumulate(draw.several(8, 10, 70, 5)))
    stop = arrivals[-1] + draw.between(20, 60, 5)
    free, starts, ends = 0, [], []  # a start is None for one who gave up
    for arrival in arrivals:
        patience, start = draw.between(20, 160, 5), max(arrival, free)
        if start - arrival <= patience:
            free = start + draw.between(30, 110, 5)
        starts.append(start if start - arrival <= patience else None)
        ends.append(arrival + patience if starts[-1] is None else free)
    waited = [min(end if s is None else s, stop) - a for a, s, end in zip(arrivals, starts, ends)]
    gone = [i for i in range(8) if starts[i] is None and ends[i] < stop]
    begun = {i: start for i, start in enumerate(starts) if start is not None and start < stop}
    waiting = [i for i in range(8) if i not in gone and i not in begun]
    done = {i: ends[i] - start for i, start in begun.items() if ends[i] < stop}
    draw.require(len(gone) >= 2 and waiting and len(done) >= 3 and stop not in [*starts, *ends])
    twice = draw.choice(done)
    service, total = sum(done.values()) / len(done), sum(waited)
    doubled = (sum(done.values()) + done[twice]) / (len(done) + 1)
    cut_short = (sum(done.values()) + stop - max(begun.values())) / len(begun)
    of_gone, of_waiting = (sum(waited[i] for i in group) for group in (gone, waiting))
    draw.require(min(abs(doubled - service), abs(cut_short - service)) > 1)
    draw.require(total > of_gone + of_waiting)
    rows = sorted([*range(8), twice])
    sheet: dict[str, list] = {
        "Ticket": [i + 1 for i in rows],
        "Arrival": [arrivals[i] for i in rows],
        "Start": [begun.get(i, "–") for i in rows],
        "End": [ends[i] if ends[i] < stop else "–" for i in rows],
    }
    return Problem(
        title="The museum's cloakroom",
        text=f"""
        A friend watched a museum's cloakroom, which has one attendant. It was empty when she
        started her stopwatch, and she stopped watching at {stop} seconds. She gave each visitor a
        number, and wrote down when they joined the queue, when their service started, and when they
        left. She missed nothing, so a dash means that it did not happen while she watched. This is
        her made-up sheet, in seconds, just as she typed it.

        {table(sheet)}

        Clean the sheet by hand, and say what became of each visitor. Then estimate the three
        inputs of a model: the arrival rate, the mean of the services that she saw from start to
        end, and the mean patience. Take patience to be exponential, and use all that the sheet
        says about it.
        """,
        asks={
            "rate": Number(
                "The arrival rate, in visitors an hour",
                8 * 3600 / stop,
                {
                    9 * 3600 / stop: "That counts rows. Look at the ticket numbers.",
                    8 * 3600 / arrivals[-1]: "She kept watching after the last arrival. That time "
                    "counts too.",
                    len(begun) * 3600 / stop: "Those who were never served did still arrive.",
                    8 * 60 / stop: "That is in a minute, not in an hour.",
                },
                "Divide the number of different visitors by the whole time watched, in hours.",
            ),
            "service": Number(
                "The mean of the complete services, in seconds",
                service,
                {
                    doubled: "One service is counted twice. Look at the ticket numbers.",
                    cut_short: "One service had not ended when she stopped, so it is not complete.",
                },
                "Average the end minus the start, over the visitors who have both.",
            ),
            "patience": Number(
                "The mean patience, in seconds",
                total / len(gone),
                {
                    of_gone / len(gone): "That uses only the walk-outs' delays. Everyone who "
                    "waited was at risk of walking out.",
                    (total - of_waiting) / len(gone): "Anyone still waiting when she stopped had "
                    "been waiting, without walking out, until then.",
                    total / (len(gone) + len(waiting)): "A visitor with no start and no end had "
                    "not walked out, but was still waiting.",
                },
                "Divide everybody's time in the queue, as far as she saw it, by the walk-outs.",
            ),
        },
        hint="There are four kinds of visitor: served, walked out, still being served, and still "
        "waiting. Each spent a known time in the queue while she watched.",
        worked=f"""
        Ticket {twice + 1} was typed twice, so there were 8 visitors in {stop} seconds, or
        {8 * 3600 / stop:.1f} an hour. An end with no start is a walk-out. A start with no end was
        still being served, and a visitor with neither was still waiting.

        The {len(done)} complete services add up to {sum(done.values())} seconds, for a mean of
        {service:.2f}.

        Time in the queue ends at the start of service, at walking out, or when the watch stops.

        {table({"Ticket": range(1, 9), "Seconds in the queue": waited})}

        That is {total} seconds for {len(gone)} walk-outs, so the mean patience is
        {total / len(gone):.1f}.

        The end of a watch censors values, just as being served does. A dash can mean different
        things, and deleting every row that has one would lose arrivals, and all the walk-outs.
        Even leaving out the unfinished service has a cost, since a long one is more likely to be
        cut off: it is missing not at random. In a watch of hours that hardly matters.
        """,
    )
