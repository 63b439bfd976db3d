"""Brings the graph of an earlier format up to today's. Only the writer may do this.

Each step can be repeated, and leaves a store that is still whole in its old format. The caller
raises the format last, so after a kill the next command goes on with what is left.
"""

import re
from unicodedata import normalize

from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions, read_outline
from mpwa_graphdb.store.links import covered_verses
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.segments import read_segments
from mpwa_graphdb.text.folding import INVISIBLE, fold
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run

BATCH = 500
# Format 1 kept invisible characters in a folded word, and format 2 a second dot on İ.
_FOLDED_OTHERWISE = re.compile(f"[{INVISIBLE}İ\u0307]")
_NEW_IN_RUNS = ("id", "packed", "changed", "preferred", "rank")


def migrate(store: Store, from_format: int) -> None:
    editions, runs = list_editions(store), list_runs(store)
    with progress("Updating words", len(editions)) as advance:
        for edition in editions:
            _refold_words(store, edition)
            _respell_lemmas(store, edition)
            advance(1)
    completed = [{name: getattr(run, name) for name in _NEW_IN_RUNS} for run in runs]
    store.write("migration/complete_runs", runs=completed)
    if from_format == 1 and (predictions := [run for run in runs if run.kind == "prediction"]):
        for run in predictions:
            _mark_core(store, run)
        log.info(
            "All links of earlier predictions count as core. To have attached words, such as "
            "articles, left out of lexicons and queries, run mpwa-db predict again."
        )


def _refold_words(store: Store, edition: Edition) -> None:
    rows = (
        {"verse": segment.verse, "words": list(map(fold, segment.tokens))}
        for segment in read_segments(store, edition, read_outline(store, edition).verses)
        if _FOLDED_OTHERWISE.search(segment.text)
    )
    for batch in batches(rows, BATCH):
        store.write("migration/refold_words", edition=edition.id, rows=batch)


def _respell_lemmas(store: Store, edition: Edition) -> None:
    """Write lemmas as keyboards do, in Unicode's form NFC, and fold them as forms are."""
    if not edition.annotated:
        return
    lemmas = {}
    for stored in store.read("migration/list_lemmas", edition=edition.id):
        lemma = normalize("NFC", stored["lemma"])
        if (respelt := {"lemma": lemma, "headword": fold(lemma)}) != stored:
            lemmas[stored["lemma"]] = respelt
    for verses in batches(read_outline(store, edition).verses if lemmas else (), BATCH):
        store.write("migration/respell_lemmas", edition=edition.id, verses=verses, lemmas=lemmas)


def _mark_core(store: Store, run: Run) -> None:
    covered = covered_verses(store, run)
    with progress(f"Updating run {run.id}", len(covered)) as advance:
        for verses in batches(covered, BATCH):
            store.write("migration/mark_core", run=run.id, verses=verses)
            advance(len(verses))
