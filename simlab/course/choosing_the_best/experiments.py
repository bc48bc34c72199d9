"""The experiments that the labs of lesson 24 show: selection, and a factorial design."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
import pandas as pd
import scipy

import simlab as sl
from simlab.analysis.selection import FIRST_STAGE, openings
from simlab.course.choosing_the_best.scanner import DESIGNS, daily_costs, sample_scans

_BLOCK = 100  # months simulated at once, which is far quicker than one by one


@dataclass(frozen=True)
class Selection:
    winner: tuple[int, int]
    runs: pd.DataFrame
    opening: np.ndarray  # for each pair of designs, the allowance at round 0
    fixed_runs: int
    screened_runs: int


@lru_cache(maxsize=1)
def _scans(block: int, owner: object, seed: int) -> np.ndarray:
    return sample_scans(_BLOCK, seed, f"{block} {owner}")


@lru_cache(maxsize=2048)  # a stricter selection reuses the months of an easier one
def _months(design: tuple[int, int], block: int, common: bool, seed: int) -> np.ndarray:
    return daily_costs(*design, _scans(block, None if common else design, seed))


@lru_cache(maxsize=8)
def run_selection(indifference: float, level: float, common: bool, seed: int) -> Selection:
    def job(design: tuple[int, int], number: int) -> float:
        block, place = divmod(number - 1, _BLOCK)
        return _months(design, block, common, seed)[place]

    jobs = {design: partial(job, design) for design in DESIGNS}
    selection = sl.select_best(jobs, indifference, seed=0, level=level)  # its seeds are 1, 2, ...
    first = selection.runs.to_numpy()[:FIRST_STAGE]
    opening = openings(first, indifference, level)
    fixed = fixed_runs(first, indifference, level)

    each_step = (1 + level) / 2  # screening and then selecting divide the risk between them
    screened = first.size
    contenders = sl.compare(jobs, FIRST_STAGE, seed=0, level=each_step).contenders
    if len(contenders) > 1:
        fresh = [_months(design, -1, common, seed)[:FIRST_STAGE] for design in contenders]
        screened += fixed_runs(np.transpose(fresh), indifference, each_step)
    return Selection(selection.best, selection.runs, opening, fixed, screened)


def fixed_runs(pilot: np.ndarray, indifference: float, level: float) -> int:
    """The runs in all for the same guarantee, if every design must have the same number."""
    n, designs = pilot.shape
    t = scipy.special.stdtrit(n - 1, 1 - (1 - level) / (designs - 1))
    widest = (pilot[:, :, None] - pilot[:, None, :]).std(axis=0, ddof=1).max()
    return designs * max(n, int(np.ceil((t * widest / indifference) ** 2)))


@lru_cache(maxsize=64)
def _costs_so_far(slot: int, lead: int, seed: int) -> list[float]:
    """The months of one design that have been simulated. More replications extend this list."""
    return []


def corner_costs(slots: list[int], leads: list[int], months: int, seed: int) -> np.ndarray:
    """Costs on common random numbers, indexed by the slot's level, the lead's and the month."""
    known = {(slot, lead): _costs_so_far(slot, lead, seed) for slot in slots for lead in leads}
    if short := [design for design, costs in known.items() if len(costs) < months]:
        scans = sample_scans(months, seed)
        for design in short:
            known[design].extend(daily_costs(*design, scans[:, len(known[design]) :]))
    return np.array([[known[slot, lead][:months] for lead in leads] for slot in slots])


def effects(costs: np.ndarray) -> np.ndarray:
    """The main effects of the slot and of the lead, and their interaction."""
    (neither, lead), (slot, both) = costs
    rises = slot - neither + both - lead, lead - neither + both - slot, both - lead - slot + neither
    return np.array(rises) / 2
