"""Lesson 12's forest, with grass for only so many hares."""

import numpy as np
import pandas as pd

import simlab as sl

FIFTY_YEARS = 50 * 365


def grazed(most_hares: float, weather: float = 0, seed: int | None = None) -> pd.DataFrame:
    """Fifty years in which births slow as the hares near `most_hares`.

    Every 200 days, r is sampled afresh from within the fraction `weather` of its mean.
    """
    r, a, s, b = 0.001, 2e-6, 0.01, 1e-6
    deviation = sl.Simulation(seed).sampler("weather", sl.Uniform(-1, 1))
    growth = [r * (1 + weather * deviation()) for _ in range(0, FIFTY_YEARS, 200)]

    def rates(t: float, state: np.ndarray) -> list[float]:
        x, y = state.tolist()
        return [growth[int(t // 200)] * x * (1 - x / most_hares) - a * x * y, -s * y + b * x * y]

    return sl.solve(rates, {"prey": 12_000, "predators": 600}, until=FIFTY_YEARS, step=25)
