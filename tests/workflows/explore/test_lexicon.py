import csv

import pytest

import mpwa_graphdb as mpwa
from tests import graphs, trees


def test_entries_are_scored_by_dice_over_folded_words(store, tmp_path, cli):
    texts = {
        "fin": {"1": "Puu .", "2": "puu puu", "3": "puu =1+1"},
        "eng": {"1": "tree .", "2": "tree wood wood", "3": "tree sum"},
    }
    graphs.build(store, tmp_path, texts)
    with pytest.raises(mpwa.MpwaError, match="no links"):
        mpwa.lexicon(store, "fin-eng")
    links = {"1": "0-0 1-1", "2": "0-0 1-1 1-2", "3": "1-1"}
    graphs.import_rows(store, tmp_path, "fin-eng", links)
    entries = map(vars, mpwa.lexicon(store, "fin-eng"))
    assert trees.table(entries, "source", "target", "count", "share", "reverse_share", "score") == [
        ("=1+1", "sum", 1, 1.0, 1.0, 1.0),
        ("puu", "tree", 2, 0.5, 0.667, round(4 / 7, 3)),
        ("puu", "wood", 1, 0.25, 1.0, 0.4),
    ]
    [entry] = cli(
        "lexicon", "--pair", "eng-fin", "--min-count", 2, "--run", "aligned", "--json"
    ).json[:1]
    assert (entry["source"], entry["target"]) == ("tree", "puu")
    cli("lexicon", "--pair", "fin-eng", "-o", path := tmp_path / "lexicon.csv")
    assert next(csv.DictReader(path.read_text("utf-8").splitlines()))["source"] == "'=1+1"


def test_words_join_their_forms_and_a_prediction_comes_before_the_aligner(store, tmp_path):
    trees.build(store, tmp_path)

    def tree(**options):
        entries = mpwa.lexicon(store, "grc-fin", **options)
        return {(e.source, e.target, e.count) for e in entries if e.source.startswith("δένδρ")}

    assert tree() == {("δένδρον", "puu", 2)}
    assert tree(run="aligned") == {("δένδρον", "puu", 1)}
    assert tree(lemmas=False) == {("δένδρον", "puun", 1), ("δένδρα", "puu", 1)}


def test_words_that_fold_alike_stay_apart_unless_they_are_rendered_alike(store, tmp_path):
    texts = {
        "grc": {"1": "εἰς Εἰς εἷς", "2": "εἰς ἐστίν ἐστὶν ἐστιν"},
        "eng": {"1": "into into one", "2": "into is is is"},
    }
    graphs.build(store, tmp_path, texts)
    graphs.import_rows(store, tmp_path, "grc-eng", {"1": "0-0 1-1 2-2", "2": "0-0 1-1 2-2 3-3"})

    def entries(pair, **options):
        found = mpwa.lexicon(store, pair, **options)
        return {(entry.source, entry.target, entry.count, entry.score) for entry in found}

    assert entries("grc-eng") == {
        ("εἰς", "into", 3, 1),
        ("εἷς", "one", 1, 1),
        ("ἐστίν", "is", 3, 1),
    }
    assert ("one", "εἷς", 1, 1) in entries("eng-grc")

    lemmas = {"1": ("εἰς", "εἰς", "εἷς"), "2": ("εἰς", "εἰμί", "εἰμί", "εἶμι")}
    rows = (
        f"# sent_id = {verse}\n"
        + "".join(f"{k}\t_\t{lemma}" + "\t_" * 7 + "\n" for k, lemma in enumerate(each, 1))
        for verse, each in lemmas.items()
    )
    (path := tmp_path / "grc.conllu").write_text("\n".join(rows) + "\n", "utf-8")
    mpwa.annotate(store, "grc", path)
    counts = {source: count for source, _, count, _ in entries("grc-eng", lemmas=True)}
    assert counts == {"εἰς": 3, "εἷς": 1, "εἰμί": 2, "εἶμι": 1}
