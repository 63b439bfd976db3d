import shutil

import pytest

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.texts import read_texts

OSIS = '<osis><osisText xml:lang="he"><verse osisID="{}.1.1">a</verse></osisText></osis>'
USX = '<usx><book code="{}"/><chapter number="1"/><verse number="1"/>a</usx>'
NAMING = '<S><Language>fi</Language><Naming PrePart="" PostPart="P.SFM" BookNameForm="41MAT"/></S>'


def book(code, body="\\v 1 a"):
    return f"\\id {code}\n\\c 1\n\\p\n{body}\n"


def editions(*paths, **options):
    return {
        (text.name, text.language): [each.verse[:2] for each in text.segments]
        for text in read_texts(paths, **options)
    }


@pytest.mark.parametrize(
    ("names", "content", "expected"),
    [
        (("Obad.xml", "1Sam.xml"), OSIS, ("heb", "heb")),
        (("31.xml", "09.xml"), OSIS, ("heb", "heb")),
        (("eng_OBA_web.txt", "eng_1SA_web.txt"), "{} 1:1 a", ("eng-web", "eng")),
        (("Obadiah.txt", "09_1SA.txt"), "1:1 a", ("heb", "heb")),
        (("OBA.csv", "1Sam.csv"), "chapter,verse,text\n1,1,a", ("heb", "heb")),
        (("31-Obadiah.csv", "09-1 Samuel.csv"), "ref,text\n{} 1:1,a", ("heb", "heb")),
    ],
)
def test_a_file_for_each_book_is_one_edition(write, names, content, expected):
    paths = [
        write(f"heb/{name}", content.format(b))
        for name, b in zip(names, ("Obad", "1Sam"), strict=True)
    ]
    assert editions(paths[0].parent) == editions(*paths) == {expected: ["09", "31"]}
    assert editions(paths[0].parent, edition="x", books="OBA") == {("x", expected[1]): ["31"]}
    assert len(editions(*paths, edition="x,y", language="heb")) == 2


def test_books_of_different_translations_stay_apart(write):
    write("d/kjv-Ruth.xml", OSIS.format("Ruth"))
    write("d/dan.txt", "Ruth 1:1 a")
    write("d/heb.txt", "Mark 1:1 a")
    assert len(editions(write("d/web-Obad.xml", OSIS.format("Obad")).parent)) == 4


def test_books_named_after_languages_are_an_edition_each(write):
    paths = [write("d/eng.usfm", book("MAT")), write("d/heb.usfm", book("RUT"))]
    expected = {("eng", "eng"): ["40"], ("heb", "heb"): ["08"]}
    assert editions(*paths) == editions(paths[0].parent) == expected
    assert editions(write("e/eng.usfm", book("MAT")).parent) == {("e", "eng"): ["40"]}


def test_files_of_one_passage_are_an_edition_each_but_chapters_are_not(write):
    paths = [write(f"d/{name}.usfm", book("TIT")) for name in ("ugnt", "ult")]
    assert list(editions(*paths, language="grc,eng")) == [("ugnt", "grc"), ("ult", "eng")]
    write("d/ult.usfm", book("TIT").replace("c 1", "c 2"))
    assert editions(*paths, language="eng") == {("d", "eng"): ["56", "56"]}


def test_a_dbl_bundle_is_described_by_its_metadata(write, tmp_path):
    write(
        "b/metadata.xml",
        "<DBLMetadata><countries><country><iso>US</iso><name>USA</name></country></countries>"
        "<identification><name>A Bible</name></identification><language><iso>wol</iso></language>"
        "<copyright><statement><p>© A</p><p>B</p></statement></copyright></DBLMetadata>",
    )
    write("b/release/versification.vrs", "MRK 1:45\n")
    write("b/source/notes.txt", "no edition")
    for name in "USX_1/MRK", "USX_2/MRK", "USX_2/TOB":
        write(f"b/release/{name}.usx", USX.format(name[-3:]))
    zipped = type(tmp_path)(shutil.make_archive(str(tmp_path / "text-1"), "zip", tmp_path / "b"))
    for path in tmp_path / "b", zipped:
        (text,) = read_texts([path])
        assert (text.name, text.language, text.title) == ("A-Bible", "wol", "A Bible")
        assert (text.licence, text.vrs, len(text.segments)) == ("© A B", "MRK 1:45\n", 2)


def test_a_project_reads_only_the_files_that_its_settings_name(write, caplog):
    write("P/41MATP.SFM", book("MAT"))
    copy = write("P/41MATP - Copy.SFM", book("MAT", "\\v 1 old"))
    assert editions(write("P/Settings.xml", NAMING).parent) == {("P", "fin"): ["40"]}
    assert "Copy.SFM, since Settings.xml does not name it" in caplog.text
    assert next(read_texts([copy])).segments[0].text == "old"


def test_all_of_a_projects_faults_are_listed_but_none_of_unwanted_books(write):
    write("P/41MATP.SFM", book("MAT", "\\v 1-2 a\n\\v 2 b\n\\v x c\n\\v 4 d\n\\v 4 e"))
    write("P/42MRKP.SFM", book("MRK"))
    write("P/43LUKP.SFM", book("LUK", "\\v 1 ä").encode("cp1252"))
    project = write("P/Settings.xml", NAMING).parent
    assert editions(project, books="MRK") == {("P", "fin"): ["41"]}
    with pytest.raises(InputError) as caught:
        editions(project)
    for place in "MATP.SFM, line 5", "MATP.SFM, line 6", "MATP.SFM, line 8", "LUKP.SFM, line 4":
        assert place in str(caught.value)


def test_a_valid_book_without_a_number_is_called_unsupported(write):
    path = write("amh.usfm", book("1MQ"))
    with pytest.raises(InputError, match=r"1MQ \(1 Meqabyan\).* unsupported"):
        editions(path)
    with pytest.raises(MpwaError, match=r"Leave out .* unsupported"):
        editions(path, books="4BA")


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("case", "options", "expected"),
    [
        ("usj", {}, {"41001001": "The good news begins ."}),
        ("old-zaln", {}, {"40001001": "Jesus walked ."}),
        (
            "unclosed-note",
            {},
            {
                "40001001": "You found my sheep and brought it home .",
                "40001002": "He came back and sat down .",
                "40001003": "The end .",
            },
        ),
        ("placeholder", {}, {"40001001": "A finished verse ."}),
        ("oshb-slash", {}, {"08001001": 4}),
        ("reference-first", {}, {"01001001": 8, "01001002": 8}),
        ("glued/eng.osis.xml", {}, {"19003001": 6, "19003002": "He went home ."}),
        ("glued/m.tmx", {}, {"1": "First line second line .", "2": 5}),
        ("token-table", {}, {"40001001": "This is it"}),
        ("osis-per-book", {}, {"08001001": 3, "31001001": 2}),
        ("dbl", {}, {"41001001": "The good news ."}),
        ("native-digits", {}, {"40001001": 3, "40001002": 3}),
        ("stray-copy", {}, {"40001001": "The new wording ."}),
        ("overlap", {"books": "MRK"}, {"41001001": "A faultless book ."}),
    ],
)
def test_the_reported_cases_give_their_tokens_or_so_many(cases, case, options, expected):
    (text,) = read_texts([cases / case], **options)
    found = {segment.verse: segment.tokens for segment in text.segments}
    assert {
        verse: len(tokens) if isinstance(expected.get(verse), int) else " ".join(tokens)
        for verse, tokens in found.items()
    } == expected
