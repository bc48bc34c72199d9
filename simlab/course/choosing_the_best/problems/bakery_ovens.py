"""By hand: which effects a half fraction confounds."""

from itertools import product

from simlab.course._setting import Choice, Draw, Number, Problem, define_problem, table


@define_problem
def bakery_ovens(draw: Draw) -> Problem:
    base, a = draw.between(200, 500), draw.between(-25, 25)
    b, c, bc = draw.several(3, -40, 40)
    signs = sorted(product([-1, 1], repeat=3), key=lambda s: -s[0] * s[1] * s[2])
    costs = [base + a * x + b * y + c * z + bc * y * z + draw.between(-4, 4) for x, y, z in signs]
    half = sum(x * cost for (x, _, _), cost in zip(signs[:4], costs)) / 2
    main = sum(x * cost for (x, _, _), cost in zip(signs, costs)) / 4
    both = sum(y * z * cost for (_, y, z), cost in zip(signs, costs)) / 4
    draw.require(min(abs(half), abs(main), abs(both)) >= 12)
    right, wrong = ("low", "high") if main > 0 else ("high", "low")

    def shown(first: int) -> str:
        rows: dict[str, list] = {"Design": list(range(first + 1, first + 5))}
        for i, factor in enumerate(["Heat", "Batch", "Proving"]):
            rows[factor] = ["high" if s[i] > 0 else "low" for s in signs[first : first + 4]]
        return table(rows | {"Cost": costs[first : first + 4]})

    return Problem(
        title="The bakery's ovens",
        text=f"""
        A bakery's model gives the mean cost of a night's baking, in dollars. It has three factors:
        the ovens' heat, the size of a batch, and the proving time. To save effort, the baker ran
        only four of the eight designs, with each factor high in two of them. The costs are made
        up, and their noise is small enough to ignore.

        {shown(0)}

        Find her estimate of the main effect of heat: the mean cost where it is high, minus the mean
        where it is low. Later you run the other four.

        {shown(4)}

        From all eight, find the main effect of heat, and the interaction of batch and proving.
        That is the mean cost where those two are at the same level, minus the mean where they
        differ. Which heat should she use? Work by hand, and then explain how your three results
        are related.
        """,
        asks={
            "hers": Number(
                "The main effect of heat, from designs 1 to 4",
                half,
                {
                    -half: "Take the low level's mean from the high level's.",
                    2 * half: "That is a difference of totals. Use means.",
                    half / 2: "Each mean is over two designs, not four.",
                },
                "Two of her four designs have high heat, and two have low.",
                give_or_take=0.1,
            ),
            "heat": Number(
                "The main effect of heat, from all eight",
                main,
                {
                    -main: "Take the low level's mean from the high level's.",
                    2 * main: "Each mean is now over four designs.",
                    2 * main - half: "That is from designs 5 to 8 alone. Use all eight.",
                },
                "Four designs have high heat, and four have low.",
                give_or_take=0.1,
            ),
            "interaction": Number(
                "The interaction of batch and proving, from all eight",
                both,
                {
                    -both: "Take the mean where they differ from the mean where they are the same.",
                    2 * both: "Each mean is over four designs.",
                    both / 2: "The difference of those two means needs no halving.",
                },
                "Four designs have batch and proving both high or both low. Ignore the heat.",
                give_or_take=0.1,
            ),
            "use": Choice(
                'The cheaper heat: `"low"` or `"high"`',
                right,
                {wrong: "Go by all eight designs. A positive effect means that high costs more."},
                'Answer "low" or "high".',
            ),
        },
        hint="In her four designs, see which have batch and proving at the same level. Then see "
        "which have high heat.",
        worked=f"""
        Her four designs give {half:g} for heat. All eight give {main:g}, so the {right} heat is
        cheaper. They also give {both:g} for the interaction of batch and proving.

        Her result is exactly the sum of the other two. In her table the heat is high if and only
        if batch and proving are at the same level, so one subtraction measures both effects, and
        no number of replications could separate them. Such effects are called **aliased**. In the
        other four designs the pattern is reversed, and the same subtraction gives their difference,
        {main - both:g}.

        Here the aliasing {"happened to leave" if half * main > 0 else "did not even leave"} her
        with the right sign. A fractional factorial design is a real saving when factors are many,
        if you know that the interactions aliased with your effects are small.
        """,
    )
