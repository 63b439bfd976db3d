"""Describes every language that is linked with an annotated source, by features of WALS."""

import hashlib
import json
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import MpwaError, some
from mpwa_graphdb.files import PRIVATE, atomic_write, cache_folder, make_folder
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.parallel import threads
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.library import Parameter
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.typology.catalogue import choose_features
from mpwa_graphdb.typology.findings import Finding
from mpwa_graphdb.typology.rules import describe
from mpwa_graphdb.typology.source import Source
from mpwa_graphdb.typology.translation import Translation
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Annotation
from mpwa_graphdb.workflows.explore.query_reach import Reach, describe_runs
from mpwa_graphdb.workflows.explore.query_values import Checker
from mpwa_graphdb.workflows.shared.catalogue import split_names
from mpwa_graphdb.workflows.shared.outdated import require_current
from mpwa_graphdb.workflows.shared.results import PairRuns, core, joined
from mpwa_graphdb.workflows.typology.languages import Names, choose_editions, place

Row = dict[str, Any]
EXAMPLES = 3


@retry_if_swept
def find_features(
    store: Store,
    source: str,
    *,
    targets: Names = None,
    features: Names = None,
    run: str | None = None,
) -> list[Row]:
    """A row for each edition and feature: its `value`, the evidence for it, and example verses.

    Args:
        store: What `connect` returns.
        source: An annotated edition.
        targets: Only these editions or languages.
        features: WALS ids, or `all`.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.

    >>> _ = mpwa.annotate(store, "eng", "eng.conllu")
    >>> [row] = mpwa.find_features(store, "eng", targets="fin", features="83A")
    >>> row["evidence"]
    'thin'
    """
    wanted = choose_features(split_names(features) if features else None)
    if doubtful := [feature.id for feature in wanted if not feature.default]:
        log.warning("Against WALS, hardly better than a guess: %s.", ", ".join(doubtful))
    checker = Checker(store)
    catalogue = checker.catalogue
    origin = catalogue.annotated(source)
    links = str(checker.checked(Parameter("run", "links", False, None, ""), run or "best"))
    names = [edition.name for edition in catalogue.editions]
    reach = Reach(links, origin.name, None, None, names, checker.runs, follows_edges=False)
    reach.require()
    editions = choose_editions(catalogue, origin, targets, reach.reached)
    runs = {e: [each for each in reach.runs if e.name in each.editions] for e in editions}
    read = [each for pair in runs.values() for each in pair]
    if links == "best":
        require_current(store, read)
    log.info("Links: %s.", describe_runs(read))
    for note in () if targets else reach.notes():
        log.warning("%s", note)
    annotated, outline = _read_source(store, origin), catalogue.outline(origin)
    known = _fingerprint(annotated)

    def find(edition: Edition) -> tuple[Edition, dict[str, Row]]:
        pair = Pair((origin, edition), (outline, catalogue.outline(edition)))
        parts = PairRuns(pair, runs[edition]).parts(store, links, pair.verses)
        linked = core(joined(parts, pair.verses))
        path = _cache_file(known, edition, linked)
        with suppress(OSError, ValueError):
            return edition, json.loads(path.read_bytes())
        found = describe(annotated, _read_translation(store, annotated, edition, linked))
        rows = {feature: _row(annotated, finding) for feature, finding in found.items()}
        # Without a cache folder, the answer is only slower next time.
        with suppress(MpwaError):
            make_folder(path.parent)
            with atomic_write(path, PRIVATE) as file:
                file.write(json.dumps(rows).encode())
        return edition, rows

    described = {}
    with progress("Describing languages", len(editions)) as advance, threads(2) as pool:
        for edition, found in pool.map(find, editions):
            described[edition] = found
            advance(1)
    if empty := [f.id for f in wanted if not any(d[f.id]["count"] for d in described.values())]:
        log.warning(
            "No edition has evidence on %s. Too few verses are linked, or %s lacks the heads, "
            "relations or features that it takes.",
            *(some(empty, 15), origin.name),
        )
    return [
        {"language": edition.language, "edition": edition.name}
        | {"feature": feature.id, "name": feature.name}
        | described[edition][feature.id]
        | place(edition)
        for edition in editions
        for feature in wanted
    ]


def _read_source(store: Store, edition: Edition) -> Source:
    with rarely_collected():
        rows = store.read("typology/source", edition=edition.name)
        return Source.of({row["verse"]: [Annotation(*t) for t in row["tokens"]] for row in rows})


def _read_translation(store: Store, source: Source, edition: Edition, found: Links) -> Translation:
    ends = {"first": min(source.verses), "last": max(source.verses)}
    [row] = store.read("typology/texts", edition=edition.name, **ends)
    texts = dict(zip(row["verses"], row["texts"], strict=True))
    return Translation.of(source, {verse: texts[verse] for verse in found.verses}, found)


def _row(source: Source, finding: Finding) -> Row:
    rows = dict.fromkeys(source.verse_of(finding.examples).tolist())
    verses = [source.verses[row] for row in rows][:EXAMPLES]
    low, high = finding.interval
    return {
        "value": finding.value,
        "evidence": finding.evidence,
        "share": finding.share,
        "count": finding.count,
        "low": low,
        "high": high,
        "markers": [form for form, _ in finding.markers],
        "marker_kinds": [kind for _, kind in finding.markers],
        "examples": list(map(reference, verses)),
        "verses": verses,
    }


def _cache_file(source: str, edition: Edition, links: Links) -> Path:
    """Named after the links themselves, since a correction changes them under one run's id."""
    digest = hashlib.sha256(" ".join([source, edition.fingerprint, *links.verses]).encode())
    for array in (links.keys, links.kind, links.weight):
        digest.update(array.tobytes())
    return cache_folder() / "typology" / f"{digest.hexdigest()[:32]}.json"


def _fingerprint(source: Source) -> str:
    """Changes with the source's annotations and with the rules, so that no old result is used."""
    digest = hashlib.sha256(" ".join([*source.verses, *source.lemmas, *source.tags]).encode())
    for array in (source.offsets, source.lemma, source.head, *source.tags.values()):
        digest.update(array.tobytes())
    for package in ("mpwa_graphdb.typology", __package__):
        for file in sorted(files(package).iterdir(), key=lambda file: file.name):
            if file.name.endswith(".py"):
                digest.update(file.read_bytes())
    return digest.hexdigest()
