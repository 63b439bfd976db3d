"""The tutorial of docs/typology.md, on real editions from a local mirror."""

import csv
import gzip
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.files import cache_folder
from tests import graphs
from tests.docs import DOCS, blocks, commands


class Unpacking(SimpleHTTPRequestHandler):
    """Serves a gzipped file under its plain name, as its repository has it."""

    def do_GET(self):
        packed = Path(self.translate_path(self.path) + ".gz")
        if not packed.is_file():
            super().do_GET()
            return
        self.send_response(200)
        self.end_headers()
        self.wfile.write(gzip.decompress(packed.read_bytes()))

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(wide, store, tmp_path, monkeypatch):
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / "neo4j").symlink_to(cache_folder() / "neo4j")
    monkeypatch.setenv("MPWA_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.chdir(tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Unpacking, directory=wide)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        for name, folder in ("EBIBLE", ""), ("N1904", "n1904"), ("GLOTTOLOG", "glottolog"):
            monkeypatch.setenv(
                f"MPWA_{name}_URL", f"http://127.0.0.1:{server.server_port}/{folder}"
            )
        yield
        server.shutdown()


@pytest.mark.corpus
def test_the_tutorial_leads_from_fetch_to_features_a_map_and_the_cookbook(mirror, store, cli):
    for words in commands(DOCS / "typology.md"):
        cli(*words)
    with Path("features/values.csv").open(encoding="utf-8") as file:
        found = {(r["Language_ID"], r["Parameter_ID"]): r["Value"] for r in csv.DictReader(file)}
    assert [found[language, "83A"] for language in ("eng", "tur", "swh")] == ["VO", "OV", "VO"]
    assert (found["eng", "85A"], found["tur", "85A"]) == ("Prepositions", "Postpositions")
    assert [found[language, "GB133"] for language in ("eng", "tur")] == ["0", "1"]
    assert "GB133-1" in Path("features/codes.csv").read_text(encoding="utf-8")
    with Path("words/forms.csv").open(encoding="utf-8") as file:
        words = {(row["Language_ID"], row["Form"]) for row in csv.DictReader(file)}
    assert {("eng", "tree"), ("tur", "su"), ("swh", "maji")} <= words
    assert "Turkic" in Path("features/languages.csv").read_text(encoding="utf-8")
    assert "Turkish (tur)" in Path("motion.svg").read_text(encoding="utf-8")
    with Path("motion.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert {("ἔρχομαι", "came"), ("πορεύομαι", "went")} <= {(r["lemma"], r["eng"]) for r in rows}
    assert all(row["gloss"] and row["reference"].startswith("Luke") for row in rows)
    check_the_cookbook(store)
    word = "MATCH (w:Lexeme {language: 'eng'}) WHERE $form IN w.forms RETURN w.form"
    father, mother, god, gods = (
        graphs.value(store, word, form=form) for form in ("father", "mother", "God", "God’s")
    )
    assert father != mother and god == gods


def check_the_cookbook(store):
    *recipes, _how_to_add_a_query = blocks(DOCS / "queries.md", "cypher")
    assert max(len(recipe.splitlines()) for recipe in recipes) <= 10
    # For each recipe in turn, some values that one of its rows must have.
    expected = [
        {"language": "eng", "word": "came"},
        {"word": "οἶδα"},
        {"reference": "Luke 1:66", "greek": "χεὶρ"},
        {"word": "γινώσκω"},
        {"edition": "engwebp"},
        {"word": "forgive"},
        {"language": "eng"},
        {"language": "eng", "conjunction": "ἐάν", "words": ["if"]},
        {"word": "ev"},
        {"language": "Turkish", "family": "Turkic"},
        {"object": "OV", "genitive": "Genitive-Noun"},
        {"method": "pretrained"},
    ]
    for recipe, wanted in zip(recipes, expected, strict=True):
        # Luke has 'moon' only once, so what it shares a word with varies with eflomal's luck.
        rows = mpwa.run_cypher(store, recipe.replace("σελήνη", "οἶδα"))
        assert any(wanted.items() <= row.items() for row in rows), (recipe, rows)
