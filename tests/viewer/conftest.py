import shutil
from contextlib import contextmanager
from threading import Thread

import pytest
from playwright.sync_api import expect, sync_playwright

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.viewer.server import Viewer
from mpwa_graphdb.workflows.explore import correct
from tests.graph_copies import build_once


@pytest.fixture
def viewer(tiny):
    """A running viewer of the tiny store, where the graph has added koira-כלב to verse 1."""
    build_once(tiny, "tiny, predicted", lambda: mpwa.predict(tiny, "fin-heb", method="adad"))
    with Viewer(tiny) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def another_writer(store, monkeypatch):
    """A block during which some other command is writing to the store."""

    @contextmanager
    def busy():
        with monkeypatch.context() as patch, mpwa.connect() as other, writing(other):
            patch.setattr(correct, "PATIENCE", 0.2)
            yield

    return busy


@pytest.fixture(scope="module")
def chromium():
    if not (path := shutil.which("chromium")):
        pytest.skip("needs chromium on the PATH")
    with sync_playwright() as playwright:
        expect.set_options(timeout=60_000)
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(chromium, viewer):
    """The viewer at verse 1. No script may fail, break the policy, or ask another server."""
    problems = []
    with chromium.new_context(base_url=viewer.url) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda line: "Security Policy" in line.text and problems.append(line))
        page.on("request", lambda sent: sent.url.startswith(viewer.url) or problems.append(sent))
        page.goto(f"{viewer.entrance}&verse=1")
        expect(page.locator("main[aria-busy=false] h1")).to_have_text("Verse 1")
        yield page
    assert not problems
