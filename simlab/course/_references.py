"""Right answers for the problems, found without the engine, so that each checks the other."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

import numpy as np
import scipy
from numpy.typing import NDArray

State = TypeVar("State", bound=Hashable)
Moves = Callable[[State], Iterable[tuple[State, float]]]


def steady_state(start: State, moves: Moves[State]) -> dict[State, float]:
    """The long-run fraction of time in each state of a Markov chain that `start` leads to.

    moves(state) gives each next state with its rate, or with its probability if time goes in steps.
    """
    states, generator = _chain(start, moves)
    balance = scipy.sparse.vstack([generator.T.tocsr()[:-1], np.ones((1, len(states)))])
    total = np.zeros(len(states))
    total[-1] = 1
    return dict(zip(states, scipy.sparse.linalg.spsolve(balance.tocsc(), total).tolist()))


def time_in_states(start: State, moves: Moves[State], until: float) -> dict[State, float]:
    """The mean time spent in each state before `until`, from `start`. `moves` gives rates."""
    states, generator = _chain(start, moves)
    rate = -generator.diagonal().min()
    step = (scipy.sparse.identity(len(states)) + generator / rate).T.tocsr()
    probabilities, times = np.zeros(len(states)), np.zeros(len(states))
    probabilities[0] = 1
    # Uniformization: the chain jumps at one Poisson rate, and some jumps change nothing.
    jumps = np.arange(int(rate * until + 8 * (rate * until) ** 0.5 + 20))
    for p_more in scipy.special.pdtrc(jumps, rate * until):
        times += probabilities * p_more / rate
        probabilities = step @ probabilities
    return dict(zip(states, times.tolist()))


def mean_of(probabilities: dict[State, float], quantity: Callable[[State], Any]) -> float:
    """The sum of quantity(state), weighted by the probabilities."""
    return float(sum(p * quantity(state) for state, p in probabilities.items()))


def fifo_delays(arrivals: NDArray[Any], services: NDArray[Any], servers: int = 1) -> NDArray[Any]:
    """Delays in many runs at once. The arrays have a row for each customer, a column a run."""
    free = np.zeros((servers, *arrivals.shape[1:]))  # when each server is next free, in order
    delays = np.empty(arrivals.shape)
    for i, (arrival, service) in enumerate(zip(arrivals, services)):
        delays[i] = np.maximum(free[0] - arrival, 0)
        free[0] = arrival + delays[i] + service
        for j in range(1, servers):  # only the first is out of order, so one pass sorts them
            a, b = free[j - 1], free[j]
            free[j - 1], free[j] = np.minimum(a, b), np.maximum(a, b)
    return delays


def _chain(start: State, moves: Moves[State]) -> tuple[list[State], Any]:
    """The states that can be reached, and the matrix of the rates between them."""
    states, number = [start], {start: 0}
    entries = []
    for row, state in enumerate(states):  # the list grows as states are found
        for target, rate in moves(state):
            if rate > 0:
                if target not in number:
                    number[target] = len(states)
                    states.append(target)
                entries += [(row, number[target], rate), (row, row, -rate)]
    rows, columns, rates = zip(*entries)
    shape = len(states), len(states)
    return states, scipy.sparse.csr_matrix((rates, (rows, columns)), shape, dtype=float)
