import hashlib
import json
import random
import shutil
import zipfile
from pathlib import Path

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.store import runs
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.verses import read_earlier_gold
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.admin.backup_size import describe_size
from mpwa_graphdb.workflows.explore import correct
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs

# Model-written texts. Every later release must restore this file, so it is never made again.
FORMAT_1 = Path(__file__).parents[2] / "fixtures" / "format-1.mpwa"
FORMAT_2 = FORMAT_1.with_name("format-2.mpwa")


@pytest.fixture
def restored(store):
    mpwa.restore(store, FORMAT_1)
    return store


@pytest.fixture
def unreachable():
    """A store that fails the test if anything so much as connects to it."""
    return Store(lambda: pytest.fail("the store was opened"), lambda _store: None, None)


def files(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(folder, name, old, new, resealed=True):
    """The fixture with one change, and unless `resealed` is false with checksums to match."""
    contents = files(FORMAT_1)
    assert old.encode() in contents[name]
    contents[name] = contents[name].replace(old.encode(), new.encode(), 1)
    if resealed and name != "manifest.json":
        manifest = json.loads(contents["manifest.json"])
        manifest["files"][name] = hashlib.sha256(contents[name]).hexdigest()
        contents["manifest.json"] = json.dumps(manifest)
    with zipfile.ZipFile(folder / "edited.mpwa", "w") as archive:
        for member, content in contents.items():
            archive.writestr(member, content)
    return folder / "edited.mpwa"


def test_an_archive_of_format_1_restores(restored):
    assert graphs.exported(restored, "fin-heb", "gold") == {
        "39004001": "0p0 0-1 1-2",
        "39004002": "",
    }
    assert graphs.exported(restored, "heb-fin") == {
        "39003019": "1-0 2-1",
        "39003020": "1-0 2-1 3-2",
    }
    weighted = graphs.exported(restored, "fin-eng", "intersection", scores=True)
    assert weighted["39004001"] == "0-1:0.75 1-2:0.5"
    [stale] = (run for run in mpwa.runs(restored) if run.stale)
    assert (stale.id, stale.method, stale.finished) == ("r12", "wadad", "2026-12-21T16:21:00+00:00")
    assert [e.name for e in mpwa.editions(restored) if e.preferred] == ["eng-x-test"]
    token = graphs.value(restored, "MATCH (t:Token {headword: 'koira'}) RETURN t")
    assert (token["features"], token["head"]) == (["Case=Nom", "Number=Sing"], 1)
    dog = "MATCH (t)-[:MEANS]->({name: 'Hund'}) WITH t ORDER BY t.edition RETURN collect(t.form)"
    assert graphs.value(restored, dog) == ["Hund", "dog", "koira", "כלב"]
    assert mpwa.check(restored).ok
    assert int(mpwa.predict(restored, "fin-heb", method="adad").id[1:]) > 15


def test_an_archive_of_format_2_restores_and_is_written_again_as_it_was(store, tmp_path):
    saved = mpwa.restore(store, FORMAT_2)
    assert graphs.value(store, "MATCH (t:Token {lemma: 'πίστις'}) RETURN t.gloss") == "faith, trust"
    core = "MATCH ()-[l:PREDICTED]->(y) WITH l, y ORDER BY y.form RETURN collect([y.form, l.core])"
    assert graphs.value(store, core) == [["faith", True], ["he", False], ["the", False]]
    assert [run.packed for run in mpwa.runs(store)] == [True, False, False]
    assert "ALIGNED" not in graphs.census(store)
    assert graphs.exported(store, "grc-eng", "best") == {"43001001": "0-0 0-1", "43001002": "0-1"}
    catalogue = Catalogue.of(store)
    assert list(catalogue.pair("eng-fin").groups) == ["43001002"]
    assert catalogue.edition("fin").tokenisation
    assert mpwa.check(store).ok
    assert mpwa.backup(store, tmp_path / "again.mpwa") == saved


def test_backup_and_restore_give_the_same_store(restored, tmp_path, cli):
    model = runs.begin(restored, Run("model", "trained", ("fin-x-test", "heb-x-test")))
    runs.write_model(restored, model, "tree\nä")
    runs.finish(restored, model)

    def seen():
        exports = [cli("export", "--pair", "heb-fin", "--scores", "--run", r) for r in ids]
        return cli("runs", "--json"), cli("editions", "--json"), exports, graphs.census(restored)

    ids = "r6", "r11", "r12", "r14"
    before = seen()
    cli("backup", tmp_path / "store.mpwa")
    graphs.empty(restored)
    cli("restore", tmp_path / "store.mpwa")
    assert seen() == before
    assert runs.read_model(restored, model) == "tree\nä"
    password = restored.login.password.encode()
    assert not any(password in content for content in files(tmp_path / "store.mpwa").values())


def size(store):
    counts = graphs.census(store)
    edges = sum(count for name, count in counts.items() if name.isupper())
    return sum(counts.values()) - edges, edges


def test_the_size_is_told_exactly_and_a_dry_run_writes_nothing(restored, unreachable, tmp_path):
    counted = mpwa.restore(unreachable, FORMAT_1, dry_run=True)
    assert (counted.nodes, counted.relationships) == size(restored)
    assert mpwa.backup(restored, tmp_path / "store.mpwa", dry_run=True) == counted
    assert list(tmp_path.iterdir()) == []
    assert "fits Aura Free" in describe_size(200_000, 400_000, 1000)
    assert "about 250 of these 1,000 verses" in describe_size(200_000, 1_600_000, 1000)


def test_a_part_is_the_same_whether_backup_or_restore_chooses_it(store, tmp_path, cli):
    def moved(rows):
        return {"41001001": rows["1"], "43001001": rows["2"]}

    texts, links = (
        {name: moved(rows) for name, rows in each.items()}
        for each in (graphs.TINY_TEXTS, graphs.TINY_LINKS)
    )
    graphs.build(store, tmp_path, texts, links)
    for passage in ("Mark 1", "John 1"):
        mpwa.find_concepts(store, passage)
    whole, part = tmp_path / "whole.mpwa", tmp_path / "part.mpwa"
    mpwa.backup(store, whole)
    saved = mpwa.backup(store, part, books="JHN", editions="fin,eng")
    cli("restore", whole, "--books", "JHN", "--editions", "fin,eng", "--yes")
    assert (saved.nodes, saved.relationships) == size(store)
    assert [(run.kind, run.verses) for run in mpwa.runs(store)] == [
        ("alignment", 1),
        ("concepts", 1),
    ]
    assert graphs.exported(store, "fin-eng", "aligned") == {"43001001": "0-1 1-2 2-3"}
    assert mpwa.check(store).ok
    assert "has 4 of the editions and runs already" in cli("restore", part).err
    assert "chosen books" in cli("restore", whole, "--books", "GEN", "--yes", status=1).err
    assert len(mpwa.editions(store)) == 2


def test_other_work_is_named_and_replaced_only_with_yes(tiny, cli):
    before = graphs.census(tiny)
    refusal = cli("restore", FORMAT_1, status=1).err
    assert "edition fin-x-test" in refusal and "run r5" in refusal and "--yes" in refusal
    assert graphs.census(tiny) == before
    cli("restore", FORMAT_1, "--yes")
    assert mpwa.stats(tiny)["tokens"] == graphs.census(tiny)["Token"] == 35
    assert mpwa.check(tiny).ok


def test_a_correction_that_leaves_the_runs_record_alone_still_needs_yes(restored, tmp_path):
    def save(old, new):
        seen = correct.revision(Catalogue.of(restored).pair("fin-heb"), old)
        correct.correct(restored, "fin-heb", "39004002", new, seen)

    first, second = [Link(0, 1, Kind.SURE.value)], [Link(1, 2, Kind.SURE.value)]
    save([], first)
    mpwa.backup(restored, tmp_path / "store.mpwa")
    save(first, second)
    with pytest.raises(mpwa.ConfirmationNeeded, match=r"run r11 \(gold"):
        mpwa.restore(restored, tmp_path / "store.mpwa")
    [gold] = (run for run in mpwa.runs(restored) if run.id == "r11")
    [before_the_backup] = [
        each for each in read_earlier_gold(restored, gold, "39004002") if not each.links
    ]
    mpwa.restore(restored, tmp_path / "store.mpwa", yes=True)
    assert read_earlier_gold(restored, gold, "39004002") == [before_the_backup]


@pytest.mark.parametrize(
    ("step", "yes"),
    [
        ("store/write_annotations", False),
        ("store/restore_concepts", False),
        ("store/delete_run", True),
    ],
)
def test_an_interrupted_restore_is_finished_by_running_it_again(restored, monkeypatch, step, yes):
    whole = graphs.census(restored), mpwa.runs(restored), mpwa.editions(restored)
    if not yes:
        graphs.empty(restored)
    write = Store.write

    def write_then_fail(self, name, /, **parameters):
        rows = write(self, name, **parameters)
        if name == step:
            raise ServerError("gone")  # After this, nothing is cleared away.
        return rows

    with monkeypatch.context() as patch, pytest.raises(mpwa.MpwaError, match="gone"):
        patch.setattr(Store, "write", write_then_fail)
        mpwa.restore(restored, FORMAT_1, yes=yes)
    mpwa.restore(restored, FORMAT_1)
    assert (graphs.census(restored), mpwa.runs(restored), mpwa.editions(restored)) == whole


def test_a_failed_backup_leaves_the_last_one(restored, tmp_path):
    path = shutil.copy(FORMAT_1, tmp_path)
    restored.transact(lambda tx: tx.run_text("MATCH ()-[p:PAIRED {run: 'r6'}]->() DELETE p", {}))
    with pytest.raises(mpwa.MpwaError, match=r"damaged \(r6 .* mpwa-db check"):
        mpwa.backup(restored, path)
    graphs.empty(restored)
    with pytest.raises(mpwa.MpwaError, match="empty"):
        mpwa.backup(restored, path)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [FORMAT_1.read_bytes()]


def test_backup_overwrites_no_other_file(unreachable, tmp_path):
    path = graphs.write_rows(tmp_path / "my.gold", {"1": "0-0"})
    with pytest.raises(mpwa.MpwaError, match="not a backup"):
        mpwa.backup(unreachable, path)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("manifest.json", '"format": 1', '"format": 99, "files": 0', "Upgrade mpwa-db"),
        ("manifest.json", '"serial": 15', '"serial": 3', "out of range"),
        ("manifest.json", "runs/r6/", "runs/r0/", "is missing"),
        ("runs.jsonl", '"id":"r7"', '"id":"r6"', "used twice"),
        ("runs.jsonl", '"gold"', '"silver"', "cannot be read"),
        ("runs.jsonl", "deu-x-test", "nld-x-test", "an edition of r10 is missing"),
        ("editions.jsonl", '"tokens":5', '"tokens":6', "differs from its outline"),
        ("editions/1/segments.jsonl", '["koira",', "[", "differs from its outline"),
        ("runs/r6/links.jsonl", "[1]", "[9]", "do not fit"),
        ("runs/r6/links.jsonl", "[3]", "[5]", "do not fit"),
        ("runs/r6/links.jsonl", "[1]", "[]", "uneven"),
        ("runs/r15/concepts.jsonl", '"number":1', '"number":{}', "do not fit"),
    ],
)
def test_a_faulty_archive_is_refused_untouched(unreachable, tmp_path, name, old, new, message):
    with pytest.raises(mpwa.MpwaError, match=message):
        mpwa.restore(unreachable, edited(tmp_path, name, old, new), yes=True)


