import csv

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.statements import names_in
from tests import graphs, trees

KOIRA = {"word": "koira", "source": "fin"}


def test_mistakes_get_near_matches_or_the_fix(tiny):
    mistakes = [
        ("translation", KOIRA, "Did you mean translations"),
        ("translations", KOIRA | {"taget": "eng"}, "Did you mean target"),
        ("translations", {"word": "koira"}, "--param source="),
        ("translations", KOIRA | {"source": "fim"}, "Did you mean fin"),
        ("translations", KOIRA | {"word": "hunt", "source": "deu"}, "Did you mean Hund"),
        ("translations", KOIRA | {"word": "'}) DETACH DELETE"}, "has no word"),
        ("translations", KOIRA | {"links": "alined"}, "Did you mean aligned"),
        ("translations", KOIRA | {"links": "gold"}, "no gold run of fin-x-test"),
        ("translations", KOIRA | {"links": "gold", "run": "latest"}, "Choose the links once"),
        ("translations", {"word": "dog", "source": "eng", "target": "deu"}, "mpwa-db align"),
        ("translations", KOIRA | {"run": mpwa.runs(tiny)[-1].id}, "has no links of fin-x-test"),
        ("colexification", KOIRA | {"other": "kisa"}, "Did you mean kissa"),
        ("concordance", KOIRA | {"limit": "-1"}, "whole number"),
        ("splits", KOIRA | {"min_share": "half"}, "takes a number"),
        ("verse", {"verse": "John 3:16"}, "no verse 'John 3:16'"),
        ("word-order", {"source": "fin"}, "no annotations"),
        ("concepts", {"run": "r5"}, "Unknown run of concepts"),
    ]
    for name, parameters, message in mistakes:
        with pytest.raises(mpwa.MpwaError, match=message):
            mpwa.query(tiny, name, **parameters)


def test_latest_is_each_pairs_newest_prediction(tiny):
    mpwa.predict(tiny, "fin-heb", method="adad")
    newest = mpwa.predict(tiny, "heb-fin", method="adad")
    rows = mpwa.query(tiny, "translations", **KOIRA, links="latest")
    assert trees.table(rows, "translation", "count") == [("כלב", 1)]
    assert {row["run"] for row in mpwa.query(tiny, "coverage", links="latest")} == {newest.id}


def test_provenance_marks_the_steps_that_only_one_direction_found(tiny):
    # Leave koira-dog, packed as 0 * 100000 + 1 * 10 + kind, to the forward direction alone.
    weaken = """
        MATCH (:Token {form: 'koira'})-[link:ALIGNED]-(:Token {form: 'dog'})
        MATCH ()-[paired:PAIRED {run: link.run, verse: '1'}]->()
        SET paired.links = [11] + paired.links[1..] DELETE link"""
    mpwa.run_cypher(tiny, weaken, write=True)
    mpwa.predict(tiny, "fin-heb", method="adad")
    rows = mpwa.query(tiny, "provenance", verse=1, source="heb", target="fin", position=1)
    assert trees.table(rows, "bridge_word", "source_step", "target_step") == [
        ("Hund", "precise", "precise"),
        ("dog", "precise", "one-way"),
    ]


def test_word_order_follows_heads_and_lets_no_frequent_adjective_decide_alone(store, tmp_path):
    adjectives = dict(zip("12345", ["other", "other", "other", "red", "old"], strict=True))
    french = {v: "autre maison" if a == "other" else f"maison {a}" for v, a in adjectives.items()}
    english = {verse: f"{adjective} , house" for verse, adjective in adjectives.items()}
    links = {v: "0-0 2-1" if a == "other" else "0-1 2-0" for v, a in adjectives.items()}
    graphs.build(store, tmp_path, {"eng": english, "fra": french}, {"eng-fra": links})
    parsed = {
        verse: [f"{a} {a} ADJ _ 3 amod", ", , PUNCT _ 3 punct", "house house NOUN Case=Nom 0 root"]
        for verse, a in adjectives.items()
    }
    trees.annotate(store, tmp_path, "eng", parsed)
    rows = mpwa.query(store, "word-order", source="eng")
    assert trees.table(rows, "order", "share", "count") == [("noun-adjective", 0.536, 3)]
    with pytest.raises(mpwa.MpwaError, match="Did you mean Case=Nom"):
        mpwa.query(store, "markers", source="eng", feature="case=nom")


def test_query_alone_lists_the_library_without_a_store(cli):
    listed = cli("query", "--json").json
    assert [each["name"] for each in listed] == names_in("queries")
    assert "[links=best]" in cli("query").out


def test_the_command_prints_json_and_csv_that_runs_no_formula(store, tmp_path, cli):
    texts = {"fin": {"1": "yksi"}, "eng": {"1": trees.FORMULA}}
    graphs.build(store, tmp_path, texts, {"fin-eng": {"1": "0-0"}})
    asked = "query", "translations", "--param", "word=YKSI", "--param", "source=FIN"
    assert cli(*asked, "--run", "aligned", "--json").json[0]["translation"] == "=1+1"
    [row] = csv.DictReader(cli(*asked, "--csv").out.splitlines())
    assert row["translation"] == "'=1+1"
    assert "gold" in cli(*asked, "--run", "gold", status=1).err


@pytest.mark.parametrize(
    ("typed", "count"), [("insan", 3), ("İnsan", 1), ("ışık", 3), ("ırmak", 1), ("sinir", 1)]
)
def test_small_letters_find_the_capitals_of_a_dotted_and_a_dotless_i(store, tmp_path, typed, count):
    words = ["insan", "İnsan", "İNSAN", "ışık", "Işık", "IŞIK", "Irmak", "sinir", "sınır"]
    texts = {"tur": dict(enumerate(words, 1)), "eng": dict(enumerate("aaabbbcde", 1))}
    graphs.build(store, tmp_path, texts, {"tur-eng": dict.fromkeys(texts["tur"], "0-0")})
    [row] = mpwa.query(store, "translations", word=typed, source="tur")
    assert row["count"] == count


@pytest.mark.parametrize("value", ["-9999999999999999999", '[1, {"a": 99999999999999999999}]'])
def test_a_number_that_neo4j_cannot_hold_is_explained(store, cli, value):
    assert "64 bits" in cli("cypher", "RETURN $n", "--param", f"n={value}", status=1).err
