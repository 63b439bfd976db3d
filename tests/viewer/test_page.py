"""The verse and word pages in a real Chromium."""

import socket
from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.segments import write_annotations
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation
from mpwa_graphdb.viewer.access import leading_to
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs
from tests.viewer.keys import press

pytestmark = pytest.mark.browser

HOSTILE = "<script>alert(1)</script> <img/src=x/onerror=alert(1)> =1+1 '}) DETACH DELETE"


def expect_heading(page, text):
    expect(page.locator("main[aria-busy=false] h1")).to_have_text(text)


def word(page, form, language):
    return page.get_by_role("button", name=f"{form}, {language}-x-test", exact=True)


def link(page, finnish, hebrew, **options):
    word(page, finnish, "fin").click()
    word(page, hebrew, "heb").click(**options)


def lines(page, kind):
    found = page.locator(f".links .{kind} line").all()
    return sorted(line.get_attribute("data-link") for line in found)


def saved_gold(page, viewer):
    expect(page.get_by_role("status")).to_contain_text("Saved")
    return graphs.exported(viewer.store, "fin-heb", "gold")


def test_hebrew_is_mirrored_against_finnish_unless_asked_for_as_written(page):
    def lefts(nodes):
        return [node.bounding_box()["x"] for node in nodes]

    forms = ["ה", "כלב", "ישן"]
    drawn = [word(page, form, "heb") for form in forms]
    written = [page.locator(".texts").get_by_text(form, exact=True) for form in forms]
    assert lefts(drawn) == sorted(lefts(drawn))
    expect(page.locator("figure")).to_contain_text("mirrored")
    page.get_by_label("Layout").select_option("written")
    expect(page.locator("figure")).not_to_contain_text("mirrored")
    for first, second, third in (lefts(drawn), lefts(written)):
        assert first > second > third


def test_pointing_at_a_word_lights_it_in_every_edition(page):
    word(page, "nukkuu", "fin").hover()
    assert set(page.locator(".texts .lit").all_inner_texts()) == {"nukkuu", "ישן", "sleeps"}
    page.locator(".texts").get_by_text("Hund").hover()
    assert set(page.locator(".texts .lit").all_inner_texts()) == {"koira", "כלב", "dog", "Hund"}
    expect(page.locator(".word.lit")).to_have_text(["koira", "כלב"])


def test_an_added_link_shows_its_score_run_and_bridges(page, viewer):
    assert (lines(page, "added"), lines(page, "base")) == (["0-1"], ["1-2"])
    word(page, "כלב", "heb").hover()
    card, run = page.locator(".card"), mpwa.runs(viewer.store)[-1]
    expect(card).to_contain_text("Added by the graph")
    # Two bridge words of degree 2 give 2 / ln 2.
    expect(card).to_contain_text(f"Score 2.885 in run {run.id} (adad)")
    assert set(card.locator("dd").all_inner_texts()) == {"dog", "Hund"}


def test_clicking_adds_and_removes_links_and_saving_stores_them_as_gold(page, viewer):
    link(page, "nukkuu", "ישן")
    page.get_by_role("button", name="Remove link").click()
    link(page, "koira", "ה", modifiers=["Shift"])
    link(page, "nukkuu", "כלב")
    assert (lines(page, "sure"), lines(page, "possible")) == (["0-1", "1-1"], ["0-0"])
    expect(page.locator("line.rejected")).to_have_attribute("data-link", "1-2")
    page.get_by_role("button", name="Save as gold").click()
    assert saved_gold(page, viewer) == {"1": "0p0 0-1 1-1"}
    link(page, "nukkuu", "כלב")
    press(page, "Delete")
    page.get_by_role("button", name="Save as gold").click()
    assert saved_gold(page, viewer) == {"1": "0p0 0-1"}
    expect(page.locator("#run")).to_contain_text("(corrections)")


def test_clicking_a_word_and_then_its_partner_changes_nothing(page):
    link(page, "nukkuu", "ישן")
    expect(page.locator(".word[aria-pressed=true]")).to_have_text(["nukkuu", "ישן"])
    link(page, "koira", "כלב")
    press(page, "Escape Delete")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    expect(page.locator("line.rejected")).to_have_count(0)


