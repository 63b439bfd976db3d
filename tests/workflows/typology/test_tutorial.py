"""The tutorial of docs/typology.md, on real editions from a local mirror."""

import csv
import gzip
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from mpwa_graphdb.files import cache_folder
from tests.docs import DOCS, commands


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
def test_the_tutorial_leads_from_fetch_to_features_and_a_map(mirror, cli):
    for words in commands(DOCS / "typology.md"):
        cli(*words)
    with Path("features/values.csv").open(encoding="utf-8") as file:
        found = {(r["Language_ID"], r["Parameter_ID"]): r["Value"] for r in csv.DictReader(file)}
    assert [found[language, "83A"] for language in ("eng", "tur", "swh")] == ["VO", "OV", "VO"]
    assert (found["eng", "85A"], found["tur", "85A"]) == ("Prepositions", "Postpositions")
    assert "Turkic" in Path("features/languages.csv").read_text(encoding="utf-8")
    assert "Turkish (tur)" in Path("motion.svg").read_text(encoding="utf-8")
    with Path("motion.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert {("ἔρχομαι", "came"), ("πορεύομαι", "went")} <= {(r["lemma"], r["eng"]) for r in rows}
    assert all(row["gloss"] and row["reference"].startswith("Luke") for row in rows)
