"""Headless Chromium: the system's, or else the one that `playwright install chromium` fetches."""

import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

PATIENCE = 120_000  # ms. Only a failing test waits this long.
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser):
    """A page that fails its test on any console error, and on any request to another host."""
    problems = []

    def is_outside(url):
        return urlsplit(url).hostname not in (None, "127.0.0.1")

    def refuse(route):
        problems.append(f"request to {route.request.url}")
        route.abort()

    def log(message):
        if message.type == "error":
            problems.append(f"{message.text} ({message.location['url']})")

    context = browser.new_context()
    context.set_default_timeout(PATIENCE)
    context.route(is_outside, refuse)
    page = context.new_page()
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("console", log)
    yield page
    context.close()
    assert not problems
