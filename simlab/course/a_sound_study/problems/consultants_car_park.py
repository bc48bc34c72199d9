"""A flawed study: a log of those who got in, taken for the demand."""

from itertools import count

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def _lost(spaces: int, offered: float) -> float:
    """Erlang's loss formula."""
    share = 1.0
    for k in range(1, spaces + 1):
        share = offered * share / (k + offered * share)
    return share


def _offered(spaces: int, parked: float) -> float:
    low, high = parked, 10 * parked
    for _ in range(50):
        middle = (low + high) / 2
        if middle * (1 - _lost(spaces, middle)) < parked:
            low = middle
        else:
            high = middle
    return low


def _spaces(offered: float, target: float) -> int:
    return next(k for k in count(1) if _lost(k, offered) <= target)


@define_problem
def consultants_car_park(draw: Draw) -> Problem:
    spaces, stay = draw.between(20, 70), draw.between(1, 3, 0.25)
    logged = round(spaces * draw.between(0.85, 0.92, 0.01) / stay, 1)
    percent, parked = draw.between(1, 4), logged * stay
    target, offered = percent / 100, _offered(spaces, parked)
    theirs, advised, best = _lost(spaces, parked), _spaces(parked, target), _spaces(offered, target)
    draw.require(_lost(best, offered) < 0.95 * target and _lost(best - 1, offered) > 1.05 * target)
    draw.require(best > advised + 1 > spaces + 1 and offered > 1.02 * parked / (1 - theirs))
    return Problem(
        title="The consultant's car park",
        text=f"""
        A hospital's car park has {spaces} spaces. Drivers come as a Poisson process, at a steady
        rate, and one who finds it full goes elsewhere and does not return. The barrier logs each
        car that it lets in: {logged:g} an hour, with a mean stay of {stay:g} h. The hospital wants
        to turn away at most {percent}% of drivers. All these numbers are made up.

        A consultant reports: "I took the arrival rate and the stays from the log. My simulation
        agrees with Erlang's loss formula, so the model is valid. You need {advised} spaces."

        That formula gives the steady-state fraction turned away, B(c), with c spaces and any
        distribution of stays. Let a be the arrival rate times the mean stay. Then B(0) = 1, and
        B(k) = a B(k − 1)/(k + a B(k − 1)) for k = 1, 2, and so on.

        Try a real validation: with today's spaces, how many cars an hour does the consultant's
        model let in? Explain the difference. Then calibrate the arrival rate so that the model
        matches the log, and find the fewest spaces that meet the target.
        """,
        asks={
            "let_in": Number(
                "Cars let in each hour, in the consultant's model of today",
                logged * (1 - theirs),
                {
                    logged: "That many arrive in the model, but it turns some of them away.",
                    logged * theirs: "That is the number turned away.",
                },
                "Find B for today's spaces, at the logged rate. The rest of the drivers get in.",
            ),
            "demand": Number(
                "The calibrated arrival rate, in drivers an hour",
                offered / stay,
                {
                    logged: "The barrier never sees a driver who finds the car park full.",
                    logged / (1 - theirs): "That is a first step. At this higher rate a larger "
                    "fraction is turned away, so go on until the model matches the log.",
                },
                "Search for the rate at which rate × (1 − B) equals the logged rate.",
            ),
            "spaces": Choice(
                "The fewest spaces, in all, that meet the target",
                best,
                {
                    advised: "That is enough for the logged cars, but not for all who come.",
                    best - 1: "That still turns away a little too many.",
                    best + 1: "That meets the target, but so do fewer.",
                },
                "Keep the calibrated rate, and add spaces until B first meets the target.",
            ),
        },
        hint="Which drivers are missing from the log? The logged rate is something that the "
        "model should put out, and not something to put in.",
        worked=f"""
        Agreeing with a formula is verification. It shows that the program does what was assumed,
        and says nothing about the assumptions.

        At the logged rate, a = {parked:.2f} and B({spaces}) = {theirs:.4f}. So the model lets in
        {logged * (1 - theirs):.2f} cars an hour, where the real barrier lets in {logged:g}. The
        log had already lost the drivers who were turned away, and the model thins it again.

        Raise the rate until rate × (1 − B) = {logged:g}. That happens at {offered / stay:.2f} an
        hour, so today {_lost(spaces, offered):.1%} are turned away, and not {theirs:.1%}. At that
        rate, {best - 1} spaces lose {_lost(best - 1, offered):.2%} and {best} lose
        {_lost(best, offered):.2%}. The consultant's {advised} would lose
        {_lost(advised, offered):.1%}.

        The log has now been used for calibration. To validate the new model, stand at the gate
        and count those who drive on.
        """,
    )
