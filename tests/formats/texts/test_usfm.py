import pytest

from mpwa_graphdb.formats.texts import read_texts


def book(body, code="PSA"):
    return f"\\id {code}\n\\h Title\n\\c 3\n{body}\n"


@pytest.mark.parametrize(
    "body",
    [
        "\\s Heading\n\\d Title\n\\q1\n\\v 1 one\n\\s2 Heading\n\\r (Mk 1)\n\\q2 two",
        "\\p \\v 1 one\\f + \\fr 3:1 \\ft note \\+nd x\\+nd*\\f* \\x - \\xt Gen 1\\x*two",
        '\\p \\v 1 \\va 2\\va* \\w o|lemma="x"\\w*ne \\nd two\\nd*\\fig c|src="a.png"\\fig*',
        '\\p \\v 1 \\zaln-s |x-a="b"\\*\\w one|x-n="1"\\w*\\zaln-e\\*\n\\s5\ntwo',
        "\\p \\v 1 one\\ef + \\ft note\\ef*\n\\esb \\p aside \\esbe\n\\p two",
        "\\p \\v 1 one \\f + \\ft never closed\n\\p two",
        "\\tr \\tc1 \\v 1 one\\tc2 two",
        "\\d \\v 1 one~two",
        "\\v 1\n\\d one // two",
        "\\s Heading with no paragraph after it\n\\v 1 one two\n\\d Aleph",
    ],
)
def test_notes_headings_and_markup_never_become_tokens(verses, body):
    assert verses(book(body)) == {"19003001": "one two"}


def test_bridges_pieces_and_verse_zero(verses):
    body = "\\p \\v 0 zero \\v 1a a \\v 1b b \\v 3-4 span \\v 5-6a c \\v 6b d"
    assert verses(book(body)) == {
        "19003000": "zero",
        "19003001": "a b",
        "19003003-19003004": "span",
        "19003005-19003006": "c d",
    }


def test_books_outside_the_66_are_read_and_glossaries_are_not(verses, caplog):
    content = "".join(book("\\p \\v 1 a", code) for code in ("TOB", "GLO", "ZZZ"))
    assert verses(content) == {"67003001": "a"}
    assert "line 9: skipped the unknown book 'ZZZ'" in caplog.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (book("\\v 3-4 a\n\\v 4 b"), "5: duplicate verse id 19003004: line 4"),
        (book("\\v 3a a\n\\v 3a b"), "5: duplicate"),
        (book("\\v 4-3 a"), "4: the verses 4-3 run backwards"),
        (book("\\v And so"), "4: 'And' is not a verse number"),
        (book("\\v 1 a\n\\v2 b"), "5: \\v2 needs a space"),
        ("\\c 1\n\\v 1 a", "2: a verse comes before its book"),
    ],
)
def test_bad_numbering_is_refused_at_its_line(refusal, content, message):
    assert refusal(content).startswith(message)


def test_a_paratext_project_brings_its_settings(write):
    write("P/41MATP.SFM", book("\\v 1 Hän", "MAT").encode("cp1252"))
    write("P/custom.vrs", "MAT 3:18\n")
    write("P/Notes_x.xml", "<CommentList/>")
    write("P/shared/old.txt", "no edition")
    settings = write(
        "P/Settings.xml",
        "<ScriptureText><Versification>6</Versification><Encoding>1252</Encoding>"
        "<LanguageIsoCode>fi:::</LanguageIsoCode></ScriptureText>",
    )
    (text,) = read_texts([settings.parent])
    assert (text.name, text.language, text.segments[0].text) == ("P", "fin", "Hän")
    assert (text.versification, text.vrs) == ("russian-orthodox", "MAT 3:18\n")


def test_books_named_one_by_one_make_one_edition(write):
    paths = [write(f"fin/{code}.usfm", book("\\v 1 a", code)) for code in ("heb", "gen")]
    (text,) = read_texts(paths)
    assert (text.name, [each.verse for each in text.segments]) == ("fin", ["01003001", "58003001"])
    assert next(read_texts(paths[:1])).language == "fin"


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        ('\\zaln-s | x-a="b c"\n\\w one|x-n="1"\\w*\n\\zaln-e\\*\n\\k-s | x-tw="/"\ntwo\\k-e', ""),
        ('\\qt-s |who="a" one \\w two|strong="G1"', ""),
        ('one \\zdata {"a": ["b"]}\\zdata* \\zsmall two\\zsmall*', ""),
        ("one \\f + \\ft a\n\\p b\\f* two", ""),
        ("one \\x + \\xt a\\f* two", ""),
        ("one two\n\\v 2 ...\n\\v 3\n\\p ...", ""),
        ("one\\fm \\f + \\ft note\\f* two", "line 4: \\fm is never closed: kept"),
        ("one\\fe two", "line 4: \\fe is never closed: kept"),
        ("one \\f + old note\\fe two", "line 4: \\f is never closed: skipped 'old note'"),
        ("one \\f + \\ft a \\f + \\ft b\\f* two", "line 4: \\f is never closed: skipped 'a'"),
        ("one \\f + \\ft a \\x - \\xt b\\x* two", "line 4: \\f is never closed: skipped 'a'"),
        ("\\va 2 one two", "line 4: \\va is never closed: skipped '2'"),
        ("one \\ft a note without its start\\f* two", ""),
        ("one\\pq two", "line 4: skipped the unknown marker \\pq"),
        ("o\\f + \\ft a\\f*ne two", "line 4: only a note parts 'o' from 'ne'"),
        ("one two\n\\c 4\n\\p lost", "line 6: skipped 'lost', which is in no verse"),
    ],
)
def test_careless_markup_loses_no_text_without_a_warning(verses, caplog, body, warning):
    assert verses(book(f"\\p \\v 1 {body}")) == {"19003001": "one two"}
    assert warning in caplog.text and bool(warning) == bool(caplog.text)


def test_a_bar_that_ends_a_sentence_is_text(verses):
    assert verses(book("\\v 1 \\wj एक | दो\\wj*")) == {"19003001": "एक | दो"}


def test_numbers_may_be_in_any_script(verses):
    assert verses("\\id PSA\n\\c ٣\n\\v १२-१३ a") == {"19003012-19003013": "a"}


def test_an_escaped_sign_is_text(load, caplog):
    verse = r"""and\/or It\'s \"so\" a\/\/b \~ \\p \w c\|d|lemma="\"e\" \\" gloss="f"\w* end"""
    [text] = load(f"\\id RUT\n\\usfm 3.1\n\\c 1\n\\p\n\\v 1 {verse}\n", "eng.usfm")
    assert text.segments[0].text == """and/or It's "so" a//b ~ \\p c|d end"""
    assert {(t.lemma, t.gloss) for t in text.annotations[0].tokens if t.lemma} == {('"e" \\', "f")}
    assert "WARNING" not in caplog.text
