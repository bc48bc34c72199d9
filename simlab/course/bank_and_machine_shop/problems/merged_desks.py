"""Formulas put to work: who gains when two help desks become one?"""

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


@define_problem
def merged_desks(draw: Draw) -> Problem:
    call, few, many = draw.between(4, 15, 0.5), draw.between(2, 3), draw.between(3, 7)
    staff, students = draw.between(3, 24), draw.between(12, 90)
    light, heavy = staff * call / 60 / few, students * call / 60 / many
    draw.require(0.3 <= light <= 0.6 and 0.85 <= heavy <= 0.96)
    rate, agents = staff + students, few + many

    def delay(hourly: float, servers: int) -> float:
        return sl.mmc(60 / hourly, call, servers).mean_delay

    apart, crowded, merged = delay(staff, few), delay(students, many), delay(rate, agents)
    draw.require(abs(merged / apart - 1) > 0.1)
    draw.require(merged < apart or draw.between(1, 2) == 1)  # or "no" would be a good guess
    # Cobham's formula: the first class waits as if only its own load lengthened the queue.
    first = merged * (1 - rate * call / 60 / agents) / (1 - staff * call / 60 / agents)
    second = (rate * merged - staff * first) / students
    before = (staff * apart + students * crowded) / rate
    worse = merged > apart
    return Problem(
        title="Merging the help desks",
        text=f"""
        A university has two help desks, each with its own queue. The staff desk has {few} agents,
        and gets {staff} calls an hour. The student desk has {many} agents, and gets {students}.
        Calls arrive as Poisson processes, and nobody hangs up. At either desk a call is
        exponential, with a mean of {call:g} minutes, and any agent could take any call.

        A consultant would merge them into one desk of {agents} agents, with one queue in order of
        arrival. "A larger pool shares its spare capacity better," she writes, "so everybody will
        wait less." Use `sl.mmc`, or Erlang's formula, to find the steady-state mean delay over all
        callers, before and after. Do the staff wait less, as she says?

        The staff agree to merge only if their calls get non-pre-emptive priority. Their mean delay
        would then be {first:.3f} minutes. With no simulation and no new formula, deduce the
        students' mean delay.
        """,
        asks={
            "before": Number(
                "The mean delay over all callers with two desks, in minutes",
                before,
                {
                    (apart + crowded) / 2: "That gives each desk the same weight. Each caller "
                    "should count once, and there are more students.",
                    before + call: "That includes the call itself.",
                },
                "Find each desk's mean delay, and weight it by that desk's proportion of the "
                "calls.",
            ),
            "after": Number(
                "The mean delay with one desk, in order of arrival, in minutes",
                merged,
                {merged + call: "That includes the call itself."},
                "Add the two rates, and add the agents. `sl.mmc` takes the mean interarrival time, "
                "not the rate.",
            ),
            "staff_gain": Choice(
                'Whether the staff then wait less than today: `"yes"` or `"no"`',
                "no" if worse else "yes",
                {
                    "yes" if worse else "no": "Compare the merged delay with the staff desk's "
                    "own delay today, and not with the mean of all callers.",
                },
                'Answer "yes" or "no".',
            ),
            "students": Number(
                "The students' mean delay at one desk where staff go first, in minutes",
                second,
                {
                    merged: "That is the mean of both classes. What staff gain, students lose.",
                    2 * merged - first: "The classes differ in size. Weight each by its calls.",
                },
                "Priority leaves the mean delay of all callers as it was. Write that mean as a "
                "weighted average of the two classes.",
            ),
        },
        hint="Both kinds of call have the same distribution. So the number in the queue moves "
        "in just the same way, whichever caller an agent picks.",
        worked=f"""
        The staff desk has a load of {light:.2f} and a mean delay of {apart:.3f} minutes. The
        student desk has {heavy:.2f} and {crowded:.3f}. Weighted by {staff} and {students} calls,
        the mean is {before:.3f}.

        One desk gives everybody {merged:.3f}, since no agent is now idle while anyone waits. For
        the staff that is {"worse" if worse else "better"} than today. They gain from the larger
        pool, but they also give up their spare capacity to the students, and either effect can
        win. A better mean does not promise that everybody gains.

        Priority does not change the number in the queue, so by Little's law it does not change the
        mean delay of all callers. If the students' is W, then {staff} × {first:.3f} + {students} W
        = {rate} × {merged:.3f}. That gives {second:.3f} minutes, against {crowded:.3f} today.
        """,
    )
