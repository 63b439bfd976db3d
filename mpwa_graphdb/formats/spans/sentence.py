"""A sentence of a file of spans, and fitting its spans to the segment that has its text."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.text.inline import Plain
from mpwa_graphdb.text.letters import Letters
from mpwa_graphdb.values.texts import Markup, Segment


class SpanSentence(NamedTuple):
    """Each span is a start, an end and a label. Without a `text`, they count in the segment's."""

    id: str | None
    text: str | None
    spans: Sequence[tuple[int, int, str]]
    file: str
    line: int

    def markup_in(self, segment: Segment, edition: str) -> tuple[Markup, ...]:
        """The texts may differ in their spaces, so the file may have tokens of its own."""
        text = segment.text if self.text is None else self.text
        given = Letters.of(Plain(text))
        own = self._matching(given, segment, edition)
        found = []
        for start, end, label in self.spans:
            if not 0 <= start < end <= len(text) or given.before(start) == given.before(end):
                cause = f"the span {start} to {end} holds none of the {len(text)} characters."
                cause = cause if end <= len(text) else f"the span ends at {end}, after its text."
                raise InputError(self.file, cause, self.line)
            found.append(
                Markup(label, *own.stretch(given.before(start), given.before(end)), "", "")
            )
        return tuple(sorted(set(found), key=lambda each: (each.start, -each.end, each.name)))

    def _matching(self, given: Letters, segment: Segment, edition: str) -> Letters:
        written = Letters.of(Plain(segment.text))
        if written.spelling == given.spelling:
            return written
        # The tokens lack the text's tags, and have what its entities stand for.
        tokens = zip(segment.tokens, segment.offsets, strict=True)
        origins = [place for token, place in tokens for _ in token]
        read = Letters.of(Plain("".join(segment.tokens), origins))
        if read.spelling == given.spelling:
            return read
        both = zip_longest(given.spelling, written.spelling)
        alike = next(at for at, (one, other) in enumerate(both) if one != other)
        ours, theirs = (
            text[letters.places[max(alike - 10, 0)][0] :][:40] if letters.places else ""
            for letters, text in ((given, self.text or ""), (written, segment.text))
        )
        cause = f"it has '{ours}' where verse {segment.verse} of {edition} has '{theirs}'."
        raise InputError(self.file, cause, self.line)
