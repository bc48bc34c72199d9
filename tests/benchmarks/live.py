"""The wait for the first slider in the browser, beside JupyterLite as it comes.

It needs the site built with the live course in build/site, and SIMLAB_PYODIDE as it was then.
"""

import hashlib
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

import nbformat

from tests.benchmarks.timing import table
from tests.browser.driver import changing, chromium, nudge
from tests.live.driver import SITE, lesson_address, serving, visitor, wait_until_ready

PLAIN = """\
import matplotlib.pyplot as plt
import pandas as pd
from ipywidgets import interact

@interact(slope=(1, 9))
def line(slope=2):
    plt.plot(pd.Series([0, slope]))
    plt.show()"""
NOT_IN_THE_LOCK = {"comm": ["traitlets"], "ipywidgets": ["comm", "ipython", "traitlets"]}
RUN_ALL = """async () => {
    await jupyterapp.shell.currentWidget.sessionContext.ready;
    jupyterapp.commands.execute('notebook:run-all-cells');
}"""


def build_untuned(pyodide, scratch):
    """The same JupyterLite and Pyodide, with their own loader, and the widgets in the lock."""
    from docs._book.live import lite

    (scratch / "project/files").mkdir(parents=True)
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(PLAIN)])
    notebook.metadata.kernelspec = {"name": "python", "display_name": "Python"}
    nbformat.write(notebook, scratch / "project/files/plain.ipynb")
    kernel = {"pyodideUrl": "./pyodide/pyodide.mjs", "disablePyPIFallback": True}
    settings = {"exposeAppInBrowser": True, "litePluginSettings": {f"{lite.KERNEL}:kernel": kernel}}
    lite.write_app(scratch / "project", settings, scratch / "site/live")
    shutil.copytree(pyodide, folder := scratch / "site/live/pyodide")
    pins = [f"{name}=={version(name)}" for name in NOT_IN_THE_LOCK]
    pip = [sys.executable, "-m", "pip", "download", "-q", "--no-deps", "-d", folder, *pins]
    subprocess.run(pip, check=True, capture_output=True)
    lock = json.loads((folder / "pyodide-lock.json").read_text())
    for name, depends in NOT_IN_THE_LOCK.items():
        wheel = next(folder.glob(f"{name}-*"))
        lock["packages"][name] = lock["packages"]["six"] | {
            "name": name,
            "version": version(name),
            "imports": [name],
            "depends": depends,
            "file_name": wheel.name,
            "sha256": hashlib.sha256(wheel.read_bytes()).hexdigest(),
        }
    (folder / "pyodide-lock.json").write_text(json.dumps(lock))
    return scratch / "site"


def ours(page):
    page.goto(lesson_address("00_start_here.ipynb"))
    with changing(lab := page.locator(".simlab-lab").first):
        nudge(lab)


def untuned(page):
    page.goto(lesson_address("plain.ipynb"))
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.context?.isReady")
    page.evaluate(RUN_ALL)
    before = page.locator(".jp-OutputArea img").get_attribute("src")
    page.locator(".noUi-handle").press("ArrowRight")
    page.wait_for_function(
        "before => (document.querySelector('.jp-OutputArea img')?.src ?? before) != before",
        arg=before,
    )


def visit(browser, site, first_move):
    """Seconds until a slider has been moved and its picture redrawn, and the megabytes sent."""
    with serving(site) as server, visitor(browser, server) as page:
        started = time.perf_counter()
        first_move(page)
        seconds, later = time.perf_counter() - started, []
        if first_move is ours:
            manifest = json.loads((site / "live/python/manifest.json").read_text())
            later = [entry["file"] for entry in manifest["later"]]
            wait_until_ready(page)
            page.wait_for_timeout(3000)
        needed = sum(size for path, size in server.sent.items() if Path(path).name not in later)
        return seconds, needed / 1e6, sum(server.sent.values()) / 1e6


def first_slider(rounds=3):
    if not (os.environ.get("SIMLAB_PYODIDE") and (SITE / "live").is_dir()):
        return print("first_slider needs the live course: see docs/site.md\n")
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        plain = build_untuned(Path(os.environ["SIMLAB_PYODIDE"]), Path(scratch))
        visits = [
            [visit(browser, SITE, ours), visit(browser, plain, untuned)] for _ in range(rounds)
        ]
    found = [[statistics.median(each) for each in zip(*side)] for side in zip(*visits)]
    table(
        ["First visit", "A slider has moved", "Needed for that", "Downloaded in all", "As soon"],
        [
            [
                name,
                f"{took:.1f} s",
                f"{needed:.0f} MB",
                f"{sent:.0f} MB",
                f"{found[1][0] / took:.2f}×",
            ]
            for name, (took, needed, sent) in zip(["Lesson 0", "JupyterLite as it comes"], found)
        ],
    )


# As soon as the front page answers to its first slider, move it, and wait for the new run's frame.
MOVE_AT_ONCE = """globalThis.moved = new Promise(function attempt(done) {
    const slider = document.querySelector(".simlab-saved input");
    if (!slider?.form.oninput) return requestAnimationFrame(() => attempt(done));
    slider.stepDown();
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    requestAnimationFrame(() => setTimeout(() => done(performance.now() / 1000)));
})"""
NETWORKS = {"Loopback": (0, -1), "20 Mbit/s, 40 ms": (40, 20e6 / 8)}


def front_slider(rounds=3):
    """Seconds from asking for the front page, with nothing cached or compressed."""
    if not (SITE / "index.html").is_file():
        return print("front_slider needs the site: see docs/site.md\n")

    def seconds(latency, rate):
        with serving(SITE) as server, visitor(browser, server) as page:
            network = {"latency": latency, "downloadThroughput": rate, "uploadThroughput": rate}
            tools = page.context.new_cdp_session(page)
            tools.send("Network.enable")
            tools.send("Performance.enable")
            tools.send("Network.emulateNetworkConditions", network | {"offline": False})
            page.add_init_script(MOVE_AT_ONCE)
            page.goto("index.html", wait_until="commit")
            took = page.evaluate("moved")
            metrics = {
                m["name"]: m["value"] for m in tools.send("Performance.getMetrics")["metrics"]
            }
            return took, metrics["ThreadTime"]

    rows = []
    with chromium() as browser:
        for name, network in NETWORKS.items():
            visits = [seconds(*network) for _ in range(rounds)]
            rows.append([name, *(f"{statistics.median(each):.2f} s" for each in zip(*visits))])
    table(["Front page", "A slider has moved (target 1 s)", "CPU time of the page's thread"], rows)
