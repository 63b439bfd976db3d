"""Line-parallel text: a segment a line, and a blank line for an absent one."""

from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse


def recognises(source: DecodedFile) -> bool:
    return True


def read(source: DecodedFile) -> list[RawEdition]:
    return [by_line(source, source.given_lines)]


def by_line(source: DecodedFile, texts: list[str], label: str | None = None) -> RawEdition:
    """The edition whose nth line is the nth of `texts`."""
    verses = [RawVerse(str(line), text, source.file, line) for line, text in enumerate(texts, 1)]
    return RawEdition(verses, label=label, lines=len(texts))
