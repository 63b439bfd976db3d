import gzip
import io
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from benchmarks.fuzz import TARGETS, check
from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats import decoding
from mpwa_graphdb.formats.texts import FORMATS, read_texts


def archive(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, text in members.items():
            packed.writestr(name, text)
    return content.getvalue()


def identities(texts):
    return [(text.name, text.language) for text in texts]


def test_a_folder_gives_its_editions_and_skips_the_rest(write, tmp_path):
    for name in "corpus.en", "corpus.fi", "README", "LICENSE.txt", ".hidden", "a.gold":
        write(name, "a\n")
    write("__pycache__/script.cpython-311.pyc", b"\xa7\r\r\n")
    write("more/heb-x-bible-a:b,c.txt.gz", gzip.compress(b"01001001\ta\n"))
    assert identities(read_texts([tmp_path])) == [
        ("corpus.en", "eng"),
        ("corpus.fi", "fin"),
        ("heb-x-bible-a-b-c", "heb"),
    ]


def test_all_faults_are_listed_before_any_edition_is_tokenised(write, tmp_path):
    paths = [write("fin.txt", "a"), write("heb.txt", b"\0"), write("x.txt", "a"), tmp_path / "no"]
    with pytest.raises(InputError, match=r"(?s)heb.txt, line 1.*NUL.*2 more.*language.*no such"):
        next(read_texts(paths))


def test_faults_can_be_passed_over_and_leave_the_names_in_their_places(write):
    paths = [write("fin.txt", "a"), write("heb.txt", b"\0"), write("eng.txt", "a")]
    faults = []
    texts = list(read_texts(paths, edition="x,y,z", on_fault=faults.append))
    assert identities(texts) == [("x", "fin"), ("z", "eng")]
    assert [fault.file for fault in faults] == [str(paths[1])]


def test_a_zip_of_books_is_one_edition(load):
    books = {f"x/{code}.usfm": f"\\id {code}\n\\c 1\n\\v 1 a" for code in ("GEN", "EXO")}
    extras = {"x/copr.htm": "<p>", "__MACOSX/x/._GEN.usfm": "\0"}
    (text,) = load(archive(books | extras), "fin1938_usfm.zip")
    assert (text.name, text.language, len(text.segments)) == ("fin1938_usfm", "fin", 2)


def test_an_archive_writes_nothing(load, tmp_path):
    assert identities(load(archive({"../fin.txt": "a"}), "in/a.zip")) == [("fin", "fin")]
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["a.zip", "in"]


def test_a_bad_archive_is_refused(refusal, monkeypatch):
    assert "damaged" in refusal(archive({"fin.txt": "a"})[:-9], "a.zip")
    assert "no text file" in refusal(archive({"README": "a"}), "a.zip")
    assert "Save it as CSV" in refusal(archive({"[Content_Types].xml": ""}), "a.docx")
    monkeypatch.setattr(decoding, "MAX_BYTES", 2**20)
    assert "limit" in refusal(archive(dict.fromkeys("ab", "a\n" * 2**19)), "a.zip")


def test_a_folder_that_links_back_to_itself_is_read_once(write, tmp_path):
    write("a/fin.txt", "a")
    (tmp_path / "b").mkdir()
    (tmp_path / "a/to-b").symlink_to(tmp_path / "b")
    (tmp_path / "b/to-a").symlink_to(tmp_path / "a")
    assert identities(read_texts([tmp_path / "a"])) == [("fin", "fin")]


def test_an_untold_language_asks_for_the_option(refusal, load):
    assert "--language fin" in refusal("a", "bible.txt")
    assert "--language" in refusal("a ||| b", "corpus.txt", language="fin")
    texts = load("a ||| b", "corpus.txt", language="fi,qaa", edition="x,y")
    assert identities(texts) == [("x", "fin"), ("y", "qaa")]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"edition": "x"}, "--edition names 1"),
        ({"edition": "x,y,z"}, "--edition names 3"),
        ({"edition": "x:y,z"}, "cannot name an edition"),
        ({"language": "Elvish"}, "not a language"),
        ({"format": "usmf"}, "Did you mean"),
        ({}, "would both be the edition 'fin'"),
    ],
)
def test_options_that_do_not_fit_are_refused(write, options, message):
    with pytest.raises(MpwaError, match=message):
        list(read_texts([write("a/fin.txt", "a"), write("b/fin.txt", "b")], **options))


