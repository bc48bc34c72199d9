"""A colleague's flawed study: traffic equations in a network that cannot keep up."""

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


@define_problem
def pathology_backlog(draw: Draw) -> Problem:
    new, percent = draw.between(40, 120), draw.between(15, 40)
    p = percent / 100
    paper = new / (1 - p)
    reading = round(paper * draw.between(0.55, 0.8, 0.01))
    staining = round(paper * draw.between(0.82, 0.98, 0.01))
    reaching = new + p * reading
    draw.require(abs(reaching / staining - 1) > 0.02 and reading + 5 <= staining <= paper - 1)
    stained, finished = min(staining, reaching), reading * (1 - p)
    keeps_up = reaching < staining
    return Problem(
        title="The pathology lab's backlog",
        text=f"""
        During a long screening campaign, {new} new slides an hour reach a pathology lab, as a
        Poisson process, day and night. Each is stained and then read. After any reading,
        {percent}% of slides go back to be stained and read again, and the rest are finished. While
        it has work, the stainer averages {staining} slides an hour, and the readers together
        {reading}. The queues have no limit.

        A colleague solved the traffic equations. "Each station gets {paper:.1f} slides an hour,"
        he writes. "So both are overloaded. The pile at the stainer grows by {paper - staining:.1f}
        an hour, and the pile at the readers by {paper - reading:.1f}."

        The lab's manager says that the piles grow more slowly. Find the assumption that fails,
        and work out the true long-run rates. Does the stainer keep up today?

        The lab then hires so many readers that they always keep up, and clears its piles. How
        many slides an hour will it finish in the long run?
        """,
        asks={
            "finished": Number(
                "Slides finished in an hour, today",
                finished,
                {
                    reading: "That is the number of readings. Some of those slides go back.",
                    new: "Not all that arrives can leave, when a station is overloaded.",
                },
                "Find the station that is never idle. What fraction of its output is finished?",
            ),
            "keeps_up": Choice(
                'Whether the stainer keeps up today: `"yes"` or `"no"`',
                "yes" if keeps_up else "no",
                {
                    "no" if keeps_up else "yes": "The stainer gets the new slides, and part of "
                    "those that are really read. Compare that with its capacity."
                },
                'Answer "yes" or "no".',
            ),
            "pile": Number(
                "The growth of the readers' pile today, in slides an hour",
                stained - reading,
                {
                    paper - reading: "That is the colleague's number. Slides that lie in a pile "
                    "are not coming back.",
                    max(staining, reaching) - reading: "The stainer passes on what reaches it or "
                    "what it can do, whichever is less.",
                },
                "Take the rate at which slides are read from the rate at which they are stained.",
                give_or_take=0.1,
            ),
            "later": Number(
                "Slides finished in an hour, with the new readers",
                staining * (1 - p),
                {
                    new: "With more readings, more slides come back. Check the stainer again.",
                    staining: "That is the number of stainings. Some of those slides come back.",
                },
                "Find the new bottleneck, and the fraction of its output that is finished.",
            ),
        },
        hint="A traffic equation says that what flows into a station flows out. What flows out of "
        "a station that is overloaded?",
        worked=f"""
        The traffic equations assume that every station keeps up. An overloaded one passes on only
        its capacity. So a station's output is the *lesser* of its input and its capacity.

        The readers are the slowest, and are never idle. They read {reading} slides an hour, finish
        {finished:.2f}, and send {p * reading:.2f} back. So {reaching:.2f} an hour reach the
        stainer, which {"keeps up" if keeps_up else "cannot keep up"}, and passes on
        {stained:.2f}. The readers' pile grows by {stained - reading:.2f} an hour.

        The stainer's pile {"does not grow" if keeps_up else f"grows by {reaching - stained:.2f}"}.
        As a check, the whole lab gains {new - finished:.2f} slides an hour, which is the new ones
        less the finished ones.

        With enough readers, more slides come back, and the stainer is the bottleneck. The lab
        finishes {staining} × {1 - p:g} = {staining * (1 - p):.2f} an hour, still short of {new}.
        The calculated loads rightly say that both stations must grow if the lab is to keep up. They
        do not say what you will see until then.
        """,
    )
