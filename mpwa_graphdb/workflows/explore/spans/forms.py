"""The forms in which a translation is written with what has been carried into it."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from mpwa_graphdb.formats.decoding import decode_as_written, read_bytes
from mpwa_graphdb.formats.links.usfm_words import find_words
from mpwa_graphdb.formats.spans import iob2, usfm
from mpwa_graphdb.formats.spans.inline import escaped, tagged
from mpwa_graphdb.formats.spans.labelled import IOB2, SpanFormat
from mpwa_graphdb.formats.spans.tmx import find_segs
from mpwa_graphdb.formats.texts.declarations import declared_encoding
from mpwa_graphdb.spans.carrying import Outcome
from mpwa_graphdb.text.inline import Edit, with_edits
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Markup, Segment
from mpwa_graphdb.workflows.explore.spans.given import Given, own_markup
from mpwa_graphdb.workflows.explore.spans.portions import Portion


class Document(NamedTuple):
    """A text as it is written in a file, with its own line ends."""

    name: str
    text: str
    encoding: str = "utf-8"

    @classmethod
    def read(cls, path: Path, encoding: str | None) -> "Document":
        data = read_bytes(path)
        return cls(str(path), *decode_as_written(data, path, encoding or declared_encoding(data)))

    @classmethod
    def of(cls, lines: Iterable[str]) -> "Document":
        return cls("", "".join(f"{line}\n" for line in lines))


class Form(ABC):
    """It is given each portion in turn, and then asked for the whole."""

    def verses(self, verses: Sequence[str]) -> Sequence[str]:
        """Those of the target's own verses that it has room for."""
        return verses

    def prepared(self, given: Given, names: Collection[str]) -> Given:
        """A source with only the markup of these names, as this form needs it."""
        return {
            verse: each._replace(markup=tuple(m for m in each.markup if m.name in names))
            for verse, each in given.items()
        }

    @abstractmethod
    def put(self, target: Edition, portion: Portion) -> list[tuple[Outcome, str]]:
        """Returns what was placed but cannot be written, and why."""

    @abstractmethod
    def documents(self) -> list[Document]: ...

    def sentences(self) -> list[Any]:
        """Something for each line of a text whose verses are lines."""
        return []


class Labels(Form):
    """IOB2 or JSON lines. With `only_voted`, without the verses that no source has labelled."""

    def __init__(self, format: SpanFormat, only_voted: bool = False) -> None:
        self._format, self._only_voted = format, only_voted
        self._segments: list[Segment] = []
        self._lines = 0

    def put(self, target: Edition, portion: Portion) -> list[tuple[Outcome, str]]:
        self._lines = target.lines or 0
        if portion.voters or not self._only_voted:
            self._segments += (segment for segment, _ in portion.by_segment())
        return []

    def documents(self) -> list[Document]:
        return [Document.of(self._format.write(self._segments))]

    def sentences(self) -> list[Any]:
        found = {
            each.verse: iob2.tags_of(each)
            if self._format is IOB2
            else [(markup.start, markup.end, markup.name) for markup in each.markup]
            for each in self._segments
        }
        return [found.get(str(line), []) for line in range(1, self._lines + 1)]


class Fragments(Form):
    """A line of HTML or XML for each verse, after its id unless the verses are lines.

    A line without words is no verse. So it comes from `lines`, and gets the `bare_tags` of its
    source, such as <hr>, which have no words to follow.
    """

    def __init__(self, lines: Sequence[str] = (), bare_tags: Sequence[str] = ()) -> None:
        self._given, self._bare_tags = lines, bare_tags
        self._written: dict[str, str] = {}
        self._target: Edition | None = None

    def put(self, target: Edition, portion: Portion) -> list[tuple[Outcome, str]]:
        verse, self._target = portion.joined, target
        line = int(verse.verse) if target.lines else None
        self._written[verse.verse] = tagged(verse.text, portion.tags, target.source, line)
        return []

    def documents(self) -> list[Document]:
        with_ids = (f"{verse}\t{text}" for verse, text in self._written.items())
        return [Document.of(self.sentences() or with_ids)]

    def sentences(self) -> list[Any]:
        if not (self._target and self._target.lines):
            return []
        given, tags = dict(enumerate(self._given, 1)), dict(enumerate(self._bare_tags, 1))
        return [
            tags.get(line, "")
            + (
                self._written.get(str(line))
                or tagged(given.get(line, ""), (), self._target.source, line)
            )
            for line in range(1, self._target.lines + 1)
        ]


