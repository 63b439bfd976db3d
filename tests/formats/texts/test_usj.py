import json

import pytest

from mpwa_graphdb.formats.texts import read_texts


def node(type, marker, *content, **attributes):
    return {"type": type, "marker": marker, **attributes, "content": content}


def usj(*content, number="1"):
    start = [node("book", "id", "A title", code="MRK"), node("chapter", "c", number="1")]
    verse = node("para", "p", node("verse", "v", number=number), *content)
    return json.dumps({"type": "USJ", "content": [*start, verse]}, indent=1, sort_keys=True)


def test_usj_is_read_without_its_notes(verses):
    content = usj("Good", node("note", "f", "n"), " ", node("char", "nd", "news"), ".")
    assert verses(content) == {"41001001": "Good news ."}


def test_json_books_in_a_folder_are_an_edition_and_other_json_is_skipped(write):
    write("eng/links.json", '{"records": []}')
    (text,) = read_texts([write("eng/MRK.json", usj("a")).parent])
    assert (text.name, text.segments[0].verse) == ("eng", "41001001")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (usj("a", number="x"), "19: 'x' is not a verse number"),
        (usj("a")[:-40], "truncated"),
        (usj("\ud800"), "must be a list of text"),
        ('{"type": "USJ", "content": ' + "[" * 100_000, "nested too deeply"),
        ("[]", "not USJ"),
    ],
    ids=range(5),
)
def test_bad_usj_is_refused(refusal, content, message):
    assert message in refusal(content, "eng.usj")


@pytest.mark.corpus
@pytest.mark.parametrize("name", ["chinese1", "hindi-IRV1", "WEB1"])
def test_usj_gives_the_tokens_of_the_usfm_that_it_equals(samples, name):
    paths = [samples / "usj" / f"{name}.{ending}" for ending in ("json", "usfm")]
    usj, usfm = (next(read_texts([path], language="qaa")).segments for path in paths)
    assert [(each.verse, each.tokens) for each in usj] == [(s.verse, s.tokens) for s in usfm]
