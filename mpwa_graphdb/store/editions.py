"""Editions and their outlines."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, fields, replace
from functools import partial
from sys import intern
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store import runs, segments
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.pending import note_edition, note_runs
from mpwa_graphdb.store.schema import next_serial
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.values.texts import AnnotatedVerse, Segment


def list_editions(store: Store) -> list[Edition]:
    """Every edition, in the order of loading."""
    known = {field.name for field in fields(Edition)}
    return [
        Edition(**{key: value for key, value in row["edition"].items() if key in known})
        for row in store.read("store/list_editions")
    ]


def read_outline(store: Store, edition: Edition) -> Outline:
    rows = store.read("store/read_outline", edition=edition.id)
    if not rows:
        raise MpwaError(f"Another command has just removed {edition.name}.")
    row = rows[0]
    # Interned, the ids of many editions cost the memory of one's.
    verses = tuple(map(intern, row["verses"]))
    moved = dict(zip(row["moved"], row["moved_to"], strict=True))
    return Outline(
        verses,
        tuple(moved.get(verse, verse) for verse in verses) if moved else verses,
        tuple(row["sizes"]),
        tuple(row["lengths"]),
        row["versification"],
        row["vrs"],
        row["forced"],
        tuple(sorted(zip(row["spans"][::2], row["spans"][1::2], strict=True))),
    )


def _outline_properties(outline: Outline) -> dict[str, Any]:
    """What the `Outline` node holds, but for the spans, which publishing adds."""
    kept = ("verses", "sizes", "lengths", "versification", "vrs", "forced")
    moved = outline.remapped
    return {name: getattr(outline, name) for name in kept} | {
        "moved": list(moved),
        "moved_to": list(moved.values()),
    }


def write_edition(
    store: Store,
    edition: Edition,
    outline: Outline,
    text: Sequence[Segment],
    advance: Callable[[float], None],
    annotations: Sequence[AnnotatedVerse] = (),
) -> Edition:
    """Write a whole edition unseen, then publish it."""
    edition = write_unseen_edition(store, edition, outline, text, advance, annotations)
    publish_edition(store, edition)
    return edition


def write_unseen_edition(
    store: Store,
    edition: Edition,
    outline: Outline,
    text: Sequence[Segment],
    advance: Callable[[float], None],
    annotations: Sequence[AnnotatedVerse],
) -> Edition:
    """Write an edition that readers ignore, under a new id. Without a rank, it comes last."""
    serial = next_serial(store)
    edition = replace(edition, id=serial, rank=edition.rank or serial)
    begin_edition(store, edition, outline)
    segments.write_segments(store, edition, outline, text, advance)
    if annotations:
        segments.write_annotations(store, edition, annotations, lambda _verses: None)
    return edition


def begin_edition(store: Store, edition: Edition, outline: Outline) -> None:
    store.write(
        "store/begin_edition", edition=asdict(edition), outline=_outline_properties(outline)
    )


def publish_edition(store: Store, edition: Edition) -> None:
    store.transact(partial(publish, edition=edition))


def publish(tx: Transaction, edition: Edition) -> None:
    if not tx.run("store/publish_edition", edition=edition.id):
        raise runs.lost(edition.name)
    note_edition(tx, edition.name)


def retire_edition(store: Store, edition: Edition) -> None:
    """Hide an edition and the runs that link its tokens, for the sweep to delete."""
    store.transact(lambda tx: runs.retire(tx, hide(tx, edition)))


def hide(tx: Transaction, edition: Edition) -> list[str]:
    """Hide an edition from readers, and return the ids of the runs that link its tokens."""
    note_edition(tx, edition.name)
    return [
        run for row in tx.run("store/retire_edition", edition=edition.id) for run in row["runs"]
    ]


def retire_everything(store: Store) -> None:
    """Hide every edition and run, for the sweep to delete."""
    stored, finished = list_editions(store), runs.list_runs(store)

    def work(tx: Transaction) -> None:
        tx.run("store/retire_everything")
        note_runs(tx, [run.id for run in finished])
        for edition in stored:
            note_edition(tx, edition.name)

    store.transact(work)


def renumber(store: Store, edition: Edition, old: Outline, new: Outline) -> None:
    """Move segments to other shared verses. The edition must have no links."""
    moves = [
        {"verse": own, "shared": shared, "reference": reference(shared, edition.references)}
        for own, shared in new.to_shared.items()
        if old.to_shared[own] != shared
    ]
    store.write("store/renumber", edition=edition.id, moves=moves, outline=_outline_properties(new))


def revise(store: Store, edition: Edition, outline: Outline) -> None:
    """Store what may change of an edition whose tokens stay as they are."""
    kept = {name: getattr(edition, name) for name in ("fingerprint", "references", "lines")}
    lengths = {"lengths": outline.lengths}
    store.write("store/revise_edition", edition=edition.id, properties=kept, outline=lengths)


def prefer(store: Store, edition: Edition) -> None:
    store.write("store/prefer_edition", edition=edition.id, language=edition.language)
