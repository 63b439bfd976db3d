"""The work that the fault benchmark interrupts, and how it tells one store from another."""

import hashlib
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import mpwa_graphdb as mpwa

VERSES = 60
_FORMAT_1 = """
    MATCH (store:MpwaStore) SET store.format = 1 WITH store
    CALL () { MATCH (run:Run) REMOVE run.packed, run.changed, run.preferred, run.rank }
    CALL () { MATCH ()-[link:PREDICTED]->() REMOVE link.core }"""
_LOST_EDGES = "MATCH ({position: 0})-[link:ALIGNED]->() DELETE link"
_WRITE = "MATCH (t:Token {position: 0}) SET t.note = 'first'"
_LEMMAS = """
    MATCH (t:Token {edition: $edition})-[:IN]->(s)
    RETURN t.lemma AS lemma ORDER BY s.verse, t.position"""
_ALIGN = ("--pair", "fin-heb", "--samplers", "1")
_IMPORT = ("import", "more.gold", "--pair", "fin-heb", "--as")

# By edition, or by kind, editions and method of a run: a digest of each one that the store has.
State = dict[str, list[str]]


@dataclass(frozen=True)
class Scenario:
    """A command that starts from the store of `fill`, or with `fresh` from an empty home.

    One that is `stepwise` publishes several results, one at a time. One that `adds` would add a
    second result if it were run again after publishing its first. One that `empties` deletes
    everything before it writes. `damage` is Cypher that is run on the store beforehand.
    """

    name: str
    arguments: Sequence[str]
    stepwise: bool = False
    adds: bool = False
    empties: bool = False
    fresh: bool = False
    damage: str = ""


SCENARIOS = (
    Scenario("load", ("load", "swe-x-test.txt")),
    Scenario("load, replacing", ("load", "revised/eng-x-test.txt", "--yes")),
    Scenario("annotate", ("annotate", "fin", "fin.conllu")),
    Scenario("editions default", ("editions", "default", "eng-x-other")),
    Scenario("editions remove", ("editions", "remove", "eng-x-test", "--yes")),
    Scenario("align", ("align", *_ALIGN, "--force"), stepwise=True),
    Scenario("import", (*_IMPORT, "gold", "--yes")),
    Scenario("import corrections", (*_IMPORT, "corrections", "--yes")),
    Scenario("predict", ("predict", "--pair", "fin-heb", "--method", "wadad"), adds=True),
    Scenario("predict --source", ("predict", "--source", "eng", "--hubs", "fin"), stepwise=True),
    Scenario("train", ("train", "--pair", "fin-heb", "--limit", "4"), adds=True),
    Scenario("concepts", ("concepts", "7"), adds=True),
    Scenario("runs drop", ("runs", "drop", "r5")),
    Scenario("restore", ("restore", "other.mpwa", "--yes"), stepwise=True, empties=True),
    Scenario("check --repair", ("check", "--repair"), damage=_LOST_EDGES),
    Scenario("cypher --write", ("cypher", "--write", _WRITE)),
    Scenario("migration", ("stats",), damage=_FORMAT_1),
    Scenario("build", ("build", "texts", *_ALIGN), fresh=True),
    Scenario("build --source", ("build", "texts", "--source", "fin"), fresh=True),
)


def fill(store: mpwa.Store, folder: Path) -> None:
    """Write the scenarios' files, and store three editions, their links, gold and a prediction."""
    rng = random.Random(0)
    verses = [rng.sample(range(40), rng.randint(2, 5)) for _ in range(VERSES)]
    for name in ("texts/fin", "texts/heb", "texts/eng", "swe", "revised/eng"):
        rows = (" ".join(f"{word}{name[0]}" for word in verse) for verse in verses)
        _write(folder / f"{name}-x-test.txt", rows)

    def links(name: str, count: int) -> Path:
        kept = ([i for i in range(len(v)) if rng.random() < 0.8] for v in verses[:count])
        return _write(folder / name, (" ".join(f"{i}-{i}" for i in each) for each in kept))

    sentences = (
        f"# sent_id = {number}\n"
        + "".join(f"{k}\t{w}t\tlemma{w}" + "\t_" * 7 + "\n" for k, w in enumerate(verse, 1))
        for number, verse in enumerate(verses, 1)
    )
    (folder / "fin.conllu").write_text("\n".join(sentences) + "\n")
    mpwa.load(store, [folder / "texts", _write(folder / "eng-x-other.txt", ["1t 2t"])])
    for pair in ("fin-heb", "fin-eng", "heb-eng"):
        mpwa.import_links(store, links(pair, VERSES), pair, kind="aligned")
    mpwa.import_links(store, links("first.gold", VERSES // 2), "fin-heb", kind="gold")
    links("more.gold", VERSES)
    mpwa.backup(store, folder / "other.mpwa", editions="fin,heb")
    mpwa.predict(store, "fin-heb", method="adad")


def read_state(store: mpwa.Store) -> State:
    """What a user can export. Ids and times are left out, since a second attempt has its own."""
    state = {}
    for edition in mpwa.editions(store):
        lemmas = edition.annotated and mpwa.run_cypher(store, _LEMMAS, {"edition": edition.name})
        facts = [*mpwa.export_text(store, edition.name), str(edition.preferred), str(lemmas)]
        state[edition.name] = [_digest(facts)]
    for run in mpwa.runs(store):
        has_links = run.kind in ("alignment", "gold", "prediction")
        pair = ":".join(run.editions)
        lines = mpwa.export(store, pair, run=run.id, scores=True) if has_links else ()
        # eflomal cannot be seeded, so only the verses of what it led to can be compared.
        if run.method == "eflomal" or "hubs" in run.parameters:
            lines = (line.partition("\t")[0] for line in lines)
        facts = [run.method, repr(run.parameters), str(run.verses), *run.corrected, *lines]
        key = f"{run.kind} {pair} {run.method if run.kind == 'prediction' else ''}"
        state.setdefault(key.strip(), []).append(_digest(facts))
    return state


def read_remains(store: mpwa.Store) -> dict[str, int]:
    """Counts that would show anything left over. `check` vouches for all that is due to eflomal."""
    statement = """
        MATCH (n:!Lexeme) RETURN labels(n)[0] AS name, count(*) AS count
        UNION MATCH (n:Run {stale: true}) RETURN 'stale' AS name, count(*) AS count
        UNION MATCH (n:MpwaStore) RETURN 'format' AS name, n.format AS count
        UNION MATCH (n:Token {note: 'first'}) RETURN 'notes' AS name, count(*) AS count
        UNION MATCH ()-[r:PREDICTED]->() WHERE r.core IS NULL
        RETURN 'unmarked' AS name, count(*) AS count
        UNION MATCH ()-[r:!(ALIGNED|LINK|ATTACHED|RENDERED_AS)]->()
        WHERE r.method IS NULL OR r.method ENDS WITH 'adad'
        RETURN type(r) AS name, count(*) AS count"""
    return {row["name"]: row["count"] for row in mpwa.run_cypher(store, statement)}


def _digest(lines: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def _write(path: Path, rows: Iterable[str]) -> Path:
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(f"{verse}\t{row}\n" for verse, row in enumerate(rows, 1)))
    return path
