import pytest

import mpwa_graphdb as mpwa
from tests import graphs

SHARED = "MATCH (:Segment {edition: $edition, verse: $verse})-[:OF]->(v) RETURN v.id"
ENGLISH = {"39004001": "the day comes", "39004002": "the sun rises"}
HEBREW = {"39003019": "היום בא", "39003020": "זרחה שמש"}


def test_commands_keep_each_editions_own_numbers(store, tmp_path):
    english, hebrew = graphs.write_texts(tmp_path, {"eng": ENGLISH, "heb": HEBREW})
    mpwa.load(store, english)
    assert mpwa.load(store, hebrew, versification="original")[0].remapped == 2
    graphs.import_rows(store, tmp_path, "heb-eng", {"39003019": "0-1 1-2"})
    assert graphs.exported(store, "heb-eng", "intersection") == {"39003019": "0-1 1-2"}
    assert graphs.exported(store, "eng-heb", "intersection") == {"39004001": "1-0 2-1"}
    gold = graphs.write_rows(tmp_path / "gold", {"39004001": "1-0 2-1"})
    assert mpwa.evaluate(store, "eng-heb", gold=gold)[0].score.f1 == 1
    assert mpwa.show(store, "Malachi 3:19", "heb-eng").segments["eng-x-test"].verse == "39004001"


def test_a_vrs_file_is_honoured(store, tmp_path):
    (tmp_path / "custom.vrs").write_text("GEN 1:5 = GEN 1:6\n")
    paths = graphs.write_texts(tmp_path, {"fin": {"01001004": "a", "01001005": "b"}})
    mpwa.load(store, paths, versification=str(tmp_path / "custom.vrs"))
    assert graphs.value(store, SHARED, edition="fin-x-test", verse="01001005") == "01001006"


def test_an_unknown_versification_gets_near_matches(store, tmp_path):
    with pytest.raises(mpwa.MpwaError, match="Did you mean vulgate"):
        mpwa.load(store, graphs.write_texts(tmp_path, {"eng": ENGLISH}), versification="vulgata")


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("books", "verses"),
    [
        (
            "PSA",
            {
                "eng-x-bible-web": "19023001",
                "rus-x-bible-synodal": "19022001",
                "lat-x-bible-vulgate": "19022001",
            },
        ),
        ("PSA", {"eng-x-bible-web": "19051001", "fin-x-bible-helfi": "19051003"}),
        ("MAL", {"eng-x-bible-web": "39004001", "plt-x-bible-1865": "39003019"}),
        (
            "JOL",
            {
                "eng-x-bible-web": "29002028",
                "dan-x-bible-1871": "29003001",
                "fin-x-bible-helfi": "29002028",
            },
        ),
    ],
)
def test_traditions_meet_in_one_verse_whichever_is_loaded_first(store, corpus, books, verses):
    outcomes = []
    for names in (list(verses), list(verses)[::-1]):
        graphs.empty(store)
        for name in names:
            mpwa.load(store, corpus / "texts" / f"{name}.txt.gz", books=books)
        shared = {graphs.value(store, SHARED, edition=e, verse=v) for e, v in verses.items()}
        assert shared == {verses["eng-x-bible-web"]}
        mapping = "MATCH (s:Segment)-[:OF]->(v) RETURN [s.edition, s.verse, v.id] AS x ORDER BY x"
        outcomes.append((mpwa.run_cypher(store, mapping), graphs.census(store)))
    assert outcomes[0] == outcomes[1]
