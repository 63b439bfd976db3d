"""Puts CoNLL-U annotations on an edition's tokens."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from unicodedata import is_normalized, normalize

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.conllu import read_conllu
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.segments import read_annotations, write_annotations
from mpwa_graphdb.text.edits import merged_annotations
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation, Segment
from mpwa_graphdb.workflows.shared.catalogue import Catalogue


def annotate(store: Store, edition: str, path: str | Path, *, encoding: str | None = None) -> int:
    """Annotate the verses that the file and the edition share, and return how many they are.

    Each sentence must have the stored tokens. It belongs to the verse that its `sent_id` names;
    if no id is a verse's, sentences and verses are matched in order. A `_` leaves a stored value
    alone.

    Args:
        store: What `connect` returns.
        edition: An edition's name, or a language code.
        path: A CoNLL-U file.
        encoding: The files' encoding, if it is not Unicode.

    >>> mpwa.annotate(store, "eng", "eng.conllu")
    1
    """
    sentences = list(read_conllu(Path(path), encoding))
    with writing(store):
        catalogue = Catalogue.of(store)
        found = catalogue.edition(edition)
        verses = _matched(sentences, catalogue.outline(found).verses, path, found.name)
        _check_tokens(verses, catalogue.segments(found, [str(v.verse) for v in verses]), path)
        merged = [new for _, new in merged_with_stored(store, found, with_composed_lemmas(verses))]
        with progress("Annotating", len(verses)) as advance:
            write_annotations(store, found, merged, advance)
    return len(verses)


def merged_with_stored(
    store: Store, edition: Edition, verses: Sequence[AnnotatedVerse]
) -> Iterator[tuple[AnnotatedVerse, AnnotatedVerse]]:
    """Each verse as it is stored, and as it would be with the values that `verses` give."""
    stored = read_annotations(store, edition, [str(each.verse) for each in verses])
    for old, given in zip(stored, verses, strict=True):
        yield old, old._replace(tokens=merged_annotations(old.tokens, given.tokens))


def with_composed_lemmas(verses: Iterable[AnnotatedVerse]) -> list[AnnotatedVerse]:
    """The verses with their lemmas in Unicode's NFC, so that a typed lemma finds them."""

    def composed(token: Annotation) -> Annotation:
        if not token.lemma or is_normalized("NFC", token.lemma):
            return token
        return token._replace(lemma=normalize("NFC", token.lemma))

    return [verse._replace(tokens=tuple(map(composed, verse.tokens))) for verse in verses]


def _matched(
    sentences: Sequence[AnnotatedVerse], verses: Sequence[str], path: str | Path, edition: str
) -> list[AnnotatedVerse]:
    known = set(verses)
    matched: dict[str, AnnotatedVerse] = {}
    for sentence in sentences:
        if sentence.verse in known and matched.setdefault(sentence.verse, sentence) != sentence:
            raise InputError(path, f"verse {sentence.verse} is given twice.", sentence.line)
    if not matched and len(sentences) == len(verses):
        return [s._replace(verse=verse) for s, verse in zip(sentences, verses, strict=True)]
    if not matched:
        raise InputError(
            path,
            f"no sent_id is a verse of {edition}, and its {len(sentences):,} sentences cannot "
            f"be matched in order with {len(verses):,} verses.",
        )
    if skipped := len(sentences) - len(matched):
        log.warning("%s: skipped %d sentence(s) that are no verse of %s.", path, skipped, edition)
    return list(matched.values())


def _check_tokens(
    verses: Sequence[AnnotatedVerse], segments: Iterable[Segment], path: str | Path
) -> None:
    for verse, segment in zip(verses, segments, strict=True):
        advice = "Annotate the tokens that mpwa-db export --format pbc writes."
        if len(verse.tokens) != len(segment.tokens):
            cause = f"has {len(verse.tokens)} tokens, and the stored one {len(segment.tokens)}"
            raise InputError(path, f"verse {verse.verse} {cause}. {advice}", verse.line)
        for token, form in zip(verse.tokens, segment.tokens, strict=True):
            if token.form != form and token.form != "_" and fold(token.form) != fold(form):
                cause = f"has '{token.form}' where the stored one has '{form}'"
                raise InputError(path, f"verse {verse.verse} {cause}. {advice}", verse.line)
