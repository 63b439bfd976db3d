"""What the sources have that is to be carried: labelled spans, or their own markup."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from mpwa_graphdb.errors import InputError, MpwaError, some, unknown
from mpwa_graphdb.formats.spans import iob2, jsonl
from mpwa_graphdb.formats.spans.labelled import IOB2, JSON_LINES, SpanFormat
from mpwa_graphdb.formats.spans.sentence import SpanSentence
from mpwa_graphdb.formats.texts.sentences import Sentences
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.usfm_markers import names_of
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Markup, Segment
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, split_names

# By the source's name: for each sentence a tag for each token, or each span's start, end and label.
SpansInMemory = Mapping[str, Sequence[Sequence[str] | Sequence[tuple[int, int, str]]]]
SpanFiles = str | Path | Sequence[str | Path]
# A source's segments by their own ids, each with only the markup that is to be carried.
Given = Mapping[str, Segment]

MAX_SPANS = 1000


def in_memory(
    spans: SpansInMemory, sources: Sentences
) -> tuple[SpanFormat, list[list[SpanSentence]]]:
    """The sentences of each source in turn. One without spans has none, and is only a bridge."""
    if stranger := min(spans.keys() - sources.keys(), default=None):
        raise unknown("source", stranger, sources)
    format, found = JSON_LINES, [list[SpanSentence]() for _ in sources]
    for labelled, (name, sentences) in zip(found, sources.items(), strict=True):
        if len(spans.get(name, sentences)) != len(sentences):
            raise MpwaError(
                f"{name} has {len(sentences)} sentences. Give a list of spans for each."
            )
        for line, (sentence, own) in enumerate(
            zip(sentences, spans.get(name, ()), strict=False), 1
        ):
            if tags := [tag for tag in own if isinstance(tag, str)]:
                tokens = sentence.split() if isinstance(sentence, str) else sentence
                labelled.append(iob2.from_tags(tokens, tags, name, line))
                format = IOB2
            else:
                labelled.append(
                    SpanSentence(None, None, jsonl.spans_of(own, name, line), name, line)
                )
    return format, found


def with_spans(catalogue: Catalogue, source: Edition, sentences: Sequence[SpanSentence]) -> Given:
    """Sentences belong to the verses that they name, or else to the edition's in their order."""
    outline = catalogue.outline(source)
    ids = [str(sentence.id) for sentence in sentences]
    if len(set(ids) & outline.to_shared.keys()) < len(ids):
        ids = _in_order(source, outline.verses, sentences)
    matched = dict(zip(ids, sentences, strict=True))
    for id, sentence in matched.items():
        if sentence.spans and id not in outline.to_shared:
            cause = f"it has spans, but line {id} of {source.name} is blank."
            raise InputError(sentence.file, cause, sentence.line)
    segments = catalogue.segments(source, [id for id in outline.verses if id in matched])
    return {
        segment.verse: segment._replace(
            markup=matched[segment.verse].markup_in(segment, source.name)
        )
        for segment in segments
    }


def with_own_markup(catalogue: Catalogue, source: Edition) -> Given:
    return {
        segment.verse: segment._replace(markup=own_markup(segment))
        for segment in catalogue.segments(source, catalogue.outline(source).verses)
    }


def own_markup(segment: Segment) -> tuple[Markup, ...]:
    """That of its file, without the spans that an earlier projection has stored."""
    return tuple(markup for markup in segment.markup if markup.opening)


def chosen_names(given: Mapping[str, Given], markers: str | Sequence[str] | None) -> set[str]:
    """The names of the markup that `markers` asks for. Refuses what cannot be carried."""
    called: dict[str, set[str]] = {}
    for source, segments in given.items():
        for segment in segments.values():
            if len(segment.markup) > MAX_SPANS:
                cause = f"has {len(segment.markup):,} spans, and the limit is {MAX_SPANS:,}"
                raise MpwaError(f"Verse {segment.verse} of {source} {cause}.")
            for markup in segment.markup:
                names = names_of(markup.name) if markup.is_usfm else {markup.name, "all"}
                called[markup.name] = names
    if not called:
        raise MpwaError(
            f"There is nothing to carry: {', '.join(given)} has no spans or markup. Give labelled "
            "spans with --spans FILE. A stored edition gets its markup by being loaded again."
        )
    asked = [name.lstrip("\\") for name in split_names(markers or "all")]
    known = set[str]().union(*called.values())
    if known.isdisjoint(asked):
        raise unknown("marker", asked[0], known)
    if absent := [name for name in asked if name not in known]:
        log.warning("The sources have no %s.", some(absent, 10))
    return {name for name, names in called.items() if not names.isdisjoint(asked)}


def _in_order(
    source: Edition, verses: Sequence[str], sentences: Sequence[SpanSentence]
) -> list[str]:
    if len(sentences) == len(verses):
        return list(verses)
    if len(sentences) == source.lines:
        return [str(line) for line in range(1, len(sentences) + 1)]
    raise InputError(
        sentences[0].file,
        f"it has {len(sentences):,} sentences, and {source.name} has {len(verses):,}. Give one for "
        'each verse, or name the verse of each once, with "# sent_id = ID" or "verse": "ID".',
    )
