"""Solving differential equations: from how fast a state changes to where it goes."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.analysis._progress import OF_A_RUN, Progress

Vector = NDArray[np.float64]
Rates = Callable[[float, Vector], Vector]

_MOST_LOOKS = 100_000_000  # at the rates, by the adaptive solver, which takes 12 for a step
_PATIENCE = 30_000  # the adaptive solver's pace is judged after so many looks
_FEWER_STEPS = "Shorten it, or lengthen its step"


def _euler(rates: Rates, t: float, state: Vector, h: float) -> Vector:
    """Keep the rates of the step's start all the way across it."""
    return state + h * rates(t, state)


def _rk4(rates: Rates, t: float, state: Vector, h: float) -> Vector:
    """Average the rates at the start, twice at the middle, and at the end."""
    k1 = rates(t, state)
    k2 = rates(t + h / 2, state + h / 2 * k1)
    k3 = rates(t + h / 2, state + h / 2 * k2)
    k4 = rates(t + h, state + h * k3)
    return state + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6


_FIXED_STEP = {"euler": _euler, "rk4": _rk4}


def solve(
    rates: Callable[[float, Vector], Any],
    start: Mapping[str, float],
    until: float,
    method: str = "rk4",
    step: float | None = None,
    tolerance: float = 1e-10,
) -> pd.DataFrame:
    """Follow a state from time 0 to `until`. Return a table of `time` and each variable.

    `start` maps names to first values. `rates(t, state)` gets the values as an array, in that
    order, and returns a rate for each.

    "euler" and "rk4" need a `step`; should a value become infinite or NaN, that row is the last.
    "adaptive" chooses its steps so that the relative error of each is about `tolerance`, and gives
    a row for each of them, or one every `step` if that is given.
    """
    _checks.positive("until", until)
    _checks.positive("tolerance", tolerance)
    _check_method(method, step)
    state = _first_state(start)
    _check_rates(rates, state)

    def as_array(t: float, state: Vector) -> Vector:
        return np.array(rates(t, state.copy()), dtype=float, ndmin=1)  # it may alter its argument

    if step is not None:
        copies = 2 if method == "adaptive" else 1  # SciPy gathers its rows, and then joins them
        check_size(until / step, "steps", copies * 8 * (1 + len(state)), _FEWER_STEPS)
    with Progress(until, OF_A_RUN) as progress:
        if method == "adaptive":
            times, states = _adapt(as_array, state, 0, until, step, tolerance, progress)
        else:
            assert step is not None
            times, states = _march(as_array, state, _grid(0, until, step), method, progress)
    return pd.DataFrame({"time": times, **dict(zip(start, states.T))}, copy=False)


def _grid(start: float, end: float, step: float) -> Vector:
    """Times a step apart. The last step is shortened, so as to land on the end."""
    times = np.arange(math.ceil((end - start) / step * (1 - 1e-12)) + 1, dtype=float)
    times *= step  # in place, since there may be millions
    times += start
    times[-1] = end
    return times


def _march(
    rates: Rates,
    state: Vector,
    times: Vector,
    method: str,
    progress: Progress,
    shocks: Vector | None = None,
) -> tuple[Vector, Vector]:
    """Step from each time to the next. Each row of `shocks` multiplies the state after a step."""
    advance, states = _FIXED_STEP[method], np.empty((len(times), len(state)))
    states[0] = state
    with np.errstate(all="ignore"):
        for i in range(len(times) - 1):
            progress.reach(t := times.item(i))
            try:
                state = advance(rates, t, state, times.item(i + 1) - t)
            except OverflowError:
                state = np.full_like(state, math.nan)
            if shocks is not None:
                state = state * shocks[i]
            states[i + 1] = state
            if not all(map(math.isfinite, state.tolist())):
                return times[: i + 2].copy(), states[: i + 2].copy()
    return times, states


def _adapt(
    rates: Rates,
    state: Vector,
    start: float,
    end: float,
    step: float | None,
    tolerance: float,
    progress: Progress,
) -> tuple[Vector, Vector]:
    from scipy.integrate import solve_ivp

    rows = None if step is None else _grid(start, end, step)
    floor = 1e-3 * tolerance * np.where(state == 0, 1, np.minimum(abs(state), 1))
    rates = _paced(rates, start, end, progress, 0 if step else 200 + 2 * state.nbytes)
    with np.errstate(all="ignore"):
        found = solve_ivp(rates, (start, end), state, "DOP853", rows, rtol=tolerance, atol=floor)
    if not found.success:
        raise RuntimeError(
            f"the adaptive solver cannot get much past time {max(found.t, default=start):.6g}: "
            "a value runs off to infinity there, or its rate is not a number"
        )
    return found.t, found.y.T


def _paced(rates: Rates, start: float, end: float, progress: Progress, step_bytes: int) -> Rates:
    """The same rates, but an error once the solver is too slow ever to reach the end."""
    looks, since = 0, start

    def counted(t: float, state: Vector) -> Vector:
        nonlocal looks, since
        looks += 1
        if looks % _PATIENCE == 0:
            if (end - t) * _PATIENCE > (t - since) * _MOST_LOOKS:
                raise RuntimeError(
                    f"the adaptive solver is crawling at time {t:.6g}, and would need millions of "
                    f"steps to reach {end:g}. Rates that jump or are random need fixed steps, or a "
                    "CombinedSimulation. If they really are so quick, solve a shorter stretch."
                )
            if looks == _PATIENCE:
                steps = looks / 12 * (end - start) / (t - start)
                check_size(steps, "steps", step_bytes, "Give a step, to keep fewer rows")
            since = t
            progress.reach(t)
        return rates(t, state)

    return counted


def _check_method(method: str, step: float | None) -> None:
    if method not in ("euler", "rk4", "adaptive"):
        raise ValueError(f'method must be "euler", "rk4" or "adaptive", not {method!r}')
    if step is not None:
        _checks.positive("step", step)
    elif method != "adaptive":
        raise ValueError(f'the method "{method}" needs the size of its step, such as step=0.1')


def _first_state(start: Any) -> Vector:
    if not isinstance(start, Mapping) or not start:
        raise TypeError(f'start must name each variable, as in {{"prey": 100}}, not {start!r}')
    if "time" in start:
        raise ValueError('"time" is the name of the clock\'s column: call the variable another')
    for name, value in start.items():
        _checks.finite(f"the start of {name}", value)
    return np.array(list(start.values()), dtype=float)


def _check_rates(rates: Any, state: Vector) -> None:
    if not callable(rates):
        raise TypeError(f"rates must be a function rates(t, state), not {rates!r}")
    given = rates(0.0, state.copy())
    if given is None or isinstance(given, Mapping) or np.shape(np.atleast_1d(given)) != state.shape:
        raise ValueError(
            f"rates must return a list with one number for each of the {len(state)} variables, "
            f"but it returned {given!r}"
        )
    if not np.isfinite(np.array(given, dtype=float)).all():
        raise ValueError(f"the rates at the start must be finite numbers, not {given!r}")
