import pytest

import mpwa_graphdb as mpwa
from tests import graphs


def edges(store, kind, key):
    statement = f"MATCH (x {{edition: 'fin-x-test'}})-[e:{kind}]->(y {{edition: 'heb-x-test'}}) "
    rows = mpwa.run_cypher(store, statement + f"RETURN x.form AS x, e.{key} AS value")
    return {row["x"]: row["value"] for row in rows}


def test_an_import_replaces_the_alignment_and_scores_become_weights(tiny, tmp_path):
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-1:0.25 1-2"}, yes=True)
    assert edges(tiny, "ALIGNED", "weight") == {"koira": 0.25, "nukkuu": 1.0}


def test_gold_is_sure_or_possible_and_may_come_without_ids(tiny, tmp_path):
    (tmp_path / "gold").write_text("0-1 1p2\n0?1\n")
    mpwa.import_links(tiny, tmp_path / "gold", "fin-heb", kind="gold")
    assert edges(tiny, "GOLD", "sure") == {"koira": True, "nukkuu": False, "kissa": False}


def test_gold_adds_up_verse_by_verse_in_either_order_of_the_pair(tiny, tmp_path):
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-0"}, "gold")
    graphs.import_rows(tiny, tmp_path, "heb-fin", {"2": "3-2"}, "gold")
    assert graphs.exported(tiny, "fin-heb", "gold") == {"1": "0-0", "2": "2-3"}
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-1"}, "gold")
    assert graphs.exported(tiny, "fin-heb", "gold") == {"1": "0-1", "2": "2-3"}
    assert graphs.census(tiny)["GOLD"] == 2


def test_importing_the_same_links_again_changes_nothing(tiny, tmp_path):
    before = mpwa.runs(tiny)
    graphs.import_rows(tiny, tmp_path, "fin-heb", graphs.TINY_LINKS["fin-heb"])
    assert mpwa.runs(tiny) == before


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1\t0-0\n2\t0-0 9-9\n", "line 2: link 9-9 is past the end of verse 2"),
        ("1\t0-0\n7\t0-0\n", "line 2: the pair has no verse 7"),
        ("0-0\n0-0\n0-0\n", "3 lines"),
        ("1\t2-0\n2\t3-2 1-0\n", "swapped"),
        ("1\t1-2 2-3\n2\t3-4\n", "--one-based"),
    ],
)
def test_a_faulty_file_is_explained_and_stores_nothing(tiny, tmp_path, content, message):
    before = graphs.census(tiny)
    (tmp_path / "links").write_text(content)
    with pytest.raises(mpwa.MpwaError, match=message):
        mpwa.import_links(tiny, tmp_path / "links", "fin-heb", kind="aligned")
    assert graphs.census(tiny) == before


def test_gold_is_ported_from_another_tokenisation(tiny, tmp_path, caplog):
    tokens = tmp_path / "tokens"
    tokens.write_text("1\tKoira nukkuu ! ||| הכלב ישן\n", encoding="utf-8")
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-0 1-1 2-1"}, "gold", tokens=[tokens])
    assert graphs.exported(tiny, "fin-heb", "gold") == {"1": "0-0 0-1 1-2"}
    assert "Could not map 1, link 2-1" in caplog.text


def test_corrections_enter_the_best_links_and_gold_for_scoring_does_not(tiny, tmp_path):
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-0", "2": "0-0"}, "gold")
    assert graphs.exported(tiny, "fin-heb", "best") == graphs.TINY_LINKS["fin-heb"]
    graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-0"}, "corrections", yes=True)
    assert graphs.exported(tiny, "fin-heb", "best") == {"1": "0-0", "2": "0-1 1-2 2-3"}
    with pytest.raises(mpwa.ConfirmationNeeded, match="1 corrected verse"):
        graphs.import_rows(tiny, tmp_path, "fin-heb", {"1": "0-1"}, "corrections")
