"""Loads texts into the store."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from textwrap import indent
from typing import Literal

from mpwa_graphdb.errors import ConfirmationNeeded, InputError
from mpwa_graphdb.formats.texts.sentences import Sentences
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions, read_outline, renumber, write_edition
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.schema import expect_tokens
from mpwa_graphdb.store.segments import read_segments
from mpwa_graphdb.text.numbering import describe
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.workflows.shared.glottolog import describe_languages
from mpwa_graphdb.workflows.texts.drafts import Draft, LostLink
from mpwa_graphdb.workflows.texts.kept_tokens import (
    has_same_tokens,
    keep_tokens,
    update_annotations,
    update_texts,
)
from mpwa_graphdb.workflows.texts.numbering import numbered_with_store
from mpwa_graphdb.workflows.texts.other_books import keep_other_books
from mpwa_graphdb.workflows.texts.staging import Paths, Stage, as_paths, read_given, staged


@dataclass(frozen=True)
class Loaded:
    """What became of one edition, and how many of its verses have another shared id.

    If it replaced a stored edition, `changed` has the verses that were edited, added or removed,
    under the edition's own ids, and `lost` has the gold links that went with their words.
    """

    edition: Edition
    status: Literal["loaded", "replaced", "unchanged"]
    remapped: int
    changed: tuple[str, ...] = ()
    lost: tuple[LostLink, ...] = ()


def load(
    store: Store,
    paths: Paths | Sentences,
    *,
    edition: str | None = None,
    language: str | None = None,
    books: str | None = None,
    format: str | None = None,
    columns: str | None = None,
    encoding: str | None = None,
    tokenised: bool | None = None,
    versification: str | None = None,
    words: str | None = None,
    yes: bool = False,
) -> list[Loaded]:
    """Load the editions in files, folders or archives. If any is faulty, none is stored.

    An edition that is stored already is left as it is, and keeps its tokens unless `words` says
    how to split it. A text of the same name adds its books or last lines. Replacing stored text
    needs `yes`, and keeps the links and annotations of the words that are untouched.

    Args:
        store: What `connect` returns.
        paths: Files, folders or archives; or lists of parallel sentences by language.
        edition: The edition's name; several with commas.
        language: The ISO 639 code; several with commas.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        format: The files' format, if it is not recognised.
        columns: A table's columns of text, by title or number, as `--columns` takes them.
        encoding: The files' encoding, if it is not Unicode.
        tokenised: Whether spaces already separate all tokens. None detects it.
        versification: The verse numbering: a tradition's name, `none`, or a .vrs file.
        words: Overrules how the text is split into words, as `--words` does.
        yes: Go ahead even if that destroys something.

    >>> [each.status for each in mpwa.load(store, "fin-x-demo.txt")]
    ['unchanged']
    """
    files = [] if isinstance(paths, Mapping) else as_paths(paths)
    texts = read_given(
        paths,
        tokenised,
        words,
        format=format,
        columns=columns,
        edition=edition,
        language=language,
        encoding=encoding,
        books=books,
    )
    with staged(texts, books, versification, files) as stage, writing(store):
        for stored in list_editions(store):
            if stage.editions.get(stored.name, stored).fingerprint != stored.fingerprint:
                if words is None:
                    keep_tokens(store, stage, stored, tokenised)
                keep_other_books(store, stage, stored)
        return store_stage(store, stage, yes)


def store_stage(store: Store, stage: Stage, yes: bool) -> list[Loaded]:
    with writing(store):
        stored = {edition.name: edition for edition in list_editions(store)}
        fresh = {
            name: edition
            for name, edition in stage.editions.items()
            if name not in stored or stored[name].fingerprint != edition.fingerprint
        }
        retyped = [
            e for e in stored.values() if e.name in fresh and has_same_tokens(store, stage, e)
        ]
        for edition in retyped:
            del fresh[edition.name]
        staying = [edition for name, edition in stored.items() if name not in fresh]
        for edition in fresh.values():
            _check_lines(store, stage, edition, stored.get(edition.name), staying)
        before = {name: read_outline(store, e) for name, e in stored.items()} if fresh else {}
        outlines = numbered_with_store(store, stage, fresh, stored, before)

        def draft(name: str) -> Draft:
            return Draft(store, stored[name], outlines[name], stage.segments(name))

        if not yes:
            _confirm((name, draft(name)) for name in fresh if name in stored)
        for name, outline in outlines.items():
            if name not in fresh and outline.shared != before[name].shared:
                renumber(store, stored[name], before[name], outline)
                log.info("The new text has changed how %s is numbered.", name)
                report_numbering(name, outline)
        tokens = sum(edition.tokens for edition in fresh.values())
        expect_tokens(store, tokens, sum(edition.tokens for edition in staying))
        changes: dict[str, tuple[tuple[str, ...], tuple[LostLink, ...]]] = {}
        with progress("Loading", tokens) as advance:
            for name, edition in fresh.items():
                outline, annotations = outlines[name], stage.annotations(name)
                if name in stored:
                    (new := draft(name)).write(edition, annotations, advance)
                    changes[name] = new.changed, new.lost
                else:
                    text = stage.segments(name)
                    write_edition(store, edition, outline, text, advance, annotations)
                report_numbering(name, outline)
        for edition in retyped:
            update_texts(store, stage, edition)
        for edition in staying:
            if edition.name in stage.editions and stage.editions[edition.name].annotated:
                update_annotations(store, stage, edition, overwrite=yes)
        if fresh:
            describe_languages(store)
        return [
            Loaded(
                edition,
                "unchanged" if name not in fresh else "replaced" if name in stored else "loaded",
                len(read_outline(store, edition).remapped),
                *changes.get(name, ()),
            )
            for edition in list_editions(store)
            if (name := edition.name) in stage.editions
        ]


def _confirm(drafts: Iterable[tuple[str, Draft]]) -> None:
    replaced = {name: draft.consequences() for name, draft in drafts if not draft.only_adds}
    if replaced:
        raise ConfirmationNeeded(
            f"This replaces the stored {', '.join(replaced)} by a different text."
            + "".join(replaced.values())
        )


def report_numbering(name: str, outline: Outline) -> None:
    if outline.remapped:
        log.info("Remapped in %s:\n%s", name, indent(describe(outline.remapped), "  "))


def _check_lines(
    store: Store, stage: Stage, edition: Edition, old: Edition | None, staying: Sequence[Edition]
) -> None:
    """Refuse a line-numbered text that is as long as no other, unless it goes on from its `old`."""
    others = {other.lines: other for other in reversed(staying) if other.lines}
    if not (edition.lines and others) or edition.lines in others:
        return
    if old and old.lines and old.lines <= edition.lines and _ends_alike(store, stage, old):
        return
    for lines, other in others.items():
        outlines = stage.outlines[edition.name], read_outline(store, other)
        filled = [outline.verses[-1] for outline in outlines]
        # Only blank last lines may differ.
        if all(line.isdecimal() and int(line) <= min(edition.lines, lines) for line in filled):
            return
    raise InputError(
        edition.source,
        f"it has {edition.lines:,} lines, but the stored {others[max(others)].name} has "
        f"{max(others):,}. If they translate each other, add a blank line wherever one lacks a "
        "sentence, or run mpwa-db line-up. If this is another corpus, give it a store of its own "
        "with --home FOLDER.",
    )


def _ends_alike(store: Store, stage: Stage, old: Edition) -> bool:
    """Whether the stored last line is still in its place, so that none was put in above it."""
    [last] = read_segments(store, old, read_outline(store, old).verses[-1:])
    return any(
        new.verse == last.verse and new.tokens == last.tokens for new in stage.segments(old.name)
    )
