"""Gives editions' verses their shared ids."""

from collections.abc import Mapping
from dataclasses import replace

from mpwa_graphdb.progress import waiting
from mpwa_graphdb.text.numbering import Profile, number
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.values.editions import Outline
from mpwa_graphdb.workflows.texts.staging import Stage


def numbered_stage(stage: Stage) -> dict[str, Outline]:
    """The staged outlines, numbered as loading them into an empty store would."""
    return numbered(stage.outlines, {})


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
