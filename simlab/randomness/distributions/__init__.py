"""Distributions. Each turns a uniform number u into a variate by the inverse transform."""

from simlab.randomness.distributions.base import Distribution
from simlab.randomness.distributions.continuous import (
    Exponential,
    Gamma,
    Lognormal,
    Normal,
    Triangular,
    Uniform,
    Weibull,
)
from simlab.randomness.distributions.discrete import Constant, Discrete, Empirical, Poisson

__all__ = [
    "Constant",
    "Discrete",
    "Distribution",
    "Empirical",
    "Exponential",
    "Gamma",
    "Lognormal",
    "Normal",
    "Poisson",
    "Triangular",
    "Uniform",
    "Weibull",
]
