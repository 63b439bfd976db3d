"""Makes bridges by machine translation."""

from collections.abc import Iterator, Sequence

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.text.tokenising import Tokeniser
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Segment, Text
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, split_names
from mpwa_graphdb.workflows.texts.load import Loaded, store_stage
from mpwa_graphdb.workflows.texts.staging import staged


def translate(
    store: Store,
    edition: str,
    languages: str | Sequence[str],
    *,
    model: str | None = None,
    yes: bool = False,
) -> list[Loaded]:
    """Add an edition `LANGUAGE-x-mt-EDITION` in each language, made by a Hugging Face model.

    Args:
        store: What `connect` returns.
        edition: An edition's name, or a language code.
        languages: The codes of the languages to translate into.
        model: A Hugging Face model, or its folder.
        yes: Go ahead even if that destroys something.

    >>> _ = mpwa.load(store, {"eng-x-short": ["The dog sleeps."]})
    >>> [made] = mpwa.translate(store, "eng-x-short", "fra", model="google-t5/t5-small")
    >>> made.edition.name
    'fra-x-mt-eng-x-short'
    """
    from mpwa_graphdb.translation.translator import DEFAULT_MODEL, Translator

    catalogue = Catalogue.of(store)
    source = catalogue.edition(edition)
    targets = split_names(languages)
    model = model or DEFAULT_MODEL
    outline = catalogue.outline(source)
    originals = list(catalogue.segments(source, outline.verses))
    sample = " ".join(segment.plain for segment in originals[:: len(originals) // 200 + 1])
    translator = Translator(model, source.language, sample)
    translator.check(targets)
    loaded = []
    for target in targets:
        name = f"{target}-x-mt-{source.name}"
        with progress(f"Translating into {target}", len(originals)) as advance:
            texts = []
            for batch in batches(originals, 64):
                texts += translator.translate([segment.plain for segment in batch], target)
                advance(len(batch))
        tokeniser = Tokeniser(texts)
        segments = tuple(_segments(outline.shared, texts, tokeniser, source))
        title = f"Machine translation of {source.name}"
        text = Text(
            name,
            target,
            segments,
            title=title,
            lines=source.lines,
            translated_by=model,
            tokenisation=str(tokeniser.rules),
        )
        # Its verses carry the source's shared ids, which must stay as they are.
        with staged([text], versification="none") as stage:
            loaded += store_stage(store, stage, yes)
    return loaded


def _segments(
    verses: Sequence[str], texts: Sequence[str], tokeniser: Tokeniser, source: Edition
) -> Iterator[Segment]:
    tokens = list(map(tokeniser.split, texts))
    if not any(tokens):
        raise MpwaError(f"The model gave no translation for any verse of {source.name}.")
    if lost := tokens.count(()):
        log.warning("Left out %d verse(s) that the model could not translate.", lost)
    return (Segment(*parts) for parts in zip(verses, texts, tokens, strict=True) if parts[2])
