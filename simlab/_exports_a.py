"""Public names of lessons 1 to 3."""

from simlab.models.coin_game import CoinGame
from simlab.models.fixed_increment import fixed_increment
from simlab.randomness.distributions import Empirical, Triangular

__all__ = ["CoinGame", "Empirical", "Triangular", "fixed_increment"]
