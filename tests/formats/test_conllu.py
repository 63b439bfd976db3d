import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.conllu import read_conllu, write_conllu
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("conllu") / "a.conllu"

    def read(*lines):
        path.write_text("\n".join(lines), encoding="utf-8")
        return list(read_conllu(path))

    return read


def word(id, form="a", head="_"):
    return f"{id}\t{form}\t_\t_\t_\t_\t{head}\t_\t_\t_"


def test_words_are_read_without_ranges_and_empty_nodes(read):
    first, second = read(
        "# sent_id = John 3:16",
        word("1-2", "del"),
        "1\tde\tde\tADP\tP\tA=b|C=d\t2\tcase\t_\t_",
        word(2, "el", 0),
        word("2.1"),
        "",
        word(1, "_"),
    )
    de = Annotation("de", "de", "ADP", "P", ("A=b", "C=d"), 1, "case")
    assert first == AnnotatedVerse("43003016", (de, Annotation("el", head=-1)), 1)
    assert second == AnnotatedVerse(None, (Annotation("_"),), 7)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([word(1), "2 b _ _"], "line 2: CoNLL-U has 10"),
        ([word(1), word(1)], "line 2: expected word 2"),
        ([word(1), word(2, head=3)], "line 2: the head '3'"),
        (["", ""], "no CoNLL-U sentence"),
    ],
)
def test_a_malformed_sentence_is_refused_at_its_line(read, lines, message):
    with pytest.raises(InputError, match=message):
        read(*lines)


CELL = st.text("abäλ#=.-", min_size=1, max_size=4)
OPTIONAL = st.none() | CELL
HEAD = st.sampled_from([None, -1, 0])
FEATURES = st.sets(CELL | st.just("Strong=G1")).map(lambda own: tuple(sorted(own, key=str.lower)))
GLOSS = st.sampled_from([None, "word, speech", "a|b=c"])
TOKEN = st.builds(Annotation, CELL, *[OPTIONAL] * 3, FEATURES, HEAD, OPTIONAL, GLOSS)
TOKENS = st.lists(TOKEN, min_size=1, max_size=4).map(tuple)


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(st.sampled_from([None, "7", "01001001"]), TOKENS), min_size=1))
def test_written_verses_read_back_the_same(read, verses):
    lines = write_conllu(AnnotatedVerse(*verse) for verse in verses)
    assert [verse[:2] for verse in read(*lines)] == verses


def test_a_sentence_has_its_text_and_sorted_features_as_ud_requires():
    features = ("NumType=Card", "Strong=G1520", "Number=Sing", "Case=Nom")
    token = Annotation("εἷς", "εἷς", "NUM", None, features, -1, "root", "one")
    assert list(write_conllu([AnnotatedVerse("7", (token,))])) == [
        "# sent_id = 7",
        "# text = εἷς",
        "1\tεἷς\tεἷς\tNUM\t_\tCase=Nom|Number=Sing|NumType=Card\t0\troot\t_\tGloss=one|Strong=G1520",
        "",
    ]


@pytest.mark.corpus
def test_the_greek_annotations_have_the_editions_tokens(corpus):
    rows = (line.split("\t") for line in read_lines(corpus / "texts/grc-x-bible-helfi.txt.gz"))
    edition = dict(row for row in rows if row[0].isdigit())
    verses = list(read_conllu(corpus / "annotations/grc-x-bible-helfi.conllu.gz"))
    assert len(verses) > 7900
    for verse in verses:
        assert " ".join(token.form for token in verse.tokens) == edition[verse.verse]
