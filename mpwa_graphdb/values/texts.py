"""Editions as files hold them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import NamedTuple

# A stored link packs both positions into one integer, which leaves each this much room.
MAX_TOKENS = 10_000
# These stand among a token's features, but belong to its lemma and are no morphology.
LEXICAL_FEATURES = ("Sense=", "Strong=")
# Markup that was carried into a text with less confidence is listed for a person to check.
SURE_ENOUGH = 0.7
_LAYOUT = re.compile(r"[ \t\n\r]+")
# Between two tokens, any tag but that of a break is invisible.
_TAG, _SPACE = re.compile(r"<(?!/?(?:br|p)\b)[^<>]*>"), re.compile(r"\s|[<&]")


class Markup(NamedTuple):
    """An inline element, such as `i` or USFM's `wj`, which holds `start:end` of a segment's text.

    `opening` and `closing` are its tags as they were written. An empty element has no `closing`,
    and a labelled span, such as a name, has neither. What `project` has carried into the segment
    has a `confidence` from 0 to 1, and the names of the editions that are its `sources`.
    """

    name: str
    start: int
    end: int
    opening: str
    closing: str
    confidence: float | None = None
    sources: str | None = None

    @property
    def is_usfm(self) -> bool:
        return self.opening.startswith("\\")

    @property
    def is_paragraph(self) -> bool:
        """Whether it is the start of a paragraph or a line of poetry in a Bible."""
        return self.is_usfm and not self.closing

    @property
    def is_doubtful(self) -> bool:
        return self.confidence is not None and self.confidence < SURE_ENOUGH

    def moved(self, by: int) -> "Markup":
        return self._replace(start=self.start + by, end=self.end + by)


class Segment(NamedTuple):
    """One edition's text of one verse, as it was given.

    `verse` is the edition's own id: `BBCCCVVV` in a Bible, else a line number or the file's id.
    No token is empty or holds an ASCII space. `through` is the last verse of a span such as 3-4.
    `bounds` has each token's start and end, one after the other, but only where the text is more
    than its tokens and the spaces between them. `offsets` gives them in any case.
    """

    verse: str
    text: str
    tokens: tuple[str, ...]
    through: str | None = None
    markup: tuple[Markup, ...] = ()
    bounds: tuple[int, ...] = ()

    @classmethod
    def joined(cls, parts: Sequence["Segment"]) -> "Segment":
        """Consecutive segments as one span, with a space between their texts."""
        if len(parts) == 1:
            return parts[0]
        markup, bounds, start = list[Markup](), list[int](), 0
        for part in parts:
            markup += [element.moved(start) for element in part.markup]
            bounds += [start + bound for ends in part.offsets for bound in ends]
            start += len(part.text) + 1
        return cls(
            parts[0].verse,
            " ".join(part.text for part in parts),
            tuple(token for part in parts for token in part.tokens),
            parts[-1].through or parts[-1].verse,
            tuple(markup),
            tuple(bounds),
        )

    @property
    def offsets(self) -> list[tuple[int, int]]:
        """Each token's start and end in `text`, counted in characters from 0."""
        if self.bounds:
            return list(zip(self.bounds[::2], self.bounds[1::2], strict=True))
        return find_in_order(self.tokens, self.text)

    def tokens_of(self, markup: Iterable[Markup]) -> Iterator[range]:
        """The tokens that each holds, wholly or in part. An empty range starts in its gap."""
        starts, ends = zip(*self.offsets, strict=True)
        for each in markup:
            stop = bisect_left(starts, each.end)
            yield range(bisect_right(ends, each.start) if each.start < each.end else stop, stop)

    @property
    def spaced(self) -> list[bool]:
        """For each token, whether a space comes between it and the next."""
        ends = ((end, start) for (_, end), (start, _) in pairwise(self.offsets))
        # The words of a contraction, such as French "au", share their place.
        gaps = (self.text[end:start] if end <= start else " " for end, start in ends)
        return [*(_SPACE.search(_TAG.sub("", gap)) is not None for gap in gaps), False]

    @property
    def plain(self) -> str:
        """The text without the markup in it."""
        if not self.bounds:
            return _LAYOUT.sub(" ", self.text).strip()
        spaces = (" " * is_spaced for is_spaced in self.spaced)
        return "".join(chain.from_iterable(zip(self.tokens, spaces, strict=True)))


def find_in_order(tokens: Sequence[str], text: str) -> list[tuple[int, int]]:
    """The starts and ends of the tokens that a text was split into."""
    offsets, end = [], 0
    for token in tokens:
        start = max(text.find(token, end), end)
        end = start + len(token)
        offsets.append((start, end))
    return offsets


class Annotation(NamedTuple):
    """A token's CoNLL-U columns, and its gloss in English.

    `head` is a position in the same verse; a root's is -1.
    """

    form: str
    lemma: str | None = None
    upos: str | None = None
    xpos: str | None = None
    features: tuple[str, ...] = ()
    head: int | None = None
    deprel: str | None = None
    gloss: str | None = None

    @staticmethod
    def joined(parts: Iterable[Sequence["Annotation"]]) -> tuple["Annotation", ...]:
        """The tokens of consecutive segments, with heads that count through them all."""
        tokens: list[Annotation] = []
        for part in parts:
            start = len(tokens)
            tokens += [
                t._replace(head=t.head + start)
                if start and t.head is not None and t.head >= 0
                else t
                for t in part
            ]
        return tuple(tokens)


class AnnotatedVerse(NamedTuple):
    """The annotations of one verse, which start at `line` of their file."""

    verse: str | None
    tokens: tuple[Annotation, ...]
    line: int = 0


@dataclass(frozen=True)
class Text:
    """An edition as read from `source`: at least one segment, none empty, no id twice.

    `lines` is the file's length where ids are line numbers. `vrs` is the content of the Paratext
    versification that came with the text, and `versification` the tradition that it declares.
    `translated_by` names the model behind a machine translation. `annotations` come under the
    edition's own verse ids, one for each token of the verse. `tokenisation` records how the text
    was split into tokens, in the form that the option `words` accepts.
    """

    name: str
    language: str
    segments: tuple[Segment, ...]
    source: str = ""
    title: str | None = None
    licence: str | None = None
    lines: int | None = None
    versification: str | None = None
    vrs: str | None = None
    translated_by: str | None = None
    annotations: tuple[AnnotatedVerse, ...] = ()
    tokenisation: str | None = None
