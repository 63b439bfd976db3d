"""Sets new sentences among the stored ones that teach their words, without storing them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.texts.segments import make_segments
from mpwa_graphdb.formats.texts.source import RawVerse
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.segments import verses_with_words
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.word_rules import SPACES
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Segment, Text
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly

# No id of a file starts with this.
STORED = "#"
# The lesson has so many occurrences of each new word, and so many verses besides.
_OCCURRENCES, _BACKGROUND = 10, 1500


@retry_if_swept
def with_lesson(store: Store, pair: str, texts: Sequence[Text], split_again: bool) -> list[Text]:
    """The texts, each with some verses of its stored edition. The first two are the pair's.

    With `split_again`, raw text is split into words by the rules of its stored edition.
    """
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair)
    editions = _counterparts(catalogue, target.editions, texts)
    if split_again:
        texts = list(map(_split_as, texts, editions))
    alike = [verse for verse in target.verses if verse not in target.groups]
    chosen = set(evenly(alike, _BACKGROUND))
    for text, edition in zip(texts[:2], editions, strict=False):
        if edition and len(chosen) < len(alike):
            words = {fold(token) for segment in text.segments for token in segment.tokens}
            chosen.update(verses_with_words(store, edition, sorted(words), _OCCURRENCES))
    verses = [verse for verse in alike if verse in chosen]
    return [
        replace(text, segments=(*_lesson(catalogue, edition, verses), *text.segments))
        for text, edition in zip(texts, editions, strict=True)
    ]


def _counterparts(
    catalogue: Catalogue, pair: Sequence[Edition], texts: Sequence[Text]
) -> list[Edition | None]:
    """Each text's stored edition. A bridge has that of its language, if there is one."""
    for text, edition, other in zip(texts, pair, pair[::-1], strict=False):
        if text.language == other.language != edition.language:
            raise MpwaError(
                f"{text.name} is in {text.language}. Give the texts in the pair's order."
            )
    bridges = (catalogue.of_language(text.language) for text in texts[2:])
    return [*pair, *(next((e for e in own if e not in pair), None) for own in bridges)]


def _split_as(text: Text, edition: Edition | None) -> Text:
    rules = edition.tokenisation if edition else None
    if not rules or SPACES in (rules, text.tokenisation) or text.annotations:
        return text
    verses = [RawVerse(s.verse, s.text, text.source, n) for n, s in enumerate(text.segments, 1)]
    return replace(text, segments=make_segments(verses, False, rules)[0])


def _lesson(
    catalogue: Catalogue, edition: Edition | None, verses: Sequence[str]
) -> Iterator[Segment]:
    if edition:
        own = [verse for verse in verses if verse in catalogue.outline(edition).size]
        for verse, segment in zip(own, catalogue.texts(edition, own), strict=True):
            yield Segment(STORED + verse, segment.text, segment.tokens)
