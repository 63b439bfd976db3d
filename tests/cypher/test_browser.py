"""Neo4j Browser itself, in Chromium."""

import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from mpwa_graphdb.store.library import header
from mpwa_graphdb.store.statements import statement
from mpwa_graphdb.workflows.explore.bloom import style_sheet

pytestmark = pytest.mark.browser
PATIENCE = 120_000
escaped = []


@pytest.fixture(scope="module")
def page(forest, test_server):
    if not (path := shutil.which("chromium")):
        pytest.skip("needs chromium on the PATH")
    address = test_server.start()
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=path).new_page()
        page.set_default_timeout(PATIENCE)
        # What the server's policy lets out is noted, and stopped here.
        page.route(
            lambda url: urlsplit(url).hostname != "127.0.0.1",
            lambda route: escaped.append(route.request.url) or route.abort(),
        )
        page.goto(f"{address.browser}?connectURL={address.uri}")
        page.get_by_test_id("username").fill(forest.login.username)
        page.get_by_test_id("password").fill(forest.login.password)
        page.get_by_test_id("connect").click()
        page.get_by_text("You are connected as user").wait_for()
        yield page


def paste(page, text):
    page.get_by_test_id("activeEditor").click()
    page.evaluate(
        """text => {
            const clipboardData = new DataTransfer();
            clipboardData.setData('text/plain', text);
            const event = new ClipboardEvent('paste', {clipboardData, bubbles: true});
            document.activeElement.dispatchEvent(event);
        }""",
        text,
    )
    page.get_by_test_id("editor-Run").click()
    return page.get_by_test_id("frame").first


def test_a_query_runs_pasted_as_it_is(page):
    [example] = [line for line in header("queries/translations") if line.startswith(":param")]
    done = paste(page, example.replace("λόγος", "ξύλον"))
    expect(done).to_contain_text("parameters", timeout=PATIENCE)
    frame = paste(page, statement("queries/translations"))
    expect(frame).to_contain_text('"wood"', timeout=PATIENCE)


def test_the_style_sheet_captions_words_and_colours_links(page):
    paste(page, f":style {style_sheet()}")
    done = paste(page, ":param {reference: 'Matthew 1:1'}")
    expect(done).to_contain_text("parameters", timeout=PATIENCE)
    frame = paste(page, statement("bloom/verse"))
    expect(frame.locator("g.node", has_text="puun")).to_have_count(1, timeout=PATIENCE)
    expect(frame.locator("g.relationship path[fill='#332288']")).to_have_count(11)


def test_nothing_is_asked_of_another_host(page):
    expect(paste(page, "RETURN 'done' AS state")).to_contain_text('"done"', timeout=PATIENCE)
    assert escaped == []