def test_a_saved_verse_is_put_back_after_a_reload(page, viewer):
    link(page, "koira", "ה")
    press(page, "s")
    assert saved_gold(page, viewer) == {"1": "0-0 0-1 1-2"}
    page.reload()
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Put back").click()
    expect(page.get_by_role("status")).to_contain_text("back as it was")
    assert (lines(page, "sure"), lines(page, "added")) == ([], ["0-1"])
    expect(page.get_by_role("button", name="Put back")).to_have_count(0)


def test_an_annotated_word_shows_its_lemma_gloss_and_morphology(page, viewer):
    verb = Annotation("nukkuu", "nukkua", "VERB", features=("Tense=Pres",), gloss="sleeps")
    verses = [AnnotatedVerse("1", (Annotation("koira"), verb))]
    write_annotations(
        viewer.store, Catalogue.of(viewer.store).edition("fin"), verses, lambda _: None
    )
    page.goto("/?verse=1&mark=1")
    expect(page.locator(".annotation dd")).to_have_text(["nukkua", "sleeps", "VERB · Tense=Pres"])


def test_a_pair_with_no_links_of_its_own_is_joined_through_a_third_edition(page):
    page.goto("/?verse=2&pair=eng-deu")
    expect(page.locator(".hint")).to_contain_text("by way of fin-x-test")
    assert lines(page, "indirect") == ["1-1", "2-2"]
    word(page, "cat", "eng").hover()
    assert set(page.locator(".texts .lit").all_inner_texts()) == {"cat", "kissa", "חתול", "Katze"}


def test_a_verse_is_corrected_by_keyboard_alone(page, viewer):
    press(page, "j")
    expect_heading(page, "Verse 2")
    press(page, "Enter ArrowDown")
    expect(word(page, "ה", "heb")).to_be_focused()
    press(page, "Enter u Space Escape Enter ArrowUp ArrowRight ArrowRight Shift+Enter s")
    assert saved_gold(page, viewer) == {"2": "0-1 1-2 2p0 2-3"}
    expect(word(page, "kalaa", "fin")).to_be_focused()


def test_next_goes_to_the_verse_that_suggest_names(page, viewer):
    press(page, "s")
    assert saved_gold(page, viewer) == {"1": "0-1 1-2"}
    [suggestion] = mpwa.suggest(viewer.store, "fin-heb", count=1)
    press(page, "n")
    expect_heading(page, f"Verse {suggestion.verse}")
    press(page, "s")
    assert set(saved_gold(page, viewer)) == {"1", "2"}
    press(page, "n")
    expect(page.locator("#message.error")).to_contain_text("gold")


def test_unsaved_changes_are_not_left_without_asking(page):
    press(page, "j")
    expect_heading(page, "Verse 2")
    link(page, "kissa", "ה")
    asked = []
    page.on(
        "dialog", lambda it: (asked.append(it.type), it.accept() if asked[3:] else it.dismiss())
    )
    press(page, "k")
    for leave in ("history.back()", "location.reload()"):
        with page.expect_event("dialog"):
            page.evaluate(f"setTimeout(() => {leave})")
    assert asked == ["confirm", "confirm", "beforeunload"]
    expect(page.locator("#state")).to_have_text("1 unsaved change")
    assert "verse=2" in page.url
    press(page, "k")
    expect_heading(page, "Verse 1")
    assert lines(page, "sure") == []


def test_changes_survive_another_layout_and_a_busy_store(page, viewer, another_writer):
    link(page, "koira", "ה")
    page.get_by_label("Layout").select_option("columns")
    expect(page.locator("svg.columns")).to_be_visible()
    with another_writer():
        page.get_by_role("button", name="Save as gold").click()
        expect(page.get_by_role("status")).to_contain_text("Another command is writing")
    page.get_by_role("button", name="Save as gold").click()
    assert saved_gold(page, viewer) == {"1": "0-0 0-1 1-2"}


