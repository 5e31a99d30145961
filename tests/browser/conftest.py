import os

import pytest
from playwright.sync_api import sync_playwright

from benchmarks.serving import chromium, serving
from tests.browser.visitor import Visitor


@pytest.fixture(scope="module")
def browser():
    if chromium() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium())


@pytest.fixture(scope="module")
def address(browser):
    with serving() as (address, _):
        yield address


@pytest.fixture
def visitor(browser, address):
    visitor = Visitor(browser, address)
    yield visitor
    visitor.page.close()
    assert visitor.foreign_requests() == []
