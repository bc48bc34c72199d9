"""What the decision procedures cost beyond their jobs, and the runs that the race saves."""

import random
import time
from functools import partial

import numpy as np
from scipy import stats

import simlab as sl
from simlab.course.choosing_the_best.experiments import run_selection
from simlab.course.choosing_the_best.scanner import DESIGNS, daily_costs, sample_scans, true_cost
from tests.benchmarks.timing import seconds, table

JOB = 0.01  # seconds


def sleeping(mean, seed):
    """A job that takes its time but no processor, so all the processor's time is overhead."""
    time.sleep(JOB)
    return random.Random(f"{mean} {seed}").gauss(mean, 1)


def overhead():
    jobs = {n: partial(sleeping, n / 10) for n in range(6)}
    calls = {
        "`compare`": partial(sl.compare, jobs, 80),
        "`select_best`": partial(sl.select_best, jobs, 0.3),
        "`replicate_until`": partial(sl.replicate_until, jobs[0], 0.09),
    }
    sl.replicate(jobs[0], 200, n_jobs=2)  # start the workers

    def row(name):
        started = time.process_time()
        runs = np.sum(calls[name](seed=1).runs.count())
        one = (time.process_time() - started) / (runs * JOB)
        two = seconds(partial(calls[name], seed=1, n_jobs=2))
        plain = seconds(partial(sl.replicate, jobs[0], int(runs), seed=1, n_jobs=2))
        return name, runs, f"{one:.1%}", f"{two / plain:.2f}"

    header = ["Jobs of 10 ms", "Runs", "Overhead on one core", "Time on two, over `replicate`'s"]
    table(header, map(row, calls))


def saving(indifference=3, level=0.95):
    races = [run_selection(indifference, level, True, seed) for seed in range(1, 101)]
    best = min(DESIGNS, key=lambda design: true_cost(*design))
    right = sum(race.winner == best for race in races)

    # The fixed sample at its most favourable: it is told the best design and every variance.
    scans = sample_scans(5000, seed=1)
    sd = max(np.std(daily_costs(*each, scans) - daily_costs(*best, scans)) for each in DESIGNS)
    z = stats.norm.isf((1 - level) / (len(DESIGNS) - 1))
    rows = {
        f"`select_best` (right in {right} of 100)": np.mean([r.runs.count().sum() for r in races]),
        "Fixed sample, sized from a pilot of 20": np.mean([race.fixed_runs for race in races]),
        "Fixed sample, told the best and variances": len(DESIGNS) * (z * sd / indifference) ** 2,
    }
    header = [f"Lesson 24's twelve designs, δ = {indifference}", "Mean runs in all"]
    table(header, [(name, f"{runs:,.0f}") for name, runs in rows.items()])


def decisions():
    overhead()
    saving()
