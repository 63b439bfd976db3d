"""Brings the graph of an earlier format up to today's. Only the writer may do this.

Each step can be repeated, so after a kill the next command goes on with what is left.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from unicodedata import normalize

from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.editions import list_editions, read_outline, revise
from mpwa_graphdb.store.pending import note_edition, note_runs
from mpwa_graphdb.store.runs import list_runs, run_properties
from mpwa_graphdb.store.schema import FORMAT
from mpwa_graphdb.store.segments import read_segments, rewrite_texts
from mpwa_graphdb.text.folding import INVISIBLE, fold
from mpwa_graphdb.text.references import kind_of
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.values.texts import Segment

BATCH = 500
# Format 1 kept invisible characters in a folded word, and format 2 a second dot on İ.
_FOLDED_OTHERWISE = re.compile(f"[{INVISIBLE}İ\u0307]")


def begin(store: Store, unmarked: Sequence[Run]) -> None:
    """Raise the format, and note that all of the derived graph is still to be made."""
    editions, runs = list_editions(store), list_runs(store)
    completed = list(map(run_properties, runs))

    def work(tx: Transaction) -> None:
        tx.run("migration/begin", format=FORMAT, unmarked=[run.id for run in unmarked])
        tx.run("migration/complete_runs", runs=completed)
        note_runs(tx, [run.id for run in runs])
        for edition in editions:
            note_edition(tx, edition.name)

    store.transact(work)


def update_texts(store: Store) -> None:
    """Tell each edition's kind of ids, give its tokens their offsets, and respell its words."""
    editions = list_editions(store)
    with progress("Updating words", len(editions)) as advance:
        for edition in editions:
            outline = read_outline(store, edition)
            edition = replace(edition, references=kind_of(outline.verses))
            revise(store, edition, outline)
            if edition.references != "verse":
                store.write("migration/name_verses", edition=edition.id)
            text = list(read_segments(store, edition, outline.verses))
            rewrite_texts(store, edition, outline, text)
            _refold_words(store, edition, text)
            _respell_lemmas(store, edition)
            advance(1)


def unmarked_runs(store: Store) -> list[Run]:
    """Those that `begin` was told of."""
    [ids] = store.read("migration/list_unmarked")
    return [run for run in list_runs(store) if run.id in ids["runs"]]


def end(store: Store) -> None:
    store.write("migration/end")


def _refold_words(store: Store, edition: Edition, text: Sequence[Segment]) -> None:
    rows = (
        {"verse": segment.verse, "words": list(map(fold, segment.tokens))}
        for segment in text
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
