"""Segments, their tokens, and the annotations on them."""

import json
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.pending import Task, note, note_edition, note_runs
from mpwa_graphdb.store.runs import lost
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation, Markup, Segment

BATCH = 250
# More writers than this only queue at the transaction log.
WRITERS = 8


def segment_properties(edition: Edition, segment: Segment) -> dict[str, Any]:
    """What the `Segment` node holds."""
    tokenised = " ".join(segment.tokens)
    return {
        "edition": edition.name,
        "edition_id": edition.id,
        "verse": segment.verse,
        "size": len(segment.tokens),
        "text": segment.text,
        "tokenised": None if tokenised == segment.text else tokenised,
        "through": segment.through,
        "markup": _markup_as_json(segment.markup) if segment.markup else None,
        "bounds": segment.bounds or None,
    }


def segment_row(edition: Edition, outline: Outline, segment: Segment) -> dict[str, Any]:
    """What a statement needs to make a segment, its verse and its tokens."""
    shared = outline.to_shared[segment.verse]
    return {
        "segment": segment_properties(edition, segment),
        "shared": shared,
        "reference": reference(shared, edition.references),
        "forms": segment.tokens,
        "words": list(map(fold, segment.tokens)),
        "bounds": list(chain.from_iterable(segment.offsets)),
    }


def segment_of(verse: str, stored: Sequence[Any]) -> Segment:
    """From a node's `text`, `tokenised`, `through`, `markup` and `bounds`."""
    text, tokenised, through, markup, bounds = stored
    tokens = tuple((tokenised or text).split(" "))
    elements = tuple(Markup(**each) for each in json.loads(markup)) if markup else ()
    return Segment(verse, text, tokens, through, elements, tuple(bounds or ()))


def write_segments(
    store: Store,
    edition: Edition,
    outline: Outline,
    text: Sequence[Segment],
    advance: Callable[[float], None],
) -> None:
    def write(batch: Sequence[Segment]) -> int:
        rows = [segment_row(edition, outline, segment) for segment in batch]

        def work(tx: Transaction) -> None:
            # A commit whose answer was lost is retried, and must not write twice.
            if tx.run("store/read_segments", edition=edition.id, verses=[batch[0].verse])[0]["ids"]:
                return
            if not tx.run("store/write_segments", edition=edition.id, rows=rows)[0]["written"]:
                raise lost(edition.name)

        store.transact(work)
        return sum(len(segment.tokens) for segment in batch)

    with threads(WRITERS) as pool:
        for tokens in pool.map(write, batches(text, BATCH)):
            advance(tokens)


def read_segments(store: Store, edition: Edition, verses: Sequence[str]) -> Iterator[Segment]:
    """The segments with these own ids, in this order."""
    for batch in batches(verses, 8 * BATCH):
        row = store.read("store/read_segments", edition=edition.id, verses=list(batch))[0]
        found = dict(zip(row["ids"], row["segments"], strict=True))
        for verse in batch:
            yield segment_of(verse, found[verse])


def verses_with_words(store: Store, edition: Edition, words: Sequence[str], most: int) -> list[str]:
    """The shared ids of up to `most` verses for each of these folded forms."""
    [row] = store.read("store/find_occurrences", edition=edition.name, words=words, most=most)
    return list(row["verses"])


def rewrite_texts(
    store: Store, edition: Edition, outline: Outline, text: Sequence[Segment]
) -> None:
    """Set the text, markup and offsets of stored segments, whose tokens stay as they are."""

    def write(batch: Sequence[Segment]) -> None:
        rows = [segment_row(edition, outline, segment) for segment in batch]
        store.write("store/rewrite_texts", edition=edition.id, rows=rows)

    with threads(WRITERS) as pool:
        list(pool.map(write, batches(text, BATCH)))


def write_annotations(
    store: Store,
    edition: Edition,
    verses: Sequence[AnnotatedVerse],
    advance: Callable[[float], None],
) -> None:
    """Set the annotations of these verses, which must have as many tokens as the stored ones."""

    def write(batch: Sequence[AnnotatedVerse]) -> int:
        rows = [{"verse": v.verse, "tokens": list(map(_properties, v.tokens))} for v in batch]
        store.write("store/write_annotations", edition=edition.id, rows=rows)
        return len(batch)

    # Queries leave the edition's annotations alone until they are whole again.
    store.transact(partial(_mark_annotated, edition=edition, annotated=False))
    with threads(WRITERS) as pool:
        for done in pool.map(write, batches(verses, BATCH)):
            advance(done)
    store.transact(partial(_mark_annotated, edition=edition, annotated=True))


def _mark_annotated(tx: Transaction, edition: Edition, annotated: bool) -> None:
    if tx.run("store/mark_annotated", edition=edition.id, annotated=annotated):
        note_edition(tx, edition.name)
        # Lemmas decide which edition of a pair is its source, and group the other's forms.
        runs = tx.run("store/list_runs", editions=[edition.name], among=None, kind=None)
        note_runs(tx, [row["run"]["id"] for row in runs])
        partners = {name for row in runs for name in row["run"]["editions"]}
        note(tx, [Task.of("groups", name) for name in partners])


def read_annotations(
    store: Store, edition: Edition, verses: Sequence[str]
) -> Iterator[AnnotatedVerse]:
    """The tokens of the segments with these own ids, in this order, annotated or not."""
    for batch in batches(verses, BATCH):
        rows = store.read("store/read_annotations", edition=edition.id, verses=list(batch))
        found = {row["verse"]: row["tokens"] for row in rows}
        for verse in batch:
            tokens = (Annotation(*token) for token in found[verse])
            yield AnnotatedVerse(
                verse, tuple(t._replace(features=tuple(t.features)) for t in tokens)
            )


def read_column(
    store: Store, name: str, edition: Edition, verses: Sequence[str]
) -> list[Sequence[str]]:
    """Each token's annotation `name`, or "", in the segments with these own ids, in this order."""
    [row] = store.read("store/read_column", edition=edition.id, verses=list(verses), name=name)
    return list(map(dict(zip(row["verses"], row["columns"], strict=True)).__getitem__, verses))


def _properties(annotation: Annotation) -> dict[str, Any]:
    properties = annotation._asdict()
    del properties["form"]
    return properties | {
        "features": annotation.features or None,
        "headword": annotation.lemma and fold(annotation.lemma),
    }


def _markup_as_json(markup: Sequence[Markup]) -> str:
    return json.dumps([each._asdict() for each in markup], ensure_ascii=False)
