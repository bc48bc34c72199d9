"""A derivation: sharing capacity between two stations of a Jackson network."""

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def visa_desks(draw: Draw) -> Problem:
    new, again = draw.between(20, 90), draw.between(5, 25)
    referred, back = draw.between(8, 30), draw.between(30, 80, 5)
    p, q, r = again / 100, referred / 100, back / 100
    first = new / (1 - p - q * r)
    second = q * first
    total = round((first + second) * draw.between(1.08, 1.3, 0.01))
    spare = total - first - second
    roots = first**0.5 + second**0.5
    consul = second + spare * second**0.5 / roots
    in_proportion = total * second / (first + second)
    equal, best = 2 * (first + second) / spare / new, roots**2 / spare / new
    return Problem(
        title="The visa office",
        text=f"""
        Visa applications arrive as a Poisson process, γ = {new} a day, and their files join the
        queue for screening. Every screening ends in one of three ways. With probability p = {p:g} a
        form is missing, and the file goes to the back of the same queue. With probability q = {q:g}
        it goes on to the consular desk. Otherwise it is finished. The consular desk sends a file
        back to screening with probability r = {r:g}, and otherwise finishes it. Every such move is
        an independent random choice, and takes no time.

        Each desk is one server, first in, first out, with exponential services. Their rates, μ₁ for
        screening and μ₂ for the consular desk, depend on how the staff are divided. Any rates
        are possible that add up to C = {total} files a day. Count working time only.

        The head of the office gives both desks the same load. "That is plainly best," she says.
        Derive the steady-state mean time from an application's arrival to its finish, for any μ₁
        and μ₂. Then derive the rates that make it least, and put in your numbers.
        """,
        asks={
            "screened": Number(
                "The rate at which files reach screening, in files a day",
                first,
                {
                    new * (1 + p + q * r): "A file that has come back once can come back again.",
                    new / (1 - p): "Files also come back from the consular desk.",
                    new: "That is only the new files. Add those that come back.",
                },
                "Write a traffic equation for each desk, and solve the two together.",
                within=0.002,
            ),
            "equal": Number(
                "The mean time in the office with equal loads, in days",
                equal,
                {
                    equal * new / first: "For the whole office, Little's law needs the rate of "
                    "new files.",
                    equal / 2: "That counts the files at one desk only.",
                    equal * new: "That is the mean number of files in the office, not their time.",
                },
                "Add the mean numbers at the two desks, and use Little's law on the whole office.",
                within=0.01,
            ),
            "consul": Number(
                "The best μ₂, in files a day",
                consul,
                {
                    in_proportion: "That makes the loads equal. Set the slope to zero instead.",
                    second + spare / 2: "That gives both desks the same spare capacity.",
                    total - consul: "That is the rate for screening.",
                },
                "Give each desk its arrival rate first. Then find how to share what is left.",
            ),
            "best": Number(
                "The least mean time in the office, in days",
                best,
                {
                    equal: "That is with equal loads, which can be improved.",
                    best * new / first: "For the whole office, Little's law needs the rate of "
                    "new files.",
                },
                "Put the best rates into your formula for the mean time.",
                within=0.01,
            ),
        },
        hint="Jackson's theorem gives the mean number of files at each desk. The two desks' spare "
        "capacities, μ − λ, have a fixed sum, so there is only one thing to choose.",
        worked=f"""
        The traffic equations are λ₁ = γ + p λ₁ + r λ₂ and λ₂ = q λ₁. So λ₁ = {first:.3f} and
        λ₂ = {second:.3f}, which leaves S = {spare:.3f} files a day of spare capacity.

        By Jackson's theorem each desk is an M/M/1 queue. Little's law for the whole office gives
        the mean time as (λ₁/(μ₁ − λ₁) + λ₂/(μ₂ − λ₂))/γ. With equal loads, μ₂ is
        {in_proportion:.2f} and the time is {equal:.4f} days.

        The slope is zero when the spare capacity is shared in proportion to √λ₁ and √λ₂. Then
        μ₂ = {consul:.2f}, and the time is (√λ₁ + √λ₂)²/(γ S) = {best:.4f} days. That is
        {1 - best / equal:.0%} less, with the same staff.

        The loads are then {first / (total - consul):.2f} and {second / consul:.2f}. A balanced
        network is not the quickest: lowering a small desk's load takes little capacity, so it
        should be the less busy one.
        """,
    )
