import gzip

import pytest

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts import ebible, read_texts

CATALOGUE = (
    "sep=,\n"
    "languageCode,TranslationID,title,Copyright,licence_Licence_Type,licence_Licence_Version\n"
    'wol,wol2010,Injiil,"© A, B",by-nc-nd,4.0\n'
    "tur,turobt,İncil,public domain,Public Domain,\n"
)
TEXT = "a\n" + "\n" * (ebible.LINES - 1)


@pytest.fixture
def corpus(write):
    write("e/metadata/ebible_status.csv", CATALOGUE)
    write("e/metadata/vref.txt", "GEN 1:1\n")
    write("e/corpus/tur-turobt.txt", TEXT)
    return write("e/corpus/wol2010.txt.gz", gzip.compress(TEXT.encode())).parent


@pytest.mark.parametrize("names", [["."], [".."], ["tur-turobt.txt", "wol2010.txt.gz"]])
def test_files_take_their_language_title_and_licence_from_the_catalogue(corpus, monkeypatch, names):
    monkeypatch.chdir(corpus)
    texts = read_texts([type(corpus)(name) for name in names])
    assert [(text.name, text.language, text.title, text.licence) for text in texts] == [
        ("tur-turobt", "tur", "İncil", "Public Domain"),
        ("wol2010", "wol", "Injiil", "CC BY-NC-ND 4.0. © A, B"),
    ]


def test_a_listed_file_that_was_cut_short_is_not_plain_text(corpus, write):
    with pytest.raises(InputError, match="41,899 lines"):
        next(read_texts([write("e/corpus/turobt.txt", "a\nb\n")]))


def test_a_plain_file_that_only_shares_a_listed_name_is_left_alone(corpus, write):
    (text,) = read_texts([write("e/mine/turobt.txt", "a\nb\n")], language="fin")
    assert (text.title, text.lines) == (None, 2)


def test_greek_esther_follows_ebibles_list():
    esther = [id[2:] for id in ebible.references() if id.startswith("69")]
    assert esther[esther.index("004005") + 1] == "004007"
    assert (len(ebible.references()), esther[-1]) == (ebible.LINES, "010014")


@pytest.mark.parametrize(("last", "declared"), [("33004014", "original"), ("33004013", None)])
def test_the_original_numbering_is_not_declared_for_english_chapters(load, last, declared):
    content = "".join("a\n" if "33004001" <= id <= last else "\n" for id in ebible.references())
    assert load(content)[0].versification == declared


def test_what_lies_beside_the_corpus_is_not_loaded_unasked(corpus, write, caplog):
    write("e/features.csv", "fin,heb\na,b\n")
    write("e/projects/tur/41MAT.usfm", "\\id MAT\n\\c 1\n\\v 1 a\n")
    assert [text.name for text in read_texts([corpus.parent])] == ["tur-turobt", "wol2010"]
    assert "To load features.csv, projects too, name them" in caplog.text
