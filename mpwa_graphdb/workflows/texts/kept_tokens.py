"""Keeps a stored edition's tokens when its text is loaded again, since links point at them."""

from collections.abc import Iterator
from dataclasses import replace

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import read_outline, revise
from mpwa_graphdb.store.segments import read_segments, rewrite_texts, write_annotations
from mpwa_graphdb.text.edits import merged_annotations
from mpwa_graphdb.text.folding import compose
from mpwa_graphdb.text.tokenising import split_tokens
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Segment, find_in_order
from mpwa_graphdb.workflows.texts.annotate import merged_with_stored
from mpwa_graphdb.workflows.texts.staging import Stage


def keep_tokens(store: Store, stage: Stage, stored: Edition, tokenised: bool | None) -> None:
    """Split the staged text as the stored edition is split, wherever the two have the same text.

    The tokeniser changes between releases, and decides from the whole text, so even an untouched
    verse can come out differently. `tokenised` is what the user said of the file.
    """
    name = stored.name
    old = {s.verse: s for s in read_segments(store, stored, read_outline(store, stored).verses)}
    was_split_at_spaces = all(split_tokens(compose(s.text)) == s.tokens for s in old.values())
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


def has_same_tokens(store: Store, stage: Stage, stored: Edition) -> bool:
    """Whether the staged edition differs from the stored one in no token, verse or numbering."""
    staged, new, old = (
        stage.editions[stored.name],
        stage.outlines[stored.name],
        read_outline(store, stored),
    )
    is_told = new.forced or new.vrs or old.forced or old.vrs
    said = ("verses", "sizes", "spans", *(("versification", "vrs", "forced") if is_told else ()))
    if staged.language != stored.language or any(getattr(new, k) != getattr(old, k) for k in said):
        return False
    both = zip(stage.segments(stored.name), read_segments(store, stored, old.verses), strict=True)
    return all(given.tokens == kept.tokens for given, kept in both)


def update_texts(store: Store, stage: Stage, stored: Edition) -> None:
    """Give an edition that `has_same_tokens` the staged text. Its links stay as they are."""
    name, staged = stored.name, stage.editions[stored.name]
    rewrite_texts(store, stored, read_outline(store, stored), stage.segments(name))
    revise(store, replace(staged, id=stored.id), stage.outlines[name])
    log.info("%s has the same tokens, and now the file's spacing and markup.", name)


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
    if old.tokens == new.tokens:
        return new
    if old.text == new.text:
        return new._replace(tokens=old.tokens, bounds=old.bounds)
    known = {old.text[start:end]: old.tokens[at] for at, start, end in _stretches(old)}
    tokens, offsets, given = list[str](), list[tuple[int, int]](), new.offsets
    for at, start, end in _stretches(new):
        stretch = new.text[start:end]
        if (kept := known.get(stretch)) and all(token in stretch for token in kept):
            tokens += kept
            offsets += [(start + i, start + j) for i, j in find_in_order(kept, stretch)]
        else:
            tokens += new.tokens[at]
            offsets += given[at]
    bounds = tuple(bound for ends in offsets for bound in ends) if new.bounds else ()
    return new._replace(tokens=tuple(tokens), bounds=bounds)


def _stretches(segment: Segment) -> Iterator[tuple[slice, int, int]]:
    """Each stretch between spaces: the positions of its tokens, and its start and end."""
    offsets, first = segment.offsets, 0
    for last, is_spaced in enumerate([*segment.spaced[:-1], True]):
        if is_spaced:
            yield slice(first, last + 1), offsets[first][0], offsets[last][1]
            first = last + 1
