"""The same job on many seeds, on one core or many, gathered into a table."""

import inspect
import logging
import re
import secrets
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from simlab import _checks
from simlab.analysis._progress import with_progress

BLOCK = 1_000_000  # each `seed` owns this many seeds for its replications
_KILLED = (
    "a worker process was killed, most likely because memory ran out: each worker holds a run of "
    "its own. Use a smaller n_jobs, or shorter runs."
)
_CRASHED = (
    "a worker process ended in the middle of a replication. Most likely the job crashed in "
    "compiled code, or called os._exit. Try it alone, on one seed."
)

_Row: TypeAlias = dict[Any, Any] | pd.Series


class ReplicationError(RuntimeError):
    """A job raised an error. Calling it again with `seed` repeats the failure."""

    seed: int


def replicate(
    job: Callable[..., Any], replications: int, seed: int | None = None, n_jobs: int = 1
) -> pd.DataFrame:
    """Call `job(seed)` on so many different seeds, and return a table with a row for each.

    The job returns a number (the column is "value"), a mapping, a Series, a model's result, or
    a DataFrame such as `report()`, whose cells become columns named "row.column".

    Replication i = 1, 2, ... gets the seed 1,000,000 × `seed` + i, which is the table's index.
    So the table is the same for any `n_jobs`, the number of processes (-1: one for each core).
    """
    run = seeded(job, as_row)
    check_workers(n_jobs)
    seeds = seeds_for(seed, replications)
    table = list(gather(((run, each) for each in seeds), len(seeds), n_jobs))
    if not all(isinstance(row, pd.Series) for row in table):
        table = [dict(row) for row in table]
    return pd.DataFrame(table, index=pd.Index(list(seeds), name="seed"))


def gather(calls: Iterable[tuple[Callable, int]], total: int, n_jobs: int) -> Iterator[Any]:
    """As `spread`, with a progress bar. A note that many runs give is said once, at the end."""
    alike: dict[str, list[str]] = {}
    results = spread(((partial(_with_notes, run), seed) for run, seed in calls), n_jobs)
    for result, notes in with_progress(results, total):
        for wording, note in {re.sub(r"\d[\d,.]*", "", note): note for note in notes}.items():
            alike.setdefault(wording, []).append(note)
        yield result
    for notes in alike.values():
        logging.getLogger("simlab").warning(
            f"{len(notes):,} of the {total:,} runs gave a note like this one. {notes[0]}"
        )


def _with_notes(run: Callable[[int], Any], seed: int) -> tuple[Any, list[str]]:
    """The result, and the notes that `summarize` and its like would have shown on the way."""
    notes = []

    def hold_back(note: logging.LogRecord) -> bool:
        notes.append(note.getMessage())
        return False

    logger = logging.getLogger("simlab")
    logger.addFilter(hold_back)
    try:
        return run(seed), notes
    finally:
        logger.removeFilter(hold_back)


def check_workers(n_jobs: int) -> None:
    if isinstance(n_jobs, bool) or not isinstance(n_jobs, Integral) or not n_jobs:
        raise ValueError(f"n_jobs must be a number of processes, or -1 for all, not {n_jobs!r}")


def spread(calls: Iterable[tuple[Callable[[int], Any], int]], n_jobs: int) -> Iterable[Any]:
    """The result of each (function, seed), in order, from this process or from workers."""
    if n_jobs == 1:
        yield from (run(seed) for run, seed in calls)
        return
    from joblib import Parallel, delayed

    workers = Parallel(n_jobs=int(n_jobs), return_as="generator")
    try:
        yield from workers(delayed(run)(seed) for run, seed in calls)
    except Exception as error:
        if type(error).__name__ not in ("TerminatedWorkerError", "KilledWorker"):  # Dask's name
            raise
        crashed = re.search("SIGSEGV|SIGABRT|EXIT", str(error))  # among the workers' exit codes
        raise RuntimeError(_CRASHED if crashed else _KILLED) from None


def seeds_for(seed: int | None, replications: int) -> range:
    _checks.whole("replications", replications)
    if replications > BLOCK:
        raise ValueError(
            f"one seed gives at most {BLOCK:,} replications, not {replications:,}; "
            "for more, call replicate again with another seed and join the tables"
        )
    if seed is None:  # stay below 2³¹ − 1, the limit of Lehmer's and other older generators
        first = secrets.randbelow(2**31 - 1 - BLOCK) + 1
    else:
        _checks.whole("seed", seed, least=0)
        first = BLOCK * int(seed) + 1
    return range(first, first + int(replications))


def seeded(
    job: Callable[..., Any], read: Callable[[Any], Any], whose: str = ""
) -> Callable[[int], Any]:
    """A function of a seed that gives read(the job's result). `whose` goes into its errors."""
    if not callable(job):
        raise TypeError(
            f"job{whose} must be a function of a seed, such as lambda seed: model.run(seed=seed), "
            f"not a {type(job).__name__}"
        )
    return partial(_run, job, _names_its_seed(job), read, whose)


def _names_its_seed(job: Callable[..., Any]) -> bool:
    """Whether to call job(seed=...). Given a model's run, a bare seed would pass for its length."""
    try:
        parameter = inspect.signature(job).parameters["seed"]
    except (KeyError, ValueError):  # some built-in functions have no signature
        return False
    return parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY)


def _run(
    job: Callable[..., Any], by_name: bool, read: Callable[[Any], Any], whose: str, seed: int
) -> Any:
    """One replication. Only what is read goes back to the caller, not a result's long tables."""
    try:
        return read(job(seed=seed) if by_name else job(seed))
    except Exception as error:
        failure = ReplicationError(
            f"the replication{whose} with seed {seed} raised {type(error).__name__}: {error}\n"
            f"To see it again, call the job with seed={seed}, or make the simulation with that "
            "seed and pass it to simlab.labs.stepper."
        )
        failure.seed = seed
        raise failure from error


def as_row(returned: Any) -> _Row:
    if isinstance(returned, Real | np.bool_):
        return {"value": returned}
    if isinstance(returned, pd.DataFrame):
        cells = {
            dotted((row, column)): value
            for row, *values in returned.itertuples(name=None)
            for column, value in zip(returned.columns, values)
        }
        if len(cells) < returned.size:
            raise ValueError("the job's table has two rows, or two columns, with the same label")
        return cells
    if not isinstance(returned, Mapping | pd.Series):
        returned = getattr(returned, "summary", returned)
    if isinstance(returned, pd.Series):
        return returned.copy()
    if isinstance(returned, Mapping):
        return dict(returned)
    got = "nothing (is a return missing?)" if returned is None else type(returned).__name__
    raise TypeError(
        "a job must return a number, a mapping, a Series, a DataFrame or a model's result; "
        f"it returned {got}"
    )


def dotted(label: Any) -> str:
    """One name for a label of several parts, such as a row and a column."""
    return ".".join(map(dotted, label)) if isinstance(label, tuple) else str(label)