def test_every_format_is_fuzzed():
    assert set(FORMATS) <= set(TARGETS)


EDITS = st.tuples(
    st.integers(0, 400),
    st.integers(0, 6),
    st.sampled_from([bytes([byte]) for byte in b'\0\t\n "#&*,-.09<>\\a|\xff'] + [b""]),
)


@pytest.mark.parametrize("target", TARGETS)
@settings(
    max_examples=40,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(edits=st.lists(EDITS, max_size=4))
def test_damaged_files_raise_only_the_products_errors(tmp_path, target, edits):
    data = TARGETS[target].seed
    for position, length, replacement in edits:
        at = position % (len(data) + 1)
        data = data[:at] + replacement + data[at + length :]
    assert check(target, data, tmp_path) or edits


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("name", "language", "count", "verse", "start"),
    [
        ("Manx-PART.xml.gz", "glv", 3994, "17001001", "Nish haink eh"),
        ("ManxGaelic.csv.gz", "glv", 3313, "17001001", "Nish haink eh"),
        ("eng-gb-oeb.osis.xml.gz", "eng", 11703, "19023002", "He lays me down in green pastures ."),
        ("lav-latvian.osis.xml.gz", "lav", 7899, "40001001", "Jēzus Kristus ,"),
        ("eng-ylt.zefania.xml.gz", "eng", 7957, "40001001", "A roll of the birth"),
        ("eng-web-3JN.usx", "eng", 14, "64001001", "The elder to Gaius"),
        ("paratext-web", "eng", 132, "64001001", "The elder to Gaius"),
        ("usfm-ukr", "ukr", 203, "32001001", "І надійшло слово"),
    ],
)
def test_real_samples_load_with_their_verses(samples, name, language, count, verse, start):
    (text,) = read_texts([samples / name])
    tokens = {each.verse: each.tokens for each in text.segments}
    assert (text.language, len(tokens)) == (language, count)
    assert " ".join(tokens[verse]).startswith(start)
    assert not {"\\", "<", "|"} & {token for each in tokens.values() for token in each}


@pytest.mark.corpus
def test_usx_and_usfm_of_one_book_agree(samples):
    usx, usfm = read_texts([samples / "eng-web-3JN.usx", samples / "paratext-web"])
    assert usx.segments == usfm.segments[-14:]


@pytest.mark.parametrize(
    ("content", "structure"),
    [
        ('{\n "verses": ["a"]\n}', "JSON"),
        ('{"id": 1, "text": "a"}\n{"id": 2, "text": "b"}', "JSON"),
        ('[\n "a",\n "b"\n]', "JSON"),
        ("<!DOCTYPE html>\n<p>a", "HTML"),
        ('<bible>\n<v n="1">a</v>\n</bible>', "the root <bible>"),
        ("{\\rtf1 a}", "RTF"),
        ("-- dump\nINSERT INTO t VALUES (1, 'a');", "SQL"),
        ("\\ref 1\n\\tx a\n\\ge b", "backslash codes"),
    ],
)
def test_an_unknown_structure_is_not_read_as_lines(refusal, load, content, structure):
    assert structure in refusal(content)
    assert load(content, format="plain")


@pytest.mark.parametrize("line", ["[Music] a", "{a} b", "<i>a</i>", '["No," he said.]', "<< a >>"])
def test_sentences_may_begin_with_brackets(load, line):
    assert load(line)[0].lines == 1


def test_too_many_lines_are_refused(refusal, load, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_LINES", 3)
    assert load("a\nb\nc\n")[0].lines == 3
    assert refusal("a\nb\nc\nd").startswith("4: it has 4 lines, and the limit is 3")


def test_a_missing_path_or_language_is_refused_before_many_files_are_read(write, tmp_path):
    unread = [write(f"fin-x-{number}.txt", b"\0") for number in range(21)]
    with pytest.raises(InputError, match=r"(?s)the language.*no such file") as caught:
        next(read_texts([*unread, write("x.txt", "a"), tmp_path / "fin.txt"]))
    assert "NUL" not in str(caught.value)
