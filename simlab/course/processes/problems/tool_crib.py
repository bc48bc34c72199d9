"""An argument: how many of one resource rule out a deadlock?"""

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def tool_crib(draw: Draw) -> Problem:
    fitters, small = draw.between(4, 15), draw.between(2, 5)
    welders, large = draw.between(2, 7), small + draw.between(2, 7)
    stuck = fitters * (small - 1) + welders * (large - 1)
    stock = draw.between(welders * (large - 1) + small, stuck)
    spare = stock - 1 - welders * (large - 1)
    admitted = welders + spare // (small - 1)
    draw.require(stock // large < admitted and stock < stuck)
    everything = fitters * small + welders * large
    return Problem(
        title="The tool store",
        text=f"""
        A workshop keeps its clamps in a tool store, with one first-come, first-served queue. There
        are {fitters} fitters, who need {small} clamps for a job, and {welders} welders, who need
        {large}. A worker seizes one clamp, carries it to the bench, and comes back for the next.
        With all of them in place, the worker does the job, and then releases them all. Jobs can
        start at any time, and each trip and each job can take any length of time.

        There is only one resource, so seizing in a fixed order is no help. Show that the shop can
        deadlock. For workers who need k₁, k₂, …, kₙ clamps, find the smallest stock with which it
        never can. Prove both that your number is enough, and that one fewer is not.

        The store has only {stock} clamps, and the foreman has two ideas.

        - **Permits.** A worker seizes a permit before the first clamp, and releases it after the
          job. Any worker may take any permit. What is the most permits that is safe?
        - **A cart.** There is just one. A worker seizes it before the first clamp, and releases
          it on getting the last. With no permits, what is the smallest stock that is safe now?
        """,
        asks={
            "safe_stock": Number(
                "The smallest stock that can never deadlock, with neither idea",
                stuck + 1,
                {
                    stuck: "With that many, everyone can be just one clamp short.",
                    everything: "With that many nobody ever waits. But waiting is not deadlock, "
                    "and far fewer are enough.",
                    large: "That is enough for one worker alone, but others may hold some.",
                },
                "What is the most clamps that can be out while nobody has enough to work?",
                within=0,
            ),
            "permits": Number(
                f"The most permits that can never deadlock, with {stock} clamps",
                admitted,
                {
                    admitted + 1: "With that many, the holders can take every clamp and all still "
                    "be short. Suppose that the welders get permits first.",
                    stock // large: "That lets every holder have a welder's full set. It is safe, "
                    "but so are more.",
                },
                "Apply your formula to the worst set of permit holders. There are only "
                f"{welders} welders, so the rest are fitters.",
                within=0,
            ),
            "with_trolley": Number(
                "The smallest stock that can never deadlock, with the cart",
                large,
                {
                    stuck + 1: "The cart changes things. How many can hold part of a set now?",
                    large + small: "A worker may wait for others to finish. That is no deadlock.",
                    small: "A welder could never finish with so few.",
                },
                "Everyone else who has clamps has a full set, and will give them back.",
                within=0,
            ),
        },
        hint="In a deadlock the store is empty, and everyone who has a clamp is at least one "
        "short. Count the most clamps that can be out in such a state.",
        worked=f"""
        In a deadlock the store is empty, and nobody has a full set. So at most
        {fitters} × {small - 1} + {welders} × {large - 1} = {stuck} clamps are out. With that many,
        it can happen: all start together, and each gets all but one. With {stuck + 1} it cannot.
        That is far below the {everything} with which nobody would ever wait.

        **Permits.** The same sum, over the holders, must be less than {stock}. At worst all
        {welders} welders have permits, and hold {welders * (large - 1)} clamps. Fitters may then
        hold {spare} more, at {small - 1} each, which allows {admitted - welders} of them. That
        makes {admitted} permits.

        **The cart.** Only its holder can have part of a set. All other clamps are with people
        who are working, and will come back. So {large}, the largest need, is enough.

        Both fixes add a resource, and so add a queue. More waiting is the price of never waiting
        for ever, and only a simulation would tell you how much more.
        """,
    )
