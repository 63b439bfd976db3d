import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from machine.corpora import UsfmParserHandler, parse_usfm

from mpwa_graphdb.formats.links.usfm_words import find_words
from mpwa_graphdb.formats.spans.usfm import DIFFERS, HAS_OWN, NO_WORDS, mark_verse
from mpwa_graphdb.formats.texts import usfm
from mpwa_graphdb.formats.texts.segments import make_segments
from mpwa_graphdb.formats.texts.source import DecodedFile
from mpwa_graphdb.text.inline import with_edits
from mpwa_graphdb.values.texts import Markup

HEAD = "\\id MRK\n\\c 1\n\\p\n\\v 1 First.\n"


def read(book):
    [edition] = usfm.read(DecodedFile("a.usfm", "a.usfm", book))
    return make_segments(edition.verses, False)[0][-1]


def style(name, start, end):
    return Markup(name, start, end, f"\\{name} ", f"\\{name}*" * (start < end))


def put(book, segment):
    insertions, left_out = mark_verse(book, find_words(book, "a.usfm")["41001002"], segment)
    return with_edits(book, ((at, at, new) for at, new in insertions)), set(left_out.values())


def marked(verse, **wanted):
    """Each style goes around some text, and each paragraph before it."""
    segment = read(HEAD + verse)
    markup = [
        style(name, at := segment.text.index(text), at + len(text) * (name[0] not in "pqb"))
        for name, text in wanted.items()
    ]
    book, left_out = put(HEAD + verse, segment._replace(markup=tuple(markup)))
    return book.removeprefix(HEAD), left_out


@pytest.mark.parametrize(
    ("draft", "wanted", "expected"),
    [
        (r"\v 2 He said: Go, Lord.", {"wj": "Go, Lord.", "nd": "Lord"},
         r"\v 2 He said: \wj Go, \+nd Lord\+nd*.\wj*"),
        (r"\v 2 Go\f + \ft A note.\f* home.", {"wj": "Go home."},
         r"\v 2 \wj Go\wj*\f + \ft A note.\f* \wj home.\wj*"),
        (r"\v 2 Go \it far\it* off", {"wj": "Go far off"},
         r"\v 2 \wj Go\wj* \it \+wj far\+wj*\it* \wj off\wj*"),
        (r'\v 2 So \w go|strong="G1"\w* on', {"wj": "go on"},
         r'\v 2 So \wj \+w go|strong="G1"\+w* on\wj*'),
        (r'\v 2 So \zaln-s |x-content="a"\*\w go\w*\zaln-e\*', {"wj": "go"},
         r'\v 2 So \wj \zaln-s |x-content="a"\*\+w go\+w*\zaln-e\*\wj*'),
        ("\\v 2 Cafe\u0301~\\/ ne\u0301e", {"wj": "/ née"},
         "\\v 2 Cafe\u0301~\\wj \\/ ne\u0301e\\wj*"),
        (r"\v 2 Sing, and dance.", {"b": "Sing", "q1": "Sing", "wj": "Sing, and", "q2": "and"},
         "\\b\n\\q1\n\\v 2 \\wj Sing,\\wj*\n\\q2 \\wj and\\wj* dance."),
        (r"\v 2 \wj Sing, and dance.\wj*", {"q2": "and"},
         "\\v 2 \\wj Sing,\\wj*\n\\q2 \\wj and dance.\\wj*"),
        (r"\v 2 Sing,\x - \xt Ps 1\x* and dance.", {"q2": "and"},
         "\\v 2 Sing,\\x - \\xt Ps 1\\x*\n\\q2 and dance."),
        (r"\v 2 唱歌，跳舞。", {"q2": "跳"}, "\\v 2 唱歌，\n\\q2 跳舞。"),
        ("\\s A heading\n\\v 2 Go.", {"p": "Go"}, "\\s A heading\n\\p\n\\v 2 Go."),
    ],
)  # fmt: skip
def test_markers_go_around_what_the_draft_has(draft, wanted, expected):
    assert marked(draft, **wanted) == (expected, set())


@pytest.mark.parametrize(
    ("draft", "wanted"),
    [
        (r"\v 2 He said: \wj Go\wj* home.", {"wj": "Go home."}),
        ("\\m\n\\v 2 Sing.", {"q1": "Sing"}),
        ("\\v 2 Sing, and\n\\q dance.", {"q2": "and"}),
    ],
)
def test_a_verse_that_has_its_own_gets_no_second(draft, wanted):
    assert marked(draft, **wanted) == (draft, {HAS_OWN})


def test_no_paragraph_begins_after_the_last_word():
    assert marked(r"\v 2 Go home.", p=".") == (r"\v 2 Go home.", {NO_WORDS})


def test_a_verse_with_another_text_is_left_alone():
    segment = read(HEAD + r"\v 2 Go home.")._replace(markup=(style("wj", 0, 2),))
    assert put(book := HEAD + r"\v 2 Go away.", segment) == (book, {DIFFERS})


class Styles(UsfmParserHandler):
    """Those that Paratext's parser finds open or unmatched."""

    def __init__(self):
        self.faults = []

    def end_char(self, state, marker, attributes, closed):
        self.faults += [marker] * (not closed and marker != "ft")

    def unmatched(self, state, marker):
        self.faults.append(marker)


PIECES = st.sampled_from(
    [
        "go",
        "e\u0301",
        "中",
        ",",
        " ",
        " ",
        "\n",
        "~",
        r"\f + \ft n\f* ",
        r"\it so far\it*",
        r"\w on\w*",
    ]
)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(PIECES, min_size=1, max_size=12).map("".join), st.randoms(use_true_random=False))
def test_any_output_parses_and_has_the_drafts_text_and_markers(verse, random):
    book = f"{HEAD}\\v 2 {verse} end\n"
    segment = read(book)
    offsets = segment.offsets
    first, last = sorted(random.randrange(len(offsets)) for _ in "ab")
    start, end, line = offsets[first][0], offsets[last][1], random.choice(offsets)[0]
    markup = style("wj", start, end), style("q1", line, line)
    new, left_out = put(book, segment._replace(markup=markup))
    parse_usfm(new, styles := Styles())
    assert (styles.faults, left_out) == ([], set())
    again = read(new)
    assert "".join(again.text.split()) == "".join(segment.text.split())
    inside = "".join(again.text[m.start : m.end] for m in again.markup if m.name == "wj")
    assert "".join(segment.text[start:end].split()) in "".join(inside.split())
    assert [m.name for m in again.markup].count("q1") == 1
    if not any(m.name == "it" and m.start < line < m.end for m in segment.markup):
        without = re.sub(r"\\\+?wj[ *]|\\q1\n(?=\\v)|\n\\q1", "", new).replace("\\+w", "\\w")
        assert without == book or (line and not segment.text[line - 1].isspace()) or "~" in book
