"""Gives editions' verses their shared ids."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial

from mpwa_graphdb.progress import waiting
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.segments import read_segments
from mpwa_graphdb.text.numbering import Profile, number
from mpwa_graphdb.text.references import kind_of
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.texts.staging import Stage

# Gives the text of the edition of a name.
_Reader = Callable[[str], Iterable[Segment]]


def numbered_stage(stage: Stage) -> dict[str, Outline]:
    """The staged outlines, numbered as loading them into an empty store would."""
    return _numbered(stage.outlines, {}, stage.segments)


def numbered_with_store(
    store: Store,
    stage: Stage,
    fresh: Collection[str],
    stored: Mapping[str, Edition],
    before: Mapping[str, Outline],
) -> dict[str, Outline]:
    """Number the `fresh` editions together with the stored ones that have no links yet.

    That makes the order of loading irrelevant. An edition with links keeps its numbering.
    """
    if not fresh:
        return {}
    linked = {name for run in list_runs(store) for name in run.editions}
    free = {name: outline for name, outline in before.items() if name not in linked}
    free |= {name: stage.outlines[name] for name in fresh}
    fixed = {name: outline for name, outline in before.items() if name not in free}

    def read(name: str) -> Iterable[Segment]:
        if name in stage.editions:
            return stage.segments(name)
        return read_segments(store, stored[name], before[name].verses)

    after = _numbered(free, fixed, read)
    return after | {name: _as_before(after[name], before[name]) for name in linked & set(fresh)}


def _as_before(draft: Outline, stored: Outline) -> Outline:
    """A draft's outline, with the stored numbering in each book that has the same verses."""
    if (draft.forced or draft.vrs or stored.forced or stored.vrs) and any(
        getattr(draft, said) != getattr(stored, said) for said in ("versification", "vrs", "forced")
    ):
        return draft
    altered = {verse[:2] for verse in set(draft.verses) ^ set(stored.verses)}
    shared = tuple((draft if v[:2] in altered else stored).to_shared[v] for v in draft.verses)
    return replace(draft, shared=shared) if len(set(shared)) == len(shared) else draft


def _numbered(
    free: Mapping[str, Outline], fixed: Mapping[str, Outline], read: _Reader
) -> dict[str, Outline]:
    """The `free` outlines with their shared ids. The `fixed` ones only serve as evidence."""
    bibles = [profile(name, o, read) for name, o in free.items() if kind_of(o.verses) == "verse"]
    evidence = [(profile(name, o, read), o.remapped) for name, o in fixed.items()]
    with waiting("Matching verse numbers", len(bibles) / 3):
        moves = number(bibles, evidence) if bibles else {}
    return {
        name: replace(o, shared=tuple(map(moves.get(name, {}).get, o.verses, o.verses)))
        for name, o in free.items()
    }


def profile(name: str, outline: Outline, read: _Reader) -> Profile:
    lengths = dict(zip(outline.verses, outline.lengths, strict=True))
    said = outline.versification, outline.vrs, outline.forced
    return Profile(name, lengths, *said, outline.spans, partial(read, name))
