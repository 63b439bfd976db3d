"""A file speaks only of its own books, so a stored edition keeps its others."""

from collections.abc import Iterable
from dataclasses import replace

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import read_outline
from mpwa_graphdb.store.segments import read_segments
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.texts.staging import Stage


def keep_other_books(store: Store, stage: Stage, stored: Edition) -> None:
    """Add to the staged edition of this name those of the stored books that it lacks."""
    name, old = stored.name, read_outline(store, stored)
    edition, new = stage.editions[name], stage.outlines[name]
    if edition.language != stored.language or {edition.references, stored.references} != {"verse"}:
        return
    given, known = _books(new.verses), _books(old.verses)
    others = [verse for verse in old.verses if verse[:2] not in given]
    if not others:
        return
    order = known if set(given) <= set(known) else sorted({*known, *given})
    segments = [*stage.segments(name), *read_segments(store, stored, others)]
    segments.sort(key=lambda segment: order.index(segment.verse[:2]))
    # What the file does not say of the edition stays as it was said before.
    if not (new.forced or new.vrs) and (old.forced or old.vrs or not new.versification):
        stage.outlines[name] = replace(
            new, versification=old.versification, vrs=old.vrs, forced=old.forced
        )
    title, licence = edition.title or stored.title, edition.licence or stored.licence
    stage.editions[name] = replace(edition, title=title, licence=licence)
    stage.revise(name, segments, stage.annotations(name))


def _books(verses: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(verse[:2] for verse in verses))
