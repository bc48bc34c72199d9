"""A real JupyterLab, started by the simlab command, and a real browser to drive it."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager, nullcontext
from pathlib import Path

import nbformat
from playwright.sync_api import TimeoutError as NoAnswer, expect, sync_playwright

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
SIMLAB = sys.executable, "-m", "simlab.cli"
PATIENCE = 240_000  # milliseconds
SETTINGS = {
    "notebook-extension/tracker": '{"windowingMode": "none"}',  # keep every cell in the page
    "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
    "apputils-extension/themes": '{"adaptive-theme": true}',
    "docmanager-extension/plugin": '{"autosave": false}',
}
OPEN = """async path => {
    await window.jupyterapp.restored;
    const panel = await window.jupyterapp.commands.execute('docmanager:open', {path});
    await panel.revealed;
    await panel.sessionContext.ready;
}"""
EXECUTE = """async ([name, patience]) => {
    const late = new Promise((_, fail) => setTimeout(fail, patience, Error(`${name} never ended`)));
    await Promise.race([window.jupyterapp.commands.execute(name), late]);
}"""
# "Idle" shows before the page has reconnected, and a cell that is sent then can be lost.
KERNEL_ANSWERS = """() => {
    const kernel = window.jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel;
    if (kernel?.connectionStatus == 'connected' && !window.answered)
        kernel.requestExecute({code: '', silent: true}).done.then(() => window.answered = true);
    return window.answered;
}"""
CLOSE = """async () => {
    const panel = window.jupyterapp.shell.currentWidget;
    await panel.sessionContext.shutdown();
    panel.dispose();
}"""


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        yield browser
        browser.close()


@contextmanager
def serving(command, environment=None):
    """Run a server on a free loopback port, and yield its address once it answers."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            [*map(str, command), "--no-browser", "--port", str(port)],
            env=os.environ | (environment or {}),
            stdout=log,
            stderr=log,
        )
        try:
            for _ in range(600):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0 or process.poll() is not None:
                        break
                time.sleep(0.2)
            log.seek(0)
            assert process.poll() is None, log.read().decode()
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()
            process.wait(60)


class Course:
    def __init__(self, browser, address, token, folder):
        self.browser, self.address, self.token, self.folder = browser, address, token, folder
        self.windows = {}

    def write(self, name, *cells):
        """Add a notebook, as a learner might type it."""
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / name)
        return name

    @contextmanager
    def run(self, name, theme="light"):
        """Open a notebook, and Run All. On Binder's versions a new kernel now and then never
        answers, even before any code has run. Such a kernel is replaced."""
        for _ in range(3):
            with self.open(name, theme) as page:
                if kernel_answers(page):
                    run_all(page)
                    yield page
                    return
        raise TimeoutError("three new kernels in a row did not answer")

    @contextmanager
    def open(self, name, theme="light"):
        """Open a notebook on a new kernel. Loading JupyterLab costs more than running a lesson,
        so the window is used again, unless something went wrong in it."""
        page = self.windows.pop(theme, None) or self._new_window(theme)
        try:
            open_notebook(page, name)
            page.get_by_text("| Idle").wait_for()
            yield page
            page.evaluate(CLOSE)
            self.windows[theme] = page
        finally:
            if theme not in self.windows:
                page.close()
            self._shut_down_kernels()

    def _new_window(self, theme):
        page = self.browser.new_page(viewport={"width": 1280, "height": 1100}, color_scheme=theme)
        page.set_default_timeout(PATIENCE)
        page.goto(f"{self.address}/lab/workspaces/{secrets.token_hex(4)}?token={self.token}")
        return page

    def _shut_down_kernels(self):
        def call(path, method):
            url = f"{self.address}/api/sessions{path}?token={self.token}"
            return urllib.request.urlopen(urllib.request.Request(url, method=method)).read()

        for session in json.loads(call("", "GET")):
            call(f"/{session['id']}", "DELETE")


def execute(page, command):
    """Carry out one of JupyterLab's commands, as its menus do."""
    page.evaluate(EXECUTE, [command, PATIENCE])


def open_notebook(page, path):
    """Open a notebook, once JupyterLab has loaded."""
    page.wait_for_function("window.jupyterapp !== undefined", polling=200)
    page.evaluate(OPEN, path)


def kernel_answers(page):
    page.evaluate("window.answered = false")  # the window may have had another kernel
    try:
        return bool(page.wait_for_function(KERNEL_ANSWERS, polling=500, timeout=30_000))
    except NoAnswer:
        return False


def reload(page):
    """Reload the page and open its notebook, which JupyterLab forgets if it was opened just now."""
    path = page.evaluate("window.jupyterapp.shell.currentWidget.context.path")
    page.once("dialog", lambda dialog: dialog.accept())  # "Leave with changes unsaved?"
    page.reload()
    open_notebook(page, path)
    page.wait_for_function(KERNEL_ANSWERS, polling=500)


def run_all(page):
    execute(page, "notebook:run-all-cells")
    errors = page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')
    assert errors.all_inner_texts() == []
    expect(page.get_by_text("Loading widget...")).to_have_count(0, timeout=PATIENCE)


@contextmanager
def course(simlab=SIMLAB, environment=None, home=None, browser=None):
    """Start a server. Given the `home` of an earlier one, it finds all as that one left it."""
    browsing = nullcontext(browser) if browser else chromium()
    with tempfile.TemporaryDirectory() as scratch, browsing as browser:
        home, token = home or Path(scratch), secrets.token_hex(16)
        for name, text in SETTINGS.items():
            file = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text)
        private = {
            "JUPYTER_TOKEN": token,
            "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
            "JUPYTER_DATA_DIR": str(home / "data"),
            "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
            "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
        }
        options = ["--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
        command = [*simlab, home / "course", *options]
        with serving(command, private | (environment or {})) as address:
            yield (running := Course(browser, address, token, home / "course"))
            for page in running.windows.values():
                page.close()


@contextmanager
def narrow(page, height=900):
    """A window of 800 pixels, of which the file browser takes a third."""
    size = page.viewport_size
    page.set_viewport_size({"width": 800, "height": height})
    yield
    page.set_viewport_size(size)


def nudge(lab):
    """Move a lab's first control one notch, by keyboard."""
    control = lab.locator(".simlab-controls .noUi-handle, .simlab-controls select").first
    control.scroll_into_view_if_needed()
    if control.get_attribute("role") == "slider":
        at_end = control.get_attribute("aria-valuenow") == control.get_attribute("aria-valuemax")
        control.press("ArrowLeft" if at_end else "ArrowRight")
    else:
        index = control.evaluate("menu => (menu.selectedIndex + 1) % menu.length")
        control.select_option(index=index)


@contextmanager
def changing(lab):
    """Wait until what is done inside has changed the lab's picture or its readout."""
    look = "l => l.querySelector('img').src + l.querySelector('img').nextSibling.textContent"
    before = lab.evaluate(look)
    yield
    lab.page.wait_for_function(
        f"([lab, before]) => ({look})(lab) != before && !lab.querySelector('.simlab-busy')",
        arg=[lab.element_handle(), before],
        timeout=60_000,
    )
