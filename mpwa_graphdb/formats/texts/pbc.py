"""The Parallel Bible Corpus format: `# key:<TAB>value` headers, then `id<TAB>tokens`."""

import re
from collections.abc import Iterable, Iterator

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.ids import is_numbered, settle_ids, verse_span
from mpwa_graphdb.formats.texts.rows import split_rows
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse, most
from mpwa_graphdb.text.languages import language_code
from mpwa_graphdb.text.references import is_bible_id, kind_of
from mpwa_graphdb.values.texts import Text

_LANGUAGE = "closest_ISO_639-3"
# Possessive quantifiers keep these linear on a very long line.
_HEADER = re.compile(r"\s*+#\s*+([^:\t]++):(.*)")
_VERSE_ID = re.compile("[0-9]{8}")
_SPAN = re.compile(r"\b([0-9]{8})-([0-9]{8})\b")
_ROW = re.compile(r" *+(?=\S*[0-9])\S++ *+\t[^\t]*+\s*+| *+[0-9]{8}( [^\t]*+)?\s*+")


def recognises(source: DecodedFile) -> bool:
    rows = [line for line in source.sample if not line.lstrip().startswith("#")]
    if is_declared(source):
        return True
    ids = [row.split()[0] if _ROW.fullmatch(row) else "" for row in rows]
    if most(list(map(is_numbered, ids))):
        return True
    # With references such as Gen.1.1, or with a third column, it is a table.
    has_more = any(row.strip().count("\t") > 1 for row in rows)
    return most([bool(id) and verse_span(id) is None for id in ids]) and not has_more


def is_declared(source: DecodedFile) -> bool:
    """Whether the file has PBC's own header, which settles its format whatever its tokens are."""
    return any(re.match(rf"\"?#\s*({_LANGUAGE}|language_name):", line) for line in source.sample)


def read(source: DecodedFile) -> list[RawEdition]:
    headers: dict[str, str] = {}
    verses = []
    for number, line in _numbered_lines(source):
        if line.lstrip().startswith("#"):
            if header := _HEADER.match(line):
                headers[header[1].strip()] = header[2].strip()
        elif line.strip():
            verses.append(_verse(line, source.file, number))
    verses = _with_merged_verses(settle_ids(verses))
    if spans := dict(_SPAN.findall(headers.get("spans", ""))):
        verses = [verse._replace(through=spans.get(verse.id, verse.through)) for verse in verses]
    lines = headers.get("lines", "")
    numbered = re.fullmatch("[0-9]{1,9}", lines) and all(v.id.isdecimal() for v in verses)
    draft = RawEdition(
        verses,
        language_code(headers.get(_LANGUAGE, "")) or _language_name(source, headers),
        tokenised=True if is_declared(source) or _is_bible(verses) else None,
        title=headers.get("title") or headers.get("vernacular_title") or None,
        licence=headers.get("copyright_short") or None,
        lines=int(lines) if numbered else None,
        versification=headers.get("versification") or None,
    )
    return [draft]


def write_pbc(text: Text) -> Iterator[str]:
    """The lines of a PBC file. Spans go in a header, which other tools pass over."""
    headers = {
        _LANGUAGE: text.language,
        "title": text.title,
        "copyright_short": text.licence,
        "versification": text.versification,
        "lines": text.lines,
        "spans": " ".join(f"{each.verse}-{each.through}" for each in text.segments if each.through),
    }
    for key, value in headers.items():
        if value:
            yield f"# {key}:\t{' '.join(str(value).split())}"
    for segment in text.segments:
        yield f"{segment.verse}\t{' '.join(segment.tokens)}"


def _is_bible(verses: list[RawVerse]) -> bool:
    return kind_of([verse.id for verse in verses]) == "verse"


def _with_merged_verses(rows: list[RawVerse]) -> list[RawVerse]:
    """The corpus writes the span 2-5 as verse 2 with all the text, and 3 to 5 as empty rows."""
    verses: list[RawVerse] = []
    for row in rows:
        if verses and not row.text.strip() and _continues(verses[-1], row.id):
            verses[-1] = verses[-1]._replace(through=row.id)
        else:
            verses.append(row)
    return verses


def _continues(verse: RawVerse, id: str) -> bool:
    """Whether `id` is the next verse in the chapter of one that has text."""
    last = verse.through or verse.id
    is_next = all(map(_VERSE_ID.fullmatch, (last, id))) and int(id) == int(last) + 1
    return is_next and is_bible_id(id) and bool(verse.text.strip())


def _numbered_lines(source: DecodedFile) -> Iterable[tuple[int, str]]:
    """The lines, without the quotes that a spreadsheet adds when it saves the file."""
    if not (source.text.startswith('"') or ' "" ' in source.text or '\t""" ' in source.text):
        return enumerate(source.lines, 1)
    rows = split_rows(source.lines, "\t", source.file)
    return ((row.line, "\t".join([*row.cells, ""])) for row in rows)


def _language_name(source: DecodedFile, headers: dict[str, str]) -> str | None:
    # The code in a name such as pes-x-bible is more exact than "Persian".
    return None if "-x-" in source.name else language_code(headers.get("language_name", ""))


def _verse(line: str, file: str, number: int) -> RawVerse:
    id, tab, text = line.partition("\t")
    if not tab:
        id, _, text = line.strip().partition(" ")
        if not is_numbered(id):
            raise InputError(file, "expected a verse id, a tab and the verse's tokens.", number)
    if "\t" in text.strip():
        cause = "there is a third column. Remove it, or add a header row and pass --format table."
        raise InputError(file, cause, number)
    return RawVerse(id.strip(), text, file, number)
