from itertools import pairwise
from xml.etree import ElementTree

import pytest

from mpwa_graphdb.formats.svg import Line, Picture, write_svg

LONG = [f"word{k}" for k in range(60)]


def drawn(editions, lines=(), **options):
    return ElementTree.fromstring(write_svg(Picture("Verse 1", editions, [lines]), **options))


def words(svg):
    """Each word's text, with its box as left, top, right and bottom."""
    found = {}
    for rect, text in svg.iterfind(".//*[@class='word']"):
        x, y, width, height = (float(rect.get(name)) for name in ("x", "y", "width", "height"))
        found[text.text] = x, y, x + width, y + height
    return found


def ends(line):
    return [float(line.get(name)) for name in ("x1", "y1", "x2", "y2")]


@pytest.mark.parametrize("tokens", [["ה", "כלב", "7", "ישן"], ["نام", "الكلب", "."]])
def test_a_right_to_left_row_starts_at_the_right_as_written(tokens):
    boxes = words(drawn({"fin": ["koira", "nukkuu"], "other": tokens}, layout="written"))
    assert sorted(tokens, key=boxes.get, reverse=True) == tokens
    assert boxes["koira"] < boxes["nukkuu"]


def test_a_right_to_left_row_is_mirrored_only_against_a_left_to_right_one():
    hebrew = ["ה", "כלב", "ישן"]
    mixed = drawn({"heb": hebrew, "fin": ["koira", "nukkuu"]})
    alike = drawn({"heb": hebrew, "arb": ["نام", "الكلب"]})
    assert sorted(hebrew, key=words(mixed).get) == hebrew
    assert sorted(hebrew, key=words(alike).get, reverse=True) == hebrew
    assert ["mirrored" in svg.itertext() for svg in (mixed, alike)] == [True, False]


def test_a_line_runs_from_under_one_word_to_the_top_of_the_other():
    svg = drawn({"fin": ["koira", "nukkuu"], "heb": ["ה", "כלב"]}, [Line(0, 1, "base")])
    upper, lower = words(svg)["koira"], words(svg)["כלב"]
    expected = [(upper[0] + upper[2]) / 2, upper[3], (lower[0] + lower[2]) / 2, lower[1]]
    assert ends(svg.find(".//{*}line")) == pytest.approx(expected, abs=0.2)


def test_a_long_verse_is_set_in_narrow_columns_read_downwards():
    svg = drawn({"eng": LONG, "heb": ["ה", "כלב"]}, [Line(59, 1, "base")])
    boxes = words(svg)
    assert int(svg.get("width")) < 500
    assert all(boxes[a][3] < boxes[b][1] for a, b in pairwise(LONG))
    x1, _, x2, _ = ends(svg.find(".//{*}line"))
    assert (x1, x2) == pytest.approx((boxes["word59"][2], boxes["כלב"][0]), abs=0.2)


def test_rows_can_be_insisted_on_and_their_words_never_overlap():
    svg = drawn({"eng": LONG, "fin": ["koira"]}, layout="rows")
    boxes = words(svg)
    assert all(boxes[a][2] < boxes[b][0] for a, b in pairwise(LONG))
    assert boxes["word59"][2] < int(svg.get("width"))


def test_kinds_of_link_differ_in_more_than_colour():
    kinds = ["base", "added", "sure", "possible", "indirect", "attached"]
    svg = drawn({"a": ["x"], "b": ["y"]}, [Line(0, 0, kind) for kind in kinds])
    layers = svg.find(".//*[@class='links']")
    assert len({(g.get("stroke-width"), g.get("stroke-dasharray")) for g in layers}) == len(kinds)


def test_the_legend_explains_only_what_is_drawn():
    text = "".join(drawn({"a": ["x"], "b": ["y"]}, [Line(0, 0, "added")]).itertext())
    assert "added by the graph" in text
    assert "gold" not in text


def test_tokens_and_names_stay_text():
    tokens = ["<script>", "=1+1", "'})", "&amp;", "]]>", '"/><a>']
    svg = drawn({"<b>": tokens, "bell": ["a\x07b"]})
    assert list(words(svg)) == [*tokens, "a\ufffdb"]
    tags = {node.tag.partition("}")[2] for node in svg.iter()}
    assert tags == {"svg", "title", "g", "rect", "text"}
