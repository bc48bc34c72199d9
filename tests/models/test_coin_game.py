"""Hillier and Lieberman's coin game, in the library and as lesson 1 writes it out."""

import numpy as np
import pytest

import simlab as sl
from tests.support import lesson_code, printed

DIGITS = (
    "8137271655790034356858948048653592579729398589257697607398271032627137044183"
    "2139590503878954083801"
)
PUBLISHED = [11, 5, 5, 9, 7, 7, 5, 3, 17, 5, 5, 3, 9, 7]


class Digits(sl.Lehmer):
    def __init__(self):
        self.left = list(DIGITS)

    def random(self):
        return int(self.left.pop(0)) / 10


def test_the_fourteen_plays():
    digits = Digits()
    run = sl.CoinGame().run(seed=digits)
    assert list(run.plays.flips) == PUBLISHED
    assert not digits.left
    assert run.summary.to_dict() == {"mean_flips": 7, "mean_winnings": 1, "share_won": 10 / 14}
    assert run.plays.flips.std() == printed("3.679")
    assert run.plays.flips.sem() == printed("0.98")
    second = run.path[run.path.play == 2]  # digits 9 0 0 3 4
    assert list(zip(second.flip, second.difference)) == [(1, -1), (2, 0), (3, 1), (4, 2), (5, 3)]


def test_the_fourteen_plays_in_the_lesson():
    lesson = lesson_code("01", "import random", "def play")
    assert lesson["digits"] == DIGITS
    assert lesson["lengths"] == PUBLISHED


def test_the_true_mean_is_nine():
    assert sl.CoinGame().expected_flips == 9


@pytest.mark.parametrize(
    ("lead", "heads"), [(1, 0.5), (3, 0.5), (4, 0.3), (5, 0.61), (3, 0), (2, 1)]
)
def test_the_formula_and_a_long_run_match_the_markov_chain(lead, heads):
    n = 2 * lead - 1
    moves = heads * np.eye(n, k=1) + (1 - heads) * np.eye(n, k=-1)
    exact = np.linalg.solve(np.eye(n) - moves, np.ones(n))[lead - 1]
    game = sl.CoinGame(lead=lead, heads=heads)
    flips = game.run(20_000, seed=1).plays.flips
    assert game.expected_flips == pytest.approx(exact)
    assert flips.mean() == pytest.approx(exact, abs=4 * flips.sem() + 1e-9)


def test_a_longer_run_begins_with_the_same_plays():
    game = sl.CoinGame()
    assert game.run(500, seed=3).plays.head(20).equals(game.run(20, seed=3).plays)


@pytest.mark.parametrize(
    ("name", "value"), [("lead", 0), ("lead", 2.5), ("prize", -1), ("heads", 50), ("heads", -0.1)]
)
def test_impossible_parameters_are_refused_by_name(name, value):
    with pytest.raises(ValueError, match=f"^{name}"):
        sl.CoinGame(**{name: value})


def test_no_plays_is_refused():
    with pytest.raises(ValueError, match="^plays"):
        sl.CoinGame().run(0)


@pytest.mark.parametrize(("lead", "plays"), [(3, 10**9), (10**5, 1), (10**12, 1)])
def test_a_run_that_would_fill_the_memory_is_refused(lead, plays):
    with pytest.raises(ValueError, match="would need about .* flips"):
        sl.CoinGame(lead=lead).run(plays)


def test_a_coin_that_only_alternates_is_stopped():
    with pytest.raises(RuntimeError, match="period is too short"):
        sl.CoinGame().run(seed=sl.Lehmer(12, 13))  # z goes 12, 1, 12, 1