def test_every_view_has_a_url_and_a_place_in_the_history(page):
    page.get_by_label("English", exact=True).check()
    expect(word(page, "dog", "eng")).to_be_visible()
    page.locator("#run").select_option("intersection")
    expect(page.locator(".links .added")).to_have_count(0)
    page.reload()
    expect(word(page, "dog", "eng")).to_be_visible()
    assert lines(page, "added") == []
    page.go_back()
    expect(page.locator(".links .added line")).to_have_count(1)
    page.go_back()
    expect(word(page, "dog", "eng")).to_have_count(0)
    page.go_forward()
    expect(word(page, "dog", "eng")).to_be_visible()


def test_a_misspelt_word_leads_to_suggestions_renderings_and_a_verse(page):
    press(page, "/ k i s a Enter")
    page.get_by_role("alert").get_by_role("link", name="kissa").click()
    page.get_by_role("link", name="Katze").click()
    expect(page.locator("mark")).to_have_text(["kissa", "Katze"])
    page.get_by_role("link", name="Verse 2").click()
    expect(word(page, "Katze", "deu")).to_be_visible()


def test_an_unknown_verse_is_explained_and_another_can_be_typed(page):
    press(page, "g 9 Enter")
    expect(page.get_by_role("alert")).to_contain_text("has no verse '9'")
    expect(page.get_by_role("searchbox")).to_have_value("9")
    press(page, "g 2 Enter")
    expect_heading(page, "Verse 2")


def test_hostile_tokens_stay_text_everywhere(page, viewer, tmp_path):
    tokens, texts = HOSTILE.split(), {"swe": {"1": HOSTILE}, "dan": {"1": HOSTILE}}
    graphs.build(viewer.store, tmp_path, texts, {"swe-dan": {"1": "0-1 3-3"}})
    page.goto("/?pair=swe-dan")
    expect(page.locator(".word")).to_have_text(tokens * 2)
    expect(page.locator(".sentence").first).to_have_text(HOSTILE)
    expect(page.locator(".card .link")).to_have_text(f"{tokens[0]} ↔ {tokens[1]}")
    with page.expect_download() as download:
        page.get_by_role("link", name="SVG").click()
    assert tokens[0] in ElementTree.parse(download.value.path()).getroot().itertext()
    for form, counterpart in [(tokens[0], tokens[1]), (tokens[3], tokens[3])]:
        page.get_by_role("searchbox").fill(form)
        page.keyboard.press("Enter")
        page.get_by_role("row", name="Swedish").get_by_role("link").click()
        expect(page.locator("mark")).to_have_text([form, counterpart])
        expect(page.locator("main :is(script, img)")).to_have_count(0)


def test_the_opened_file_lets_a_browser_in_and_its_bookmarks_need_no_token(chromium, viewer):
    with chromium.new_context() as context, leading_to(viewer.entrance) as address:
        page = context.new_page()
        assert page.goto(f"{viewer.url}?verse=2").status == 403
        page.goto(address)
        expect(page.locator("main[aria-busy=false]")).to_be_visible()
        assert "token" not in page.url
        page.goto(f"{viewer.url}?verse=2")
        expect(page.locator("main h1")).to_have_text("Verse 2")


def test_a_pair_that_is_joined_through_a_third_edition_is_saved_as_it_is_shown(page, viewer):
    page.goto("/?verse=2&pair=eng-deu")
    expect_heading(page, "Verse 2")
    shown = lines(page, "indirect")
    assert shown == ["1-1", "2-2"]
    word(page, "fish", "eng").click()
    word(page, "Fisch", "deu").click()
    press(page, "s")
    expect(page.get_by_role("status")).to_contain_text("Saved")
    assert graphs.exported(viewer.store, "eng-deu", "gold") == {"2": "1-1 2-2 3-3"}


def test_with_gold_only_a_verse_without_gold_starts_from_the_best_links(page, viewer, tmp_path):
    graphs.import_rows(viewer.store, tmp_path, "fin-heb", {"1": "0-1"}, "gold")
    page.goto("/?verse=1&pair=fin-heb&run=gold")
    expect_heading(page, "Verse 1")
    press(page, "j")
    expect_heading(page, "Verse 2")
    link(page, "kissa", "ה")
    press(page, "s")
    assert saved_gold(page, viewer)["2"] == "0-0 0-1 1-2 2-3"


