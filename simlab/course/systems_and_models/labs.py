"""Labs for lesson 1, systems and models."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes

import simlab as sl
from simlab._colours import ALERT, MUTED, SIMULATED, THEORY, THIRD
from simlab.widgets import Lab, slider


@lru_cache(maxsize=2)
def played(game: sl.CoinGame, plays: int, seed: int) -> Any:
    """A longer run begins with the same plays, so one run serves for any shorter one."""
    return game.run(plays=plays, seed=seed)


def one_play(ax: list[Axes], number: int, lead: int, seed: int = 18) -> dict:
    # Of the seeds 1 to 100, 18 gives the median winnings from 100 plays.
    game = sl.CoinGame(lead=lead)
    run = played(game, 100, seed)
    so_far = run.plays[:number]
    differences = [0, *run.path.difference[run.path.play == number]]
    flips = len(differences) - 1

    walk, lengths = ax
    width = 30 * np.ceil((so_far.flips.max() + 1) / 30)
    walk.hlines([-lead, lead], 0, width, color=MUTED, linewidth=2, label="the play ends")
    walk.step(range(flips + 1), differences, "o-", where="post", color=SIMULATED, markersize=4)
    walk.axvline(game.prize, color=ALERT, linestyle=":", label="cost equals prize")
    walk.set(xlabel="Flips", ylabel="Heads minus tails", xlim=(0, width), ylim=(-5.5, 5.5))
    walk.set_yticks(range(-5, 6))
    counts = np.bincount(so_far.flips)
    lengths.stairs(counts, np.arange(len(counts) + 1) - 0.5, fill=True, color=SIMULATED)
    lengths.axvline(game.prize, color=ALERT, linestyle=":")
    lengths.set(xlabel="Flips in a play", ylabel="Plays so far", xlim=(0, width))
    lengths.set_ylim(0, 20 * np.ceil(counts.max() / 20))
    lengths.locator_params(axis="y", integer=True)

    return {
        "Flips in this play": flips,
        "Its winnings (dollars)": game.prize - flips,
        "Fraction of plays won": (so_far.winnings > 0).mean(),
        "Longest play (flips)": so_far.flips.max(),
        "Total winnings (dollars)": so_far.winnings.sum(),
    }


def coin_walk() -> Lab:
    return Lab(
        one_play,
        title="One play of the coin game, for a prize of 8 dollars",
        panels=["aaabb"],
        play="number",
        number=slider("Play number", 1, 100),
        lead=slider("Lead that ends a play", 1, 5, value=3),
    )


def twenty_players(ax: Axes, plays: int, lead: int, heads: float, seed: int = 3) -> dict:
    # Of the seeds 1 to 100, 3 is the first that gives the median number of players in profit.
    game = sl.CoinGame(lead=lead, heads=heads)
    enough = 2 ** plays.bit_length()  # the next power of two
    flips = played(game, 20 * enough, seed).plays.flips.to_numpy().reshape(enough, 20)[:plays]
    count = np.arange(1, plays + 1)
    averages = flips.cumsum(axis=0) / count[:, None]  # a column for each player

    shown = np.unique(np.geomspace(1, plays, 150).round().astype(int))
    ax.plot(shown, averages[shown - 1, 1:], color=THIRD, linewidth=0.6)[0].set_label("19 others")
    ax.plot(count, averages[:, 0], color=SIMULATED, linewidth=2, label="you")
    ax.axhline(game.expected_flips, color=THEORY, linestyle="--", label="true mean")
    ax.axhline(game.prize, color=ALERT, linestyle=":", label="prize: below this is a profit")
    ax.set(xlabel="Plays so far (log scale)", ylabel="Mean flips so far", xscale="log")
    ax.set(xlim=(1, 2000), ylim=(0, max(20, 2 * lead**2)))
    ax.set_xticks([1, 14, 100, 1000], ["1", "14", "100", "1,000"])
    ax.minorticks_off()
    ax.locator_params(axis="y", integer=True, steps=[1, 4, 10])

    last = averages[-1]
    return {
        "Your mean flips": (last[0], game.expected_flips),
        "Your mean winnings (dollars)": (game.prize - last[0], game.prize - game.expected_flips),
        "Players in profit, of 20": np.sum(last < game.prize),
        "Range of their means": f"{last.min():.1f} to {last.max():.1f}",
    }


def running_average() -> Lab:
    return Lab(
        twenty_players,
        title="The running averages of twenty players",
        plays=slider("Plays by each player", 2, 2000, 2, value=14),
        lead=slider("Lead that ends a play", 1, 5, value=3),
        heads=slider("Probability of heads", 0.5, 0.9, 0.01, value=0.5),
    )
