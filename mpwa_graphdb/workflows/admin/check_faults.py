"""Finds where the graph breaks its invariants. The caller keeps writers out."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from mpwa_graphdb.formats.limits import MAX_BYTES
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions, read_outline
from mpwa_graphdb.store.links import read_links
from mpwa_graphdb.store.mending import bad_segments
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.verse_links import Flaw, read_all_verses
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import KINDS, Run
from mpwa_graphdb.workflows.admin.check_derived import differences, in_verses

_FLAWS: dict[Flaw, str] = {
    "stray": "links belong to no finished run",
    "malformed": "packed links are malformed or stored twice",
    "duplicate": "two tokens are linked twice",
    "misplaced": "edges leave their verse, or do not lead from the first edition to the second",
    "mismatch": "edges differ from the packed links",
}
_DROP = "Restore a backup, or make the run again after: mpwa-db runs drop {}"


@dataclass(frozen=True)
class Fault:
    """A broken invariant of one run or edition. Only what `repair` cannot mend has `advice`."""

    kind: str
    subject: str
    problem: str
    advice: str | None = None

    def __str__(self) -> str:
        return f"{self.subject}: {self.problem}."


@dataclass
class Survey:
    """What a pass over all verses found. The links of `spared` runs are not judged."""

    runs: dict[str, Run]
    spared: set[str]
    flaws: dict[tuple[str, Flaw], list[str]] = field(default_factory=lambda: defaultdict(list))
    verses: Counter[str] = field(default_factory=Counter)
    links: Counter[str] = field(default_factory=Counter)

    def miscounted(self) -> list[Run]:
        return [
            run
            for id, run in self.runs.items()
            if run.kind in KINDS and (run.verses, run.links) != (self.verses[id], self.links[id])
        ]

    def has_lost_verses(self, run: Run) -> bool:
        """Whether links are gone. One count that is off alone is taken for a wrong count."""
        return self.verses[run.id] < run.verses and self.links[run.id] < run.links


def diagnose(store: Store) -> list[Fault]:
    faults = [*_unfinished(store), *_orphans(store), *_failed_indexes(store)]
    editions = list_editions(store)
    with progress("Checking texts", len(editions)) as advance:
        for edition in editions:
            faults += _edition_faults(store, edition)
            advance(1)
    faults += [*_run_faults(store), *_link_faults(survey(store))]
    # What is derived from damaged texts or runs says nothing more about them.
    return faults or [Fault("derived", each.subject, each.problem) for each in differences(store)]


def survey(store: Store) -> Survey:
    spared = {run.id for run in _without_editions(store)}
    spared |= {row["name"] for row in store.read("check/list_unfinished") if row["is_run"]}
    found = Survey({run.id: run for run in list_runs(store) if run.id not in spared}, spared)
    with progress("Checking links", store.read("store/count_verses")[0]["verses"]) as advance:
        for verse in read_all_verses(store):
            for id in verse.runs - spared:
                flaw, links = verse.examine(found.runs[id]) if id in found.runs else ("stray", None)
                if flaw:
                    found.flaws[id, flaw].append(verse.verse)
                if links is not None:
                    found.verses[id] += verse.begins(found.runs[id])
                    found.links[id] += links
            advance(1)
    return found


def superseded(runs: Sequence[Run]) -> list[tuple[Run, Run]]:
    """Each alignment or gold run that its pair has a newer one of, with the newest."""
    single = [run for run in runs if run.kind in ("alignment", "gold")]
    newest = {(run.kind, frozenset(run.editions)): run for run in single}
    pairs = ((run, newest[run.kind, frozenset(run.editions)]) for run in single)
    return [(old, new) for old, new in pairs if old is not new]


def disagree(store: Store, old: Run, new: Run) -> bool:
    """Whether two runs of a pair have different links in a verse that both cover."""
    older, newer = (dict(read_links(store, run, new.editions[0]).items()) for run in (old, new))
    return any(newer.get(verse, links) != links for verse, links in older.items())


def _unfinished(store: Store) -> Iterator[Fault]:
    for row in store.read("check/list_unfinished"):
        what = "run" if row["is_run"] else "copy of the edition"
        yield Fault("unfinished", row["name"], f"a half-written or half-deleted {what} remains")


def _failed_indexes(store: Store) -> Iterator[Fault]:
    for row in store.read("check/list_failed_indexes"):
        advice = (
            f"Remove the edition that has a word of over {MAX_BYTES:,} bytes, if any has. Then "
            f"run: mpwa-db cypher --write 'DROP INDEX {row['name']}'"
        )
        yield Fault("index", row["name"], "Neo4j could not build this index", advice)


def _orphans(store: Store) -> Iterator[Fault]:
    runs = list_runs(store)
    for row in store.read("check/list_orphan_segments"):
        linked = any(row["name"] in run.editions for run in runs)
        advice = "Restore a backup, or drop its runs and repair again." if linked else None
        yield Fault("orphan", row["name"], f"{row['segments']:,} segments have no edition", advice)
    if tokens := store.read("check/count_orphan_tokens")[0]["tokens"]:
        yield Fault("orphan", "tokens", f"{tokens:,} are in no segment")


def _edition_faults(store: Store, edition: Edition) -> Iterator[Fault]:
    name, outline = edition.name, read_outline(store, edition)
    reload = (
        "Restore a backup, or export its gold and load it again after: "
        f"mpwa-db editions remove {name}"
    )
    bad = bad_segments(store, edition, outline)
    if lost := [verse for verse, whole in bad.items() if not whole]:
        yield Fault(
            "lost", name, f"the text is missing, changed or doubled {in_verses(lost)}", reload
        )
    if mendable := [verse for verse, whole in bad.items() if whole]:
        yield Fault(
            "tokens", name, f"segments lack their tokens or their place {in_verses(mendable)}"
        )
    segments = store.read("check/count_segments", edition=edition.id)[0]["segments"]
    if not bad and segments != len(outline.verses):
        problem = f"it has {segments:,} segments, and its outline {len(outline.verses):,}"
        yield Fault("surplus", name, problem, reload)
    if (edition.verses, edition.tokens) != (counts := (len(outline.verses), sum(outline.sizes))):
        yield Fault("count", name, _miscount("tokens", edition.verses, edition.tokens, *counts))


def _run_faults(store: Store) -> Iterator[Fault]:
    runs = list_runs(store)
    for run in _without_editions(store):
        yield Fault("lost", run.id, "one of its editions is gone", _DROP.format(run.id))
    for row in store.read("check/list_lost_models"):
        yield Fault("lost", row["run"], "its model is gone", _DROP.format(row["run"]))
    for old, new in superseded(runs):
        problem = f"its pair has a second {old.kind} run, {new.id}"
        choose = f"They disagree. Export {new.id} and drop it, then export {old.id} to compare."
        conflict = old.kind == "gold" and disagree(store, old, new)
        yield Fault("superseded", old.id, problem, choose if conflict else None)
    means = {row["run"]: row["links"] for row in store.read("check/count_concepts")}
    for run in runs:
        if (links := means.pop(run.id, 0)) != run.links and run.kind == "concepts":
            problem = f"it records {run.links:,} MEANS edges, and has {links:,}"
            yield Fault("count", run.id, problem, _DROP.format(run.id))
    unfinished = {row["name"] for row in store.read("check/list_unfinished")}
    for id in sorted(means.keys() - unfinished, key=str):
        yield Fault("orphan", str(id), "concepts belong to no finished run")


def _link_faults(found: Survey) -> Iterator[Fault]:
    for (id, flaw), verses in sorted(found.flaws.items()):
        yield Fault(flaw, id or "(no run)", f"{_FLAWS[flaw]} {in_verses(verses)}")
    for run in found.miscounted():
        counts = run.verses, run.links, found.verses[run.id], found.links[run.id]
        if found.has_lost_verses(run) and run.kind != "gold":
            yield Fault("lost", run.id, _miscount("links", *counts), _DROP.format(run.id))
        else:
            yield Fault("count", run.id, _miscount("links", *counts))


def _without_editions(store: Store) -> list[Run]:
    """The runs whose tokens no longer belong to a whole edition."""
    whole = {edition.name for edition in list_editions(store)}
    whole -= {row["name"] for row in store.read("check/list_orphan_segments")}
    return [run for run in list_runs(store) if not whole.issuperset(run.editions)]


def _miscount(unit: str, *counts: int) -> str:
    return "it records {1:,} verses and {2:,} {0}, but has {3:,} and {4:,}".format(unit, *counts)
