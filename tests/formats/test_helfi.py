import pytest

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.helfi import BOOKS, book_files, read_helfi
from mpwa_graphdb.formats.helfi_morphology import annotate
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.values.texts import Annotation


@pytest.fixture
def kings(tmp_path):
    def read(finnish, hebrew):
        for path, rows in zip(book_files(11), (finnish, hebrew), strict=True):
            (tmp_path / path).parent.mkdir(parents=True)
            (tmp_path / path).write_text("\n".join(rows).replace("|", "\t"), encoding="utf-8")
        corpus = read_helfi(tmp_path, [11])
        texts = [{s.verse: s.text for s in text.segments} for text in corpus.texts]
        gold = {v: [link[:2] for link in own] for v, own in corpus.gold["fin-heb"].items()}
        return *texts, gold

    return read


def test_labels_become_positions(kings):
    finnish, hebrew, gold = kings(
        [
            "1k001:001|1k001:001|1k001:001|VERSE|1Kn␣1:1␣",
            "1k001:001|pers%3|@|-|hänen␣",
            "1k001:001|(2a) 2b|@|-|talossaan",
            "1k001:001|3|%case|LOC|",
            "1k001:001|-|(.)|-|.␣",
        ],
        [
            "1k001:001|1=í|-/-|-|ס|s",
            "1k001:001|2a|-/d/-|ART|הַ|ha",
            "1k001:001|2b|-/1+/-|PR|בֵּית אֵל|x",
            "1k001:001|3|-/l/-|PREP|לוֹ|lo",
        ],
    )
    assert finnish == {"11001001": "hänen talossaan ."}
    assert hebrew == {"11001001": "ס הַ בֵּית_אֵל לוֹ"}
    assert gold == {"11001001": [(0, 3), (1, 1), (1, 2)]}


def verse(own, source, labels="1"):
    return [f"1k{own}|1k{source}|1k{own}|VERSE|x", f"1k{own}|{labels}|@|-|sana"]


def test_a_shift_that_is_marked_once_runs_on(kings):
    finnish = [
        *verse("004:021", "005:001"),
        *verse("004:022", "004:022"),
        *verse("005:001", "005:001"),
        *verse("006:001", "006:001"),
    ]
    forms = {"005:001": "א", "005:002": "ב", "005:003": "ג", "006:001": "ד"}
    _, hebrew, gold = kings(finnish, [f"1k{v}|1|-/1/-|PR|{form}" for v, form in forms.items()])
    assert hebrew == {"11004021": "א", "11004022": "ב", "11005001": "ג", "11006001": "ד"}
    assert list(gold) == list(hebrew)


def test_a_shift_ends_where_the_labels_fit_the_verses_own_number(kings):
    finnish = [*verse("001:001", "001:002"), *verse("002:001", "002:001", "1 2")]
    labels = [("001:002", 1, "א"), ("001:003", 1, "ב"), ("002:001", 1, "ג"), ("002:001", 2, "ד")]
    _, hebrew, _ = kings(finnish, [f"1k{v}|{n}|-/1/-|PR|{form}" for v, n, form in labels])
    assert hebrew == {"11001001": "א", "11002001": "ג ד"}


def test_a_verse_with_no_source_or_a_stray_label_keeps_its_text_but_has_no_gold(kings):
    finnish = [
        *verse("001:001", "001:001"),
        *verse("001:002", "001:002"),
        *verse("001:003", "001:003", "1 9"),
    ]
    finnish, hebrew, gold = kings(finnish, ["1k001:001|1|-/1/-|PR|א", "1k001:003|1|-/1/-|PR|ב"])
    assert (len(finnish), list(hebrew), list(gold)) == (3, ["11001001", "11001003"], ["11001001"])


def test_another_kind_of_file_is_refused(kings):
    with pytest.raises(InputError, match=r"11-1k\.txt: this is not a HELFI table"):
        kings(["<html>"], ["1k001:001|1|-/1/-|PR|א"])


@pytest.mark.parametrize(
    ("lemmas", "morphology", "expected"),
    [
        ("-/1a/2", "MASC.PL.CSTR-3ms", ("H1a", "NOUN", "MASC.PL.CSTR-3ms", ("Number=Plur",))),
        ("-/c/9191", "-", ("Hc", "CCONJ", None, ())),
        ("-/1/-", "1cp.COH", ("H1", "VERB", "1cp.COH", ())),
        ("-/1/-", "ARAM.PR", ("H1", "PROPN", "ARAM.PR", ())),
        ("-/-", "-", (None, "X", None, ())),
        ("ὁ/3588/1", "ART.DAT.FEM.SG", ("ὁ", "DET", "ART.DAT.FEM.SG", ("Case=Dat", "Number=Sing"))),
    ],
)
def test_codes_become_universal_tags(lemmas, morphology, expected):
    assert annotate("x", lemmas, morphology) == Annotation("x", *expected)


@pytest.mark.parametrize(
    ("morphology", "features"),
    [
        ("2AOR.ACT.IND.3sg", "Aspect=Perf Mood=Ind Tense=Past VerbForm=Fin"),
        ("AOR.ACT.IMP.2sg", "Aspect=Perf Mood=Imp VerbForm=Fin"),
        ("FUT.ACT.INF", "Tense=Fut VerbForm=Inf"),
    ],
)
def test_greek_verbs_have_tense_where_their_stem_tells_time(morphology, features):
    assert annotate("x", "x/1/1", morphology).features == tuple(features.split())


def test_every_book_has_its_two_files():
    assert len({path for book in BOOKS for path in book_files(book)}) == 132
    assert book_files(39)[1] == "Hebrew1008/39-ma-Mal.txt"
    assert book_files(66)[1] == "Greek1904/66-rv-Rev.txt"


@pytest.mark.corpus
@pytest.mark.parametrize(("book", "language"), [(31, "heb"), (64, "grc")])
def test_the_sample_books_give_the_benchmark_corpus(corpus, samples, book, language):
    read = read_helfi(samples / "helfi", [book])
    for text in read.texts:
        lines = read_lines(corpus / f"texts/{text.name}.txt.gz")
        expected = [line for line in lines if line.startswith(str(book))]
        assert [f"{s.verse}\t{' '.join(s.tokens)}" for s in text.segments] == expected
    for split in ("train", "dev"):
        gold = read_links(corpus / f"gold/fin-{language}.{split}.gold", gold=True).links
        verses = [verse for verse in gold.verses if verse.startswith(str(book))]
        assert verses or split == "dev"
        assert read.gold[f"fin-{language}"].select(verses) == gold.select(verses)
