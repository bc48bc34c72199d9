"""By hand: pre-emption and patience, when those who are interrupted lose their place."""

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def lifeboat_station(draw: Draw) -> Problem:
    a = draw.between(2, 20)
    b = a + draw.between(4, 20)
    c = b + draw.between(4, 20)
    work = dict(zip("ABCDE", [*draw.several(2, 50, 95), *draw.several(3, 20, 45)]))
    d, patience = c + draw.between(3, 15), draw.between(10, 30)
    c_done = c + work["C"]
    draw.require(abs(d + patience - c_done) >= 2)
    helped = d + patience > c_done
    b_starts = c_done + work["D"] * helped
    e = b_starts + draw.between(8, 40)
    a_left, b_left = work["A"] - (c - a), work["B"] - (e - b_starts)
    e_done = e + work["E"]
    a_done = e_done + a_left
    b_done = a_done + b_left
    delays = [0, 0, *[c_done - d] * helped, b_starts - b, 0, e_done - c, a_done - e]
    in_place = b_starts + a_left + work["E"] * (b_starts + a_left > e)
    draw.require(in_place != a_done and b_starts + a_left != e)
    mean_delay = sum(delays) / len(delays)
    first_only = sum(delays[:-2]) / (len(delays) - 2)
    draw.require(abs(first_only - mean_delay) > 1)
    calls = {
        "Call": ["A, a tow", "B, a tow", "C, a rescue", "D, a grounding", "E, a rescue"],
        "Comes at": [a, b, c, d, e],
        "Work": work.values(),
        "Priority": [3, 3, 1, 2, 1],
    }
    fate = (
        f"D is still waiting, and goes first, until {b_starts}"
        if helped
        else f"D has gone, having given up at {d + patience}"
    )
    restart = "That starts a tow afresh. It resumes, with only the work that remained."
    return Problem(
        title="The lifeboat's afternoon",
        text=f"""
        A station has one lifeboat, modelled as a resource with `preemptive=True`. It is free at
        time 0, and there are five calls. Times are in minutes.

        {table(calls)}

        Each call seizes the boat with its priority, holds for its work, and releases. The lower
        number goes first, and equal numbers go in the order of their seizes. A call pre-empts one
        with a strictly higher number. The loser at once seizes again, with the same priority as
        before, and later resumes the work that remains. Call D has a patience of {patience}
        minutes, after which it floats off on the tide. The others wait for as long as it takes.

        Follow the afternoon by hand. When is each tow done? What will `report()` give as the
        boat's `mean_delay`? That is the mean delay of every seize that was granted.
        """,
        asks={
            "a_done": Number(
                "The time at which A is done",
                a_done,
                {
                    in_place: "That lets A keep its place. Its second seize is a new one, so it "
                    "stands behind any equal that is already in the queue.",
                    a_done + c - a: restart,
                },
                "Write out the queue after each seize, in order of priority and then of seizing. "
                "See whether D's patience lasts until the boat is free.",
                within=0,
            ),
            "b_done": Number(
                "The time at which B is done",
                b_done,
                {
                    b_done + (c - a) + (e - b_starts): restart,
                    e_done + b_left: "B loses its place too, when it is pre-empted.",
                    b_done + work["D"] * (-1 if helped else 1): "Look again at D. Is the boat "
                    "free before its patience ends? It cannot pre-empt a rescue.",
                },
                "The boat is never idle after A comes. Add up all the work that it does.",
                within=0,
            ),
            "mean_delay": Number(
                "The report's `mean_delay`, in minutes",
                mean_delay,
                {
                    first_only: "That counts only each call's first seize. The report counts a "
                    "seize after a pre-emption as one more.",
                    sum(delays) / (len(delays) - 2): "Divide by the seizes that were granted, and "
                    "not by the calls.",
                },
                "List every seize that got the boat, with its delay, zeros included. One "
                "that gave up is not among them.",
                give_or_take=0.06,
            ),
        },
        hint="Keep the queue on paper. A call that is pre-empted joins it as a newcomer would, "
        "behind everyone with the same priority.",
        worked=f"""
        - At {a}, A takes the boat. At {b}, B joins the queue, since it cannot pre-empt an equal.
        - At {c}, C pre-empts A, which has {a_left} minutes left. A seizes again, *behind* B.
        - At {c_done}, C is done. {fate}.
        - At {b_starts}, B starts. At {e}, E pre-empts it with {b_left} left, and B goes behind A.
        - At {e_done}, E is done. A resumes until {a_done}, and then B until {b_done}.

        The {len(delays)} seizes that were granted waited {", ".join(map(str, delays))} minutes.
        Their mean is {sum(delays)}/{len(delays)}, which is not the mean delay of the calls: each
        tow is in it twice.

        No real crew would leave one half-towed boat to start on another. The model does so because
        a second seize is a new seize. That is why the lesson's cars use their time of arrival as
        their priority.
        """,
    )
