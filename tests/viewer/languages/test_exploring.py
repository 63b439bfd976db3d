"""The search box, the graph, the word list and the Cypher button, in a real Chromium."""

import shlex

import pytest
from playwright.sync_api import expect

import mpwa_graphdb as mpwa
from tests import graphs
from tests.docs import ROOT
from tests.viewer.keys import press
from tests.viewer.languages.invented import SECOND, UNLINKED, VERSES

pytestmark = pytest.mark.browser

PAGES = [
    "page=start",
    "verse=1&pair=grc-qaa&with=qab",
    "word=ὅτε&target=qab",
    "page=graph&word=ὅτε",
    "page=wordlist&concepts=ὅτε,ὅταν",
    "page=world&feature=83A&target=qaa",
    "page=world&word=when&target=qab",
    "page=semantic&word=when",
    "page=review&pair=qaa-grc",
    "page=review&pair=qaa-grc&term=Πέτρος",
]
# Cytoscape draws on a canvas, and keeps its graph on the container.
NETWORK = "document.querySelector('.network')._cyreg.cy"


def visit(page, address):
    page.goto(f"/?{address}")
    expect(page.locator("main[aria-busy=false]")).to_be_visible()


def search(page, text):
    page.get_by_role("searchbox").first.fill(text)
    page.keyboard.press("Enter")


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ("12", "Verse 12"),
        ("WENN", "wenn"),
        ("πετρον", "Πέτρος"),
        ("als vidi", "als vidi"),
        ("85a", "Order of Adposition and Noun Phrase (85A)"),
        ("negative verb", "Order of Negative Morpheme and Verb (143A)"),
    ],
)
def test_the_search_box_goes_straight_to_its_only_match(page, typed, title):
    search(page, typed)
    expect(page).to_have_title(f"{title} · mpwa-db")
    page.go_back()
    expect(page).to_have_title("Verse 1 · mpwa-db")


def test_the_search_box_lists_a_word_of_several_languages_and_the_lemmas_of_a_gloss(page):
    search(page, "when")
    expect(page.locator("tbody a")).to_have_text(["ὅτε", "ὅταν"])
    search(page, "vidi")
    expect(page.locator("tbody tr")).to_have_count(3)
    page.get_by_role("row", name="Éastern").get_by_role("link").click()
    expect(page.locator("nav")).to_contain_text("in Éastern")


def drawn(page):
    return set(page.evaluate(f"{NETWORK}.nodes().map((node) => node.data('word').word)"))


def click_at(page, point):
    box = page.locator(".network").bounding_box()
    page.mouse.click(box["x"] + point["x"], box["y"] + point["y"])


def test_the_graph_has_renderings_and_what_shares_them_and_grows_by_a_click(page):
    visit(page, "page=graph&word=ὅτε")
    assert drawn(page) == {"ὅτε", "ὅταν", "kun", "als", "wenn", "iba", "oro"}
    other = f"{NETWORK}.nodes().filter((node) => node.data('word').word === 'ὅταν')"
    click_at(page, page.evaluate(f"{other}.renderedPosition()"))
    expect(page.locator("aside h2")).to_contain_text("ὅταν")
    assert "ula" in drawn(page)
    edge = f"{NETWORK}.edges().filter((edge) => edge.data('to').word === 'ula')"
    click_at(page, page.evaluate(f"{edge}.renderedMidpoint()"))
    expect(page.locator(".verses h2")).to_contain_text("6 verses in Éastern with ula")
    page.go_back()
    expect(page.locator(".network")).to_be_visible()
    assert "ula" in drawn(page)


def test_the_graph_keeps_a_lemma_with_a_space_in_one_piece(page, store, tmp_path):
    words = [("wenn", "zur Zeit"), ("vidi", "vidi"), ("Petra", "Petra")]
    rows = "".join(
        f"{k}\t{form}\t{lemma}" + "\t_" * 7 + "\n" for k, (form, lemma) in enumerate(words, 1)
    )
    sentences = (f"# sent_id = {verse}\n{rows}\n" for verse in [*VERSES[::2], *SECOND, UNLINKED])
    (lemmas := tmp_path / "qab.conllu").write_text("".join(sentences))
    mpwa.annotate(store, "qab", lemmas)
    visit(page, "page=graph&word=ὅτε&source=grc")
    assert drawn(page) == {"ὅτε", "ὅταν", "kun", "als", "zur Zeit", "iba", "oro"}


def test_the_graphs_lists_do_the_same_by_keyboard(page):
    visit(page, "page=graph&word=ὅτε")
    page.get_by_role("button", name="Cypher").focus()
    press(page, "Tab Enter")
    expect(page.locator("aside h2")).to_contain_text("ὅταν")
    press(page, "Tab Tab ArrowDown ArrowRight Enter")
    expect(page.locator(".verses h2")).to_contain_text("with ula")


