"""By hand: splitting a Poisson process reveals the arrivals that nobody saw."""

import math

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def meteor_watch(draw: Draw) -> Problem:
    both, first_only, second_only = draw.between(18, 60), *draw.several(2, 10, 50)
    hours, cloud, pause = draw.between(3, 5), draw.between(20, 70, 5), draw.between(2, 6)
    first, second, clear = both + first_only, both + second_only, 60 * hours - cloud
    total, seen = first * second / both, both + first_only + second_only
    rate, sharp = total / clear, both / second
    quiet = math.exp(-pause * seen / clear)
    draw.require(abs(first - second) >= 5 and total > 1.06 * seen and quiet > 0.04)
    draw.require(abs(first + second - total) > 0.03 * total)
    missed = (total - seen) / clear
    draw.require(pause * missed < 0.6)
    return Problem(
        title="The meteor watch",
        text=f"""
        Ada and Ben watch the same patch of sky for {hours} hours, though cloud hides it completely
        for {cloud} minutes of that time. Meteors come as a Poisson process with a steady rate.
        While the sky is clear, each watcher notices each meteor with a fixed probability of their
        own, independently of the other watcher and of other meteors.

        Ada lists {first} meteors, and Ben lists {second}. Comparing the times, they find that
        {both} are on both lists. (The numbers are made up.)

        By hand, estimate Ada's probability of noticing a meteor, and the true rate of meteors.

        Now take your estimates as exact. What is the probability that neither of them notices
        anything in {pause} clear minutes? If that happens, what is the probability that there
        really was no meteor in those minutes?
        """,
        asks={
            "ada": Number(
                "Ada's probability of noticing a meteor",
                sharp,
                {
                    both
                    / first: "That is the fraction of Ada's meteors that Ben saw: his probability.",
                    first / seen: "That forgets the meteors that both of them missed.",
                },
                "Ben's list is a fair sample of the meteors. How much of it did Ada notice?",
            ),
            "rate": Number(
                "The true rate, in meteors an hour",
                60 * rate,
                {
                    60 * seen / clear: "That counts only the meteors that somebody noticed.",
                    total / hours: "Divide by the time for which the sky could be seen.",
                    60 * (first + second) / clear: "That counts some twice, and others not at all.",
                    rate: "That is for a minute, not an hour.",
                },
                "Scale Ada's count up by her probability, and divide by the clear hours.",
            ),
            "quiet": Number(
                f"The probability that neither notices a meteor in {pause} minutes",
                quiet,
                {
                    math.exp(
                        -pause * rate
                    ): "That is the probability of no meteor, noticed or not.",
                    math.exp(-pause * (first + second) / clear): "Their two lists are not "
                    "independent flows, since they share meteors. Count each meteor once.",
                },
                "The meteors that at least one of them notices form a Poisson process too.",
                within=0.01,
            ),
            "empty": Number(
                "The probability that there was then really none",
                math.exp(-pause * missed),
                {
                    math.exp(-pause * rate): "That ignores what you know: none was noticed.",
                    1
                    - math.exp(
                        -pause * missed
                    ): "That is the probability that there was one or more.",
                },
                "Divide the probability of no meteor at all by the probability that none is "
                "noticed.",
                within=0.01,
            ),
        },
        hint="The watchers split the meteors at random into four flows: seen by both, by Ada "
        "alone, by Ben alone, and by neither. Each is a Poisson process.",
        worked=f"""
        Ada noticed {both} of Ben's {second} meteors, so her probability is about {sharp:.4f}. Her
        {first} therefore stand for {total:.1f} in all. The sky was clear for {clear} minutes, so
        the rate is {rate:.4f} a minute, or {60 * rate:.1f} an hour.

        Between them they noticed {first} + {second} − {both} = {seen}. That is a random split of
        a Poisson process, so a quiet period has the probability exp(−{pause} × {seen}/{clear}) =
        {quiet:.4f}.

        The other {total - seen:.1f} went unseen, at {missed:.4f} a minute. The probability of no
        meteor at all, divided by that of none noticed, is exp(−{pause} × {missed:.4f}). That is
        just the probability that the unseen flow is empty, as if we knew nothing. The flows of a
        split Poisson process are independent: a quiet period in one says nothing about the other.

        If both watchers tend to miss the same faint meteors, the true rate is higher than this.
        """,
    )
