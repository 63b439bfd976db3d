"""A comparative word list: each language's words for some concepts, and which share a word."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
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
_NO_WORD: Sequence[ConceptWord | None] = (None,)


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
    links = _linked_forms(store, samples, editions)

    def choose(edition: Edition) -> tuple[Edition, dict[int, list[ConceptWord]]]:
        spelt, vocabulary = _with_lexemes(store, edition, links[edition.name])
        return edition, {k: words_for(own, vocabulary, scales[k]) for k, own in spelt.items()}

    words: dict[Edition, dict[int, list[ConceptWord]]] = {}
    with rarely_collected(), threads(4) as pool, progress("Choosing words", len(editions)) as step:
        for edition, found in pool.map(choose, editions):
            words[edition] = found
            step(1)
    rows = [
        _cell(edition, concept)
        | _described(word, occurrences[k], samples[k], origin)
        | place(edition)
        for edition in editions
        for k, concept in enumerate(chosen)
        for word in words[edition].get(k) or _NO_WORD
    ]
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
    with (
        rarely_collected(),
        threads(4) as pool,
        progress("Following links", len(wanted)) as advance,
    ):
        for k, found in pool.map(read, wanted):
            for name, numbers, forms in found:
                links[name][k] = sorted(zip(numbers, forms, strict=True))
            advance(1)
    return links


def _with_lexemes(
    store: Store, edition: Edition, links: Mapping[int, LinkedForms]
) -> tuple[dict[int, LinkedForms], dict[str, Lexeme]]:
    """The links of words, with their forms in small letters, and the lexeme of each such form."""
    [row] = store.read("typology/vocabulary", edition=edition.name)
    lines = {form: line for line in row["words"] for form in line.lower().split("\t")[2:]}
    small, lexemes = {}, {}
    for form in {form for own in links.values() for _, form in own}:
        spellings = form.lower(), spelling(form), spelling(form, dotless=True)
        if known := next(filter(lines.__contains__, spellings), None):
            count, name, *forms = lines[known].split("\t")
            small[form], lexemes[known] = known, Lexeme(name, tuple(forms), int(count))
    spelt = {k: [(n, small[form]) for n, form in own if form in small] for k, own in links.items()}
    return spelt, lexemes


def _cell(edition: Edition, concept: Concept) -> Row:
    return {
        "edition": edition.name,
        "language": edition.language,
        "concepticon_id": concept.id,
        "concept": concept.name,
    }


def _described(
    word: ConceptWord | None,
    occurrences: Sequence[Occurrence],
    sample: Sequence[Occurrence],
    source: Edition,
) -> Row:
    """Without a word, the cell is empty."""
    numbers = sorted(word.occurrences) if word else []
    positions = {sample[at].verse: sample[at].position for at in numbers}
    verses = list(evenly(list(positions), EXAMPLES))
    return {
        "form": word and word.form,
        "forms": [form for form, _ in word.forms.most_common() if form != word.form]
        if word
        else [],
        "phrase_with": word and word.companion,
        "count": len(numbers) or None,
        "linked": word.linked if word else None,
        "occurrences": len(occurrences),
        "evidence": word and word.evidence,
        "lemmas": list(dict.fromkeys(sample[at].word for at in numbers)),
        "examples": [reference(verse, source.references) for verse in verses],
        "verses": verses,
        "positions": [positions[verse] for verse in verses],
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
