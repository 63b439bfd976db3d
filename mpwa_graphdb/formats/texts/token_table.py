"""Token tables, as Clear Bible and MACULA publish them: a row for each token.

Alignments index these rows, so each stays one token.
"""

import re
from collections.abc import Mapping
from itertools import groupby, pairwise
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.rows import Row, preview_rows, split_rows, trimmed_row
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse, most
from mpwa_graphdb.formats.texts.table import row_verses, whole_number
from mpwa_graphdb.formats.texts.titles import key_columns
from mpwa_graphdb.formats.texts.word_attributes import Attributes, annotate_word

# BBCCCVVVWWW, perhaps after the testament's letter, and before the number of a morpheme.
_TOKEN_ID = re.compile(r"[on]?([0-9]{10,12})")
_WORD_NUMBER = re.compile(r"![0-9]+$")
_QUOTED = re.compile(r'"(?:[^"]|"")*+"')
_TITLES = {
    "id": ("id", "xmlid", "identifier", "tokenid", "wordid"),
    "text": ("text", "word", "token", "form"),
    "lemma": ("lemma",),
    "strong": ("strongs", "strong"),
    "morph": ("morph", "morphology"),
    "gloss": ("gloss",),
    "through": ("idrangeend",),
}
_PREVIEW_LINES = 40
_SURE_WITHOUT_IDS = 8


class _Layout(NamedTuple):
    """`keys` are the columns that name a row's verse. There are none where tokens have ids."""

    delimiter: str
    header: Row
    columns: Mapping[str, int]
    keys: tuple[int, ...]

    def cell(self, row: Row, name: str) -> str:
        return row.cell(self.columns[name]) if name in self.columns else ""


def recognises(source: DecodedFile) -> bool:
    return _layout(source) is not None


def read(source: DecodedFile) -> list[RawEdition]:
    layout = _layout(source)
    if layout is None:
        cause = "a token table needs the columns id, as in 40001001001, and text, of one word."
        raise InputError(source.file, cause, 1)
    header = layout.header
    lines = [""] * header.line + source.lines[header.line :]
    if layout.delimiter == "\t":
        rows = _tabbed_rows(lines)
    else:
        rows = split_rows(lines, layout.delimiter, source.file)
    rows = [row for row in rows if row.cells and row.cells != header.cells]
    draft = RawEdition([], tokenised=True, may_be_raw=False)
    for row in rows:
        if len(row.cells) > (len(header.cells) or 2):
            cause = f"the row has {len(row.cells)} cells, which is more than the table has columns."
            draft.faults.append(InputError(source.file, cause, row.line))
        elif "\n" in layout.cell(row, "text"):
            cause = "a quoted token runs on into the next row. Write a quotation mark as four."
            draft.faults.append(InputError(source.file, cause, row.line))
    if layout.keys:
        verses = row_verses([_unnumbered(row, layout) for row in rows], layout.keys, source.file)
        placed = list(zip(verses, rows, strict=True))
    else:
        placed = _by_id(rows, layout, source.file, draft.faults)
    for _, group in groupby(placed, lambda each: each[0].id):
        tokens = list(group)
        draft.verses.append(_filled(tokens[0][0], [row for _, row in tokens], layout))
    return [draft]


def _tabbed_rows(lines: list[str]) -> list[Row]:
    """A quotation mark is often a token, so cells count as quoted only if all are quoted well."""
    rows = [line.split("\t") for line in lines]
    if all(_QUOTED.fullmatch(cell.strip()) for cells in rows for cell in cells if '"' in cell):
        rows = [[_unquoted(cell.strip()) for cell in cells] for cells in rows]
    return [trimmed_row(number, cells) for number, cells in enumerate(rows, 1)]


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if '"' in cell else cell


