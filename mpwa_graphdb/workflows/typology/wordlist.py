"""A comparative word list: each language's words for some concepts, and which share a word."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.parallel import threads
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.text.folding import spelling
from mpwa_graphdb.text.lexemes.wording import Lexeme
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.typology.colexification import Attested, colexified, may_colexify
from mpwa_graphdb.typology.concepts import Concept
from mpwa_graphdb.typology.wordlist import ConceptWord, words_for
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.shared.catalogue import evenly
from mpwa_graphdb.workflows.typology.concept_lists import (
    Concepts,
    Occurrence,
    choose_concepts,
    find_occurrences,
)
from mpwa_graphdb.workflows.typology.languages import Names, compared, place

Row = dict[str, Any]
# An occurrence's number in its concept's sample, and a form that it is linked with.
LinkedForms = list[tuple[int, str]]

SAMPLE, EXAMPLES = 30, 3


@dataclass(frozen=True)
class Wordlist:
    """`rows` has each edition's words for each concept, and `colexifications` pairs of concepts."""

    rows: list[Row] = field(repr=False)
    colexifications: list[Row] = field(repr=False)
    source: str


@retry_if_updated
def wordlist(store: Store, source: str, concepts: Concepts, *, targets: Names = None) -> Wordlist:
    """The words that the best links give some concepts in each edition, the best word first.

    Args:
        store: What `connect` returns.
        source: The edition in which the concepts are found.
        concepts: Concepticon lists such as `Swadesh-1955-100`, files, or English words.
        targets: Only these editions or languages.

    >>> mpwa.wordlist(store, "fin", "koira", targets="heb").rows[0]["form"]
    'כלב'
    """
    comparison = compared(store, source, targets, None, annotated=False)
    origin, editions = comparison.origin, comparison.editions
    chosen = choose_concepts(concepts, origin)
    occurrences = find_occurrences(store, origin, chosen)
    samples = [evenly(own, SAMPLE) for own in occurrences]
    scales = [
        len(own) / max(len(sample), 1) for own, sample in zip(occurrences, samples, strict=True)
    ]
    rows, words = list[Row](), dict[Edition, dict[int, list[ConceptWord]]]()
    with rarely_collected(), threads(4) as pool:
        links = _linked_forms(store, samples, editions)
        with progress("Choosing words", len(editions)) as advance:
            for edition, vocabulary in pool.map(lambda e: (e, _vocabulary(store, e)), editions):
                spelt = _spelt(links[edition.name], vocabulary)
                words[edition] = {
                    k: words_for(own, vocabulary, scales[k]) for k, own in spelt.items()
                }
                links[edition.name] = spelt
                advance(1)
    for edition in editions:
        for k, concept in enumerate(chosen):
            linked = len({number for number, _ in links[edition.name].get(k, ())})
            counts = {"linked": linked, "occurrences": len(occurrences[k])}
            best_first: Sequence[ConceptWord | None] = words[edition].get(k, ())
            for word in best_first or [None]:
                found = _described(word, counts, samples[k], origin)
                rows.append(_cell(edition, concept) | found | place(edition))
    attested = list(map(_attested, occurrences, samples))
    return Wordlist(rows, _colexifications(chosen, attested, words), origin.name)


def _linked_forms(
    store: Store, samples: Sequence[Sequence[Occurrence]], editions: Sequence[Edition]
) -> dict[str, dict[int, LinkedForms]]:
    """By the edition's name and the concept's number."""
    names = [edition.name for edition in editions]

    def read(k: int) -> tuple[int, Sequence[Any]]:
        ids = [occurrence.id for occurrence in samples[k]]
        return k, store.read("typology/linked_forms", ids=ids, editions=names)[0]["editions"]

    links: dict[str, dict[int, LinkedForms]] = {name: {} for name in names}
    wanted = [k for k, sample in enumerate(samples) if sample]
    with threads(4) as pool, progress("Following links", len(wanted)) as advance:
        for k, found in pool.map(read, wanted):
            for name, numbers, forms in found:
                links[name][k] = sorted(zip(numbers, forms, strict=True))
            advance(1)
    return links


def _vocabulary(store: Store, edition: Edition) -> dict[str, Lexeme]:
    """The lexeme of each form in small letters. Of two that have a form, the commoner."""
    [row] = store.read("typology/vocabulary", edition=edition.name)
    lines = (line.split("\t") for line in row["words"])
    lexemes = [Lexeme(name, tuple(forms), int(count)) for count, name, *forms in lines]
    lexemes.sort(key=lambda lexeme: (lexeme.tokens, lexeme.form))
    return {form.lower(): lexeme for lexeme in lexemes for form in lexeme.forms}


def _spelt(
    links: Mapping[int, LinkedForms], vocabulary: Mapping[str, Lexeme]
) -> dict[int, LinkedForms]:
    """With the forms as the vocabulary has them, and without punctuation."""

    @cache
    def known(form: str) -> str | None:
        spellings = form.lower(), spelling(form), spelling(form, dotless=True)
        return next(filter(vocabulary.__contains__, spellings), None)

    return {
        k: [(number, own) for number, form in forms if (own := known(form))]
        for k, forms in links.items()
    }


def _cell(edition: Edition, concept: Concept) -> Row:
    return {
        "edition": edition.name,
        "language": edition.language,
        "concepticon_id": concept.id,
        "concept": concept.name,
    }


def _described(
    word: ConceptWord | None, counts: Row, sample: Sequence[Occurrence], source: Edition
) -> Row:
    """Without a word, the cell is empty."""
    numbers = sorted(word.occurrences) if word else []
    verses = list(evenly(list(dict.fromkeys(sample[at].verse for at in numbers)), EXAMPLES))
    return {
        "form": word and word.form,
        "forms": [form for form, _ in word.forms.most_common() if form != word.form]
        if word
        else [],
        "phrase_with": word and word.companion,
        "count": len(numbers),
        **counts,
        "evidence": word and word.evidence,
        "lemmas": list(dict.fromkeys(sample[at].word for at in numbers)),
        "examples": [reference(verse, source.references) for verse in verses],
        "verses": verses,
    }


def _attested(occurrences: Sequence[Occurrence], sample: Sequence[Occurrence]) -> Attested:
    return Attested(
        frozenset(each.word for each in occurrences),
        frozenset(each.id for each in occurrences),
        frozenset(each.verse for each in occurrences),
        [each.verse for each in sample],
    )


def _colexifications(
    concepts: Sequence[Concept],
    attested: Sequence[Attested],
    words: Mapping[Edition, Mapping[int, Sequence[ConceptWord]]],
) -> list[Row]:
    """Those in most families first. Without Glottolog, each language counts as a family."""
    sharing: dict[tuple[int, int], dict[Edition, str]] = defaultdict(dict)
    for edition in sorted(words, key=lambda edition: edition.name):
        for first, second, form in colexified(words[edition], attested):
            sharing[min(first, second), max(first, second)][edition] = form
    rows = [
        {
            "first": concepts[first].name,
            "second": concepts[second].name,
            "first_id": concepts[first].id,
            "second_id": concepts[second].id,
            "families": len({edition.family or edition.language for edition in forms}),
            "languages": len({edition.language for edition in forms}),
            "in_source": not attested[first].lemmas.isdisjoint(attested[second].lemmas),
            "shared": [f"{edition.name}: {form}" for edition, form in forms.items()],
        }
        for (first, second), forms in sorted(sharing.items())
        if may_colexify(attested[first], attested[second])
    ]
    return sorted(rows, key=lambda row: (-row["families"], -row["languages"]))
