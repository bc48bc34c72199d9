"""A derivation: Erlang's other formula, for calls that cannot wait."""

import math

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


def _passed_on(work: float, engines: int) -> float:
    weights = [work**n / math.factorial(n) for n in range(engines + 1)]
    return weights[-1] / sum(weights)


@define_problem
def fire_station(draw: Draw) -> Problem:
    calls, minutes, engines = draw.between(14, 70), draw.between(35, 110), draw.between(3, 5)
    target, work = draw.choice([0.2, 0.5, 1, 2]), calls * minutes / 1440
    draw.require(0.35 <= work / engines <= 0.8)
    lost = [_passed_on(work, c) for c in range(16)]
    enough = next(c for c, share in enumerate(lost) if share <= target / 100)
    draw.require(enough > engines and 1.05 * lost[enough] < target / 100 < lost[enough - 1] / 1.05)
    last = work * (lost[engines - 1] - lost[engines])
    mean_busy = work * (1 - lost[engines]) / engines
    shares = {"c": range(enough + 1), "B(c)": [f"{share:.4f}" for share in lost[: enough + 1]]}
    return Problem(
        title="The fire station",
        text=f"""
        A city's fire station gets {calls} calls in 24 hours, as a Poisson process. A call
        takes one engine away for an exponential time with a mean of {minutes} minutes. A fire
        cannot wait: if all the engines are out, the call is passed to another town, and does not
        return.

        Let a = λ/μ be the offered load. From the birth–death chain, derive the proportion B(c) of
        calls that a station with c engines passes on. Show that B(0) = 1, and that

        B(c) = a B(c − 1) / (c + a B(c − 1)).

        This station has {engines} engines. They are numbered, and a call always takes the
        lowest-numbered one that is in. Derive the fraction of time for which engine number c is
        out. Then put in your numbers, and find how many engines it would take to pass on no more
        than {target:g}% of calls.
        """,
        asks={
            "passed_on": Number(
                "The proportion of calls that are passed on today",
                lost[engines],
                {
                    sl.mmc(1, work, engines).share_delayed: "That is Erlang C, in which calls "
                    "wait. Here the chain stops when every engine is out.",
                    1 - lost[engines]: "That is the proportion that the station answers.",
                },
                "Find a with λ and μ in the same unit of time, and use the recursion from B(0).",
            ),
            "last_engine": Number(
                f"The fraction of time for which engine {engines} is out",
                last,
                {
                    mean_busy: "That is the average of all the engines. The last gets only the "
                    "calls that find all the others out.",
                    work * lost[engines - 1]: "Some of the calls that reach the last engine find "
                    "it out too, and bring it no work.",
                    last / work: "That is the proportion of calls that it takes. How long "
                    "does each keep it out, and how often do calls come?",
                    lost[engines]: "That is the fraction of time for which all are out. The last "
                    "can be out while another is back.",
                },
                "The engines before it form a smaller station. Of the calls that they pass on, "
                "how many does it take?",
            ),
            "engines": Choice(
                "The fewest engines that meet the target",
                enough,
                {
                    enough - 1: "With that many, too many calls are still passed on.",
                    enough + 1: "That meets the target, but so do fewer.",
                },
                f"Carry the recursion on until B(c) is at most {target / 100:g}.",
            ),
        },
        hint="The chain is the lesson's, cut off at state c. For the last engine, notice that "
        "those with lower numbers behave just as they would if it did not exist.",
        worked=f"""
        The offered load is a = {calls} × {minutes}/1440 = {work:.4f}. State n weighs aⁿ/n!, up to
        n = c. By PASTA, calls find each state as often as the station is in it, so B(c) is the last
        weight divided by the sum of them all. The recursion gives these.

        {table(shares)}

        The first {engines - 1} engines pass on a proportion B({engines - 1}), and all {engines}
        pass on B({engines}). The last engine takes the difference. By Little's law, it is out for a
        fraction a (B({engines - 1}) − B({engines})) = {last:.4f} of the time, where the average
        engine is out for {mean_busy:.4f}.

        The target needs {enough} engines, and the last of those would be out for only
        {work * (lost[enough - 1] - lost[enough]):.1%} of the time. An engine that hardly moves is
        no proof of waste. It is what a small risk costs.
        """,
    )
