"""IOB2: a token and its tag on each line, and a blank line after each sentence."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.spans.sentence import SpanSentence
from mpwa_graphdb.values.texts import Segment

# Also the tags of IOBES and BILOU, for the end of a span and for a span of one token.
_TAG = re.compile(r"O|[BIESLU]-.+")
_ID = re.compile(r"#\s*sent_id\s*=\s*(\S+)")
# A line's number and its columns.
_Row = tuple[int, list[str]]


def read(lines: Sequence[str], file: str) -> list[SpanSentence]:
    """Other columns may come too, as in the files of CoNLL-2003, Universal NER and xSID."""
    blocks: list[tuple[str | None, list[_Row]]] = []
    for is_blank, block in groupby(enumerate(lines, 1), lambda line: not line[1].strip()):
        numbered = [] if is_blank else list(block)
        id = next((found[1] for _, line in numbered if (found := _ID.match(line))), None)
        if rows := [(number, row) for number, line in numbered if (row := _columns(line))]:
            blocks.append((id, rows))
    if not blocks:
        return []
    token, tag = _layout([rows for _, rows in blocks], file)
    return [
        from_tags(
            [row[token] for _, row in rows], [row[tag] for _, row in rows], file, rows[0][0]
        )._replace(id=id)
        for id, rows in blocks
    ]


def from_tags(tokens: Sequence[str], tags: Sequence[str], file: str, line: int) -> SpanSentence:
    """An I- that continues nothing begins a span, as it does in the older IOB."""
    if len(tokens) != len(tags):
        raise InputError(file, f"there are {len(tags)} tags for {len(tokens)} tokens.", line)
    spans: list[tuple[int, int, str]] = []
    start, open_label = 0, None
    for token, tag in zip(tokens, tags, strict=True):
        if not _TAG.fullmatch(tag):
            raise _no_tag(tag, file, line)
        kind, _, label = tag.partition("-")
        if kind in "IEL" and label == open_label:
            spans[-1] = spans[-1][0], start + len(token), label
        elif label:
            spans.append((start, start + len(token), label))
        start, open_label = start + len(token) + 1, label if kind in "BI" else None
    return SpanSentence(None, " ".join(tokens), spans, file, line)


def write(segments: Sequence[Segment]) -> Iterator[str]:
    """Sentences get their `sent_id` unless they are lines 1, 2, 3 and so on, with none missing."""
    is_counted = all(segment.verse == str(n) for n, segment in enumerate(segments, 1))
    for segment in segments:
        if not is_counted:
            yield f"# sent_id = {segment.verse}"
        yield from map("\t".join, zip(segment.tokens, tags_of(segment), strict=True))
        yield ""


def tags_of(segment: Segment) -> list[str]:
    tags = ["O"] * len(segment.tokens)
    for markup, tokens in zip(segment.markup, segment.tokens_of(segment.markup), strict=True):
        for at in tokens:
            if tags[at] != "O":
                raise MpwaError(
                    f"Verse {segment.verse} has one span within another, which IOB2 cannot hold. "
                    "Write JSON lines, with -o FILE.jsonl."
                )
            tags[at] = f"{'I' if at > tokens.start else 'B'}-{markup.name}"
    return tags


def _columns(line: str) -> list[str]:
    """Nothing for a comment. `#` is also a token, but then it has a tag."""
    row = line.strip(" \t").split("\t") if "\t" in line else re.split(" +", line.strip(" "))
    is_comment = line.startswith("#") and (
        not any(map(_TAG.fullmatch, row[1:])) or ("\t" not in line and _has_comment_sign(row))
    )
    return [] if is_comment or row[0] == "-DOCSTART-" else [column.strip(" ") for column in row]


def _has_comment_sign(row: Sequence[str]) -> bool:
    """As in `# text = O Lord` and `# text: O Lord`."""
    return "=" in row[1:3] or row[1].endswith(":")


def _layout(sentences: Sequence[Sequence[_Row]], file: str) -> tuple[int, int]:
    """The columns of the tokens and of the tags."""
    rows = [row for sentence in sentences for row in sentence]
    is_numbered = all(
        len(row) > 2 and row[0] == str(position)
        for sentence in sentences
        for position, (_, row) in enumerate(sentence, 1)
    )
    token = int(is_numbered)

    def has_tag(row: Sequence[str], column: int) -> bool:
        return column < len(row) and _TAG.fullmatch(row[column]) is not None

    # CoNLL-2003 has its names after its phrases, so of equals the last column wins.
    columns = range(max(len(rows[0][1]) - 1, token + 1), token, -1)
    tag = max(columns, key=lambda column: sum(has_tag(row, column) for _, row in rows))
    for number, row in rows:
        if not has_tag(row, tag):
            raise _no_tag(row[min(tag, len(row) - 1)], file, number)
    return token, tag


def _no_tag(found: str, file: str, line: int) -> InputError:
    cause = f"expected a token and then a tag such as O, B-PER or I-PER, but found '{found[:40]}'."
    return InputError(file, cause, line)