def test_a_changed_file_fails_its_checksum(unreachable, tmp_path):
    path = edited(tmp_path, "runs/r11/links.jsonl", "[6,", "[5,", resealed=False)
    with pytest.raises(mpwa.MpwaError, match="wrong checksum"):
        mpwa.restore(unreachable, path, yes=True)


def test_cut_or_corrupted_bytes_are_refused_unless_the_contents_survive(tmp_path):
    def reached():
        raise ConnectionAbortedError

    rng, whole, path = random.Random(0), FORMAT_1.read_bytes(), tmp_path / "bad.mpwa"
    for trial in range(400):
        at = rng.randrange(len(whole))
        rest = bytes([whole[at] ^ rng.randint(1, 255)]) + whole[at + 1 :] if trial % 4 else b""
        path.write_bytes(whole[:at] + rest)
        with pytest.raises((mpwa.MpwaError, ConnectionAbortedError)) as raised:
            mpwa.restore(Store(reached, lambda _store: None, None), path)
        assert raised.type is not ConnectionAbortedError or files(path) == files(FORMAT_1)


@pytest.mark.parametrize(
    ("part", "lost"),
    [(("--editions", "eng"), "edition fin-x-test"), (("--books", "MAL"), None)],
)
def test_a_part_replaces_a_backup_unasked_only_if_nothing_goes(restored, tmp_path, cli, part, lost):
    path = tmp_path / "s.mpwa"
    cli("backup", path)
    whole = path.read_bytes()
    assert path.stat().st_mode & 0o077 == 0
    if lost:
        assert lost in cli("backup", path, *part, status=1).err
        assert path.read_bytes() == whole
        cli("backup", path, *part, "--yes")
    cli("backup", path, *part)


def test_a_nightly_backup_asks_only_once_a_persons_work_is_gone(tiny, tmp_path):
    def work(kind, rows):
        graphs.import_rows(tiny, tmp_path, "fin-heb", rows, kind)
        mpwa.backup(tiny, tmp_path / "s.mpwa")

    work("gold", {"1": "0-1"})
    work("gold", {"2": "0-1"})
    work("aligned", {"1": "0-1", "2": "0-1"})
    mpwa.drop_run(tiny, next(run.id for run in mpwa.runs(tiny) if run.kind == "gold"), yes=True)
    with pytest.raises(mpwa.ConfirmationNeeded, match=r"1 verse\(s\) of run r\d+ \(gold"):
        work("gold", {"2": "0-1"})
