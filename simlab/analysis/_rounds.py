"""Replications a round at a time, for procedures that decide as they go what to run next."""

import math
import time
import traceback
from collections.abc import Callable, Sequence
from functools import partial
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.analysis._progress import Progress
from simlab.analysis.replication import BLOCK, ReplicationError, check_workers, seeds_for, spread

_SPELL = 0.5  # seconds of work that repay the cost of handing a batch to the workers


class Rounds:
    """In round i, each job that is still wanted runs on the i-th seed that `replicate` gives.

    Workers run ahead of what is asked for, to keep busy. What is never asked for is never seen,
    a failure included, so the outcome is that of one core.
    """

    def __init__(
        self, jobs: Sequence[Callable[[int], float]], limit: int, seed: int | None, n_jobs: int
    ) -> None:
        check_workers(n_jobs)
        self.done = 0  # rounds
        self.taken = 0  # runs
        self.progress = Progress(total=0)
        self._jobs, self._n_jobs = jobs, n_jobs
        self._seeds = seeds_for(seed, limit)
        self._results: list[list[Any]] = [[] for _ in jobs]
        self._lengths = np.zeros(len(jobs), dtype=int)  # how many of each job's were asked for
        self._pace = 0.0  # runs a second

    def take(self, rounds: int, wanted: Sequence[int], to_come: int = 0) -> np.ndarray:
        """A row for each of the next rounds, and a column for each job that is still wanted.

        `to_come` is a guess at the number of runs after these. It changes no result.
        """
        start, self.done = self.done, self.done + rounds
        self.taken += rounds * len(wanted)
        self.progress.total = self.taken + to_come
        if (ready := len(self._results[wanted[0]])) < self.done:
            self._run(ready, wanted)
        self._lengths[wanted] = self.done
        rows = list(zip(*(self._results[job][start : self.done] for job in wanted)))
        for row in rows:
            for result in row:
                if isinstance(result, ReplicationError):
                    raise result
        return np.array(rows)

    def table(self, names: pd.Index) -> pd.DataFrame:
        """Every result that was asked for, by seed. NaN stands where a job was not."""
        values = np.full((self.done, len(names)), np.nan)
        for job, length in enumerate(self._lengths):
            values[:length, job] = self._results[job][:length]
        return pd.DataFrame(values, pd.Index(list(self._seeds[: self.done]), name="seed"), names)

    def close(self) -> None:
        self.progress.close()

    def _run(self, start: int, wanted: Sequence[int]) -> None:
        asked = [(job, seed) for seed in self._seeds[start : self.done] for job in wanted]
        calls: list[Any] = [(self._jobs[job], seed) for job, seed in asked]
        if self._n_jobs != 1:
            end = self.done + self._ahead(len(wanted))
            ahead = [(job, seed) for seed in self._seeds[self.done : end] for job in wanted]
            calls += [(partial(_caught, self._jobs[job]), seed) for job, seed in ahead]
            asked += ahead
        started = time.perf_counter()
        for result, (job, _) in zip(spread(calls, self._n_jobs), asked):
            self._results[job].append(result)
            self.progress.step()
        self._pace = len(calls) / max(time.perf_counter() - started, 1e-3)

    def _ahead(self, jobs: int) -> int:
        """How many rounds to hand out beyond those that were asked for."""
        from joblib import effective_n_jobs

        runs = max(effective_n_jobs(int(self._n_jobs)), _SPELL * self._pace)
        likely = self.progress.total - self.taken  # running far past the likely end is waste
        return math.ceil(min(max(runs, jobs * self.done / 20), likely) / jobs)


def _caught(job: Callable[[int], float], seed: int) -> float | ReplicationError:
    try:
        return job(seed)
    except ReplicationError as failure:
        # A traceback cannot leave its process, but a note can.
        failure.add_note("".join(traceback.format_exception(failure.__cause__)).rstrip())
        return failure


def one_number(returned: Any) -> float:
    """What a job returned, if it is a finite number."""
    if not isinstance(returned, Real | np.bool_):
        got = "nothing (is a return missing?)" if returned is None else type(returned).__name__
        if isinstance(returned, dict | pd.Series) or hasattr(returned, "summary"):
            got = "several results. Choose one, as in model.run(seed=seed).summary.mean_delay"
        raise TypeError(f"the job must return one number, but it returned {got}")
    if not math.isfinite(returned):
        raise ValueError(f"the job returned {returned}, which cannot be averaged")
    return float(returned)


def check_cap(max_replications: int, least: int) -> None:
    _checks.whole("max_replications", max_replications, least)
    if max_replications > BLOCK:
        raise ValueError(f"max_replications must be at most {BLOCK:,}, not {max_replications:,}")
