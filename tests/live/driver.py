"""A built site on loopback, and a visitor's browser that can reach nothing else."""

import re
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driver import PATIENCE

SITE = Path(__file__).parents[2] / "build/site"
HARMLESS = re.compile(
    r"^/favicon.ico$|^content-autofill\."  # the browser's own
    r"|^/api/service-worker-heartbeat$"  # JupyterLite's, after a hard reload
    r"|/api/contents/(mine|Untitled%20Folder\d*|\.simlab-progress-v1)/all.json$"  # new folders
)
FOLDER = "/some/where/"  # a site must work under any path


class Handler(SimpleHTTPRequestHandler):
    """Serves the site. As the browser's proxy, it is also asked for every other address."""

    def translate_path(self, path):
        file = path.split("?")[0].removeprefix(FOLDER)
        for layer in self.server.layers:
            self.directory = str(layer)
            if Path(found := super().translate_path(file)).exists():
                break
        return found

    def do_GET(self):
        if self.path.startswith(FOLDER) and not self.server.is_down(self.path):
            return super().do_GET()
        self.send_error(502)

    def do_CONNECT(self):
        self.send_error(502)

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=600")  # as GitHub Pages does
        super().end_headers()

    def copyfile(self, source, outputfile):
        self.server.sent[self.path] = Path(source.name).stat().st_size
        super().copyfile(source, outputfile)

    def log_request(self, code="-", size="-"):
        if int(code) >= 400 and not HARMLESS.search(self.path):
            self.server.refused.append(self.path)

    def log_message(self, *args):
        pass


class Server(ThreadingHTTPServer):
    """Files in `layers[0]` hide those of the later layers: that is how a test updates the site."""

    request_queue_size = 64

    def __init__(self, *layers):
        super().__init__(("127.0.0.1", 0), Handler)
        self.layers, self.sent, self.refused = list(layers), {}, []
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.address = self.origin + FOLDER

    def is_down(self, path):
        return False

    def handle_error(self, request, client_address):
        """A page that is closed breaks off its downloads."""


@contextmanager
def serving(*layers):
    with Server(*layers) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@contextmanager
def visitor(browser, server, **options):
    """A window in a browser that has never seen the site."""
    proxy = {"server": server.origin, "bypass": "127.0.0.1"}
    options = {"viewport": {"width": 1280, "height": 900}} | options
    context = browser.new_context(base_url=server.address, proxy=proxy, **options)
    context.set_default_timeout(PATIENCE)
    try:
        yield context.new_page()
    finally:
        context.close()


def lesson_address(name):
    return f"live/notebooks/index.html?path={name}"


def wait_until_ready(page):
    """Python has started, and has run as much of the lesson as it runs unasked."""
    expect(page.locator("#simlab-bar")).to_contain_text("Python is ready", timeout=PATIENCE)


def cell_with(page, text):
    """The first code cell whose source holds that text, brought into view."""
    find = """async text => {
        const notebook = jupyterapp.shell.currentWidget.content;
        const index = notebook.widgets.findIndex(
            ({model}) => model.type == 'code' && model.sharedModel.source.includes(text));
        await notebook.scrollToItem(index, 'center');
        return index;
    }"""
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.context?.isReady")
    index = page.evaluate(find, text)
    assert index >= 0, f"no cell holds {text!r}"
    return page.locator(f'.jp-Notebook .jp-Cell[data-windowed-list-index="{index}"]')


def retype(cell, source):
    """Replace a cell's source from the keyboard, and run it."""
    cell.locator(".cm-content").click()
    cell.page.keyboard.press("ControlOrMeta+a")
    cell.page.keyboard.insert_text(source)
    cell.page.keyboard.press("ControlOrMeta+Enter")


def from_the_menu(page, item):
    page.get_by_role("menuitem", name="Your work", exact=True).click()
    page.locator(".lm-Menu").get_by_text(item).click()
