import inspect
import io
import os
import signal
import subprocess
import sys
from functools import partial

import joblib
import nbformat
import numpy as np
import pandas as pd
import pytest
from nbclient import NotebookClient
from pandas.testing import assert_frame_equal

import simlab as sl
from simlab.analysis import _progress
from tests.refresh import LESSONS
from tests.support import Shop

DAY = partial(sl.Queue().run, until=50)


def test_the_seeds_are_plain_ints_that_never_change():
    table = sl.replicate(lambda s: {"given": s, "plain": type(s) is int}, 3, seed=np.int64(7))
    assert table.index.name == "seed"
    assert table.index.tolist() == table.given.tolist() == [7_000_001, 7_000_002, 7_000_003]
    assert table.plain.all()


def test_more_replications_extend_a_table_and_another_seed_shares_none():
    assert_frame_equal(sl.replicate(DAY, 5, seed=1)[:3], sl.replicate(DAY, 3, seed=1))
    seeds = [s for seed in (0, 1, 2, None, None) for s in sl.replicate(abs, 50, seed).index]
    assert len(set(seeds)) == 250


@pytest.mark.parametrize("seed", [3, None])
def test_a_row_can_be_replayed_from_its_index(seed):
    table = sl.replicate(DAY, 2, seed=seed)
    assert table.iloc[1].equals(sl.Queue().run(until=50, seed=table.index[1]).summary)


def test_seeds_picked_at_random_suit_older_generators():
    def job(seed):
        sl.Lehmer.park_miller(seed)
        return np.random.RandomState(seed).rand()

    assert all(sl.replicate(job, 2).value.between(0, 1).all() for _ in range(20))


def test_a_bare_run_method_does_not_take_the_seed_for_its_length():
    with pytest.raises(RuntimeError, match="stopping rule"):
        sl.replicate(sl.Queue().run, 2, seed=0)


@pytest.mark.parametrize(
    ("job", "columns"),
    [
        (lambda s: s / 2, {"value": [0.5, 1.0]}),
        (lambda s: np.int64(s) > 1, {"value": [False, True]}),
        (lambda s: {"b": s, "a": "x"}, {"b": [1, 2], "a": ["x", "x"]}),
        (lambda s: pd.Series({"summary": s}, name="idle"), {"summary": [1, 2]}),
        (lambda s: {"a": 1} if s == 1 else pd.Series({"a": 5}), {"a": [1, 5]}),
    ],
)
def test_what_a_job_may_return(job, columns):
    assert sl.replicate(job, 2, seed=0).to_dict("list") == columns


@pytest.mark.parametrize("reused", [{"x": 0}, pd.Series({"x": 0})])
def test_a_job_may_return_the_same_object_each_time(reused):
    def job(seed):
        reused["x"] = seed
        return reused

    assert sl.replicate(job, 3, seed=0).x.tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"job": 5}, TypeError, "function of a seed"),
        ({"job": lambda s: None}, RuntimeError, "is a return missing"),
        ({"job": lambda s: [1, 2]}, RuntimeError, "it returned list"),
        ({"replications": 0}, ValueError, "replications must be"),
        ({"replications": 1_000_001}, ValueError, "at most 1,000,000"),
        ({"seed": -1}, ValueError, "seed must be"),
        ({"seed": sl.Lehmer.park_miller()}, TypeError, "seed must be"),
        ({"n_jobs": 0}, ValueError, "n_jobs must be"),
        ({"n_jobs": 1.5}, ValueError, "n_jobs must be"),
    ],
)
def test_bad_input_is_named(change, error, message):
    with pytest.raises(error, match=message):
        sl.replicate(**{"job": abs, "replications": 2, "seed": 1} | change)


@pytest.mark.parametrize("n_jobs", [1, 2])
def test_a_failure_is_reported_with_its_seed(n_jobs):
    with pytest.raises(RuntimeError, match="seed 1000003 raised ZeroDivisionError") as caught:
        sl.replicate(lambda seed: 1 / (seed - 1_000_003), 5, seed=1, n_jobs=n_jobs)
    assert caught.value.seed == 1_000_003


