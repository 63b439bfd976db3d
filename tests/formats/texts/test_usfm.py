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
