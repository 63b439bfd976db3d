"""Editions as files hold them."""

from dataclasses import dataclass
from typing import NamedTuple

# A stored link packs both positions into one integer, which leaves each this much room.
MAX_TOKENS = 10_000


class Segment(NamedTuple):
    """One edition's text of one verse.

    `verse` is the edition's own id: `BBCCCVVV` in a Bible, else a line number or the file's id.
    No token is empty or holds an ASCII space. `through` is the last verse of a span such as 3-4.
    """

    verse: str
    text: str
    tokens: tuple[str, ...]
    through: str | None = None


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