def _by_id(
    rows: list[Row], layout: _Layout, file: str, faults: list[InputError]
) -> list[tuple[RawVerse, Row]]:
    """The rows with their verses, in the order of their ids."""
    ids = [_token_id(layout.cell(row, "id")) for row in rows]
    # A spreadsheet drops leading zeros, and a verse's first morpheme is 0011.
    has_morphemes = max(map(len, ids), default=0) == 12 or min(ids, default="").endswith("0011")
    width = 12 if has_morphemes else 11
    found: dict[str, tuple[RawVerse, Row]] = {}
    for id, row in zip(ids, rows, strict=True):
        if not width - 1 <= len(id) <= width or (id := id.zfill(width)).startswith("00"):
            cause = f"'{layout.cell(row, 'id')[:60]}' is not a token id such as 40001001001."
            faults.append(InputError(file, cause, row.line))
        elif id in found:
            cause = f"duplicate token id {id}: line {found[id][1].line} has it too."
            faults.append(InputError(file, cause, row.line))
        else:
            last = whole_number(layout.cell(row, "through")).zfill(8)[:8]
            through = last if re.fullmatch("[0-9]{8}", last) and last > id[:8] else None
            found[id] = RawVerse(id[:8], "", file, row.line, through), row
    return [found[id] for id in sorted(found)]


def _token_id(cell: str) -> str:
    match = _TOKEN_ID.fullmatch(whole_number(cell))
    return match[1] if match else ""


def _unnumbered(row: Row, layout: _Layout) -> Row:
    """The row with `MAT 1:1` in place of `MAT 1:1!3`."""
    cells = (_WORD_NUMBER.sub("", c) if at in layout.keys else c for at, c in enumerate(row.cells))
    return Row(row.line, list(cells))


def _filled(verse: RawVerse, rows: list[Row], layout: _Layout) -> RawVerse:
    words = [
        annotate_word(form, Attributes(*(layout.cell(row, name) for name in Attributes._fields)))
        for row in rows
        # A no-break space keeps a token such as "New York" whole.
        if (form := "\u00a0".join(layout.cell(row, "text").split()))
    ]
    is_annotated = not layout.columns.keys().isdisjoint(Attributes._fields)
    text = " ".join(word.form for word in words)
    return verse._replace(text=text, words=tuple(words) if is_annotated else ())


def _layout(source: DecodedFile) -> _Layout | None:
    for delimiter in "\t,;|":
        lines = source.lines[:_PREVIEW_LINES]
        rows = _tabbed_rows(lines) if delimiter == "\t" else preview_rows(lines, delimiter)
        rows = [row for row in rows if row.cells]
        for at, row in enumerate(rows[:5]):
            if (layout := _under(row, rows[at + 1 :], delimiter)) is not None:
                return layout
        bare = _Layout(delimiter, Row(0, []), {"id": 0, "text": 1}, ())
        if rows and _has_words(rows, bare) and _has_ids(rows, bare):
            return bare
    return None


def _under(header: Row, rows: list[Row], delimiter: str) -> _Layout | None:
    titles = [re.sub(r"[\W_]", "", title.casefold()) for title in header.cells]
    columns = {
        name: titles.index(title)
        for name, known in _TITLES.items()
        for title in reversed(known)
        if title in titles
    }
    layout = _Layout(delimiter, header, columns, ())
    if not _has_words(rows, layout):
        return None
    if _has_ids(rows, layout):
        return layout
    layout = layout._replace(keys=key_columns(header))
    keys = [[_unnumbered(row, layout).cell(at) for at in layout.keys] for row in rows]
    # A few rows with one reference may just be a verse that comes twice.
    is_sure = len(rows) >= _SURE_WITHOUT_IDS or titles[columns["text"]] != "text"
    is_sure |= any(_unnumbered(row, layout) != row for row in rows)
    return layout if layout.keys and is_sure and most([a == b for a, b in pairwise(keys)]) else None


def _has_words(rows: list[Row], layout: _Layout) -> bool:
    return most([len(layout.cell(row, "text").split()) == 1 for row in rows])


def _has_ids(rows: list[Row], layout: _Layout) -> bool:
    ids = [_token_id(layout.cell(row, "id")) for row in rows]
    neighbours = [a[:-4] == b[:-4] for a, b in pairwise(ids)]
    return most(list(map(bool, ids))) and (not neighbours or most(neighbours))
