"""Labelled spans, such as names, as IOB2 or as JSON lines."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import decode, read_bytes, split_lines
from mpwa_graphdb.formats.spans import iob2, jsonl
from mpwa_graphdb.formats.spans.sentence import SpanSentence
from mpwa_graphdb.values.texts import Segment


class SpanFormat(NamedTuple):
    """`write` takes segments whose markup is the spans."""

    read: Callable[[Sequence[str], str], list[SpanSentence]]
    write: Callable[[Sequence[Segment]], Iterable[str]]


IOB2, JSON_LINES = SpanFormat(iob2.read, iob2.write), SpanFormat(jsonl.read, jsonl.write)
BY_SUFFIX = {".iob2": IOB2, ".iob": IOB2, ".bio": IOB2, ".jsonl": JSON_LINES}


def read_labelled(path: Path, encoding: str | None = None) -> tuple[SpanFormat, list[SpanSentence]]:
    text = decode(read_bytes(path), path, encoding).replace("\r", "\n")
    format = JSON_LINES if jsonl.recognises(text) else IOB2
    sentences = format.read(split_lines(text, path), str(path))
    if not sentences:
        raise InputError(path, "it has no sentence.")
    return format, sentences
