"""Gives editions' verses their shared ids."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from mpwa_graphdb.progress import waiting
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.text.numbering import Profile, number
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.workflows.texts.staging import Stage


def numbered_stage(stage: Stage) -> dict[str, Outline]:
    """The staged outlines, numbered as loading them into an empty store would."""
    return numbered(stage.outlines, {})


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
    after = numbered(free, {name: before[name] for name in before.keys() - free.keys()})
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


def numbered(free: Mapping[str, Outline], fixed: Mapping[str, Outline]) -> dict[str, Outline]:
    """The `free` outlines with their shared ids. The `fixed` ones only serve as evidence."""
    bibles = [profile(name, o) for name, o in free.items() if is_bible_id(o.verses[0])]
    evidence = [(profile(name, outline), outline.remapped) for name, outline in fixed.items()]
    with waiting("Matching verse numbers", len(bibles) / 5):
        moves = number(bibles, evidence) if bibles else {}
    return {
        name: replace(o, shared=tuple(map(moves.get(name, {}).get, o.verses, o.verses)))
        for name, o in free.items()
    }


def profile(name: str, outline: Outline) -> Profile:
    lengths = dict(zip(outline.verses, outline.lengths, strict=True))
    return Profile(name, lengths, outline.versification, outline.vrs, outline.forced)
