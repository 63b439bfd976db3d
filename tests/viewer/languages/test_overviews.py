"""The start page, the maps and the review, in a real Chromium. The languages are invented."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import mpwa_graphdb as mpwa
from tests import graphs
from tests.viewer.keys import press
from tests.viewer.languages.invented import LANGUAGES, OMITTED, UNLINKED, describe

pytestmark = pytest.mark.browser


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
    expect(page.locator("aside")).to_contain_text("100% of 1 different words of the source have")
    page.locator("aside .examples a").first.click()
    expect(page.get_by_role("button", name="vidi, qab-x-test")).to_be_visible()
    expect(page.locator(".word.marked")).to_have_text(["Πέτρον"])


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
    expect(page.locator("aside dd").last).to_have_text(re.compile("als|iba"))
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
        expect(page.get_by_role("combobox", name="Feature")).to_have_value(asked)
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


def test_an_odd_rendering_opens_its_verse_with_the_word_marked(page):
    page.goto("/?page=review&pair=qaa-grc&term=Πέτρος")
    page.get_by_role("link", name=f"Verse {OMITTED}", exact=True).last.click()
    expect(page.locator(".word.marked")).to_have_text(["Πέτρον"])
    page.go_back()
    page.get_by_text("46 verses").click()
    page.get_by_role("link", name="Verse 30").click()
    expect(page.locator(".word.marked")).to_have_text(["Petra", "Πέτρον"])


def test_a_finding_gives_its_reason_and_the_next_and_back_keeps_the_place(page, viewer, tmp_path):
    numbers = range(1, 301)
    greek = dict.fromkeys(numbers, "εἶδεν Πέτρον")
    draft = {v: "vidi Petra" if v % 12 else "vidi" for v in numbers}
    links = {v: "0-0 1-1" if v % 12 else "0-0" for v in numbers}
    graphs.build(viewer.store, tmp_path, {"heb": greek, "qad": draft}, {"heb-qad": links})
    page.goto("/?page=review&pair=heb-qad")
    finding = page.locator(".verses li").nth(21)
    reason = finding.locator(".reason").inner_text().partition(".")[0]
    following = page.locator(".verses li").nth(22).get_by_role("link").first.inner_text()
    finding.get_by_role("link").first.click()
    expect(page.locator(".hint")).to_contain_text(f"Finding 22 of 25, omission: {reason}")
    for name in ("Πέτρον, heb-x-test", "vidi, qad-x-test"):
        page.get_by_role("button", name=name).click()
    press(page, "s")
    expect(page.get_by_role("status")).to_contain_text("Saved")
    page.go_back()
    expect(finding).to_be_in_viewport()
    expect(finding).to_contain_text("corrected since")
    press(page, "Enter")
    expect(page.locator(".hint")).to_contain_text("Finding 22")
    press(page, "f")
    expect(page.locator("main h1")).to_have_text(following)
    page.get_by_role("link", name="All findings").click()
    expect(page.get_by_role("link", name=following)).to_be_in_viewport()


def test_the_start_page_leads_to_a_map_of_a_word_that_the_languages_divide(page):
    page.goto("/")
    page.locator(".offers").get_by_role("link", name="Semantic map").click()
    expect(page.locator(".panel")).to_have_count(4)
    expect(page.get_by_label("Words")).to_have_value("ὅτε")


@pytest.mark.parametrize(
    ("address", "box", "typed", "match", "mended"),
    [
        ("page=world&word=ὅτε", "Words", "ὅτε,Πέτρως", "Πέτρος", "ὅτε,Πέτρος"),
        ("page=graph&word=ὅτε", "Word", "Πέτρως", "Πέτρος", "Πέτρος"),
        ("word=ὅτε", "Word", "Πέτρως", "Πέτρος", "Πέτρος"),
        ("page=wordlist&concepts=ὅτε", "Concepts", "Πέτρως", "Πέτρος", "Πέτρος"),
        ("page=review&pair=qaa-grc", "Term", "Πέτρως", "Πέτρος", "Πέτρος"),
        ("page=review&pair=qaa-grc", "Books", "TIT,MAT-lukk", "Luke", "TIT,MAT-Luke"),
    ],
)
def test_a_slip_leaves_the_pages_own_form_with_near_matches(
    page, address, box, typed, match, mended
):
    page.goto(f"/?{address}")
    field = page.locator("main[aria-busy=false]").get_by_role("textbox", name=box, exact=True)
    field.fill(typed)
    press(page, "Enter")
    link = page.get_by_role("alert").get_by_role("link", name=match, exact=True)
    expect(link).to_be_visible()
    expect(field).to_have_value(typed)
    link.click()
    expect(field).to_have_value(mended)


def test_choosing_gold_where_there_is_none_leaves_the_menu(page):
    page.goto("/?word=ὅτε")
    page.get_by_label("Links").select_option("gold")
    expect(page.get_by_role("alert")).to_contain_text("gold")
    page.get_by_label("Links").select_option("")
    expect(page.locator(".renderings")).to_have_count(3)


def test_a_map_of_a_gloss_shows_its_lemmas_and_what_is_left_out(page):
    page.goto("/?page=semantic&word=when")
    expect(page.locator(".lemmas label bdi")).to_have_text(["ὅτε", "ὅταν"])
    expect(page.locator(".hint")).to_contain_text("Left out: 1 of 47 occurrences")
    expect(page.get_by_role("row", name="left out")).to_contain_text(f"Verse {UNLINKED}")
    page.get_by_role("checkbox", name="ὅταν").uncheck()
    expect(page.locator("tbody tr")).to_have_count(40)
    expect(page.locator(".hint")).to_have_count(0)
    page.get_by_role("checkbox", name="ὅταν").check()
    expect(page.locator("tbody tr")).to_have_count(47)


def test_a_semantic_map_is_worked_by_keyboard(page):
    page.goto("/?page=semantic&word=ὅτε&panels=qaa")
    page.get_by_label("Add").focus()
    address = page.url
    press(page, "ArrowDown ArrowDown")
    assert page.url == address
    press(page, "Enter")
    expect(page.locator(".panel").last).to_contain_text("Éastern")
    press(page, "Tab Tab Tab ArrowRight ArrowRight")
    expect(page.locator("aside h2")).to_contain_text("3 · when")
    press(page, "Tab Tab Tab End")
    expect(page.locator("aside h2")).to_contain_text("40 · when")
    press(page, "Enter")
    expect(page.locator("main h1")).to_have_text("Verse 40")


def test_a_world_map_is_worked_by_keyboard(page):
    page.goto("/?page=world&feature=83A")
    page.get_by_role("button", name="Cypher").focus()
    press(page, "Tab ArrowRight Enter")
    expect(page.locator("aside h2")).to_contain_text("Éastern")
    press(page, "Tab Tab Enter")
    expect(page.locator(".word.marked")).to_have_text(["Πέτρον"])


def test_a_words_renderings_are_one_stop_before_its_verses(page):
    page.goto("/?word=ὅτε&target=qab")
    expect(page.locator(".renderings a").first).to_be_focused()
    press(page, "ArrowDown ArrowDown Enter")
    expect(page.locator(".verses h2")).to_contain_text("with wenn")
    press(page, "Tab ArrowDown Enter")
    expect(page.locator("main h1")).to_have_text("Verse 3")
