"""A colleague's flawed study: a log that holds only those who got in."""

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


def _fractions(rate: float, service: float, volunteers: int, room: int) -> list[float]:
    """The fractions of time with 0 to `room` inside, from the balance equations."""
    weights = [1.0]
    for inside in range(1, room + 1):
        weights.append(weights[-1] * rate / (min(inside, volunteers) * service))
    return [weight / sum(weights) for weight in weights]


@define_problem
def food_bank(draw: Draw) -> Problem:
    minutes, room = draw.between(5, 16), draw.between(4, 6)
    service, load = 60 / minutes, draw.between(1.2, 2.3, 0.05)
    watched = draw.between(200, 600, 10)
    smooth = _fractions(load * service, service, 1, room)
    hours = [max(1, round(watched * part) + draw.between(-2, 2)) for part in smooth]
    total, percent = sum(hours), draw.between(5, 20)
    signed = round((total - hours[0]) * service) + draw.between(-15, 15)
    logged, rate = signed / total, signed / (total - hours[-1])
    fractions = _fractions(rate, service, 2, room)
    lost, his = fractions[-1], _fractions(logged, service, 2, room)[-1]
    draw.require(his < percent / 100 - 0.01 and abs(lost - percent / 100) > 0.01)
    draw.require(lost > his + 0.02)
    met = lost < percent / 100
    return Problem(
        title="The food bank's door",
        text=f"""
        A food bank's hall holds {room} visitors, counting anyone being served. Those who find it
        full go away, do not come back, and are never recorded. One volunteer serves the rest in
        turn, in an exponential time with mean {minutes} minutes. Visitors come as a Poisson
        process, at a steady rate. Ignore opening and closing.

        In {total} hours, {signed} visitors signed in. Their times of coming and going show how long
        the hall held each number. The numbers are made up.

        {table({"Visitors inside": range(room + 1), "Hours": hours})}

        The trustees will add a second, equally quick volunteer, and want at most {percent}% of
        visitors to be turned away. A colleague took the arrival rate to be {signed}/{total} =
        {logged:.2f} an hour. His model with two volunteers turns away only {his:.1%}.

        Find a better estimate of the rate at which visitors come to the door, from the count and
        the table alone. With it, find the steady state with two volunteers, by a birth–death chain
        as in lesson 7. The hall stays the same size. Will the trustees' target be met?
        """,
        asks={
            "rate": Number(
                "Visitors who come to the door in an hour",
                rate,
                {
                    logged: "That is the rate of signing in. For some hours nobody could.",
                    logged * (1 + hours[-1] / total): "The fraction of time that the hall is full "
                    "is a fraction of all who come, not of those who sign in.",
                },
                "Divide the count by the hours in which an arrival would have been recorded.",
            ),
            "turned_away": Number(
                "The fraction turned away, with two volunteers",
                lost,
                {
                    his: "That uses the colleague's arrival rate.",
                    _fractions(rate, 2 * service, 1, room)[-1]: "A lone visitor is served by one "
                    "volunteer, not by both.",
                    _fractions(rate, service, 2, room + 2)[
                        -1
                    ]: "The hall's limit includes those who are being served.",
                },
                "By PASTA, the fraction who find the hall full is the fraction of time that it is.",
                within=0.02,
            ),
            "served": Number(
                "Visitors served in an hour, with two volunteers",
                rate * (1 - lost),
                {
                    rate: "Some are still turned away.",
                    logged * (1 - his): "That uses the colleague's arrival rate.",
                    2 * service: "The volunteers are sometimes idle.",
                },
                "Multiply the rate at the door by the fraction who get in.",
            ),
            "met": Choice(
                '`"yes"` or `"no"`',
                "yes" if met else "no",
                {"no" if met else "yes": "Compare your own fraction turned away with the target."},
                'Answer "yes" or "no".',
            ),
        },
        hint="While the hall is full, the log is not watching the door. In lesson 19's terms, for "
        "how many hours was it watched?",
        worked=f"""
        The log could record an arrival only in the {total - hours[-1]} hours when the hall was not
        full. Poisson arrivals come at the same rate whether it is full or not, so the rate is
        {signed}/{total - hours[-1]} = {rate:.3f} an hour.

        With two volunteers, the balance equations give p₁ = p₀ × λ/μ, where λ/μ is
        {rate / service:.3f}. Each later step multiplies by half of that. Scaled to add up to 1, the
        fractions of time are:

        {table({"Visitors inside": range(room + 1), "Time": [f"{x:.4f}" for x in fractions]})}

        So {lost:.1%} are turned away, and the target is {"met" if met else "missed"}. The food bank
        will serve {rate * (1 - lost):.2f} visitors an hour. That is more than the colleague thinks
        come at all, so it would run out of food if it planned by his numbers.

        A busy system's log measures its capacity more than its demand. Validation would have shown
        it: with one volunteer, his model's hall is full for
        {_fractions(logged, service, 1, room)[-1]:.0%} of the time, and the real one for
        {hours[-1] / total:.0%}.
        """,
    )
