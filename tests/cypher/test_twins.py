"""A query's file and the Python beyond it give the same rows where both can answer."""

import random

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.workflows.explore.queries.question import Question
from mpwa_graphdb.workflows.explore.query import pose
from tests import graphs, trees

WORDS = {"word": "w5", "other": "stone1", "min_count": 1, "min_share": 0.05, "sample": 9}
TAKES = {
    "translations": ["word"],
    "colexification": ["word", "other"],
    "colexified": ["word", "min_count", "min_share"],
    "splits": ["min_count", "min_share"],
    "concordance": ["word"],
    "occurrences": ["word"],
    "coverage": [],
    "language-distance": ["sample"],
    "run-diff": [],
}


@pytest.fixture(scope="module")
def jumble(test_server, tmp_path_factory):
    """Random links among a few words, with phrases, punctuation, a prediction and corrections."""
    rng, folder = random.Random(2), tmp_path_factory.mktemp("jumble")
    texts, links = graphs.random_graph(2, ("fin", "heb", "eng"), verses=40)
    names = {"w0": "stone0", "w1": "stone1", "w2": "Ab", "w3": ",", "w4": "ab"}
    for verses in texts.values():
        for verse, text in verses.items():
            words = [names.get(word, word) for word in text.split()]
            verses[verse] = " ".join(rng.sample(words, len(words)))
    with mpwa.connect(test_server.home) as store:
        graphs.empty(store)
        graphs.build(store, folder, texts, links)
        lemmas = {v: [f"{w} {w} X _ _ _" for w in text.split()] for v, text in texts["fin"].items()}
        trees.annotate(store, folder, "fin", lemmas)
        trees.annotate(
            store,
            folder,
            "heb",
            {v: [f"{w} {w} X _ _ _" for w in text.split()] for v, text in texts["heb"].items()},
        )
        mpwa.predict(store, "fin-heb", method="wadad")
        graphs.import_rows(store, folder, "fin-heb", {"3": "0-0", "7": ""}, "corrections", yes=True)
        yield store


@pytest.mark.parametrize("source", ["fin", "heb"])
@pytest.mark.parametrize("name", TAKES)
def test_the_file_and_python_agree(jumble, monkeypatch, name, source):
    asked = {"source": source} | {key: WORDS[key] for key in TAKES[name]}
    by_file = pose(jumble, name, asked).by_file(name)
    assert len(by_file) > 1
    assert mpwa.query(jumble, name, **asked) == by_file
    monkeypatch.setattr(Question, "is_plain", False)
    assert mpwa.query(jumble, name, **asked) == by_file