def test_outdated_links_give_way_to_the_command_and_nothing_empty_is_saved(page, viewer, tmp_path):
    graphs.import_rows(viewer.store, tmp_path, "fin-heb", {"1": "0-0", "2": "0-0"})
    page.reload()
    expect(page.locator(".hint")).to_contain_text("mpwa-db predict --pair fin-x-test:heb-x-test")
    expect(page.locator(".links line")).to_have_count(0)
    expect(page.get_by_role("button", name="Save as gold")).to_be_disabled()


def test_projected_spans_are_framed_on_both_sides(page, viewer, tmp_path):
    (spans := tmp_path / "fin.jsonl").write_text('{"verse": 1, "spans": [[0, 5, "<b>DOG"]]}')
    mpwa.project_spans("heb", "fin", store=viewer.store, spans=spans, run="latest")
    page.reload()
    expect(page.locator(".span text")).to_contain_text(["<b>DOG", "<b>DOG "])
    link(page, "koira", "כלב")
    expect(word(page, "koira", "fin")).to_have_attribute("aria-pressed", "true")


def test_a_second_press_while_the_saved_verse_is_on_its_way_saves_nothing(page, viewer):
    held, sent = [], []
    page.route("**/api/verse?*", lambda route: held.append(route))
    page.on("request", lambda request: request.method == "POST" and sent.append(request))
    link(page, "koira", "ה")
    with page.expect_request("**/api/verse?*"):
        press(page, "s")
    press(page, "s")
    held[0].continue_()
    assert saved_gold(page, viewer) == {"1": "0-0 0-1 1-2"}
    assert len(sent) == 1


def test_a_marked_word_is_brought_into_view(page):
    page.set_viewport_size({"width": 300, "height": 500})
    page.goto("/?verse=2&mark=:3&layout=rows")
    expect(page.locator(".word.marked")).to_be_in_viewport()


def test_the_example_of_a_verse_is_one_that_the_store_has(page):
    expect(page.get_by_placeholder("verse, as in 1")).to_be_visible()
    page.goto("/?verse=John 3:16")
    expect(page.get_by_role("alert")).to_contain_text("Name one as in '1'.")


def test_the_pair_is_chosen_on_the_page_and_choosing_the_other_edition_turns_it_round(page):
    page.get_by_label("with").select_option(label="German")
    expect(word(page, "Hund", "deu")).to_be_visible()
    page.get_by_label("Pair").select_option(label="German")
    expect(page.locator(".word").last).to_have_text("nukkuu")


def test_a_mark_counts_from_its_own_verse_where_the_other_edition_joins_several(
    page, viewer, tmp_path
):
    (tmp_path / "swe.usfm").write_text("\\id TIT\n\\c 1\n\\v 1 en hund\n\\v 2 och katten")
    (tmp_path / "dan.usfm").write_text("\\id TIT\n\\c 1\n\\v 1-2 hund og kat")
    mpwa.load(viewer.store, [tmp_path / "swe.usfm", tmp_path / "dan.usfm"])
    page.goto("/?verse=56001002&pair=swe-dan&mark=1")
    expect(page.locator(".word.marked")).to_have_text(["katten"])
    page.reload()
    expect(page.locator(".word.marked")).to_have_text(["katten"])


@pytest.mark.slow
def test_a_save_names_a_stopped_server_and_succeeds_when_it_is_back_elsewhere(
    page, viewer, test_server
):
    link(page, "koira", "ה")
    before = urlsplit(viewer.store.login.uri)
    test_server.stop()
    try:
        press(page, "s")
        expect(page.get_by_role("status")).to_contain_text("Neo4j is not running")
        expect(page.locator("#state")).to_have_text("1 unsaved change")
    finally:
        with socket.create_server((before.hostname, before.port)):
            assert urlsplit(test_server.start().uri).port != before.port
    press(page, "s")
    assert saved_gold(page, viewer) == {"1": "0-0 0-1 1-2"}
