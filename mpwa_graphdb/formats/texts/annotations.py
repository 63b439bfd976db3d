"""Moving annotations from the words that a file marks onto the tokens that are stored."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from mpwa_graphdb.formats.texts.source import RawVerse
from mpwa_graphdb.progress import log
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation, Segment

_NO_LETTER = re.compile(r"[\W_]+")


def annotate_segments(
    verses: Sequence[RawVerse], segments: Sequence[Segment]
) -> tuple[AnnotatedVerse, ...]:
    """An annotation for each token of the segments whose verses have marked words."""
    marked = {verse.id: verse for verse in verses if verse.words}
    if not marked or _only_marks_a_glossary(verses):
        return ()
    annotated = []
    for segment in segments:
        if verse := marked.get(segment.verse):
            is_split = verse.bounds and verse.bounds == segment.bounds
            if tokens := verse.words if is_split else _placed(verse.words, segment.tokens):
                annotated.append(AnnotatedVerse(segment.verse, tokens, verse.line))
            else:
                message = "%s, line %d: left out the annotations, whose words differ from the text."
                log.warning(message, verse.file, verse.line)
    return tuple(annotated)


def _only_marks_a_glossary(verses: Sequence[RawVerse]) -> bool:
    """USFM also gives a lemma to the few words that have an entry in the edition's glossary."""
    lemmas = 0
    for verse in verses:
        for word in verse.words:
            if word.upos or word.xpos or word.features or word.gloss:
                return False
            lemmas += word.lemma is not None
    return 2 * lemmas < sum(len(verse.text.split()) for verse in verses)


@lru_cache(maxsize=2**16)
def _letters(text: str) -> int:
    return len(_NO_LETTER.sub("", text))


def _placed(words: Sequence[Annotation], tokens: Sequence[str]) -> tuple[Annotation, ...]:
    """Give each token the annotation of the word in which it begins.

    Words and tokens are matched by counting letters, which tokenising neither adds nor drops.
    """
    owners = [at for at, word in enumerate(words) for _ in range(_letters(word.form))]
    if len(owners) != sum(map(_letters, tokens)):
        return ()
    found = list(_owners_of(tokens, owners))
    positions = {owner: at for at, owner in reversed(list(enumerate(found))) if owner is not None}
    is_tagged = any(word.upos for word in words)
    # A tree survives only if each of its words begins a token.
    is_parsed = len(positions) == len(words) and all(word.deprel for word in words)
    placed, last = [], min(positions.values(), default=0)
    for at, (token, owner) in enumerate(zip(tokens, found, strict=True)):
        if owner is None:
            link = (last, "punct") if is_parsed else (None, None)
            placed.append(Annotation(token, None, "PUNCT" if is_tagged else None, None, (), *link))
            continue
        _, lemma, upos, xpos, features, head, relation, gloss = words[owner]
        last = positions[owner]
        if not is_parsed or head is None:
            head = relation = None
        elif last != at:
            head, relation = last, "flat"
        elif head >= 0:
            head = positions[head]
        placed.append(Annotation(token, lemma, upos, xpos, features, head, relation, gloss))
    return tuple(placed)


def _owners_of(tokens: Sequence[str], owners: list[int]) -> Iterator[int | None]:
    letter = 0
    for size in map(_letters, tokens):
        yield owners[letter] if size else None
        letter += size