def test_the_word_list_leads_from_a_cell_to_its_verses_and_back(page):
    visit(page, "page=wordlist&concepts=ὅταν,Πέτρος")
    expect(page.get_by_role("row", name="Éastern").get_by_role("button")).to_have_text(
        ["ula", "petra"]
    )
    page.get_by_role("button", name="wenn").focus()
    page.keyboard.press("ArrowDown")
    expect(page.locator("aside")).to_contain_text("It renders 6 of the 6 linked occurrences")
    page.locator("aside .examples a").first.click()
    expect(page.locator(".word.marked")).to_have_text(["ὅταν"])
    page.go_back()
    expect(page.locator("aside .link")).to_have_text("ula")
    expect(page.locator("aside .examples a").first).to_be_focused()


def test_an_address_cannot_name_a_file_of_concepts(page, tmp_path):
    (concepts := tmp_path / "concepts.txt").write_text("ὅτε")
    visit(page, f"page=wordlist&concepts={concepts}")
    expect(page.get_by_role("alert")).to_contain_text("looks like a file")


def answers(page, store):
    """The rows of each statement that the page shows, run as Neo4j Browser would."""
    page.get_by_role("button", name="Cypher").click()
    found, parameters = [], {}
    for block in page.locator("#how pre:not(.command)").all_inner_texts():
        if block.startswith(":param "):
            parameters = graphs.value(store, f"RETURN {block.removeprefix(':param ')}")
        else:
            found.append(mpwa.run_cypher(store, block, parameters))
    return found


def test_every_page_shows_a_command_and_cypher_that_run(page, viewer, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for address in PAGES:
        visit(page, address)
        found = answers(page, viewer.store)
        assert all(found) and (found or "review" in address), address
        cli(*shlex.split(page.locator("#how .command").inner_text())[1:])


def test_the_cypher_gives_what_the_page_shows(page, viewer):
    def column(rows, key):
        return [str(row[key]) for row in rows]

    visit(page, "word=ὅτε&target=qab&rendering=als")
    renderings, verses = answers(page, viewer.store)
    assert set(column(renderings, "translation")) == set(
        page.locator(".renderings bdi").all_inner_texts()
    )
    assert [f"Verse {row['verse']}" for row in verses] == page.locator(
        ".verses a"
    ).all_inner_texts()
    visit(page, "page=world&feature=83A")
    [features] = answers(page, viewer.store)
    assert sorted(column(features, "value")) == sorted(
        page.locator("td:nth-child(3)").all_inner_texts()
    )
    visit(page, "verse=7&pair=qaa-grc")
    links, _ = answers(page, viewer.store)
    assert [(row["first"], row["second"]) for row in links] == [("kun", "ὅτε"), ("vidi", "εἶδεν")]


def test_no_cypher_is_shown_where_it_would_answer_otherwise(page, viewer):
    for address, cause in ("word=ὅτε&links=aligned", "best links"), ("word=Πέτρον", "whole lexeme"):
        visit(page, address)
        assert answers(page, viewer.store) == []
        expect(page.locator("#how")).to_contain_text(cause)


def test_a_word_stays_text_in_the_cypher(page, viewer, tmp_path):
    hostile = "a\"'}\\u0022b"
    graphs.build(
        viewer.store, tmp_path, {"swe": {1: hostile}, "dan": {1: "x"}}, {"swe-dan": {1: "0-0"}}
    )
    visit(page, f"source=swe&word={hostile}")
    assert [row["translation"] for row in answers(page, viewer.store)[0]] == ["x"]


def test_axe_finds_no_fault_on_any_page_wide_or_narrow(page):
    axe = ROOT / "node_modules/axe-core/axe.min.js"
    if not axe.exists():
        pytest.skip("needs axe-core; run npm ci")
    check = (
        "axe.run().then(({ violations }) => violations.map(({ id, nodes }) => [id, nodes[0].html]))"
    )
    for address in [*PAGES, "page=search&q=vidi", "page=semantic&word=Πέτρως"]:
        visit(page, address)
        page.evaluate(axe.read_text())
        for width in (1280, 400):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate(check) == [], address
            assert page.evaluate("document.documentElement.scrollWidth") == width, address


def test_the_graph_library_is_the_pinned_release_unchanged():
    pinned = ROOT / "node_modules/cytoscape/dist/cytoscape.esm.min.mjs"
    if not pinned.exists():
        pytest.skip("needs Cytoscape.js; run npm ci")
    assert (
        ROOT / "mpwa_graphdb/viewer/static/vendor/cytoscape.js"
    ).read_bytes() == pinned.read_bytes()
