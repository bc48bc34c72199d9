"""Two real records, and the predator–prey model that lesson 26 fits to the first."""

from typing import Any

import numpy as np

import simlab as sl

# Pelts bought by the Hudson's Bay Company, in thousands, from 1900 to 1920: after Hewitt, The
# Conservation of the Wild Life of Canada (1921), and Odum, Fundamentals of Ecology (1953).
HARES = [30.0, 47.2, 70.2, 77.4, 36.3, 20.6, 18.1, 21.4, 22.0, 25.4, 27.1]
HARES += [40.3, 57.0, 76.6, 52.3, 19.5, 11.2, 7.6, 14.6, 16.2, 24.7]
LYNXES = [4.0, 6.1, 9.8, 35.2, 59.4, 41.7, 19.0, 13.0, 8.3, 9.1, 7.4]
LYNXES += [8.0, 12.3, 19.5, 45.7, 51.1, 29.7, 15.8, 9.7, 10.1, 8.6]

# Boys in bed on days 1 to 14, as usually read from the graph in "Influenza in a boarding school",
# British Medical Journal, 4 March 1978.
IN_BED = [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4]


def pelts(r: Any, s: Any, levels: tuple[float, float], start: tuple[float, float]) -> np.ndarray:
    """Lotka–Volterra paths for 20 years, about the equilibrium `levels`, one for each r and s.

    The result is indexed by quarter of a year, by species, and by path. The equations are solved
    for the logarithms, so that the wildest parameters cannot make a population negative.
    """
    r, s = np.ravel(r), np.ravel(s)

    def rates(t: float, logs: np.ndarray) -> np.ndarray:
        x, y = np.exp(logs).reshape(2, -1)
        return np.concatenate([r * (1 - y / levels[1]), s * (x / levels[0] - 1)])

    first = {f"log {n}": value for n, value in enumerate(np.log(start).repeat(len(r)))}
    logs = sl.solve(rates, first, until=20, step=0.25).to_numpy()[:, 1:]
    return np.exp(logs).reshape(len(logs), 2, -1)
