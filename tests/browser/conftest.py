import os

import pytest

from tests.browser.driver import CHROMIUM, course


@pytest.fixture(scope="session", autouse=True)
def need_chromium():
    if CHROMIUM is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH")


@pytest.fixture(scope="module")
def jupyter(need_chromium):
    with course() as running:
        yield running
