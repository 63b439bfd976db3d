import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpwa_graphdb.formats.texts.sentences import read_sentences
from mpwa_graphdb.values.texts import Markup, Segment

LINE = unicodedata.normalize("NFD", '  Él  dijo: <a href="x">s<b>í</b></a>,&nbsp;café &amp; té. ')


def spelt(segment):
    return [segment.text[start:end] for start, end in segment.offsets]


def test_the_text_stays_as_given_and_each_token_knows_its_place_in_it(load):
    [segment] = load(LINE + "\n", "spa.txt")[0].segments
    assert segment.text == LINE
    assert segment.tokens == ("Él", "dijo", ":", "sí", ",", "café", "&", "té", ".")
    composed = [unicodedata.normalize("NFC", each) for each in spelt(segment)]
    assert composed == ["Él", "dijo", ":", "s<b>í", ",", "café", "&amp;", "té", "."]
    assert [(each.name, each.opening) for each in segment.markup] == [
        ("a", '<a href="x">'),
        ("b", "<b>"),
    ]
    assert segment.plain == "Él dijo: sí, café & té."


def test_sentences_in_memory_are_read_as_a_file_is(load):
    lines = [LINE, "__NULL__", "Otra vez."]
    [in_memory] = read_sentences({"spa": [f"{line}\n" for line in lines]})
    assert in_memory.segments == load("\n".join(lines), "spa.txt")[0].segments


def test_what_only_looks_like_a_tag_stays_text(verses):
    assert verses("Press <Enter> if a <b and c> do.\n") == {
        "1": "Press < Enter > if a < b and c > do ."
    }


def test_tags_among_tokens_stay_tokens_since_links_count_them(verses):
    assert verses("a <b> dog </b> sleeps .\n") == {"1": "a <b> dog </b> sleeps ."}


@pytest.mark.parametrize(
    "content",
    [
        "\\id MAT\n\\c 1\n\\p\n\\v 1 He  said, \\wj Come\n\\+nd here\\+nd*.\\wj* So.",
        '<usx><book code="MAT"/><chapter number="1"/><para style="p"><verse number="1"/>He said, '
        '<char style="wj">Come <char style="nd">here</char>.</char> So.</para></usx>',
    ],
)
def test_a_bibles_character_styles_are_markup(load, content):
    [segment] = load(content)[0].segments
    assert segment.text == "He said, Come here. So."
    styled = [(each.name, segment.text[each.start : each.end]) for each in segment.markup]
    assert styled == [("p", ""), ("wj", "Come here."), ("nd", "here")]


def test_joined_segments_keep_their_places():
    first = Segment("1", "<i>a</i>", ("a",), None, (Markup("i", 3, 4, "<i>", "</i>"),), (3, 4))
    joined = Segment.joined([Segment("0", "x,  y", ("x", ",", "y")), first])
    assert spelt(joined) == ["x", ",", "y", "a"]
    assert (joined.through, joined.text[joined.markup[0].start]) == ("1", "a")


PIECES = st.sampled_from(
    ["a", "i", "e\u0301", " ", "  ", "\t", ",", "<i>", "</i>", "<br/>", "한", "."]
)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.lists(PIECES, max_size=12), st.booleans())
def test_every_token_is_what_its_place_holds(pieces, tokenised):
    line = "x " + "".join(pieces)
    [text] = read_sentences({"eng": [line]}, tokenised)
    [segment] = text.segments
    held = (
        each if tokenised else each.replace("<i>", "").replace("</i>", "")
        for each in spelt(segment)
    )
    assert segment.text == line
    assert tuple(unicodedata.normalize("NFC", each) for each in held) == segment.tokens
