"""Public names of lessons 1 to 3."""

from simlab.randomness.distributions import Empirical, Triangular

__all__ = ["Empirical", "Triangular"]
