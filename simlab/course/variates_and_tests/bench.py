"""Generators to try, and the tests to try them with: the lesson's own, on arrays for speed."""

from functools import lru_cache
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

STRETCHES = 20
GENERATORS = ["NumPy", "Park and Miller", "multiplier 7", "Fibonacci", "RANDU"]
_PRIME = 2**31 - 1
_LEHMER = {"Park and Miller": (48271, _PRIME), "multiplier 7": (7, _PRIME), "RANDU": (65539, 2**31)}


def _lehmer(multiplier: int, modulus: int, seed: int, count: int) -> NDArray[np.float64]:
    z = np.array([multiplier * seed % modulus], dtype=np.int64)
    while len(z) < count:  # k steps multiply z by multiplier**k, so each pass doubles the list
        z = np.append(z, z * pow(multiplier, len(z), modulus) % modulus)
    return z[:count] / modulus


def _fibonacci(first: int, second: int, count: int) -> NDArray[np.float64]:
    z = [first, second]
    for _ in range(count - 2):
        z.append((z[-2] + z[-1]) % _PRIME)
    return np.array(z) / _PRIME


@lru_cache(maxsize=2)  # a change of cells needs no new numbers
def stretches(generator: str, n: int, seed: int) -> NDArray[np.float64]:
    """Successive stretches of n numbers, one to a row."""
    rng = np.random.default_rng(seed)
    if generator == "NumPy":
        return rng.random((STRETCHES, n))
    # A small z would start a weak generator on a run of tiny numbers. RANDU needs an odd one.
    first, second = (2 * rng.integers(_PRIME // 2, size=2) + 1).tolist()
    if generator == "Fibonacci":
        return _fibonacci(first, second, STRETCHES * n).reshape(STRETCHES, n)
    return _lehmer(*_LEHMER[generator], first, STRETCHES * n).reshape(STRETCHES, n)


def cells_test(rows: NDArray[np.float64], k: int, together: int) -> NDArray[np.float64] | None:
    """Each row's chi-square p-value, with k cells a side and its numbers taken in groups.

    None if a cell would expect fewer than five, for then the p-value cannot be trusted.
    """
    groups, cells = rows.shape[1] // together, k**together
    if (expected := groups / cells) < 5:
        return None
    sides = (k * rows[:, : groups * together]).astype(int).reshape(len(rows), groups, together)
    cell = sides @ k ** np.arange(together)  # its place along each side, read as digits in base k
    counts = np.array([np.bincount(row, minlength=cells) for row in cell])
    return scipy.special.chdtrc(cells - 1, ((counts - expected) ** 2 / expected).sum(axis=1))


def runs_test(rows: NDArray[np.float64]) -> NDArray[np.float64]:
    """Each row's p-value for its number of runs up and down."""
    n, rising = rows.shape[1], np.diff(rows) > 0
    runs = 1 + (rising[:, 1:] != rising[:, :-1]).sum(axis=1)
    return 2 * scipy.special.ndtr(-abs(runs - (2 * n - 1) / 3) / np.sqrt((16 * n - 29) / 90))


def p_values(rows: NDArray[np.float64], k: int) -> dict[str, Any]:
    return {
        "singles": cells_test(rows, k, together=1),
        "pairs": cells_test(rows, k, together=2),
        "triples": cells_test(rows, k, together=3),
        "runs": runs_test(rows),
    }
