import shutil

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.segments import write_annotations
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation
from mpwa_graphdb.workflows.explore.passages import interlinear
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs

TEXTS = {
    "heb": {"08001001": "בית לחם", "08001002": "איש", "08002001": "שדה"},
    "eng": {"08001001": "the house of <b>bread</b>", "08001002": "a man", "08002001": "field"},
}
LINKS = {"08001001": "0-0 0-1 1-3", "08001002": "0-1", "08002001": "0-0"}


@pytest.fixture
def ruth(store, tmp_path):
    graphs.build(store, tmp_path, TEXTS, {"heb-eng": LINKS})
    words = Annotation("בית", "בַּיִת", gloss="house"), Annotation("לחם", "לֶחֶם")
    hebrew = Catalogue.of(store).edition("heb")
    write_annotations(store, hebrew, [AnnotatedVerse("08001001", words)], lambda _: None)
    return store


@pytest.mark.parametrize("pair", [[], ["--pair", "eng-heb"]])
def test_show_takes_a_passage(ruth, cli, pair):
    verses = cli("show", "Ruth", "1", *pair, "--json").json
    assert [(each["reference"], len(each["links"])) for each in verses] == [
        ("Ruth 1:1", 3),
        ("Ruth 1:2", 1),
    ]
    assert "Ruth 2:1" in cli("show", "Ruth", *pair).out
    refusal = cli("show", "Ruth 3", *pair, status=1).err
    assert "has no verse 'Ruth 3'. Name one as in 'Ruth 1:" in refusal and " has Ruth" in refusal


def test_lines_make_a_passage_too(tiny, cli):
    assert [each["id"] for each in cli("show", "1-2", "--json").json] == ["1", "2"]


def test_an_interlinear_keeps_text_as_text_and_names_its_run(ruth, tmp_path, cli):
    cli("show", "Ruth 1", "--pair", "heb-eng", "-o", tmp_path / "ruth.html")
    page = (tmp_path / "ruth.html").read_text()
    assert "<title>Ruth 1:1–2</title>" in page
    assert "&lt;b&gt;bread" in page
    assert "<b>" not in page
    assert "<u>of</u>" in page
    assert f"Links: {mpwa.runs(ruth)[0].id}" in page


@pytest.mark.browser
def test_columns_run_in_the_direction_of_the_first_edition(ruth):
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs Chromium")
    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=chromium).new_page()

        def left_to_right(pair):
            page.set_content(interlinear(ruth, "Ruth 1:1", pair))
            columns = sorted(page.locator(".column").all(), key=lambda c: c.bounding_box()["x"])
            return [column.inner_text().strip().split("\n") for column in columns]

        assert left_to_right("heb-eng") == [
            ["לחם", "<b>bread</b>", "לֶחֶם"],
            ["בית", "the house", "בַּיִת", "house"],
        ]
        assert left_to_right("eng-heb")[:2] == [["the house", "בית", "בַּיִת", "house"], ["of"]]
