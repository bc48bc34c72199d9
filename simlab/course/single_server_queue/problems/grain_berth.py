"""A formula put to work: a faster unloader, or a steadier one?"""

import simlab as sl
from simlab.course._setting import Choice, Draw, Number, Problem, define_problem


def _delay(interarrival: float, mean: float, mean_square: float) -> float:
    return mean_square / (2 * (interarrival - mean))


@define_problem
def grain_berth(draw: Draw) -> Problem:
    usual, jam, percent = draw.between(8, 20), draw.between(20, 60, 2), draw.between(6, 20)
    interarrival, saved = draw.between(16, 40), draw.between(1, 4, 0.5)
    chance = percent / 100
    mean = usual + chance * jam
    square = (1 - chance) * usual**2 + chance * (usual + jam) ** 2
    quick_square = square - 2 * saved * mean + saved**2
    belt = round(mean) + draw.between(0, 2)
    draw.require(
        0.6 <= mean / interarrival <= 0.85 and belt / interarrival <= 0.9 and square > 1.2 * mean**2
    )
    draw.require(abs(square / mean**2 - 2) > 0.1 and quick_square > 1.1 * (mean - saved) ** 2)
    crane, steady = (
        _delay(interarrival, mean - saved, quick_square),
        _delay(interarrival, belt, belt**2),
    )
    stay = {"crane": crane + mean - saved, "belt": steady + belt}
    best, other = sorted(stay, key=stay.__getitem__)
    draw.require(1.02 * stay[best] < stay[other] < _delay(interarrival, mean, square) + mean)
    # Favour the rare numbers for which the shorter delay is not the shorter stay.
    misleads = best == "crane" and steady < crane
    draw.require(misleads or best == draw.choice(["crane"] + ["belt"] * 4))
    today = sl.mg1(interarrival, sl.Discrete([usual, usual + jam], [1 - chance, chance])).mean_delay
    return Problem(
        title="The grain berth",
        text=f"""
        Grain ships reach a port as a Poisson process, one every {interarrival} hours on average,
        and are unloaded in turn at one berth. Unloading takes exactly {usual} hours. But in
        {percent}% of ships the grain has caked, and those take an extra {jam} hours.

        The port can afford one improvement. A bigger **crane** would take {saved:g} hours off
        every ship's unloading, caked or not. A conveyor **belt** would not be troubled by
        caking, and would unload every ship in exactly {belt} hours.

        The port wants the shortest mean stay, from a ship's arrival to the end of its unloading.
        Find the steady-state mean delay as things are, and with each improvement. Which should
        the port buy? No simulation is needed, though `sl.Queue` can roughly check your results.
        """,
        asks={
            "today": Number(
                "The mean delay as things are, in hours",
                today,
                {
                    _delay(
                        interarrival, mean, mean**2
                    ): "That treats every unloading as the mean. The "
                    "formula needs the mean of the squares, not the square of the mean.",
                    _delay(interarrival, mean, 2 * mean**2): "That is M/M/1, but unloading is not "
                    "exponential here.",
                    today + mean: "That is the time in the system. The delay ends at the berth.",
                },
                "Find E[S] and E[S²] from the two possible times, then use Pollaczek–Khinchine.",
            ),
            "crane": Number(
                "The mean delay with the crane, in hours",
                crane,
                {
                    _delay(
                        interarrival, mean - saved, square
                    ): "The load has fallen, but so has E[S²]. "
                    "Work it out again from the two shorter times.",
                    stay["crane"]: "That is the time in the system. The delay ends at the berth.",
                },
                "Both unloading times are shorter, so the load and E[S²] both change.",
            ),
            "belt": Number(
                "The mean delay with the belt, in hours",
                steady,
                {
                    2 * steady: "That is M/M/1. A constant time has half that delay.",
                    stay["belt"]: "That is the time in the system. The delay ends at the berth.",
                    0: "The unloading is steady, but ships still come in bursts.",
                },
                f"This is M/D/1, with E[S²] = {belt}².",
            ),
            "buy": Choice(
                '`"crane"` or `"belt"`',
                best,
                {other: "Compare the whole stay in port: the delay plus the mean unloading."},
                'Answer "crane" or "belt".',
            ),
        },
        hint="E[S²] is each possible time squared, weighted by its probability. A ship's stay is "
        "more than its delay.",
        worked=f"""
        Arrivals are Poisson and there is one berth, so each case is M/G/1, and the mean delay is
        λ E[S²] / (2 (1 − ρ)), with λ = 1/{interarrival}.

        | | E[S] | E[S²] | Load | Delay | Delay and unloading |
        |:--|--:|--:|--:|--:|--:|
        {_row("Today", interarrival, mean, square)}
        {_row("Crane", interarrival, mean - saved, quick_square)}
        {_row("Belt", interarrival, belt, belt**2)}

        Today's E[S²] is {1 - chance:g} × {usual}² + {chance:g} × {usual + jam}². Only {percent}%
        of ships are caked, yet they make up {chance * (usual + jam) ** 2 / square:.0%} of it,
        and so of the delay.

        The crane reduces the load, and the belt reduces the variability. Neither always wins.
        With your numbers the {best} does, by {stay[other] - stay[best]:.1f} hours a ship.
        """,
    )


def _row(name: str, interarrival: float, mean: float, square: float) -> str:
    delay = _delay(interarrival, mean, square)
    figures = mean, square, mean / interarrival, delay, delay + mean
    return f"| {name} | {' | '.join(f'{x:.4g}' for x in figures)} |"
