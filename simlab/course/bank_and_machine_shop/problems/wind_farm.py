"""By hand: the chain of a small finite population, and what its failures find."""

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def wind_farm(draw: Draw) -> Problem:
    turbines, uptime, repair = draw.between(4, 6), draw.between(12, 60), draw.between(3, 14, 0.5)
    ratio = repair / uptime
    draw.require(0.6 <= turbines * ratio <= 2)
    states, weights = range(turbines + 1), [1.0]
    for n in states[1:]:
        weights.append(weights[-1] * (turbines - n + 1) * ratio / min(n, 2))
    shares = [weight / sum(weights) for weight in weights]
    down = sum(n * shares[n] for n in states)
    line = sum((n - 2) * shares[n] for n in states[2:])
    failures = [(turbines - n) * shares[n] / uptime for n in states]
    rate, both_busy = sum(failures), sum(shares[2:])
    wait = sum(failures[2:]) / rate
    chain = {
        "Down, n": states,
        "Weight": [f"{weight:.4f}" for weight in weights],
        "Fraction of time": [f"{share:.4f}" for share in shares],
        "Failures a day": [f"{flow:.5f}" for flow in failures],
    }
    return Problem(
        title="The wind farm's crews",
        text=f"""
        A wind farm has {turbines} turbines and two repair crews. A turbine runs for an exponential
        time with a mean of {uptime} days, and then fails. A repair takes one crew an exponential
        time with a mean of {repair:g} days. Turbines are repaired in order of failure, and one
        that is down cannot fail again.

        Draw the birth–death chain for the number down, and work out its weights by hand. Find the
        long-run mean number down, counting those under repair.

        The owner asks what proportion of failures have to wait for a crew. "That is just the
        fraction of time for which both crews are busy," says the foreman, "as in Erlang's
        formula." Find the true proportion, and say why he is wrong. Last, find the mean delay
        before a repair begins, over all failures.
        """,
        asks={
            "down": Number(
                "The mean number of turbines down",
                down,
                {
                    line: "That is the mean number waiting. Count those under repair too.",
                    turbines * ratio / (1 + ratio): "That would need a crew for every turbine.",
                },
                f"With n down, the chain steps up at rate ({turbines} − n)/{uptime}, and down at "
                f"rate min(n, 2)/{repair:g}.",
                within=0.01,
            ),
            "wait": Number(
                "The proportion of failures that have to wait",
                wait,
                {
                    both_busy: "That is the foreman's fraction of time. Failures come more slowly "
                    "when turbines are down, so fewer of them fall in those states.",
                },
                "Weight each state's fraction of time by the rate of failures in that state.",
                within=0.01,
            ),
            "delay": Number(
                "The mean delay, in days",
                line / rate,
                {
                    line * uptime / turbines: "That takes every turbine to be running. Little's "
                    "law needs the rate at which failures really happen.",
                    down / rate: "That includes the repair.",
                    line / rate / wait: "That is the mean for those that wait. Count the zeros.",
                },
                "Divide the mean number in the queue by the mean number of failures a day.",
                within=0.01,
            ),
        },
        hint="Give state 0 a weight of 1. Each next weight is the last, times the rate up, divided "
        "by the rate back down. Then ask how many failures a day happen in each state.",
        worked=f"""
        From n down, the chain steps up at rate ({turbines} − n)/{uptime}, and down at rate
        min(n, 2)/{repair:g}. The last row is each fraction of time multiplied by its rate up.

        {table(chain)}

        The mean of n is {down:.4f}. There are {rate:.5f} failures a day, and {rate * wait:.5f} of
        them come when two or more are down. So {wait:.1%} wait, although both crews are busy for
        {both_busy:.1%} of the time.

        Erlang's customers come at the same rate in every state, so they find each state as often
        as the system is in it. Turbines fail most often when most are running, which is just when
        a crew is free.

        The mean queue length is {line:.4f}, and Little's law divides that by {rate:.5f} to give the
        delay.
        """,
    )
