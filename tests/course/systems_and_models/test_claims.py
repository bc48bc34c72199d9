"""What lesson 1 says holds on other seeds."""

import math
import random

import numpy as np
import pytest

import simlab as sl
from simlab.course.systems_and_models.labs import one_play, twenty_players
from tests.support import is_median, lesson_code, printed, readout


@pytest.fixture(scope="module")
def flips():
    return sl.CoinGame().run(200_000, seed=101).plays.flips.to_numpy()


def test_the_labs_open_on_typical_seeds():
    assert is_median(lambda **seed: readout(one_play, 100, 3, **seed)["Total winnings (dollars)"])
    assert is_median(
        lambda **seed: readout(twenty_players, 14, 3, 0.5, panels=1, **seed)[
            "Players in profit, of 20"
        ]
    )


def test_a_hundred_plays_hold_a_long_one_and_lose_money(flips):
    evenings = flips.reshape(-1, 100)
    # After 3 flips, each two more leave a play going with chance 3/4.
    beyond_30 = 1 - (1 - 0.75**14) ** 100
    assert np.mean(evenings.max(axis=1) > 30) == pytest.approx(beyond_30, abs=0.03)
    assert beyond_30 == pytest.approx(0.8, abs=0.05)
    assert np.mean(evenings.mean(axis=1) > 8) > 0.9


def test_how_many_of_twenty_are_in_profit(flips):
    def in_profit(plays):
        whole = len(flips) // (20 * plays) * 20 * plays
        return (flips[:whole].reshape(-1, 20, plays).mean(axis=2) < 8).sum(axis=1)

    assert np.mean(in_profit(14)) / 20 == pytest.approx(0.31, abs=0.02)
    assert np.mean((in_profit(14) >= 3) & (in_profit(14) <= 9)) > 0.85
    assert np.median(in_profit(100)) in (1, 1.5, 2)
    assert np.mean(in_profit(500) > 0) <= 0.1


def test_a_bent_coin_pays_from_about_061():
    assert sl.CoinGame(heads=0.6).expected_flips > 8 > sl.CoinGame(heads=0.62).expected_flips


@pytest.mark.parametrize("growth, said", [(1.25, "4.3"), (1.0, "7.5")])
def test_the_weeks_to_the_jackpot(growth, said):
    no_winner = (1 - 1 / math.comb(49, 6)) ** (2e6 * growth ** np.arange(200))
    theory = 1 + no_winner.cumprod().sum()
    lesson, rng = lesson_code("01", "def weeks_to_jackpot"), random.Random(101)
    weeks = [lesson["weeks_to_jackpot"](rng, growth) for _ in range(10_000)]
    assert theory == printed(said) and np.mean(weeks) == pytest.approx(theory, rel=0.03)
