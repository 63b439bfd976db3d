"""The start page, the maps and the review, in a real Chromium. The languages are invented."""

from threading import Thread
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.segments import write_annotations
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation
from mpwa_graphdb.viewer.server import Viewer
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs

pytestmark = pytest.mark.browser

VERSES = range(1, 41)
OMITTED = 7
# Its code, name, family, latitude and longitude, and its words for 'when' in odd and even verses.
LANGUAGES = [
    ("qaa", "Northern", "Polar", 60.0, 25.0, ("kun", "kun")),
    ("qab", "<b>Southern</b>", "Tropical", -6.0, 145.0, ("als", "wenn")),
    ("qac", "Éastern", "Tropical", 17.0, -96.0, ("iba", "oro")),
]


@pytest.fixture
def viewer(store, tmp_path, monkeypatch):
    """Each verse says 'when saw Peter'. qaa puts the verb last, and once leaves Peter out."""
    monkeypatch.setenv("MPWA_CACHE", str(tmp_path / "cache"))
    texts = {"grc": dict.fromkeys(VERSES, "ὅτε εἶδεν Πέτρον")}
    links = {}
    for code, *_, when in LANGUAGES:
        rest, cells = ("Petra vidi", "1-2 2-1") if code == "qaa" else ("vidi Petra", "1-1 2-2")
        texts[code] = {v: f"{when[v % 2]} {rest}" for v in VERSES}
        links[f"grc-{code}"] = dict.fromkeys(VERSES, f"0-0 {cells}")
    texts["qaa"][OMITTED], links["grc-qaa"][OMITTED] = "kun vidi", "0-0 1-1"
    graphs.build(store, tmp_path, texts, links)
    tokens = (
        Annotation("ὅτε", "ὅτε", "SCONJ", head=1, deprel="mark", gloss="when"),
        Annotation("εἶδεν", "ὁράω", "VERB", head=-1, deprel="root"),
        Annotation("Πέτρον", "Πέτρος", "NOUN", head=1, deprel="obj"),
    )
    verses = [AnnotatedVerse(str(v), tokens) for v in VERSES]
    write_annotations(store, Catalogue.of(store).edition("grc"), verses, lambda _: None)
    describe(store, LANGUAGES)
    with Viewer(store) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def describe(store, languages):
    statement = (
        "UNWIND $rows AS r MATCH (e:Edition {language: r[0]}) "
        "SET e.language_name = r[1], e.family = r[2], e.latitude = r[3], e.longitude = r[4]"
    )
    rows = [list(language[:5]) for language in languages]
    store.transact(lambda tx: tx.run_text(statement, {"rows": rows}))


def test_the_start_page_leads_to_a_world_map_whose_dots_lead_to_verses(page):
    page.goto("/")
    expect(page.locator("main h1")).to_have_text("4 editions in 4 languages of 2 families")
    page.locator(".offers").get_by_role("link", name="World map").click()
    legend = ["OV (1)", "VO (2)", "Hollow: the evidence is not clear"]
    expect(page.locator(".legend text")).to_have_text(legend)
    north, south, east = (
        page.locator(f'.dots a[aria-label^="{name}"]').bounding_box() for _, name, *_ in LANGUAGES
    )
    assert north["x"] < south["x"] < east["x"]
    assert north["y"] < east["y"] < south["y"]
    with page.expect_download() as download:
        page.get_by_role("link", name="SVG").click()
    assert "OV (1)" in ElementTree.parse(download.value.path()).getroot().itertext()
    page.locator('.dots a[aria-label="<b>Southern</b>: VO"]').click()
    expect(page.locator("aside h2")).to_contain_text("<b>Southern</b>")
    page.locator("aside .examples a").first.click()
    expect(page.get_by_role("button", name="vidi, qab-x-test")).to_be_visible()


def test_a_word_is_mapped_by_how_it_is_divided_and_a_point_leads_to_its_verse(page, viewer):
    page.goto("/?page=world&word=ὅτε")
    expect(page.locator(".legend text")).to_have_text(["One word (1)", "Two words (2)"])
    page.get_by_role("link", name="Semantic map").click()
    expect(page.locator(".panel")).to_have_count(4)
    page.get_by_role("button", name="Remove Northern").click()
    expect(page.locator(".panel")).to_have_count(3)
    panel = page.locator(".panel", has_text="Éastern")
    assert set(panel.locator(".legend text").all_text_contents()) == {"iba", "oro"}
    # Occurrences that are rendered alike lie on one spot, and the last is on top.
    panel.locator(".dots a").last.hover()
    expect(page.locator("aside h2")).to_contain_text("40 · when")
    panel.locator(".dots a").last.click()
    expect(page.locator("main h1")).to_have_text("Verse 40")
    expect(page.locator(".word.marked")).to_have_text(["ὅτε"])
    describe(viewer.store, [(code, None, None, None, None) for code, *_ in LANGUAGES])
    page.goto("/?page=world&word=ὅτε")
    expect(page.locator(".hint")).to_contain_text("mpwa-db fetch glottolog")
    expect(page.locator("tbody tr")).to_have_count(3)


