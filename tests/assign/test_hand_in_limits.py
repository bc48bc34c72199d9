import sys
import threading
import time

import psutil

from simlab.assign._hand_in_limits import Limits

# Like Otter, it starts a child in a session of its own. That child runs the code.
PARENT = """
import subprocess, sys
subprocess.run([sys.executable, "-c", sys.argv[1]], start_new_session=True)
"""
STUBBORN = """
import os, pathlib, signal, time
signal.signal(signal.SIGTERM, signal.SIG_IGN)
pathlib.Path("draft").write_text(str(os.getpid()))
os.rename("draft", "pid")
time.sleep(100)
"""


def run(limits, code, folder):
    return limits.run([sys.executable, "-c", PARENT, code], cwd=folder)


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_command_that_ends_is_left_alone(tmp_path):
    assert run(Limits(60, 500), "open('done', 'w')", tmp_path) == ""
    assert (tmp_path / "done").exists()


def test_the_time_limit(tmp_path):
    assert "time limit of 0.5 seconds" in run(Limits(0.5, 500), STUBBORN, tmp_path)


def test_the_memory_limit_counts_descendants(tmp_path):
    code = "import time; held = b'x' * 150_000_000; time.sleep(100)"
    assert "memory limit of 100 MB" in run(Limits(60, 100), code, tmp_path)


def test_a_stop_ends_the_descendants(tmp_path):
    limits = Limits(60, 500)
    runner = threading.Thread(target=run, args=(limits, STUBBORN, tmp_path))
    runner.start()
    assert eventually((tmp_path / "pid").exists)
    limits.cancelled.set()
    runner.join()
    assert eventually(lambda: has_ended(int((tmp_path / "pid").read_text())))
