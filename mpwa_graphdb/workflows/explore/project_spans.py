"""Carries labelled spans and markup from some texts into their translation."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import make_folder
from mpwa_graphdb.formats.links.usfm_writer import plain_usfm
from mpwa_graphdb.formats.spans.labelled import BY_SUFFIX, SpanFormat, read_labelled
from mpwa_graphdb.formats.spans.sentence import SpanSentence
from mpwa_graphdb.formats.tables import write_table
from mpwa_graphdb.formats.texts.sentences import Sentences
from mpwa_graphdb.outputs import check_output, write_outputs
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.spans import given as giving
from mpwa_graphdb.workflows.explore.spans import inputs
from mpwa_graphdb.workflows.explore.spans.forms import Books, Document, Form, Fragments, Labels
from mpwa_graphdb.workflows.explore.spans.given import Given, SpanFiles, SpansInMemory
from mpwa_graphdb.workflows.explore.spans.portions import Portion, carried_portions
from mpwa_graphdb.workflows.explore.spans.projection import CarriedSpan, Projection, as_verse
from mpwa_graphdb.workflows.explore.spans.storing import store_spans
from mpwa_graphdb.workflows.shared.catalogue import in_books, split_names
from mpwa_graphdb.workflows.texts.staging import Paths, as_paths

_KIND, _REPORT = "a text with spans", "a list of spans"


def project_spans(
    target: str | Path | Sentences,
    sources: Paths | Sentences = (),
    *,
    store: Store | None = None,
    spans: SpanFiles | SpansInMemory | None = None,
    markers: str | Sequence[str] | None = None,
    into: str | Path | None = None,
    run: str | None = None,
    books: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    tokenised: bool | None = None,
    encoder: bool | None = None,
    encoder_model: str | None = None,
    anyway: bool = False,
    output: str | Path | None = None,
    report: str | Path | None = None,
) -> Projection:
    """A translation with its sources' labelled `spans`, or without those, with their markup.

    Args:
        target: The translation: a file, sentences by language, or with `store` an edition.
        sources: The same for the sources, which vote. In a TMX file, their languages.
        store: What `connect` returns. Its editions keep the spans, for `show` and the viewer.
        spans: A file of IOB2 or JSON lines for each source, in their order. In memory, a list by
            language, with each sentence's tags or its spans as `(start, end, label)`.
        markers: Only these labels, tags or USFM markers. Also `paragraphs`, `poetry` and `styles`.
        into: A TMX file, or a USFM file or folder, to put the markup into.
        run: The stored links to use: `best`, `latest`, `aligned`, `gold` or a run's id.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        format: The texts' format, if it is not recognised.
        encoding: The files' encoding, if it is not Unicode.
        tokenised: Whether spaces already separate all tokens. None detects it.
        encoder: Whether a pretrained encoder helps. By default if it is installed and of use.
        encoder_model: Another encoder's name on the Hugging Face hub, or its folder.
        anyway: Align even texts that do not look like translations of each other.
        output: Write this file, or for several books this folder.
        report: Write a table of every span to this .csv, .xlsx or .json file.

    >>> english = {"eng": ["<b>Anna</b> lives in Paris."]}
    >>> mpwa.project_spans({"deu": ["In Paris wohnt Anna."]}, english).sentences
    ['In Paris wohnt <b>Anna</b>.']
    """
    if spans and into:
        raise MpwaError("--into takes a source's own markup, so it does not go with --spans.")
    for_texts = format, tokenised, encoder, encoder_model, anyway or None
    if (store and for_texts != (None,) * len(for_texts)) or (run and not store):
        raise MpwaError(
            "Stored editions are linked already, and take --run. Only files take --format, "
            "--tokenised, --anyway and the encoder's options."
        )
    for path, kind in ((output, _KIND), (report, _REPORT)):
        if path and Path(path).is_file():  # A refusal should not come after all the work.
            check_output(Path(path), kind)
    span_format, labelled = _labelled(spans, sources, encoding)
    form = inputs.form_of(Path(into), encoding) if into else None
    with ExitStack() as stack:
        if store:
            stack.enter_context(writing(store))
            editions = inputs.in_store(store, str(target), _names(sources), run)
        else:
            reading = {"format": format, "encoding": encoding, "tokenised": tokenised}
            texts = _unstored(target, sources, labelled, reading)
            linking = texts.editions(anyway, encoder=encoder, encoder_model=encoder_model)
            editions, form = stack.enter_context(linking), form or texts.form
        given = _given(editions, labelled)
        names = giving.chosen_names({each.name: own for each, own in given.items()}, markers)
        if span_format:
            is_partial = all(len(own) < source.verses for source, own in given.items())
            form = Labels(BY_SUFFIX.get(Path(output or "").suffix, span_format), is_partial)
        form = _checked(form, editions, given, books)
        given = {source: form.prepared(own, names) for source, own in given.items()}
        portions, carried = _carried(editions, given, form, books)
        documents = form.documents()
        if output:
            _write(documents, Path(output))
        if report:
            write_table(Path(report), list(map(asdict, carried)), _REPORT)
        if store:
            store_spans(store, editions, given if spans else {}, [each for _, each in portions])
    verses = [as_verse(portion, edition) for edition, portion in portions]
    text = "".join(document.text for document in documents)
    projection = Projection(carried, verses, text, form.sentences())
    projection.tell(has_report=bool(report))
    return projection


def _labelled(
    spans: SpanFiles | SpansInMemory | None, sources: Paths | Sentences, encoding: str | None
) -> tuple[SpanFormat | None, list[list[SpanSentence]]]:
    if not spans:
        return None, []
    if not isinstance(spans, Mapping):
        files = [read_labelled(path, encoding) for path in _paths(spans)]
        return files[0][0], [sentences for _, sentences in files]
    if not isinstance(sources, Mapping):
        raise MpwaError("Spans in memory go with sentences in memory.")
    return giving.in_memory(spans, sources)


def _names(sources: Paths | Sentences) -> list[str]:
    names = split_names(sources if isinstance(sources, str) else list(map(str, _paths(sources))))
    if names in ([], ["all"]):
        raise MpwaError("Name the editions that have the spans or the markup with --sources.")
    return names


def _paths(given: Paths | Sentences) -> list[Path]:
    """A string may have several, with commas between them."""
    if isinstance(given, str) and not Path(given).exists():
        return as_paths(given.split(","))
    return as_paths(list(given) if isinstance(given, Mapping) else given)


def _unstored(
    target: str | Path | Sentences,
    sources: Paths | Sentences,
    labelled: Sequence[Sequence[SpanSentence]],
    reading: Mapping[str, Any],
) -> inputs.Unstored:
    if isinstance(target, Mapping) and isinstance(sources, Mapping):
        # In text that is taken for tokenised, tags would be tokens.
        return inputs.in_memory(target, sources, reading["tokenised"] if labelled else False)
    if isinstance(target, Mapping) or isinstance(sources, Mapping):
        raise MpwaError("Give the target and its sources both as sentences, or both as files.")
    if labelled:
        return inputs.labelled_files([Path(target), *_paths(sources)], labelled, **reading)
    return inputs.marked_files(Path(target), _paths(sources), **reading)


def _given(
    editions: inputs.Editions, labelled: Sequence[Sequence[SpanSentence]]
) -> dict[Edition, Given]:
    """Sources beyond the last that has spans are only bridges."""
    catalogue, sources = editions.catalogue, editions.sources
    if not labelled:
        return {source: giving.with_own_markup(catalogue, source) for source in sources}
    if len(labelled) > len(sources):
        raise MpwaError(f"There are {len(labelled)} files of spans. Name a source for each.")
    return {
        source: giving.with_spans(catalogue, source, sentences)
        for source, sentences in zip(sources, labelled, strict=False)
        if sentences
    }


def _checked(
    form: Form | None, editions: inputs.Editions, given: Mapping[Edition, Given], books: str | None
) -> Form:
    """The form, which must suit the markup. Without one, USFM goes into the plain books."""
    segments = (segment for own in given.values() for segment in own.values())
    is_usfm = any(markup.is_usfm for segment in segments for markup in segment.markup)
    target, catalogue = editions.targets[0], editions.catalogue
    if form is None and is_usfm and target.references == "verse":
        verses = list(filter(in_books(books), catalogue.outline(target).verses))
        return Books([Document("", plain_usfm(target.name, catalogue.segments(target, verses)))])
    if is_usfm != isinstance(form, Books):
        raise MpwaError("USFM's markers go only into a Bible's USFM, and no other markup does.")
    return form or Fragments()


def _carried(
    editions: inputs.Editions, given: Mapping[Edition, Given], form: Form, books: str | None
) -> tuple[list[tuple[Edition, Portion]], list[CarriedSpan]]:
    """Have the markup carried into each target, and put it into the form."""
    catalogue, written, spans = editions.catalogue, [], list[CarriedSpan]()
    for target in editions.targets:
        verses = form.verses(list(filter(in_books(books), catalogue.outline(target).verses)))
        if not verses:
            raise MpwaError(f"{target.name} has none of the verses of the chosen books or file.")
        portions, lost = carried_portions(catalogue, target, verses, given, editions.links)
        for portion in portions:
            portion.give_up(form.put(target, portion))
            written.append((target, portion))
            spans += (CarriedSpan.of(each, target, portion.joined) for each in portion.outcomes)
        spans += (CarriedSpan.of(each, target, None) for each in lost)
    return written, spans


def _write(documents: Sequence[Document], output: Path) -> None:
    read = [Path(document.name) for document in documents if document.name]
    paths = [output]
    if read and (len(documents) > 1 or output.is_dir()):
        paths = [make_folder(output) / path.name for path in read]
    contents = (each.text.encode(each.encoding, "xmlcharrefreplace") for each in documents)
    write_outputs(dict(zip(paths, contents, strict=True)), _KIND, read)
