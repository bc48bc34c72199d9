"""The continuous side of a combined model: its variables, and their path between two events."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from simlab import _checks
from simlab.analysis._memory import check_size
from simlab.engine.continuous._thresholds import Threshold
from simlab.engine.continuous.solvers import Vector

Curve = Callable[[Any], Vector]  # from a time, or an array of times, to the variables

_FROM_NUMPY = np.ndarray, np.generic
_TOLERANCE = 1e-9
_AROUND_A_STEP = 400  # bytes, for two arrays and their tuple
_PATIENCE, _MOST_STEPS = 2000, 1_000_000  # the pace is judged after every _PATIENCE steps


class Flow:
    """Lets SciPy's solver, which knows only arrays, work on the attributes of a model."""

    def __init__(self, model: Any, max_step: float) -> None:
        self.model, self.max_step = model, max_step
        self.names: list[str] = []
        self.pieces: list[tuple[Vector, Vector]] = []  # times and states, for each step taken
        self.keeps_history = True
        self.stride = 0.0  # the step to try first after an event
        self._largest: Any = 0.0  # the greatest size of each variable at any event so far
        self._trouble: Exception | None = None

    def state(self) -> Vector:
        """The variables as they stand, checked."""
        self.names = self.names or list(self._undoing(self._asked_rates))
        for name in self.names:
            if name in ("now", "time"):
                raise ValueError(f'rates() names "{name}", which is taken by the clock')
            if not hasattr(self.model, str(name)):
                raise AttributeError(
                    f"rates() names {name!r}, but there is no self.{name}. Write each name in "
                    "quotes, and give the variable its first value in __init__."
                )
            if type(value := getattr(self.model, name)) is not float or not math.isfinite(value):
                _checks.finite(f"the continuous variable {name}", value)
        return np.array([getattr(self.model, name) for name in self.names], dtype=float)

    def put(self, time: float, state: Vector) -> None:
        self.model.now = float(time)
        for name, value in zip(self.names, state.tolist()):
            setattr(self.model, name, value)

    def keep(self, times: Vector, states: Vector) -> None:
        """Add a step to the history. A model's own events may end its run at any moment, so the
        size cannot be foretold: it is checked each time that it has doubled."""
        if self.keeps_history:
            self.pieces.append((times, states))
            if (steps := len(self.pieces)).bit_count() == 1:
                size = times.nbytes + states.nbytes + _AROUND_A_STEP
                check_size(steps, "solver steps so far", size, "Shorten it")

    def rates(self) -> Vector:
        """The rates as they stand, checked."""
        return self._undoing(self._checked_rates)

    def _undoing(self, ask: Callable[[], Any]) -> Any:
        """Ask for the rates, and put back any variable that the model altered in giving them."""
        before = dict(vars(self.model))
        rates = ask()
        for name in before.keys() & (self.names or rates):
            setattr(self.model, name, before[name])
        return rates

    def _checked_rates(self) -> Vector:
        rates = self._asked_rates()
        if rates.keys() != set(self.names):
            raise ValueError(
                f"rates() named {self.names} before, and names {list(rates)} now. "
                "Name every variable every time, with a rate of 0 for one that is at rest."
            )
        for name, rate in rates.items():
            if isinstance(rate, _FROM_NUMPY) and not rate.ndim:
                rate = rate.item()
            if type(rate) not in (float, int, bool) or not math.isfinite(rate):
                _checks.finite(f"the rate of {name}", rate)
        return np.array([rates[name] for name in self.names], dtype=float)

    def steps(
        self, end: float, thresholds: list[Threshold], hurry: bool
    ) -> Iterator[tuple[float, float, Curve]]:
        """The solver's steps from now to `end`. With `hurry`, a hopeless pace is an error."""
        from scipy.integrate import RK45

        since, state = self.model.now, self.state()
        self.rates()  # a mistake in the model shows here, as itself
        self._trouble = None
        with np.errstate(all="ignore"):
            solver = RK45(
                self._trial,
                since,
                state,
                end,
                max_step=self.max_step,
                rtol=_TOLERANCE,
                atol=1e-3 * _TOLERANCE * self._scales(state, thresholds),
                first_step=min(self.stride, end - since) or None,
            )
        taken = 0
        while solver.status == "running":
            with np.errstate(all="ignore"):
                solver.step()
            if solver.status == "failed":
                raise self._dead_end(solver.t) from self._trouble
            yield solver.t_old, solver.t, solver.dense_output()
            taken += 1
            if hurry and taken % _PATIENCE == 0:
                if (end - solver.t) * _PATIENCE > (solver.t - since) * _MOST_STEPS:
                    raise self._crawl(solver.t, (solver.t - since) / _PATIENCE)
                since = solver.t

    def _scales(self, state: Vector, thresholds: list[Threshold]) -> Vector:
        """A size that matters for each variable: 1, unless it or one of its levels is smaller."""
        self._largest = np.maximum(self._largest, abs(state))
        scales = {name: min(size or 1, 1) for name, size in zip(self.names, self._largest.tolist())}
        for threshold in thresholds:
            if (name := threshold.quantity) in self.names and threshold.level:
                scales[str(name)] = min(scales[str(name)], abs(threshold.level))
        return np.maximum(list(scales.values()), 1e-100)

    def _asked_rates(self) -> Mapping[str, Any]:
        rates = self.model.rates()
        if not (isinstance(rates, dict | Mapping) and rates):
            raise TypeError(
                'rates() must return a dict from name to rate, such as {"level": -2.0}, '
                f"not {rates!r}"
            )
        return rates

    def _trial(self, time: float, state: Vector) -> Vector:
        """The rates at a state that the solver is trying out, and that may make no sense.

        A square root of a negative level, say, gives NaN, and the solver tries a shorter step.
        """
        self.put(time, state)
        try:
            return self._checked_rates()
        except (ArithmeticError, TypeError, ValueError) as error:
            if np.isfinite(state).all():
                self._trouble = error
            return np.full(len(state), math.nan)

    def _dead_end(self, time: float) -> RuntimeError:
        cause = "a variable runs off to infinity there"
        if self._trouble:
            cause = (
                f"just beyond it, rates() fails ({self._trouble}). Rates must make sense a little "
                "past a threshold too: write max(self.level, 0) under a square root, say"
            )
        return RuntimeError(f"the solver cannot get past time {time:.7g}: {cause}.")

    def _crawl(self, time: float, step: float) -> RuntimeError:
        return RuntimeError(
            f"the clock is crawling at time {time:.7g}: with steps of {step:.2g}, the solver needs "
            "over a million to reach the next event. If rates() switches on a continuous variable "
            "with `if`, or draws random numbers, let an event do that. If the model really is so "
            "quick, run it a shorter stretch at a time."
        )
