"""JSON lines: a sentence a line, whose spans have character offsets."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import NOT_TEXT
from mpwa_graphdb.formats.spans.sentence import SpanSentence
from mpwa_graphdb.values.texts import Segment

# What Prodigy, spaCy and doccano call the list.
_KEYS = ("spans", "entities", "label", "labels")
_EXAMPLE = '{"text": "Ask Ann", "spans": [{"start": 4, "end": 7, "label": "PER"}]}'


def recognises(text: str) -> bool:
    return re.match(r'\s*(?:\[\s*)?\{\s*["}]', text) is not None


def read(lines: Sequence[str], file: str) -> list[SpanSentence]:
    records = [(n, _record(line, file, n)) for n, line in enumerate(lines, 1) if line.strip()]
    key = next((key for key in _KEYS if any(key in record for _, record in records)), None)
    if key is None:
        raise InputError(file, f'no line has "spans". Write each as in {_EXAMPLE}', 1)
    sentences = []
    for number, record in records:
        id, text = record.get("verse"), record.get("text")
        if text is not None and (not isinstance(text, str) or NOT_TEXT.search(text)):
            raise InputError(file, '"text" must be a string of text.', number)
        spans = spans_of(record.get(key) or [], file, number)
        sentences.append(SpanSentence(None if id is None else str(id), text, spans, file, number))
    return sentences


def spans_of(given: object, file: str, line: int) -> list[tuple[int, int, str]]:
    """From objects with `start`, `end` and `label`, or from lists of those three."""
    spans = []
    for span in given if isinstance(given, list | tuple) else [given]:
        match span:
            case {"start": int(start), "end": int(end), "label": str(label)} | [
                int(start),
                int(end),
                str(label),
            ] if label.strip() and label.isprintable():
                spans.append((start, end, label))
            case _:
                cause = f"a span needs a start, an end and a label, as in {_EXAMPLE}"
                raise InputError(file, cause, line)
    return spans


def write(segments: Sequence[Segment]) -> Iterator[str]:
    for segment in segments:
        spans = [
            {"start": each.start, "end": each.end, "label": each.name}
            | {"text": segment.text[each.start : each.end], "confidence": each.confidence}
            for each in segment.markup
        ]
        record = {"verse": segment.verse, "text": segment.text, "spans": spans}
        yield json.dumps(record, ensure_ascii=False)


def _record(line: str, file: str, number: int) -> Mapping[str, object]:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        record = None
    if not isinstance(record, dict):
        raise InputError(file, f"each line must be one JSON object, as in {_EXAMPLE}", number)
    return record