class TranslationMemory(Form):
    """A TMX file. A segment that has codes keeps them, and gets no others."""

    def __init__(self, document: Document) -> None:
        self._document, self._units = document, find_segs(document.text, document.name)
        self._edits: dict[int, Edit] = {}

    def verses(self, verses: Sequence[str]) -> Sequence[str]:
        return [verse for verse in verses if verse in self._units]

    def prepared(self, given: Given, names: Collection[str]) -> Given:
        """Tags that stand in a segment's text are no codes, and stay escaped."""

        def as_code(markup: Markup, text: str) -> Markup:
            if markup.opening not in text:
                return markup
            return markup._replace(opening=escaped(markup.opening), closing=escaped(markup.closing))

        return {
            verse: each._replace(markup=tuple(as_code(m, each.text) for m in each.markup))
            for verse, each in super().prepared(given, names).items()
        }

    def put(self, target: Edition, portion: Portion) -> list[tuple[Outcome, str]]:
        segment, problem = portion.joined, usfm.HAS_OWN
        if not own_markup(segment):
            segs = self._units[segment.verse]
            free = (seg for seg in segs if not seg.verse.markup and seg.start not in self._edits)
            if edit := next(filter(None, (s.with_tags(segment, portion.tags) for s in free)), None):
                self._edits |= {edit.start: edit} if portion.tags else {}
                return []
            problem = usfm.DIFFERS
        return [(outcome, problem) for outcome in portion.outcomes]

    def documents(self) -> list[Document]:
        return [self._document._replace(text=with_edits(self._document.text, self._edits.values()))]


class Books(Form):
    """Some USFM files."""

    def __init__(self, documents: Sequence[Document]) -> None:
        self._insertions: dict[Document, list[usfm.Insertion]] = {each: [] for each in documents}
        self._verses = {
            id: (document, verse)
            for document in documents
            for id, verse in find_words(document.text, document.name).items()
        }

    def verses(self, verses: Sequence[str]) -> Sequence[str]:
        return [verse for verse in verses if verse in self._verses]

    def prepared(self, given: Given, names: Collection[str]) -> Given:
        """The paragraph after a chosen one comes too, since nothing else would end that."""
        found, is_open = {}, False
        for verse, segment in given.items():
            kept: list[Markup] = []
            for markup in segment.markup:
                if markup.name in names or (markup.is_paragraph and is_open):
                    _join(kept, markup, segment.text)
                is_open = markup.name in names if markup.is_paragraph else is_open
            found[verse] = segment._replace(markup=tuple(kept))
        return found

    def put(self, target: Edition, portion: Portion) -> list[tuple[Outcome, str]]:
        problems = []
        for segment, outcomes in portion.by_segment():
            if outcomes:
                document, verse = self._verses[segment.verse]
                insertions, left_out = usfm.mark_verse(document.text, verse, segment)
                self._insertions[document] += insertions
                both = zip(segment.markup, outcomes, strict=True)
                problems += [
                    (outcome, left_out[part]) for part, outcome in both if part in left_out
                ]
        return problems

    def documents(self) -> list[Document]:
        return [
            document._replace(text=with_edits(document.text, ((at, at, new) for at, new in own)))
            for document, own in self._insertions.items()
        ]


def _join(kept: list[Markup], markup: Markup, text: str) -> None:
    """A style that only a note or a paragraph interrupts is one span."""
    for at, earlier in enumerate(kept):
        is_same_style = earlier.name == markup.name and not markup.is_paragraph
        if is_same_style and not is_word(text[earlier.end : markup.start]):
            kept[at] = earlier._replace(end=max(earlier.end, markup.end))
            return
    kept.append(markup)
