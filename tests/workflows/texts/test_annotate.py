import pytest

import mpwa_graphdb as mpwa
from tests import graphs

FIRST = """# sent_id = 1
1\tkoira\tKoira\tNOUN\t_\tCase=Nom|Number=Sing\t2\tnsubj\t_\t_
2\tnukkuu\tnukkua\tVERB\t_\t_\t0\troot\t_\t_

"""


def annotate(store, folder, content):
    (folder / "fin.conllu").write_text(content, encoding="utf-8")
    return mpwa.annotate(store, "fin", folder / "fin.conllu")


def test_annotations_land_on_their_tokens(tiny, tmp_path):
    assert annotate(tiny, tmp_path, FIRST) == 1
    token = graphs.value(tiny, "MATCH (t:Token {headword: 'koira'}) RETURN t")
    wanted = {"lemma": "Koira", "upos": "NOUN", "features": ["Case=Nom", "Number=Sing"], "head": 1}
    assert token.items() >= (wanted | {"deprel": "nsubj"}).items()
    assert [edition.annotated for edition in mpwa.editions(tiny)] == [True, False, False, False]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FIRST + FIRST.replace("= 1", "= 2"), "line 5: verse 2 has 2 tokens, and the stored one 3"),
        (FIRST.replace("\tkoira", "\tkissa"), "has 'kissa' where the stored one has 'koira'"),
        (FIRST.replace("= 1", "= s9"), "no sent_id is a verse"),
    ],
)
def test_other_tokens_are_refused_before_anything_is_written(tiny, tmp_path, content, message):
    with pytest.raises(mpwa.MpwaError, match=message):
        annotate(tiny, tmp_path, content)
    assert graphs.value(tiny, "MATCH (t:Token) RETURN count(t.lemma)") == 0


def test_a_blank_leaves_the_stored_value_alone(tiny, tmp_path):
    annotate(tiny, tmp_path, FIRST.replace("nsubj\t_\t_", "nsubj\t_\tGloss=dog|Strong=G1"))
    blank = "\t_" * 4
    annotate(
        tiny, tmp_path, f"# sent_id = 1\n1\tkoira\t_\tPROPN\t_\tCase=Gen{blank}\n2\t_{blank * 2}"
    )
    query = "MATCH (t:Token) WHERE t.lemma IS NOT NULL RETURN t ORDER BY t.position"
    noun, verb = (row["t"] for row in mpwa.run_cypher(tiny, query))
    kept = {"lemma": "Koira", "headword": "koira", "head": 1, "deprel": "nsubj", "gloss": "dog"}
    assert noun.items() >= (kept | {"upos": "PROPN", "features": ["Case=Gen", "Strong=G1"]}).items()
    assert (verb["lemma"], verb["upos"], verb["head"]) == ("nukkua", "VERB", -1)


@pytest.mark.parametrize("rest", ["nukkuu", "torkkuu"], ids=["same text", "draft"])
def test_a_file_with_lemmas_erases_no_other_annotation_when_it_is_loaded(store, tmp_path, rest):
    def load(text):
        (tmp_path / "fin.usfm").write_text(
            f"\\id RUT\n\\c 1\n\\p\n\\v 1 {text}\n", encoding="utf-8"
        )
        mpwa.load(store, tmp_path / "fin.usfm", yes=True)

    load("koira nukkuu")
    annotate(store, tmp_path, FIRST.replace("= 1", "= 08001001"))
    load(rf'\w koira|lemma="hurtta"\w* {rest}')
    token = graphs.value(store, "MATCH (t:Token {form: 'koira'}) RETURN t")
    assert (token["lemma"], token["upos"]) == ("hurtta", "NOUN")


def test_a_lemma_past_the_limit_is_refused_with_its_line(tiny, tmp_path):
    with pytest.raises(mpwa.MpwaError, match=r"line 3: .* 9,000 bytes"):
        annotate(tiny, tmp_path, FIRST.replace("nukkua", "x" * 9000))