def test_one_core_two_cores_and_a_dask_cluster_give_the_same_table(tmp_path):
    distributed = pytest.importorskip("distributed")

    def job(seed):
        return {**sl.Queue().run(until=50, seed=seed).summary, "process": os.getpid()}

    def study(n_jobs):
        def day(seed, servers):
            return sl.Queue(servers=servers).run(until=50, seed=seed)

        return sl.experiment(day, {"servers": [1, 2]}, 4, seed=1, n_jobs=n_jobs).runs

    one, two = (sl.replicate(job, 12, seed=1, n_jobs=n_jobs) for n_jobs in (1, 2))
    assert study(1).equals(study(2))
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            # With no dashboard the scheduler still serves its health pages: use any free port.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            worker_dashboard_address=None,
            local_directory=str(tmp_path),
        ) as cluster,
        distributed.Client(cluster) as client,
        joblib.parallel_config(backend="dask"),
    ):
        bound = client.run(lambda dask_worker: (dask_worker.ip, dask_worker.http_server.address))
        bound["scheduler"] = cluster.scheduler.ip, cluster.scheduler.http_server.address
        assert set(bound.values()) == {("127.0.0.1", "127.0.0.1")}
        spread = sl.replicate(job, 12, seed=1, n_jobs=-1)
        assert set(spread.pop("process")) <= set(client.run(os.getpid).values())
        assert study(1).equals(study(-1))
        designs = {n: lambda seed, n=n: np.random.default_rng([seed, n]).normal() for n in range(3)}
        raced = [sl.select_best(designs, 0.5, seed=1, n_jobs=n_jobs).runs for n_jobs in (1, -1)]
        assert len(raced[0]) > 20 and raced[0].equals(raced[1])
        with pytest.raises(RuntimeError, match="seed 2 raised ZeroDivisionError"):
            sl.replicate(lambda seed: 1 / (seed - 2), 3, seed=0, n_jobs=-1)
    assert set(one.pop("process")) == {os.getpid()}
    assert os.getpid() not in set(two.pop("process"))
    assert_frame_equal(one, two, check_exact=True)
    assert_frame_equal(one, spread, check_exact=True)


def test_one_core_loads_neither_joblib_nor_tqdm():
    code = (
        "import sys, simlab; simlab.replicate(abs, 3); print({'joblib', 'tqdm'} & {*sys.modules})"
    )
    ran = subprocess.run([sys.executable, "-c", code], capture_output=True, cwd=LESSONS.parent)
    assert (ran.stdout.strip(), ran.stderr) == (b"set()", b"")


@pytest.mark.parametrize(
    ("terminal", "patience", "shown"), [(True, 0, True), (True, 1e9, False), (False, 0, False)]
)
def test_the_bar_is_for_long_work_at_a_terminal(monkeypatch, terminal, patience, shown):
    class Screen(io.StringIO):
        def isatty(self):
            return terminal

    monkeypatch.setattr(sys, "stderr", screen := Screen())
    monkeypatch.setattr(_progress, "_PATIENCE", patience)
    assert sl.replicate(abs, 4, seed=0).value.tolist() == [1, 2, 3, 4]
    assert ("1 of 4 replications" in screen.getvalue()) if shown else not screen.getvalue()


JOB = """
def job(seed):
    shop = Shop(mean_service=service, seed=seed)
    shop.run(until=100)
    return shop.delay.mean
"""


def test_in_a_notebook_typed_models_reach_the_workers_and_no_bar_is_stored():
    """The last two cells run as if typed by a person, who is shown the bar while work lasts."""
    cells = [
        "from collections import deque\nimport simlab as sl\nservice = 0.7",
        "sl.analysis._progress._PATIENCE = 0",
        inspect.getsource(Shop) + JOB,
        "print(*sl.replicate(job, 4, seed=1, n_jobs=2).value)",
        "table = sl.replicate(job, 4, seed=1)",
        "table = sl.replicate(lambda seed: 1 / (seed - 3), 4, seed=0)",
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
    messages = []

    class Client(NotebookClient):
        def process_message(self, message, cell, index):
            messages.append((index, message["content"].get("data", {}).get("text/plain", "")))
            return super().process_message(message, cell, index)

    def attend(cell, cell_index):
        client.kc.allow_stdin = cell_index >= 4

    place = {"metadata": {"path": LESSONS.parent}}
    client = Client(notebook, allow_errors=True, on_cell_start=attend, resources=place)
    client.execute()

    here = {"Shop": Shop, "service": 0.7}
    exec(JOB, here)
    [printed], finished, failed = (cell.outputs for cell in notebook.cells[3:])
    assert printed.text.split() == [str(here["job"](1_000_000 + i)) for i in (1, 2, 3, 4)]
    assert {index for index, text in messages if "of 4 replications" in text} == {4, 5}
    assert [output.data for output in finished] == [{}]
    assert failed[0].data == {} and "seed 3" in failed[1].evalue


@pytest.mark.parametrize(
    ("study", "end", "cause"),
    [
        (sl.replicate, lambda: signal.raise_signal(signal.SIGKILL), "killed.*memory ran out"),
        (
            lambda job, *a, **k: sl.compare({"a": job, "b": job}, *a, **k),
            lambda: os._exit(3),
            "crashed",
        ),
    ],
)
def test_a_worker_that_dies_gives_the_likely_cause(study, end, cause):
    with pytest.raises(RuntimeError, match=cause):
        study(lambda seed: end(), 4, seed=1, n_jobs=2)
