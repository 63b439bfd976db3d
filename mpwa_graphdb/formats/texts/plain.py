"""Line-parallel text: a segment a line, and a blank line for an absent one."""

from mpwa_graphdb.formats.texts.source import Draft, Source, Verse


def recognises(source: Source) -> bool:
    return True


def read(source: Source) -> list[Draft]:
    return [by_line(source, source.lines)]


def by_line(source: Source, texts: list[str], label: str | None = None) -> Draft:
    """The edition whose nth line is the nth of `texts`."""
    verses = [Verse(str(line), text, source.file, line) for line, text in enumerate(texts, 1)]
    return Draft(verses, label=label, lines=len(texts))
