"""One limit on memory, and one progress bar, for every model and solver."""

import io
import re
import tracemalloc

import pytest

import simlab as sl
from simlab.analysis import _memory, _progress


def decay(t, state):
    return -state


# Each takes a scale. At 1 the run is long enough for its records to be most of its memory.
RUNS = {
    "queue": lambda k: sl.Queue().run(5000 * k, seed=1),
    "delays": lambda k: sl.Queue().run(delays=5000 * k, seed=1),
    "overloaded": lambda k: sl.Queue(sl.Exponential(1), sl.Exponential(20)).run(
        delays=300 * k, seed=1
    ),
    "schedule": lambda k: sl.Queue(sl.PoissonProcess(sl.Schedule({0: 0, 6: 1.5}, 24))).run(
        close_at=5000 * k, seed=1
    ),
    "inventory": lambda k: sl.Inventory().run(1000 * k, seed=1),
    "shop": lambda k: sl.MachineShop().run(2 * k, seed=1),
    "terminal": lambda k: sl.OilTerminal().run(2500 * k, seed=1),
    "sales": lambda k: sl.PeriodicReview([1000 * k] * 8, review="sale").run(),
    "coin": lambda k: sl.CoinGame().run(1000 * k, seed=1),
    "ticks": lambda k: sl.fixed_increment([1], [1], 0.001, 10 * k),
    "normality": lambda k: sl.NormalityTest(n=3).run(400_000 * k, seed=1),
    "time warp": lambda k: sl.TimeWarp(riders=100 * k).run(seed=1),
    "predators": lambda k: sl.PredatorPrey().run(4000 * k, "euler"),
    "seasons": lambda k: sl.PredatorPrey(season=sl.Exponential(1)).run(
        600 * k, "euler", 100, seed=1
    ),
    "solve": lambda k: sl.solve(decay, {"a": 1, "b": 2}, k, "euler", step=2e-4),
    "adaptive": lambda k: sl.solve(decay, {"a": 1}, 10 * k, "adaptive", step=1e-4),
}
each_run = pytest.mark.parametrize("run", RUNS.values(), ids=RUNS)


@pytest.fixture
def no_memory(monkeypatch):
    monkeypatch.setattr(_memory, "_SMALL", 0)
    monkeypatch.setattr(_memory, "available", lambda: 0)


@each_run
def test_a_slip_is_refused_at_once(run):
    with pytest.raises(ValueError, match="would need about .* GB .* the limit is 8 GB"):
        run(10**9)


@each_run
def test_a_run_shows_its_progress_and_needs_about_what_it_warns_of(run, no_memory, monkeypatch):
    screen = io.StringIO()
    with monkeypatch.context() as patch, pytest.warns(RuntimeWarning):
        patch.setattr(_progress, "_PATIENCE", 0)
        patch.setattr(_progress, "_screen", lambda: screen)
        run(1)  # this also makes the imports, which would count below
    assert "% of the" in screen.getvalue() or run is RUNS["adaptive"]  # which takes few steps
    with pytest.warns(RuntimeWarning, match="of memory is available") as caught:
        tracemalloc.start()
        run(1)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert {warning.filename for warning in caught} == {__file__}
    sizes = [re.search(r"about (\S+) GB", str(warning.message))[1] for warning in caught]
    assert 0.6 < 1e9 * max(map(float, sizes)) / peak < 1.6


def test_the_warning_comes_at_half_of_what_is_available(monkeypatch, recwarn):
    monkeypatch.setattr(_memory, "available", lambda: 1e9)
    _memory.check_size(499, "rows", 1e6)
    assert not recwarn
    with pytest.warns(RuntimeWarning, match="0.5 GB for its 501 rows, and 1 GB of memory"):
        _memory.check_size(501, "rows", 1e6)


def test_a_run_that_ends_of_itself_is_not_refused():
    closing = sl.PoissonProcess(sl.Schedule({0: 1, 50: 0}))
    assert sl.Queue(closing).run(1e12, seed=1).summary.present == 0
    assert sl.Queue.from_trace([0, 1], [2, 2]).run(1e12).summary.served == 2
    assert sl.OilTerminal([0], opens=0).run(1e12).summary.arrived == 1
    assert sl.MachineShop(technicians=0).run(1e12, seed=1).summary.failures == 150
    assert sl.Queue().simulation(1e12).step()  # the stepper takes only a few events
    with pytest.raises(ValueError, match="gives only"):
        sl.Queue(closing).run(delays=10**12, seed=1)


def test_a_distribution_with_no_mean_is_judged_by_its_quantiles():
    class Mine(sl.Distribution):
        def quantile(self, u):
            return 4 * u

    with pytest.raises(ValueError, match="500,000,000,000 customers"):
        sl.Queue(Mine()).run(1e12)


def test_what_cannot_be_foretold_is_checked_on_the_way(no_memory, monkeypatch):
    class Tank(sl.CombinedSimulation):
        level = 0.0

        def rates(self):
            return {"level": 1.0}

    with pytest.warns(RuntimeWarning, match="solver steps so far") as caught:
        Tank(max_step=1).run(until=100)
    assert len(caught) == 7  # at 1, 2, 4, ... 64
    monkeypatch.setattr(_memory, "_LIMIT", 1e7)
    with pytest.raises(ValueError, match="Give a step"):
        sl.solve(lambda t, x: [x[1], -x[0]], {"x": 1, "v": 0}, 1e5, "adaptive")


@pytest.mark.parametrize(
    ("member", "folder", "limit", "used", "cache"),
    [
        ("0::/pod/mine", "pod", "memory.max", "memory.current", "inactive_file"),
        ("0::/", "", "memory.max", "memory.current", "inactive_file"),
        (
            "4:memory:/docker/1",
            "memory",
            "memory.limit_in_bytes",
            "memory.usage_in_bytes",
            "total_inactive_file",
        ),
    ],
)
def test_a_containers_limit_counts(member, folder, limit, used, cache, tmp_path, monkeypatch):
    (tmp_path / "cgroup").write_text(f"1:cpu:/\n{member}\n")
    (tmp_path / folder / "mine").mkdir(parents=True)
    (tmp_path / folder / "mine" / limit).write_text("max\n")
    for name, text in {limit: "1000", used: "600", "memory.stat": f"anon 1\n{cache} 50"}.items():
        (tmp_path / folder / name).write_text(f"{text}\n")
    monkeypatch.setattr(_memory, "_MEMBERSHIP", tmp_path / "cgroup")
    monkeypatch.setattr(_memory, "_GROUPS", tmp_path)
    assert _memory.available() == 1000 - 600 + 50