def test_many_languages_are_filtered_by_name_or_family(page, viewer, tmp_path):
    more = {f"qb{letter}": {1: "sa"} for letter in "abcdefghij"}
    graphs.build(viewer.store, tmp_path, more, {f"grc-{code}": {1: "0-0"} for code in more})
    mpwa.query(viewer.store, "translations", word="ὅτε", source="grc")
    page.goto("/?word=ὅτε&source=grc-x-test")
    names = page.locator(".renderings:visible h2 a")
    expect(names).to_have_count(13)
    page.get_by_label("Filter by language or family").fill("tropic")
    expect(names).to_have_text(["<b>Southern</b>", "Éastern"])
    page.get_by_role("link", name="oro").click()
    expect(page.locator(".verses h2")).to_contain_text("20 verses in Éastern with oro")
    expect(page.locator(".verses h2 small")).to_contain_text("(import)")
    expect(names).to_have_count(2)
    page.get_by_label("Filter by language or family").fill("eastern")
    expect(names).to_have_text(["Éastern"])


def test_a_finding_opens_its_verse_and_a_term_lists_its_renderings(page):
    page.goto("/?page=review&pair=qaa-grc")
    first = page.locator(".verses li").first
    expect(first).to_contain_text("omission")
    expect(first.locator("mark")).to_have_text(["Πέτρον"])
    page.get_by_label("Term").fill("Πέτρος")
    page.keyboard.press("Enter")
    expect(page.locator("li", has_text="not rendered")).to_contain_text(f"Verse {OMITTED}")
    page.go_back()
    first.get_by_role("link", name=f"Verse {OMITTED}").click()
    expect(page.locator(".word.marked")).to_have_text(["Πέτρον"])


def test_a_feature_that_hardly_beats_a_guess_is_offered_only_by_its_address(page):
    for asked, count in ("83A", 0), ("33A", 1):
        page.goto(f"/?page=world&feature={asked}")
        expect(page.get_by_label("Feature")).to_have_value(asked)
        expect(page.locator("option[value='33A']")).to_have_count(count)


def saved_svg(page):
    with page.expect_download() as download:
        page.get_by_role("link", name="SVG").click()
    return ElementTree.parse(download.value.path()).getroot()


@pytest.mark.parametrize("pair", ["grc-qaa", "qaa-grc"])
def test_a_ticked_edition_has_lines_whichever_edition_the_pair_names_first(page, pair):
    page.goto(f"/?verse=1&pair={pair}&with=qab")
    expect(page.locator('line[data-edition="1"]')).to_have_count(3)


def test_a_saved_verse_is_what_the_screen_shows(page):
    page.goto("/?verse=1&pair=grc-qaa")
    texts = set(saved_svg(page).itertext())
    assert "Northern" in texts and not {"gold", "qaa-x-test"} & texts
    for name in ("ὅτε, grc-x-test", "kun, qaa-x-test"):
        page.get_by_role("button", name=name).click()
    page.keyboard.press("Delete")
    picture = saved_svg(page)
    assert [line.get("data-link") for line in picture.iterfind(".//*[@opacity]")] == ["0-0"]
    assert {"gold", "gold, possible"} & set(picture.itertext()) == {"gold"}


def test_going_back_returns_to_the_same_place_in_a_list(page):
    page.goto("/?word=ὅτε&source=grc")
    last = page.get_by_role("link", name="Verse 40")
    last.click()
    expect(page.locator("main[aria-busy=false] h1")).to_have_text("Verse 40")
    page.go_back()
    expect(last).to_be_in_viewport()


def test_a_mistyped_word_keeps_the_form_and_the_other_words(page):
    page.goto("/?page=semantic&source=grc&word=ὅτε,Πέτρως")
    expect(page.get_by_label("Words")).to_have_value("ὅτε,Πέτρως")
    page.get_by_role("link", name="Πέτρος").click()
    expect(page).to_have_title("Semantic map of ὅτε,Πέτρος · mpwa-db")


def test_a_semantic_map_takes_codes_for_panels_and_follows_the_windows_width(page):
    def lefts():
        return {panel.bounding_box()["x"] // 100 for panel in page.locator(".panel").all()}

    page.goto("/?page=semantic&source=grc&word=ὅτε&panels=qab:qac")
    expect(page.locator(".panel")).to_have_count(3)
    assert len(lefts()) == 3
    page.set_viewport_size({"width": 420, "height": 800})
    expect(page.locator("svg.chart")).to_have_attribute("width", "334")
