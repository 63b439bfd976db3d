"""Keeps a stored edition's tokens when its text is loaded again, since links point at them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import read_outline
from mpwa_graphdb.store.segments import read_segments, write_annotations
from mpwa_graphdb.text.edits import merged_annotations
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.texts.annotate import merged_with_stored
from mpwa_graphdb.workflows.texts.staging import Stage


def keep_tokens(store: Store, stage: Stage, stored: Edition, tokenised: bool | None) -> None:
    """Split the staged text as the stored edition is split, wherever the two have the same text.

    The tokeniser changes between releases, and decides from the whole text, so even an untouched
    verse can come out differently. `tokenised` is what the user said of the file.
    """
    name = stored.name
    old = {s.verse: s for s in read_segments(store, stored, read_outline(store, stored).verses)}
    was_split_at_spaces = all(" ".join(s.tokens) == s.text for s in old.values())
    if tokenised is not None and tokenised != was_split_at_spaces:
        return
    new = stage.segments(name)
    kept = [_split_as(old[s.verse], s) if s.verse in old else s for s in new]
    if differing := {a.verse for a, b in zip(new, kept, strict=True) if a != b}:
        annotations = [each for each in stage.annotations(name) if each.verse not in differing]
        log.info(
            "%s keeps its stored tokens in %d verse(s) that would be split differently today%s. "
            "--words splits them again.",
            *(name, len(differing)),
            ", and these do not get the file's annotations" * stage.editions[name].annotated,
        )
        stage.revise(name, kept, annotations)
        stage.editions[name] = replace(stage.editions[name], tokenisation=stored.tokenisation)


def update_annotations(store: Store, stage: Stage, stored: Edition, overwrite: bool) -> None:
    """Give an edition whose text is stored already the annotations that its file adds.

    Where the two differ, the stored value stays unless the user says to `overwrite` it.
    """
    verses, differing = [], 0
    for old, new in merged_with_stored(store, stored, stage.annotations(stored.name)):
        filled = old._replace(tokens=merged_annotations(new.tokens, old.tokens))
        differing += filled != new
        if (wanted := new if overwrite else filled) != old or not stored.annotated:
            verses.append(wanted)
    if verses:
        write_annotations(store, stored, verses, lambda _verses: None)
        log.info("Stored the annotations of %s.", stored.name)
    if differing and not overwrite:
        log.warning(
            "%s keeps its stored annotations, which differ from the file's in %d verse(s). "
            "--yes takes the file's.",
            *(stored.name, differing),
        )


def _split_as(old: Segment, new: Segment) -> Segment:
    """`new`, with the tokens that `old` has for each stretch between spaces that both have."""
    if old.text == new.text:
        return new._replace(tokens=old.tokens)
    before, after = _by_stretch(old), _by_stretch(new)
    if not before or not after:
        return new
    known: Callable[[str, Sequence[str]], Sequence[str]] = dict(before).get
    return new._replace(tokens=tuple(t for stretch in after for t in known(*stretch)))


def _by_stretch(segment: Segment) -> list[tuple[str, list[str]]]:
    """Each stretch between spaces with its tokens. Empty if the tokens do not spell the text."""
    stretches = []
    tokens = list(segment.tokens[::-1])
    for stretch in segment.text.split(" "):
        own, at = [], 0
        while tokens and (found := stretch.find(tokens[-1], at)) >= 0:
            at = found + len(tokens[-1])
            own.append(tokens.pop())
        stretches.append((stretch, own))
    return [] if tokens else stretches
